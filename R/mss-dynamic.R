# Lags that respect units and periods, and the initial conditions of a dynamic model.
#
# A lag is computed once, before any row is dropped, and stored under its own text, such as
# "lag(y)". Within a formula, lag() only looks that variable up.

stored_lag <- function(...) {
  get(deparse1(sys.call()), parent.frame())
}

# The lag() calls of an expression, the innermost first, named by their text.
lag_calls <- function(expression) {
  if (!is.call(expression)) {
    return(list())
  }
  name <- deparse1(expression[[1]])
  if (grepl("^(\\w+::+lag|(\\w+::+)?(diff|lead))$", name)) {
    stop_ldvfit(name, "() does not know the units and periods. Write lag(x), or I(x - lag(x)).")
  }
  parts <- Filter(is.call, as.list(unclass(expression))[-1])
  calls <- do.call(c, c(list(list()), unname(lapply(parts, lag_calls))))
  if (name == "lag") {
    calls[[deparse1(expression)]] <- expression
  }
  calls[!duplicated(names(calls))]
}

lag_arguments <- function(call, env) {
  arguments <- with_plain_errors(match.call(function(x, k) NULL, call), "lag() cannot be read")
  k <- with_plain_errors(eval(first_given(arguments$k, 1), env), "lag() cannot be read")
  list(
    x = arguments$x, k = check_positive(k, name = paste0("k` of `", deparse1(call))),
    stated = !is.null(arguments$k)
  )
}

# For each row of `to`, the row of `from` that has its unit, k periods earlier.
earlier_row <- function(to, from, k) {
  ids <- unique(as.vector(from$id))
  times <- sort(unique(from$time))
  places <- seq_along(times)
  wanted <- match_time(to$time - k, times, if (k > 0) k else diff(range(times)))
  match(
    pair_key(as.vector(to$id), wanted, ids, places),
    pair_key(as.vector(from$id), match(from$time, times), ids, places),
    incomparables = NA
  )
}

# Into the formula's environment, and not the data, where a `.` in the formula would find them.
store_lags <- function(data, calls, columns, env) {
  for (name in names(calls)) {
    lag <- lag_arguments(calls[[name]], env)
    value <- with_plain_errors(eval(lag$x, data, env), paste(name, "cannot be evaluated"))
    if (NCOL(value) > 1 || any(lengths(columns[c("id", "time")]) != length(value))) {
      stop_ldvfit(name, " needs a single column, as long as `id` and `time`.")
    }
    source <- earlier_row(columns, columns, lag$k)
    if (all(is.na(source))) {
      stop_ldvfit(
        name, " is missing in every row: no unit has two rows whose `time` differs by ", lag$k, ".",
        " Dates that fall on different days of the month count in days: write them as 2019-03."
      )
    }
    if (!lag$stated) {
      warn_skipped_rows(name, columns, source)
    }
    assign(name, as_category(value)[source], env)
  }
}

# With quarters written as 2019.25, one period is a year, which is seldom what a bare lag() means.
warn_skipped_rows <- function(name, columns, source) {
  place <- order(order(match(columns$id, unique(columns$id)), columns$time))
  reach <- stats::median(place - place[source], na.rm = TRUE)
  if (reach > 1) {
    warn_ldvfit(
      name, " is the value at `time` - 1, which here lies ", reach, " rows back. For the row ",
      "before, number the periods 1, 2, 3 or give them as dates. ",
      "To keep this, write k = 1 in lag()."
    )
  }
}

unit_columns <- function(frame) {
  list(id = frame[["(id)"]], time = frame[["(time)"]])
}

# A lag of new data comes from those data where they have it, and else from the fit's.
add_new_lags <- function(data, calls, columns, fit) {
  env <- mss_formula_functions(fit, environment(fit$terms))
  fitted <- unit_columns(fit$model)
  for (name in setdiff(names(calls), names(data))) {
    lag <- lag_arguments(calls[[name]], env)
    value <- as.vector(fit$data[[name]])[earlier_row(columns, fitted, 0)]
    sources <- list(list(fit$data, fitted), list(data, columns))
    for (source in Filter(function(s) all(all.vars(lag$x) %in% names(s[[1]])), sources)) {
      found <- as.vector(as_category(eval(lag$x, source[[1]], env)))
      found <- found[earlier_row(columns, source[[2]], lag$k)]
      value[!is.na(found)] <- found[!is.na(found)]
    }
    data[[name]] <- value
  }
  data
}

lags_outcome <- function(expression, formula) {
  lagged <- unlist(lapply(lag_calls(expression), all.vars))
  any(lagged %in% all.vars(as_plain_formula(formula)[[2]]))
}

specify_dynamics <- function(fit, initial, given) {
  formula <- as_plain_formula(fit$formula)
  if (length(lag_calls(formula)) > 0 && !"time" %in% given) {
    stop_ldvfit("lag() needs `id` and `time`.")
  }
  if (!lags_outcome(formula[[3]], formula)) {
    if (!is.null(initial)) {
      stop_ldvfit("`initial` applies only to a formula with a lag() of the outcome.")
    }
    return(fit)
  }
  initial <- first_given(initial, if (fit$covariance == "iid") "exogenous" else "heckman")
  fit$initial <- check_choice(initial, c("heckman", "wooldridge", "exogenous"))
  if (initial == "wooldridge" && is_autoregressive(fit)) {
    warn_ldvfit(
      "initial = \"wooldridge\" does not correct for the first outcome's correlation with AR(1) ",
      "errors. Use \"heckman\", or covariance = \"re\"."
    )
  }
  fit
}

