# car's own method would count the scale, thresholds and error parameters among the regressors.
variance_inflation <- function(mod, ...) {
  check_no_dots(...)
  if (anyNA(stats::coef(mod))) {
    stop_ldvfit("Some regressors are collinear, so their variance inflation is infinite.")
  }
  term <- attr(stats::model.matrix(mod), "assign")
  slopes <- which(term > 0)
  correlation <- stats::cov2cor(stats::vcov(mod)[slopes, slopes, drop = FALSE])
  labels <- labels(stats::terms(mod))
  if (length(labels) < 2) {
    stop_ldvfit("Variance inflation needs at least two terms.")
  }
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

#' @exportS3Method car::vif
vif.mss <- variance_inflation

#' @exportS3Method car::vif
vif.durreg <- variance_inflation
