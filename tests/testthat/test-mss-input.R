panel <- mss_panel(40)

test_that("data that define no model are refused by name", {
  fit <- function(data, formula = yes ~ x, ...) mss(formula, data, id = id, time = t, ...)
  expect_refusal(fit(panel[c(1:200, 7), ]), "`id` and `t` is repeated \\(row 7.1\\)")
  expect_refusal(mss(yes ~ x, panel, id = id, weights = t), "`t` vary within a unit.*rows 2, 3")
  expect_refusal(mss(yes ~ x, panel, weights = x), "`x` must be finite and not negative")
  expect_refusal(fit(transform(panel, yes = 1)), "`yes` never varies")
  expect_refusal(
    fit(transform(panel, amount = 0), amount ~ x, model = "tobit"), "`amount` never varies"
  )
  expect_refusal(
    fit(transform(panel, grade = "a"), factor(grade) ~ x, model = "ordered"), "never varies"
  )
  expect_refusal(fit(transform(panel, x = replace(x, 9, Inf))), "`x` is infinite \\(row 9\\)")
  expect_refusal(fit(transform(panel, yes = replace(yes, 4, 2))), "`yes` must be yes or no.*row 4")
  expect_refusal(fit(transform(panel, x = sub(".", ",", x, fixed = TRUE))), "`x` holds text")
  expect_refusal(
    fit(transform(panel, amount = factor(amount)), amount ~ x, model = "tobit"),
    "`amount` holds a factor"
  )
  expect_refusal(fit(panel, as.character(grade) ~ x, model = "ordered"), "no order")
  expect_refusal(fit(panel, cbind(high, low) ~ x, model = "interval"), "above its upper end")
  expect_refusal(fit(transform(panel, t = letters[t])), "`time` holds text")
  expect_refusal(fit(transform(panel, x = NA_real_)), "No rows are left")
  expect_refusal(
    fit(panel, amount ~ x, model = "tobit", left = 2, right = 1), "`left` must be below"
  )
  expect_refusal(
    fit(panel, wtp_single(3, yes) ~ x, model = "interval"), "cannot identify its scale"
  )
})

test_that("a covariance that the data cannot identify is refused", {
  expect_refusal(mss(yes ~ x, subset(panel, t < 3), id = id, time = t), "identify.*two periods")
  expect_refusal(mss(yes ~ x, subset(panel, t == 1), id = id), "more than once")
  apart <- subset(panel, t != ifelse(id < 20, 1, 2))
  expect_refusal(
    mss(yes ~ x, apart, id = id, time = t, covariance = "unstructured"), "\"1\" and \"2\""
  )
})

test_that("an argument acts or is refused", {
  expect_refusal(mss(yes ~ x, panel, covariance = "re"), "needs `id`")
  expect_refusal(mss(yes ~ x, panel, id = id, covariance = "ar1"), "needs `id` and `time`")
  expect_refusal(mss(yes ~ x, panel, time = t), "`time` needs `id`")
  expect_refusal(mss(yes ~ x, panel, left = 1), "`left` applies only")
  expect_refusal(mss(yes ~ x, panel, alt = t), "`alt` applies only")
  expect_refusal(mss(yes ~ x | z, panel), "multinomial")
  expect_refusal(mss(yes ~ x, panel, initial = "heckman"), "`initial` applies only")
  expect_refusal(mss(yes ~ x, panel, method = "exact", draws = 10), "`draws` would have no effect")
  expect_refusal(mss(yes ~ x, panel, control = mss_control(resamplings = 3)), "`resamplings`")
  expect_refusal(mss(yes ~ x, panel, control = list(maxiter = 3)), "`control`")
  expect_refusal(mss(yes ~ x, panel, draws = 2.5), "`draws`")
  expect_refusal(mss(yes ~ x, panel, model = "cloglog"), "`model` must be")
  expect_refusal(
    mss(yes ~ x, panel, id = id, time = t, covariance = "unstructured", method = "exact"),
    "no quadrature"
  )
  expect_refusal(mss(yes ~ x, panel, start = 1), "`start` must be 2 finite numbers")
  expect_refusal(
    mss(yes ~ x, panel, id = id, time = t, start = c(0, 0, 1, 1.2)), "outside the model"
  )
})

test_that("the limits are enforced before any work", {
  expect_refusal(mss(yes ~ x, panel, draws = 1e9), "16,777,216")
  long <- data.frame(id = rep(1:2, each = 2001), t = 1:2001, yes = 0:1)
  expect_refusal(mss(yes ~ 1, long, id = id, time = t), "limit is 2000")
  expect_refusal(
    mss(yes ~ 1, long, id = id, time = t, covariance = "unstructured"), "limit .* is 30"
  )
  expect_refusal(mss(x ~ 1, panel, model = "ordered"), "limit is 50")
})

