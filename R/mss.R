#' Probit, logit, Tobit, ordered, interval and choice models with correlated errors
#'
#' Fits models in which a normal latent vector \eqn{y^* = X\beta + \epsilon} is seen only through
#' linear inequalities, by the method of simulated scores of Hajivassiliou and McFadden (1990) or,
#' where it is possible, by quadrature.
#'
#' @section Models:
#' Data are long, with one row for each unit and period, or for each chooser and alternative.
#'
#' * `"probit"`: a yes/no outcome. `cbind(y1, y2, y3) ~ x` is the wide form of a multivariate
#'   probit, with coefficients for each outcome; missing outcomes are integrated out.
#' * `"tobit"`: a number that is censored at `left` and `right`. It has the wide form too.
#' * `"ordered"`: a factor or whole numbers. Thresholds replace the intercept, as in `MASS::polr()`.
#' * `"interval"`: any response that [npmle()] takes. In a survey response, a lower end of zero
#'   means "below the bid".
#' * `"multinomial"`: `chosen ~ generic | chooser-specific | alternative-specific`, read by the
#'   package Formula. A constant is fitted for each alternative but the base, unless the formula has
#'   `- 1` or a second part of `0`.
#'   Choice sets may vary: leave out the rows of alternatives that were not on offer. A task with
#'   a missing value in any row is left out. `time` numbers one chooser's tasks; without it each
#'   `id` is one task. Unlabelled alternatives need a second part of `0`, and with probit errors
#'   `covariance = "iid"`. A data frame of the package dfidx gives `id`, `time` and `alt` itself,
#'   and [stack_choices()] makes wide data long.
#' * `"ranked"`: as `"multinomial"`, for ranks. 1 is the best, and `NA` is below all that were
#'   ranked, and ties are refused. Predictions are of coming first.
#' * `"logit"`, `"ordered-logit"`, `"multinomial-logit"` and `"ranked-logit"`: the same outcomes
#'   with logistic or extreme-value errors, which are independent. The first two may have a random
#'   effect.
#'
#' @section Errors:
#' * `"iid"`: independent. `"re"`: with a random effect of standard deviation `sigma_re`.
#' * `"ar1"`, `"re+ar1"`: with a stationary AR(1) process. Its correlation is `rho` to the power of
#'   the gap in `time`, and `sigma` is its innovation's standard deviation, fixed at 1 in probit and
#'   ordered models.
#' * `"unstructured"`: any correlations between the values of `time`. Variances are 1 in probit and
#'   ordered models, and free otherwise. In a multinomial model they are those of the differences in
#'   utility from the base, and the first has variance 1.
#' * `"factor"`: independent errors plus `factors` common factors, with loadings such as
#'   `loading1:bus`. It has far fewer parameters than `"unstructured"`. The second factor leaves out
#'   the first outcome, and so on, and each factor's largest loading is positive.
#'
#' @section Random coefficients:
#' The coefficients that `random` names differ between the units of `id`, and stay the same over a
#' unit's rows. `coef()` has their means under the regressors' names, and then `sd:x` and, if they
#' are `correlated`, `cor:x:z`. For a lognormal these describe its log. A panel's random intercept
#' is `covariance = "re"`, and its correlations read `cor:(Intercept):x`. In a choice model
#' `c("(Intercept)" = "normal")` makes the alternatives' constants random.
#'
#' A chooser's tasks share only the random coefficients, so a lasting taste for an alternative needs
#' random constants. The independent units, for weights, scores and the bootstrap, are the choosers.
#'
#' With `wtp_space = "price"` a logit's utility is `scale` times the other regressors' index less
#' the price, so their coefficients are willingness to pay. `random = c(scale = "lognormal")` lets
#' the scale differ too. With anything random the fit climbs from three starts, and stores a lower
#' maximum as `second_maximum`.
#'
#' @section Methods:
#' * `"ghk"` maximises the GHK likelihood, with tilted quasi-Monte Carlo draws. It is the quickest.
#' * `"ghk-moments"`, `"gibbs"` and `"accept-reject"` solve the simulated score equations with the
#'   paper's simulators (1), (2) and (3). They have no likelihood of their own, so GHK gives
#'   their start, their information matrix and their log-likelihood.
#' * `"exact"` uses a closed form or quadrature, on a grid that it checks. It serves logits
#'   with up to two random terms, and panels with normal errors and no random slopes.
#' * `"importance"`, the default for a logit, maximises a likelihood whose draws follow each unit's
#'   own posterior. With nothing random it is the closed form.
#'
#' With `draws = "auto"` the draws rise until each coefficient's simulation error, bias included, is
#' a small share of its standard error: see `accuracy` in [mss_control()].
#'
#' @section Dynamic models:
#' `lag(x)` or `lag(x, k)` in a formula is the unit's value at `time - k`, and is missing where that
#' row is absent. A lagged outcome is correlated with the errors, so with correlated errors the rows
#' that follow no fitted row need a treatment, `initial`:
#'
#' * `"heckman"`, the default, gives them their own equation in the regressors that are not lagged.
#'   Its coefficients are named `initial:`, with its own loading on the random effect and, if the
#'   scale is free, its own scale.
#' * `"wooldridge"` conditions on them, adding the first outcome (`first:`) and the units' means of
#'   the regressors (`mean:`). It suits `"re"`, and does not correct for autocorrelation.
#' * `"exogenous"` leaves them out, which is right only if the process starts with the data.
#'
#' A lagged outcome and AR(1) errors can explain the same persistence, and their likelihood may have
#' two maxima, as may that of a panel whose gaps are mostly even. Unless `start` is given, the fit
#' climbs from both sides and keeps the higher. It stores the other as `second_maximum`, and warns
#' if that one is nearly as high.
#'
#' @param formula,data,subset,na.action As in [stats::lm()]. `data` may be a
#'   [survey design][survey-samples]. A list of formulas is a [system][mss-systems].
#' @param weights Frequency weights, the same in all of a unit's rows.
#' @param sampling_weights,cluster Columns of a survey's weights, and of groups of dependent units:
#'   see [survey-samples].
#' @param model `"probit"`, `"tobit"`, `"ordered"`, `"interval"`, `"multinomial"`, `"ranked"`,
#'   `"logit"`, `"ordered-logit"`, `"multinomial-logit"`, `"ranked-logit"` or, for a number that is
#'   seen as it is, `"normal"`.
#' @param id The column of units, or of choosers.
#' @param time The column of periods: numbers, of which a step of 1 is a period; or dates, zoo's
#'   `yearqtr` or `yearmon`, or text such as `"2019Q1"`, `"2019-03"` or `"2019-03-01"`, whose period
#'   is the longest span that divides all their gaps. The printout says what a period is. For
#'   `"unstructured"` errors it may be a factor of occasions or equations. In a choice model it
#'   holds any labels of a chooser's tasks.
#' @param alt The column of alternatives, in a multinomial model.
#' @param covariance `"iid"`, `"re"`, `"ar1"`, `"re+ar1"`, `"unstructured"` or `"factor"`. The
#'   default is `"re+ar1"` with `id` and `time`, `"re"` with `id` alone, `"iid"` without, and
#'   `"unstructured"` for multinomial and wide models. A logit has `"re"` with `id`, unless it is of
#'   choices.
#' @param method `"ghk"`, `"ghk-moments"`, `"gibbs"`, `"accept-reject"`, `"importance"` or
#'   `"exact"`.
#' @param draws The draws for each unit, or `"auto"`. Powers of two are the most accurate.
#' @param seed Fixes the draws. By default it is drawn from R's generator.
#' @param start Starting values in the order of [coef()]; by default, from the pooled fit.
#' @param control A list from [mss_control()].
#' @param left,right The limits of a Tobit model: numbers, or columns.
#' @param base The base alternative of a multinomial model; by default, the first level of `alt`.
#' @param initial `"heckman"`, `"wooldridge"` or `"exogenous"`, for a model with a lagged outcome.
#' @param observed For a [system of equations][mss-systems], where each is observed.
#' @param random A one-sided formula of the regressors whose coefficients are normal across units.
#'   Or a vector, named by terms or coefficients, of `"normal"` or, in a logit, `"lognormal"` or
#'   `"-lognormal"`.
#' @param correlated Whether the random coefficients, and any random effect, are correlated.
#' @param factors The number of factors, for `covariance = "factor"`.
#' @param wtp_space The name of the price, to fit a logit of choices or of a yes in WTP space.
#' @return A list of class `mss`, which holds no Java reference. Its elements include
#'   `coefficients`, `loglik` and its error `loglik_error`, `converged`, `iterations`, `draws`,
#'   `seed`, `format_version`, and `sim_error`: each coefficient's simulation standard error, bias
#'   included. For Gibbs it has `resamplings` and `enough_resamplings`, and for acceptance-rejection
#'   the `acceptance` rate. `boundary` names the coefficients at an edge of their range, such as a
#'   variance of zero or those of a singular covariance. They have no standard errors, and the
#'   others' are conditional on them.
#' @references Hajivassiliou, V. A. and McFadden, D. L. (1990). The method of simulated scores for
#'   the estimation of LDV models with an application to external debt crises. Cowles Foundation
#'   Discussion Paper 967.
#' @seealso [summary.mss()], [vcov()][regression-variance], [anova()][regression-anova],
#'   [predict.mss()], [marginal_effects()], [error_cov()],
#'   [simulate.mss()], [wtp.mss()], [ranef.mss()], [mss-warnings],
#'   [regression-ecosystem], [reading-data], [ldvfit-limits],
#'   `vignette("panels", "ldvfit")` and `vignette("choices", "ldvfit")`.
#' @examples
#' fit <- mss(crisis ~ debt + reserves + service, debt_panel, id = country, time = year, seed = 1)
#' summary(fit)
#'
#' mss(arrears ~ debt + reserves, debt_panel, model = "tobit", id = country, method = "exact")
#' @examplesIf requireNamespace("AER", quietly = TRUE)
#' data("TravelMode", package = "AER")
#' mss(choice ~ wait + gcost | income, TravelMode,
#'   model = "multinomial", id = individual, alt = mode, covariance = "iid", seed = 1
#' )
#' @export
mss <- function(formula, data, subset, weights, na.action, model = "probit", id, time, alt,
                covariance, method = "ghk", draws = "auto", seed, start, control = mss_control(),
                left = 0, right = Inf, base, initial, sampling_weights, cluster, observed = NULL,
                random = NULL, correlated = FALSE, factors = 1, wtp_space = NULL) {
  request <- read_call(match.call(), parent.frame())
  formula <- read_formula(formula, request$env)
  observed <- read_formula(observed, request$env)
  random <- if (is.null(names(random))) read_formula(random, request$env) else random
  fit <- structure(class = c("mss", "ldvfit_regression"), list(
    call = request$call, formula = written_formula(formula),
    family = if (!is.list(formula)) check_choice(model, names(mss_outcomes())),
    method = check_choice(method, MSS_METHODS),
    control = check_control(control, mss_control)
  ))
  if (is.list(formula)) {
    check_system_takes(fit)
    return(fit_system(
      fit, request, model, observed, if (!missing(covariance)) covariance, draws, seed,
      if (!missing(start)) start
    ))
  }
  if (!is.null(observed)) {
    stop_ldvfit("`observed` applies only to a system, which is a list of formulas. Use `subset`.")
  }
  if (is_choice(fit)) {
    request <- with_index_columns(request)
    fit$call <- request$call
  }
  fit <- specify_mss(
    fit,
    covariance = if (!missing(covariance)) covariance, initial = if (!missing(initial)) initial
  )
  fit <- specify_factors(specify_random(fit, random, correlated, wtp_space), factors)
  draws <- check_mss_effort(fit, draws)
  fit$seed <- resolve_seed(seed)
  fit <- read_mss_data(fit, request, if (!missing(base)) base)
  fit <- add_mss_design(fit)
  if (is_logit(fit)) {
    check_logit_effort(fit, draws)
  }
  x <- attr(fit, "design")
  attr(fit, "design") <- NULL
  result <- estimate_mss(fit, c(
    mss_data_input(fit, x), mss_options(fit, draws),
    list(start = if (!missing(start)) check_mss_start(start, fit))
  ))
  fit <- add_mss_result(fit, result, chosen_draws = draws == 0)
  for (caution in setdiff(fit$cautions, attr(result, "told"))) {
    warn_ldvfit(caution)
  }
  with_design_variance(fit)
}

