test_that("the bootstrap of a share is binomial", {
  fit <- npmle(wtp_single(c(5, 5), c("no", "yes")) ~ 1, weights = c(60, 140))
  band <- confint(fit, at = 5, boot = 20000, level = 0.9, seed = 1)
  expect_within(200 * c(band$conf.low, band$conf.high), qbinom(c(0.05, 0.95), 200, 0.3), 1.01)
  survival <- confint(fit, at = 5, boot = 20000, level = 0.9, seed = 1, type = "survival")
  expect_equal(c(survival$conf.high, survival$conf.low), 1 - c(band$conf.low, band$conf.high))
  expect_within(wtp(fit, boot = 20000, seed = 1)$std.error[1] / (5 * sqrt(0.21 / 200)), 1, 0.02)
})

test_that("a resample has its own classes", {
  # Without the row (1, 2], which 30% of resamples lack, the first class reaches down to 0.
  fit <- fit_counts(c(0, 1), c(2, 2), c(2, 1))
  table <- wtp(fit, boot = 20000, seed = 1)
  expect_within(table$std.error[1], sqrt(8 / 27 * 19 / 27), 0.005)
})

test_that("the limits of the curve are bounds as predict() gives them", {
  # With so much weight, resamples barely differ from the data.
  rows <- simulate_intervals(40, 4)
  for (closed in c("right", "left", "both")) {
    fit <- fit_counts(rows$lower, rows$upper, rows$n * 1e7, closed = closed)
    band <- confint(fit, at = seq(-4, 12, by = 0.5), boot = 20, seed = 1)
    expect_within(band$conf.low, band$lower, 1e-3)
    expect_within(band$conf.high, band$upper, 1e-3)
  }
})

test_that("a simultaneous band for exact values has Kolmogorov's width", {
  x <- 1:1000
  band <- confint(npmle(x ~ 1), simultaneous = TRUE, boot = 2000, seed = 1)
  expect_equal(nrow(band), 200)
  expect_within((band$conf.high - band$upper)[100] * sqrt(1000), 1.358, 0.1)
})

test_that("replicates depend on the seed, not on threads, row order or aggregation", {
  run <- function(rows, threads, seed = 7) {
    withr::local_options(ldvfit.threads = threads)
    fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ bid1 > 30, rows, weights = n)
    wtp(fit, boot = 200, seed = seed)$conf.low
  }
  expect_identical(run(exxon, 1), run(exxon, 2))
  expect_identical(run(exxon, 1), run(transform(exxon[rev(rep(1:16, exxon$n)), ], n = 1), 2))
  expect_false(identical(run(exxon, 1), run(exxon, 1, seed = 8)))
  unseeded <- withr::with_seed(1, run(exxon, 1, NULL))
  expect_identical(withr::with_seed(1, run(exxon, 1, NULL)), unseeded)
  withr::local_seed(1)
  before <- .Random.seed
  run(exxon, 1)
  expect_identical(.Random.seed, before)
})

test_that("workers give the results of one process", {
  skip_if_not_installed("future")
  skip_on_cran()
  fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ bid1 > 30, exxon, weights = n)
  run <- function() {
    list(
      wtp(fit, boot = 101, seed = 1), confint(fit, boot = 101, seed = 1),
      npmle_test(fit, permutations = 101, seed = 1),
      npmle_compare(formula(fit), exxon, n, "sqp", boot = 11, seed = 1)$iterations_mean
    )
  }
  alone <- run()
  previous <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(run(), alone)
})

test_that("replicates that fail are counted and reported", {
  fit <- fit_exxon()
  fit$control$maxit <- 4L
  expect_caution(table <- wtp(fit, boot = 200, seed = 1), "replicates of 200 did not converge")
  expect_true(attr(table, "failed") %in% 1:199)
  expect_true(is.finite(table$conf.low[1]))
  expect_output(print(table), "leaving out")
})

test_that("the bootstrap warns where it is not valid, and only there", {
  rows <- simulate_intervals(100, 1, digits = 4)
  continuous <- npmle(cbind(lower, upper) ~ 1, rows)
  expect_caution(confint(continuous, boot = 20, seed = 1), "not consistent for the curve")
  expect_caution(wtp(continuous, boot = 20, seed = 1), "not consistent for the median")
  right <- fit_counts(1:100, ifelse(1:100 %% 2 == 0, Inf, 1:100))
  expect_silent(confint(right, boot = 20, seed = 1))
  expect_silent(confint(fit_exxon(), boot = 20, seed = 1))
  expect_caution(
    wtp(fractional(fit_counts(0:1, 1:2, c(10.5, 20.2))), boot = 20), "not whole.*resamples of 31"
  )
  expect_refusal(wtp(fractional(fit_counts(0:1, 1:2, c(0.4, 0.6))), boot = 20), "add up to 1")
  expect_refusal(wtp(fit_exxon(), boot = 1e8), "`boot` is too large")
  expect_refusal(confint(fit_exxon(), "north"), "`parm` must name groups")
})

