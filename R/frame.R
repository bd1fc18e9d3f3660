# From a model function's call to its model frame.

# As stats::model.frame(), for the `data`, `subset`, `weights` and `na.action` of a read_call().
# Returns the `frame`, the cleaned `data`, the frame's `rows` in them, the column `arguments`, the
# `call` to keep and, if `data` is a design, the fit's `survey`.
#
# * `columns` names further column arguments. Each that was given becomes a column "(name)".
# * `read_response(frame)` returns the frame with its response, the first column, converted. It runs
#   after `subset` and before `na.action`, so it decides which responses are missing.
# * `regressors = FALSE` is for a right-hand side of groups, where any text is a fair label.
# * `prepare(data, columns)` returns the columns, changed as it likes, before the formula is
#   evaluated.
read_model_data <- function(request, formula, columns = character(), read_response = identity,
                            regressors = TRUE, prepare = function(data, columns) columns) {
  data <- with_plain_errors(eval(request$call$data, request$env), "`data` cannot be read")
  data <- without_index(data)
  design <- if (is_survey_design(data)) check_design(data, request$call)
  data <- first_given(design$variables, data)
  home <- environment(formula)
  columns <- c("subset", "weights", "sampling_weights", "cluster", columns)
  given <- column_arguments(request, unique(columns), data, home)
  data <- clean_data(data, c(
    all.vars(formula), unlist(lapply(given, function(argument) all.vars(argument$expression)))
  ))
  arguments <- given[names(given) != "subset"]
  extras <- Map(function(argument, name) {
    read_column(argument$expression, name, data, argument$scope)
  }, arguments, names(arguments))
  keep <- with_plain_errors(
    eval(given$subset$expression, data, given$subset$scope), "`subset` cannot be read"
  )
  if (!is.null(design)) {
    extras$sampling_weights <- design_weights(design)
    keep <- design_subset(design, keep)
  }
  data <- blank_unused_answers(data, formula, keep)
  extras <- prepare(data, extras)
  checked <- check_response_call(formula[[2]], data, home, extras$entry)
  frame <- evaluate_formula(formula, data, muffle = !is.null(checked))
  frame[[1]] <- restore_rounded_times(frame[[1]], checked$exact)
  warn_summed_answers(formula, data)
  warn_dot_takes_columns(formula, attr(frame, "terms"), arguments)
  attr(attr(frame, "terms"), "time_units") <- time_units(frame)
  frame <- add_columns(frame, c(extras, list(row = seq_len(nrow(frame)), faults = checked$faults)))
  frame <- apply_subset(frame, keep)
  refuse_response_faults(frame)
  frame[["(faults)"]] <- NULL
  refuse_undefined(frame)
  frame <- read_weights(read_regressors(frame, regressors), arguments)
  frame <- read_sampling_weights(drop_missing(read_response(frame), request$call, request$env))
  if (sum(frame_weights(frame)) == 0) {
    stop_ldvfit("No rows are left: every weight is zero.")
  }
  rows <- frame[["(row)"]]
  frame[["(row)"]] <- NULL
  list(
    frame = frame, data = data, rows = rows, arguments = arguments,
    call = with_column_names(request$call, given),
    survey = if (!is.null(design)) fitted_design(design, frame, rows)
  )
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

# wtp_double() and its kin refuse a bad answer before `subset` has had the chance to leave it out.
blank_unused_answers <- function(data, formula, keep) {
  if (is.null(keep) || !is.data.frame(data) || !startsWith(called_name(formula[[2]]), "wtp_")) {
    return(data)
  }
  unused <- setdiff(seq_len(nrow(data)), subset_rows(keep, nrow(data)))
  for (name in intersect(setdiff(all.vars(formula[[2]]), all.vars(formula[[3]])), names(data))) {
    data[[name]][unused] <- NA
  }
  data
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

# Subsetting drops attributes, and with them the labels of a labelled column and the stray cell of
# a column of text.
take_rows <- function(frame, rows) {
  taken <- frame[rows, , drop = FALSE]
  for (name in names(frame)) {
    for (kept in intersect(c("labels", "stray"), names(attributes(frame[[name]])))) {
      attr(taken[[name]], kept) <- attr(frame[[name]], kept, exact = TRUE)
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

read_weights <- function(frame, arguments) {
  for (argument in c("weights", "sampling_weights")) {
    column <- paste0("(", argument, ")")
    if (is.null(frame[[column]])) next
    name <- column_label(lapply(arguments, `[[`, "expression"), argument)
    weights <- as_number(frame[[column]], name)
    refuse_rows(
      weights < 0 | is.infinite(weights),
      "The weights in `", name, "` must be finite and not negative",
      labels = row.names(frame)
    )
    frame[[column]] <- if (argument == "weights") read_frequencies(weights, name) else weights
  }
  frame
}

read_frequencies <- function(weights, name) {
  weights <- snap_to_whole(weights)
  if (!all(weights == round(weights), na.rm = TRUE)) {
    warn_ldvfit(
      "The weights in `", name, "` are not whole numbers, but count as frequencies: ",
      counted(signif(sum(weights, na.rm = TRUE), 7), "observation"),
      ". Give a survey's weights as ",
      "`sampling_weights`, or the standard errors will be wrong."
    )
  }
  weights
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
