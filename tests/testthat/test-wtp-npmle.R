test_that("the statistics are those worked by hand", {
  fit <- npmle(wtp_single(bid, answer) ~ 1, three_bids(), weights = n)
  table <- wtp(fit)
  expect_named(table, c("group", "statistic", "estimate", "std.error", "conf.low", "conf.high"))
  expect_equal(table$statistic, c(
    "mean_lower", "mean_interpolated", "mean_upper", "median_lower", "median_upper"
  ))
  expect_equal(table$estimate, c(19, Inf, Inf, 30, Inf))
  expect_equal(attr(table, "mass_above"), c(all = 0.55))
  expect_output(print(table), "55% of the mass lies above 30")
  expect_equal(wtp(fit, upper_limit = 50)$estimate, c(19, 26.75, 34.5, 30, 50))
  # The area under the straight lines through (0, 1), (10, 0.8), (20, 0.55) and (30, 0.55).
  expect_equal(wtp(fit, upper_limit = 30)$estimate[2], 9 + 6.75 + 5.5)
  expect_equal(wtp(fit, upper_limit = 15)$estimate[2], 9 + 5 * (0.8 + 0.675) / 2)
})

test_that("the standard error is Haab and McConnell's for single-bounded data", {
  fit <- npmle(wtp_single(bid, answer) ~ 1, three_bids(), weights = n)
  error <- sqrt(10^2 * 0.2 * 0.8 / 10 + 20^2 * 0.45 * 0.55 / 20)
  table <- wtp(fit, level = 0.9)
  expect_equal(table$std.error, c(error, NA, NA, NA, NA))
  expect_equal(c(table$conf.low[1], table$conf.high[1]), 19 + qnorm(c(0.05, 0.95)) * error)
  expect_equal(wtp(update(fit, method = "sc"))$std.error[1], error)
})

test_that("for exact values it is the usual one, however many there are", {
  x <- withr::with_seed(1, rnorm(5000))
  table <- wtp(npmle(x ~ 1))
  expect_equal(table$estimate[1:3], rep(mean(x), 3))
  expect_equal(table$std.error[1:3], rep(sqrt(mean((x - mean(x))^2) / 5000), 3))
  expect_equal(mean(table$estimate[4:5]), median(x))
})

test_that("in general it comes from the dense observed information", {
  for (size in c(40, 1500)) {
    rows <- simulate_intervals(size, 2, digits = 4)
    fit <- fit_counts(rows$lower, rows$upper, rows$n)
    support <- fit$classes[fit$classes$mass > 0, ]
    inside <- holds_points(rows$lower, rows$upper, class_points(support), "right")
    scores <- (inside[, -1] - inside[, 1]) / drop(inside %*% support$mass)
    values <- pmax(support$lower, -5)
    slope <- values[-1] - values[1]
    variance <- slope %*% solve(crossprod(scores, rows$n * scores), slope)
    expect_equal(wtp(fit, lower_limit = -5)$std.error[1], sqrt(drop(variance)), tolerance = 1e-6)
  }
})

test_that("the bootstrap agrees with it on the Exxon Valdez counts", {
  fit <- fit_exxon()
  analytic <- wtp(fit, upper_limit = 500)
  resampled <- wtp(fit, upper_limit = 500, boot = 5000, seed = 1)
  expect_within(resampled$std.error[1:3] / analytic$std.error[1:3], 1, 0.04)
  expect_within(resampled$conf.low[1:3], analytic$conf.low[1:3], 0.15 * analytic$std.error[1:3])
  unbounded <- wtp(fit, boot = 50, seed = 1)
  expect_equal(unlist(unbounded[3, 3:6], use.names = FALSE), c(Inf, NA, Inf, Inf))
})

test_that("negative values, open lower ends and a spike at zero are handled", {
  expect_equal(wtp(fit_counts(c(-4, -1), c(-2, 1)))$estimate, c(-2.5, -1.5, -0.5, -4, 1))
  open <- fit_counts(c(NA, 2), c(2, 6))
  expect_equal(wtp(open)$estimate[1:3], c(-Inf, -Inf, 4))
  expect_output(print(wtp(open)), "50% of the mass lies below 2.*lower_limit")
  expect_equal(wtp(open, lower_limit = 0)$estimate[1:3], c(1, 2.5, 4))
  expect_equal(wtp(fit_counts(c(NA, 2), c(2, NA)))$estimate[1:3], c(-Inf, NaN, Inf))
  spike <- fit_counts(c(0, 0, 5), c(0, 5, 20), c(6, 3, 1))
  expect_equal(spike$classes$mass, c(0.6, 0.3, 0.1))
  expect_equal(wtp(spike)$estimate, c(0.5, 2, 3.5, 0, 0))
})

test_that("the difference of two groups has the variance of both", {
  fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ bid1 > 30, exxon, weights = n)
  table <- wtp(fit, difference = c("TRUE", "FALSE"))
  means <- table[table$statistic == "mean_lower", ]
  expect_equal(means$group, c("FALSE", "TRUE", "TRUE - FALSE"))
  expect_equal(means$estimate[3], means$estimate[2] - means$estimate[1])
  expect_equal(means$std.error[3], sqrt(sum(means$std.error[1:2]^2)))
  resampled <- wtp(fit, difference = 2:1, boot = 4000, seed = 1)
  expect_within(resampled$std.error[11] / means$std.error[3], 1, 0.05)
  expect_refusal(wtp(fit, difference = c(1, 1)), "two different groups")
})

test_that("bad arguments are refused", {
  fit <- fit_exxon()
  expect_refusal(wtp(fit, boot = -1), "`boot`")
  expect_refusal(wtp(fit, boot = 1), "`boot`")
  expect_refusal(wtp(fit, level = 95), "`level`")
  expect_refusal(wtp(fit, upper_limit = NA), "`upper_limit`")
  expect_refusal(wtp(fit, replicates = 9), "Unused argument: `replicates`")
  expect_refusal(wtp(lm(n ~ 1, exxon)), "must come from npmle")
})

test_that("a limit inside an open class gathers the mass beyond it", {
  # For X uniform on (0, 10), the mean of max(X, 4) is 5.8 and that of min(X, 6) is 4.2.
  expect_equal(wtp(fit_counts(0, Inf), lower_limit = 4, upper_limit = 10)$estimate[2], 5.8)
  expect_equal(wtp(fit_counts(-Inf, 10), lower_limit = 0, upper_limit = 6)$estimate[2], 4.2)
})

test_that("a seed without a bootstrap is not passed over in silence", {
  pass_on <- function(...) npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, ...)
  expect_caution(wtp(pass_on(weights = n), seed = 1), "no bootstrap without `boot`")
})
