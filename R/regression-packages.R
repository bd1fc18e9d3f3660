# The methods through which sandwich, lmtest and car see a regression.

coefficient_scores <- function(fit) {
  result <- call_java("CoefficientScores", estimate_input(fit, refined = FALSE))
  names <- names(estimated_coefficients(fit))
  list(
    scores = structure(result$scores, dimnames = list(unit_labels(fit$model), names)),
    inverse = structure(as_missing(result$inverse_information), dimnames = list(names, names))
  )
}

#' @rdname regression-variance
#' @exportS3Method sandwich::estfun
estfun.ldvfit_regression <- function(x, ...) { # nolint: object_name_linter.
  coefficient_scores(x)$scores
}

#' @rdname regression-variance
#' @exportS3Method sandwich::estfun
estfun.durreg <- function(x, ...) {
  stats::naresid(x$na.action, coefficient_scores(x)$scores)
}

#' @rdname regression-variance
#' @exportS3Method sandwich::bread
bread.ldvfit_regression <- function(x, ...) { # nolint: object_name_linter.
  result <- coefficient_scores(x)
  nrow(result$scores) * result$inverse
}

#' @rdname regression-variance
#' @exportS3Method sandwich::vcovHC
vcovHC.ldvfit_regression <- function(x, type = "HC0", ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_choice(type, c("HC0", "HC1"))
  if (!is.null(x$survey)) {
    stop_ldvfit(
      "vcovHC() would ignore the survey design. vcov() is already robust, and follows it."
    )
  }
  kept <- is_estimated(x)
  request <- list(type = "sandwich", cluster = NULL, own = FALSE)
  units <- sum(unit_copies(x$model))
  # The sandwich of sampling weights already has the factor n / (n - 1).
  factor <- (units - has_sampling_weights(x)) / (units - if (type == "HC1") sum(kept) else 0)
  factor * coefficient_variance(x, request)[kept, kept, drop = FALSE]
}

# lmtest finds a coefficient by its position among those that are not NA, so it must be given
# variances without the rows of collinear regressors.
#' @rdname regression-variance
#' @exportS3Method lmtest::waldtest
waldtest.ldvfit_regression <- function(object, ..., vcov = NULL) { # nolint: object_name_linter.
  estimated <- function(fit) {
    variance <- if (is.null(vcov)) stats::vcov(fit) else if (is.function(vcov)) vcov(fit) else vcov
    kept <- !is.na(stats::coef(fit))
    if (nrow(variance) == length(kept)) variance[kept, kept, drop = FALSE] else variance
  }
  others <- ...length() - sum(names(list(...)) %in% c("test", "name"))
  if (is.matrix(vcov) && others > 1) {
    stop_ldvfit("To compare more than two models, `vcov` must be a function.")
  }
  lmtest::waldtest.default(object, ..., vcov = estimated)
}

# car's own method would count the scale, thresholds and error parameters among the regressors.
#' @rdname regression-variance
#' @exportS3Method car::vif
vif.ldvfit_regression <- function(mod, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  if (anyNA(stats::coef(mod))) {
    stop_ldvfit("Some regressors are collinear, so their variance inflation is infinite.")
  }
  term <- attr(stats::model.matrix(mod), "assign")
  slopes <- which(term > 0)
  labels <- labels(stats::terms(mod))
  if (length(labels) < 2) {
    stop_ldvfit("Variance inflation needs at least two terms.")
  }
  correlation <- stats::cov2cor(stats::vcov(mod)[slopes, slopes])
  log_det <- function(kept) determinant(correlation[kept, kept, drop = FALSE])$modulus[1]
  inflation <- vapply(stats::setNames(seq_along(labels), labels), function(k) {
    exp(log_det(term[slopes] == k) + log_det(term[slopes] != k) - log_det(TRUE))
  }, numeric(1))
  df <- tabulate(term, length(labels))
  if (all(df == 1)) {
    return(inflation)
  }
  cbind(GVIF = inflation, Df = df, "GVIF^(1/(2*Df))" = inflation^(1 / (2 * df)))
}
