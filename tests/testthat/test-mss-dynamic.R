panel <- subset(mss_panel(80, 6), (id + t) %% 11 != 0)
panel$last <- panel$yes[match(paste(panel$id, panel$t - 1), paste(panel$id, panel$t))]
shuffled <- panel[withr::with_seed(1, sample(nrow(panel))), ]

test_that("lag() respects units, gaps and subsets, as glm does with a lag made by hand", {
  panel$older <- panel$x[match(paste(panel$id, panel$t - 2), paste(panel$id, panel$t))]
  peer <- glm(yes ~ last + exp(older), binomial("probit"), panel, subset = t > 3, epsilon = 1e-12)
  fit <- mss(
    yes ~ lag(yes) + exp(lag(x, 2)), shuffled, subset = t > 3, id = id, time = t, covariance = "iid"
  )
  expect_named(coef(fit), c("(Intercept)", "lag(yes)", "exp(lag(x, 2))"))
  expect_within(coef(fit), coef(peer), 1e-5)
  expect_equal(nobs(fit), nobs(peer))
})

test_that("a lag that would do nothing is refused", {
  expect_refusal(mss(yes ~ lag(yes), panel, id = id), "needs `id` and `time`")
  expect_refusal(mss(yes ~ stats::lag(yes), panel, id = id, time = t), "does not know")
  expect_refusal(mss(yes ~ diff(x), panel, id = id, time = t), "does not know")
  expect_refusal(mss(yes ~ lag(yes), transform(panel, t = 5 * t), id = id, time = t), "every row")
  expect_refusal(mss(yes ~ lag(yes, -1), panel, id = id, time = t), "positive")
})

test_that("Wooldridge's treatment is a random-effect model with the first outcome and the means", {
  fit <- mss(
    yes ~ lag(yes) + x + z, shuffled, id = id, time = t, covariance = "re", method = "exact",
    initial = "wooldridge"
  )
  kept <- panel[!is.na(panel$last), ]
  kept$first <- ave(kept$last, kept$id, FUN = function(last) last[1])
  expect_same_mss(
    fit, mss(yes ~ last + x + z + first + ave(x, id), kept, id = id, method = "exact")
  )
  expect_identical(names(coef(fit))[5:6], c("first:lag(yes)", "mean:x"))
})

test_that("Heckman's likelihood is its integral over the effect", {
  panel$before <- panel$amount[match(paste(panel$id, panel$t - 1), paste(panel$id, panel$t))]
  fit <- mss(
    amount ~ lag(amount) + x, shuffled, model = "tobit", id = id, time = t, covariance = "re",
    method = "exact"
  )
  b <- as.list(coef(fit))
  first <- is.na(panel$before)
  index <- ifelse(
    first, b[["initial:(Intercept)"]] + b[["initial:x"]] * panel$x,
    b[[1]] + b[[2]] * panel$before + b$x * panel$x
  )
  scale <- ifelse(first, b$initial_scale, 1)
  loading <- scale * b$sigma_re * ifelse(first, b$initial_loading, 1)
  effect <- seq(-8, 8, by = 0.02)
  residual <- (panel$amount - index - outer(loading, effect)) / (scale * b$sigma)
  terms <- dnorm(residual, log = TRUE) - log(scale * b$sigma)
  terms[panel$amount == 0, ] <- pnorm(residual[panel$amount == 0, ], log.p = TRUE)
  expect_within(fit$loglik, sum(log(exp(rowsum(terms, panel$id)) %*% dnorm(effect) * 0.02)), 1e-4)
  expect_equal(nobs(fit), nrow(panel))
})

test_that("Heckman's treatment removes the bias of an exogenous start", {
  withr::local_seed(1)
  effect <- rnorm(1500)
  x <- matrix(rnorm(1500 * 14), 1500)
  y <- matrix(0, 1500, 14)
  for (t in 2:14) {
    y[, t] <- -0.3 + 0.5 * y[, t - 1] + x[, t] + effect + rnorm(1500) > 0
  }
  late <- data.frame(id = 1:1500, t = rep(1:4, each = 1500), y = c(y[, 11:14]), x = c(x[, 11:14]))
  error <- function(initial) {
    fit <- mss(
      y ~ lag(y) + x, late, id = id, time = t, covariance = "re", method = "exact",
      initial = initial
    )
    (coef(fit)[["lag(y)"]] - 0.5) / mss_errors(fit)[["lag(y)"]]
  }
  expect_gt(error("exogenous"), 5)
  expect_within(c(error("heckman"), error("wooldridge")), 0, 2.5)
})

