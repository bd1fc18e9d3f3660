# Tests and intervals for the coefficients, and for functions of them.

#' @rdname regression-variance
#' @export
confint.ldvfit_regression <- function(object, parm, level = 0.95, type = NULL, cluster = NULL,
                                      boot = NULL, seed = NULL, method = "wald", ...) {
  check_no_dots(...)
  check_level(level)
  cluster <- bare_name_as_text(cluster, substitute(cluster))
  rows <- if (missing(parm)) seq_along(object$coefficients) else find_coefficients(object, parm)
  if (check_choice(method, c("wald", "profile")) == "profile") {
    if (!is.null(c(type, cluster, boot, seed))) {
      stop_ldvfit(
        "A profile uses no variance, so `type`, `cluster`, `boot` and `seed` do not apply."
      )
    }
    return(profile_intervals(object, rows, level))
  }
  table <- coefficient_table(object, variance_request(object, type, cluster, boot, seed), level)
  table[rows, 5:6, drop = FALSE]
}

find_coefficients <- function(fit, parm) {
  names <- names(fit$coefficients)
  found <- match(parm, if (is.character(parm)) names else seq_along(names))
  if (anyNA(found)) {
    stop_ldvfit("`parm` names no coefficient: ", enumerate(quoted(parm[is.na(found)])), ".")
  }
  found
}

# The four columns that stats::printCoefmat() prints, and the two ends of an interval. A standard
# deviation gets no p-value, since zero is its boundary.
coefficient_table <- function(fit, request = variance_request(fit), level = 0.95) {
  range <- fit_parameters(fit)$range
  table <- wald_table(
    fit$coefficients, sqrt(diag(coefficient_variance(fit, request))), level, fit, range
  )
  table[range == "positive" | rownames(table) %in% lognormal_coefficients(fit), 4] <- NA
  if (request$type == "bootstrap") {
    ends <- summarise_replicates(fit, request$replicates, percentile_level(fit, level))
    table[, 5:6] <- c(over_coefficients(ends$low, fit), over_coefficients(ends$high, fit))
  }
  table
}

wald_table <- function(estimate, error, level, fit, range = "real") {
  degrees <- degrees_of_freedom(fit)
  result <- call_java("CoefficientTable", list(
    estimate = estimate, error = error, range = rep_len(range, length(error)), level = level,
    degrees = degrees
  ))
  table <- cbind(estimate, error, result$statistic, result$probability, result$low, result$high)
  test <- if (is.finite(degrees)) c("t value", "Pr(>|t|)") else c("z value", "Pr(>|z|)")
  colnames(table) <- c("Estimate", "Std. Error", test, end_labels(level))
  as_missing(table)
}

end_labels <- function(level) {
  paste(format(50 * c(1 - level, 1 + level), trim = TRUE, digits = 3), "%")
}

# What Java needs to evaluate a function of the coefficients: alone, by the delta method if given a
# `level`, or over `replicates`. The delta method holds coefficients on a boundary fixed.
spread_input <- function(fit, level = NULL, variance = NULL, replicates = NULL) {
  input <- list(coefficients = estimated_coefficients(fit))
  if (is.null(level)) {
    return(c(input, spread = "none"))
  }
  input$degrees <- degrees_of_freedom(fit)
  if (!is.null(replicates)) {
    level <- percentile_level(fit, level)
    return(c(input, list(spread = "replicates", level = level, replicates = replicates)))
  }
  runaway <- fit_parameters(fit)$block != "errors" & on_boundary(fit)
  if (any(runaway)) {
    warn_ldvfit("The fit has separation, so what is computed from it has no standard errors.")
  }
  # The coefficients of a singular covariance can still move together along the boundary.
  moving <- is.null(variance) && any(startsWith(as.character(fit$edges), "SINGULAR"))
  fixed <- on_boundary(fit) & !moving & if (is.null(variance)) TRUE else is.na(diag(variance))
  variance <- first_given(variance, conditional_variance(fit))
  variance[fixed, ] <- variance[, fixed] <- 0
  variance[runaway, ] <- variance[, runaway] <- NA
  kept <- is_estimated(fit)
  c(input, list(spread = "delta", level = level, variance = variance[kept, kept]))
}
