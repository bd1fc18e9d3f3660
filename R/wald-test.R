# lmtest finds a coefficient by its position among those that are not NA, so it must be given
# variances without the rows of collinear regressors.
wald_test <- function(object, ..., vcov = NULL) {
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

#' @exportS3Method lmtest::waldtest
waldtest.mss <- wald_test

#' @rdname vcov.durreg
#' @exportS3Method lmtest::waldtest
waldtest.durreg <- wald_test
