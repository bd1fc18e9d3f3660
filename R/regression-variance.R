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
#' Fisher's, so they stay in range. Bootstrap intervals are percentile intervals. For those of the
#' likelihood, see [profile()][regression-profile].
#'
#' Under [sampling weights or a survey design][survey-samples] only `"sandwich"`, which is then the
#' design's variance, and `"bootstrap"` hold.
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
#' For \eqn{n} units and \eqn{k} coefficients, `"HC1"` is `"HC0"` times \eqn{n / (n - k)}. `"HC3"`
#' raises each unit's scores for its leverage in the regressors, and for a normal model or a logit
#' is exactly that of `lm()` or `glm()`. It takes \eqn{n k^2} up to 50 million.
#'
#' @param object,x,mod A fit of [durreg()] or [mss()].
#' @param type `"hessian"`, `"opg"`, `"sandwich"` or `"bootstrap"`. The default is `"bootstrap"`
#'   with `boot`, `"sandwich"` with a `cluster`, and otherwise that of the fit. For `vcovHC()`,
#'   `"HC0"`, `"HC1"` or `"HC3"`.
#' @param cluster The cluster of each row of the data or of each unit, or a column's name, bare or
#'   as `~ region`; by default, that of the fit. No unit may span two clusters.
#' @param boot The number of bootstrap replicates; 200 by default.
#' @param seed Fixes the bootstrap samples.
#' @param complete Whether to keep rows and columns of `NA` for collinear regressors.
#' @param parm,level The coefficients, by name or position, and the confidence level.
#' @param method `"wald"`, or `"profile"` for the interval of the profile likelihood.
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
  cluster <- bare_name_as_text(cluster, substitute(cluster))
  variance <- coefficient_variance(object, variance_request(object, type, cluster, boot, seed))
  kept <- check_flag(complete) | is_estimated(object)
  variance[kept, kept, drop = FALSE]
}

#' @rdname regression-variance
#' @export
vcov.durreg <- function(object, type = NULL, cluster = NULL, complete = TRUE, boot = NULL,
                        seed = NULL, ...) {
  cluster <- bare_name_as_text(cluster, substitute(cluster))
  vcov.ldvfit_regression(object, type, cluster, boot, seed, complete, ...)
}

# The `type` of variance that these arguments ask for, with the units' clusters and, for a
# bootstrap, its `replicates`. It is the fit's `own` if they ask for nothing.
variance_request <- function(fit, type = NULL, cluster = NULL, boot = NULL, seed = NULL, ...) {
  check_no_dots(...)
  cluster <- bare_name_as_text(cluster, substitute(cluster))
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
  if (has_sampling_weights(fit) && !by_cluster) {
    stop_ldvfit("Under sampling weights, `type` must be \"sandwich\" or \"bootstrap\".")
  }
  if (type == "opg" && !is.null(fit$boundary_note)) {
    stop_ldvfit(
      "On a boundary the outer product gives no variance. Use \"hessian\" or \"sandwich\"."
    )
  }
  if (!is.null(cluster) && !is.null(fit$survey)) {
    stop_ldvfit("`cluster` cannot be given with a survey design.")
  }
  if (!is.null(c(boot, seed)) && type != "bootstrap") {
    stop_ldvfit("`boot` and `seed` need type = \"bootstrap\".")
  }
  cluster <- if (by_cluster) unit_clusters(fit, cluster)
  replicates <- if (type == "bootstrap") {
    boot <- check_count(first_given(boot, 200), least = 2, name = "boot")
    bootstrap_coefficients(fit, boot, resolve_seed(seed), cluster)
  }
  own <- own || (type == "sandwich" && !is.null(fit$survey))
  list(type = type, cluster = cluster, replicates = replicates, own = own)
}

coefficient_variance <- function(fit, request) {
  variance <- conditional_variance(fit, request)
  unknown <- on_boundary(fit) & (request$type != "bootstrap" | "share" %in% fit$boundary_kinds)
  variance[unknown, ] <- variance[, unknown] <- NA
  variance
}

# The variance given that the estimate stays on its boundary, if it has one.
conditional_variance <- function(fit, request = variance_request(fit)) {
  if (request$own && !is.null(fit[["vcov"]])) {
    return(fit[["vcov"]])
  }
  over_coefficients(fit = fit, switch(request$type,
    given = request$variance[is_estimated(fit), is_estimated(fit), drop = FALSE],
    bootstrap = summarise_replicates(fit, request$replicates)$variance,
    sandwich = sandwich_variance(fit, estimate_input(fit), request$cluster),
    call_java("CoefficientVariance", c(estimate_input(fit), list(
      type = request$type, cluster = NULL, copies = NULL, converged = fit$converged
    )))$variance
  ))
}

# The variance of an `estimate`, given as estimate_input(), under the way that a fit was sampled.
sandwich_variance <- function(fit, estimate, cluster = unit_clusters(fit)) {
  variance <- call_java("CoefficientVariance", c(
    estimate, sampling_input(fit, cluster), list(type = "sandwich", converged = fit$converged)
  ))$variance
  if (is.null(fit$survey)) {
    return(variance)
  }
  by_design <- if (is_replicate_design(fit)) {
    design_replicates_variance(fit)
  } else {
    parts <- call_java("CoefficientInfluence", estimate)
    design_variance(fit, parts$influence) + if (isTRUE(estimate$noisy)) 0 else parts$simulation
  }
  replace(by_design, is.na(variance), NA)
}

# The variance of the weighted sums of the columns of `influence`, which has a row for each unit.
influence_variance <- function(fit, influence) {
  weights <- unit_weights(fit$model)
  if (!is.null(fit$survey)) {
    return(design_variance(fit, weights * influence))
  }
  size <- ncol(influence)
  # An influence is a score whose information is one.
  sandwich_variance(fit, list(
    stored = TRUE, noisy = FALSE, coefficients = numeric(size), weights = weights,
    scores = influence, slopes = diag(size), inverse_information = diag(size),
    simulation_variance = matrix(0, size, size)
  ))
}

# A design's variance may take refits, so the fit keeps it.
with_design_variance <- function(fit) {
  if (!is.null(fit$survey)) {
    fit$vcov <- over_coefficients(sandwich_variance(fit, estimate_input(fit)), fit)
  }
  fit
}

# The coefficients on a boundary or at infinity, where no normal approximation holds. A fit of the
# first format has only its `edges`.
on_boundary <- function(fit) {
  parameters <- fit_parameters(fit)
  bounded <- first_given(fit$boundary, EDGE_PARAMETERS[names(EDGE_PARAMETERS) %in% fit$edges])
  ifelse(
    parameters$block == "errors", parameters$name %in% bounded, parameters$name %in% fit$separated
  )
}

variance_note <- function(fit, request) {
  paste0(
    switch(request$type,
      hessian = "Standard errors from the Hessian",
      opg = "Standard errors from the outer product of the scores",
      sandwich = paste(
        if (is_replicate_design(fit)) "Replicate" else "Sandwich", "standard errors"
      ),
      bootstrap = paste("Standard errors from", counted(nrow(request$replicates), "resample"))
    ),
    sampling_clause(fit, request$cluster), "."
  )
}
