# The methods through which parameters, performance and modelsummary make tables.
# nolint start: object_name_linter, object_length_linter.

#' @exportS3Method parameters::model_parameters
model_parameters.ldvfit_regression <- function(model, ci = 0.95, exponentiate = FALSE, ...,
                                               ci_method = "wald", bootstrap = FALSE,
                                               iterations = 1000, standardize = NULL, keep = NULL,
                                               drop = NULL) {
  if (!is.null(standardize)) {
    stop_ldvfit("`standardize` is not offered. Use scale() in the formula.")
  }
  level <- first_given(ci, 0.95)
  method <- if (identical(ci_method, "profile")) "profile" else "wald"
  arguments <- c(list(model, TRUE, level, exponentiate, ...), conf.method = method)
  arguments$boot <- first_given(arguments$boot, if (check_flag(bootstrap)) iterations)
  table <- do.call(tidy.ldvfit_regression, arguments)
  # Unlike broom, parameters gives a ratio its own standard error.
  raised <- exponentiate & has_exponential(model)
  table$std.error[raised] <- (table$std.error * table$estimate)[raised]
  table$term <- table_names(model, table$term)
  result <- parameters_table(table, level, degrees_of_freedom(model))
  component <- coefficient_components(model)
  result$Component <- if (length(unique(component)) > 1) component
  wanted <- grepl(paste(c(keep, if (is.null(keep)) ""), collapse = "|"), table$term) &
    !grepl(paste(c(drop, "^$"), collapse = "|"), table$term)
  structure(
    result[wanted, ],
    ci = level, exponentiate = exponentiate, coefficient_name = if (exponentiate) "Ratio"
  )
}

#' @exportS3Method parameters::model_parameters
model_parameters.ldvfit_estimates <- function(model, ci = NULL, ...) {
  check_table_level(model, ci)
  table <- as.data.frame(model)
  table$term <- row_titles(model)
  parameters_table(table, attr(model, "level"), NA)
}

parameters_table <- function(table, level, degrees) {
  tested <- is.numeric(table[["statistic"]])
  result <- data.frame(Filter(Negate(is.null), list(
    Parameter = table$term, Coefficient = table$estimate, SE = table$std.error, CI = level,
    CI_low = table$conf.low, CI_high = table$conf.high, z = if (tested) table$statistic,
    df_error = if (!is.na(degrees)) degrees, p = table[["p.value"]]
  )))
  names(result)[names(result) == "z" & is.finite(degrees)] <- "t"
  structure(result, class = c("parameters_model", "see_parameters_model", "data.frame"), ci = level)
}

# Table packages print a colon as the sign of an interaction. So `cor:a:b` becomes "cor (a, b)", and
# a system's `age:works` "age (works)".
table_names <- function(fit, names) {
  parameters <- fit_parameters(fit)
  errors <- parameters$block == "errors"
  prefixed <- errors | (!is.null(fit[["initial"]]) & grepl("^(initial|first|mean):", names))
  equation <- first_given(parameters$equation, rep(NA, length(names)))
  own <- substring(names, 1, nchar(names) - nchar(equation) - 1)
  labels <- ifelse(prefixed, sub("^(\\w+):(.*)", "\\1 (\\2)", names), names)
  labels <- ifelse(parameters$range == "correlation", sub(":", ", ", labels), labels)
  ifelse(is.na(equation) | errors, labels, paste0(own, " (", equation, ")"))
}

# modelsummary exponentiates whatever is not "dispersion", and keeps its name.
coefficient_components <- function(fit) {
  ifelse(coefficient_kinds(fit) %in% RATIO_KINDS, "conditional", "dispersion")
}

#' @exportS3Method parameters::standard_error
standard_error.ldvfit_regression <- function(model, ...) {
  as.data.frame(parameters::model_parameters(model, ...))[c("Parameter", "SE")]
}

