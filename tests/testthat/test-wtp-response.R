test_that("each pattern of answers gives its interval", {
  expect_equal(format(wtp_single(10, c("no", "yes", NA))), c("[0, 10)", "[10, Inf)", "NA"))
  expect_equal(
    format(wtp_double(10, c(1, 1, 0, 0, 1, 0), c(20, 20, 5, 5, NA, 5), c(1, 0, 1, 0, NA, NA))),
    c("[20, Inf)", "[10, 20)", "[5, 10)", "[0, 5)", "[10, Inf)", "[0, 10)")
  )
  expect_equal(
    format(wtp_oohb(5, 15, c(0, 1, 1, 1, 0, 0), c(-9, NA, 1, 0, 1, 0))),
    c("[0, 5)", "[15, Inf)", "[15, Inf)", "[5, 15)", "[5, 15)", "[0, 5)")
  )
})

test_that("answers may be coded in any usual way", {
  codings <- list(
    c(1, 0), 1:0, c("Yes", "NO"), c(" y", "N "), factor(c("yes", "no")), factor(c(1, 0)),
    structure(c(1, 2), labels = c(Yes = 1, No = 2), class = "haven_labelled")
  )
  for (answer in codings) {
    expect_equal(wtp_single(5, answer), wtp_single(5, c(TRUE, FALSE)))
  }
})

test_that("faulty surveys are refused, naming the column and the rows", {
  fit <- function(...) {
    npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, transform(exxon, ...), weights = n)
  }
  expect_refusal(fit(answer1 = replace(answer1, 3, "maybe")), "`answer1`.*maybe.*row 3")
  expect_refusal(fit(answer2 = rep(1:2, 8)), "`answer2` must be yes or no")
  expect_refusal(fit(bid2 = replace(bid2, c(1, 4), c(5, 10))), "`bid2` contradicts.*rows 1 and 4")
  expect_refusal(fit(bid2 = replace(bid2, 2, NA)), "`bid2` is missing.*row 2")
  expect_refusal(fit(bid1 = replace(bid1, 2, "1,5")), "`bid1` holds text.*1,5")
  expect_refusal(fit(bid1 = factor(bid1)), "`bid1` holds a factor")
  expect_refusal(wtp_single(0, "yes"), "positive")
  expect_refusal(wtp_oohb(15, 5, 1, NA), "must be below")
  expect_refusal(wtp_single(1:3, c(1, 0)), "differ in length")
})

test_that("survey responses behave in a model frame", {
  survey <- transform(exxon, answer1 = replace(answer1, 2, NA))
  response <- wtp_double(bid1, answer1, bid2, answer2) ~ 1
  frame <- model.frame(response, survey, subset = bid1 == 10)
  expect_equal(format(frame[[1]]), c("[30, Inf)", "[5, 10)", "[0, 5)"))
  expect_output(print(frame), "\\[5, 10\\)")
  expect_equal(nobs(npmle(response, survey, weights = n)), 1043 - 59)
  expect_equal(nobs(npmle(response, survey, bid1 == 10, n)), 119 + 8 + 78)
  expect_refusal(npmle(response, survey, na.action = na.fail), "missing values.*row 2")
  survey$interval <- with(survey, wtp_double(bid1, answer1, bid2, answer2))
  expect_equal(npmle(interval ~ 1, survey)$classes, npmle(response, survey)$classes)
})

test_that("the example data are the published counts", {
  published <- shared_data("exxon")
  expect_equal(exxon$n, c(t(published[c("yy", "yn", "ny", "nn")])))
  expect_equal(exxon$bid2, c(t(published[c("TU", "TU", "TL", "TL")])))
})

test_that("cbind() and every kind of Surv() agree", {
  skip_if_not_installed("survival")
  surv <- survival::Surv
  rows <- data.frame(lower = c(NA, 1, 2, 3, 1), upper = c(2, 3, 2, NA, 2))
  classes <- function(formula) npmle(formula, rows)$classes
  plain <- classes(cbind(lower, upper) ~ 1)
  expect_equal(classes(cbind(c(-Inf, 1, 2, 3, 1), c(2, 3, 2, Inf, 2)) ~ 1), plain)
  expect_equal(classes(surv(lower, upper, type = "interval2") ~ 1), plain)
  expect_equal(classes(surv(c(2, 1, 2, 3, 1), upper, c(2, 3, 1, 0, 3), "interval") ~ 1), plain)
  status <- c(1, 0, 1, 0, 1)
  expect_equal(classes(surv(1:5, status) ~ 1), classes(cbind(1:5, c(1, NA, 3, NA, 5)) ~ 1))
  expect_equal(
    classes(surv(1:5, status, type = "left") ~ 1), classes(cbind(c(1, NA, 3, NA, 5), 1:5) ~ 1)
  )
})

test_that("faulty intervals are refused, naming the rows", {
  rows <- data.frame(from = c(1, 5, 2), to = c(2, 4, 3))
  expect_refusal(npmle(cbind(from, to) ~ 1, rows), "above its upper end \\(row 2\\)")
  coded <- transform(rows, to = factor(to))
  expect_refusal(npmle(cbind(from, to) ~ 1, coded), "`to` holds a factor")
  expect_refusal(npmle(cbind(Inf, Inf) ~ 1), "infinite value")
  skip_if_not_installed("survival")
  expect_refusal(npmle(survival::Surv(from, to, type = "interval2") ~ 1, rows), "above.*row 2")
  expect_refusal(npmle(survival::Surv(from, to, c(1, 1, 0)) ~ 1, rows), "after the exit.*row 2")
})
