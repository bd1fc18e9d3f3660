#' Variances and intervals of an mss() fit
#'
#' The default variance is that of Hajivassiliou and McFadden, \eqn{J^{-1} + J^{-1} Q J^{-1}}:
#' \eqn{J} is the observed information, and \eqn{Q} the variance that simulation adds to the score,
#' measured by simulating every unit again.
#'
#' `type = "opg"` puts the outer product of the units' scores in place of \eqn{J}. `"sandwich"` is
#' robust to errors that are correlated within a unit in some other way, as in a pooled probit.
#' `"bootstrap"` refits the model on units drawn with replacement, on the workers of a
#' `future::plan()` if one is set. A replicate that does not converge is left out, with a warning.
#'
#' `sandwich::estfun()` has one row for each unit, in order of first appearance and times its
#' weight, so a `cluster` for `sandwich::vcovCL()` needs one value for each unit. That package then
#' keeps a unit's copies in one cluster, which is the variance for sampling weights. For frequency
#' weights, whose copies are independent, use `vcov(type = "sandwich")`.
#'
#' Wald intervals for standard deviations are made on the log scale, and those for correlations on
#' Fisher's, so they stay in range. Bootstrap intervals are percentile intervals.
#'
#' @param object,x A fit of [mss()].
#' @param type `"hessian"`, `"opg"`, `"sandwich"` or `"bootstrap"`. The default is `"sandwich"` with
#'   a `cluster`, `"bootstrap"` with `boot`, and otherwise `"hessian"`.
#' @param cluster The cluster of each row of the data or of each unit, or a formula such as
#'   `~ region`. No unit may span two clusters.
#' @param boot The number of bootstrap replicates; 200 by default.
#' @param seed Fixes the bootstrap samples.
#' @param complete Whether to keep rows and columns of `NA` for collinear regressors.
#' @param parm,level The coefficients, by name or position, and the confidence level.
#' @param ... Unused.
#' @return A matrix.
#' @examples
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, method = "exact")
#' confint(fit)
#' sqrt(diag(vcov(fit, type = "sandwich")))
#' confint(fit, "debt", boot = 50, seed = 1)
#' @export
vcov.mss <- function(object, type = NULL, cluster = NULL, boot = NULL, seed = NULL,
                     complete = TRUE, ...) {
  check_no_dots(...)
  type <- mss_variance_type(type, cluster, boot, seed)
  variance <- if (type == "bootstrap") {
    stats::cov(mss_bootstrap(object, boot, seed))
  } else {
    slopes <- object$working$slopes
    crossprod(slopes, working_variance(object, type, cluster) %*% slopes)
  }
  variance <- restore_aliased((variance + t(variance)) / 2, mss_omitted(object))
  unknown <- on_boundary(object) & type != "bootstrap"
  variance[is.nan(variance) | outer(unknown, unknown, "|")] <- NA
  kept <- check_flag(complete) | !mss_omitted(object)
  variance[kept, kept, drop = FALSE]
}

mss_variance_type <- function(type, cluster, boot, seed) {
  implied <- c(if (!is.null(cluster)) "sandwich", if (!is.null(boot)) "bootstrap", "hessian")
  type <- check_choice(
    first_given(type, implied[1]), c("hessian", "opg", "sandwich", "bootstrap"), "type"
  )
  if (!is.null(cluster) && type != "sandwich") {
    stop_ldvfit("`cluster` needs type = \"sandwich\".")
  }
  if (!is.null(c(boot, seed)) && type != "bootstrap") {
    stop_ldvfit("`boot` and `seed` need type = \"bootstrap\".")
  }
  type
}

# The coefficients on a boundary or at infinity, where no normal approximation holds.
on_boundary <- function(fit) {
  at_bound <- c(
    if ("NO_EFFECT" %in% fit$edges) "sigma_re", if ("NO_AUTOCORRELATION" %in% fit$edges) "rho",
    if ("INITIAL_LOADING" %in% fit$edges) "initial_loading"
  )
  names <- names(fit$coefficients)
  ifelse(coefficient_blocks(fit) == "errors", names %in% at_bound, names %in% fit$separated)
}

# In the optimiser's parameters, which stay well conditioned whatever the regressors are. Simulated
# scores already vary with Q, so the sandwich does not add it.
working_variance <- function(fit, type, cluster) {
  working <- fit$working
  weights <- unit_weights(fit)
  inverse <- if (type == "opg") {
    invert_information(score_outer_product(working$scores, weights))
  } else {
    working$inverse_information
  }
  if (type == "sandwich") {
    return(score_outer_product(working$scores %*% inverse, weights, unit_cluster(cluster, fit)))
  }
  inverse + inverse %*% working$simulation_variance %*% inverse
}

