# A fit of mss() as the shared methods and Java see it.
# nolint start: object_name_linter, object_length_linter.

#' @export
specification_input.mss <- function(fit, columns) {
  sent <- names(fit$aliased)[!fit$aliased | length(columns) > sum(!fit$aliased)]
  c(list(model = "latent", columns = columns), outcome_input(fit), errors_input(fit, sent))
}

#' @export
model_input.mss <- function(fit, kept = TRUE) {
  x <- mss_design(fit, fit$model)
  c(
    mss_data_input(fit, x[, rep_len(kept, ncol(x)), drop = FALSE]),
    mss_options(fit, fit$draws, fit$resamplings)
  )
}

#' @export
estimate_input.mss <- function(fit, refined = TRUE) {
  working <- fit$working
  refined <- refined && length(working$refined_scores) > 0
  c(working[c("slopes", "inverse_information", "simulation_variance")], list(
    stored = TRUE, coefficients = estimated_coefficients(fit), weights = unit_weights(fit$model),
    scores = if (refined) working$refined_scores else working$scores,
    noisy = !refined && isTRUE(fit$sim_ratio > NOISY_SCORES)
  ))
}

#' @export
fitted_variables.mss <- function(fit) {
  data <- structure(fit$data, row.names = attr(fit$model, "row.names"))
  for (argument in c("id", "time", "alt")) {
    name <- column_label(fit$columns, argument)
    column <- fit$model[[paste0("(", argument, ")")]]
    data[[name]] <- first_given(
      data[[name]], if (argument == "time") written_times(column, fit$clock) else column
    )
  }
  data
}

#' @export
predicted_columns.mss <- function(fit, newdata, type, ...) {
  list(.fitted = predict_rows(fit, newdata, type, ...)$value)
}

#' @export
model_label.mss <- function(fit) {
  paste0(
    deparse1(as_plain_formula(stats::formula(fit))), ", covariance \"", fit$covariance, "\"",
    if (!is.null(fit$random)) {
      paste(
        c(",", if (isTRUE(fit$correlated)) "correlated", "random", toString(names(fit$random))),
        collapse = " "
      )
    }
  )
}

#' @export
column_terms.mss <- function(fit) {
  attr(mss_full_design(fit, fit$model), "assign")[!fit$aliased]
}

#' @export
refit_columns.mss <- function(fit, kept) {
  result <- call_java("LatentEstimate", c(model_input(fit, kept), list(start = NULL)))
  c(unclass(result)[c("loglik", "loglik_error")], converged = result$verdict == "CONVERGED")
}

#' @export
boundary_restrictions.mss <- function(smaller, larger) {
  outcome <- function(fit) {
    values <- outcome_input(fit, fit$model, fit$model[[1]])
    list(fit$family, fit$nobs, values, frame_weights(fit$model))
  }
  if (!isTRUE(all.equal(outcome(smaller), outcome(larger)))) {
    stop_ldvfit("The fits must be of the same model, outcome, rows and weights.")
  }
  same_units <- identical(frame_units(smaller$model), frame_units(larger$model))
  errors_nest <- smaller$covariance %in% mss_errors_of(larger)$contains &&
    (same_units || smaller$covariance == "iid")
  variances <- added_variances(smaller, larger)
  target <- cbind(
    compared_design(smaller, mss_design(smaller, smaller$model)),
    mss_offset(smaller$model) - mss_offset(larger$model)
  )
  if (!errors_nest || is.na(variances) || sum(is_estimated(smaller)) == sum(is_estimated(larger)) ||
    !spans(compared_design(larger, mss_design(larger, larger$model)), target)) {
    stop_not_nested()
  }
  if (isTRUE(larger$factors != first_given(smaller$factors, 0))) {
    stop_ldvfit("The number of factors has no chi-squared test. Compare them with AIC() or BIC().")
  }
  # With two parameters on the boundary the mixture's weights are unknown. Those for one are safe.
  as.integer(
    variances > 0 || (has_effect(larger) && !has_effect(smaller)) ||
      (is_autoregressive(larger) && !is_autoregressive(smaller) && is_rho_one_sided(larger))
  )
}
# nolint end

