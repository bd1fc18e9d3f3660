# From a model function's call to its model frame.

# As stats::model.frame(), for the `data`, `subset`, `weights` and `na.action` of `call`.
#
# * `columns` names further column arguments. Each that was given becomes a column "(name)".
# * `read_response(frame)` returns the frame with its response, the first column, converted. It runs
#   after `subset` and before `na.action`, so it decides which responses are missing.
# * `regressors = FALSE` is for a right-hand side of groups, where any text is a fair label.
# * `prepare(data, columns)` returns the two as a list, changed as it likes, before the formula is
#   evaluated. With it, the frame gets the column "(row)" of positions in the data.
model_frame <- function(call, formula, env, columns = character(), read_response = identity,
                        regressors = TRUE, prepare = NULL) {
  if (!inherits(formula, "formula") || length(formula) != 3) {
    stop_ldvfit("`formula` must be a formula with a response on its left, such as y ~ x.")
  }
  arguments <- as.list(call)[intersect(c("weights", columns), names(call))]
  data <- with_plain_errors(eval(call$data, env), "`data` cannot be read")
  data <- clean_data(
    data, c(all.vars(formula), all.vars(call$subset), unlist(lapply(arguments, used_names)))
  )
  home <- environment(formula)
  extras <- Map(read_column, arguments, names(arguments), MoreArgs = list(data, home))
  keep <- with_plain_errors(eval(call$subset, data, home), "`subset` cannot be read")
  data <- blank_unused_answers(data, formula, keep)
  if (!is.null(prepare)) {
    prepared <- prepare(data, extras)
    data <- prepared[[1]]
    extras <- prepared[[2]]
  }
  faults <- check_response_call(formula[[2]], data, home, extras$entry)
  frame <- evaluate_formula(formula, data, muffle = !is.null(faults))
  attr(attr(frame, "terms"), "time_units") <- time_units(frame)
  extras$row <- if (!is.null(prepare)) seq_len(nrow(frame))
  frame <- add_columns(frame, c(extras, list(faults = faults)))
  frame <- apply_subset(frame, keep)
  refuse_response_faults(frame)
  frame[["(faults)"]] <- NULL
  refuse_undefined(frame)
  frame <- read_response(read_weights(read_regressors(frame, regressors), call$weights))
  frame <- drop_missing(frame, call, env)
  if (sum(frame_weights(frame)) == 0) {
    stop_ldvfit("No rows are left: every weight is zero.")
  }
  frame
}

used_names <- function(expression) {
  if (is.character(expression)) expression else all.vars(expression)
}

clean_data <- function(data, used) {
  if (is.null(data) || is.environment(data)) {
    return(data)
  }
  if (!is.list(data)) {
    stop_ldvfit("`data` must be a data frame.")
  }
  if (is.data.frame(data)) {
    data <- as.data.frame(data)
    if (nrow(data) == 0) {
      stop_ldvfit("No rows are left: `data` is empty.")
    }
  }
  for (name in if ("." %in% used) names(data) else intersect(used, names(data))) {
    if (sum(names(data) == name) > 1) {
      stop_ldvfit("`data` has more than one column named `", name, "`.")
    }
    data[[name]] <- clean_column(data[[name]], name)
  }
  data
}

read_column <- function(expression, name, data, home) {
  value <- withCallingHandlers(eval(expression, data, home), error = function(error) {
    stop_ldvfit(
      "`", name, "` cannot be read: ", conditionMessage(error), ".",
      absent_column_hint(all.vars(expression), data, home)
    )
  })
  if (is.character(value) && length(value) == 1 && value %in% names(data)) {
    value <- data[[value]]
  }
  if (is.function(value)) {
    stop_ldvfit("`", name, "` cannot be read: there is no column `", deparse1(expression), "`.")
  }
  value <- plain_series(value)
  if (!deparse1(expression) %in% names(data)) {
    value <- clean_column(value, name)
  }
  if (is.list(value)) {
    stop_ldvfit("`", name, "` must be a single column, not a list.")
  }
  # Identifiers may differ in case alone, but "Bus" is hardly another alternative than "bus".
  if (name == "alt" && (is.character(value) || is.factor(value))) {
    warn_twins(value, name)
  }
  value
}

# wtp_double() and its kin refuse a bad answer before `subset` has had the chance to leave it out.
blank_unused_answers <- function(data, formula, keep) {
  if (is.null(keep) || !is.data.frame(data) || !startsWith(response_maker(formula[[2]]), "wtp_")) {
    return(data)
  }
  unused <- setdiff(seq_len(nrow(data)), subset_rows(keep, nrow(data)))
  for (name in intersect(setdiff(all.vars(formula[[2]]), all.vars(formula[[3]])), names(data))) {
    data[[name]][unused] <- NA
  }
  data
}

