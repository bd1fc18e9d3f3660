# Replicates of a regression's estimated coefficients, with a row for each.

# Another `routine`, with `more` input, may return other statistics of each refit.
bootstrap_coefficients <- function(fit, count, seed, cluster = unit_clusters(fit),
                                   routine = "RefitCoefficients", more = list(same_draws = FALSE)) {
  check_size(as.double(count) * length(fit$coefficients), "The replicates")
  if (!fit$converged) {
    stop_ldvfit("The fit did not converge, so it cannot be bootstrapped.")
  }
  weights <- unit_weights(fit$model)
  input <- model_input(fit)
  if (isTRUE(fit$sim_ratio > NOISY_SCORES)) {
    # A unit that is drawn twice has the same draws twice, which adds to the simulation's noise.
    input$draws <- input$draws * round(1 + sum(weights) / sum(weights^2))
  }
  replicates <- replicate_coefficients(routine, fit, count, seed, c(
    input, bootstrap_input(fit, count, seed, cluster), more
  ))
  failed <- is.na(replicates[, 1])
  if (sum(!failed) < 2) {
    stop_ldvfit("The bootstrap failed: fewer than two of its ", count, " replicates converged.")
  }
  if (any(failed)) {
    warn_ldvfit(
      sum(failed), " of ", counted(count, "bootstrap replicate"), " had no finite maximum or did ",
      "not converge. They are left out, so the intervals may be too narrow."
    )
  }
  replicates[!failed, , drop = FALSE]
}

design_replicates_variance <- function(fit) {
  estimate <- estimated_coefficients(fit)
  if (!fit$converged) {
    return(matrix(NA_real_, length(estimate), length(estimate)))
  }
  weights <- replicate_weights(fit)
  replicates <- replicate_coefficients(
    "RefitCoefficients", fit, ncol(weights), first_given(fit$seed, 0L),
    c(model_input(fit), list(resampling = "given", replicate_weights = weights, same_draws = TRUE))
  )
  replicate_variance(fit, replicates, estimate)
}

# Krinsky and Robb's draws from the normal approximation.
draw_coefficients <- function(fit, count, seed) {
  check_size(as.double(count) * length(fit$coefficients), "The replicates")
  variance <- spread_input(fit, level = 0.5)$variance
  if (anyNA(variance)) {
    stop_ldvfit("The fit has no variance to draw from, because it did not converge.")
  }
  replicate_coefficients("DrawCoefficients", fit, count, seed, list(variance = variance))
}

replicate_coefficients <- function(routine, fit, count, seed, input) {
  input <- c(input, list(coefficients = estimated_coefficients(fit), replicate_seed = seed))
  map_replicates(count, java_replicates, routine, input)
}

summarise_replicates <- function(fit, replicates, level = 0.95) {
  call_java("SummariseReplicates", list(
    coefficients = estimated_coefficients(fit), replicates = replicates, level = level
  ))
}
