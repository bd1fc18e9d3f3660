panel <- mss_panel(100, 4, sigma_re = 1.3, rho = 0.3, seed = 2)
panel$region <- panel$id %% 20
fit <- mss(yes ~ x + z, panel, id = id, method = "exact")

test_that("the accessors agree with each other", {
  expect_equal(AIC(fit), -2 * fit$loglik + 8)
  expect_equal(BIC(fit), -2 * fit$loglik + 4 * log(400))
  expect_equal(
    confint(fit, "x", 0.9)[1, ], coef(fit)[["x"]] + qnorm(c(0.05, 0.95)) * mss_errors(fit)[["x"]],
    ignore_attr = TRUE
  )
  expect_equal(sqrt(prod(confint(fit, "sigma_re"))), coef(fit)[["sigma_re"]])
  expect_identical(formula(fit), yes ~ x + z, ignore_attr = TRUE)
  expect_identical(nrow(model.frame(fit)), 400L)
  expect_named(coef(update(fit, . ~ . - z)), c("(Intercept)", "x", "sigma_re"))
  expect_identical(fit$format_version, 1L)
  expect_refusal(vcov(fit, typo = 1), "`typo`")
})

test_that("summary() has the measures of the paper's tables, by their definitions", {
  result <- summary(fit)
  share <- mean(panel$yes)
  constants <- 400 * (share * log(share) + (1 - share) * log(1 - share))
  expect_within(result$loglik_constrained, constants, 1e-6)
  expect_within(result$loglik_equal_shares, 400 * log(0.5), 1e-9)
  expect_within(result$pseudo_r_squared, 1 - fit$loglik / update(fit, . ~ 1)$loglik, 1e-8)
  expect_equal(result$percent_correct, 100 * mean((predict(fit, type = "link") > 0) == panel$yes))
  expect_output(print(summary(update(fit, method = "ghk", seed = 1))), "Sim. Error")
  expect_output(
    print(summary(fit, cluster = panel$region)), "Sandwich standard errors, with [0-9]+ clusters"
  )
})

test_that("variances of a pooled Tobit equal sandwich's for survreg", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("survival")
  peer <- survival::survreg(
    survival::Surv(amount, amount > 0, type = "left") ~ x, panel, dist = "gaussian"
  )
  scale <- c(1, 1, peer$scale)
  pooled <- mss(amount ~ x, panel, model = "tobit")
  expect_within(mss_errors(pooled, "opg"), scale * sqrt(diag(sandwich::vcovOPG(peer))), 1e-5)
  expect_within(mss_errors(pooled, "sandwich"), scale * sqrt(diag(sandwich::sandwich(peer))), 1e-5)
  by_unit <- mss(amount ~ x, panel, model = "tobit", id = id, covariance = "iid")
  expected <- sandwich::vcovCL(peer, panel$id, type = "HC0", cadjust = FALSE)
  expect_within(mss_errors(by_unit, "sandwich"), scale * sqrt(diag(expected)), 1e-5)
  expected <- sandwich::vcovCL(peer, panel$region, type = "HC0")
  expect_within(mss_errors(by_unit, cluster = panel$region), scale * sqrt(diag(expected)), 1e-5)
})

test_that("sandwich and lmtest work, with one row of scores for each unit", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("lmtest")
  expect_identical(dim(sandwich::estfun(fit)), c(100L, 4L))
  expect_equal(sandwich::sandwich(fit), vcov(fit, "sandwich"))
  expect_equal(sandwich::vcovCL(fit, panel$region[panel$t == 1]), vcov(fit, cluster = panel$region))
  expect_identical(vcov(fit, cluster = ~region), vcov(fit, cluster = panel$region))
  expect_refusal(vcov(fit, cluster = panel$t), "varies within a unit")
  expect_equal(lmtest::coeftest(fit)[, 3], summary(fit)$coefficients[, 3])
  smaller <- update(fit, . ~ . - z)
  expect_equal(lmtest::lrtest(smaller, fit)$Chisq[2], 2 * (fit$loglik - smaller$loglik))
  wald <- (coef(fit) / mss_errors(fit))[["z"]]^2
  expect_equal(lmtest::waldtest(fit, smaller)$Chisq[2], wald)
  aliased <- suppressWarnings(update(fit, . ~ x + I(2 * x) + z))
  expect_equal(lmtest::waldtest(aliased, smaller)$Chisq[2], wald)
})

