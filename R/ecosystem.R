#' Regressions in other packages
#'
#' Fits of [durreg()] and [mss()] work with the packages below, with no option to set, as well as
#' with [broom][regression-tidiers] and [sandwich, lmtest and car][regression-variance].
#'
#' | **Package** | **Gives** |
#' | --- | --- |
#' | modelsummary, parameters, performance | Tables of one or more fits |
#' | marginaleffects, ggeffects | Predictions, comparisons, slopes and their plots |
#' | emmeans, multcomp | Means and contrasts of the linear predictor |
#' | insight | The data, formula, variance and predictions that those packages use |
#'
#' `sigma()` gives the `sigma` of [mss()] or the scale of [durreg()], and `NA` where there is no
#' single one. performance's `icc()`, `r2_tjur()` and `performance_roc()` do not know these fits.
#'
#' @section Variances:
#' By default all use the variance that the fit reports. Their argument `vcov` takes:
#' * `~ region`, for clusters. In a panel a unit must lie within one.
#' * `"HC0"`, `"HC1"` or `"stata"`, and `"HC3"` or `"robust"`: see
#'   [vcovHC()][regression-variance]. These take the units to be independent.
#' * `"bootstrap"`, a matrix, or a function of the fit.
#'
#' `sandwich::vcovBS()` is `vcov(type = "bootstrap")`, so it resamples units, clusters or the
#' design. So does `car::Boot()`. If car is attached and the units are all the rows of the data,
#' with no weights or clusters, it refits as it does for `glm()`. Otherwise `f` may use only a
#' replicate's coefficients and predictions, and there are no BCa intervals.
#'
#' @section Tables:
#' A colon that is no interaction becomes brackets, as in `sd (time)`.
#' `exponentiate = TRUE` turns the regressors' coefficients into ratios. modelsummary leaves the
#' other coefficients as they are, so `log_shape` stays a logarithm. Before its version 2.5.0 it
#' exponentiates them all, and you are warned. Its `vcov = "classical"` is the fit's own variance,
#' even if that is clustered; give `vcov(fit, "hessian")` for the other.
#' `parameters::compare_parameters()` takes the results of `model_parameters()`, but not the fits.
#' `performance::compare_performance()` takes neither: use `AIC()` or modelsummary.
#'
#' @section Predictions:
#' marginaleffects passes `type`, and any `p`, `at`, `equation` or `given`, to `predict()`. Its
#' default is `"response"`, which is refused for a fit with a cured share or a spike, since it
#' leaves those out. Its averages ignore the fit's weights unless you give `wts = TRUE`. In a choice
#' model it changes a variable in all the alternatives at once; [marginal_effects()] changes one at
#' a time. In a dynamic model it averages over the initial rows too, and holds lagged outcomes
#' fixed.
#'
#' `ggeffects::ggpredict()` takes the type as `type.predict`, and for an ordered or multivariate
#' outcome the one to show as `outcome`. Its grid cannot hold a choice set or a history.
#'
#' emmeans works on the linear predictor of a model with one equation. With `type = "response"` a
#' model of log times gives times and their ratios, and a probit or logit gives probabilities. With
#' a random effect those are for a unit whose effect is zero, as for `lme4::glmer()`, whereas
#' [predict.mss()] averages over it. Other models stay on the latent scale, and the printout says
#' so.
#' @examplesIf requireNamespace("emmeans", quietly = TRUE)
#' fit <- durreg(breaks ~ wool + tension, warpbreaks, dist = "lognormal")
#' pairs(emmeans::emmeans(fit, "tension", type = "response"))
#' @examplesIf requireNamespace("parameters", quietly = TRUE)
#' parameters::model_parameters(durreg(weight ~ Time + Diet, ChickWeight), vcov = ~Chick)
#' @name regression-ecosystem
NULL

# The link of the linear predictor, by glm()'s name; NULL if a row has no single one.
index_link <- function(fit) UseMethod("index_link")

# nolint start: object_name_linter.
#' @export
index_link.durreg <- function(fit) {
  # A share, or a shape that differs between rows, is a second equation.
  varying <- fit$metric != "aft" && (!is.null(fit$parts$scale) || !is.null(fit$strata))
  if (!varying && !has_share(fit)) {
    if (fit$metric != "aft" || is_logged(fit)) "log" else "identity"
  }
}

