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
  result <- estimate_mss(fit, c(
    system_data_input(fit, designs), mss_options(fit, draws),
    list(start = if (!is.null(start)) check_mss_start(start, fit))
  ))
  fit <- add_system_result(fit, result, chosen_draws = draws == 0)
  fit$cautions <- c(cautions, fit$cautions)
  for (caution in setdiff(fit$cautions, attr(result, "told"))) {
    warn_ldvfit(caution)
  }
  with_design_variance(fit)
}

is_system <- function(fit) {
  inherits(fit, "mss_system")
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
  # A system has no quadrature, and its own words for a second maximum and for the boundaries.
  shared <- result
  shared[c("nodes", "rival_gap", "edges")] <- list(0L, Inf, character())
  # On a singular covariance the draws stop early, and the printout gives their error.
  chosen_draws <- chosen_draws && !"SINGULAR" %in% result$edges
  method <- fit$method
  fit$method <- if (result$draws > 0) method else "exact"
  fit <- add_mss_result(fit, shared, chosen_draws)
  fit[c("method", "edges")] <- list(method, result$edges)
  fit <- with_perfect_correlations(fit)
  # Effects that are at zero have any correlation, which makes no second maximum.
  if (result$rival_gap < 0.01 && "SINGULAR_EFFECTS" %in% fit$edges) {
    fit$second_maximum <- NULL
  }
  fit$second_loglik <- if (!is.null(fit[["second_maximum"]])) fit$loglik - result$rival_gap
  fit$cautions <- c(
    fit$cautions, unname(SYSTEM_EDGES[fit$edges]), if (is_rival_serious(fit)) rival_note(fit)
  )
  fit
}

SYSTEM_EDGES <- c(
  SINGULAR = paste(
    "The errors' correlations are on the boundary, where one error is a combination of the others,",
    "so those in `boundary` have no standard errors, and the rest are conditional on them. That",
    "often shows a wrong model, such as an outcome that is far from normal."
  ),
  SINGULAR_EFFECTS = paste(
    "The random effects' covariance is on the boundary: a variance is at zero or a correlation at",
    "1 or -1. Those coefficients have no standard errors."
  )
)

is_correlation <- function(fit) {
  fit$parameters$range == "correlation"
}

# It is if it is nearly as high, or if a climb from the separate fits is likely to have ended there,
# as other programs' do.
is_rival_serious <- function(fit) {
  size <- function(coefficients) sum(coefficients[is_correlation(fit)]^2)
  !is.null(fit$second_loglik) && (fit$loglik - fit$second_loglik < CLOSE_RIVAL ||
    size(fit$second_maximum) < size(fit$coefficients))
}

rival_note <- function(fit) {
  if (is.null(fit$second_loglik)) {
    return(NULL)
  }
  moved <- abs(fit$second_maximum - fit$coefficients)
  # The correlation of effects that have vanished means nothing.
  moved[startsWith(names(moved), "cor_re:") & names(moved) %in% fit$boundary] <- 0
  name <- names(which.max(moved[is_correlation(fit)]))
  gap <- fit$loglik - fit$second_loglik
  sprintf(
    "The likelihood has a second maximum, %s lower at %.2f, with `%s` at %.2f in place of %.2f. %s",
    format(gap, digits = 3), fit$second_loglik, name, fit$second_maximum[[name]],
    fit$coefficients[[name]],
    if (gap < CLOSE_RIVAL) {
      "The data barely tell the two apart, and the standard errors understate that."
    } else {
      "The higher is reported, and the other kept as `second_maximum`."
    }
  )
}
