simplex <- rbind(diag(8), 1)

expect_probability <- function(result, expected) {
  expect_within(result, expected, 1e-12 * expected + 4 * attr(result, "error"))
  expect_lt(attr(result, "error") / expected, 0.02)
}

test_that("a simplex has its probability in any order of the rows", {
  withr::local_seed(1)
  # The density of the sum by repeated convolution, with the midpoint rule.
  step <- 1 / 2000
  one <- dnorm(seq(step / 2, 1, by = step), 0.1) * step
  sums <- Reduce(function(a, b) convolve(a, rev(b), type = "open")[1:2000], rep(list(one), 8))
  expected <- sum(sums[1:1996]) + sums[1997] / 2
  expect_within(expected, 1.53e-8, 5e-11)
  for (rows in list(1:9, 9:1, sample(9))) {
    expect_probability(
      expect_silent(mvn_prob(0, 1, rep(0.1, 8), diag(8), simplex[rows, ], seed = 1)), expected
    )
  }
})

test_that("draws from a tiny simplex are uniform on it, by every method", {
  for (method in MVN_METHODS) {
    draws <- expect_silent(mvn_draw(2000, 0, 1e-3, 0, diag(8), simplex, method, seed = 1))
    expect_true(all(draws >= 0 & rowSums(draws) <= 1e-3))
    # The moments of a Dirichlet distribution with nine equal parts.
    expect_mean_of_draws(1e3 * rowSums(draws), 8 / 9, attr(draws, "weights"))
    expect_mean_of_draws(1e6 * draws[, 8]^2, 1 / 45, attr(draws, "weights"))
  }
})

test_that("all pairwise differences give the range distribution, and one order in 6!", {
  pairs <- t(combn(6, 2, function(pair) replace(numeric(6), pair, c(1, -1))))
  within_one <- ptukey(1, 6, Inf)
  expect_probability(mvn_prob(-1, 1, sigma = diag(6), M = pairs, seed = 1), within_one)
  expect_probability(mvn_prob(0, Inf, sigma = diag(6), M = pairs, seed = 1), 1 / 720)
  for (proposal in c("a", "b")) {
    draws <- mvn_draw(2000, -1, 1, sigma = diag(6), M = pairs, proposal = proposal, seed = 1)
    ranges <- apply(draws, 1, function(draw) diff(range(draw)))
    expect_gt(ks.test(ranges, function(q) ptukey(q, 6, Inf) / within_one)$p.value, 0.001)
    # No row restricts the mean of the six.
    expect_gt(ks.test(rowMeans(draws), pnorm, sd = sqrt(1 / 6))$p.value, 0.001)
  }
})

test_that("copies of one variable have its distribution", {
  ones <- matrix(1, 2, 2)
  expect_probability(mvn_prob(upper = c(1, 1), sigma = ones, seed = 1), pnorm(1))
  expect_probability(mvn_prob(upper = 2, sigma = ones, M = c(1, 1), seed = 1), pnorm(1))
  for (method in MVN_METHODS) {
    draws <- mvn_draw(2000, upper = c(2, 1), sigma = ones, method = method, seed = 1)
    expect_equal(draws[, 1], draws[, 2])
    expect_mean_of_draws(draws[, 1], -dnorm(1) / pnorm(1), attr(draws, "weights"))
  }
})

test_that("a row without variance holds or fails for certain", {
  sigma <- diag(c(1, 0))
  result <- mvn_prob(cbind(-Inf, c(0, 2, 3)), cbind(1, c(3, 2, 4)), c(0, 2), sigma, seed = 1)
  expect_within(result, c(1, 1, 0) * pnorm(1), 1e-12)
  expect_equal(c(mvn_prob(0, 0, sigma = matrix(1, 2, 2), M = c(1, -1), seed = 1)), 1)
  expect_refusal(mvn_draw(1, 3, 4, c(0, 2), sigma, seed = 1), "is empty")
  for (method in MVN_METHODS) {
    expect_equal(mvn_draw(3, 0, 3, c(0, 2), sigma, method = method, seed = 1)[, 2], rep(2, 3))
    expect_equal(c(mvn_draw(1, 0, 3, 1:2, 0 * sigma, method = method, seed = 1)), 1:2)
  }
})

test_that("rounding may take a singular sigma either way, in any units", {
  # Three directions in a plane, which leave a wedge of one radian.
  angles <- c(0, 0.7, pi - 1)
  loadings <- cbind(cos(angles), sin(angles)) * c(1e-6, 1, 1e5) / 3
  for (digits in c(8, 10, 13, 17)) {
    sigma <- signif(tcrossprod(loadings), digits)
    expect_probability(mvn_prob(0, Inf, sigma = sigma, seed = 1), 1 / (2 * pi))
    expect_gte(min(mvn_draw(100, 0, sigma = sigma, seed = 1)), 0)
  }
  conditioned <- rbind(c(1, 0, 1e-17), c(0, 1e-17, 5e-17), c(1e-17, 5e-17, -2e-16))
  expect_probability(mvn_prob(upper = 1, sigma = conditioned, seed = 1), pnorm(1))
})

test_that("an indefinite sigma is refused", {
  for (sigma in list(equicorrelated(2, 1.00001), diag(c(1, -1e-6)), rbind(c(1, 0.1), c(0.1, 0)))) {
    expect_refusal(mvn_prob(0, 1, sigma = sigma), "semidefinite")
    expect_refusal(mvn_draw(1, 0, 1, sigma = sigma), "semidefinite")
  }
})

test_that("rows that contradict each other, or leave no volume, give zero", {
  triangle <- rbind(diag(2), 1)
  for (most in c(-1, 0)) {
    result <- expect_silent(
      mvn_prob(c(0, 0, -Inf), c(Inf, Inf, most), sigma = diag(2), M = triangle, seed = 1)
    )
    expect_equal(c(result, attr(result, "error")), c(0, 0))
  }
})

test_that("a singular sigma has scores where the rows of M are still independent", {
  ones <- matrix(1, 2, 2)
  result <- mvn_prob(upper = 2, sigma = ones, M = c(1, 1), score = TRUE, seed = 1)
  expect_within(attr(result, "score_mean"), dnorm(1) / -2, 1e-9)
  expect_refusal(mvn_prob(upper = 1, sigma = ones, score = TRUE), "For scores")
})
