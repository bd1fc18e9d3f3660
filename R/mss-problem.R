# From a model frame to what Java fits: bounds, a design, and the rows of M.

# Adds what fixes the design, and the problem itself as an attribute.
add_mss_design <- function(fit) {
  frame <- fit$model
  check_mss_size(fit, frame)
  check_units(fit, frame)
  if (fit$family == "multinomial") check_choices(fit, frame) else check_outcome_varies(fit, frame)
  if (fit$family == "tobit") {
    warn_idle_limits(fit, frame)
  }
  design <- full_design(frame, fit$terms)
  fit$xlevels <- design$xlevels
  fit$contrasts <- design$contrasts
  if (fit$family == "multinomial") {
    check_choice_regressors(fit, frame)
  }
  if (identical(fit$initial, "wooldridge")) {
    fit$unit_terms <- wooldridge_terms(fit, frame, design$x)
  }
  problem <- mss_problem(fit, expand_design(fit, frame, design$x))
  fit <- c(fit, mss_aliased(fit, problem, design$x))
  if (any(fit$aliased)) {
    problem$x <- problem$x[, !fit$aliased, drop = FALSE]
  }
  if (length(error_names(fit)) + ncol(problem$x) + nlevels(frame[[1]]) == 0) {
    stop_ldvfit("The formula leaves nothing to estimate.")
  }
  structure(fit, problem = problem)
}

check_mss_size <- function(fit, frame) {
  outcomes <- max(1, length(fit$outcomes))
  columns <- if (fit$family == "multinomial") {
    count_choice_columns(fit, frame)
  } else {
    # Initial conditions can repeat every column.
    count_columns(fit$terms, frame) * outcomes * if (any(fit$initial != "exogenous")) 2 else 1
  }
  check_design_size(columns, nrow(frame) * outcomes)
  check_unit_size(fit, max(tabulate(frame_units(frame)[frame_weights(frame) > 0])))
}

# Under Heckman's treatment one equation often lacks the variation for a column, such as a year's
# dummy. Nothing that the user wrote is collinear then, so those columns go without a warning.
mss_aliased <- function(fit, problem, x) {
  weights <- rep(problem$weights, diff(problem$first_row))
  if (!identical(fit$initial, "heckman")) {
    return(list(aliased = find_aliased(problem$x, weights)))
  }
  main <- seq_len(ncol(x))
  unused <- c(
    colSums(problem$x[, main, drop = FALSE] != 0) == 0 & colSums(x != 0) > 0,
    rep(TRUE, ncol(problem$x) - ncol(x))
  )
  find_aliased(problem$x[, !unused, drop = FALSE], weights)
  aliased <- suppressWarnings(find_aliased(problem$x, weights))
  list(aliased = aliased, unused = names(aliased)[aliased & unused])
}

# One row for each observation. In the wide form, outcomes come one after another. The attribute
# `assign` gives the term that each column comes from.
expand_design <- function(fit, frame, x) {
  if (fit$family == "multinomial") {
    return(choice_design(fit, frame))
  }
  if (!is.null(fit$outcomes)) {
    level <- rep(seq_along(fit$outcomes), each = nrow(x))
    stacked <- structure(
      x[rep(seq_len(nrow(x)), length(fit$outcomes)), , drop = FALSE], assign = attr(x, "assign")
    )
    return(by_level(stacked, level, fit$outcomes, seq_along(fit$outcomes)))
  }
  if (identical(fit$initial, "heckman")) {
    return(heckman_design(fit, frame, x))
  }
  if (!is.null(fit$unit_terms)) {
    unit <- match(as.character(frame[["(id)"]]), rownames(fit$unit_terms))
    if (anyNA(unit)) {
      warn_ldvfit("Under initial = \"wooldridge\" a unit that was not fitted has no prediction.")
    }
    source <- match(sub("^(first|mean):", "", colnames(fit$unit_terms)), colnames(x))
    added <- structure(fit$unit_terms[unit, , drop = FALSE], assign = attr(x, "assign")[source])
    return(bind_designs(x, added))
  }
  x
}

