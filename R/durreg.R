#' Parametric duration and willingness-to-pay regression
#'
#' Fits a parametric model by maximum likelihood to times, or amounts, that may be exact or left-,
#' right- or interval-censored, in any mix, with or without delayed entry.
#'
#' @section Model:
#' With `metric = "aft"`, \eqn{\log T = x'\beta + \sigma \epsilon}, or \eqn{T} itself for the normal
#' and logistic distributions. The signs are those of [survival::survreg()]: a positive coefficient
#' lengthens the time. The last coefficient, `log_scale`, is \eqn{\log\sigma}. The exponential
#' model fixes \eqn{\sigma} at 1.
#'
#' With `metric = "ph"`, the hazard is \eqn{\exp(x'\beta)} for the exponential model and
#' \eqn{\exp(x'\beta) \alpha t^{\alpha - 1}} for the Weibull: a positive coefficient shortens the
#' time. The last coefficient of the Weibull, `log_shape`, is \eqn{\log\alpha = -\log\sigma}. In
#' either metric an `offset()` adds to \eqn{x'\beta}.
#'
#' @section What was observed:
#' | **Scheme** | **Written as** |
#' | --- | --- |
#' | Exact times | `time` or `Surv(time)` |
#' | Right censoring, at one time or many | `Surv(time, event)` |
#' | Only whether the spell ended by `c` | `cbind(ifelse(ended, 0, c), ifelse(ended, c, Inf))` |
#' | Any intervals | `cbind(lower, upper)` or `Surv(lower, upper, type = "interval2")` |
#' | Stock sampling | any of these, with `entry` |
#' | Regressors that change | `Surv(start, stop, event)`, a row for each period |
#' | Survey answers | [wtp_single()], [wtp_double()] or [wtp_oohb()] |
#'
#' A row with an entry time is conditioned on survival to it, so a lower end before the entry is
#' read as the entry. When regressors change, each period has the hazard that its regressors give
#' at the time since the origin.
#'
#' Under the four positive distributions, an interval from 0 is left-censored and an entry at 0 is
#' no delay; an exact zero and a negative time are refused. Under the normal and logistic, 0 is a
#' value like any other, except in a survey response: there a no to the lowest bid means "below the
#' bid", negative amounts included.
#'
#' @section Fits that fail:
#' A collinear regressor gets the coefficient `NA`. If the likelihood has no finite maximum, as when
#' a factor level has no events, or if the optimiser stops early, the fit has `converged = FALSE`
#' and a warning names the cause.
#'
#' @param formula The response, as in the table below, and the regressors.
#' @param data,subset,na.action As in [lm()]. `data` may be a [survey design][survey-samples].
#' @param weights A column of frequency weights: a weight of 3 is three copies of the row.
#' @param entry A column of the times, since the origin, at which observation began.
#' @param dist `"exponential"`, `"weibull"`, `"lognormal"`, `"loglogistic"`, `"normal"` or
#'   `"logistic"`.
#' @param metric `"aft"` (accelerated failure time) or, for the exponential and Weibull, `"ph"`
#'   (proportional hazards).
#' @param optimizer The search direction: `"newton"`, `"steepest"`, `"initial-hessian"`, `"bhhh"`,
#'   `"dfp"` or `"bfgs"`. See [durreg_control()].
#' @param line_search The step length: `"backtrack"`, `"none"`, `"grid"`, `"golden"`, `"newton"` or
#'   `"quadratic"`.
#' @param start Starting values in the order of `coef()`, or with its names. The last, for the scale
#'   or shape, may be left out and is then 0. By default the fit starts from least squares.
#' @param control A list from [durreg_control()].
#' @param cluster A column that groups dependent rows, such as the spells of one person.
#' @param vcov The variance that the fit reports: from the `"hessian"`, the outer product of the
#'   scores (`"opg"`), or the `"sandwich"` of the two. The default is `"sandwich"` with `cluster`
#'   or sampling weights, and `"hessian"` without.
#' @param sampling_weights A column of a survey's weights: see [survey-samples].
#' @param scale A value at which to fix \eqn{\sigma}. By default it is estimated.
#' @return A list of class `durreg`, with the `coefficients`, their variance `vcov`, the `scale`
#'   \eqn{\sigma}, `loglik`, `converged`, `iterations`, `evaluations`, the `model` frame, and the
#'   optimiser's `trace`, which [durreg_control()] describes.
#' @seealso [durreg-methods], [predict.durreg()], [residuals.durreg()], [plot.durreg()],
#'   [wtp.durreg()], [regression-tidiers], and `vignette("unemployment", "ldvfit")`.
#' @references Lancaster, T. (1979). Econometric methods for the duration of unemployment.
#'   *Econometrica*, 47.
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' library(survival)
#' fit <- durreg(Surv(time, status) ~ age + sex, lung)
#' summary(fit)
#'
#' # The same model as hazard ratios, with errors clustered by hospital
#' hazards <- update(fit, metric = "ph", cluster = inst)
#' exp(confint(hazards, c("age", "sex")))
#'
#' # Delayed entry: age is the clock, and patients are seen from diagnosis on
#' durreg(Surv(age + time / 365.25, status) ~ sex, lung, entry = age)
#' @export
durreg <- function(formula, data, subset, weights, na.action, entry, dist = "weibull",
                   metric = "aft", optimizer = "newton", line_search = "backtrack", start = NULL,
                   control = durreg_control(), cluster, vcov = NULL, scale = NULL,
                   sampling_weights) {
  request <- read_call(match.call(), parent.frame())
  fit <- durreg_specification(dist, metric, scale)
  fit$optimizer <- check_choice(optimizer, DURREG_OPTIMIZERS)
  fit$line_search <- check_choice(line_search, DURREG_LINE_SEARCHES)
  fit$control <- check_control(control, durreg_control)
  read <- read_durreg_data(request, formula, fit$control)
  frame <- read$frame
  check_design_size(count_columns(attr(frame, "terms"), frame), nrow(frame))
  fit$vcov_type <- durreg_vcov_type(vcov, list(model = frame))
  spells <- durreg_spells(frame, fit)
  check_durreg_spells(spells, frame, fit)
  design <- design_matrix(frame, weights = spells$weights * spells$informative)
  warn_bid_as_regressor(attr(frame, "terms"))
  fit <- structure(class = class(fit), c(fit, design[c("aliased", "xlevels", "contrasts")], list(
    call = read$call, terms = attr(frame, "terms"), model = frame,
    na.action = attr(frame, "na.action"), nobs = sum(frame_copies(frame)), boundary = character(),
    format_version = FORMAT_VERSION
  )))
  fit$survey <- read$survey
  fit$variables <- read$variables
  fit$parameters <- fit_parameters(fit)
  check_durreg_parameters(fit)
  result <- run_durreg(
    fit, durreg_input(fit, spells, design), durreg_start(start, fit), fit$vcov_type,
    sampling_input(fit)
  )
  estimates <- durreg_estimates(result, fit)
  fit[names(estimates)] <- estimates
  if (!fit$converged) {
    warn_ldvfit(fit$message)
  }
  with_design_variance(fit)
}

