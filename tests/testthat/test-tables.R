# What tables of results say and how they are written, and the arguments that have two names.

panel <- mss_panel()
probit <- mss(yes ~ x + z, panel)
stopping <- durreg(dist ~ speed, cars)

test_that("a column's decimals line up, and suffice for its smallest standard error", {
  table <- data.frame(
    estimate = c(1234.5678, -0.0001, NA), std.error = c(10, 0.0234, NA), n = c(1, 20, 300),
    p.value = c(0.5, 1e-5, NA), at = c(0.5, 2.25, Inf), tiny = c(1e-12, 2.5e-12, 0)
  )
  expect_equal(format_columns(table), data.frame(
    estimate = c("1234.568", "0.000", ""), std.error = c("10.000", "0.023", ""),
    n = c("1", "20", "300"), p.value = c("0.500", "<0.001", ""), at = c("0.50", "2.25", "Inf"),
    tiny = c("1.000e-12", "2.500e-12", "0.000e+00")
  ))
})

test_that("effects and willingness to pay knit as tables with their notes set apart, and tidy", {
  skip_if_not_installed("knitr")
  skip_if_not_installed("generics")
  effects <- marginal_effects(probit, level = 0.975)
  expect_match(knitr::knit_print(effects), "Table: Average effects on the probability of yes")
  expect_match(knitr::knit_print(effects), "\n> 97.5% intervals")
  expect_equal(as.data.frame(generics::tidy(effects)), as.data.frame(effects), ignore_attr = TRUE)
  expect_refusal(generics::tidy(effects, conf.level = 0.95), "another level")
  welfare <- generics::tidy(wtp(stopping))
  expect_equal(welfare$term, c("mean", "mean_truncated", "median"))
  expect_null(welfare[["statistic"]])
})

test_that("a curve says which function it is, unless it is bound to the other", {
  fit <- fit_exxon()
  survival <- predict(fit, at = 45, type = "survival")
  expect_output(print(survival), "Survival function.*at or above.*not confidence limits")
  expect_output(print(confint(fit, boot = 20, seed = 1)), "Distribution function.* below")
  expect_null(attr(rbind(survival, predict(fit, at = 45)), "title"))
  expect_identical(attr(rbind(survival, survival), "title"), attr(survival, "title"))
})

test_that("an exponentiated shape is called a shape", {
  skip_if_not_installed("generics")
  table <- generics::tidy(update(stopping, metric = "ph"), exponentiate = TRUE)
  expect_equal(table$estimate[table$term == "shape"], 1 / stopping$scale)
  general <- update(stopping, dist = "gengamma")
  expect_equal(generics::tidy(general, exponentiate = TRUE)$estimate[4], coef(general)[["Q"]])
})

test_that("`times` is `at`, and `truncate` is `upper_limit`", {
  fit <- fit_exxon()
  expect_identical(predict(fit, times = 45), predict(fit, at = 45))
  expect_identical(
    confint(fit, times = 30, boot = 20, seed = 1), confint(fit, at = 30, boot = 20, seed = 1)
  )
  expect_identical(wtp(fit, truncate = 300), wtp(fit, upper_limit = 300))
  expect_identical(wtp(stopping, upper_limit = 40), wtp(stopping, truncate = 40))
  expect_identical(
    predict(stopping, type = "survival", at = 40), predict(stopping, type = "survival", times = 40)
  )
  expect_identical(
    marginal_effects(stopping, type.predict = "survival", at = 40),
    marginal_effects(stopping, type.predict = "survival", times = 40)
  )
  expect_refusal(predict(fit, at = 1, times = 2), "two names")
  expect_refusal(wtp(fit, upper_limit = 100, truncate = 200), "two names")
})

test_that("a formula may be text, which sees the caller's variables", {
  double <- function(x) 2 * x
  written <- "dist ~ double(speed)"
  fit <- durreg(written, cars, scale = "~ speed")
  expect_equal(coef(fit), coef(durreg(dist ~ double(speed), cars, scale = ~speed)))
  expect_equal(coef(update(fit, . ~ speed, scale = NULL)), coef(stopping))
  expect_equal(npmle("dist ~ 1", cars)$classes, npmle(dist ~ 1, cars)$classes)
  expect_equal(coef(mss("yes ~ x + z", panel)), coef(probit))
  both <- mss(
    c("yes ~ x + z", "latent ~ x"), panel,
    model = c("probit", "normal"), covariance = "iid"
  )
  expect_equal(unname(coef(both)[1:3]), unname(coef(probit)), tolerance = 1e-5)
  expect_refusal(durreg("dist ~ speed +", cars), "cannot be read")
  expect_refusal(durreg("dist", cars), "must be a formula")
})
