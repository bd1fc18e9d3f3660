# Values that differ only by rounding. The expected fit is that of the values before the rounding.

single_precision <- function(x) {
  readBin(writeBin(x, raw(), size = 4), "double", length(x), size = 4)
}

test_that("a value within rounding of a Tobit limit is at the limit", {
  panel <- mss_panel()
  limit <- log(0.5)
  panel$y <- pmax(panel$latent, limit)
  tobit <- function(data, left = limit, ...) mss(y ~ x, data, model = "tobit", left = left, ...)
  expected <- coef(tobit(panel))
  stored <- list(
    through_file(panel, utils::write.csv, utils::read.csv)$y, single_precision(panel$y),
    signif(panel$y, 7), signif(single_precision(panel$y), 8), panel$y + 100 - 100
  )
  for (y in stored) {
    expect_equal(coef(expect_silent(tobit(replace(panel, "y", y)))), expected, tolerance = 1e-6)
  }
  expect_equal(
    coef(expect_silent(tobit(panel, single_precision(limit)))), expected, tolerance = 1e-6
  )
  mirrored <- replace(panel, "y", -single_precision(panel$y))
  expect_equal(tobit(mirrored, -Inf, right = -limit)$loglik, tobit(panel)$loglik, tolerance = 1e-6)
  shifted <- replace(panel, "y", panel$y + panel$id - limit - panel$id)
  expect_equal(coef(expect_silent(tobit(shifted, 0)))[-1], expected[-1])
  unmerged <- mss_control(merge_rounding = FALSE)
  expect_caution(tobit(replace(panel, "y", panel$y + 1e-15), control = unmerged), "No row")
})

test_that("seconds from a limit in a time since 1970 are not at it", {
  rows <- data.frame(y = 1.7e9 + c(0, 0, 1, 0.5, 30, 1e7 * 1:9))
  expect_output(print(mss(y ~ 1, rows, model = "tobit", left = 1.7e9)), "Censored: 2 on the left")
})

test_that("a Tobit limit that censors nothing gives a warning", {
  panel <- mss_panel()
  expect_caution(mss(I(latent + 20) ~ x, panel, model = "tobit"), "No row .* censored at `left`")
  expect_silent(mss(latent ~ x, panel, model = "tobit", left = -Inf))
  panel$y <- pmin(pmax(panel$latent, -0.6931), 1)
  expect_caution(mss(y ~ x, panel, model = "tobit", left = log(0.5), right = 1), "`left`")
})

test_that("an entry and an exit that differ by rounding are tied, as in survfit()", {
  skip_if_not_installed("survival")
  rows <- data.frame(
    entry = rep(c(0, 0.3), each = 3), exit = c(rep(0.1 + 0.2, 3), 0.5, 0.6, 0.7),
    event = c(1, 0, 0, 1, 1, 1)
  )
  fit <- npmle(survival::Surv(entry, exit, event) ~ 1, rows)
  expect_equal(predict(fit, at = 0.4, type = "survival")$lower, 2 / 3)
  rows$entry[1] <- 0.3
  expect_refusal(npmle(survival::Surv(entry, exit, event) ~ 1, rows), "at or after the exit")
  expect_refusal(durreg(exit ~ 1, rows, entry = entry), "at or after the exit")
})

test_that("computed ends give the fit of the rounded ends, in any units", {
  withr::local_seed(1)
  lower <- sample(0:5, 200, TRUE) / 10
  ends <- cbind(lower, upper = lower + sample(1:3, 200, TRUE) / 10)
  ends[1:40, 1] <- ends[1:40, 2]
  ends <- round(ends, 1)
  age <- matrix(stats::runif(400, 20, 80), 200)
  noisy <- (age + ends + 0.1) - age - 0.1
  for (unit in c(1e-9, 1, 1e7)) {
    fits <- lapply(list(ends, noisy), function(y) {
      y <- unit * y
      list(npmle(y ~ 1), durreg(y ~ 1), mss(y ~ 1, model = "interval"))
    })
    expect_equal(lapply(fits[[2]], logLik), lapply(fits[[1]], logLik))
    expect_equal(fits[[2]][[1]]$classes, fits[[1]][[1]]$classes)
    expect_equal(predict(fits[[2]][[1]], unit * 1:8 / 10), predict(fits[[1]][[1]], unit * 1:8 / 10))
  }
  apart <- npmle(noisy[-(1:40), ] ~ 1, control = npmle_control(merge_rounding = FALSE))
  expect_gt(nrow(apart$classes), nrow(npmle(noisy[-(1:40), ] ~ 1)$classes))
  skip_if_not_installed("survival")
  bracketed <- npmle(survival::Surv(noisy[, 1], noisy[, 2], type = "interval2") ~ 1)
  expect_equal(bracketed$classes, npmle(ends ~ 1)$classes)
})

test_that("real differences survive", {
  classes <- function(y) nrow(npmle(y ~ 1)$classes)
  expect_identical(classes(c(0, 1.7e9 + 0:9)), 11L)
  expect_identical(classes(1.7e9 + 0:9 / 1000), 10L)
  expect_identical(classes(c(0, 10^-(0:30))), 32L)
  expect_identical(classes(cbind(c(0, 1, 2, 3, 3, 3, 3), c(1, 2, 3, rep(1e16, 4)))), 4L)
})
