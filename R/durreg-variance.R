#' Variances of a duration regression
#'
#' `vcov()` returns the variance that [durreg()] was asked for, or another kind. The methods for
#' the sandwich and lmtest packages make `sandwich::vcovCL()`, `lmtest::coeftest()`,
#' `lmtest::lrtest()` and `lmtest::waldtest()` work.
#'
#' Weights are frequencies. `vcov(type = "sandwich")` and `sandwich::vcovHC()` count the copies of
#' a row as independent. `estfun()` has a row for each row of the data, times its weight, so
#' `sandwich::vcovCL()` keeps the copies in their row's cluster. `sandwich::sandwich()` does too,
#' with each row as a cluster, which is the variance for sampling weights.
#'
#' A clustered variance has the factor \eqn{G / (G - 1)} for \eqn{G} clusters, as in
#' `sandwich::vcovCL()`.
#'
#' @param object,x A fit of [durreg()].
#' @param type For `vcov()`, `"hessian"`, `"opg"` or `"sandwich"`; by default, that of the fit. For
#'   `vcovHC()`, `"HC0"` or `"HC1"`.
#' @param cluster A vector with the cluster of each row, or a formula such as `~ region`; by
#'   default, that of the fit.
#' @param complete Whether to keep rows and columns of `NA` for collinear regressors.
#' @param vcov A variance matrix, or a function that gives it.
#' @param ... For `waldtest()`, the models to compare and other arguments of `lmtest::waldtest()`.
#'   Otherwise unused.
#' @return A matrix, or the table of `lmtest::waldtest()`.
#' @examples
#' fit <- durreg(weight ~ Time + Diet, ChickWeight, dist = "lognormal")
#' sqrt(diag(vcov(fit)))
#' sqrt(diag(vcov(fit, cluster = ChickWeight$Chick)))
#' @export
vcov.durreg <- function(object, type = NULL, cluster = NULL, complete = TRUE, ...) {
  check_no_dots(...)
  if (inherits(cluster, "formula")) {
    cluster <- cluster_column(cluster, object)
  }
  variance <- if (!is.null(cluster)) {
    durreg_variance(object, durreg_vcov_type(type, cluster, "type"), align_cluster(cluster, object))
  } else if (!is.null(type)) {
    durreg_variance(object, durreg_vcov_type(type, NULL, "type"), object$model[["(cluster)"]])
  } else {
    object$vcov
  }
  kept <- check_flag(complete) | !durreg_aliased(object)
  variance[kept, kept, drop = FALSE]
}

durreg_vcov_type <- function(type, cluster, name = "vcov") {
  if (!is.null(cluster) && (!is.atomic(cluster) || NCOL(cluster) > 1)) {
    stop_ldvfit("`cluster` must be a single column.")
  }
  if (is.null(type)) {
    return(if (is.null(cluster)) "hessian" else "sandwich")
  }
  check_choice(type, c("hessian", "opg", "sandwich"), name)
  if (!is.null(cluster) && type != "sandwich") {
    stop_ldvfit("`cluster` needs ", name, " = \"sandwich\".")
  }
  type
}

# The scores are transformed before they are multiplied, since their own outer product can be
# singular to rounding when the regressors are a year and its square.
durreg_variance <- function(fit, type, cluster) {
  weights <- frame_weights(fit$model)
  variance <- switch(type,
    hessian = fit$inverse_information,
    opg = {
      information <- score_outer_product(durreg_scores(fit) %*% fit$basis, weights)
      fit$basis %*% invert_information(information) %*% t(fit$basis)
    },
    sandwich = score_outer_product(
      durreg_scores(fit) %*% fit$inverse_information, weights, cluster
    )
  )
  variance[is.nan(variance)] <- NA
  if (!fit$converged) {
    # On the way to infinity the scores vanish, and the sandwich claims a precision it lacks.
    runaway <- which(diag(variance) < 1e-4 * diag(fit$inverse_information))
    variance[runaway, ] <- variance[, runaway] <- NA
  }
  restore_aliased((variance + t(variance)) / 2, durreg_aliased(fit))
}

# Unweighted, and zero for a row without weight, which may lie where the fit has no probability.
durreg_scores <- function(fit) {
  design <- durreg_design(fit)
  spells <- durreg_spells(fit$model, fit)
  scores <- call_java("DurationScores", c(
    durreg_input(fit, spells, list())[c("dist", "lower", "upper", "entry")],
    list(location = durreg_location(fit, design), log_scale = log(fit$scale))
  ))$scores
  scores[spells$weights == 0, ] <- 0
  durreg_chain_rule(fit, design, scores[, 1], scores[, 2])
}

#' @rdname vcov.durreg
#' @exportS3Method sandwich::estfun
estfun.durreg <- function(x, ...) {
  scores <- durreg_scores(x) * frame_weights(x$model)
  rownames(scores) <- row.names(x$model)
  stats::naresid(x$na.action, scores)
}

#' @rdname vcov.durreg
#' @exportS3Method sandwich::bread
bread.durreg <- function(x, ...) {
  nrow(x$model) * stats::vcov(x, type = "hessian", complete = FALSE)
}

#' @rdname vcov.durreg
#' @exportS3Method sandwich::vcovHC
vcovHC.durreg <- function(x, type = "HC0", ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_choice(type, c("HC0", "HC1"))
  kept <- !durreg_aliased(x)
  variance <- durreg_variance(x, "sandwich", NULL)[kept, kept, drop = FALSE]
  if (type == "HC1") variance * x$nobs / (x$nobs - sum(kept)) else variance
}