evaluate_formula <- function(formula, data, muffle = FALSE) {
  frame <- withCallingHandlers(
    stats::model.frame(formula, data, na.action = stats::na.pass),
    error = function(error) explain_formula_error(error, formula, data),
    warning = function(warning) {
      if (grepl("not meaningful for (ordered )?factors", conditionMessage(warning))) {
        explain_formula_error(warning, formula, data)
      }
      # Surv() warns of the faults that refuse_response_faults() will name.
      if (muffle && grepl("NA created|converted to NA", conditionMessage(warning))) {
        invokeRestart("muffleWarning")
      }
    }
  )
  variables <- frame_variables(frame)
  for (k in which(vapply(frame, is.object, logical(1)) | !names(frame) %in% names(data))) {
    column <- plain_series(frame[[k]])
    if (!is.null(attr(column, "tsp")) && "lag" %in% all.names(variables[[k]])) {
      stop_ldvfit(
        "`", names(frame)[k], "` is no lag, because stats::lag() leaves the values where they ",
        "are. Make the lagged column first."
      )
    }
    # What comes from outside `data` has not been cleaned yet.
    if (is_reference(variables[[k]]) && !names(frame)[k] %in% names(data)) {
      column <- clean_column(column, names(frame)[k])
    } else if (inherits(column, "integer64")) {
      column <- as_number(column, names(frame)[k])
    }
    frame[[k]] <- column
  }
  frame
}

frame_variables <- function(frame) {
  as.list(attr(attr(frame, "terms"), "variables"))[-1]
}

# `x`, `survey$x` or `survey[["x"]]`: a column as it is, where a call would say what to make of it.
is_reference <- function(variable) {
  is.name(variable) || (is.call(variable) && deparse1(variable[[1]]) %in% c("$", "[[", "["))
}

# log(income) fails obscurely when income is text, so look for such a column.
explain_formula_error <- function(condition, formula, data) {
  if (inherits(condition, "ldvfit_error")) {
    return(invisible())
  }
  used <- all.vars(formula)
  for (name in intersect(used, names(data))) {
    column <- data[[name]]
    if ((is.character(column) || is.factor(column)) &&
      mean(looks_like_number(as.character(unique(column)))) > 0.5 &&
      grepl("numeric|factor", conditionMessage(condition))) {
      stop_numbers_as_text(column, name)
    }
  }
  stop_ldvfit(
    "The formula cannot be evaluated: ", conditionMessage(condition), ".",
    absent_column_hint(used, data, environment(formula))
  )
}

absent_column_hint <- function(used, data, env) {
  is_absent <- function(name) !exists(name, env) || is.function(get(name, env))
  absent <- Filter(is_absent, setdiff(used, c(names(data), ".")))
  if (length(absent) == 0 || !is.data.frame(data)) {
    return("")
  }
  # A capital, padding or a byte-order mark in the header.
  bare <- function(names) {
    tolower(gsub("^X[.]U[.]FEFF|^(X|\\xC3?[\\xAF\\xEF])[.]+|[^A-Za-z0-9]", "", names,
      perl = TRUE, useBytes = TRUE
    ))
  }
  similar <- names(data)[bare(names(data)) == bare(absent[1])]
  paste0(
    " The data have no column `", absent[1], "`",
    if (length(similar) > 0) {
      paste0(", but they have `", similar[1], "`.")
    } else if (length(data) == 1) {
      ", and only one in all: was the file read with the wrong separator?"
    } else {
      paste0(", only ", enumerate(backticked(names(data))), ".")
    }
  )
}

add_columns <- function(frame, columns) {
  for (name in names(Filter(Negate(is.null), columns))) {
    if (NROW(columns[[name]]) != nrow(frame)) {
      stop_ldvfit(
        "`", name, "` has ", counted(NROW(columns[[name]]), "value"), " for ",
        counted(nrow(frame), "row"), ". Give the bare name of a column."
      )
    }
    frame[[paste0("(", name, ")")]] <- columns[[name]]
  }
  frame
}

# Subsetting drops attributes, and with them the labels of a labelled column.
take_rows <- function(frame, rows) {
  taken <- frame[rows, , drop = FALSE]
  for (name in names(frame)) {
    labels <- attr(frame[[name]], "labels", exact = TRUE)
    if (!is.null(labels)) {
      attr(taken[[name]], "labels") <- labels
    }
  }
  taken
}

