# Periods in every spelling. The expected fit is that of the same periods numbered 1, 2, 3.

quarterly <- function() {
  panel <- mss_panel(60, 8)
  panel <- panel[panel$t != 6 | panel$id %% 3 != 0, ]
  panel$year <- 2018 + (panel$t + 1) %/% 4
  panel$quarter <- (panel$t + 1) %% 4 + 1
  panel
}

fit_periods <- function(panel, when, ...) {
  panel$when <- when
  mss(
    yes ~ x + lag(x), panel, id = "id", time = when, covariance = "ar1", draws = 16, seed = 1, ...
  )
}

test_that("classes and text that carry their period give the fit of numbered periods", {
  skip_if_not_installed("zoo")
  panel <- quarterly()
  expected <- fit_periods(panel, panel$t)
  year <- panel$year
  quarter <- panel$quarter
  month <- 3 * quarter - 2
  spellings <- list(
    zoo::as.yearqtr(year + (quarter - 1) / 4), zoo::as.yearmon(year + (month - 1) / 12),
    as.Date(ISOdate(year, month, 1)), paste0(year, "Q", quarter), paste0(year, " q", quarter),
    factor(paste0("Q", quarter, " ", year)), sprintf("%d-%02d", year, month),
    paste0(year, "m", month), sprintf("%d/%d", month, year), paste(month.abb[month], year),
    sprintf("%d-%02d-15", year, month)
  )
  for (when in spellings) {
    fit <- expect_silent(fit_periods(panel, when))
    expect_identical(coef(fit), coef(expected))
    expect_output(print(fit), "A period is 3 months")
    expect_identical(
      predict(fit, cbind(panel, when)), predict(expected, cbind(panel, when = panel$t))
    )
  }
})

test_that("the printout always says what a period is", {
  panel <- quarterly()
  expect_output(print(fit_periods(panel, panel$t)), "A period is a step of 1 in `when`")
  expect_output(print(fit_periods(panel, as.difftime(panel$t, units = "weeks"))), "is 1 week")
  expect_output(print(fit_periods(panel, as.Date("2020-01-06") + 7 * panel$t)), "is 7 days")
  waves <- mss(yes ~ x, panel, id = id, time = letters[t], covariance = "re", method = "exact")
  expect_output(print(waves), "A period is a value of")
})

test_that("text periods keep their labels, and order a history by time", {
  panel <- quarterly()
  panel$label <- paste0("Q", panel$quarter, " ", panel$year)
  fit <- mss(yes ~ x, panel, id = id, time = label, covariance = "re", method = "exact", seed = 1)
  expect_identical(rownames(error_cov(fit))[2:3], c("Q4 2018", "Q1 2019"))
  expect_equal(predict(fit, history = TRUE), predict(update(fit, time = t), history = TRUE))
  free <- update(fit, subset = t < 3, covariance = "unstructured", method = "ghk")
  expect_identical(names(coef(free))[3], "cor:Q3 2018:Q4 2018")
})

test_that("numbers that spell dates give a warning, with a conversion that works", {
  panel <- quarterly()
  expected <- coef(fit_periods(panel, panel$t))
  month <- (panel$t + 8) %% 12 + 1
  year <- 2019 + (panel$t + 8) %/% 12
  codes <- list(
    months = 100 * year + month, quarters = 10 * panel$year + panel$quarter,
    months = year + month / 100, quarters = panel$year + panel$quarter / 10,
    quarters = 100 * panel$year + panel$quarter, months = 100 * (year - 2000) + month,
    dates = 10000 * year + 100 * month + 1
  )
  for (k in seq_along(codes)) {
    panel$when <- codes[[k]]
    message <- tryCatch(
      mss(yes ~ x, panel, id = id, time = when), ldvfit_warning = conditionMessage
    )
    expect_match(message, paste("look like", names(codes)[k]))
    converted <- eval(str2lang(sub(".*Convert them with (.*)[.]$", "\\1", message)), panel)
    expect_identical(coef(fit_periods(panel, converted)), expected)
  }
  expect_silent(fit_periods(panel, 1990 + panel$t))
})

test_that("a bare lag that passes over rows warns, and unreadable periods are refused", {
  panel <- quarterly()
  panel$when <- 2018 + panel$t / 4
  expect_caution(fit_periods(panel, panel$when), "lies 4 rows back")
  expect_silent(mss(yes ~ lag(x, 1), panel, id = id, time = when, covariance = "iid"))
  expect_refusal(fit_periods(panel, paste0("0", panel$t, "/02/2019")), "write periods as 2019Q1")
  expect_refusal(fit_periods(panel, paste0(panel$year, "-", panel$quarter)), "holds text")
  expect_refusal(fit_periods(panel, sprintf("%d-%02d", 2002 + panel$t, 3 + panel$t)), "holds text")
})

test_that("periods that differ by rounding are one, in any units", {
  panel <- mss_panel(60, 4)
  free <- function(when) {
    mss(yes ~ x, cbind(panel, when), id = id, time = when, covariance = "unstructured", seed = 1)
  }
  noisy <- (panel$id + panel$t / 10) - panel$id
  expect_identical(coef(free(noisy)), coef(free(panel$t / 10)))
  lagged <- function(when, k) {
    unname(coef(mss(yes ~ lag(x, k), cbind(panel, when), id = id, time = when, covariance = "iid")))
  }
  for (unit in c(1e-9, 1, 1e9)) {
    expect_equal(lagged(noisy * unit, unit / 10), lagged(panel$t, 1))
  }
  expect_equal(lagged(1.7e9 + panel$t, 1), lagged(panel$t, 1))
  expect_refusal(lagged(replace(panel$t / 10, 4, 0.1 + 0.2), 0.1), "is repeated")
})
