# The methods through which emmeans and multcomp see a regression.
# nolint start: object_name_linter, object_length_linter.

TRANSFORMATIONS <- c("log", "log2", "log10", "sqrt")

#' @exportS3Method emmeans::recover_data
recover_data.ldvfit_regression <- function(object, data = NULL, ...) {
  if (is.null(index_link(object)) || length(lag_calls(object$terms)) > 0) {
    stop_ldvfit(
      "emmeans needs a single linear predictor. It cannot take lags, choices, several outcomes, a ",
      "cured share or a spike, or hazards whose shape varies. Use marginal_effects()."
    )
  }
  terms <- stats::delete.response(stats::terms(object))
  if (is.null(data)) {
    variables <- effect_rows(object)$data
    data <- list2DF(
      as.list(variables)[intersect(all.vars(terms), names(variables))], nrow(object$model)
    )
    data[["(weights)"]] <- object$model[["(weights)"]]
  }
  # emmeans takes any call on the left of the formula, such as Surv(), for a transformation.
  response <- stats::terms(object)[[2]]
  transformed <- called_name(response) %in% TRANSFORMATIONS
  call <- call("fit", call("~", if (transformed) response else quote(response), 1))
  emmeans::recover_data(call, terms, NULL, data = data, ...)
}

#' @exportS3Method emmeans::emm_basis
emm_basis.ldvfit_regression <- function(object, trms, xlev, grid, vcov. = stats::vcov, ...,
                                        mode = "latent") {
  if (!mode %in% c("latent", "link", "linear.predictor")) {
    stop_ldvfit("`mode` is not offered. predict() gives the probability of each category.")
  }
  # emmeans would give strata() the levels of its argument. They shape the scale, not this index.
  xlev <- xlev[!startsWith(as.character(names(xlev)), "strata(")]
  x <- stats::model.matrix(
    trms, stats::model.frame(trms, grid, na.action = stats::na.pass, xlev = xlev),
    contrasts.arg = object$contrasts
  )
  # An ordered model has thresholds in place of its constant.
  x <- x[, colnames(x) %in% names(object$coefficients), drop = FALSE]
  beta <- object$coefficients[colnames(x)]
  known <- names(beta)[!is.na(beta)]
  variance <- requested_variance(object, vcov.)
  link <- index_link(object)
  list(
    X = x, bhat = beta, V = variance[known, known, drop = FALSE],
    nbasis = if (anyNA(beta)) {
      estimability::nonest.basis(stats::model.matrix(object)[, colnames(x), drop = FALSE])
    } else {
      matrix(NA)
    },
    dffun = function(k, dfargs) dfargs$degrees, dfargs = list(degrees = degrees_of_freedom(object)),
    misc = c(
      if (link != "identity") list(tran = link, inv.lbl = "response"),
      list(initMesg = index_note(object))
    )
  )
}

# mcp() makes a column for each regressor, whereas a matrix of the user's has one for each
# coefficient. multcomp asks for the coefficients without saying which, so we look.
#' @exportS3Method multcomp::modelparm
modelparm.ldvfit_regression <- function(model, coef. = stats::coef, vcov. = stats::vcov, df = NULL,
                                        ...) {
  beta <- if (is.function(coef.)) coef.(model) else coef.
  variance <- if (is.function(vcov.)) vcov.(model) else vcov.
  regressors <- colnames(stats::model.matrix(model))
  width <- ncol(dynGet("linfct", NULL))
  if (identical(width, length(regressors)) && all(regressors %in% names(beta))) {
    beta <- beta[regressors]
  }
  known <- names(beta)[!is.na(beta)]
  structure(class = "modelparm", list(
    coef = beta[known], vcov = variance[known, known, drop = FALSE],
    df = first_given(df, first_given(model$survey$degrees, 0)), estimable = !is.na(beta)
  ))
}
# nolint end
