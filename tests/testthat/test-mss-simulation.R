panel <- mss_panel(60)

test_that("sim_error agrees with the spread over seeds", {
  for (method in c("ghk", "ghk-moments", "gibbs", "accept-reject")) {
    fits <- lapply(1:30, function(seed) {
      suppressWarnings(
        mss(
          yes ~ x, panel, id = id, time = t, covariance = "ar1", method = method, draws = 32,
          seed = seed
        )
      )
    })
    spread <- apply(sapply(fits, coef), 1, sd)
    reported <- sqrt(rowMeans(sapply(fits, `[[`, "sim_error")^2))
    # The log of a standard deviation from 30 values has a standard error of 0.13.
    expect_within(log(spread / reported), 0, 0.45)
  }
})

test_that("each method solves its own equations, and not those of the simulated likelihood", {
  fits <- lapply(c("ghk", "ghk-moments", "gibbs"), function(method) {
    mss(yes ~ x, panel, id = id, method = method, draws = 16, seed = 1)
  })
  expect_gt(min(dist(t(sapply(fits, coef)))), 1e-3)
  for (fit in fits) {
    total <- colSums(fit$working$scores)
    expect_lt(drop(total %*% fit$working$inverse_information %*% total), 1e-6)
  }
})

test_that("every simulated method works with every model", {
  small <- mss_panel(60, 3, seed = 4)
  trips <- mss_choices(150)
  fitters <- list(
    function(...) {
      mss(grade ~ x, small, model = "ordered", id = id, time = t, covariance = "ar1", ...)
    },
    function(...) mss(cbind(low, high) ~ x, small, model = "interval", id = id, ...),
    function(...) {
      mss(amount ~ x, small, model = "tobit", id = id, time = t, covariance = "unstructured", ...)
    },
    function(...) mss(chosen ~ cost, trips, model = "multinomial", id = person, alt = mode, ...)
  )
  for (fitter in fitters) {
    precise <- fitter(draws = 1024, seed = 1)
    for (method in c("ghk-moments", "gibbs", "accept-reject")) {
      fit <- fitter(method = method, seed = 2)
      expect_true(fit$converged)
      expect_within(coef(fit), coef(precise), 0.5 * mss_errors(precise))
    }
  }
})

test_that("with 100 periods and rho at 0.8, ghk meets its accuracy or warns", {
  long <- mss_panel(12, 100, sigma_re = 0, rho = 0.8)
  fit <- function(...) mss(yes ~ x + z, long, id = id, time = t, covariance = "ar1", ...)
  exact <- fit(method = "exact")
  tilted <- expect_silent(fit(seed = 1))
  expect_within(coef(tilted), coef(exact), 0.15 * mss_errors(exact))
  expect_caution(
    fit(seed = 1, control = mss_control(tilt = FALSE, max_draws = 256)), "256 draws, the cap"
  )
})

test_that("a finer accuracy takes more draws", {
  rough <- mss(yes ~ x, panel, id = id, time = t, seed = 1)
  fine <- mss(yes ~ x, panel, id = id, time = t, seed = 1, control = mss_control(accuracy = 0.004))
  expect_gt(fine$draws, rough$draws)
  expect_lt(max(fine$sim_error / mss_errors(fine)), 0.004)
})

test_that("Gibbs reports whether its resamplings were enough", {
  sticky <- mss_panel(200, 8, sigma_re = 2.5, rho = 0)
  fit <- function(...) mss(yes ~ x, sticky, id = id, method = "gibbs", draws = 64, seed = 1, ...)
  expect_caution(short <- fit(control = mss_control(resamplings = 1, tilt = FALSE)), "too short")
  expect_false(short$enough_resamplings)
  enough <- fit()
  expect_true(enough$enough_resamplings)
  expect_gte(enough$resamplings, log(200)^1.5)
})

test_that("a seed fixes the fit and leaves R's generator alone; set.seed() works without one", {
  fit <- function(...) coef(mss(yes ~ x, panel, id = id, ...))
  withr::local_seed(3)
  state <- .Random.seed
  expect_identical(fit(seed = 5), fit(seed = 5))
  expect_identical(.Random.seed, state)
  expect_false(identical(fit(seed = 5), fit(seed = 6)))
  expect_identical(withr::with_seed(1, fit()), withr::with_seed(1, fit()))
})

test_that("threads change no digit", {
  for (method in c("ghk", "gibbs", "accept-reject", "exact")) {
    fits <- lapply(1:2, function(threads) {
      withr::local_options(ldvfit.threads = threads)
      mss(amount ~ x, panel, model = "tobit", id = id, time = t, method = method, seed = 1)
    })
    expect_identical(
      fits[[1]][c("coefficients", "working", "loglik")],
      fits[[2]][c("coefficients", "working", "loglik")]
    )
  }
})

test_that("every variance type holds with a single draw", {
  # The yardstick is the variance of the same type at the exact estimate, plus that of simulation.
  panel <- mss_panel(600, 3, rho = 0)
  exact <- mss(yes ~ x, panel, id = id, method = "exact")
  noisy <- suppressWarnings(update(exact, method = "accept-reject", draws = 1, seed = 1))
  expect_gt(min(noisy$sim_error / mss_errors(exact)), 0.5)
  for (type in c("hessian", "opg", "sandwich")) {
    expected <- sqrt(mss_errors(exact, type)^2 + noisy$sim_error^2)
    expect_within(mss_errors(noisy, type) / expected, 1, 0.05)
  }
  clustered <- function(fit) mss_errors(fit, cluster = panel$id %% 100)
  expect_within(clustered(noisy) / sqrt(clustered(exact)^2 + noisy$sim_error^2), 1, 0.05)
})
