# What each regression has through the shared class. Expected values are from glm() and lm().

test_that("a pooled probit's terms are tested in turn, as by glm()", {
  panel <- mss_panel()
  table <- anova(mss(yes ~ x + factor(t) + z, panel))
  expected <- anova(glm(yes ~ x + factor(t) + z, binomial("probit"), panel), test = "Chisq")
  expect_equal(table$Df, expected$Df)
  expect_equal(table$Chisq, expected$Deviance, tolerance = 1e-6)
})

test_that("both regressions give the same variances of the same normal model", {
  skip_if_not_installed("sandwich")
  panel <- mss_panel()
  fits <- list(
    durreg(latent ~ x, panel, dist = "normal"), mss(latent ~ x, panel, model = "tobit", left = -Inf)
  )
  linear <- lm(latent ~ x, panel)
  clustered <- sandwich::vcovCL(linear, panel$id, type = "HC0")
  for (fit in fits) {
    expect_s3_class(fit, "ldvfit_regression")
    expect_equal(sandwich::vcovHC(fit)[1:2, 1:2], sandwich::vcovHC(linear, "HC0"), tolerance = 1e-4)
    expect_equal(vcov(fit, cluster = ~id)[1:2, 1:2], clustered, tolerance = 1e-4)
    resampled <- summary(fit, cluster = panel$id, boot = 200, seed = 1)$coefficients
    expect_within(resampled[1:2, 2] / sqrt(diag(clustered)), 1, 0.15)
  }
})

test_that("the bridge refuses a key that is unread or missing, and a name that is incomplete", {
  input <- list(dist = "weibull")
  expect_true(call_java("DurationFamily", input)$logged)
  expect_refusal(call_java("DurationFamily", input)$log, "returned no log")
  expect_refusal(call_java("DurationFamily", c(input, typo = 1)), "nothing read the entry typo")
  expect_refusal(call_java("DurationFamily"), "no entry named dist")
})
