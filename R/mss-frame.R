# From the call of mss() to its model frame, and from new data to the same form.

# Adds `model`, the frame, and `data`, the variables from which it can be made again.
read_mss_data <- function(fit, request, base) {
  formula <- mss_frame_formula(fit)
  home <- environment(formula)
  environment(formula) <- mss_formula_functions(fit, home)
  reader <- mss_outcome(fit)
  seen <- list2env(list(base = base))
  prepare <- function(data, columns) {
    for (name in intersect(c("left", "right"), names(columns)[lengths(columns) == 1])) {
      if (!is_number(columns[[name]])) {
        stop_ldvfit("`", name, "` must be a number, or a column of numbers.")
      }
      seen$limits[[name]] <- columns[[name]]
      columns[[name]] <- NULL
    }
    seen$clock <- find_clock(
      columns$time, (has_error_matrix(fit) || is_choice(fit)) && !measures_gaps(fit)
    )
    columns <- read_unit_columns(columns, fit, seen$clock)
    if (is.null(seen$clock) && measures_gaps(fit)) {
      warn_coded_periods(columns$time, column_label(fit$call, "time"))
    }
    store_lags(data, lag_calls(formula), columns, environment(formula))
    columns
  }
  read_response <- function(frame) mark_initial_rows(reader$read(frame, fit, seen), fit)
  columns <- c("id", "time", "alt", "left", "right")
  read <- read_model_data(request, formula, columns, read_response, prepare = prepare)
  frame <- read$frame
  fit$call <- read$call
  fit$data <- used_variables(attr(frame, "terms"), read$data, read$rows)
  attr(frame, "terms") <- freeze_summaries(attr(frame, "terms"), read$data, names(fit$data))
  fit$columns <- column_expressions(read$arguments)
  frame <- complete_initial_rows(frame, fit)
  environment(attr(frame, "terms")) <- home
  frame <- reader$settle(frame)
  fit$model <- if (is.null(fit$outcomes)) frame else restore_missing_outcomes(frame)
  fit$terms <- attr(frame, "terms")
  fit$na.action <- attr(frame, "na.action")
  fit$survey <- read$survey
  if (is_complex_sample(fit)) {
    fit$vcov_type <- "sandwich"
    unit_clusters(fit)
  }
  fit$clock <- seen$clock
  fit$limits <- seen$limits
  fit$levels <- error_levels(fit)
  fit
}

# The functions that a formula sees before its own environment.
mss_formula_functions <- function(fit, home) {
  outcomes <- function(...) {
    read <- mss_outcome(fit)$wide
    do.call(cbind, stats::setNames(Map(read, list(...), fit$outcomes), fit$outcomes))
  }
  list2env(
    c(list(lag = stored_lag), if (!is.null(fit$outcomes)) list(outcomes = outcomes)), parent = home
  )
}

used_variables <- function(terms, data, rows) {
  names <- c(all.vars(terms), names(lag_calls(terms)))
  values <- lapply(stats::setNames(nm = names), function(name) {
    tryCatch(eval(as.name(name), data, environment(terms)), error = function(error) NULL)
  })
  size <- NROW(eval(terms[[2]], data, environment(terms)))
  columns <- Filter(function(value) is.atomic(value) && NROW(value) == size, values)
  variables <- structure(columns, class = "data.frame", row.names = .set_row_names(size))
  if (identical(rows, seq_len(size))) variables else take_rows(variables, rows)
}

# The model frame of `data`, which already holds any lags, without the response.
mss_new_frame <- function(fit, data) {
  terms <- stats::delete.response(fit$terms)
  environment(terms) <- mss_formula_functions(fit, environment(terms))
  new_frame(terms, data, fit$xlevels)
}

# The frame for predictions, with those of the fit's special columns that are `needed`. Its
# attribute "data" is the new data, cleaned and with their lags.
mss_predict_frame <- function(fit, newdata, needed = character()) {
  if (is.null(newdata)) {
    return(fit$model)
  }
  if (!is.data.frame(newdata)) {
    stop_ldvfit("`newdata` must be a data frame.")
  }
  newdata <- without_index(newdata)
  lags <- lag_calls(fit$terms)
  needed <- c(
    needed, if (length(lags) > 0) c("id", "time"), if (is_choice(fit)) c("id", "alt"),
    # Without the column of tasks, each new chooser has one.
    if (is_choice(fit) && any(all.vars(fit$columns$time) %in% names(newdata))) "time"
  )
  needed <- Filter(function(name) !is.null(fit$model[[paste0("(", name, ")")]]), unique(needed))
  arguments <- fit$columns[needed]
  data <- clean_data(newdata, c(all.vars(fit$terms), unlist(lapply(arguments, all.vars))))
  for (name in needed[!vapply(arguments, function(e) any(all.vars(e) %in% names(data)), TRUE)]) {
    stop_ldvfit("`newdata` needs the column ", column_name(fit, name), ", for `", name, "`.")
  }
  columns <- Map(read_column, arguments, needed, MoreArgs = list(data, environment(fit$terms)))
  columns <- read_unit_columns(columns, fit, fit$clock)
  if (is.numeric(columns$time) && is.numeric(fit$model[["(time)"]])) {
    columns$time <- snap_to(columns$time, fit$model[["(time)"]])
  }
  data <- add_new_lags(data, lags, columns, fit)
  frame <- structure(add_columns(mss_new_frame(fit, data), columns), data = data)
  if (is_choice(fit)) {
    check_units(fit, frame)
  }
  mark_new_initial_rows(frame, fit)
}
