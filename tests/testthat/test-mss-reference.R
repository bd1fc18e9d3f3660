# Expected values are the exact estimates of the reference data, made by independent quadrature.

fit_reference <- function(name, ...) {
  covariance <- sub(".* ", "", name)
  if (startsWith(name, "union")) {
    mss(union ~ exper + school + married + race, shared_data("union"),
      id = "id", time = "year", covariance = covariance, ...
    )
  } else if (startsWith(name, "training")) {
    mss(hrsemp ~ grant + lemploy + union, shared_data("training"),
      model = "tobit", id = "fcode", time = "year", covariance = covariance, ...
    )
  } else {
    modes <- c("car", "carpool", "bus", "rail")
    long <- stats::reshape(shared_data("commute"), 2:9, direction = "long", timevar = "mode")
    long$mode <- factor(long$mode, modes)
    mss(choice == mode ~ cost + time, long, model = "multinomial", id = "id", alt = "mode", ...)
  }
}

expect_reference <- function(fit, name, distance) {
  reference <- shared_reference(name)
  terms <- names(reference$coef)
  expect_true(fit$converged)
  expect_identical(names(coef(fit))[seq_along(terms)], terms)
  expect_equal(nobs(fit), reference$nobs)
  expect_within(coef(fit)[terms], reference$coef, distance * reference$se)
  expect_within(mss_errors(fit)[terms], reference$se, 0.05 * reference$se)
}

panels <- c("union re", "union ar1", "union re+ar1", "training re", "training re+ar1")

for (name in c(panels, "commute")) {
  test_that(paste("ghk is within 0.15 standard errors of", name, "for any seed"), {
    for (seed in 1:3) {
      fit <- expect_silent(fit_reference(name, seed = seed))
      expect_reference(fit, name, 0.15)
      expect_lt(max(fit$sim_error / mss_errors(fit)), 0.05)
      expect_within(fit$loglik, shared_reference(name)$loglik, 0.01 + 4 * fit$loglik_error)
    }
  })
}

for (name in panels) {
  test_that(paste("exact matches", name), {
    fit <- expect_silent(fit_reference(name, method = "exact"))
    expect_within(fit$loglik, shared_reference(name)$loglik, 1e-3)
    expect_reference(fit, name, 0.01)
  })
}

for (method in c("ghk-moments", "gibbs", "accept-reject")) {
  test_that(paste(method, "is within 0.5 standard errors on training and union"), {
    for (name in c("training re", "training re+ar1", "union re+ar1")) {
      expect_reference(expect_silent(fit_reference(name, method = method, seed = 1)), name, 0.5)
    }
  })
}

test_that("the covariance of differences matches commute", {
  expected <- shared_reference("commute")$difference_covariance
  expect_within(error_cov(fit_reference("commute", seed = 1)), expected, 0.02)
})

test_that("method (a) works where it can, and says so where it is hopeless", {
  control <- mss_control(proposal = "independent")
  fit <- fit_reference("training re", method = "accept-reject", seed = 1, control = control)
  expect_reference(fit, "training re", 0.5)
  expect_refusal(
    fit_reference("union re+ar1", method = "accept-reject", seed = 1, control = control),
    "hopeless.*\"ghk\""
  )
})
