half <- function(size) 0.5 + diag(0.5, size)
sigma <- matrix(c(2, 0.9, -0.5, 0.9, 1, 0.2, -0.5, 0.2, 1.5), 3)

test_that("orthants with correlation one half have probability 1 / (d + 1)", {
  for (size in c(1, 2, 5, 40)) {
    result <- mvn_prob(0, Inf, sigma = half(size), seed = 1)
    expect_within(result, 1 / (size + 1), 1e-12 + 4 * attr(result, "error"))
    expect_lt(attr(result, "error") * (size + 1), 0.03)
  }
})

test_that("rare regions match the integral over the common factor", {
  for (bound in c(3, 10, 60)) {
    factor <- seq(0, 2 * bound + 10, by = 0.001)
    terms <- dnorm(factor, log = TRUE) + 8 * pnorm(factor - sqrt(2) * bound, log.p = TRUE)
    expected <- max(terms) + log(0.001 * sum(exp(terms - max(terms))))
    expect_within(mvn_prob(bound, Inf, sigma = half(8), log = TRUE, seed = 1), expected, 0.01)
  }
})

test_that("rows of problems match mvtnorm, and their errors match the spread", {
  skip_if_not_installed("mvtnorm")
  withr::local_seed(1)
  mean <- matrix(rnorm(300), 100)
  map <- rbind(c(1, -1, 0), c(0.5, 1, 2))
  result <- mvn_prob(c(-1, -Inf), c(2, 0.5), mean, sigma, map, draws = 256)
  expected <- apply(mean %*% t(map), 1, function(centre) {
    mvtnorm::pmvnorm(c(-1, -Inf), c(2, 0.5), centre, sigma = map %*% sigma %*% t(map))
  })
  expect_within(result, expected, 2e-3)
  expect_within(log(sqrt(sum((result - expected)^2) / sum(attr(result, "error")^2))), 0, 0.4)
})

test_that("scores are the derivatives of the value", {
  skip_if_not_installed("numDeriv")
  map <- rbind(c(1, -1, 0), c(0.5, 1, 2), c(0, 0, 1))
  change <- matrix(c(1, 0.3, -2, 0.3, 0.5, 1, -2, 1, 0), 3)
  for (log in c(FALSE, TRUE)) {
    value <- function(mean, sigma, ...) {
      mvn_prob(
        c(-1, -Inf, 0), c(2, 0.5, Inf), mean, sigma, map, log = log, seed = 1, tilt = FALSE, ...
      )
    }
    result <- value(1:3 / 4, sigma, score = TRUE)
    expect_within(
      attr(result, "score_mean"), numDeriv::grad(function(m) c(value(m, sigma)), 1:3 / 4), 1e-6
    )
    along <- numDeriv::grad(function(h) c(value(1:3 / 4, sigma + h * change)), 0)
    expect_within(sum(attr(result, "score_sigma")[, , 1] * change), along, 1e-5)
  }
})

test_that("scores in a rare region, and draws by every method, match tmvtnorm's moments", {
  skip_if_not_installed("tmvtnorm")
  withr::local_seed(1)
  for (lower in list(c(-1, 0, -Inf), c(4, 3, 2))) {
    upper <- lower + c(Inf, 1, Inf)
    upper[3] <- 3
    # Its formulas for the moments lose their digits in a rare region; its sampler does not.
    peer <- tmvtnorm::rtmvnorm(2e5, numeric(3), sigma, lower, upper, algorithm = "gibbs")
    result <- mvn_prob(lower, upper, 0, sigma, log = TRUE, score = TRUE, seed = 1)
    # (III.1): the score of the mean is the precision times the truncated mean.
    expect_within(attr(result, "score_mean"), solve(sigma, colMeans(peer)), 0.02)
    for (method in c("accept-reject", "gibbs", "ghk")) {
      draws <- mvn_draw(2e4, lower, upper, 0, sigma, method = method, seed = 1)
      expect_true(all(t(draws) >= lower & t(draws) <= upper))
      weighted <- cov.wt(draws, if (method == "ghk") attr(draws, "weights") else rep(1, 2e4))
      expect_within(weighted$center, colMeans(peer), 0.03)
      expect_within(weighted$cov, cov(peer), 0.05)
    }
  }
})