# Near zero the shortest gap decides, and only an odd one can make its correlation negative.
is_rho_one_sided <- function(fit) {
  rows <- order(frame_units(fit$model), fit$model[["(time)"]])
  gaps <- diff(as.double(fit$model[["(time)"]][rows]))[diff(frame_units(fit$model)[rows]) == 0]
  any(abs(gaps - round(gaps)) > 1e-8) || round(min(gaps)) %% 2 == 0
}

# From this share of a standard error, simulation makes a fit's own scores too noisy for a variance.
NOISY_SCORES <- 0.1

# The outcome's name and labels, with its values in the rows of a frame if those are given.
outcome_input <- function(fit, frame = NULL, outcome = NULL) {
  reader <- mss_outcome(fit)
  name <- first_given(reader[["outcome"]], fit$family)
  c(list(outcome = name), reader$labels(fit), reader$values(fit, frame, outcome))
}

# Where each observation lies. In the wide form, outcomes come one after another.
placement_input <- function(fit, frame) {
  level <- observation_level(fit, frame)
  time <- frame[["(time)"]]
  if (is.factor(time)) {
    time <- match(as.character(time), levels(fit$model[["(time)"]]))
  }
  list(
    unit = rep(frame_sets(frame), max(1, length(fit$outcomes))) - 1L,
    position = if (is.null(level)) time else level - 1L, initial = frame[["(initial)"]]
  )
}

# What Java needs to know of some observations, with or without their outcome.
observations_input <- function(fit, frame, x = mss_design(fit, frame), outcome = NULL) {
  offset <- if (!is.null(stats::model.offset(frame))) rep_len(mss_offset(frame), nrow(x))
  c(
    list(columns = character(ncol(x)), x = x, offset = offset),
    outcome_input(fit, frame, outcome), errors_input(fit, colnames(x)), placement_input(fit, frame),
    if (is_choice(fit)) tasks_input(frame)
  )
}

mss_data_input <- function(fit, x) {
  c(
    list(model = "latent", weights = unit_weights(fit$model)),
    observations_input(fit, fit$model, x, fit$model[[1]])
  )
}

# Runs a routine that predicts for observations.
call_prediction <- function(routine, fit, observations, draws, ...) {
  call_java(routine, c(
    observations, list(rows = nrow(observations$x), draws = draws, seed = fit$seed), ...
  ))
}

mss_options <- function(fit, draws, resamplings = fit$control$resamplings) {
  control <- fit$control
  rough <- fit$method %in% c("gibbs", "accept-reject")
  simulator <- if (fit$method == "accept-reject") {
    paste0("reject_", first_given(control$proposal, "sequential"))
  } else {
    # Both maximise a simulated likelihood, which is all that the estimator needs to know.
    sub("importance", "ghk", fit$method)
  }
  list(
    simulator = toupper(chartr("-", "_", simulator)), tilt = control$tilt, draws = draws,
    resamplings = first_given(resamplings, 0L), nodes = first_given(fit$nodes, 0L),
    accuracy = first_given(control$accuracy, if (rough) 0.15 else 0.05),
    max_draws = first_given(control$max_draws, if (rough) 4096L else 16384L),
    tol = control$tol, maxit = control$maxit, seed = fit$seed
  )
}

# The inequalities of the fitted rows: the observation of each as its `row`, the `rival` that it is
# compared with if there is one, its bounds `lower` and `upper`, and its `weight`.
outcome_bounds <- function(fit) {
  frame <- fit$model
  seen <- unclass(call_java(
    "LatentOutcome", c(outcome_input(fit, frame, frame[[1]]), placement_input(fit, frame))
  ))
  seen[c("row", "rival")] <- list(seen$row + 1L, seen$rival + 1L)
  c(seen, list(weight = frame_weights(frame)[(seen$row - 1L) %% nrow(frame) + 1L]))
}

# The design of those inequalities.
compared_design <- function(fit, x, seen = outcome_bounds(fit)) {
  if (length(seen$rival) > 0) {
    return(x[seen$row, , drop = FALSE] - x[seen$rival, , drop = FALSE])
  }
  if (length(seen$row) == nrow(x)) x else x[seen$row, , drop = FALSE]
}