DURREG_TITLES <- c(
  exponential = "Exponential", weibull = "Weibull", lognormal = "Lognormal",
  loglogistic = "Log-logistic", normal = "Normal", logistic = "Logistic"
)
DURREG_OPTIMIZERS <- c("newton", "steepest", "initial-hessian", "bhhh", "dfp", "bfgs")
DURREG_LINE_SEARCHES <- c("backtrack", "none", "grid", "golden", "newton", "quadratic")

#' Settings of the optimisers of durreg()
#'
#' Every optimiser of [durreg()] minimises minus the log-likelihood by steps
#' \eqn{-\lambda A g}, where \eqn{g} is the gradient. They work on orthonormal regressors and
#' standardised times, so the units of the data do not matter.
#'
#' | **`optimizer`** | **The matrix \eqn{A}** |
#' | --- | --- |
#' | `"newton"` | The inverse Hessian, made positive definite where it is not |
#' | `"steepest"` | The identity |
#' | `"initial-hessian"` | The inverse Hessian at the start |
#' | `"bhhh"` | The inverse of the summed outer product of the scores |
#' | `"dfp"`, `"bfgs"` | An estimate of the inverse Hessian, updated from the gradients |
#'
#' | **`line_search`** | **The step \eqn{\lambda}** |
#' | --- | --- |
#' | `"backtrack"` | Shortened until the decrease is sufficient |
#' | `"none"` | Always 1, which can diverge |
#' | `"grid"` | The best of ten equally spaced steps |
#' | `"golden"` | Golden section, after bracketing the minimum |
#' | `"newton"` | Newton's method along the line |
#' | `"quadratic"` | Repeated parabolas through three steps |
#'
#' `fit$trace` has a row for the start and for each iteration: the `objective` (minus the
#' log-likelihood), the `gradient_norm`, the `scaled_gradient`, the `step` \eqn{\lambda} and the
#' running count of `evaluations`. `plot(fit, "trace")` draws it.
#'
#' @param tol The bound on the scaled gradient \eqn{g' H^{-1} g}, which is the squared distance to
#'   the maximum in standard errors. Every optimiser must meet it with the true Hessian \eqn{H}.
#' @param maxit The most iterations. A fit that reaches it is returned, marked as not converged.
#' @param normalize Whether a direction \eqn{s} becomes \eqn{s / (1 + \|s\|)}, which keeps a whole
#'   step shorter than 1.
#' @inheritParams npmle_control
#' @return A list of the settings.
#' @examples
#' fit <- durreg(dist ~ speed, cars,
#'   optimizer = "dfp", line_search = "golden", control = durreg_control(normalize = TRUE)
#' )
#' fit$trace
#' @export
durreg_control <- function(tol = 1e-16, maxit = 1000, normalize = FALSE, merge_rounding = TRUE) {
  list(
    tol = check_positive(tol), maxit = check_count(maxit, least = 0, most = 1e6),
    normalize = check_flag(normalize), merge_rounding = check_flag(merge_rounding)
  )
}