test_that("both proposals give the distribution of crude rejection, also for a wide M", {
  withr::local_seed(1)
  map <- rbind(c(1, -1, 0), c(0.5, 1, 2))
  free <- t(1:3 + t(chol(sigma)) %*% matrix(rnorm(3e5), 3))
  crude <- free[rowSums(t(map %*% t(free) > c(-1, 7))) == 2, ]
  for (proposal in c("a", "b")) {
    draws <- mvn_draw(2e4, c(-1, 7), Inf, 1:3, sigma, map, proposal = proposal, seed = 1)
    expect_gt(
      min(vapply(1:3, function(j) ks.test(draws[, j], crude[, j])$p.value, numeric(1))), 0.001
    )
  }
})

test_that("an empty region has probability zero, and the whole space one", {
  expect_equal(
    c(mvn_prob(rbind(c(0, 1, 0), -Inf), rbind(1, rep(Inf, 3)), sigma = sigma, seed = 1)), c(0, 1)
  )
  expect_refusal(mvn_draw(1, 1, 1, sigma = sigma), "empty")
})

test_that("bad regions are refused", {
  expect_refusal(mvn_prob(0, 1, sigma = 2 - diag(2)), "positive definite")
  expect_refusal(mvn_prob(0, 1, sigma = matrix(1:4, 2)), "symmetric")
  expect_refusal(mvn_prob(rbind(0, 2, 0), 1, sigma = 1), "`lower` is above `upper` \\(row 2\\)")
  expect_refusal(mvn_prob(c(0, 0), 1, sigma = sigma), "`lower` must be numbers, 3 to a row")
  expect_refusal(mvn_prob(c(0, NA, 0), 1, sigma = sigma), "`lower` is missing")
  expect_refusal(
    mvn_prob(0, 1, sigma = sigma, M = rbind(1:3, 2 * 1:3), score = TRUE), "linearly independent"
  )
  expect_refusal(
    mvn_draw(1, 0, sigma = sigma, resamplings = 3), "`resamplings` would have no effect"
  )
  expect_refusal(
    mvn_draw(10, rep(c(6, -Inf), 5), rep(c(Inf, 0), 5), sigma = half(10), proposal = "a"),
    "hopeless"
  )
})

test_that("a tight bound after a loose, almost collinear one has its own probability", {
  for (correlation in c(0.99, 0.9999)) {
    sigma <- matrix(c(1, correlation, correlation, 1), 2)
    result <- mvn_prob(matrix(c(0, 4), 20, 2, byrow = TRUE), Inf, sigma = sigma, seed = 1)
    expect_within(result / pnorm(-4), 1, 1e-3)
  }
})

test_that("more rows of M than dimensions cut the region down, to a wedge of known angle", {
  wedge <- rbind(c(1, 0), c(0, 1), c(1, -sqrt(3)))
  result <- mvn_prob(0, Inf, sigma = diag(2), M = wedge, seed = 1)
  expect_within(result, 1 / 12, 4 * attr(result, "error"))
  expect_lt(attr(result, "error"), 1e-3)
  draws <- mvn_draw(5000, 0, Inf, sigma = diag(2), M = wedge, seed = 1)
  expect_gt(ks.test(atan2(draws[, 2], draws[, 1]), punif, 0, pi / 6)$p.value, 0.001)
  expect_gt(ks.test(rowSums(draws^2), pchisq, 2)$p.value, 0.001)
  expect_refusal(mvn_draw(5, c(0, 1), Inf, sigma = 1, M = rbind(1, -1), seed = 1), "is empty")
})

test_that("scores return to the given order after the tightest bound was taken first", {
  scores <- lapply(c(FALSE, TRUE), function(tilt) {
    result <- mvn_prob(
      c(-1, 0, 1), Inf, 0, sigma, draws = 2^15, log = TRUE, score = TRUE, seed = 1, tilt = tilt
    )
    unlist(attributes(result)[c("score_mean", "score_sigma")])
  })
  expect_within(scores[[2]], scores[[1]], 2e-3)
})
