#' Tidy tables of a duration regression
#'
#' Methods for the generics of the broom package.
#'
#' @param x A fit of [durreg()].
#' @param conf.int Whether to add Wald intervals.
#' @param conf.level Their confidence level.
#' @param exponentiate Whether to report the exponential of each estimate and interval: time ratios
#'   and the scale, or hazard ratios and the shape. Standard errors stay as they are.
#' @param data The data that were fitted; by default, the model frame.
#' @param newdata A data frame to predict for instead.
#' @param type.predict,type.residuals The `type` of [predict.durreg()] and of [residuals.durreg()].
#' @param ... For `augment()`, one `p` or `times` for [predict.durreg()]. Otherwise ignored, since
#'   table packages pass arguments of their own.
#' @return A tibble, or a data frame without that package. `tidy()` has a row for each coefficient
#'   and `glance()` one for the fit. `augment()` adds `.fitted`, `.se.fit` and, unless given
#'   `newdata`, `.resid` to the data.
#' @examplesIf requireNamespace("broom", quietly = TRUE)
#' fit <- durreg(dist ~ speed, cars)
#' broom::tidy(fit, conf.int = TRUE, exponentiate = TRUE)
#' broom::glance(fit)
#' broom::augment(fit, type.predict = "median")
#' @name durreg-tidiers
NULL

#' @rdname durreg-tidiers
#' @exportS3Method generics::tidy
tidy.durreg <- function(x, conf.int = FALSE, conf.level = 0.95, exponentiate = FALSE, ...) {
  check_level(conf.level)
  table <- wald_table(x$coefficients, x$vcov)
  intervals <- if (check_flag(conf.int)) stats::confint(x, level = conf.level)
  if (check_flag(exponentiate)) {
    table[, 1] <- exp(table[, 1])
    intervals <- if (conf.int) exp(intervals)
  }
  tidy_table(table, intervals)
}

#' @rdname durreg-tidiers
#' @exportS3Method generics::glance
glance.durreg <- function(x, ...) {
  loglik <- stats::logLik(x)
  as_tidy(data.frame(
    dist = x$dist, scale = x$scale, df = attr(loglik, "df"), logLik = x$loglik,
    AIC = stats::AIC(loglik), BIC = stats::BIC(loglik), nobs = x$nobs, converged = x$converged,
    iterations = x$iterations
  ))
}

#' @rdname durreg-tidiers
#' @exportS3Method generics::augment
augment.durreg <- function(x, data = NULL, newdata = NULL, type.predict = "response",
                           type.residuals = "cox-snell", ...) {
  if (!is.null(data) && !is.null(newdata)) {
    stop_ldvfit("Give `data` or `newdata`, not both.")
  }
  omitted <- x$na.action
  x["na.action"] <- list(NULL)
  predicted <- stats::predict(x, newdata, type = type.predict, se.fit = TRUE, ...)
  if (is.matrix(predicted$fit)) {
    stop_ldvfit("augment() takes a single `p` or `times`.")
  }
  added <- data.frame(.fitted = unname(predicted$fit), .se.fit = unname(predicted$se.fit))
  if (is.null(newdata)) {
    added$.resid <- unname(stats::residuals(x, type.residuals))
    data <- if (is.null(data)) plain_durreg_frame(x$model) else data
    added <- added[match_fitted_rows(data, x$model, omitted), ]
  } else {
    data <- newdata
  }
  data[names(added)] <- added
  as_tidy(data)
}

plain_durreg_frame <- function(frame) {
  ends <- data.frame(
    .lower = interval_end(frame[[1]], "lower"), .upper = interval_end(frame[[1]], "upper")
  )
  cbind(frame[-1], ends)
}
