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
  if (!is.null(x$survey)) {
    warn_ldvfit("A sandwich of the scores ignores the survey design, which vcov() follows.")
  }
  if (inherits(x, "durreg") && length(x$boundary) > 0) {
    warn_ldvfit(
      "No standard error holds for ", enumerate(backticked(x$boundary)), ", on the boundary."
    )
  }
  result <- coefficient_scores(x)
  nrow(result$scores) * result$inverse
}

#' @rdname regression-variance
#' @exportS3Method sandwich::vcovHC
vcovHC.ldvfit_regression <- function(x, type = "HC0", ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_choice(type, c("HC0", "HC1", "HC3"))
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
  variance <- factor * coefficient_variance(x, request)[kept, kept, drop = FALSE]
  if (type != "HC3") {
    return(variance)
  }
  variance + call_java("CoefficientLeverage", c(
    model_input(x), sampling_input(x, NULL), list(coefficients = estimated_coefficients(x))
  ))$excess
}

# nolint start: object_name_linter.
#' @exportS3Method sandwich::vcovBS
vcovBS.ldvfit_regression <- function(x, cluster = NULL, R = 250, ...) {
  check_no_dots(...)
  stats::vcov(x, type = "bootstrap", cluster = cluster, boot = R, complete = FALSE)
}

# car's own method draws the data's rows one by one, and is right only if those are the units.
#' @exportS3Method car::Boot
Boot.ldvfit_regression <- function(object, f = stats::coef, labels = names(f(object)), R = 999,
                                   method = "case", ...) {
  check_choice(method, "case")
  special <- intersect(c("(id)", "(weights)", "(cluster)"), names(object$model))
  if (length(c(special, object$na.action, object$call$subset)) == 0 && "car" %in% .packages()) {
    return(NextMethod())
  }
  check_no_dots(...)
  replicates <- bootstrap_coefficients(object, check_count(R, least = 2), resolve_seed(NULL))
  estimate <- f(object)
  # What a replicate does not have must not pass for its own.
  stale <- object
  stale[c("loglik", "scale")] <- NA_real_
  stale$vcov <- NA * stats::vcov(object)
  values <- do.call(rbind, lapply(asplit(replicates, 1), function(coefficients) {
    f(with_coefficients(stale, coefficients))
  }))
  named <- length(labels) == length(estimate)
  colnames(values) <- if (named) labels else paste0("V", seq_along(estimate))
  structure(class = "boot", boot_type = "boot", list(
    t0 = estimate, t = values, R = nrow(values), sim = "parametric", call = quote(boot())
  ))
}
# nolint end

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
  if (is.null(object$survey) || "test" %in% ...names()) {
    return(lmtest::waldtest.default(object, ..., vcov = estimated))
  }
  lmtest::waldtest.default(object, ..., vcov = estimated, test = "F")
}

# car multiplies the whole variance, so one NA would spoil every test.
boundary_held <- function(fit) {
  variance <- stats::vcov(fit, complete = FALSE)
  held <- (on_boundary(fit) & fit_parameters(fit)$block == "errors")[is_estimated(fit)]
  variance[held, ] <- variance[, held] <- 0
  variance
}

# nolint start: object_name_linter, object_length_linter.
#' @exportS3Method car::linearHypothesis
linearHypothesis.ldvfit_regression <- function(model, ..., test = NULL, vcov. = NULL) {
  utils::getS3method("linearHypothesis", "default", envir = asNamespace("car"))(
    model, ...,
    test = first_given(test, if (is.null(model$survey)) "Chisq" else "F"),
    vcov. = first_given(vcov., if (any(on_boundary(model))) boundary_held(model))
  )
}

#' @exportS3Method car::Anova
Anova.ldvfit_regression <- function(mod, ..., test.statistic = NULL, vcov. = NULL) {
  if (length(lognormal_coefficients(mod)) > 0) {
    stop_ldvfit(
      "A lognormal coefficient is never zero. Compare fits with and without it by anova()."
    )
  }
  given <- list(...)
  test <- first_given(test.statistic, given[["test"]])
  given$test <- NULL
  given$test.statistic <- first_given(test, if (is.null(mod$survey)) "Chisq" else "F")
  given$vcov. <- first_given(
    vcov., first_given(given[["vcov"]], if (any(on_boundary(mod))) boundary_held(mod))
  )
  given[["vcov"]] <- NULL
  do.call(utils::getS3method("Anova", "default", envir = asNamespace("car")), c(quote(mod), given))
}
# nolint end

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