test_that("of two maxima the higher is kept, whichever side a start lies on", {
  weak <- mss_panel(90, 12, sigma_re = 0.5, rho = 0.65, seed = 3)
  fit <- function(...) {
    suppressWarnings(mss(yes ~ lag(yes) + z, weak, id = id, time = t, seed = 1, ...))
  }
  found <- fit()
  starts <- list(c(-0.7, 1.4, 0.3, 0, 0.3, 0.3, -0.2, 1), c(0, -0.2, 0.5, 0, 0.5, 0.5, 0.7, 1))
  peaks <- lapply(starts, function(start) fit(start = start))
  expect_gt(abs(coef(peaks[[1]])[["rho"]] - coef(peaks[[2]])[["rho"]]), 0.4)
  expect_within(found$loglik, max(peaks[[1]]$loglik, peaks[[2]]$loglik), 0.1)
  expect_length(found$second_maximum, 8)
})

test_that("new data find their lags in the fit, and an unknown lag gives no prediction", {
  fit <- mss(
    yes ~ lag(yes) + x, subset(panel, t < 6), id = id, time = t, covariance = "re", method = "exact"
  )
  expect_equal(predict(fit, subset(panel, t < 6)), predict(fit))
  coming <- data.frame(id = 1, t = 6:7, x = 0.5)
  b <- coef(fit)
  expect_equal(
    unname(predict(fit, coming, "link")), c(b[[1]] + b[[2]] * panel$yes[5] + b[[3]] / 2, NA)
  )
})

test_that("simulated outcomes feed their own lags", {
  fit <- mss(
    yes ~ lag(yes), transform(panel, yes = c("no", "yes")[yes + 1]), id = id, time = t,
    covariance = "iid"
  )
  draws <- as.matrix(simulate(fit, 40, seed = 1))
  frame <- model.frame(fit)
  before <- match(paste(frame$`(id)`, frame$`(time)` - 1), paste(frame$`(id)`, frame$`(time)`))
  transitions <- tapply(draws, draws[before, ], mean)
  expect_within(transitions, pnorm(cumsum(coef(fit))), 0.025)
})

test_that("a row whose predecessor was left out is an initial row", {
  fit <- function(data, ...) {
    mss(yes ~ lag(yes) + x, data, id = id, time = t, covariance = "re", method = "exact", ...)
  }
  late <- with(panel, t == 1 & id > 30)
  expected <- fit(panel[!late, ])
  expect_same_mss(fit(transform(panel, x = replace(x, late, NA))), expected)
  expect_same_mss(fit(panel, subset = !(t == 1 & id > 30)), expected)
})

test_that("a dot and dummies for the periods work beside a lag", {
  columns <- panel[c("yes", "x", "id", "t")]
  dotted <- mss(
    yes ~ . - id - t + lag(yes), columns, id = id, time = t, covariance = "re", seed = 1
  )
  expect_same_mss(dotted, update(dotted, yes ~ x + lag(yes)))
  whole <- mss_panel(150, 4)
  yearly <- expect_silent(
    mss(
      yes ~ lag(yes) + x + factor(t), whole, id = id, time = t, covariance = "re", method = "exact"
    )
  )
  expect_false(anyNA(coef(yearly)))
  expect_identical(marginal_effects(yearly, "factor(t)")$contrast, c("3 - 2", "4 - 2"))
})

test_that("a first outcome that the effect decides ends at a named bound, by any method", {
  # The true loading is infinite. Many samples still have a finite maximum; this one has none.
  withr::local_seed(4)
  effect <- rnorm(150)
  y <- matrix(effect > 0, 150, 6)
  for (t in 2:6) {
    y[, t] <- 0.5 * y[, t - 1] + effect + rnorm(150) > 0.2
  }
  decided <- data.frame(id = 1:150, t = rep(1:6, each = 150), y = c(y))
  for (method in c("ghk", "exact")) {
    expect_caution(
      fit <- mss(
        y ~ lag(y), decided, id = id, time = t, covariance = "re", method = method, seed = 1
      ),
      "`initial_loading` is held"
    )
    expect_true(fit$converged)
    expect_within(coef(fit)[["lag(y)TRUE"]], 0.5, 3 * mss_errors(fit)[["lag(y)TRUE"]])
  }
})
