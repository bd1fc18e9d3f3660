simulate_delayed <- function(size, seed) {
  withr::local_seed(seed)
  entry <- round(runif(size, 0, 4)) * rbinom(size, 1, 0.6)
  value <- entry + rexp(size, 0.3)
  lower <- pmax(ceiling(value) - sample(3, size, replace = TRUE), entry)
  upper <- ceiling(value) + sample(c(0, 1, Inf), size, replace = TRUE)
  data.frame(entry, lower, upper)[lower > entry | is.finite(upper), ]
}

test_that("delayed entry gives the product-limit estimate worked by hand", {
  rows <- data.frame(exit = c(2, 3, 3, 4, 5, 6), entry = c(0, 0, 1, 1, 2, 2))
  for (method in c("auto", "sc")) {
    expect_silent(fit <- npmle(exit ~ 1, rows, entry = entry, method = method))
    expect_within(1 - fit$classes$cdf, c(0.75, 0.45, 0.30, 0.15, 0), 1e-7)
  }
  expect_refusal(npmle(exit ~ 1, rows, entry = entry, method = "icm"), "delayed entry.*\"auto\"")
  expect_refusal(npmle(exit ~ 1, rows, entry = entry + 2), "at or after the exit.*rows 1 and 3")
})

test_that("left-truncated, right-censored data give survfit's curve and Greenwood's error", {
  skip_if_not_installed("survival")
  response <- survival::Surv(start, stop, event) ~ surgery
  fit <- npmle(response, survival::heart)
  peer <- survival::survfit(response, survival::heart)
  for (g in 1:2) {
    events <- peer[g]$n.event > 0
    ours <- predict(fit, data.frame(surgery = g - 1), peer[g]$time[events], type = "survival")
    expect_within(ours$lower, peer[g]$surv[events], 1e-10)
  }
  restricted <- summary(peer, rmean = 900)$table
  means <- subset(wtp(fit, upper_limit = 900), statistic == "mean_lower")
  expect_equal(means$estimate, unname(restricted[, "rmean"]))
  expect_equal(means$std.error, unname(restricted[, "se(rmean)"]), tolerance = 1e-7)
})

test_that("with interval censoring too, a general optimiser finds nothing better", {
  for (seed in 1:4) {
    rows <- simulate_delayed(80, seed)
    points <- seq(0.5, max(rows$lower, rows$upper[is.finite(rows$upper)]) + 0.5)
    inside <- holds_points(rows$lower, rows$upper, points, "right")
    seen <- outer(rows$entry, points, "<")
    loglik <- function(root) sum(log(inside %*% root^2 / seen %*% root^2))
    best <- optim(
      rep(1, length(points)), loglik,
      method = "BFGS", control = list(fnscale = -1, reltol = 1e-14, maxit = 2000)
    )
    for (method in c("auto", "sc")) {
      fit <- npmle(cbind(lower, upper) ~ 1, rows, entry = entry, method = method)
      expect_within(logLik(fit), best$value, 1e-5)
      expect_equal(sum(log(fitted(fit))), as.numeric(logLik(fit)))
      expect_lt(fit$gap, 1e-8 * nrow(rows))
    }
  }
})

test_that("the standard error under delayed entry agrees with the bootstrap", {
  fit <- npmle(cbind(lower, upper) ~ 1, simulate_delayed(4000, 5), entry = entry)
  ratio <- wtp(fit, upper_limit = 8)$std.error[1] /
    wtp(fit, upper_limit = 8, boot = 1000, seed = 1)$std.error[1]
  expect_within(ratio, 1, 0.08)
})

test_that("an entry before all the mass changes nothing", {
  rows <- simulate_intervals(50, 3)
  rows <- rows[rows$lower > 0, ]
  plain <- npmle(cbind(lower, upper) ~ 1, rows)
  expect_equal(update(plain, entry = 0 * lower, method = "sqp")$classes$mass, plain$classes$mass)
})