subset_rows <- function(keep, count) {
  if (is.logical(keep) && length(keep) %in% c(1, count)) {
    return(which(rep_len(keep, count)))
  }
  if (!is.numeric(keep) || !isTRUE(all(abs(keep) <= count & keep == round(keep))) ||
    (any(keep < 0) && any(keep > 0))) {
    stop_ldvfit("`subset` must be TRUE or FALSE for each row, or row numbers.")
  }
  # As row numbers, a dummy would give copies of the first row.
  if (length(keep) == count && count > 1 && all(keep %in% 0:1)) {
    stop_ldvfit("`subset` holds 0 and 1, not TRUE and FALSE. Compare it with 1.")
  }
  seq_len(count)[keep]
}

apply_subset <- function(frame, keep) {
  if (is.null(keep)) {
    return(frame)
  }
  frame <- take_rows(frame, subset_rows(keep, nrow(frame)))
  if (nrow(frame) == 0) {
    stop_ldvfit("No rows are left: `subset` selects none.")
  }
  frame
}

# log(-1) is no missing value, and no open end, but a mistake.
refuse_undefined <- function(frame) {
  for (k in which(!vapply(frame_variables(frame), is_reference, logical(1)))) {
    values <- unclass(frame[[k]])
    if (is.double(values) && anyNA(values)) {
      refuse_rows(
        rowSums(is.nan(as.matrix(values))) > 0, "`", names(frame)[k], "` is not a number",
        labels = row.names(frame)
      )
    }
  }
}

read_regressors <- function(frame, regressors = TRUE) {
  variables <- frame_variables(frame)
  for (k in attr(attr(frame, "terms"), "offset")) {
    frame[[k]] <- as_number(frame[[k]], names(frame)[k])
  }
  for (k in seq_along(variables)[-1]) {
    column <- frame[[k]]
    name <- names(frame)[k]
    if (is_reference(variables[[k]]) && !is.null(attr(column, "labels", exact = TRUE))) {
      frame[[k]] <- as_category(column, keep_dummy = regressors)
    } else if (is.character(column) || is.factor(column)) {
      if (regressors && is_reference(variables[[k]])) {
        check_category(column, name)
      }
      warn_twins(column, name)
    }
  }
  frame
}

read_weights <- function(frame, expression) {
  if (is.null(frame[["(weights)"]])) {
    return(frame)
  }
  name <- if (is.name(expression)) as.character(expression) else "weights"
  weights <- as_number(frame[["(weights)"]], name)
  refuse_rows(
    weights < 0 | is.infinite(weights),
    "The weights in `", name, "` must be finite and not negative",
    labels = row.names(frame)
  )
  frame[["(weights)"]] <- weights
  frame
}

frame_weights <- function(frame) {
  weights <- frame[["(weights)"]]
  if (is.null(weights)) rep(1, nrow(frame)) else weights
}

incomplete_columns <- function(frame) {
  names(frame)[vapply(frame, function(column) anyNA(unclass(column)), logical(1))]
}

drop_missing <- function(frame, call, env) {
  action <- if ("na.action" %in% names(call)) eval(call$na.action, env) else getOption("na.action")
  if (!is.null(action)) {
    action <- with_plain_errors(match.fun(action), "`na.action` must be a function")
  }
  incomplete <- incomplete_columns(frame)
  if (length(incomplete) > 0) {
    frame <- apply_na_action(frame, action, enumerate(backticked(incomplete)))
  }
  for (k in which(vapply(frame, is.factor, logical(1)))) {
    if (k > 1 && any(tabulate(frame[[k]], nlevels(frame[[k]])) == 0)) {
      if (!is.null(attr(frame[[k]], "contrasts"))) {
        warn_ldvfit("`", names(frame)[k], "` has an unused level, so it loses its contrasts.")
      }
      frame[[k]] <- droplevels(frame[[k]])
    }
  }
  frame
}

apply_na_action <- function(frame, action, culprits) {
  kept <- if (is.null(action)) frame else tryCatch(action(frame), error = function(error) frame)
  if (length(incomplete_columns(kept)) > 0) {
    refuse_rows(
      !stats::complete.cases(frame), "`na.action` does not remove the missing values in ", culprits,
      labels = row.names(frame)
    )
  }
  if (nrow(kept) == 0) {
    stop_ldvfit("No rows are left: each has a missing value in ", culprits, ".")
  }
  omitted <- attr(kept, "na.action")
  if (is.null(omitted)) kept else structure(take_rows(frame, -omitted), na.action = omitted)
}