# The frame's columns that involve any lag, or a lag of the outcome.
lagged_variables <- function(frame, fit, of_outcome = FALSE) {
  terms <- attr(frame, "terms")
  variables <- as.list(attr(terms, "variables"))[-1]
  lagged <- vapply(variables, function(variable) {
    if (of_outcome) lags_outcome(variable, fit$formula) else length(lag_calls(variable)) > 0
  }, logical(1))
  setdiff(which(lagged), attr(terms, "response"))
}

lacks_lagged_outcome <- function(frame, fit) {
  !stats::complete.cases(frame[lagged_variables(frame, fit, of_outcome = TRUE)])
}

# Under Heckman's treatment a row without its lagged outcome stays. Its equation has no lags, so
# they get a stand-in value that `na.action` will pass.
mark_initial_rows <- function(frame, fit, initial = lacks_lagged_outcome(frame, fit)) {
  if (!identical(fit$initial, "heckman")) {
    return(frame)
  }
  frame[["(initial)"]] <- initial
  for (k in lagged_variables(frame, fit)) {
    column <- frame[[k]]
    if (is.matrix(column)) {
      column[initial, ] <- 0
    } else {
      column[initial] <- c(column[!is.na(column)], fit$model[[names(frame)[k]]][1])[1]
    }
    frame[[k]] <- column
  }
  frame
}

# A row is initial too if `subset` or a missing value removed the row that its lag comes from.
complete_initial_rows <- function(frame, fit) {
  if (!identical(fit$initial, "heckman")) {
    return(frame)
  }
  columns <- unit_columns(frame)
  terms <- attr(frame, "terms")
  for (call in Filter(function(call) lags_outcome(call, fit$formula), lag_calls(terms))) {
    k <- lag_arguments(call, environment(terms))$k
    frame[["(initial)"]] <- frame[["(initial)"]] | is.na(earlier_row(columns, columns, k))
  }
  if (all(frame[["(initial)"]])) {
    stop_ldvfit("No row that is used follows another, so the lag of the outcome cannot be fitted.")
  }
  # A level that only initial rows have, such as the first year, must not be the base.
  for (k in which(vapply(frame, function(column) is.factor(column) && !is.ordered(column), TRUE))) {
    later <- levels(droplevels(frame[[k]][!frame[["(initial)"]]]))
    if (k > 1 && !startsWith(names(frame)[k], "(") && later[1] != levels(frame[[k]])[1]) {
      frame[[k]] <- stats::relevel(frame[[k]], later[1])
    }
  }
  frame
}

# A future row whose lagged outcome is unknown opens no new history: it has no prediction.
mark_new_initial_rows <- function(frame, fit) {
  if (!identical(fit$initial, "heckman")) {
    return(frame)
  }
  columns <- unit_columns(frame)
  fitted <- fit$model[["(initial)"]][earlier_row(columns, unit_columns(fit$model), 0)]
  earliest <- stats::ave(columns$time, as.vector(columns$id), FUN = min)
  opens <- !as.vector(columns$id) %in% as.vector(fit$model[["(id)"]]) & columns$time == earliest
  mark_initial_rows(frame, fit, (fitted | (opens & lacks_lagged_outcome(frame, fit))) %in% TRUE)
}

# The columns of `x` that involve the given columns of the frame.
columns_involving <- function(x, frame, variables) {
  factors <- attr(attr(frame, "terms"), "factors")
  attr(x, "assign") %in% which(colSums(factors[variables, , drop = FALSE]) > 0)
}

heckman_design <- function(fit, frame, x) {
  initial <- frame[["(initial)"]]
  own <- take_columns(x, !columns_involving(x, frame, lagged_variables(frame, fit))) * initial
  colnames(own) <- paste0("initial:", colnames(own), recycle0 = TRUE)
  # An ordered model's first column stands for its thresholds, which all rows share.
  x[initial, seq_len(ncol(x)) > has_thresholds(fit)] <- 0
  bind_designs(x, without_terms(own))
}

# The columns for initial conditions describe the random effect, so a test of a term leaves them
# out.
without_terms <- function(x) {
  structure(x, assign = integer(ncol(x)))
}

# For each unit: its first lagged outcome, and the means of the regressors that vary within it.
wooldridge_terms <- function(fit, frame, x) {
  unit <- frame_units(frame)
  by_time <- order(unit, frame[["(time)"]])
  first <- by_time[!duplicated(unit[by_time])]
  dynamic <- columns_involving(x, frame, lagged_variables(frame, fit, of_outcome = TRUE))
  means <- rowsum(x[, !dynamic, drop = FALSE], unit) / tabulate(unit)
  terms <- cbind(x[first, dynamic, drop = FALSE], means)
  dimnames(terms) <- list(
    unit_labels(frame),
    c(paste0("first:", colnames(x)[dynamic]), paste0("mean:", colnames(means), recycle0 = TRUE))
  )
  # The mean of a constant trait, or of a trend in a balanced panel, adds nothing.
  redundant <- suppressWarnings(find_aliased(cbind(x, terms[unit, , drop = FALSE])))
  terms[, !redundant[-seq_len(ncol(x))], drop = FALSE]
}
