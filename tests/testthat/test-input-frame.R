test_that("subset sees clean text, and can leave out a bad answer", {
  expected <- coef(durreg(wtp_single(bid, answer) ~ 1, subset(tidy_survey(), region == "north")))
  survey <- changed_survey(
    answer = ifelse(region == "north", answer, "unsure"), region = paste0(region, c(" ", ""))
  )
  fit <- durreg(wtp_single(bid, answer) ~ 1, survey, subset = region == "north")
  expect_equal(coef(fit), expected)
  expect_refusal(npmle(wtp_single(bid, answer) ~ 1, survey), "\"unsure\"")
})

test_that("subset takes conditions and row numbers, and nothing else", {
  survey <- tidy_survey()
  rows <- function(keep) nobs(npmle(weeks ~ 1, survey, subset = keep))
  expect_equal(
    c(rows(TRUE), rows(-(1:5)), rows(c(2, 2, 3)), rows(c(NA, !logical(179)))),
    c(180, 175, 3, 179)
  )
  for (keep in list(c(-1, 2), 181, 1.5, "north", c(TRUE, FALSE), c(1, NA), factor(1:2))) {
    expect_refusal(rows(keep), "`subset` must be")
  }
  expect_refusal(rows(rep(0:1, 90)), "`subset` holds 0 and 1")
  expect_refusal(rows(FALSE), "No rows are left")
})

test_that("variables from outside the data are read as its columns are", {
  survey <- changed_survey(region = paste0(region, c(" ", "")), text = as.character(income))
  expected <- unname(coef(durreg(weeks ~ region, tidy_survey())))
  expect_equal(unname(coef(durreg(survey$weeks ~ survey$region))), expected)
  expect_equal(unname(coef(with(survey, durreg(weeks ~ region)))), expected)
  expect_refusal(durreg(survey$weeks ~ survey$text), "holds text")
})

test_that("a NaN in the data is missing, and one that the formula makes is refused", {
  survey <- changed_survey(income = replace(income, 1, NaN), low = replace(weeks, 2, -1))
  expect_equal(nobs(durreg(weeks ~ log(income), survey)), 179)
  expect_equal(nobs(npmle(cbind(income, 10) ~ 1, survey)), 180)
  suppressWarnings({
    expect_refusal(durreg(weeks ~ log(low), survey), "`log\\(low\\)` is not a number \\(row 2\\)")
    expect_refusal(npmle(cbind(log(low), weeks) ~ 1, survey), "is not a number \\(row 2\\)")
    expect_refusal(mss(log(low) ~ bid, survey, model = "tobit"), "is not a number \\(row 2\\)")
  })
})

test_that("missing values follow na.action, and its faults name the column", {
  survey <- changed_survey(income = replace(income, c(3, 9), NA), empty = NA)
  expect_identical(
    unname(which(is.na(fitted(durreg(weeks ~ income, survey, na.action = na.exclude))))), c(3L, 9L)
  )
  for (action in list(na.fail, na.pass, NULL)) {
    expect_refusal(durreg(weeks ~ income, survey, na.action = action), "`income` .rows 3 and 9")
  }
  expect_refusal(durreg(weeks ~ empty, survey), "No rows are left.*`empty`")
  expect_refusal(durreg(weeks ~ 1, survey, na.action = 1), "must be a function")
})

test_that("bad data, formulas and column arguments are refused by name", {
  survey <- tidy_survey()
  expect_refusal(npmle(~weeks, survey), "response on its left")
  expect_refusal(npmle(weeks ~ 1, as.matrix(survey)), "must be a data frame")
  expect_refusal(npmle(weeks ~ 1, survey[0, ]), "`data` is empty")
  expect_refusal(npmle(weeks ~ 1, cbind(survey, weeks = 1)), "more than one column named `weeks`")
  expect_refusal(npmle(time ~ 1, survey), "no column `time`")
  expect_refusal(npmle(weeks ~ 1, survey, weights = weights), "no column `weights`")
  expect_refusal(npmle(weeks ~ 1, survey, weights = 1:2), "2 values for 180 rows")
  expect_refusal(npmle(weeks ~ 1, survey, weights = -n), "not negative \\(rows 1, 2")
  expect_refusal(npmle(weeks ~ 1, survey, weights = 0 * n), "every weight is zero")
  expect_refusal(durreg(weeks ~ I(1 / (wave - 1)), survey), "is infinite \\(rows 1, 4")
  expect_refusal(durreg(weeks ~ region, survey, subset = region == "north"), "single value")
  expect_refusal(npmle(cbind(weeks, survey$typo) ~ 1, survey), "typo` has 0 values for 180 rows")
  expect_refusal(npmle(I(cbind(factor(weeks), Inf)) ~ 1, survey), "holds a factor")
  expect_refusal(durreg(weeks ~ offset(factor(bid)), survey), "offset.* holds a factor")
  expect_refusal(durreg(weeks ~ log(stats::lag(income)), survey), "is no lag")
  expect_equal(nobs(npmle(weeks ~ 1, survey, weights = "n")), sum(survey$n))
})

