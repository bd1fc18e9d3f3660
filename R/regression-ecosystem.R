#' Regressions in other packages
#'
#' Fits of [durreg()] and [mss()] work with emmeans, multcomp, insight, parameters, performance and
#' the `ggemmeans()` of ggeffects, as well as with [sandwich, lmtest and car][regression-variance].
#'
#' emmeans works on the linear predictor of a model with one equation. With `type = "response"` a
#' probit with independent errors gives probabilities, and a model of log times gives times and
#' their ratios. For other outcomes, use [predict.mss()] or [marginal_effects()].
#'
#' `sandwich::vcovBS()` is `vcov(type = "bootstrap")`, so it resamples units, clusters or the
#' design. `car::Boot()` resamples the rows of the data, so it refuses a fit that has units, weights
#' or clusters, or that left rows out.
#' @examplesIf requireNamespace("emmeans", quietly = TRUE)
#' fit <- durreg(breaks ~ wool + tension, warpbreaks, dist = "lognormal")
#' pairs(emmeans::emmeans(fit, "tension", type = "response"))
#' @name regression-ecosystem
NULL

# nolint start: object_name_linter, object_length_linter.

# The link of the linear predictor, by glm()'s name; NULL if a row has no single one.
index_link <- function(fit) UseMethod("index_link")

#' @export
index_link.durreg <- function(fit) {
  # A share, or a shape that differs between rows, is a second equation.
  varying <- fit$metric != "aft" && (!is.null(fit$parts$scale) || !is.null(fit$strata))
  if (!varying && !has_spike(fit) && is.null(fit$parts$cure)) {
    if (fit$metric == "ph" || is_logged(fit)) "log" else "identity"
  }
}

#' @export
index_link.mss <- function(fit) {
  linear <- is.null(fit$wtp_space) && all(fit$random == "normal")
  if (linear && !is_choice(fit) && is.null(fit$outcomes) && is.null(fit$initial)) {
    plain <- fit$covariance == "iid" && is.null(fit$random)
    if (plain && fit$family %in% c("probit", "logit")) fit$family else "identity"
  }
}

#' @exportS3Method emmeans::recover_data
recover_data.ldvfit_regression <- function(object, data = NULL, ...) {
  terms <- stats::delete.response(stats::terms(object))
  if (is.null(index_link(object)) || length(lag_calls(terms)) > 0) {
    stop_ldvfit("emmeans needs a single linear predictor, without lags. Use marginal_effects().")
  }
  if (is.null(data)) {
    variables <- effect_rows(object)$data
    data <- list2DF(
      as.list(variables)[intersect(all.vars(terms), names(variables))], nrow(object$model)
    )
    data[["(weights)"]] <- object$model[["(weights)"]]
  }
  # emmeans takes any call on the left of the formula, such as Surv(), for a transformation.
  response <- stats::terms(object)[[2]]
  transformed <- called_name(response) %in% c("log", "log2", "log10", "sqrt")
  call <- call("fit", call("~", if (transformed) response else quote(response), 1))
  emmeans::recover_data(call, terms, NULL, data = data, ...)
}

#' @exportS3Method emmeans::emm_basis
emm_basis.ldvfit_regression <- function(object, trms, xlev, grid, vcov. = stats::vcov, ...) {
  x <- stats::model.matrix(
    trms, stats::model.frame(trms, grid, na.action = stats::na.pass, xlev = xlev),
    contrasts.arg = object$contrasts
  )
  # An ordered model has thresholds in place of its constant.
  x <- x[, colnames(x) %in% names(object$coefficients), drop = FALSE]
  beta <- object$coefficients[colnames(x)]
  known <- names(beta)[!is.na(beta)]
  variance <- if (is.function(vcov.)) vcov.(object) else vcov.
  link <- index_link(object)
  list(
    X = x, bhat = beta, V = variance[known, known, drop = FALSE],
    nbasis = if (anyNA(beta)) {
      estimability::nonest.basis(stats::model.matrix(object)[, colnames(x), drop = FALSE])
    } else {
      matrix(NA)
    },
    dffun = function(k, dfargs) dfargs$degrees, dfargs = list(degrees = degrees_of_freedom(object)),
    misc = if (link == "identity") list() else list(tran = link, inv.lbl = "response")
  )
}