#' @export
index_link.mss <- function(fit) {
  linear <- is.null(fit$wtp_space) && all(fit$random == "normal")
  if (linear && !is_system(fit) && !is_choice(fit) && is.null(fit$outcomes) &&
    is.null(fit$initial)) {
    binary <- fit$covariance %in% c("iid", "re") && fit$family %in% c("probit", "logit")
    if (binary) fit$family else "identity"
  }
}

# What the linear predictor means, where its link does not say.
index_note <- function(fit) UseMethod("index_note")

#' @export
index_note.durreg <- function(fit) {
  if (fit$metric != "aft") {
    paste0("Results are for the factor in the ", c(ph = "hazard", po = "odds")[[fit$metric]], ".")
  }
}

#' @export
index_note.mss <- function(fit) {
  if (index_link(fit) == "identity") {
    "Results are for the latent variable, not the observed outcome."
  } else if (has_effect(fit) || !is.null(fit$random)) {
    "Results are for a unit whose random effects are zero."
  }
}
# nolint end

has_share <- function(fit) {
  inherits(fit, "durreg") && (has_spike(fit) || !is.null(fit$parts$cure))
}

# The variance that easystats, modelsummary and marginaleffects ask for by `vcov`, over all the
# coefficients.
requested_variance <- function(fit, vcov = NULL, arguments = NULL) {
  if (is.null(vcov) || isTRUE(vcov)) {
    return(stats::vcov(fit))
  }
  if (inherits(vcov, "formula")) {
    return(requested_variance(fit, "CL", list(cluster = vcov)))
  }
  if (is.character(vcov) && length(vcov) == 1) {
    name <- sub("^vcov", "", vcov)
    name <- c(VARIANCE_ALIASES[names(VARIANCE_ALIASES) == name], name)[[1]]
    if (grepl("^HC.", name)) {
      arguments$type <- name
      name <- "HC"
    }
    require_package("sandwich", "for this variance")
    vcov <- switch(name,
      CL = clustered_variance,
      OPG = function(fit) stats::vcov(fit, "opg"),
      with_plain_errors(
        getExportedValue("sandwich", if (name %in% SANDWICH_NAMES) name else paste0("vcov", name)),
        "`vcov` is not known"
      )
    )
  }
  as_full_variance(if (is.function(vcov)) do.call(vcov, c(list(fit), arguments)) else vcov, fit)
}

VARIANCE_ALIASES <- c(robust = "HC3", stata = "HC1", bootstrap = "BS", "outer-product" = "OPG")
SANDWICH_NAMES <- c("NeweyWest", "kernHAC", "sandwich")

# sandwich would look for a formula's columns in each row, where our scores are those of units.
clustered_variance <- function(fit, cluster = NULL, ...) {
  names <- if (inherits(cluster, "formula")) column_names_in(cluster, "cluster")
  if (length(names) <= 1 && ...length() == 0) {
    return(stats::vcov(fit, "sandwich", cluster))
  }
  clusters <- lapply(first_given(names, list(cluster)), unit_clusters, fit = fit)
  sandwich::vcovCL(fit, if (!is.null(clusters[[1]])) list2DF(clusters), ...)
}

# A variance of all the coefficients, or of those estimated, in any order if it has names.
as_full_variance <- function(variance, fit) {
  variance <- if (inherits(variance, "Matrix")) as.matrix(variance) else variance
  names <- names(fit$coefficients)
  kept <- is_estimated(fit)
  plain <- function(names) gsub("`", "", names, fixed = TRUE)
  place <- if (!is.null(rownames(variance))) {
    match(plain(names), plain(rownames(variance)))
  } else if (NROW(variance) == length(names)) {
    seq_along(names)
  } else if (NROW(variance) == sum(kept)) {
    replace(cumsum(kept), !kept, NA)
  }
  if (!is.matrix(variance) || nrow(variance) != ncol(variance) || is.null(place) ||
    anyNA(place[kept & !on_boundary(fit)])) {
    stop_ldvfit("`vcov` must give a matrix with a row and a column for each coefficient.")
  }
  place[on_boundary(fit)] <- NA
  structure(variance[place, place, drop = FALSE], dimnames = list(names, names))
}

# The fit at other values of its estimated coefficients, for predictions.
with_coefficients <- function(fit, values) {
  fit$coefficients[is_estimated(fit)] <- values
  if (!is.null(fit$working$inside)) fit$working$inside <- NULL
  fit
}
