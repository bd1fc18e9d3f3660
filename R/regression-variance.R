#' Variances and intervals of a regression
#'
#' `vcov()` gives the variance that the fit reports, or another kind, and `confint()` the intervals
#' that follow from it.
#'
#' * `"hessian"` is the inverse of the observed information \eqn{J}. For a simulated fit it is
#'   Hajivassiliou and McFadden's \eqn{J^{-1} + J^{-1} Q J^{-1}}, where \eqn{Q} is the variance that
#'   simulation adds to the score, measured by simulating every unit again.
#' * `"opg"` puts the outer product of the units' scores in place of \eqn{J}. With few draws the
#'   scores are simulated again with many, since their noise would pass for information.
#' * `"sandwich"` holds when the distribution is wrong, or errors are correlated within a unit or a
#'   `cluster` in some other way. \eqn{G} clusters get the factor \eqn{G / (G - 1)}, as in
#'   `sandwich::vcovCL()`.
#' * `"bootstrap"` refits the model on units, or clusters, drawn with replacement, on the workers of
#'   a `future::plan()` if one is set. A replicate that does not converge is left out, with a
#'   warning.
#'
#' Wald intervals for standard deviations are made on the log scale, and those for correlations on
#' Fisher's, so they stay in range. Bootstrap intervals are percentile intervals.
#'
#' @section Other packages:
#' The methods for sandwich, lmtest and car make `sandwich::vcovCL()`, `lmtest::coeftest()`,
#' `lmtest::lrtest()`, `lmtest::waldtest()`, `car::Anova()` and `car::vif()` work.
#'
#' `sandwich::estfun()` has a row for each independent unit, in order of first appearance and times
#' its weight. So in a panel a `cluster` for `sandwich::vcovCL()` needs one value for each unit.
#' `sandwich::sandwich()` keeps a unit's copies in one cluster, which is the variance for sampling
#' weights. `vcov(type = "sandwich")` and `sandwich::vcovHC()` count them as independent.
#'
#' @param object,x,mod A fit of [durreg()] or [mss()].
#' @param type `"hessian"`, `"opg"`, `"sandwich"` or `"bootstrap"`. The default is `"bootstrap"`
#'   with `boot`, `"sandwich"` with a `cluster`, and otherwise that of the fit. For `vcovHC()`,
#'   `"HC0"` or `"HC1"`.
#' @param cluster The cluster of each row of the data or of each unit, or a formula such as
#'   `~ region`; by default, that of the fit. No unit may span two clusters.
#' @param boot The number of bootstrap replicates; 200 by default.
#' @param seed Fixes the bootstrap samples.
#' @param complete Whether to keep rows and columns of `NA` for collinear regressors.
#' @param parm,level The coefficients, by name or position, and the confidence level.
#' @param vcov A variance matrix, or a function that gives it.
#' @param ... For `waldtest()`, the models to compare and other arguments of `lmtest::waldtest()`.
#'   Otherwise unused.
#' @return A matrix, or the table of `lmtest::waldtest()`.
#' @examples
#' fit <- durreg(weight ~ Time + Diet, ChickWeight, dist = "lognormal")
#' sqrt(diag(vcov(fit)))
#' sqrt(diag(vcov(fit, cluster = ChickWeight$Chick)))
#'
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, method = "exact")
#' confint(fit)
#' confint(fit, "debt", boot = 50, seed = 1)
#' @name regression-variance
#' @aliases vcov.mss confint.mss confint.durreg
#' @export
vcov.ldvfit_regression <- function(object, type = NULL, cluster = NULL, boot = NULL, seed = NULL,
                                   complete = TRUE, ...) {
  check_no_dots(...)
  variance <- coefficient_variance(object, variance_request(object, type, cluster, boot, seed))
  kept <- check_flag(complete) | is_estimated(object)
  variance[kept, kept, drop = FALSE]
}

#' @rdname regression-variance
#' @export
vcov.durreg <- function(object, type = NULL, cluster = NULL, complete = TRUE, boot = NULL,
                        seed = NULL, ...) {
  vcov.ldvfit_regression(object, type, cluster, boot, seed, complete, ...)
}

# The `type` of variance that these arguments ask for, with the units' clusters and, for a
# bootstrap, its `replicates`. It is the fit's `own` if they ask for nothing.
variance_request <- function(fit, type = NULL, cluster = NULL, boot = NULL, seed = NULL, ...) {
  check_no_dots(...)
  implied <- c(if (!is.null(boot)) "bootstrap", if (!is.null(cluster)) "sandwich", fit$vcov_type)
  own <- is.null(c(type, boot)) && is.null(cluster)
  type <- check_choice(
    first_given(type, c(implied, "hessian")[1]), c("hessian", "opg", "sandwich", "bootstrap"),
    "type"
  )
  by_cluster <- type %in% c("sandwich", "bootstrap")
  if (!is.null(cluster) && !by_cluster) {
    stop_ldvfit("`cluster` needs type = \"sandwich\" or \"bootstrap\".")
  }
  if (!is.null(c(boot, seed)) && type != "bootstrap") {
    stop_ldvfit("`boot` and `seed` need type = \"bootstrap\".")
  }
  cluster <- if (by_cluster) unit_clusters(fit, cluster)
  replicates <- if (type == "bootstrap") {
    boot <- check_count(first_given(boot, 200), least = 2, name = "boot")
    bootstrap_coefficients(fit, boot, resolve_seed(seed), cluster)
  }
  list(type = type, cluster = cluster, replicates = replicates, own = own)
}

