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
  check_choice(type, c("lp", "response", "mean", "median", "quantile", DURREG_CURVES))
  check_flag(se.fit)
  check_level(level)
  banded <- check_choice(interval, c("none", "confidence")) == "confidence"
  if (!banded && !missing(level)) {
    stop_ldvfit("`level` needs interval = \"confidence\".")
  }
  at <- durreg_prediction_points(type, p, times, object)
  check_size(4 * length(at) * NROW(first_given(newdata, object$model)), "The predictions")
  design <- durreg_design(object, newdata)
  rows <- row.names(if (is.null(newdata)) object$model else newdata)
  pieces <- lapply(at, function(point) {
    piece <- durreg_predict_at(object, design, type, point, if (se.fit || banded) level)
    rownames(piece) <- rows
    if (is.null(newdata)) stats::napredict(object$na.action, piece) else piece
  })
  if (banded) {
    return(durreg_prediction_table(pieces, at, if (type == "quantile") "p" else "time", se.fit))
  }
  collect <- function(column) {
    values <- do.call(cbind, lapply(pieces, function(piece) piece[, column, drop = FALSE]))
    colnames(values) <- at
    if (length(at) == 1) stats::setNames(as.vector(values), rownames(values)) else values
  }
  if (se.fit) list(fit = collect("fit"), se.fit = collect("se.fit")) else collect("fit")
}

#' @rdname predict.durreg
#' @export
fitted.durreg <- function(object, ...) {
  check_no_dots(...)
  stats::predict(object, type = "response")
}

DURREG_CURVES <- c("survival", "hazard", "cumhaz")

# The probabilities or times that a type needs, or a single NA.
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
    return(NA_real_)
  }
  times <- as_number(times, "times")
  if (length(times) == 0 || !all(is.finite(times))) {
    stop_ldvfit("`times` must hold finite numbers.")
  }
  if (durreg_family(fit)$logged && any(times < 0)) {
    stop_ldvfit("`times` cannot be negative under the ", fit$dist, " distribution.")
  }
  times
}

# A matrix of `fit` and, given a level, `lwr`, `upr` and `se.fit`.
durreg_predict_at <- function(fit, design, type, at, level) {
  link <- if (type == "lp") {
    durreg_index_link(fit, design)
  } else if (type %in% DURREG_CURVES) {
    durreg_curve_link(fit, durreg_location(fit, design), type, at)
  } else {
    durreg_time_link(fit, durreg_location(fit, design), type, at)
  }
  estimate <- link$inverse(link$value)
  if (is.null(level)) {
    return(cbind(fit = estimate))
  }
  error <- durreg_delta_error(fit, design, link$by_location, link$by_log_scale)
  # At time 0 a curve is at the end of its range, whatever the coefficients.
  certain <- is.infinite(link$value) & type %in% DURREG_CURVES
  error[certain] <- 0
  margin <- stats::qnorm((1 + level) / 2) * error
  below <- link$inverse(link$value - margin)
  above <- link$inverse(link$value + margin)
  cbind(
    fit = estimate, lwr = pmin(below, above), upr = pmax(below, above),
    se.fit = ifelse(certain, 0, link$slope(link$value) * error)
  )
}

# Each link holds a `value` on an unbounded scale with its derivatives, the `inverse` that gives the
# prediction, and the size of that function's `slope`.
durreg_index_link <- function(fit, design) {
  index <- durreg_linear_predictor(fit, design)
  hazards <- fit$metric == "ph"
  list(
    value = index, by_location = if (hazards) -1 / fit$scale else 1,
    by_log_scale = if (hazards) -index else 0, inverse = identity, slope = function(value) 1
  )
}

durreg_time_link <- function(fit, location, type, p) {
  family <- durreg_family(fit)
  shift <- switch(type,
    response = 0,
    mean = family$mean_shift(fit$scale),
    median = fit$scale * family$quantile(0.5),
    quantile = fit$scale * family$quantile(p)
  )
  list(
    value = location + shift, by_location = 1,
    by_log_scale = if (type == "mean") family$mean_slope(fit$scale) else shift,
    inverse = function(value) durreg_unlink(value, fit),
    slope = if (family$logged) exp else function(value) 1
  )
}

durreg_curve_link <- function(fit, location, type, time) {
  family <- durreg_family(fit)
  z <- (durreg_link(time, fit) - location) / fit$scale
  if (type == "hazard") {
    return(durreg_hazard_link(fit, location, z, time))
  }
  survival <- type == "survival"
  list(
    value = z, by_location = -1 / fit$scale, by_log_scale = -z,
    inverse = function(z) if (survival) exp(family$log_survival(z)) else -family$log_survival(z),
    slope = function(z) exp(family$log_hazard(z) + if (survival) family$log_survival(z) else 0)
  )
}

durreg_hazard_link <- function(fit, location, z, time) {
  family <- durreg_family(fit)
  slope <- family$hazard_slope(z)
  value <- family$log_hazard(z) - log(fit$scale) - if (family$logged) log(time) else 0
  if (family$logged && time == 0) {
    # The limit: near 0 the Weibull and log-logistic hazards go as time^(1 / scale - 1).
    vanishes <- fit$dist == "lognormal" || fit$scale < 1
    value <- -location + if (vanishes) -Inf else if (fit$scale > 1) Inf else 0
  }
  list(
    value = value, by_location = -slope / fit$scale, by_log_scale = -slope * z - 1,
    inverse = exp, slope = exp
  )
}

durreg_prediction_table <- function(pieces, at, label, se.fit) {
  columns <- c("fit", "lwr", "upr", if (se.fit) "se.fit")
  if (length(at) == 1) {
    return(as.data.frame(pieces[[1]][, columns, drop = FALSE]))
  }
  rows <- nrow(pieces[[1]])
  table <- data.frame(
    row = rep(seq_len(rows), length(at)), at = rep(at, each = rows),
    do.call(rbind, pieces)[, columns, drop = FALSE], row.names = NULL
  )
  names(table)[2] <- label
  table <- table[order(table$row), ]
  row.names(table) <- NULL
  table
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
  hazards <- durreg_accumulated_hazards(object)
  ended <- interval_end(object$model[[1]], "upper") < Inf
  width <- hazards$upper - hazards$lower
  # The mean of a unit exponential below the width, with its series where the closed form cancels.
  within <- ifelse(width < 1e-6, width / 2, 1 - ifelse(width > 700, 0, width / expm1(width)))
  residuals <- hazards$lower - hazards$entry + ifelse(ended, within, 0)
  if (type == "martingale") {
    residuals <- ended - residuals
  }
  stats::naresid(object$na.action, stats::setNames(residuals, row.names(object$model)))
}

# The fitted cumulative hazard at each row's ends and entry.
durreg_accumulated_hazards <- function(fit) {
  spells <- durreg_spells(fit$model, fit)
  location <- durreg_location(fit, durreg_design(fit))
  entry <- if (is.null(spells$entry)) -Inf else spells$entry
  times <- list(lower = pmax(spells$lower, entry), upper = spells$upper, entry = entry)
  lapply(times, durreg_cumulative_hazard, location, fit)
}
