test_that("predict() and quantile() give bounds inside a class and a value outside", {
  fit <- fit_counts(c(0, 2, 4, 5), c(1, 2, 5, Inf))
  bounds <- predict(fit, at = c(-Inf, 0, 0.5, 1, 2, 3, 9, Inf, NA))
  expect_equal(bounds$lower, c(0, 0, 0, 1, 2, 2, 3, 4, NA) / 4)
  expect_equal(bounds$upper, c(0, 0, 1, 1, 2, 2, 4, 4, NA) / 4)
  expect_equal(unlist(predict(fit, 0.5, type = "survival")[3:4]), c(lower = 0.75, upper = 1))
  expect_equal(predict(fit)$at, c(0, 1, 2, 4, 5))
  quantiles <- quantile(fit, c(0, 0.1, 0.3, 0.5, 0.9, 1))
  expect_equal(quantiles$lower, c(0, 0, 2, 2, 5, 5))
  expect_equal(quantiles$upper, c(1, 1, 2, 5, Inf, Inf))
  expect_equal(wtp(fit)$estimate[4:5], c(2, 5))
  expect_equal(median(fit), quantile(fit, 0.5))
  expect_refusal(quantile(fit, 2), "`probs`")
  expect_refusal(predict(fit, bids = 1), "Unused argument: `bids`")
})

test_that("survival at a bid is the share who accept it", {
  fit <- npmle(wtp_single(bid, answer) ~ 1, three_bids(), weights = n)
  bounds <- predict(fit, at = c(10, 20, 30), type = "survival")
  expect_equal(bounds$lower, c(0.8, 0.55, 0.55))
  expect_equal(bounds$upper, bounds$lower)
})

test_that("predict() finds the groups of newdata", {
  rows <- simulate_intervals(60, 1)
  rows$dose <- rep(1:3, each = 20)
  fit <- npmle(cbind(lower, upper) ~ arm + dose, rows)
  all <- predict(fit, at = 3)
  some <- predict(fit, data.frame(arm = factor(c("b", NA, "a")), dose = c(3, 1, 1)), at = 3)
  expect_equal(some$row, 1:3)
  expect_equal(some$lower, all$lower[c(6, NA, 1)])
  expect_refusal(predict(fit, data.frame(arm = "c", dose = 1)), "`arm`.*not seen")
  partial <- update(fit, subset = arm == "a" | dose == 1)
  expect_refusal(predict(partial, data.frame(arm = "b", dose = 2)), "arm=b, dose=2")
})

test_that("the model methods follow R's conventions", {
  fit <- fit_exxon()
  expect_equal(nobs(fit), 1043)
  expect_equal(AIC(fit), -2 * as.numeric(logLik(fit)) + 2 * 6)
  expect_equal(BIC(fit), -2 * as.numeric(logLik(fit)) + log(1043) * 6)
  expect_equal(deparse(formula(fit)), "wtp_double(bid1, answer1, bid2, answer2) ~ 1")
  expect_equal(nrow(model.frame(fit)), 16)
  expect_output(print(fit), "\\[250, Inf\\) 0.0878 1.0000")
  expect_output(print(fit, rows = 2), "and 5 more classes")
  expect_output(print(summary(fit)), "1043 +0 +416 +277 +350")
  for (method in c("pava", "sc", "barrier")) {
    pooled <- npmle(wtp_single(bid, answer) ~ 1, three_bids(), weights = n, method = method)
    expect_equal(attr(logLik(pooled), "df"), 2)
  }
})

test_that("broom's verbs work, and na.exclude keeps the rows in place", {
  skip_if_not_installed("generics")
  rows <- data.frame(lower = c(0, NA, 1, 1), upper = c(1, NA, 2, 2))
  fit <- npmle(cbind(lower, upper) ~ 1, rows, na.action = na.exclude)
  expect_equal(unname(fitted(fit)), c(1, NA, 2, 2) / 3)
  expect_output(print(fit), "1 row was left out")
  expect_equal(generics::tidy(fit), as.data.frame(fit))
  expect_equal(generics::glance(fit)[c("nobs", "df")], data.frame(nobs = 3, df = 1))
  expect_equal(generics::augment(fit)$.fitted, c(1, 2, 2) / 3)
  expect_equal(generics::augment(fit, rows)$.fitted, c(1, NA, 2, 2) / 3)
  expect_equal(generics::augment(fit, rows[4:1, ])$.lower, c(1, 1, NA, 0))
  expect_refusal(generics::augment(fit, rows[1:2, ]), "does not hold the rows that were fitted")
})

test_that("fits and their results are tables under knitr", {
  skip_if_not_installed("knitr")
  fit <- fit_exxon()
  expect_match(knitr::knit_print(fit), "\\|\\[250, Inf\\) +\\| +0.0878\\|")
  expect_match(knitr::knit_print(summary(fit)), "multiplier")
  expect_match(knitr::knit_print(wtp(fit)), "mean_lower.*54.06.*8.78% of the mass")
})