unit_weights <- function(fit) {
  frame_weights(fit$model)[!duplicated(frame_units(fit$model))]
}

unit_cluster <- function(cluster, fit) {
  if (is.null(cluster)) {
    return(NULL)
  }
  if (inherits(cluster, "formula")) {
    cluster <- cluster_column(cluster, fit, variables_with_units(fit))
  }
  if (!is.atomic(cluster) || NCOL(cluster) > 1) {
    stop_ldvfit("`cluster` must be a single column, such as data$region.")
  }
  unit <- frame_units(fit$model)
  if (length(cluster) == max(unit)) {
    cluster <- cluster[unit]
  }
  cluster <- align_cluster(cluster, fit)
  refuse_rows(
    cluster != cluster[match(unit, unit)], "`cluster` varies within a unit",
    labels = row.names(fit$model)
  )
  cluster[!duplicated(unit)]
}

mss_bootstrap <- function(fit, boot, seed) {
  boot <- check_count(first_given(boot, 200), least = 2, name = "boot")
  check_size(as.double(boot) * length(fit$coefficients), "The replicates")
  if (!fit$converged) {
    stop_ldvfit("The fit did not converge, so it cannot be bootstrapped.")
  }
  problem <- mss_problem(fit)
  refuse_rows(
    problem$weights != round(problem$weights), "A bootstrap needs weights that are whole numbers",
    labels = unit_labels(fit$model), noun = "unit"
  )
  fit$seed <- resolve_seed(seed)
  input <- c(problem, mss_options(fit, fit$draws, stats::coef(fit, FALSE), fit$resamplings))
  input$restarts <- restart_rhos(fit, problem)
  estimates <- map_replicates(boot, mss_replicates, input)
  failed <- !stats::complete.cases(estimates)
  if (sum(!failed) < 2) {
    stop_ldvfit("Fewer than two of the ", boot, " bootstrap replicates converged.")
  }
  if (any(failed)) {
    warn_ldvfit(
      sum(failed), " of ", boot, " bootstrap replicates did not converge, and are left out."
    )
  }
  estimates[!failed, , drop = FALSE]
}

mss_replicates <- function(first, count, input) {
  call_java("MssBootstrap", c(input, list(first = first, count = count)))$estimates
}

#' @rdname vcov.mss
#' @export
confint.mss <- function(object, parm, level = 0.95, type = NULL, cluster = NULL, boot = NULL,
                        seed = NULL, ...) {
  check_no_dots(...)
  check_level(level)
  if (mss_variance_type(type, cluster, boot, seed) != "bootstrap") {
    variance <- stats::vcov(object, type, cluster)
    return(select_parameters(mss_wald_intervals(object, variance, level), parm))
  }
  estimates <- mss_bootstrap(object, boot, seed)
  ends <- vapply(c(1 - level, 1 + level) / 2, function(share) {
    restore_aliased(apply(estimates, 2, stats::quantile, share), mss_omitted(object))
  }, object$coefficients)
  dimnames <- list(names(object$coefficients), interval_labels(level))
  select_parameters(matrix(ends, ncol = 2, dimnames = dimnames), parm)
}

mss_wald_intervals <- function(fit, variance, level) {
  estimate <- fit$coefficients
  intervals <- wald_intervals(estimate, variance, level)
  away <- intervals - estimate
  of_errors <- coefficient_blocks(fit) == "errors"
  k <- of_errors & grepl("^(sigma|initial_scale)", names(estimate))
  intervals[k, ] <- estimate[k] * exp(away[k, , drop = FALSE] / estimate[k])
  k <- of_errors & grepl("^(rho|cor:)", names(estimate))
  intervals[k, ] <- tanh(atanh(estimate[k]) + away[k, , drop = FALSE] / (1 - estimate[k]^2))
  intervals
}

#' @rdname vcov.mss
#' @exportS3Method sandwich::estfun
estfun.mss <- function(x, ...) {
  scores <- t(solve(x$working$slopes, t(x$working$scores), tol = 0)) * unit_weights(x)
  dimnames(scores) <- list(unit_labels(x$model), names(x$coefficients)[!mss_omitted(x)])
  scores
}

#' @rdname vcov.mss
#' @exportS3Method sandwich::bread
bread.mss <- function(x, ...) {
  slopes <- x$working$slopes
  bread <- nrow(x$working$scores) * crossprod(slopes, x$working$inverse_information %*% slopes)
  structure(bread, dimnames = rep(list(names(x$coefficients)[!mss_omitted(x)]), 2))
}
