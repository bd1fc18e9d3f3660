#' Tidy tables of a regression
#'
#' Methods for the generics of the broom package.
#'
#' @param x A fit of [durreg()] or [mss()].
#' @param conf.int,conf.level Whether to add the intervals of [confint()][regression-variance], and
#'   their level.
#' @param conf.method `"wald"` or `"profile"`.
#' @param exponentiate Whether to report the exponential of each estimate and interval: time, hazard
#'   or odds ratios. `log_scale` and `log_shape` then become `scale` and `shape`. Standard errors
#'   stay as they are, as do the errors' other parameters and the means of a lognormal's log.
#' @param data The data of the fit; by default, the variables that it used.
#' @param newdata A data frame to predict for instead.
#' @param type.predict,type.residuals The `type` of `predict()` and of `residuals()`.
#' @param ... For `tidy()`, the arguments `type`, `cluster`, `boot` and `seed` of
#'   [vcov()][regression-variance], or in their place a [`vcov`][regression-ecosystem]. Others are
#'   ignored, since table packages pass their own. For `augment()`, arguments of `predict()`, with
#'   one `p` or `times`.
#' @return A tibble, or a data frame without that package. `tidy()` has a row for each coefficient,
#'   and for [mss()] gives its `component` and `sim.error` too. `glance()` has one row. `augment()`
#'   adds `.fitted`, for [durreg()] `.se.fit`, and unless given `newdata`, `.resid`. A prediction
#'   with several columns gets one for each, such as `.fitted.low`.
#' @examplesIf requireNamespace("broom", quietly = TRUE)
#' fit <- durreg(dist ~ speed, cars)
#' broom::tidy(fit, conf.int = TRUE, exponentiate = TRUE)
#' broom::augment(fit, type.predict = "median")
#' broom::glance(mss(crisis ~ debt + reserves, debt_panel, id = country, seed = 1))
#' @name regression-tidiers
#' @aliases durreg-tidiers tidy.mss tidy.durreg augment.mss augment.durreg
#' @exportS3Method generics::tidy
tidy.ldvfit_regression <- function(x, conf.int = FALSE, conf.level = 0.95, # nolint
                                   exponentiate = FALSE, ..., conf.method = "wald") {
  table <- coefficient_table(x, tidy_request(x, ...), check_level(conf.level))
  if (check_choice(conf.method, c("wald", "profile")) == "profile" && isTRUE(conf.int)) {
    table[, 5:6] <- profile_intervals(x, seq_len(nrow(table)), conf.level)
  }
  parameters <- fit_parameters(x)
  raised <- check_flag(exponentiate) & has_exponential(x)
  table[raised, c(1, 5, 6)] <- exp(table[raised, c(1, 5, 6)])
  logged <- raised & coefficient_kinds(x) == "logged"
  plain <- sub("^log_", "", rownames(table)[logged])
  taken <- plain %in% rownames(table)
  rownames(table)[logged] <- ifelse(taken, paste0("exp(log_", plain, ")"), plain)
  tidied <- tidy_table(table)[seq_len(if (check_flag(conf.int)) 7 else 5)]
  if (!is.null(x$sim_error)) {
    tidied <- cbind(tidied, sim.error = unname(x$sim_error), component = parameters$block)
  }
  as_tidy(tidied)
}

has_exponential <- function(fit) {
  coefficient_kinds(fit) %in% c(RATIO_KINDS, "logged")
}

# Table packages pass arguments of their own, which the dots absorb.
tidy_request <- function(fit, ..., type = NULL, cluster = NULL, boot = NULL, seed = NULL,
                         vcov = NULL, vcov_args = NULL) {
  cluster <- bare_name_as_text(cluster, substitute(cluster))
  if (is.null(vcov)) {
    return(variance_request(fit, type, cluster, boot, seed))
  }
  list(type = "given", own = FALSE, variance = requested_variance(fit, vcov, vcov_args))
}

# A wald_table() in broom's columns.
tidy_table <- function(table) {
  stats::setNames(
    data.frame(rownames(table), unname(table)),
    c("term", "estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high")
  )
}

# broom's users expect tibbles, and have the package; others need not.
as_tidy <- function(table) {
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table) else table
}

likelihood_figures <- function(fit) {
  loglik <- stats::logLik(fit)
  list(
    df = sum(is_estimated(fit)), logLik = fit$loglik, AIC = stats::AIC(loglik),
    BIC = stats::BIC(loglik)
  )
}

#' @rdname regression-tidiers
#' @exportS3Method generics::glance
glance.durreg <- function(x, ...) {
  as_tidy(data.frame(
    dist = x$dist, scale = x$scale, likelihood_figures(x), nobs = x$nobs, converged = x$converged,
    iterations = x$iterations
  ))
}

#' @rdname regression-tidiers
#' @exportS3Method generics::glance
glance.mss <- function(x, ...) {
  measures <- mss_fit_measures(x)
  as_tidy(data.frame(
    model = x$family, covariance = x$covariance, method = method_label(x), likelihood_figures(x),
    pseudo.r.squared = measures$pseudo_r_squared, percent.correct = measures$percent_correct,
    nobs = x$nobs, units = x$units, draws = x$draws, converged = x$converged,
    iterations = x$iterations, percent.commonest = measures$percent_commonest
  ))
}

# The columns that augment() adds for each row of the fit or of new data.
predicted_columns <- function(fit, newdata, type, ...) UseMethod("predicted_columns")

#' @rdname regression-tidiers
#' @exportS3Method generics::augment
augment.ldvfit_regression <- function(x, data = NULL, newdata = NULL, # nolint: object_name_linter.
                                      type.predict = "response", type.residuals = NULL, ...) {
  if (!is.null(data) && !is.null(newdata)) {
    stop_ldvfit("Give `data` or `newdata`, not both.")
  }
  omitted <- x$na.action
  x["na.action"] <- list(NULL)
  added <- predicted_columns(x, newdata, type.predict, ...)
  if (is.null(newdata)) {
    added$.resid <- do.call(stats::residuals, c(list(x), type.residuals))
  }
  added <- data.frame(added, check.names = FALSE, row.names = NULL)
  if (is.null(newdata)) {
    newdata <- first_given(data, fitted_variables(x))
    added <- added[match_fitted_rows(newdata, x$model, omitted), , drop = FALSE]
  }
  newdata[names(added)] <- added
  as_tidy(newdata)
}
