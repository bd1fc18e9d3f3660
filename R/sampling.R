# How a fit's rows were sampled. Under sampling weights its frame has three columns:
# * "(sampling_weights)", as given;
# * "(copies)", the frequency weights;
# * "(weights)", their product, scaled so that the units' weights add up to their copies.

#' Survey samples and clusters
#'
#' [npmle()], [durreg()] and [mss()] take three descriptions of how the rows were drawn. Standard
#' errors, intervals, [wtp()], [marginal_effects()], predictions and bootstraps all follow it.
#'
#' * `cluster` groups dependent rows. Variances are sandwiches, and bootstraps draw whole clusters.
#' * `sampling_weights` are in proportion to how many people each row stands for. Their scale does
#'   not matter, and `nobs()` counts the respondents. `weights`, in contrast, are frequencies: a
#'   weight of 3 is three respondents who gave the same answers. A table of counts may have both.
#' * A `survey::svydesign()` or `survey::svrepdesign()` in place of `data` adds strata, stages,
#'   finite populations, calibration and replicate weights. The survey package computes the
#'   variance, from each unit's influence or from refits under the replicate weights. Tests and
#'   intervals use the t distribution with the design's degrees of freedom. For a subpopulation, use
#'   `subset` or subset the design; never subset the data before making the design.
#'
#' Averages of predictions, effects and willingness to pay use the weights, and take the regressors
#' as given. In a panel or a choice model, a unit's rows must share their weight and their cluster.
#'
#' A weighted likelihood is not the probability of the sample, so under sampling weights or a design
#' likelihood-ratio tests, profiles, `AIC()`, `BIC()` and [npmle_test()] are refused. Use Wald
#' tests, such as `lmtest::waldtest()` and `car::Anova()`, which under a design give F tests;
#' `survey::regTermTest()` needs `df = df.residual(fit)`. The bootstrap of a design is Rao and Wu's,
#' or Preston's if it has a finite population. It cannot repeat a calibration: make replicate
#' weights with `survey::as.svrepdesign()` first, and calibrate those.
#'
#' Standard errors use the observed information, where `survey::svyglm()` uses the expected. For a
#' probit the two differ by a few per cent in a sample of hundreds, and less in larger ones.
#' @examplesIf requireNamespace("survey", quietly = TRUE)
#' data(api, package = "survey")
#' schools <- survey::svydesign(~dnum, weights = ~pw, fpc = ~fpc, data = apiclus1)
#' summary(mss(awards ~ ell + meals, schools))
#' wtp(npmle(enroll ~ 1, apiclus1, sampling_weights = pw, cluster = dnum))
#' @name survey-samples
NULL

read_sampling_weights <- function(frame) {
  sampling <- frame[["(sampling_weights)"]]
  if (is.null(sampling)) {
    return(frame)
  }
  unit <- frame_units(frame)
  refuse_rows(
    abs(sampling - sampling[match(unit, unit)]) > 1e-12 * sampling,
    "The sampling weights vary within a unit",
    labels = row.names(frame)
  )
  copies <- frame_weights(frame) * (sampling > 0)
  weights <- copies * (sampling / max(sampling, .Machine$double.xmin))
  first <- !duplicated(unit)
  scale <- if (any(weights > 0)) sum(copies[first]) / sum(weights[first]) else 1
  frame[c("(copies)", "(weights)")] <- list(copies, scale * weights)
  frame
}

has_sampling_weights <- function(fit) {
  !is.null(fit$model[["(copies)"]])
}

has_clusters <- function(fit) {
  !is.null(fit$model[["(cluster)"]])
}

# Whether the rows are anything but independent draws of equal chance.
is_complex_sample <- function(fit) {
  has_sampling_weights(fit) || has_clusters(fit)
}

# How many observations each row is.
frame_copies <- function(frame) {
  first_given(frame[["(copies)"]], frame_weights(frame))
}