test_that("a factor keeps the order and the contrasts that it was given", {
  survey <- changed_survey(region = factor(paste0(region, " "), c("south ", "north ")))
  expect_named(coef(durreg(weeks ~ region, survey))[2], "regionnorth")
  contrasts(survey$region) <- contr.sum(2)
  expect_named(coef(durreg(weeks ~ region, survey))[2], "region1")
  survey$wave <- C(factor(survey$wave), contr.sum)
  expect_caution(durreg(weeks ~ wave, survey, subset = wave != 4), "loses its contrasts")
  for (twin in c("North", "north.", "no\trth")) {
    twins <- changed_survey(region = replace(region, 1:9, twin))
    expect_caution(durreg(weeks ~ region, twins), "differ only in case, spaces")
  }
  expect_caution(read_column(quote(mode), "alt", list(mode = c("Bus", "bus")), baseenv()), "`alt`")
})

test_that("new data are read as the fit's were", {
  survey <- changed_survey(rich = income > 5)
  fit <- durreg(weeks ~ income + region + rich, survey)
  new <- transform(survey[1:4, ], region = factor(paste0(" ", region)), rich = paste(rich))
  expect_equal(predict(fit, new), predict(fit)[1:4])
  expect_true(all(is.na(predict(fit, transform(new, income = NA)))))
  expect_refusal(predict(fit, transform(new, region = "east")), "has not seen: \"east\"")
  expect_refusal(predict(fit, transform(new, income = factor(income))), "`income` holds a factor")
  expect_refusal(predict(fit, transform(new, income = as.Date("2020-01-01"))), "holds dates")
  expect_refusal(predict(fit, new[0, ]), "at least one row")
  expect_refusal(predict(fit, new[names(new) != "income"]), "no column `income`")
  income <- survey$income
  suppressWarnings(
    expect_refusal(predict(durreg(weeks ~ income, survey), new["bid"]), "`newdata` lacks `income`")
  )
})

test_that("survey answers become the intervals that the questions imply", {
  expect_identical(format(wtp_single(10, c(" Y", "no", NA))), c("[10, Inf)", "[0, 10)", "NA"))
  expect_identical(
    format(wtp_double(10, c(1, 1, 0, 0, 1), c(20, 20, 5, 5, NA), c(1, 0, 1, 0, NA))),
    c("[20, Inf)", "[10, 20)", "[5, 10)", "[0, 5)", "[10, Inf)")
  )
  expect_identical(
    format(wtp_oohb(5, 15, c(0, 1, 1, 1, 0, 0), c(-9, NA, 1, 0, 1, 0))),
    c("[0, 5)", "[15, Inf)", "[15, Inf)", "[5, 15)", "[5, 15)", "[0, 5)")
  )
  expect_refusal(wtp_double(10, c(1, 1), c(20, 5), 1), "contradicts the first answer.*row 2")
  expect_refusal(wtp_double(10, 1, NA, 1), "missing, though it was answered")
  expect_refusal(wtp_single(10, c(1, 2)), "must be yes or no.*row 2")
  expect_refusal(wtp_single(c(1, 0), 1), "must be positive")
  expect_refusal(wtp_single(1:3, 0:1), "differ in length")
  expect_refusal(wtp_oohb(15, 5, 1, NA), "must be below")
})

test_that("each type of Surv() becomes the interval that survival means", {
  skip_if_not_installed("survival")
  ends <- function(...) format(as_interval(survival::Surv(...), "y"))
  expect_identical(ends(c(1, 2), c(1, 0)), c("1", "(2, Inf)"))
  expect_identical(ends(c(1, 2), c(1, 0), type = "left"), c("1", "(-Inf, 2]"))
  expect_identical(
    ends(1:4, 5:8, 0:3, type = "interval"), c("(1, Inf)", "2", "(-Inf, 3]", "(4, 8]")
  )
  expect_identical(
    ends(c(1, NA, 3, NA), c(2, 2, NA, NA), type = "interval2"),
    c("(1, 2]", "(-Inf, 2]", "(3, Inf)", "NA")
  )
  rows <- data.frame(from = c(1, 5), to = c(2, 4), status = c(1, 7))
  fit <- function(formula) npmle(formula, rows)
  expect_refusal(fit(survival::Surv(from, to, type = "interval2") ~ 1), "above `to` \\(row 2")
  expect_refusal(fit(survival::Surv(from, to, c(1, 1)) ~ 1), "at or after the exit \\(row 2")
  expect_refusal(fit(survival::Surv(from, type = "interval2") ~ 1), "lacks its argument `time2`")
  expect_refusal(fit(survival::Surv(to, status) ~ 1), "not a status.*row 2")
})