# The other coefficients are then found to a hundredth of a standard error.
SEPARATED_TOLERANCE <- 1e-4

# Separation is a warning before the simulation starts, so that the user need not wait for it. The
# result's attribute says what was `told`.
estimate_mss <- function(fit, input) {
  result <- call_java("LatentEstimateUnlessSeparated", input)
  if (result$verdict != "SEPARATED") {
    return(result)
  }
  fit$separated <- separated_names(fit, result)
  told <- convergence_caution(fit, list(verdict = "NO_FINITE_MAXIMUM"))
  warn_at_once(told)
  input$tol <- max(input$tol, SEPARATED_TOLERANCE)
  structure(call_java("LatentEstimate", input), told = told)
}

separated_names <- function(fit, result) {
  names(fit$aliased)[!fit$aliased][result$separated + 1]
}

MSS_METHODS <- c("ghk", "ghk-moments", "gibbs", "accept-reject", "importance", "exact")

check_system_takes <- function(fit) {
  for (name in intersect(c("random", "correlated", "factors", "wtp_space"), names(fit$call))) {
    stop_ldvfit("`", name, "` does not apply to a system.")
  }
  if (fit$method == "importance") {
    stop_ldvfit("method = \"importance\" does not apply to a system. Use \"ghk\".")
  }
}