unit_copies <- function(frame) {
  frame_copies(frame)[!duplicated(frame_units(frame))]
}

# What Java needs to know of the sampling, given each unit's cluster.
sampling_input <- function(fit, cluster = unit_clusters(fit)) {
  list(cluster = cluster, copies = if (has_sampling_weights(fit)) unit_copies(fit$model))
}

# How Java is to draw the units for a bootstrap.
bootstrap_input <- function(fit, count, seed, cluster = unit_clusters(fit)) {
  if (!is.null(fit$survey)) {
    return(
      list(resampling = "given", replicate_weights = design_bootstrap_weights(fit, count, seed))
    )
  }
  copies <- unit_copies(fit$model)
  refuse_rows(
    is.null(cluster) & copies != round(copies),
    "A bootstrap without clusters needs whole weights, as it resamples the observations",
    labels = unit_labels(fit$model), noun = if (is.null(fit$model[["(id)"]])) "row" else "unit"
  )
  c(list(resampling = "bootstrap"), sampling_input(fit, cluster))
}

# Those of the t distribution for tests and intervals, which without a design is the normal.
degrees_of_freedom <- function(fit) {
  first_given(fit$survey$degrees, Inf)
}

# Percentiles of replicates know nothing of degrees of freedom, so they are taken as far out as the
# t distribution would reach (Hesterberg's expanded interval).
percentile_level <- function(fit, level) {
  if (is.null(fit$survey)) {
    return(level)
  }
  min(2 * stats::pnorm(stats::qt((1 + level) / 2, fit$survey$degrees)) - 1, 1 - 1e-9)
}

refuse_pseudo_likelihood <- function(fit, what) {
  if (has_sampling_weights(fit)) {
    stop_ldvfit(
      what, " needs a true likelihood, and one with sampling weights is not. Use Wald tests and ",
      "intervals, which follow the design: see help(\"survey-samples\")."
    )
  }
}

# Without degrees of freedom, no package can make a test or an AIC of a weighted likelihood.
as_loglik <- function(fit, value, df) {
  df <- if (has_sampling_weights(fit)) NA_integer_ else df
  structure(value, df = df, nobs = stats::nobs(fit), class = "logLik")
}

loglik_label <- function(fit) {
  if (has_sampling_weights(fit)) "Weighted log-likelihood" else "Log-likelihood"
}

weights_note <- function(fit) {
  frame <- fit$model
  if (is.null(frame[["(weights)"]])) {
    return(NULL)
  }
  rows <- counted(nrow(frame), "row stands", "rows stand")
  if (!has_sampling_weights(fit)) {
    return(paste0(
      "Frequency weights: ", rows, " for ", counted(sum(frame_weights(frame)), "observation"), "."
    ))
  }
  first <- !duplicated(frame_units(frame))
  population <- sum(unit_copies(frame) * frame[["(sampling_weights)"]][first])
  paste0(
    if (is.null(fit$survey)) "Sampling weights: " else "Survey design: ", rows, " for ",
    counted(signif(population, 7), if (all(first)) "observation" else "unit"), " in the population."
  )
}

# With fewer clusters than this, a nominal 95% interval often covers less than 92%.
FEW_CLUSTERS <- 30

# How a variance allows for the sampling, as the end of a sentence.
sampling_clause <- function(fit, cluster = unit_clusters(fit)) {
  if (!is.null(fit$survey)) {
    return(paste0(
      ", for the survey design, with ",
      counted(fit$survey$degrees, "degree of freedom", "degrees of freedom")
    ))
  }
  clusters <- if (!is.null(cluster)) max(cluster) + 1
  paste0(
    if (has_sampling_weights(fit)) ", for the sampling weights",
    if (!is.null(clusters)) paste(", with", counted(clusters, "cluster")),
    if (isTRUE(clusters < FEW_CLUSTERS)) ". With so few, intervals are too narrow"
  )
}