test_that("the k-sample tests give the values that Fay and Shaw publish", {
  fit <- npmle(cbind(left, right) ~ treatment, shared_data("cosmesis"))
  published <- list(
    logrank = c(9.141846, 2.6684, 0.007622), finkelstein = c(9.944182, 2.6839, 0.007277),
    wilcoxon = c(5.656724, 2.1672, 0.03022)
  )
  for (scores in names(published)) {
    test <- npmle_test(fit, scores, permutations = 0)
    ours <- c(test$estimate[["RadChem"]], sqrt(test$statistic), test$p.value)
    expect_within(ours, published[[scores]], c(1e-6, 1e-4, 1e-5))
  }
})

test_that("logrank sums are observed less expected events, as in survival", {
  skip_if_not_installed("survival")
  response <- survival::Surv(time, status) ~ celltype
  peer <- survival::survdiff(response, survival::veteran)
  test <- npmle_test(npmle(response, survival::veteran), permutations = 0)
  expect_equal(unname(test$estimate), peer$obs - peer$exp)
  expect_equal(test$parameter[["df"]], 3)
  null <- survival::coxph(survival::Surv(start, stop, event) ~ 1, survival::heart, ties = "breslow")
  delayed <- npmle(survival::Surv(start, stop, event) ~ surgery, survival::heart)
  expect_equal(
    npmle_test(delayed, permutations = 0)$estimate,
    c(tapply(residuals(null), survival::heart$surgery, sum))
  )
})

test_that("on exact values the Wilcoxon test is Kruskal and Wallis's, or the exact rank-sum test", {
  peer <- kruskal.test(count ~ spray, InsectSprays)
  test <- npmle_test(npmle(count ~ spray, InsectSprays), "wilcoxon", permutations = 0)
  expect_equal(c(test$statistic[[1]], test$p.value), c(peer$statistic[[1]], peer$p.value))
  rows <- data.frame(x = c(1, 2, 4, 7, 3, 5, 6, 8, 9), arm = rep(c("a", "b"), 4:5))
  test <- npmle_test(npmle(x ~ arm, rows), "wilcoxon", permutations = 40000, seed = 1)
  expect_within(test$p.value, wilcox.test(x ~ arm, rows)$p.value, 0.007)
})

test_that("the test takes weights as copies, and refuses what it cannot compare", {
  rows <- simulate_intervals(40, 5)
  weighted <- npmle(cbind(lower, upper) ~ arm, rows, weights = n)
  copied <- npmle(cbind(lower, upper) ~ arm, rows[rep(1:40, rows$n), ])
  expect_equal(npmle_test(weighted, seed = 1)[1:4], npmle_test(copied, seed = 1)[1:4])
  expect_refusal(npmle_test(fit_exxon()), "two or more groups")
  expect_refusal(
    npmle_test(fractional(update(weighted, weights = n / 3)), permutations = 9), "whole weights"
  )
  expect_refusal(npmle_test(npmle(rep(1, 40) ~ arm, rows)), "do not rank")
})

test_that("npmle_compare() ranks the methods as Day's Table 2 does", {
  response <- wtp_double(bid1, answer1, bid2, answer2) ~ 1
  table <- npmle_compare(response, exxon, n, boot = 50, seed = 1)
  expect_named(table, c(
    "method", "iterations_mean", "iterations_sd", "time_mean", "time_sd", "failures"
  ))
  iterations <- setNames(table$iterations_mean, table$method)
  expect_false(is.unsorted(iterations[c("barrier", "sqp", "icm-sc", "sc", "icm")]))
  expect_equal(table$failures, rep(0, 7))
  expect_true(all(table$time_mean > 0))
  capped <- npmle_compare(
    response, exxon, n, c("sc", "sqp"),
    boot = 5, seed = 1, control = npmle_control(maxit = 12)
  )
  expect_equal(capped$failures, c(5, 0))
  expect_equal(is.na(capped$iterations_mean), c(TRUE, FALSE))
  expect_refusal(npmle_compare(bid1 ~ 1, exxon, methods = "em"), "`methods` must be")
})
