#' Predictions of a duration regression
#'
#' Each prediction is for a spell that starts at the origin and keeps the row's regressors; an
#' entry time is not conditioned on. A summary in the formula, as in `I(age - mean(age))`, keeps the
#' value that it had in the fit.
#'
#' Standard errors are by the delta method, from the fit's own variance. Intervals are built where
#' the quantity is unbounded, such as on the log of a time, so they stay within its range. A mean
#' that does not exist, as for a log-logistic model with a scale of 1 or more, is `Inf`.
#'
#' With a cured share, a spike or a frailty, predictions are for the whole population that has those
#' regressors: the cured and the zeros are included, and the frailty is averaged out.
#'
#' A nonparametric baseline does not say where within a class its mass lies. Its predictions, apart
#' from `"lp"`, are a data frame of the least and greatest values, `lower` and `upper`. They are
#' not confidence limits, and there is no `"hazard"` or `"response"`.
#'
#' @param object A fit of [durreg()].
#' @param newdata A data frame of regressors; by default, the rows that were fitted. A row with a
#'   missing value gives `NA`.
#' @param type What to predict:
#'   * `"lp"`: the linear predictor, with any offset, in the metric of the fit.
#'   * `"mean"`, `"median"`, or the `"quantile"` at each `p`.
#'   * `"response"`: the time at which the error is zero, as in [survival::predict.survreg()].
#'     `fitted()` returns it. It leaves out any cured share or spike; `"mean"` does not.
#'   * `"survival"`, `"hazard"` or the cumulative hazard `"cumhaz"`, at each of `times`.
#'   * `"rmst"`: the restricted mean, which is the area under the survivor function from 0 to each
#'     of `times`.
#'   * `"cure"` or `"spike"`: the share that never ends, or that is zero.
#' @param p Probabilities, for `"quantile"`.
#' @param times,at Two names for the times, or bids, of `"survival"`, `"hazard"`, `"cumhaz"` and
#'   `"rmst"`.
#' @param se.fit Whether to return standard errors.
#' @param interval `"none"` or `"confidence"`.
#' @param level The confidence level.
#' @param ... Unused.
#' @return A vector or, for several `p` or `times`, a matrix with a column for each. With `se.fit`,
#'   a list of two such, `fit` and `se.fit`.
#'
#'   With an `interval`, a data frame of `fit`, `lwr`, `upr` and, if asked for, `se.fit`. For
#'   several `p` or `times` it has a row for each pair, told apart by the columns `row` and `p` or
#'   `time`.
#' @examples
#' fit <- durreg(dist ~ speed, cars)
#' speeds <- data.frame(speed = c(10, 20))
#' predict(fit, speeds, type = "mean", interval = "confidence")
#' predict(fit, speeds, type = "quantile", p = c(0.1, 0.5, 0.9))
#' predict(fit, speeds, type = "survival", times = c(25, 50), interval = "confidence")
#' @export
predict.durreg <- function(object, newdata = NULL, type = "lp", p = NULL, times = NULL,
                           se.fit = FALSE, interval = "none", level = 0.95, ..., at = NULL) {
  check_no_dots(...)
  check_choice(type, DURREG_PREDICTIONS)
  level <- prediction_level(se.fit, interval, level, !missing(level))
  at <- durreg_prediction_points(type, p, either_argument(times, at), object)
  check_size(4 * length(at) * NROW(first_given(newdata, object$model)), "The predictions")
  design <- durreg_design(object, newdata)
  rows <- row.names(if (is.null(newdata)) object$model else newdata)
  quantity <- durreg_quantity(type)
  bounded <- is_semiparametric(object) && type != "lp"
  result <- if (bounded) {
    check_bounded_prediction(object, type, level)
    durreg_bounds(object, design, quantity, at)
  } else {
    result <- durreg_predict(object, design, quantity, at, spread_input(object, level))
    if (quantity == "quantile" && !is.null(level)) {
      doubtful <- unlist(lapply(at, is_near_share, fit = object, design = design))
      result <- without_intervals(result, doubtful)
    }
    Filter(length, stats::setNames(result, names(PREDICTION_PARTS)))
  }
  parts <- lapply(result, function(part) {
    part <- if (length(at) == 1) part else matrix(
      part, ncol = length(at), dimnames = list(NULL, at)
    )
    part <- with_row_names(part, rows)
    if (is.null(newdata)) stats::napredict(object$na.action, part) else part
  })
  at <- if (type == "quantile") list(p = at) else list(time = at)
  if (!bounded) {
    return(report_predictions(parts, se.fit, interval, at))
  }
  table <- prediction_table(parts, at)
  result_table(table, paste0("Bounds on the prediction \"", type, "\""), bounds_note(table))
}

#' @rdname predict.durreg
#' @export
fitted.durreg <- function(object, ...) {
  check_no_dots(...)
  stats::predict(object, type = "response")
}

# Whether each row's quantile at `p` might be zero, or infinite, for all that the data say of the
# share at zero or the cured share. `average` turns rows into groups.
is_near_share <- function(p, fit, design, average = identity) {
  near <- function(share, threshold) {
    ends <- durreg_predict(fit, design, share, NA, spread_input(fit, 0.99))
    (average(ends$low) <= threshold & threshold <= average(ends$high)) %in% TRUE
  }
  logical(length(average(numeric(nrow(design$x))))) |
    (if (has_spike(fit)) near("spike", p) else FALSE) |
    (if (!is.null(fit$parts$cure)) near("cure", 1 - p) else FALSE)
}