test_that("a start is where the iteration begins, and the cap is reported three ways", {
  start <- c(x = 0.1, "(Intercept)" = 0.2, sigma_re = 0.5)
  expect_caution(
    fit <- mss(yes ~ x, panel, id = id, seed = 1, start = start, control = mss_control(maxit = 0)),
    "did not converge.*cap"
  )
  expect_equal(coef(fit), start[c(2, 1, 3)])
  expect_false(fit$converged)
  expect_output(print(fit), "did not converge")
  expect_output(print(summary(fit)), "did not converge")
  far <- mss(yes ~ x, panel, id = id, seed = 1, start = c(8, -9, 0.01))
  expect_lte(far$draws, 256)
  expect_within(coef(far), coef(mss(yes ~ x, panel, id = id, method = "exact")), 0.02)
})

test_that("a collinear column gets NA, as in lm", {
  expect_caution(fit <- mss(yes ~ x + I(2 * x) + z, panel, id = id, seed = 1), "`I\\(2 \\* x\\)`")
  plain <- mss(yes ~ x + z, panel, id = id, seed = 1)
  expect_equal(coef(fit)[-3], coef(plain))
  expect_true(is.na(coef(fit)[3]) && is.na(fit$sim_error[3]) && all(is.na(vcov(fit)[3, ])))
  expect_equal(predict(fit, panel), predict(plain, panel))
  expect_equal(AIC(fit), AIC(plain))
})

test_that("separation is named, and is not convergence", {
  panel$sure <- panel$yes == 0 & panel$id < 6
  for (method in c("ghk", "exact")) {
    expect_caution(
      fit <- mss(yes ~ x + sure, panel, id = id, method = method, seed = 1),
      "separation.*`sureTRUE`"
    )
    expect_false(fit$converged)
    expect_true(is.na(mss_errors(fit, "sandwich")[["sureTRUE"]]))
  }
  expect_caution(mss(yes ~ latent, panel), "no finite maximum")
  expect_caution(mss(amount ~ x + sure, panel, model = "tobit"), "separation.*`sureTRUE`")
})

test_that("a variance at zero, and persistence without end, are named", {
  alternating <- transform(panel, yes = as.numeric(x + 2 * (-1)^(t + id) > 0))
  for (method in c("ghk", "exact", "gibbs")) {
    expect_caution(fit <- mss(yes ~ x, alternating, id = id, method = method, seed = 1), "at zero")
    expect_within(coef(fit), c(coef(mss(yes ~ x, alternating)), 0), 0.01)
    expect_true(fit$converged)
  }
  frozen <- transform(panel, yes = id %% 2)
  warnings <- function(...) testthat::capture_warnings(mss(yes ~ x, frozen, id = id, seed = 1, ...))
  expect_match(warnings(), "never changes within a unit", all = FALSE)
  expect_match(warnings(method = "exact"), "never changes within a unit", all = FALSE)
  expect_match(warnings(time = "t", covariance = "ar1"), "`rho` is at the boundary", all = FALSE)
})

test_that("what is changed or left out is said", {
  expect_caution(fit <- mss(latent ~ x, panel, model = "tobit"), "beyond `left` or `right`")
  expect_same_mss(fit, mss(amount ~ x, panel, model = "tobit"))
  expect_caution(mss(grade ~ x, panel, subset = grade != "c", model = "ordered"), "\"c\"")
})

test_that("other packages' spellings are not misread", {
  expect_refusal(mss(yes ~ x + (1 | id), panel), "`1 \\| id`.*`id`")
  expect_refusal(mss(yes ~ x + survival::cluster(id), panel), "cluster\\(id\\)")
  expect_refusal(mss(cbind(yes, 1 - yes) ~ x, panel), "successes and failures")
  words <- factor(c("low", "middle", "high", "high")[panel$grade])
  expect_caution(mss(words ~ x, panel, model = "ordered"), "high < low < middle")
})

test_that("columns may be passed on through a wrapper", {
  expected <- mss(yes ~ x, panel, id = id, seed = 1)
  expect_same_mss((function(...) mss(yes ~ x, panel, seed = 1, ...))(id = id), expected)
  wrapped <- (function(column) mss(yes ~ x, panel, id = column, seed = 1))("id")
  expect_equal(predict(wrapped, panel, history = TRUE), predict(expected, panel, history = TRUE))
})
