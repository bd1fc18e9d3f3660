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
#' @param object A fit of [durreg()].
#' @param newdata A data frame of regressors; by default, the rows that were fitted. A row with a
#'   missing value gives `NA`.
#' @param type What to predict:
#'   * `"lp"`: the linear predictor, with any offset, in the metric of the fit.
#'   * `"mean"`, `"median"`, or the `"quantile"` at each `p`.
#'   * `"response"`: the time at which the error is zero, as in [survival::predict.survreg()].
#'     `fitted()` returns it.
#'   * `"survival"`, `"hazard"` or the cumulative hazard `"cumhaz"`, at each of `times`.
#' @param p Probabilities, for `"quantile"`.
#' @param times Times, or bids, for `"survival"`, `"hazard"` and `"cumhaz"`.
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
                           se.fit = FALSE, interval = "none", level = 0.95, ...) {
  check_no_dots(...)
  check_choice(type, DURREG_PREDICTIONS)
  level <- prediction_level(se.fit, interval, level, !missing(level))
  at <- durreg_prediction_points(type, p, times, object)
  check_size(4 * length(at) * NROW(first_given(newdata, object$model)), "The predictions")
  design <- durreg_design(object, newdata)
  rows <- row.names(if (is.null(newdata)) object$model else newdata)
  result <- durreg_predict(
    object, design, sub("median", "quantile", type), at,
    spread_input(object, level)
  )
  parts <- lapply(Filter(length, stats::setNames(result, names(PREDICTION_PARTS))), function(part) {
    part <- if (length(at) == 1) part else matrix(
      part, ncol = length(at), dimnames = list(NULL, at)
    )
    part <- with_row_names(part, rows)
    if (is.null(newdata)) stats::napredict(object$na.action, part) else part
  })
  report_predictions(
    parts, se.fit, interval, if (type == "quantile") list(p = at) else list(time = at)
  )
}

#' @rdname predict.durreg
#' @export
fitted.durreg <- function(object, ...) {
  check_no_dots(...)
  stats::predict(object, type = "response")
}

DURREG_CURVES <- c("survival", "hazard", "cumhaz")
DURREG_PREDICTIONS <- c("lp", "response", "mean", "median", "quantile", DURREG_CURVES)

# The probabilities or times that a type needs, or the probability of the median.
durreg_prediction_points <- function(type, p, times, fit) {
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
  if (is.null(times)) {
    return(0.5)
  }
  times <- as_number(times, "times")
  if (length(times) == 0 || !all(is.finite(times))) {
    stop_ldvfit("`times` must hold finite numbers.")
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
#' @param object A fit of [durreg()].
#' @param type `"cox-snell"` or `"martingale"`.
#' @param ... Unused.
#' @return A vector with a value for each row.
#' @examples
#' fit <- durreg(dist ~ speed, cars)
#' plot(cars$speed, residuals(fit, "martingale"))
#' @export
residuals.durreg <- function(object, type = "cox-snell", ...) {
  check_no_dots(...)
  check_choice(type, c("cox-snell", "martingale"))
  bounds <- cox_snell_bounds(object)
  ended <- interval_end(object$model[[1]], "upper") < Inf
  residuals <- ifelse(ended, bounds$expected, bounds$lower)
  if (type == "martingale") {
    residuals <- ended - residuals
  }
  stats::naresid(object$na.action, stats::setNames(residuals, row.names(object$model)))
}

cox_snell_bounds <- function(fit) {
  call_java("DurationResiduals", c(
    durreg_rows_input(fit, durreg_design(fit)), list(coefficients = estimated_coefficients(fit)),
    durreg_spells(fit$model, fit)[c("lower", "upper", "entry")]
  ))
}
