# A simulated panel with latent values `latent`, and the outcome of each model.
mss_panel <- function(units = 120, periods = 5, sigma_re = 0.8, rho = 0.4, seed = 1) {
  withr::local_seed(seed)
  size <- units * periods
  covariance <- sigma_re^2 + rho^abs(outer(seq_len(periods), seq_len(periods), "-")) / (1 - rho^2)
  errors <- t(matrix(stats::rnorm(size), units) %*% chol(covariance))
  panel <- data.frame(
    id = rep(seq_len(units), each = periods), t = seq_len(periods), x = stats::rnorm(size),
    z = rep(stats::rbinom(units, 1, 0.5), each = periods)
  )
  panel$latent <- -0.2 + 0.7 * panel$x + 0.5 * panel$z + as.vector(errors)
  panel$yes <- as.numeric(panel$latent > 0)
  panel$amount <- pmax(panel$latent, 0)
  panel$grade <- cut(
    panel$latent, c(-Inf, -1, 0.2, 1.3, Inf), c("d", "c", "b", "a"), ordered_result = TRUE
  )
  panel$low <- ifelse(panel$latent < -2, NA, pmin(floor(panel$latent), 2))
  panel$high <- ifelse(panel$latent > 2, NA, pmax(floor(panel$latent) + 1, -2))
  panel
}

# Simulated choices whose utility errors have this covariance.
mss_choices <- function(choosers = 400, covariance = diag(0.5, 3), seed = 1) {
  withr::local_seed(seed)
  count <- nrow(covariance)
  size <- choosers * count
  trips <- data.frame(
    person = rep(seq_len(choosers), each = count), mode = factor(letters[seq_len(count)]),
    cost = stats::rnorm(size), income = rep(stats::rnorm(choosers), each = count)
  )
  errors <- t(matrix(stats::rnorm(size), choosers) %*% chol(covariance))
  utility <- -trips$cost + 0.4 * (trips$mode == "b") * (1 + trips$income) + as.vector(errors)
  trips$chosen <- utility == stats::ave(utility, trips$person, FUN = max)
  trips
}

mss_errors <- function(fit, ...) {
  sqrt(diag(stats::vcov(fit, ...)))
}

expect_same_mss <- function(fit, expected, bound = 1e-6) {
  testthat::expect_lt(abs(fit$loglik - expected$loglik), bound)
  testthat::expect_lt(max(abs(stats::coef(fit) - stats::coef(expected))), 100 * bound)
}
