# How well an mss() fit does beside constants alone.

mss_fit_measures <- function(fit) {
  frame <- fit$model
  observations <- observations_input(fit, frame, outcome = frame[[1]])
  equations <- max(1, length(fit$outcomes))
  measures <- lapply(as_missing, X = unclass(call_prediction(
    "LatentMeasures", fit, observations, 1024L, list(
      coefficients = estimated_coefficients(fit),
      row_weights = rep(frame_weights(frame), equations),
      equation = rep(seq_len(equations), each = nrow(frame))
    )
  )))
  baseline <- function(covariance) {
    if (is.na(measures$constants_alone)) {
      constants_loglik(fit, covariance)
    } else {
      measures$constants_alone
    }
  }
  independent <- baseline("iid")
  null <- if (has_density(fit)) {
    NA_real_
  } else if (all(column_terms(fit) == 0) && any(!fit$aliased)) {
    fit$loglik
  } else if (fit$covariance == "iid" || is.na(independent)) {
    independent
  } else {
    max(baseline(fit$covariance), independent)
  }
  list(
    loglik_null = null, loglik_constrained = independent,
    loglik_equal_shares = measures$equal_shares, pseudo_r_squared = 1 - fit$loglik / null,
    percent_correct = 100 * measures$correct, percent_commonest = 100 * measures$commonest
  )
}

has_density <- function(fit) {
  bounds <- if (mss_outcome(fit)$own_scale) outcome_bounds(fit)
  any(bounds$lower == bounds$upper)
}

# The maximum with a constant for each equation or alternative, and these errors.
constants_loglik <- function(fit, covariance) {
  if (length(fit$levels) > MOST_LEVELS) {
    return(NA_real_)
  }
  fit[c("random", "correlated", "wtp_space")] <- NULL
  if (covariance == "iid" || !identical(fit$initial, "heckman")) {
    fit$model[["(initial)"]] <- NULL
    fit$initial <- NULL
  }
  constants <- if (is_choice(fit) || !is.null(fit$outcomes)) {
    diag(length(fit$levels))[observation_level(fit, fit$model), , drop = FALSE]
  } else {
    cbind(rep(1, nrow(fit$model)), fit$model[["(initial)"]])
  }
  constants <- constants[, seq_len(ncol(constants)) > is_choice(fit), drop = FALSE]
  aliased <- suppressWarnings(find_aliased(compared_design(fit, constants)))
  exact <- is_logit(fit) ||
    (!is_choice(fit) && (covariance %in% c("iid", "re") || fit$method == "exact"))
  fit[c("covariance", "method", "control")] <- list(
    covariance, if (exact) "exact" else "ghk", mss_control()
  )
  call_java("LatentEstimate", c(
    mss_data_input(fit, constants[, !aliased, drop = FALSE]),
    mss_options(fit, if (exact) 0L else 256L), list(start = NULL)
  ))$loglik
}
