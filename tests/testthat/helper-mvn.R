equicorrelated <- function(size, correlation) correlation + diag(1 - correlation, size)

# The mean of an element in the positive orthant, by an integral over the common factor.
orthant_mean <- function(size, correlation) {
  common <- sqrt(correlation) * seq(-8, 8, by = 5e-4)
  own <- sqrt(1 - correlation)
  others <- stats::dnorm(common, sd = sqrt(correlation)) * stats::pnorm(common / own)^(size - 1)
  positive <- stats::pnorm(common / own)
  sum(others * (common * positive + own * stats::dnorm(common / own))) / sum(others * positive)
}

# Within four standard errors, for draws that may have weights.
expect_mean_of_draws <- function(values, expected, weights = NULL) {
  if (is.null(weights)) {
    weights <- rep(1 / length(values), length(values))
  }
  estimate <- sum(weights * values)
  expect_within(estimate, expected, 4 * sqrt(sum((weights * (values - estimate))^2)))
}

MVN_METHODS <- c("accept-reject", "gibbs", "ghk")