durreg_specification <- function(dist, metric, scale) {
  family <- call_java("DurationFamily", list(dist = check_choice(dist, names(DURREG_TITLES))))
  if (!is.null(scale) && !is.na(family$fixed_scale)) {
    stop_ldvfit(
      "The ", dist, " model fixes `scale` at ", family$fixed_scale,
      ". Use dist = \"weibull\" for another."
    )
  }
  scale <- if (is.null(scale)) family$fixed_scale else check_positive(scale)
  structure(class = c("durreg", "ldvfit_regression"), list(
    dist = dist, metric = check_choice(metric, c("aft", "ph")),
    fixed_scale = if (!is.na(scale)) scale, logged = family$logged
  ))
}

durreg_vcov_type <- function(vcov, fit) {
  type <- first_given(vcov, if (is_complex_sample(fit)) "sandwich" else "hessian")
  check_choice(type, c("hessian", "opg", "sandwich"), "vcov")
  if (is_complex_sample(fit) && type != "sandwich") {
    stop_ldvfit(
      if (has_clusters(fit)) "`cluster` needs" else "Sampling weights need", " vcov = \"sandwich\"."
    )
  }
  type
}

durreg_estimates <- function(result, fit) {
  columns <- c("objective", "gradient_norm", "scaled_gradient", "step", "evaluations")
  trace <- stats::setNames(result[paste0("trace_", columns)], columns)
  faulty <- fit$parameters$name[is_estimated(fit)][result$faulty + 1]
  list(
    coefficients = over_coefficients(result$coefficients, fit),
    vcov = over_coefficients(result$variance, fit), scale = result$scale,
    loglik = result$loglik, converged = result$converged, iterations = result$iterations,
    evaluations = result$evaluations,
    trace = list2DF(c(list(iteration = seq_along(trace$step) - 1L), trace)),
    message = durreg_message(result, fit, faulty)
  )
}

durreg_message <- function(result, fit, faulty) {
  steps <- counted(result$iterations, "iteration")
  if (result$converged) {
    return(paste0("Converged in ", steps, "."))
  }
  names <- enumerate(backticked(faulty))
  cause <- switch(if (result$fault == "none") result$reason else result$fault,
    separation = paste0(
      "the likelihood has no finite maximum (separation). It rises for ever with the size of ",
      names, ", as when a group has no events. Such an estimate and its error mean nothing."
    ),
    "zero-scale" = paste0(
      "the likelihood has no finite maximum (separation). The regressors fit every response ",
      "perfectly, so the scale goes to zero."
    ),
    flat = paste0(
      "the likelihood is flat in ", names, ", so it has no finite maximum or the data do not ",
      "identify one."
    ),
    "endless-scale" = paste0(
      "the likelihood has no finite maximum. The scale grows for ever, because the share of ",
      if (durreg_is_survey(fit)) "yes answers" else "unfinished spells", " does not fall with ",
      if (durreg_is_survey(fit)) "the bid." else "time."
    ),
    "iteration-cap" = paste0(
      "it reached the iteration cap, maxit = ", fit$control$maxit,
      ". Raise it in durreg_control(), or try another `optimizer` or `start`."
    ),
    "left-domain" = "a whole step led to a likelihood of zero. Use a `line_search`.",
    saddle = "it stopped at a saddle point. Try another `start`.",
    paste0("no step improved the likelihood after ", steps, ". Try another `start` or `optimizer`.")
  )
  drifting <- result$reason %in% c("iteration-cap", "stalled") && result$fault == "none"
  paste0(
    "The fit did not converge: ", cause,
    if (drifting && !is.null(fit$model[["(entry)"]]) && is.null(fit$fixed_scale)) {
      " With delayed entry, a distribution whose tail is too light may have no finite maximum."
    }
  )
}
