panel <- mss_panel(80, 4)
past <- subset(panel, t < 4)
coming <- subset(panel, t == 4 & id <= 6)

test_that("probabilities and censored means are the closed forms at the total variance", {
  fit <- mss(
    pmin(amount, 2) ~ x + factor(z), panel, model = "tobit", right = 2, id = id, time = t, seed = 1
  )
  sd <- sqrt(error_cov(fit)[1, 1])
  index <- predict(fit, coming, "link")
  expect_equal(unname(index), drop(cbind(1, coming$x, coming$z) %*% coef(fit)[1:3]))
  expect_within(predict(fit, coming, "prob"), pnorm(2, index, sd) - pnorm(0, index, sd), 1e-12)
  means <- vapply(
    index, function(mean) integrate(pnorm, 0, 2, mean, sd, lower.tail = FALSE)$value, numeric(1)
  )
  expect_within(predict(fit, coming), means, 1e-8)
  expect_refusal(predict(fit, transform(coming, z = 7)), "has not seen")
  expect_true(is.na(predict(fit, transform(coming, x = NA_real_))[1]))
})

test_that("a forecast is a ratio of mvtnorm's probabilities", {
  skip_if_not_installed("mvtnorm")
  withr::local_seed(1)
  for (covariance in c("re+ar1", "unstructured")) {
    fit <- mss(
      yes ~ x, subset(panel, t < 4 | id > 6), id = id, time = t, covariance = covariance, seed = 1
    )
    expected <- vapply(1:6, function(unit) {
      rows <- panel[panel$id == unit, ]
      side <- c(2 * rows$yes[1:3] - 1, 1)
      sigma <- error_cov(fit) * tcrossprod(side)
      upper <- side * predict(fit, rows, "link")
      exact <- mvtnorm::Miwa()
      mvtnorm::pmvnorm(upper = upper, sigma = sigma, algorithm = exact) /
        mvtnorm::pmvnorm(upper = upper[1:3], sigma = sigma[1:3, 1:3], algorithm = exact)
    }, numeric(1))
    expect_within(predict(fit, coming, history = TRUE), expected, 2e-3)
  }
})

test_that("one-step forecasts multiply to the likelihood", {
  fit <- mss(grade ~ x, panel, model = "ordered", id = id, time = t, method = "exact")
  forecasts <- predict(fit, history = TRUE)
  expect_within(sum(log(forecasts[cbind(seq_len(nrow(panel)), panel$grade)])), fit$loglik, 0.03)
})

test_that("with an uncensored history the forecast is the regression on it", {
  fit <- mss(latent ~ x, past, model = "tobit", left = -Inf, id = id, time = t, covariance = "ar1")
  last <- residuals(fit)[past$t == 3 & past$id <= 6]
  expected <- predict(fit, coming) + coef(fit)[["rho"]]^2 * last
  expect_within(predict(fit, transform(coming, t = 5), history = TRUE), expected, 1e-9)
  expect_caution(
    stranger <- predict(fit, data.frame(id = 999, t = 4, x = coming$x[1]), history = TRUE),
    "no history"
  )
  expect_within(stranger, predict(fit, coming[1, ]), 1e-12)
})

test_that("generalised residuals are orthogonal to the regressors of a pooled fit", {
  fits <- list(mss(grade ~ x, panel, model = "ordered"), mss(amount ~ x, panel, model = "tobit"))
  for (fit in fits) {
    expect_within(crossprod(cbind(1, panel$x), residuals(fit, "generalized")), 0, 1e-2)
  }
})

test_that("marginal effects and their errors are the probit's closed forms", {
  fit <- mss(yes ~ x + I(x^2) + z, panel, id = id, method = "exact")
  closed <- function(b) {
    sd <- sqrt(1 + b[5]^2)
    index <- function(z) (b[1] + b[2] * panel$x + b[3] * panel$x^2 + b[4] * z) / sd
    c(
      mean(dnorm(index(panel$z)) * (b[2] + 2 * b[3] * panel$x) / sd),
      mean(pnorm(index(1)) - pnorm(index(0)))
    )
  }
  effects <- marginal_effects(fit)
  expect_identical(effects$contrast, c("derivative", "1 - 0"))
  expect_within(effects$estimate, closed(coef(fit)), 1e-7)
  skip_if_not_installed("numDeriv")
  slopes <- numDeriv::jacobian(closed, coef(fit))
  expect_within(effects$std.error, sqrt(diag(slopes %*% vcov(fit) %*% t(slopes))), 2e-5)
})

