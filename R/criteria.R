# AIC() and BIC(), for the fits whose likelihoods they can compare.

check_criterion <- function(fits, name) {
  ours <- Filter(function(fit) inherits(fit, c("npmle", "durreg", "mss")), fits)
  lapply(ours, refuse_pseudo_likelihood, name)
  free <- vapply(ours, function(fit) inherits(fit, "durreg") && is_semiparametric(fit), logical(1))
  if (any(free) && sum(free) < length(fits)) {
    warn_ldvfit(name, " cannot compare a nonparametric baseline with a parametric one.")
  }
}

#' @importFrom stats AIC BIC
#' @export
AIC.ldvfit_regression <- function(object, ..., k = 2) { # nolint: object_name_linter.
  check_criterion(list(object, ...), "AIC()")
  NextMethod()
}

#' @export
BIC.ldvfit_regression <- function(object, ...) { # nolint: object_name_linter.
  check_criterion(list(object, ...), "BIC()")
  NextMethod()
}

#' @export
AIC.npmle <- AIC.ldvfit_regression # nolint: object_name_linter.

#' @export
BIC.npmle <- BIC.ldvfit_regression # nolint: object_name_linter.
