# Identities that hold for any data, on seeded random panels.

fit_panel <- function(data, formula = yes ~ x + z, ...) {
  mss(formula, data, id = "id", time = "t", seed = 1, ...)
}

for (seed in 1:3) {
  panel <- mss_panel(70, seed = seed + 10, sigma_re = 1.2, rho = 0.3)
  panel <- panel[withr::with_seed(seed, runif(nrow(panel))) < 0.9, ]
  clean <- suppressWarnings(fit_panel(panel))
  refit <- function(...) suppressWarnings(fit_panel(...))

  test_that("the order of rows and the kind of id change nothing", {
    shuffled <- panel[withr::with_seed(seed, sample(nrow(panel))), ]
    expect_same_mss(refit(shuffled), clean)
    expect_same_mss(refit(transform(shuffled, id = paste0("unit ", id))), clean)
    expect_same_mss(refit(transform(shuffled, id = factor(-id), t = factor(t + 1990))), clean)
    expect_same_mss(
      mss(yes ~ x, shuffled, id = id, seed = 1), mss(yes ~ x, panel, id = id, seed = 1)
    )
  })

  test_that("origins and units of regressors change nothing", {
    moved <- refit(transform(panel, x = 1e-6 * x, z = z + 1990))
    expect_within(moved$loglik, clean$loglik, 1e-6)
    expect_equal(coef(moved)[2:3] * c(1e-6, 1), coef(clean)[2:3], tolerance = 1e-5)
    expect_equal(mss_errors(moved)[2:3] * c(1e-6, 1), mss_errors(clean)[2:3], tolerance = 1e-4)
  })

  test_that("the unit of a Tobit outcome scales the fit", {
    plain <- refit(panel, amount ~ x, model = "tobit", covariance = "re")
    scaled <- refit(panel, I(1e7 * amount + 5) ~ x, model = "tobit", covariance = "re", left = 5)
    expect_equal((coef(scaled) - c(5, 0, 0, 0)) / 1e7, coef(plain), tolerance = 1e-5)
    expect_within(scaled$loglik, plain$loglik - sum(panel$amount > 0) * log(1e7), 1e-5)
  })

  test_that("time may run backwards, or in other units", {
    tobit <- function(data) {
      refit(data, amount ~ x, model = "tobit", covariance = "ar1", method = "exact")
    }
    forward <- tobit(panel)
    expect_same_mss(tobit(transform(panel, t = -t)), forward, 1e-5)
    days <- tobit(transform(panel, t = 365.25 * t))
    expect_within(days$loglik, forward$loglik, 1e-5)
    expect_within(coef(days)[["rho"]]^365.25, coef(forward)[["rho"]], 1e-4)
    expect_same_mss(tobit(transform(panel, t = as.Date(paste0(2000 + t, "-07-01")))), forward)
  })

  test_that("a weight is that many copies of a unit", {
    panel$w <- panel$id %% 4
    copies <- panel[rep(seq_len(nrow(panel)), panel$w), ]
    copies$id <- paste(copies$id, sequence(panel$w))
    weighted <- mss(yes ~ x, panel, id = id, weights = w, method = "exact")
    copied <- mss(yes ~ x, copies, id = id, method = "exact")
    expect_same_mss(weighted, copied, 1e-5)
    expect_equal(nobs(weighted), nobs(copied))
    for (type in c("hessian", "opg", "sandwich")) {
      expect_equal(vcov(weighted, type), vcov(copied, type), tolerance = 1e-3)
    }
    simulated <- mss(yes ~ x, panel, id = id, weights = w, seed = 1)
    expect_within(coef(simulated), coef(copied), 0.15 * mss_errors(copied))
  })
}

test_that("a unit seen once, or with a missing value, needs no special care", {
  panel <- mss_panel(60)
  panel <- panel[panel$id > 10 | panel$t == 3, ]
  holed <- transform(panel, x = replace(x, c(12, 30), NA))
  fit <- fit_panel(holed, covariance = "ar1", na.action = na.exclude)
  expect_same_mss(fit, fit_panel(panel[-c(12, 30), ], covariance = "ar1"))
  expect_equal(unname(which(is.na(fitted(fit)))), c(12, 30))
  expect_equal(unname(which(is.na(residuals(fit)))), c(12, 30))
  expect_output(print(fit), "2 rows were left out")
})

test_that("yes and no may be spelt in any way", {
  panel <- mss_panel(40)
  clean <- mss(yes ~ x, panel)
  spellings <- list(
    panel$yes == 1, c(" NO", "Yes ")[panel$yes + 1],
    factor(c("no", "yes")[panel$yes + 1], c("yes", "no")),
    c("absent", "present")[panel$yes + 1]
  )
  for (outcome in spellings) {
    expect_same_mss(mss(outcome ~ x, panel), clean)
  }
  expect_output(print(mss(outcome ~ x, panel)), "modelled is \"present\"")
})

test_that("rho finds its sign when few gaps are 1", {
  alternating <- mss_panel(150, 11, sigma_re = 0.5, rho = -0.7, seed = 2)
  for (periods in list(c(1, 3, 5, 7, 10), c(1, 2, 5, 8, 11))) {
    fit <- mss(
      amount ~ x, subset(alternating, t %in% periods), model = "tobit", id = id, time = t, seed = 1
    )
    expect_within(coef(fit)[["rho"]], -0.7, 3 * mss_errors(fit)[["rho"]])
  }
})

test_that("time in seconds rescales a probit, and changes nothing else", {
  panel <- mss_panel(80)
  fit <- function(data) {
    mss(grade ~ x, data, model = "ordered", id = id, time = t, covariance = "ar1", method = "exact")
  }
  years <- fit(panel)
  seconds <- expect_silent(fit(transform(panel, t = 31536000 * t)))
  expect_within(seconds$loglik, years$loglik, 1e-5)
  expect_within(predict(seconds), predict(years), 1e-4)
})

test_that("quadrature follows a huge random effect, as the trapezoid rule does", {
  panel <- mss_panel(60, sigma_re = 30, rho = 0)
  fit <- expect_silent(mss(amount ~ x, panel, model = "tobit", id = id, method = "exact"))
  b <- coef(fit)
  effect <- seq(-7, 7, by = 0.002)
  residual <- outer(panel$amount - b[1] - b[2] * panel$x, b[4] * effect, "-") / b[3]
  terms <- dnorm(residual, log = TRUE) - log(b[3])
  terms[panel$amount == 0, ] <- pnorm(residual[panel$amount == 0, ], log.p = TRUE)
  expect_within(fit$loglik, sum(log(exp(rowsum(terms, panel$id)) %*% dnorm(effect) * 0.002)), 1e-4)
})

test_that("ghk agrees with quadrature when rho is near one", {
  panel <- mss_panel(100, 6, sigma_re = 0, rho = 0.99)
  fit <- function(...) mss(yes ~ x, panel, id = id, time = t, covariance = "ar1", ...)
  exact <- fit(method = "exact")
  for (seed in 1:3) {
    expect_within(coef(fit(seed = seed)), coef(exact), 0.15 * mss_errors(exact))
  }
})
