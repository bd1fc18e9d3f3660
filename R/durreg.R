#' Duration and willingness-to-pay regression
#'
#' Fits a regression by maximum likelihood to times, or amounts, that may be exact or left-,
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
#' With `metric = "po"`, \eqn{\exp(x'\beta)} multiplies the odds of failure by each time, so a
#' positive coefficient again shortens the time.
#'
#' | **`dist`** | **`metric`** | **Further coefficients** |
#' | --- | --- | --- |
#' | `"exponential"` | `"aft"`, `"ph"` | |
#' | `"weibull"` | `"aft"`, `"ph"` | `log_scale`, or `log_shape` |
#' | `"loglogistic"` | `"aft"`, `"po"` | `log_scale`, or `log_shape` |
#' | `"lognormal"`, `"normal"`, `"logistic"` | `"aft"` | `log_scale` |
#' | `"gamma"` | `"aft"` | `log_scale`. The usual shape is \eqn{1 / \sigma^2} |
#' | `"gengamma"` | `"aft"` | `log_scale`, and `Q`: 0 for the lognormal, 1 for the Weibull |
#' | `"gompertz"` | `"ph"` | `shape`, the slope of the log hazard in time |
#' | `"spline"` | `"ph"`, `"po"` | `spline1`, ...: its rise from the first knot to each later one |
#' | `"nonparametric"` | `"ph"`, `"po"` | None, and no intercept. See `fit$baseline` |
#'
#' The spline is Royston and Parmar's, in the log of the time, and is kept from letting survival
#' rise. A nonparametric baseline has [npmle()]'s classes, and standard errors from the profile
#' likelihood. Its AIC counts only the coefficients, so it compares only fits with the same strata.
#'
#' A `strata(g)` term gives each stratum its own scale, or its own nonparametric baseline. The
#' exponential, Gompertz and spline models have no scale. A `cluster(id)` term is the argument
#' `cluster`.
#'
#' @section Mixtures:
#' `cure` and `spike` give a share, by a logit, whose time is infinite or is zero. The other
#' coefficients describe the rest. Under the normal and logistic distributions, a survey response
#' with a `positive` answer and no `spike` gives Kriström's model, in which a zero is a latent value
#' at or below zero.
#'
#' Under a spike, `cbind(0, 0)` is zero, `cbind(0, 5)` is above zero, and `cbind(NA, 5)` is either.
#' Predictions, [wtp()][wtp.durreg] and effects are for the whole population; coefficients and their
#' ratios are not.
#'
#' A `frailty` multiplies the hazard. With `id`, it is shared, and a group is conditioned on the
#' survival of all its spells to their entries. But if no two rows of any `id` overlap in time, they
#' are the periods of one history, and only the first entry is conditioned on.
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
#' Under the positive distributions, an interval from 0 is left-censored and an entry at 0 is no
#' delay; a negative time is refused, as is an exact zero without `spike`. Under the normal and
#' logistic, 0 is a value like any other, except in a survey response: there a no to the lowest bid
#' means "below the bid", negative amounts included.
#'
#' @section Fits that fail:
#' A collinear regressor gets the coefficient `NA`. If the optimiser stops early, or the likelihood
#' has no finite maximum, the fit has `converged = FALSE` and a warning names the cause:
#'
#' * Separation, as when a factor level has no events. The estimates that the warning does not name
#'   stand.
#' * A scale of zero, as when one line meets every interval.
#' * An endless scale, as when the share of yes rises with the bid.
#' * A flat likelihood, or a frailty's variance or a `Q` that runs to infinity.
#'
#' With one inspection time or bid for everyone, the scale is not identified and the fit is refused.
#' Use the exponential distribution, or fix `scale`. Entry times that vary do identify it.
#'
#' A frailty's variance of zero, or a share of 0 or 1, is a maximum on the boundary. The fit is
#' converged, and a warning and `fit$boundary` name those coefficients. They have no standard
#' errors, and the others' are conditional on them. The large log odds of such a share stand for
#' infinite ones. A spline whose hazard touches zero gets a warning too, and cannot be profiled.
#' `vcov = "opg"` is refused on a boundary.
#'
#' @param formula The response, as in the table below, and the regressors.
#' @param data,subset,na.action As in [lm()]. `data` may be a [survey design][survey-samples].
#' @param weights A column of frequency weights: a weight of 3 is three copies of the row or, under
#'   a shared frailty, of its group.
#' @param entry A column of the times, since the origin, at which observation began.
#' @param dist A distribution in the table below. `"gaussian"` is `"normal"`.
#' @param metric `"aft"` (accelerated failure time), `"ph"` (proportional hazards) or `"po"`
#'   (proportional odds). The default is the distribution's first in the table below.
#' @param optimizer The search direction: `"newton"`, `"steepest"`, `"initial-hessian"`, `"bhhh"`,
#'   `"dfp"` or `"bfgs"`. See [durreg_control()].
#' @param line_search The step length: `"backtrack"`, `"none"`, `"grid"`, `"golden"`, `"newton"` or
#'   `"quadratic"`.
#' @param start Starting values in the order of `coef()`, or with its names. A single scale or
#'   shape that is the only further coefficient of a location-scale model may be left out, and is
#'   then 0. By default the fit starts from least squares, or from a simpler model's fit.
#' @param control A list from [durreg_control()].
#' @param cluster A column that groups dependent rows, such as the spells of one person.
#' @param vcov The variance that the fit reports: from the `"hessian"`, the outer product of the
#'   scores (`"opg"`), or the `"sandwich"` of the two. The default is `"sandwich"` with `cluster`
#'   or sampling weights, and `"hessian"` without.
#' @param sampling_weights A column of a survey's weights: see [survey-samples].
#' @param scale A value at which to fix \eqn{\sigma}. By default it is estimated. A formula such as
#'   `~ sex` makes `log_scale`, or `log_shape`, linear in regressors.
#' @param knots For the spline, the number of inner knots, 2 by default and at most 10, or their
#'   times. A single whole number is a count unless it is written as `I(5)`.
#' @param cure,spike Formulas, such as `~ 1` or `~ group`, for the log odds of a share that never
#'   ends, and of one at zero.
#' @param frailty `"gamma"`, with mean 1, or `"lognormal"`, with median 1. `frailty_variance` is the
#'   variance of the first, and of the log of the second.
#' @param id A column that groups the rows that share a frailty.
#' @return A list of class `durreg`, with the `coefficients`, their variance `vcov`, the `scale`
#'   \eqn{\sigma}, `loglik`, `converged`, `iterations`, `evaluations`, the `model` frame, and the
#'   optimiser's `trace`, which [durreg_control()] describes. A spline has its `knots`. A
#'   nonparametric `baseline` has a row for each class with mass: its `level` is the log of the
#'   cumulative hazard, or of the odds, after that class when the linear predictor is zero.
#'   `violation` is its distance from the Kuhn-Tucker conditions, as a share of the total weight.
#' @seealso [durreg-methods], [predict.durreg()], [residuals.durreg()], [plot.durreg()],
#'   [wtp.durreg()], [regression-tidiers], [regression-ecosystem], [reading-data],
#'   [ldvfit-limits] and `vignette("unemployment", "ldvfit")`.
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
#'
#' # Freer baselines, and a frailty that each patient's two spells share
#' AIC(fit, update(fit, dist = "gengamma"), update(fit, dist = "spline"))
#' durreg(Surv(time, status) ~ age + strata(sex), lung, dist = "nonparametric")
#' durreg(Surv(time, status) ~ sex, kidney, metric = "ph", frailty = "gamma", id = id)
#' @export
durreg <- function(formula, data, subset, weights, na.action, entry, dist = "weibull",
                   metric = NULL, optimizer = "newton", line_search = "backtrack", start = NULL,
                   control = durreg_control(), cluster, vcov = NULL, scale = NULL,
                   sampling_weights, knots = NULL, cure = NULL, spike = NULL, frailty = NULL, id) {
  request <- read_call(match.call(), parent.frame())
  special <- read_special_terms(read_formula(formula, request$env))
  scale <- read_formula(scale, request$env)
  cure <- read_formula(cure, request$env)
  spike <- read_formula(spike, request$env)
  formulas <- durreg_formulas(scale, cure, spike, special$strata, dist)
  fit <- durreg_specification(dist, metric, scale, knots, frailty, formulas)
  fit$optimizer <- check_choice(optimizer, DURREG_OPTIMIZERS)
  fit$line_search <- check_choice(line_search, DURREG_LINE_SEARCHES)
  fit$control <- check_control(control, durreg_control)
  read <- read_durreg_data(request, special, formulas, fit$control)
  frame <- read$frame
  check_design_size(count_columns(attr(frame, "terms"), frame), nrow(frame))
  fit$vcov_type <- durreg_vcov_type(vcov, list(model = frame))
  fit$strata <- if (!is.null(special$strata)) deparse1(special$strata)
  fit$parts <- if (length(formulas) > 0) read_parts(formulas, frame, frame_weights(frame))
  fit <- specify_from_data(fit, frame)
  spells <- durreg_spells(frame, fit)
  check_durreg_spells(spells, frame, fit)
  design <- read_durreg_design(fit, frame, spells)
  warn_bid_as_regressor(attr(frame, "terms"))
  fit <- structure(class = class(fit), c(fit, design[c("aliased", "xlevels", "contrasts")], list(
    call = read$call, terms = attr(frame, "terms"), model = frame,
    na.action = attr(frame, "na.action"), nobs = sum(frame_copies(frame)), boundary = character(),
    format_version = FORMAT_VERSION
  )))
  fit$survey <- read$survey
  fit$variables <- read$variables
  fit$given_formula <- read$given_formula
  fit$part_variables <- read$part_variables
  fit$part_labels <- unlist(part_columns(fit), use.names = FALSE)
  fit$parameters <- fit_parameters(fit)
  check_durreg_parameters(fit)
  result <- run_durreg(
    fit, durreg_input(fit, spells, with_part_columns(fit, frame, design)), durreg_start(start, fit),
    fit$vcov_type,
    sampling_input(fit)
  )
  estimates <- durreg_estimates(result, fit)
  fit[names(estimates)] <- estimates
  # This refuses a kind of variance that a boundary rules out.
  variance_request(fit)
  if (!fit$converged || !is.null(fit$boundary_note)) {
    warn_ldvfit(first_given(fit$boundary_note, fit$message))
  }
  with_design_variance(fit)
}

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
  names <- fit$parameters$name[is_estimated(fit)]
  faulty <- names[result$faulty + 1]
  boundary <- names[result$boundary + 1]
  estimates <- list(
    coefficients = over_coefficients(result$coefficients, fit),
    vcov = over_coefficients(result$variance, fit), scale = as_missing(result$scale),
    loglik = result$loglik, converged = result$converged, iterations = result$iterations,
    evaluations = result$evaluations,
    trace = list2DF(c(list(iteration = seq_along(trace$step) - 1L), trace)),
    message = durreg_message(result, fit, faulty), boundary = boundary
  )
  estimates$boundary_kinds <- if (length(result$boundary_kinds) > 0) result$boundary_kinds
  estimates$boundary_note <- durreg_boundary_note(result$boundary_kinds, boundary)
  if (is_semiparametric(fit)) {
    estimates[c("baseline", "violation")] <- list(read_baseline(result, fit), result$violation)
  }
  estimates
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
      if (is_survey(fit)) "yes answers" else "unfinished spells", " does not fall with ",
      if (is_survey(fit)) "the bid." else "time."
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
    if (fit$dist == "gengamma" && abs(over_coefficients(result$coefficients, fit)[["Q"]]) > 5) {
      " `Q` is running off, as it does when the data are too few or too censored for this family."
    },
    if (drifting && !is.null(fit$model[["(entry)"]]) && is.null(fit$fixed_scale)) {
      " With delayed entry, a distribution whose tail is too light may have no finite maximum."
    }
  )
}