test_that("effects on categories add to zero, and a calendar year does no harm", {
  fit <- mss(grade ~ x + t, panel, model = "ordered")
  effects <- marginal_effects(fit, "t")
  expect_within(sum(effects$estimate), 0, 1e-9)
  expect_equal(
    marginal_effects(update(fit, data = transform(panel, t = t + 2000)), "t"), effects,
    tolerance = 1e-3
  )
  expect_refusal(marginal_effects(fit, "age"), "`variables` must be among")
})

test_that("simulate() draws errors with the fitted covariance", {
  for (covariance in c("re+ar1", "unstructured")) {
    fit <- mss(
      cbind(low, high) ~ x, subset(panel, t != 3), model = "interval", id = id, time = t,
      covariance = covariance, seed = 1
    )
    errors <- as.matrix(simulate(fit, 300, seed = 1)) - predict(fit)
    expect_within(cov(matrix(errors, ncol = 3, byrow = TRUE)), error_cov(fit), 0.08)
  }
  trips <- mss_choices(200)
  fit <- mss(chosen ~ cost, trips, model = "multinomial", id = person, alt = mode, seed = 1)
  expect_within(rowMeans(simulate(fit, 500, seed = 1)), fitted(fit), 0.09)
  withr::local_seed(1)
  state <- .Random.seed
  expect_identical(simulate(fit, seed = 2), simulate(fit, seed = 2))
  expect_identical(.Random.seed, state)
})

test_that("two spellings of one model have the same effects and predictions", {
  plain <- mss(yes ~ x + t, panel)
  spellings <- list(
    yes ~ I(x - mean(x)) + I(t / sd(t)), yes ~ x + t + offset(x / 2), yes ~ scale(x) + poly(t, 1)
  )
  for (formula in spellings) {
    fit <- mss(formula, panel)
    expect_equal(marginal_effects(fit), marginal_effects(plain), tolerance = 1e-3)
    expect_equal(predict(fit, coming), predict(plain, coming), tolerance = 1e-5)
  }
})

test_that("a category made from a number gets a contrast, as its own column would", {
  panel$late <- panel$t >= 3
  panel$xg <- panel$id %% 2
  expected <- marginal_effects(mss(yes ~ x + late + xg, panel))
  effects <- marginal_effects(mss(yes ~ x + I(t >= 3) + factor(xg), panel))
  expect_identical(effects$term, c("x", "xg", "I(t >= 3)"))
  expect_equal(effects$estimate, expected$estimate[c(1, 3, 2)], tolerance = 1e-6)
})

test_that("a term with no derivative is refused, and a collinear one has no effect", {
  expect_refusal(
    marginal_effects(mss(yes ~ x + ave(x, id), panel)), "`ave\\(x, id\\)` mixes the rows"
  )
  expect_refusal(marginal_effects(mss(yes ~ floor(x), panel)), "no derivative")
  expect_refusal(marginal_effects(mss(yes ~ floor(t), panel)), "no derivative")
  expect_refusal(marginal_effects(mss(yes ~ sqrt(t - 1), panel)), "no derivative")
  doubled <- suppressWarnings(mss(yes ~ x + twice, transform(panel, twice = 2 * x)))
  expect_identical(is.na(marginal_effects(doubled)$estimate), c(FALSE, TRUE))
})

test_that("outcomes in new data are history too", {
  fit <- mss(amount ~ x, panel, model = "tobit", id = id, time = t, seed = 1)
  renamed <- transform(subset(panel, id <= 6), id = -id)
  expected <- predict(fit, history = TRUE)[panel$id <= 6]
  expect_within(expect_silent(predict(fit, renamed, history = TRUE)), expected, 1e-9)
})
