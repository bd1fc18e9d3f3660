test_that("Gibbs chains reach the mean of a highly correlated orthant without a warning", {
  expect_within(orthant_mean(10, 0.99), 0.894, 1e-3)
  for (tilt in c(TRUE, FALSE)) {
    for (case in list(c(10, 0.99, 5000), c(50, 0.999, 500))) {
      sigma <- equicorrelated(case[1], case[2])
      draws <- expect_silent(
        mvn_draw(case[3], 0, sigma = sigma, method = "gibbs", tilt = tilt, seed = 1)
      )
      expect_gte(min(draws), 0)
      expect_mean_of_draws(rowMeans(draws), orthant_mean(case[1], case[2]))
    }
  }
})

test_that("chains that have not mixed warn, however few are asked for", {
  sigma <- 0.99^abs(outer(1:50, 1:50, "-"))
  for (n in c(1, 1000)) {
    expect_caution(
      mvn_draw(n, 0, sigma = sigma, method = "gibbs", resamplings = 1, tilt = FALSE, seed = 1),
      "not mixed after 1 resampling"
    )
  }
})

test_that("chains that have mixed do not warn", {
  for (seed in 1:10) {
    for (correlation in c(0, 0.5, 0.95)) {
      sigma <- equicorrelated(6, correlation)
      expect_silent(mvn_draw(3, 0, sigma = sigma, method = "gibbs", seed = seed))
    }
  }
})

test_that("degenerate weights warn, and name the rows", {
  sigma <- equicorrelated(2, 0.99)
  lower <- rbind(c(0, 0), c(0, 6), c(1, 0), c(-Inf, 7))
  for (log in c(FALSE, TRUE)) {
    expect_caution(
      mvn_prob(lower, sigma = sigma, log = log, tilt = FALSE, seed = 1),
      "as large as the probability.*\\(rows 2 and 4\\).*`tilt = TRUE`"
    )
  }
  expect_silent(mvn_prob(lower, sigma = sigma, seed = 1))
  expect_caution(
    mvn_draw(1000, c(0, 6), sigma = sigma, method = "ghk", tilt = FALSE, seed = 1), "the weight"
  )
})

test_that("a region that no draw finds is not quietly given probability zero", {
  thin <- rbind(diag(2), c(1, 1), c(1, -1))
  expect_caution(
    mvn_prob(
      c(-9, -9, 0, 0), c(9, 9, 1e-9, 1e-9), sigma = diag(2), M = thin, tilt = FALSE, seed = 1
    ),
    "row 1"
  )
})

test_that("limits are checked before any value is read", {
  # Each input also holds a missing value, which would be refused if it were looked at.
  gaps <- function(rows, columns) matrix(NA_real_, rows, columns)
  for (call in list(mvn_prob, function(...) mvn_draw(1, ...))) {
    expect_refusal(call(sigma = gaps(1001, 1001)), "`nrow\\(sigma\\)` .* to 1,000")
    expect_refusal(call(sigma = gaps(2, 2), M = gaps(5001, 2)), "`nrow\\(M\\)` .* to 5,000")
    expect_refusal(call(sigma = gaps(1, 1), M = numeric(5001)), "`nrow\\(M\\)`")
  }
  expect_refusal(mvn_prob(sigma = gaps(2, 2), draws = 2^25), "`draws`")
  expect_refusal(mvn_prob(gaps(1100, 1000), sigma = gaps(1000, 1000), score = TRUE), "2\\^30")
  expect_refusal(mvn_draw(2^30, sigma = gaps(2, 2)), "2\\^30")
  expect_refusal(
    mvn_draw(1, sigma = gaps(2, 2), method = "gibbs", resamplings = 1e6), "`resamplings`"
  )
})