test_that("the plot has a box for each class with mass, and a step for each exact value", {
  skip_if_not_installed("ggplot2")
  fit <- fit_counts(c(0, 2, 4, 5), c(1, 2, 5, Inf))
  plot <- ggplot2::autoplot(fit, type = "cdf")
  boxes <- ggplot2::layer_data(plot, 1)
  expect_equal(boxes$xmax, c(1, 5, Inf))
  expect_equal(boxes$ymin, c(0, 0.5, 0.75))
  lines <- ggplot2::layer_data(plot, 2)
  expect_equal(range(lines$y[lines$x == 2]), c(0.25, 0.5))
  band <- confint(fit_exxon(), type = "survival", seed = 1)
  edges <- ggplot2::layer_data(ggplot2::autoplot(fit_exxon(), band = band), 2)
  expect_equal(range(edges$y), range(band$conf.low, band$conf.high))
})

test_that("curves and paths are drawn, or refused with a reason", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  traced <- npmle_control(trace = TRUE)
  expect_silent(plot(fit_exxon(), band = TRUE, log = "x", main = "Exxon"))
  expect_silent(plot(npmle(cbind(lower, upper) ~ arm, simulate_intervals(40, 1)), "cdf"))
  expect_silent(plot(fit_counts(-Inf, Inf), band = TRUE))
  expect_silent(plot(fit_counts(3, 3)))
  expect_silent(plot(fit_table_one(method = "icm", control = traced), "path"))
  expect_silent(plot(fit_exxon(method = "sc", control = traced), "path"))
  expect_refusal(plot(fit_exxon(), "path"), "trace = TRUE")
  expect_refusal(plot(fit_exxon(), band = confint(fit_exxon())), "type = \"survival\"")
})

test_that("the surface behind a path peaks at Day's location A", {
  surface <- ldvfit:::likelihood_surface(fit_table_one(), 1, 0:28 / 28)
  expect_equal(max(surface, na.rm = TRUE), as.numeric(logLik(fit_table_one())))
  expect_equal(surface[9, 22], max(surface, na.rm = TRUE))
})

test_that("a fit saved in format 1 still works", {
  fit <- readRDS(test_path("fixtures", "npmle-format-1.rds"))
  fresh <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ bid1 > 30, exxon, weights = n)
  expect_equal(fit$format_version, 1)
  expect_output(print(summary(fit)), "1,043 observations in 2 groups")
  expect_equal(wtp(fit), wtp(fresh), tolerance = 1e-6)
  expect_equal(confint(fit, seed = 1), confint(fresh, seed = 1), tolerance = 1e-6)
  expect_equal(predict(fit, exxon[1, ], 30), predict(fresh, exxon[1, ], 30), tolerance = 1e-6)
  expect_equal(npmle_test(fit, seed = 1)$p.value, npmle_test(fresh, seed = 1)$p.value)
})

test_that("a numeric group is found whether it is held as an integer or not", {
  rows <- data.frame(value = 1:4, price = c(1e5, 1e5, 2e5, 2e5))
  whole <- transform(rows, price = as.integer(price))
  expect_equal(predict(npmle(value ~ price, rows), whole, at = 3)$lower, c(1, 1, 0.5, 0.5))
  expect_equal(predict(npmle(value ~ price, whole), rows, at = 3)$lower, c(1, 1, 0.5, 0.5))
  expect_error(
    predict(npmle(value ~ price, rows), data.frame(price = 7)), "not seen",
    class = "ldvfit_error"
  )
})

test_that("requests that cannot be met are refused, and doubtful results say why", {
  rows <- data.frame(value = 1:4, arm = c("a", "b"), share = 0.25)
  fit <- fractional(npmle(value ~ arm, rows, weights = share))
  expect_equal(find_groups(fit, c("b", "b"), "group"), 2)
  expect_error(tidy.npmle(fit, conf.int = TRUE), "confint", class = "ldvfit_error")
  expect_error(npmle_test(fit), "add up to 1", class = "ldvfit_error")
  expect_output(print(wtp(fit)), "4 rows stand for 1 observation")
  early <- data.frame(entry = c(0, 2, 2), exit = c(1, 3, 4))
  fit <- suppressWarnings(npmle(exit ~ 1, early, entry = entry))
  expect_caution(confint(fit, boot = 10, seed = 1), "unidentified")
})

test_that("the curves take a width and a type of line", {
  drawing <- function(...) {
    file <- withr::local_tempfile()
    withr::with_pdf(file, plot(npmle(value ~ 1, data.frame(value = 1:3)), ...), compress = FALSE)
    readLines(file, warn = FALSE)
  }
  # A width of 1 is 0.75 points, and PDF sets dashes with the operator d.
  expect_true("6.00 w" %in% drawing(lwd = 8, axes = FALSE))
  expect_true(any(grepl("^\\[ [0-9. ]+\\] 0 d$", drawing(lty = 2, axes = FALSE), useBytes = TRUE)))
})

test_that("a grouped printout shows every group, and a difference its real bounds", {
  rows <- data.frame(lower = c(1:30, 11:40), arm = rep(c("a", "b"), each = 30))
  fit <- npmle(cbind(lower, lower + 1) ~ arm, rows)
  expect_output(print(fit), "a +30 +30 .*b +30 +30 .*a +\\(1, 2\\].*b +\\(11, 12\\]")
  # Each mean is known to within 1, and the midpoints differ by 10.
  expect_match(attr(wtp(fit, difference = 2:1), "notes"), "means between 9 and 11", all = FALSE)
})
