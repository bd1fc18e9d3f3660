# Expected values are those of survival::survfit(), or closed forms.
skip_if_not_installed("survival")

Surv <- survival::Surv # nolint: object_name_linter.

test_that("quantiles have survfit()'s intervals, also with delayed entry", {
  patients <- transform(survival::lung, seen = pmin(time - 1, 5 * (age %% 7)))
  for (formula in c(Surv(time, status) ~ sex, Surv(seen, time, status) ~ ph.ecog > 1)) {
    fit <- npmle(formula, patients)
    ours <- quantile(fit, c(0.1, 0.5, 0.75), interval = "confidence", level = 0.9)
    peer <- quantile(survival::survfit(formula, patients, conf.int = 0.9), c(0.1, 0.5, 0.75))
    expect_equal(ours$conf.low, c(t(peer$lower)))
    expect_equal(ours$conf.high, replace(c(t(peer$upper)), is.na(t(peer$upper)), Inf))
  }
})

test_that("the restricted mean and its error are survfit()'s", {
  fit <- npmle(Surv(time, status) ~ sex, survival::lung)
  peer <- survival::survfit(Surv(time, status) ~ sex, survival::lung)
  table <- summary(peer, rmean = 700)$table
  expect_equal(mean(fit, upper_limit = 700)$lower, unname(table[, "rmean"]))
  expect_equal(mean(fit, truncate = 700)$std.error, unname(table[, "se(rmean)"]), tolerance = 1e-6)
  expect_equal(mean(fit)$upper, unname(summary(peer, rmean = "common")$table[, "rmean"]))
  expect_output(print(fit), "1 138 +112 +270 +212 to 310\n +2 +90 +53 +426 +348 to 550")
  expect_output(print(summary(fit)), "restricted to 1022")
})

test_that("a median between bids has the bids at which a binomial interval crosses a half", {
  # The shares of yes are 0.8, 0.55, 0.45 and 0.2, each of 100. Only the middle two cover 0.5.
  counts <- data.frame(bid = rep(1:4, 2), yes = rep(1:0, each = 4), n = c(80, 55, 45, 20))
  counts$n[5:8] <- 100 - counts$n[1:4]
  limits <- median(npmle(wtp_single(bid, yes) ~ 1, counts, weights = n), interval = "confidence")
  expect_equal(unlist(limits[3:6], use.names = FALSE), c(2, 3, 1, 4))
})

test_that("clusters of copies widen the median's interval to that of the originals", {
  copies <- survival::veteran[rep(1:137, 9), ]
  copies$person <- rep(1:137, 9)
  fit <- npmle(Surv(time, status) ~ 1, copies, cluster = person)
  peer <- quantile(survival::survfit(Surv(time, status) ~ 1, survival::veteran), 0.5)
  limits <- median(fit, interval = "confidence", seed = 1)
  expect_within(c(limits$conf.low, limits$conf.high), c(peer$lower, peer$upper), 5)
  expect_output(print(fit), "For its interval")
  expect_refusal(median(update(fit, cluster = NULL), interval = "confidence", seed = 1), "seed")
})

test_that("an exponential model's restricted mean has its closed form", {
  fit <- durreg(Surv(time, status) ~ 1, survival::lung, dist = "exponential")
  mean <- exp(coef(fit)[[1]])
  expect_equal(
    c(predict(fit, data.frame(x = 1), "rmst", times = c(100, 900))),
    mean * (1 - exp(-c(100, 900) / mean))
  )
})