# Every column of any frame's design, the collinear ones too.
mss_full_design <- function(fit, frame) {
  x <- stats::model.matrix(attr(frame, "terms"), frame, contrasts.arg = fit$contrasts)
  expand_design(fit, frame, x)
}

# The design of any frame, in the columns that the fit estimated.
mss_design <- function(fit, frame) {
  x <- mss_full_design(fit, frame)
  if (!identical(colnames(x), names(fit$aliased)) && ncol(x) > 0) {
    stop_ldvfit(
      "The new data give other regressors than the fit has: ",
      enumerate(backticked(setdiff(colnames(x), names(fit$aliased)))),
      ". Check the types of their columns."
    )
  }
  x[, !fit$aliased, drop = FALSE]
}

# An initial equation has no offset: it is a reduced form.
mss_offset <- function(frame) {
  offset <- first_given(stats::model.offset(frame), 0)
  if (is.null(frame[["(initial)"]])) offset else offset * !frame[["(initial)"]]
}

# Where each observation lies in the covariance matrix, if that is unstructured.
observation_level <- function(fit, frame) {
  if (!is.null(fit$outcomes)) {
    return(rep(seq_along(fit$outcomes), each = nrow(frame)))
  }
  if (fit$covariance == "unstructured" && !is.null(frame[["(time)"]])) {
    time <- as.character(frame[["(time)"]])
    refuse_rows(
      !is.na(time) & !time %in% fit$levels, column_name(fit, "time"),
      " holds a period for which the fit has no covariance"
    )
    match(time, fit$levels)
  }
}

mss_problem <- function(fit, x = mss_design(fit, fit$model)) {
  problem <- if (fit$family == "multinomial") {
    choice_problem(fit, fit$model, x)
  } else {
    panel_problem(fit, fit$model, x)
  }
  c(problem, list(covariance = fit$covariance, free_scale = has_free_scale(fit)))
}

panel_problem <- function(fit, frame, x) {
  bounds <- outcome_bounds(fit, frame)
  unit <- rep_len(frame_units(frame), nrow(x))
  level <- observation_level(fit, frame)
  time <- frame[["(time)"]]
  # Without periods a unit's rows are sorted by content, so that their order cannot matter.
  within <- if (!is.null(level) || !is.null(time)) {
    list(first_given(level, time))
  } else if (fit$covariance != "iid") {
    c(bounds, lapply(seq_len(ncol(x)), function(j) x[, j]))
  }
  rows <- do.call(order, unname(c(list(unit), within)))
  rows <- rows[!is.na(bounds$lower[rows])]
  weights <- frame_weights(frame)[!duplicated(frame_units(frame))]
  counted <- rows[weights[unit[rows]] > 0]
  check_identified(fit, unit[counted], time[counted], level[counted])
  offset <- mss_offset(frame)
  problem <- list(
    first_row = c(0L, cumsum(tabulate(unit[rows], length(weights)))),
    lower = (bounds$lower - offset)[rows], upper = (bounds$upper - offset)[rows],
    category = bounds$category[rows], weights = weights,
    x = if (identical(rows, seq_len(nrow(x)))) x else x[rows, , drop = FALSE]
  )
  if (fit$covariance == "unstructured") {
    return(c(problem, list(level = level[rows] - 1L, levels = length(fit$levels))))
  }
  problem$initial <- frame[["(initial)"]][rows]
  if (is_autoregressive(fit)) {
    scale <- time_scale(time_gaps(unit[counted], time[counted]))
    elapsed <- time[rows] - time[rows][match(unit[rows], unit[rows])]
    problem <- c(problem, scale, list(time = round(elapsed / scale$period, 9)))
  }
  problem
}
