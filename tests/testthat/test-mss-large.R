# The paths that only long panels, large covariances and many rows take.

test_that("a long panel of rare events is within its stated error of the exact fit", {
  panel <- mss_panel(12, 80, sigma_re = 0.7, rho = 0.8)
  fit_by <- function(...) mss(latent > 2 ~ x, panel, id = id, time = t, ...)
  exact <- fit_by(method = "exact", seed = 1)
  for (seed in 1:2) {
    fit <- fit_by(seed = seed)
    expect_within(coef(fit), coef(exact), 4 * fit$sim_error)
    expect_within(fit$loglik, exact$loglik, 4 * fit$loglik_error)
    expect_within(mss_errors(fit) / mss_errors(exact), 1, 0.02)
  }
})

test_that("a very persistent panel converges with few draws, and states their error", {
  panel <- mss_panel(20, 60, sigma_re = 0, rho = 0.97)
  fit_by <- function(...) mss(latent > 3 ~ x, panel, id = id, time = t, covariance = "ar1", ...)
  exact <- fit_by(method = "exact", seed = 1)
  for (seed in 1:6) {
    fit <- suppressWarnings(fit_by(draws = 64, seed = seed))
    expect_true(fit$converged)
    expect_within(coef(fit), coef(exact), 4 * fit$sim_error)
  }
})

test_that("five alternatives reach a maximum of mvtnorm's likelihood, whatever the base", {
  skip_if_not_installed("Formula")
  skip_if_not_installed("mvtnorm")
  # The last two alternatives share their errors, so the covariance is singular.
  trips <- mss_choices(300, diag(1e-9, 5) + tcrossprod(diag(4)[c(1:4, 4), ]))
  fits <- lapply(c("a", "c"), function(base) {
    suppressWarnings(mss(
      chosen ~ cost | 0, trips,
      model = "multinomial", id = person, alt = mode, base = base, seed = 1
    ))
  })
  expect_true(fits[[1]]$converged && fits[[2]]$converged)
  expect_identical(fits[[1]]$edges, fits[[2]]$edges)
  expect_within(fits[[2]]$loglik, fits[[1]]$loglik, 0.05)
  withr::local_seed(1)
  exact <- function(slope, covariance) {
    sum(vapply(split(trips, trips$person), function(set) {
      rivals <- diag(5)[!set$chosen, ] - rep(set$chosen, each = 4)
      spread <- rivals[, -1] %*% covariance %*% t(rivals[, -1])
      log(mvtnorm::pmvnorm(upper = -slope * c(rivals %*% set$cost), sigma = spread, abseps = 1e-4))
    }, numeric(1)))
  }
  heights <- vapply(c(1, 0.95, 1.05), function(factor) {
    exact(factor * coef(fits[[1]])[["cost"]], unclass(error_cov(fits[[1]]))[1:4, 1:4])
  }, numeric(1))
  expect_within(fits[[1]]$loglik, heights[1], 0.05)
  expect_identical(which.max(heights), 1L)
})

test_that("separation in a large panel is told once, before the fit, and the rest stands", {
  panel <- mss_panel(1300, 4)
  panel$sure <- panel$id <= 20
  panel$yes[panel$sure] <- 0
  fit_with <- function(...) mss(yes ~ x + sure, panel, id = id, seed = 1, ...)
  warnings <- capture_warnings(fit <- fit_with())
  expect_length(warnings, 1)
  expect_match(warnings, "separation.*`sureTRUE`")
  expect_identical(fit$cautions, warnings)
  expect_false(fit$converged)
  rest <- mss(yes ~ x, panel[!panel$sure, ], id = id, method = "exact")
  expect_within(coef(fit)[-3], coef(rest), 0.15 * mss_errors(rest))
  expect_within(mss_errors(fit)[-3] / mss_errors(rest), 1, 0.02)
  # A start outside the model is refused as the climb begins, and the warning comes before that.
  expect_caution(expect_refusal(fit_with(start = c(0, 0, 0, -1)), "`start`"), "separation")
})
