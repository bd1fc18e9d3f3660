#' Tidy an mss() fit
#'
#' Methods for the generics of the broom package.
#'
#' @param x A fit of [mss()].
#' @param conf.int,conf.level Whether to add the intervals of [confint.mss()], and their level.
#' @param data The data of the fit; by default, the variables that it used.
#' @param newdata Other rows to predict.
#' @param type.predict,type.residuals The `type` of [predict.mss()] and [residuals.mss()].
#' @param ... For `tidy()`, the arguments `type`, `cluster`, `boot` and `seed` of [vcov.mss()].
#' @return `tidy()`: a row for each coefficient, with its `component` and `sim.error`. `glance()`:
#'   one row. `augment()`: the data with `.fitted` and, for the fit's rows, `.resid`; a prediction
#'   with several columns gets one for each, such as `.fitted.low`.
#' @examplesIf requireNamespace("broom", quietly = TRUE)
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, seed = 1)
#' broom::tidy(fit, conf.int = TRUE)
#' broom::glance(fit)
#' broom::augment(fit)
#' @name tidy.mss
NULL

#' @rdname tidy.mss
#' @exportS3Method generics::tidy
tidy.mss <- function(x, conf.int = FALSE, conf.level = 0.95, ...) {
  # Table makers pass arguments of their own to every tidy() method.
  settings <- list(...)
  settings <- settings[intersect(names(settings), c("type", "cluster", "boot", "seed"))]
  if (!is.null(settings$boot) || identical(settings$type, "bootstrap")) {
    settings$seed <- resolve_seed(settings$seed)
  }
  variance <- do.call(stats::vcov, c(list(x), settings))
  check_level(conf.level)
  intervals <- if (check_flag(conf.int)) {
    do.call(stats::confint, c(list(x, level = conf.level), settings))
  }
  tidied <- tidy_table(mss_table(x, variance), intervals)
  tidied$sim.error <- unname(x$sim_error)
  tidied$component <- as.character(coefficient_blocks(x))
  tidied
}

#' @rdname tidy.mss
#' @exportS3Method generics::glance
glance.mss <- function(x, ...) {
  loglik <- stats::logLik(x)
  measures <- mss_fit_measures(x)
  as_tidy(data.frame(
    model = x$family, covariance = x$covariance, method = x$method, df = attr(loglik, "df"),
    logLik = x$loglik, AIC = stats::AIC(loglik), BIC = stats::BIC(loglik),
    pseudo.r.squared = measures$pseudo_r_squared, percent.correct = measures$percent_correct,
    nobs = x$nobs, units = x$units, draws = x$draws, converged = x$converged,
    iterations = x$iterations, percent.commonest = measures$percent_commonest
  ))
}

#' @rdname tidy.mss
#' @exportS3Method generics::augment
augment.mss <- function(x, data = NULL, newdata = NULL, type.predict = "response",
                        type.residuals = NULL, ...) {
  if (!is.null(data) && !is.null(newdata)) {
    stop_ldvfit("Give `data` or `newdata`, not both.")
  }
  omitted <- x$na.action
  x["na.action"] <- list(NULL)
  fitted <- stats::predict(x, newdata, type = type.predict, ...)
  if (x$family == "multinomial" && type.predict != "link") {
    frame <- mss_predict_frame(x, newdata)
    unit <- frame_units(frame)
    fitted <- if (is.matrix(fitted)) fitted[cbind(unit, choice_level(x, frame))] else fitted[unit]
  }
  added <- data.frame(.fitted = fitted, check.names = FALSE, row.names = NULL)
  if (is.null(newdata)) {
    residuals <- stats::residuals(x, type.residuals)
    added <- data.frame(added, .resid = residuals, check.names = FALSE, row.names = NULL)
    data <- first_given(data, variables_with_units(x))
    added <- added[match_fitted_rows(data, x$model, omitted), , drop = FALSE]
  } else {
    data <- newdata
  }
  data[names(added)] <- added
  as_tidy(data)
}

variables_with_units <- function(fit) {
  data <- structure(fit$data, row.names = attr(fit$model, "row.names"))
  for (argument in c("id", "time", "alt")) {
    name <- column_label(fit$columns, argument)
    column <- fit$model[[paste0("(", argument, ")")]]
    data[[name]] <- first_given(
      data[[name]], if (argument == "time") written_times(column, fit$clock) else column
    )
  }
  data
}
