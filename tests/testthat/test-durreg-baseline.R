# Proportional hazards and odds with a nonparametric baseline.

semiparametric <- function(formula, data, ...) durreg(formula, data, dist = "nonparametric", ...)

bid_survey <- function(rows = 400) {
  withr::local_seed(2)
  survey <- data.frame(
    x = rnorm(rows), g = gl(2, rows / 2), bid = c(2, 5, 10, 20), w = sample(3, rows, TRUE)
  )
  survey$yes <- exp(2 + 0.5 * survey$x + 0.3 * (survey$g == 2) + 0.6 * rlogis(rows)) >= survey$bid
  survey
}

test_that("the mice fits are icenReg's", {
  mice <- shared_data("mice")
  for (metric in c("ph", "po")) {
    fit <- semiparametric(cbind(l, u) ~ grp, mice, metric = metric)
    known <- shared_reference(paste("mice", metric))
    expect_equal(coef(fit), known$coef, tolerance = 1e-4)
    expect_within(fit$loglik, known$loglik, 1e-6)
    expect_lt(fit$violation, 1e-8)
  }
})

test_that("with one bid each it is a binary regression on the bids' dummies", {
  survey <- bid_survey()
  for (metric in c("ph", "po")) {
    fit <- durreg(
      wtp_single(bid, yes) ~ x + strata(g), survey,
      weights = w, dist = "nonparametric", metric = metric
    )
    family <- binomial(if (metric == "ph") "cloglog" else "logit")
    twin <- glm(
      !yes ~ x + factor(bid):g - 1, family, survey, w, control = list(epsilon = 1e-15, maxit = 100)
    )
    expect_within(c(fit$loglik, coef(fit)), c(logLik(twin), coef(twin)[1]), 1e-6)
    expect_within(fit$baseline$level[is.finite(fit$baseline$level)], coef(twin)[-1], 1e-6)
    at_bid <- predict(fit, survey[3, ], "survival", times = 10)
    expect_within(unlist(at_bid), 1 - fitted(twin)[3], 1e-6)
  }
  expect_within(vcov(fit), vcov(twin)[1, 1], 1e-8)
  expect_within(confint(fit, method = "profile"), suppressMessages(confint(twin, "x")), 1e-3)
  between <- predict(fit, survey[3, ], "survival", times = c(7, 5, 10))
  expect_equal(c(between$lower[1], between$upper[1]), between$lower[3:2])
  skip_if_not_installed("sandwich")
  expect_within(sandwich::sandwich(fit), sandwich::sandwich(twin)[1, 1], 1e-8)
})

test_that("without regressors it is npmle()", {
  spells <- simulated_spells(120)
  fit <- durreg(cbind(lower, upper) ~ strata(g), spells, weights = w, dist = "nonparametric")
  free <- npmle(cbind(lower, upper) ~ g, spells, weights = w)
  expect_within(fit$loglik, logLik(free), 1e-7)
  ours <- wtp(fit, by = "g", truncate = 5)
  theirs <- wtp(free, lower_limit = 0, upper_limit = 5)
  expect_within(ours$estimate, theirs$estimate[theirs$statistic != "mean_interpolated"], 1e-6)
  medians <- predict(fit, data.frame(g = c("a", "b", "c")), "median")
  expect_equal(c(t(medians)), ours$estimate[startsWith(ours$statistic, "median")])
})

test_that("exact times give nearly Cox's estimate, in any order and units", {
  skip_if_not_installed("survival")
  spells <- simulated_spells(600)
  model <- survival::Surv(time, event) ~ x + g + offset(o)
  fit <- semiparametric(model, spells)
  cox <- survival::coxph(model, spells)
  errors <- sqrt(diag(vcov(cox)))
  expect_within(coef(fit), coef(cox), 0.1 * errors)
  expect_within(sqrt(diag(vcov(fit))), errors, 0.01 * errors)
  moved <- transform(spells[600:1, ], time = log(time) * 1e7, x = x + 2000)
  expect_same_durreg(semiparametric(model, moved), fit)
  expect_gt(cor(residuals(fit, "martingale"), residuals(cox)), 0.99)
})

test_that("wtp() bootstraps the baseline with the coefficients", {
  survey <- bid_survey()
  fit <- semiparametric(wtp_single(bid, yes) ~ 1, survey)
  # The Turnbull mean is a weighted sum of independent shares.
  shares <- tapply(survey$yes, survey$bid, mean)
  steps <- diff(c(0, 2, 5, 10, 20))
  welfare <- wtp(fit, boot = 400, seed = 1)
  expect_equal(welfare$estimate[1], sum(steps * shares))
  expect_equal(
    welfare$std.error[1], sqrt(sum(steps^2 * shares * (1 - shares) / 100)), tolerance = 0.1
  )
  groups <- wtp(semiparametric(wtp_single(bid, yes) ~ g, survey), by = "g", difference = 2:1)
  expect_equal(groups$estimate[9:10], groups$estimate[5:6] - groups$estimate[2:1])
})

test_that("the plot of proportionality shows each group's own curve", {
  survey <- bid_survey()
  withr::local_pdf(NULL)
  fit <- semiparametric(wtp_single(bid, yes) ~ g, survey, metric = "po")
  drawn <- plot(fit, "proportional", by = "g")$observed
  own <- with(survey[survey$g == 1, ], tapply(!yes, bid, mean))
  expect_within(unique(round(drawn$y[drawn$group == "g=1"], 9)), qlogis(own), 1e-6)
})

test_that("faults are named, and what is not built is refused", {
  survey <- transform(bid_survey(), sure = yes & x > 1, twice = 2 * as.integer(g))
  model <- wtp_single(bid, yes) ~ x
  expect_caution(fit <- semiparametric(update(model, ~ . + sure), survey), "flat in `sureTRUE`")
  expect_false(fit$converged)
  expect_caution(semiparametric(update(model, ~ . + twice + strata(g)), survey), "NA: `twice`")
  fit <- semiparametric(model, survey)
  expect_refusal(predict(fit, type = "median", se.fit = TRUE), "no standard errors")
  expect_refusal(predict(fit, type = "hazard", times = 1), "no hazard")
  expect_refusal(wtp(fit, method = "krinsky-robb"), "no normal approximation")
  expect_refusal(marginal_effects(fit), "no unique predictions")
  expect_refusal(anova(durreg(model, survey), fit), "not nested")
  expect_refusal(semiparametric(model, survey, cure = ~1), "takes no `cure`")
  expect_refusal(semiparametric(model, survey, optimizer = "bfgs"), "its own algorithm")
  expect_refusal(
    durreg(time ~ x, simulated_spells(), entry = entry, dist = "nonparametric"), "no delayed entry"
  )
})