coefficient_variance <- function(fit, request) {
  if (request$own && !is.null(fit[["vcov"]])) {
    return(fit[["vcov"]])
  }
  if (request$type == "bootstrap") {
    return(over_coefficients(summarise_replicates(fit, request$replicates)$variance, fit))
  }
  variance <- over_coefficients(fit = fit, call_java("CoefficientVariance", c(
    estimate_input(fit), request[c("type", "cluster")], list(converged = fit$converged)
  ))$variance)
  unknown <- on_boundary(fit)
  variance[unknown, ] <- variance[, unknown] <- NA
  variance
}

# The coefficients on a boundary or at infinity, where no normal approximation holds.
on_boundary <- function(fit) {
  parameters <- fit_parameters(fit)
  bounded <- EDGE_PARAMETERS[names(EDGE_PARAMETERS) %in% fit$edges]
  ifelse(
    parameters$block == "errors", parameters$name %in% bounded, parameters$name %in% fit$separated
  )
}

# The cluster of each unit, numbered from zero; NULL without clusters.
unit_clusters <- function(fit, cluster = NULL) {
  if (inherits(cluster, "formula")) {
    cluster <- cluster_column(cluster, fit, fitted_variables(fit))
  }
  cluster <- first_given(cluster, fit$model[["(cluster)"]])
  if (is.null(cluster)) {
    return(NULL)
  }
  if (!is.atomic(cluster) || NCOL(cluster) > 1) {
    stop_ldvfit("`cluster` must be a single column, such as data$region.")
  }
  unit <- frame_units(fit$model)
  cluster <- align_cluster(if (length(cluster) == max(unit)) cluster[unit] else cluster, fit)
  refuse_rows(
    cluster != cluster[match(unit, unit)], "`cluster` varies within a unit",
    labels = row.names(fit$model)
  )
  cluster <- cluster[!duplicated(unit)]
  match(cluster, unique(cluster[unit_weights(fit$model) > 0]), nomatch = 1L) - 1L
}

variance_note <- function(request) {
  clusters <- if (!is.null(request$cluster)) counted(max(request$cluster) + 1, "cluster")
  paste0(
    switch(request$type,
      hessian = "Standard errors from the Hessian",
      opg = "Standard errors from the outer product of the scores",
      sandwich = "Sandwich standard errors",
      bootstrap = paste("Standard errors from", counted(nrow(request$replicates), "resample"))
    ),
    if (!is.null(clusters)) paste(", with", clusters), "."
  )
}

#' @rdname regression-variance
#' @export
confint.ldvfit_regression <- function(object, parm, level = 0.95, type = NULL, cluster = NULL,
                                      boot = NULL, seed = NULL, ...) {
  check_no_dots(...)
  check_level(level)
  rows <- if (missing(parm)) TRUE else find_coefficients(object, parm)
  table <- coefficient_table(object, variance_request(object, type, cluster, boot, seed), level)
  table[rows, 5:6, drop = FALSE]
}

find_coefficients <- function(fit, parm) {
  names <- names(fit$coefficients)
  found <- match(parm, if (is.character(parm)) names else seq_along(names))
  if (anyNA(found)) {
    stop_ldvfit("`parm` names no coefficient: ", enumerate(quoted(parm[is.na(found)])), ".")
  }
  found
}

# The four columns that stats::printCoefmat() prints, and the two ends of an interval. A standard
# deviation gets no p-value, since zero is its boundary.
coefficient_table <- function(fit, request = variance_request(fit), level = 0.95) {
  range <- fit_parameters(fit)$range
  table <- wald_table(
    fit$coefficients, sqrt(diag(coefficient_variance(fit, request))), level, range
  )
  table[range == "positive", 4] <- NA
  if (request$type == "bootstrap") {
    ends <- summarise_replicates(fit, request$replicates, level)
    table[, 5:6] <- c(over_coefficients(ends$low, fit), over_coefficients(ends$high, fit))
  }
  table
}

wald_table <- function(estimate, error, level, range = "real") {
  result <- call_java("CoefficientTable", list(
    estimate = estimate, error = error, range = rep_len(range, length(error)), level = level
  ))
  table <- cbind(estimate, error, result$statistic, result$probability, result$low, result$high)
  ends <- paste(format(50 * c(1 - level, 1 + level), trim = TRUE, digits = 3), "%")
  colnames(table) <- c("Estimate", "Std. Error", "z value", "Pr(>|z|)", ends)
  as_missing(table)
}

# What Java needs to evaluate a function of the coefficients: alone, by the delta method if given a
# `level`, or over `replicates`. The delta method holds coefficients on a boundary fixed.
spread_input <- function(fit, level = NULL, variance = stats::vcov(fit), replicates = NULL) {
  input <- list(coefficients = estimated_coefficients(fit))
  if (is.null(level)) {
    return(c(input, spread = "none"))
  }
  if (!is.null(replicates)) {
    return(c(input, list(spread = "replicates", level = level, replicates = replicates)))
  }
  fixed <- on_boundary(fit) & is.na(diag(variance))
  variance[fixed, ] <- variance[, fixed] <- 0
  kept <- is_estimated(fit)
  c(input, list(spread = "delta", level = level, variance = variance[kept, kept]))
}
