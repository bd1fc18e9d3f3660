#' Bounds on the distribution function
#'
#' An [npmle()] fit does not say where within a class its mass lies, so inside a class with mass the
#' estimate is a range. `predict()` gives the two ends of that range, which are equal wherever
#' the estimate is unique. They are not confidence limits: for those, see [confint.npmle()].
#'
#' The distribution function at \eqn{t} is \eqn{P(X \le t)}. If intervals are closed on the left
#' alone, as survey answers are, it is \eqn{P(X < t)}, so that the survival function at a bid is the
#' share who would say yes to it.
#'
#' @param object A fit of [npmle()].
#' @param newdata A data frame with the variables that name groups; by default, every group.
#' @param at,times Two names for the values at which to predict; by default, the finite ends of the
#'   classes with mass. Numbers given in place of `newdata` are taken as `at`.
#' @param type `"cdf"` for the distribution function, or `"survival"` for one minus it.
#' @param ... Not used.
#' @return A [table][result-tables] of `group`, `at`, `lower` and `upper`, whose title says which
#'   function it holds. With `newdata` it starts with `row`, the row of `newdata`.
#' @seealso [quantile.npmle()] for quantiles and the restricted mean.
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' predict(fit, at = c(30, 45, 60), type = "survival")
#' @export
predict.npmle <- function(object, newdata = NULL, at = NULL, type = "cdf", ..., times = NULL) {
  point_to_confint(...)
  check_no_dots(...)
  at <- either_argument(at, times)
  check_choice(type, c("cdf", "survival"))
  if (is.numeric(newdata) && is.null(at)) {
    at <- newdata
    newdata <- NULL
  }
  points <- curve_points(object, at)
  bounds <- call_java("NpmleCdf", c(npmle_curves(object), npmle_points(object, points)))
  groups <- if (is.null(newdata)) seq_along(points) else new_groups(object, newdata)
  # A row without a group gets missing bounds.
  unknown <- if (is.null(at)) NA_real_ else points[[1]]
  sizes <- replace(lengths(points)[groups], is.na(groups), length(unknown))
  group <- rep(groups, sizes)
  places <- (cumsum(lengths(points)) - lengths(points))[group] + sequence(sizes)
  lower <- as_missing(bounds$lower[places])
  upper <- as_missing(bounds$upper[places])
  table <- data.frame(
    row = rep(seq_along(groups), sizes), group = object$labels[group],
    at = replace(as.double(unlist(points))[places], is.na(group), unknown),
    lower = if (type == "cdf") lower else 1 - upper, upper = if (type == "cdf") upper else 1 - lower
  )
  result_table(
    without_above_zero(if (is.null(newdata)) table[-1] else table), curve_title(object, type),
    bounds_note(table)
  )
}

curve_title <- function(fit, type) {
  relation <- if (fit$closed == "left") c("below", "at or above") else c("at or below", "above")
  paste0(
    if (type == "cdf") "Distribution function" else "Survival function", ": the share with ",
    if (is_survey(fit)) "willingness to pay" else "a value", " ",
    relation[1 + (type == "survival")], " `at`"
  )
}

# For each group, `at` or else the finite ends of its classes with mass.
curve_points <- function(fit, at = NULL) {
  if (!is.null(at)) {
    at <- as_number(at, "at")
    if (!isFALSE(fit$control$merge_rounding)) {
      at <- snap_to(at, c(fit$classes$lower, fit$classes$upper))
    }
    return(rep(list(at), length(fit$labels)))
  }
  classes <- used_classes(fit)
  ends <- split(c(rbind(classes$lower, classes$upper)), rep(classes$group, each = 2))
  lapply(unname(ends), function(ends) unique(ends[is.finite(ends)]))
}

npmle_points <- function(fit, points) {
  list(points = unlist(points), point_ends = cumsum(lengths(points)), closed = fit$closed)
}

new_groups <- function(fit, newdata) {
  fitted <- fit$model[group_variables(fit$terms)]
  numbers <- vapply(fitted, function(column) is.numeric(column) && !is.object(column), logical(1))
  levels <- lapply(fitted[!numbers], function(column) unique(as.character(column)))
  frame <- new_frame(stats::delete.response(fit$terms), newdata, levels)
  if (!has_groups(fit)) {
    return(rep(1L, nrow(newdata)))
  }
  columns <- frame[names(fitted)]
  # The label of 100000 depends on whether it is held as an integer.
  columns[numbers] <- Map(function(new, old) {
    known <- match(as.character(as.double(new)), as.character(as.double(old)))
    ifelse(is.na(known), as.character(new), as.character(old)[known])
  }, columns[numbers], fitted[numbers])
  labels <- group_labels(columns)
  groups <- match(labels, fit$labels)
  unseen <- is.na(groups) & stats::complete.cases(columns)
  refuse_rows(
    unseen, "`newdata` has a group that the fit has not seen: ",
    enumerate(quoted(unique(labels[unseen])))
  )
  groups
}

# The arguments with which users of survival ask for a curve with its interval.
point_to_confint <- function(...) {
  for (name in intersect(c("times", "interval", "se.fit"), names(list(...)))) {
    stop_ldvfit("Unused argument: `", name, "`. confint() gives the curve with its intervals.")
  }
}