# mcp() makes a column for each regressor, whereas a matrix of the user's has one for each
# coefficient. multcomp asks for the coefficients without saying which, so we look.
#' @exportS3Method multcomp::modelparm
modelparm.ldvfit_regression <- function(model, coef. = stats::coef, vcov. = stats::vcov, df = NULL,
                                        ...) {
  beta <- if (is.function(coef.)) coef.(model) else coef.
  variance <- if (is.function(vcov.)) vcov.(model) else vcov.
  regressors <- colnames(stats::model.matrix(model))
  width <- ncol(dynGet("linfct", NULL))
  if (identical(width, length(regressors)) && all(regressors %in% names(beta))) {
    beta <- beta[regressors]
  }
  known <- names(beta)[!is.na(beta)]
  structure(class = "modelparm", list(
    coef = beta[known], vcov = variance[known, known, drop = FALSE],
    df = first_given(df, first_given(model$survey$degrees, 0)), estimable = !is.na(beta)
  ))
}

#' @exportS3Method sandwich::vcovBS
vcovBS.ldvfit_regression <- function(x, cluster = NULL, R = 250, ...) {
  check_no_dots(...)
  stats::vcov(x, type = "bootstrap", cluster = cluster, boot = R, complete = FALSE)
}

#' @exportS3Method car::Boot
Boot.ldvfit_regression <- function(object, ...) {
  special <- intersect(c("(id)", "(weights)", "(cluster)"), names(object$model))
  if (length(special) > 0 || length(object$na.action) > 0 || !is.null(object$call$subset)) {
    stop_ldvfit(
      "car::Boot() draws the data's rows one by one, which is wrong with units, weights, clusters ",
      "or rows that were left out. Use confint(fit, boot = 1000)."
    )
  }
  NextMethod()
}

#' @exportS3Method insight::model_info
model_info.ldvfit_regression <- function(x, ...) {
  link <- first_given(index_link(x), "identity")
  # insight has no constructor for this list, so that of a glm with the same link is adapted.
  binary <- link %in% c("probit", "logit")
  family <- if (binary) stats::binomial(link) else stats::gaussian()
  template <- stats::glm(y ~ 1, family, list(y = c(0, 1)))
  utils::modifyList(insight::model_info(template, verbose = FALSE), list(
    is_linear = FALSE, is_censored = !binary, is_survival = inherits(x, "durreg"),
    link_function = link, n_obs = x$nobs
  ))
}

#' @exportS3Method insight::link_function
link_function.ldvfit_regression <- function(x, ...) {
  stats::make.link(first_given(index_link(x), "identity"))$linkfun
}

#' @exportS3Method insight::link_inverse
link_inverse.ldvfit_regression <- function(x, ...) {
  stats::make.link(first_given(index_link(x), "identity"))$linkinv
}

#' @exportS3Method insight::get_df
get_df.ldvfit_regression <- function(x, type = "residual", ...) {
  if (type == "model") sum(is_estimated(x)) else degrees_of_freedom(x)
}

#' @exportS3Method insight::get_statistic
get_statistic.ldvfit_regression <- function(x, ...) {
  table <- coefficient_table(x)
  structure(
    data.frame(Parameter = rownames(table), Statistic = unname(table[, 3])),
    statistic = if (is.null(x$survey)) "z-statistic" else "t-statistic"
  )
}

#' @exportS3Method parameters::model_parameters
model_parameters.ldvfit_regression <- function(model, ci = 0.95, exponentiate = FALSE, ...) {
  if (any(c("vcov", "bootstrap", "standardize") %in% names(Filter(Negate(isFALSE), list(...))))) {
    stop_ldvfit("Choose the variance with `type`, `cluster` or `boot`, as in vcov().")
  }
  table <- tidy.ldvfit_regression(model, TRUE, ci, exponentiate, ...)
  result <- data.frame(
    Parameter = table$term, Coefficient = table$estimate, SE = table$std.error, CI = ci,
    CI_low = table$conf.low, CI_high = table$conf.high, z = table$statistic,
    df_error = degrees_of_freedom(model), p = table$p.value
  )
  names(result)[7] <- if (is.null(model$survey)) "z" else "t"
  structure(result, class = c("parameters_model", "see_parameters_model", "data.frame"), ci = ci)
}

#' @exportS3Method performance::model_performance
model_performance.ldvfit_regression <- function(model, ...) {
  figures <- likelihood_figures(model)
  structure(
    data.frame(AIC = figures$AIC, BIC = figures$BIC, logLik = figures$logLik),
    class = c("performance_model", "data.frame")
  )
}
# nolint end