test_that("anova() halves the p-value of a variance on the boundary, and only that", {
  pooled <- update(fit, covariance = "iid")
  full <- update(fit, time = t)
  table <- anova(fit, full, pooled)
  statistic <- 2 * diff(c(pooled$loglik, fit$loglik, full$loglik))
  expect_equal(table[["Pr(>Chisq)"]][2:3] / pchisq(statistic, 1, lower.tail = FALSE), c(0.5, 1))
  mixture <- mean(pchisq(sum(statistic), 1:2, lower.tail = FALSE))
  expect_equal(anova(pooled, full)[["Pr(>Chisq)"]][2] / mixture, 1)
  expect_refusal(anova(fit, update(full, covariance = "ar1")), "not nested")
  expect_refusal(anova(update(fit, . ~ t), fit), "not nested")
  expect_refusal(anova(update(pooled, subset = id > 1), fit), "same model")
})

test_that("the bootstrap by unit agrees with the sandwich, and repeats with its seed", {
  errors <- mss_errors(fit, boot = 300, seed = 1)
  expect_within(errors / mss_errors(fit, "sandwich"), 1, 0.2)
  intervals <- confint(fit, boot = 20, seed = 2)
  expect_identical(
    withr::with_options(list(ldvfit.threads = 1), confint(fit, boot = 20, seed = 2)), intervals
  )
  expect_true(all(intervals[, 1] < coef(fit) & coef(fit) < intervals[, 2]))
})

test_that("a bootstrap replicate that fails is counted", {
  panel$rare <- panel$id %in% c(which(tapply(panel$yes, panel$id, mean) == 0.5)[1], 0)
  rare <- mss(yes ~ x + rare, panel, id = id, method = "exact")
  expect_caution(
    vcov(rare, boot = 20, seed = 1), "[0-9]+ of 20 bootstrap replicates had no finite maximum"
  )
})

test_that("broom's generics work for every model", {
  skip_if_not_installed("broom")
  trips <- mss_choices(100)
  fits <- list(
    fit, mss(grade ~ x, panel, model = "ordered"),
    mss(cbind(low, high) ~ x, panel, model = "interval"),
    mss(cbind(yes, z) ~ x, panel, seed = 1),
    mss(
      chosen ~ cost, trips, model = "multinomial", id = person, alt = mode, covariance = "iid",
      seed = 1
    )
  )
  for (each in fits) {
    tidied <- broom::tidy(each, conf.int = TRUE)
    expect_equal(tidied$estimate, unname(coef(each)))
    expect_equal(tidied$conf.low, unname(confint(each)[, 1]))
    expect_equal(broom::glance(each)$AIC, AIC(each))
    augmented <- broom::augment(each)
    expect_equal(
      as.matrix(augmented[startsWith(names(augmented), ".fitted")]), as.matrix(fitted(each)),
      ignore_attr = TRUE
    )
  }
  holed <- transform(panel, x = replace(x, 3, NA))
  expect_identical(which(is.na(broom::augment(mss(yes ~ x, holed), holed)$.resid)), 3L)
})

test_that("plots show the estimates and the calibration", {
  withr::local_pdf(NULL)
  expect_equal(plot(fit)$estimate, unname(coef(fit)[-1]))
  tenths <- plot(fit, "calibration")
  expect_equal(
    colMeans(tenths[c("predicted", "observed")]), c(mean(fitted(fit)), mean(panel$yes)),
    ignore_attr = TRUE
  )
  skip_if_not_installed("ggplot2")
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(fit), 3)$x, unname(coef(fit)[-1]))
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(fit, "calibration"), 1)$y, tenths$observed)
})

test_that("a fit prints as a table under knitr", {
  skip_if_not_installed("knitr")
  expect_match(knitr::knit_print(fit), "\\|sigma_re *\\|")
  expect_match(knitr::knit_print(summary(fit)), "Pseudo R-squared")
})