check_mss_start <- function(start, fit) {
  omitted <- stats::setNames(!is_estimated(fit), fit$parameters$name)
  if (is.numeric(start) && !is.null(names(start))) {
    unmatched <- setdiff(names(omitted)[!omitted], names(start))
    if (length(unmatched) > 0 || !all(names(start) %in% names(omitted))) {
      stop_ldvfit("The names of `start` must be ", enumerate(backticked(names(omitted)), 20), ".")
    }
    start <- start[names(omitted)]
  }
  if (length(start) == length(omitted)) {
    start <- start[!omitted]
  }
  if (!is.numeric(start) || length(start) != sum(!omitted) || !all(is.finite(start))) {
    stop_ldvfit(
      "`start` must be ", counted(length(omitted), "finite number"), ", for ",
      enumerate(backticked(names(omitted)), 20), "."
    )
  }
  perfect <- abs(
    start
  ) == 1 & fit$parameters$range[!omitted] == "correlation" & has_error_matrix(fit)
  as.double(ifelse(perfect, PERFECT_CORRELATION * start, start))
}

add_mss_result <- function(fit, result, chosen_draws) {
  units <- sum(unit_copies(fit$model))
  added <- list(
    coefficients = over_coefficients(result$coefficients, fit),
    sim_error = over_coefficients(result$sim_error, fit), sim_ratio = result$error_ratio,
    loglik = result$loglik, loglik_error = result$loglik_error,
    converged = result$verdict == "CONVERGED", iterations = result$iterations,
    draws = result$draws,
    nodes = if (result$nodes > 0 && (fit$covariance != "iid" || !is.null(fit$random))) result$nodes,
    resamplings = if (fit$method == "gibbs") result$resamplings,
    enough_resamplings = if (fit$method == "gibbs") result$enough_resamplings,
    acceptance = if (fit$method == "accept-reject") result$acceptance,
    edges = result$edges, separated = separated_names(fit, result),
    boundary = fit$parameters$name[is_estimated(fit)][sort(unique(result$boundary)) + 1],
    second_maximum = if (length(result$rival) > 0) over_coefficients(result$rival, fit),
    nobs = sum(frame_copies(fit$model)[!is_choice(fit) | !duplicated(frame_sets(fit$model))]),
    units = units,
    working = result[
      c("slopes", "inverse_information", "simulation_variance", "scores", "refined_scores")
    ],
    version = format(utils::packageVersion("ldvfit")), format_version = FORMAT_VERSION
  )
  fit[names(added)] <- added
  fit <- with_perfect_correlations(fit)
  fit$cautions <- mss_cautions(fit, result, chosen_draws)
  fit
}

# The likelihood needs a matrix that it can invert, so Java stops this far short of 1.
PERFECT_CORRELATION <- 0.998

# Reports a correlation on the boundary as 1 or -1, and keeps for Java the value just `inside`.
with_perfect_correlations <- function(fit) {
  perfect <- "SINGULAR" %in% fit$edges & !is_choice(fit) & fit$parameters$name %in% fit$boundary &
    fit$parameters$range == "correlation" & abs(fit$coefficients) > PERFECT_CORRELATION
  if (any(perfect)) {
    fit$working$inside <- fit$coefficients[perfect]
    fit$coefficients[perfect] <- sign(fit$coefficients[perfect])
  }
  fit
}
