# From the model frame of mss() to its design, which has a row for each observation.

# Adds what fixes the design, and the design itself as an attribute.
add_mss_design <- function(fit) {
  frame <- fit$model
  check_mss_size(fit, frame)
  check_units(fit, frame)
  mss_outcome(fit)$check(fit)
  design <- full_design(frame, fit$terms)
  fit$xlevels <- design$xlevels
  fit$contrasts <- design$contrasts
  seen <- outcome_bounds(fit)
  check_identified(fit, seen)
  if (is_choice(fit)) {
    check_choice_regressors(fit, frame)
  }
  if (identical(fit$initial, "wooldridge")) {
    fit$unit_terms <- wooldridge_terms(fit, frame, design$x)
  }
  x <- expand_design(fit, frame, design$x)
  aliased <- mss_aliased(fit, compared_design(fit, x, seen), seen$weight, design$x)
  fit[names(aliased)] <- aliased
  fit <- add_random_columns(fit, x)
  if (!is.null(fit$random)) {
    check_random_identified(
      fit, compared_design(fit, x[, names(fit$random), drop = FALSE], seen), seen
    )
  }
  fit$parameters <- fit_parameters(fit)
  if (!any(is_estimated(fit))) {
    stop_ldvfit("The formula leaves nothing to estimate.")
  }
  structure(fit, design = if (any(fit$aliased)) x[, !fit$aliased, drop = FALSE] else x)
}

check_mss_size <- function(fit, frame) {
  outcomes <- max(1, length(fit$outcomes))
  columns <- if (is_choice(fit)) {
    count_choice_columns(fit, frame)
  } else {
    # Initial conditions can repeat every column.
    count_columns(fit$terms, frame) * outcomes * if (any(fit$initial != "exogenous")) 2 else 1
  }
  check_design_size(columns, nrow(frame) * outcomes)
  if (is_choice(fit)) {
    check_comparisons(fit, frame)
  }
  check_unit_size(fit, max(tabulate(frame_units(frame)[frame_weights(frame) > 0])))
}

# Under Heckman's treatment one equation often lacks the variation for a column, such as a year's
# dummy. Nothing that the user wrote is collinear then, so those columns go without a warning.
mss_aliased <- function(fit, expanded, weights, x) {
  if (!identical(fit$initial, "heckman")) {
    return(list(aliased = find_aliased(expanded, weights)))
  }
  main <- seq_len(ncol(x))
  unused <- c(
    colSums(expanded[, main, drop = FALSE] != 0) == 0 & colSums(x != 0) > 0,
    rep(TRUE, ncol(expanded) - ncol(x))
  )
  find_aliased(expanded[, !unused, drop = FALSE], weights)
  aliased <- suppressWarnings(find_aliased(expanded, weights))
  list(aliased = aliased, unused = names(aliased)[aliased & unused])
}

# One row for each observation. In the wide form, outcomes come one after another. The attribute
# `assign` gives the term of each column.
expand_design <- function(fit, frame, x) {
  if (is_choice(fit)) {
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
    added <- without_terms(fit$unit_terms[unit, , drop = FALSE])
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

# Each observation's alternative, outcome, or period of an unstructured covariance; otherwise NULL.
observation_level <- function(fit, frame) {
  if (is_choice(fit)) {
    return(choice_level(fit, frame))
  }
  if (!is.null(fit$outcomes)) {
    return(rep(seq_along(fit$outcomes), each = nrow(frame)))
  }
  if (has_error_matrix(fit) && !is.null(frame[["(time)"]])) {
    time <- as.character(frame[["(time)"]])
    refuse_rows(
      !is.na(time) & !time %in% fit$levels, column_name(fit, "time"),
      " holds a period for which the fit has no covariance"
    )
    match(time, fit$levels)
  }
}

# Whether the design's first column, a constant, stands for thresholds.
has_thresholds <- function(fit) {
  !is.null(mss_outcome(fit)$categories(fit))
}

#' @export
model.matrix.mss <- function(object, ...) {
  check_no_dots(...)
  x <- mss_full_design(object, object$model)
  shown <- seq_len(ncol(x)) > has_thresholds(object) & !colnames(x) %in% object$unused
  structure(take_columns(x, shown), contrasts = object$contrasts)
}