test_that("mass that truncation leaves unidentified is named in a warning", {
  # The only row at risk fails before the others enter, so survival falls to zero, as in survfit.
  early <- data.frame(entry = c(0, 2, 2), exit = c(1, 3, 4))
  expect_caution(fit <- npmle(exit ~ 1, early, entry = entry), "mass from 1 on unidentified")
  expect_equal(fit$classes$mass, c(1, 0, 0))
  expect_equal(as.numeric(logLik(fit)), 2 * log(0.5))
  expect_output(print(fit), "unidentified")
  # Nobody is at risk from 2 to 5, where survfit too assumes no failures.
  gap <- data.frame(entry = c(0, 0, 5, 5), lower = c(1, 2, 6, 7), upper = c(1, Inf, 6, 7))
  expect_caution(fit <- npmle(cbind(lower, upper) ~ 1, gap, entry = entry), "from 2 on")
  expect_equal(fit$classes$mass, c(0.5, 0, 0.25, 0.25))
})

test_that("bounds cover every maximum when the masses are not unique", {
  # With hazards a on (0, 2] and b on (3, 10], the likelihood is (1 - s) s for s = exp(-a - b).
  # So half of the mass lies below 10, divided in any way, with the variance of a share of 2 n.
  rows <- data.frame(entry = c(0, 0, 2), lower = c(0, 3, 12), upper = c(10, Inf, Inf), n = 50)
  error <- sqrt(0.25 / 100)
  for (method in c("auto", "sc")) {
    for (start in list(NULL, c(9, 0.1, 1), c(0.1, 9, 1))) {
      fit <- npmle(
        cbind(lower, upper) ~ 1, rows,
        weights = n, entry = entry, method = method, start = start
      )
      bounds <- predict(fit, at = c(2.5, 11))
      expect_within(c(bounds$lower, bounds$upper), c(0, 0.5, 0.5, 0.5), 1e-6)
      expect_equal(unlist(quantile(fit, 0.1)[c("lower", "upper")]), c(lower = 0, upper = 10))
      means <- wtp(fit, upper_limit = 20)
      expect_within(means$estimate, c(6, (3.75 + 16) / 2, 15, 0, 20), 1e-5)
      expect_within(means$std.error[1:3], c(12, 16 - 3.75, 10) * error, 1e-5)
    }
  }
  expect_output(print(fit), "Other masses are as likely")
  boxes <- npmle_picture(fit, "cdf", FALSE, 1, FALSE)$boxes
  expect_within(unlist(boxes[boxes$xmin == 2, c("xmax", "ymin", "ymax")]), c(3, 0, 0.5), 1e-6)
})

test_that("under delayed entry the bounds do not depend on the start", {
  withr::local_seed(4)
  several <- 0
  for (trial in 1:15) {
    entry <- c(rep(0, 10), runif(50, 0, 5))
    value <- entry + rexp(60, 0.2)
    first <- entry + runif(60, 1, 3)
    second <- first + runif(60, 1, 3)
    rows <- data.frame(
      entry,
      lower = ifelse(value > second, second, ifelse(value > first, first, entry)),
      upper = ifelse(value > second, Inf, ifelse(value > first, second, first))
    )
    fit <- suppressWarnings(npmle(cbind(lower, upper) ~ 1, rows, entry = entry))
    other <- suppressWarnings(update(fit, start = runif(nrow(fit$classes))))
    at <- seq(0, 11, by = 0.05)
    expect_equal(predict(other, at = at), predict(fit, at = at), tolerance = 1e-5)
    several <- several + !is.null(fit$extremes)
    for (mass in fit$extremes) {
      other$classes$mass <- mass
      expect_within(sum(log(fitted(other))), logLik(fit), 1e-6)
    }
  }
  expect_gt(several, 0)
})

test_that("a class that ends at an entry lies below it, whichever ends are closed", {
  # Half fail from 1 to 2, before the last two rows enter, and half of the rest from 3 to 4.
  rows <- data.frame(entry = c(0, 0, 2, 2), lower = c(1, 2.75, 3, 5), upper = c(2.5, Inf, 4, Inf))
  for (closed in c("right", "left", "both")) {
    fit <- npmle(cbind(lower, upper) ~ 1, rows, entry = entry, closed = closed)
    expect_within(fitted(fit), rep(0.5, 4), 1e-7)
  }
})
