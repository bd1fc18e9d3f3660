# The short accessors of an mss() fit.

#' @export
coef.mss <- function(object, complete = TRUE, ...) {
  check_no_dots(...)
  object$coefficients[check_flag(complete) | !mss_omitted(object)]
}

#' @export
logLik.mss <- function(object, ...) {
  structure(object$loglik, df = sum(!mss_omitted(object)), nobs = object$nobs, class = "logLik")
}

#' @export
extractAIC.mss <- function(fit, scale = 0, k = 2, ...) { # nolint: object_name_linter.
  parameters <- sum(!mss_omitted(fit))
  c(parameters, k * parameters - 2 * fit$loglik)
}

#' @export
nobs.mss <- function(object, ...) {
  object$nobs
}

#' @export
model.frame.mss <- function(formula, ...) {
  check_no_dots(...)
  formula$model
}

#' @export
model.matrix.mss <- function(object, ...) {
  check_no_dots(...)
  x <- take_columns(mss_full_design(object, object$model), shown_columns(object))
  structure(x, contrasts = object$contrasts)
}

#' @export
weights.mss <- function(object, ...) {
  stats::napredict(object$na.action, object$model[["(weights)"]])
}
