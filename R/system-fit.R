# Fits a system, for mss().

fit_system <- function(fit, request, model, observed, covariance, draws, seed, start) {
  class(fit) <- c("mss_system", class(fit))
  fit <- specify_system(fit, model, observed, covariance)
  draws <- check_mss_effort(fit, draws)
  fit$seed <- resolve_seed(seed)
  fit <- read_system_data(fit, request)
  check_units(fit, fit$model)
  check_recursive(fit)
  fit[c("in_row", "in_unit")] <- identified_pairs(fit)[c("in_row", "in_unit")]
  check_design_size(sum(vapply(fit$equations, function(equation) {
    count_columns(equation$terms, equation$model)
  }, 1)), nrow(fit$model))
  designs <- list()
  for (name in fit$levels) {
    built <- in_equation(name, equation_design(fit$equations[[name]]))
    fit$equations[[name]] <- built$equation
    designs[[name]] <- built$x
  }
  fit <- add_system_parameters(fit)
  cautions <- exclusion_cautions(fit, designs)
  result <- call_java("LatentEstimate", c(
    system_data_input(fit, designs), mss_options(fit, draws),
    list(start = if (!is.null(start)) check_mss_start(start, fit))
  ))
  fit <- add_system_result(fit, result, chosen_draws = draws == 0)
  fit$cautions <- c(cautions, fit$cautions)
  for (caution in fit$cautions) {
    warn_ldvfit(caution)
  }
  fit
}

# Says which equation an error or a warning is about.
in_equation <- function(name, expression) {
  prefixed <- function(condition) paste0("Equation `", name, "`: ", conditionMessage(condition))
  withCallingHandlers(
    expression,
    ldvfit_error = function(error) stop_ldvfit(prefixed(error)),
    ldvfit_warning = function(warning) {
      warn_ldvfit(prefixed(warning))
      invokeRestart("muffleWarning")
    }
  )
}

# The `equation` with what fixes its design, and that design as `x`.
equation_design <- function(equation) {
  mss_outcome(equation)$check(equation)
  design <- design_matrix(equation$model, equation$terms)
  fixed <- c("xlevels", "contrasts", "aliased")
  equation[fixed] <- design[fixed]
  list(equation = equation, x = design$x)
}

add_system_parameters <- function(fit) {
  fit$aliased <- unlist(unname(Map(function(equation, name) {
    stats::setNames(equation$aliased, paste0(names(equation$aliased), ":", name, recycle0 = TRUE))
  }, fit$equations, fit$levels)))
  fit$categories <- unlist(lapply(fit$equations, equation_categories), use.names = FALSE)
  fit$parameters <- fit_parameters(fit)
  fit$parameters$equation <- coefficient_equations(fit)
  names <- fit$parameters$name
  if (anyDuplicated(names)) {
    stop_ldvfit(
      "Two coefficients would be called `", names[duplicated(names)][1], "`. Rename a variable or ",
      "an equation."
    )
  }
  fit
}

add_system_result <- function(fit, result, chosen_draws) {
  simulated <- result$draws > 0
  # A system has no quadrature, and its own words for a second maximum and for the boundaries.
  shared <- result
  shared[c("nodes", "rival_gap")] <- list(0L, Inf)
  method <- fit$method
  fit$method <- if (simulated) method else "exact"
  fit <- add_mss_result(fit, shared, chosen_draws)
  fit$method <- method
  fit$second_loglik <- if (!is.null(fit$second_maximum)) fit$loglik - result$rival_gap
  fit
}