#' @exportS3Method parameters::p_value
p_value.ldvfit_regression <- function(model, ...) {
  as.data.frame(parameters::model_parameters(model, ...))[c("Parameter", "p")]
}

#' @exportS3Method parameters::ci
ci.ldvfit_regression <- function(x, ci = 0.95, method = "wald", ...) {
  table <- parameters::model_parameters(x, ci = ci, ci_method = method, ...)
  as.data.frame(table)[c("Parameter", "CI", "CI_low", "CI_high")]
}

#' @exportS3Method performance::model_performance
model_performance.ldvfit_regression <- function(model, ...) {
  figures <- likelihood_figures(model)
  structure(
    data.frame(AIC = figures$AIC, BIC = figures$BIC, logLik = figures$logLik),
    class = c("performance_model", "data.frame")
  )
}

# performance's own would compare a residual variance that these models do not have.
#' @exportS3Method performance::r2
r2.ldvfit_regression <- function(model, ...) {
  value <- if (inherits(model, "mss") && !is_system(model)) mss_fit_measures(model)$pseudo_r_squared
  if (!isTRUE(is.finite(value))) {
    stop_ldvfit("Only a single equation of mss() with discrete outcomes has a pseudo R-squared.")
  }
  structure(list(R2 = c("McFadden's R2" = value)), model_type = "mss", class = "r2_generic")
}

# performance's own would count the errors' parameters and the thresholds among the regressors.
#' @exportS3Method performance::check_collinearity
check_collinearity.ldvfit_regression <- function(x, ...) {
  table <- as.matrix(vif.ldvfit_regression(x))
  inflation <- unname(table[, 1])
  structure(
    data.frame(
      Term = rownames(table), VIF = inflation, VIF_CI_low = NA_real_, VIF_CI_high = NA_real_,
      SE_factor = if (ncol(table) > 1) unname(table[, 3]) else sqrt(inflation),
      Tolerance = 1 / inflation, Tolerance_CI_low = NA_real_, Tolerance_CI_high = NA_real_
    ),
    ci = 0.95, class = c("check_collinearity", "see_check_collinearity", "data.frame")
  )
}

#' @exportS3Method modelsummary::tidy_custom
tidy_custom.ldvfit_regression <- function(x, ...) {
  names <- names(x$coefficients)
  kept <- names[coefficient_components(x) == "dispersion"]
  if (length(kept) > 0 && utils::packageVersion("modelsummary") < "2.5.0" &&
    any(unlist(dynGet("exponentiate", FALSE)))) {
    warn_ldvfit(
      "modelsummary before 2.5.0 exponentiates ", enumerate(backticked(kept)),
      " too, under the same name. Update it, or leave such rows out with `coef_omit`."
    )
  }
  data.frame(term = c(names, table_names(x, names)), component = coefficient_components(x))
}

# modelsummary prints a figure that it does not know with all its digits, and drops one that is NA.
#' @exportS3Method modelsummary::glance_custom
glance_custom.ldvfit_regression <- function(x, ...) {
  hidden <- c(
    "dist", "scale", "model", "covariance", "method", "percent.correct", "percent.commonest",
    "units", "draws", "iterations", "loglik"
  )
  count <- function(value) if (isTRUE(value > 0)) format(value, scientific = FALSE) else NA
  data.frame(
    as.list(stats::setNames(rep(NA, length(hidden)), hidden)),
    logLik = x$loglik,
    Num.Units = count(if (!is.null(x$model[["(id)"]])) sum(unit_copies(x$model))),
    Draws = count(x[["draws"]]), Converged = if (x$converged) NA else "no"
  )
}

#' @exportS3Method generics::glance
glance.ldvfit_estimates <- function(x, ...) {
  as_tidy(data.frame(nobs = stats::nobs(x)))
}

#' @exportS3Method performance::model_performance
model_performance.ldvfit_estimates <- glance.ldvfit_estimates
# nolint end