# There a quantile has a kink or a pole, which the delta method cannot see.
without_intervals <- function(result, doubtful) {
  if (any(doubtful)) {
    warn_ldvfit(
      "A quantile lies near the share at zero or the cured share, so the delta method gives it no ",
      "interval. For the median, use wtp(fit, boot = 1000)."
    )
    for (part in c("error", "low", "high")) result[[part]][doubtful] <- NA
  }
  result
}

DURREG_CURVES <- c("survival", "hazard", "cumhaz", "rmst")
DURREG_SHARES <- c("cure", "spike")
DURREG_PREDICTIONS <- c(
  "lp", "response", "mean", "median", "quantile", DURREG_CURVES, DURREG_SHARES
)

# Java's name for a type of prediction.
durreg_quantity <- function(type) {
  switch(type, median = "quantile", rmst = "truncated_mean", type)
}

# The probabilities or times that a type needs, or the probability of the median.
durreg_prediction_points <- function(type, p, times, fit) {
  if (type == "cure" && is.null(fit$parts$cure) && fit$dist != "gompertz") {
    stop_ldvfit("type = \"cure\" needs a fit with `cure`, or the Gompertz distribution.")
  }
  if (type == "spike" && !has_spike(fit)) {
    stop_ldvfit("type = \"spike\" needs a fit with a spike at zero.")
  }
  if (is.null(p) == (type == "quantile")) {
    stop_ldvfit("`p` and type = \"quantile\" must be given together.")
  }
  if (is.null(times) == (type %in% DURREG_CURVES)) {
    stop_ldvfit(
      "`times` and a `type` of ", enumerate(quoted(DURREG_CURVES), last = "or"),
      " must be given together."
    )
  }
  if (!is.null(p)) {
    p <- as_number(p, "p")
    if (length(p) == 0 || !isTRUE(all(p > 0 & p < 1))) {
      stop_ldvfit("`p` must hold probabilities between 0 and 1.")
    }
    return(p)
  }
  if (is.null(times)) 0.5 else prediction_times(times, type, fit)
}

prediction_times <- function(times, type, fit) {
  times <- as_number(times, "times")
  if (length(times) == 0 || !all(is.finite(times))) {
    stop_ldvfit("`times` must hold finite numbers.")
  }
  if (type == "rmst" && any(times <= 0)) {
    stop_ldvfit("A restricted mean needs positive `times`.")
  }
  if (is_logged(fit) && any(times < 0)) {
    stop_ldvfit("`times` cannot be negative under the ", fit$dist, " distribution.")
  }
  times
}

#' Residuals of a duration regression
#'
#' A Cox-Snell residual is the fitted hazard that a row accumulated from its entry to its exit.
#' Under a correct model these are a sample from the unit exponential distribution, censored as the
#' times are; `plot(fit, "cox-snell")` checks that. A right-censored row gives the hazard up to its
#' censoring. A left- or interval-censored row gives the expected value over its interval.
#'
#' A martingale residual is 1 for a spell that ended, or 0 for one that did not, less the Cox-Snell
#' residual. Plotted against a regressor, it shows a wrong functional form.
#'
#' A deviance residual is the martingale residual made more symmetric, as for [survival::coxph()]:
#' it is positive for a spell that ended early, the opposite of survreg's sign. A response residual
#' is the time less `fitted()`, where a censored row gives its finite end, or the middle of two.
#'
#' @param object A fit of [durreg()].
#' @param type `"cox-snell"`, `"martingale"`, `"deviance"` or `"response"`.
#' @param ... Unused.
#' @return A vector with a value for each row.
#' @examples
#' fit <- durreg(dist ~ speed, cars)
#' plot(cars$speed, residuals(fit, "martingale"))
#' @export
residuals.durreg <- function(object, type = "cox-snell", ...) {
  check_no_dots(...)
  check_choice(type, c("cox-snell", "martingale", "deviance", "response"))
  residuals <- if (type == "response") {
    response_residuals(object)
  } else {
    hazard_residuals(object, type)
  }
  stats::naresid(object$na.action, stats::setNames(residuals, row.names(object$model)))
}

response_residuals <- function(fit) {
  refuse_semiparametric(fit, "single fitted time, and so no response residual")
  spells <- durreg_spells(fit$model, fit)
  ends <- cbind(replace(spells$lower, spells$lower <= spells$origin, NA), spells$upper)
  seen <- as_missing(rowMeans(replace(ends, is.infinite(ends), NA), na.rm = TRUE))
  seen - durreg_predict(fit, durreg_design(fit), "response", NA)$estimate
}

hazard_residuals <- function(object, type) {
  bounds <- cox_snell_bounds(object)
  ended <- interval_end(object$model[[1]], "upper") < Inf
  residuals <- ifelse(ended, bounds$expected, bounds$lower)
  martingale <- ended - residuals
  switch(type,
    "cox-snell" = residuals,
    martingale = martingale,
    deviance = sign(martingale) * sqrt(
      pmax(-2 * (martingale + ifelse(ended, log(residuals), 0)), 0)
    )
  )
}

cox_snell_bounds <- function(fit) {
  if (anyDuplicated(fit$model[["(id)"]]) && !is.null(fit$model[["(entry)"]])) {
    stop_ldvfit(
      "With a shared frailty and entry times, a row's hazard depends on its group's earlier ",
      "events, so these residuals are not offered."
    )
  }
  call_java("DurationResiduals", c(
    durreg_rows_input(fit, durreg_design(fit)), list(coefficients = estimated_coefficients(fit)),
    durreg_spells(fit$model, fit)[c("lower", "upper", if (!is_semiparametric(fit)) "entry")]
  ))
}
