# Coefficient tables and variances that the regression models share.

# Spreads a vector or a square matrix over all the coefficients, with NA for the aliased ones.
restore_aliased <- function(values, aliased) {
  if (is.matrix(values)) {
    full <- matrix(NA_real_, length(aliased), length(aliased))
    dimnames(full) <- list(names(aliased), names(aliased))
    full[!aliased, !aliased] <- values
    return(full)
  }
  replace(stats::setNames(rep(NA_real_, length(aliased)), names(aliased)), !aliased, values)
}

# The table that stats::printCoefmat() prints.
wald_table <- function(estimate, variance) {
  error <- sqrt(diag(variance))
  statistic <- estimate / error
  cbind(
    Estimate = estimate, "Std. Error" = error, "z value" = statistic,
    "Pr(>|z|)" = 2 * stats::pnorm(-abs(statistic))
  )
}

interval_labels <- function(level) {
  paste(format(50 * c(1 - level, 1 + level), trim = TRUE, digits = 3), "%")
}

wald_intervals <- function(estimate, variance, level) {
  margin <- stats::qnorm((1 + check_level(level)) / 2) * sqrt(diag(variance))
  matrix(
    c(estimate - margin, estimate + margin),
    ncol = 2, dimnames = list(names(estimate), interval_labels(level))
  )
}

# The rows of a confint() matrix that `parm` asks for.
select_parameters <- function(intervals, parm) {
  if (missing(parm)) {
    return(intervals)
  }
  known <- if (is.character(parm)) rownames(intervals) else seq_len(nrow(intervals))
  if (!all(parm %in% known)) {
    stop_ldvfit("`parm` names no coefficient: ", enumerate(quoted(setdiff(parm, known))), ".")
  }
  intervals[parm, , drop = FALSE]
}

# A wald_table(), and perhaps its intervals, in broom's columns.
tidy_table <- function(table, intervals = NULL) {
  tidied <- data.frame(
    term = rownames(table), estimate = table[, 1], std.error = table[, 2],
    statistic = table[, 3], p.value = table[, 4], row.names = NULL
  )
  if (!is.null(intervals)) {
    tidied$conf.low <- unname(intervals[, 1])
    tidied$conf.high <- unname(intervals[, 2])
  }
  as_tidy(tidied)
}

# broom's users expect tibbles, and have the package; others need not.
as_tidy <- function(table) {
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table) else table
}

# The summed outer product of unweighted scores, one row for each independent unit. A frequency
# weight counts as that many independent copies, which all lie in the unit's cluster. Clusters get
# the G / (G - 1) of sandwich::vcovCL().
score_outer_product <- function(scores, weights, cluster = NULL) {
  if (is.null(cluster)) {
    return(crossprod(scores * sqrt(weights)))
  }
  used <- weights > 0
  sums <- rowsum(scores[used, , drop = FALSE] * weights[used], cluster[used], reorder = FALSE)
  if (nrow(sums) < 2) {
    stop_ldvfit("`cluster` must have at least two clusters.")
  }
  crossprod(sums) * nrow(sums) / (nrow(sums) - 1)
}

# The inverse of a positive definite matrix whatever the units of its rows; NA if it is singular.
invert_information <- function(information) {
  scale <- tcrossprod(sqrt(abs(diag(information))))
  inverse <- tryCatch(chol2inv(chol(information / scale)) / scale, error = function(error) NA_real_)
  matrix(inverse, nrow(information), ncol(information), dimnames = dimnames(information))
}
