# How well an mss() fit does beside constants alone.

mss_fit_measures <- function(fit) {
  bounds <- if (has_free_scale(fit)) outcome_bounds(fit, fit$model)
  has_density <- any(bounds$lower == bounds$upper, na.rm = TRUE)
  independent <- constants_loglik(fit, "iid")
  null <- if (has_density) {
    NA_real_
  } else if (has_only_constants(fit)) {
    fit$loglik
  } else if (fit$covariance == "iid") {
    independent
  } else {
    max(constants_loglik(fit, fit$covariance), independent)
  }
  c(
    list(
      loglik_null = null, loglik_constrained = independent,
      loglik_equal_shares = equal_shares_loglik(fit), pseudo_r_squared = 1 - fit$loglik / null
    ),
    classification_rates(fit)
  )
}

has_only_constants <- function(fit) {
  all(grepl("^(initial:)?[(]Intercept[)]", names(fit$aliased)[!fit$aliased])) && any(!fit$aliased)
}

# The maximum with a constant for each equation or alternative, and these errors.
constants_loglik <- function(fit, covariance) {
  frame <- fit$model
  if (covariance == "iid") {
    fit$model[["(initial)"]] <- NULL
  }
  constants <- cbind(rep(1, nrow(frame)), fit$model[["(initial)"]])
  if (fit$family == "multinomial") {
    level <- choice_level(fit, frame)
    if (all(tabulate(frame_units(frame)) == length(fit$levels))) {
      # With the same choice set for all, constants give the observed shares under any errors.
      counts <- rowsum(frame[[1]] * frame_weights(frame), level)
      return(sum(counts[counts > 0] * log(counts[counts > 0] / sum(counts))))
    }
    constants <- diag(length(fit$levels))[level, -1, drop = FALSE]
  } else if (!is.null(fit$outcomes)) {
    constants <- diag(length(fit$outcomes))[observation_level(fit, frame), ]
  }
  exact <- fit$family != "multinomial" && (covariance %in% c("iid", "re") || fit$method == "exact")
  fit[c("covariance", "method", "control")] <- list(
    covariance, if (exact) "exact" else "ghk", mss_control()
  )
  problem <- mss_problem(fit, constants)
  problem$x <- problem$x[, !suppressWarnings(find_aliased(problem$x)), drop = FALSE]
  fit$initial <- NULL
  options <- c(mss_options(fit, if (exact) 0L else 256L), list(restarts = restart_rhos(fit, problem)))
  call_java("MssFit", c(problem, options))$loglik
}

equal_shares_loglik <- function(fit) {
  frame <- fit$model
  switch(fit$family,
    probit = -log(2) * sum(frame_weights(frame) * !is.na(frame[[1]])),
    ordered = -log(nlevels(frame[[1]])) * fit$nobs,
    multinomial = -sum(unit_weights(fit) * log(tabulate(frame_units(frame)))),
    NA_real_
  )
}

# The share of rows whose likeliest outcome is the one observed, and the share that always guessing
# the commonest outcome would get right.
classification_rates <- function(fit) {
  if (fit$family == "interval") {
    return(list(percent_correct = NA_real_, percent_commonest = NA_real_))
  }
  frame <- fit$model
  observed <- switch(fit$family,
    probit = frame[[1]],
    tobit = do.call(`==`, unname(outcome_bounds(fit, frame))),
    ordered = as.integer(frame[[1]]),
    multinomial = replace(choice_level(fit, frame), frame[[1]] == 0, NA)
  )
  predicted <- switch(fit$family,
    ordered = as.integer(mss_predict(fit, frame, "class")),
    multinomial = as.integer(mss_predict(fit, frame, "class"))[frame_units(frame)],
    mss_predict(fit, frame, "probability") > 0.5
  )
  weights <- frame_weights(frame) * !is.na(observed)
  equation <- rep(seq_len(max(1, length(fit$outcomes))), each = nrow(frame))
  counts <- tapply(weights, list(equation, as.vector(observed)), sum, default = 0)
  list(
    percent_correct = 100 * sum(weights * (predicted == observed), na.rm = TRUE) / sum(weights),
    percent_commonest = 100 * sum(apply(counts, 1, max)) / sum(weights)
  )
}
