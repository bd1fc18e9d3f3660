# Expected values are what each package makes of survreg or glm on the same model.
skip_if_not_installed("survival")

Surv <- survival::Surv # nolint: object_name_linter.
patients <- transform(survival::veteran, long = time > 80)
pairs_of_fits <- list(
  list(
    ours = durreg(Surv(time, status) ~ celltype + log(karno), patients),
    peer = survival::survreg(Surv(time, status) ~ celltype + log(karno), patients)
  ),
  # In a saturated model the observed information is the expected.
  list(
    ours = mss(long ~ celltype, patients), peer = glm(long ~ celltype, binomial("probit"), patients)
  )
)

test_that("emmeans gives the peer's means and contrasts, on the scale of the response", {
  skip_if_not_installed("emmeans")
  for (pair in pairs_of_fits) {
    means <- lapply(pair, emmeans::emmeans, "celltype", type = "response", data = patients)
    for (view in list(summary, function(grid) summary(pairs(grid)))) {
      expect_equal(
        view(means$ours)[2:3], view(means$peer)[2:3], tolerance = 1e-4, ignore_attr = TRUE
      )
    }
    expect_equal(
      summary(emmeans::emmeans(pair$ours, "celltype", type = "response")), summary(means$ours)
    )
  }
})

test_that("multcomp takes mcp(), and still a matrix over all coefficients", {
  skip_if_not_installed("multcomp")
  for (pair in pairs_of_fits) {
    tests <- lapply(pair, multcomp::glht, multcomp::mcp(celltype = "Tukey"))
    expect_equal(coef(tests$ours), coef(tests$peer), tolerance = 1e-4)
    expect_equal(vcov(tests$ours), vcov(tests$peer), tolerance = 1e-4)
    whole <- multcomp::glht(pair$ours, diag(length(coef(pair$ours))))
    expect_equal(unname(coef(whole)), unname(coef(pair$ours)))
  }
})

test_that("parameters and performance give the peer's table and AIC", {
  skip_if_not_installed("parameters")
  skip_if_not_installed("performance")
  for (pair in pairs_of_fits) {
    table <- parameters::model_parameters(pair$ours)
    expect_equal(table$SE, unname(sqrt(diag(vcov(pair$peer)))), tolerance = 1e-4)
    expect_output(print(table), "celltypeadeno")
    expect_equal(performance::model_performance(pair$ours)$AIC, AIC(pair$peer))
    expect_equal(insight::get_statistic(pair$ours)$Statistic, table$z)
  }
})

test_that("other packages' bootstraps resample the units", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("car")
  fit <- mss(long ~ karno, patients)
  withr::local_seed(1)
  expect_equal(diag(sandwich::vcovBS(fit, R = 300)), diag(vcov(fit)), tolerance = 0.25)
  # Drawn one by one, four copies of each patient would halve the errors.
  copies <- update(fit, data = cbind(patients, person = 1:137)[rep(1:137, 4), ], cluster = person)
  replicates <- car::Boot(copies, R = 300)
  expect_within(summary(replicates)$bootSE / sqrt(diag(vcov(fit))), 1, 0.2)
  expect_true(all(is.na(car::Boot(copies, function(fit) c(ll = fit$loglik), R = 2)$t)))
})

test_that("car::Boot() draws the same rows as for survreg", {
  skip_if_not_installed("car")
  withr::local_package("car")
  replicates <- lapply(
    list(durreg(dist ~ speed, cars), survival::survreg(survival::Surv(dist) ~ speed, cars)),
    function(fit) withr::with_seed(1, car::Boot(fit, R = 5)$t[, 1:2])
  )
  expect_equal(replicates[[1]], replicates[[2]], tolerance = 1e-6)
})

patients$site <- rep_len(1:20, 137)
logits <- list(
  ours = mss(long ~ celltype + karno, patients, model = "logit"),
  peer = glm(long ~ celltype + karno, binomial, patients, epsilon = 1e-14)
)

test_that("HC3 is glm()'s for a logit, and lm()'s for a normal model", {
  skip_if_not_installed("sandwich")
  expect_equal(
    sandwich::vcovHC(logits$ours, "HC3"), sandwich::vcovHC(logits$peer, "HC3"), tolerance = 1e-4
  )
  twice <- update(logits$ours, weights = rep(2, 137))
  copied <- update(logits$peer, data = patients[rep(1:137, 2), ])
  expect_equal(sandwich::vcovHC(twice, "HC3"), sandwich::vcovHC(copied, "HC3"), tolerance = 1e-4)
  fit <- durreg(dist ~ speed, cars, dist = "lognormal")
  expect_equal(
    sandwich::vcovHC(fit, "HC3")[1:2, 1:2], sandwich::vcovHC(lm(log(dist) ~ speed, cars), "HC3"),
    tolerance = 1e-5
  )
  expect_refusal(sandwich::vcovHC(durreg(dist ~ I(1:50 == 1), cars), "HC3"), "alone")
})

test_that("insight and parameters give the variance that is asked for", {
  skip_if_not_installed("parameters")
  skip_if_not_installed("sandwich")
  expected <- list(
    HC1 = sandwich::vcovHC(logits$peer, "HC1"),
    one = sandwich::vcovCL(logits$peer, patients$site),
    two = sandwich::vcovCL(logits$peer, patients[c("site", "prior")])
  )
  for (case in Map(list, list("HC1", ~site, ~ site + prior), expected)) {
    expect_equal(insight::get_varcov(logits$ours, vcov = case[[1]]), case[[2]], tolerance = 1e-4)
  }
  tables <- lapply(logits, parameters::model_parameters,
    vcov = expected$one, exponentiate = TRUE, ci_method = "wald"
  )
  columns <- c("Coefficient", "SE", "CI_low", "p")
  expect_equal(as.list(tables$ours)[columns], as.list(tables$peer)[columns], tolerance = 1e-5)
  reversed <- generics::tidy(logits$ours, vcov = expected$one[5:1, 5:1])
  expect_equal(reversed$std.error, unname(sqrt(diag(expected$one))))
  expect_refusal(generics::tidy(logits$ours, vcov = diag(2)), "for each coefficient")
})

test_that("performance leaves the scale out of the variance inflation", {
  skip_if_not_installed("performance")
  linear <- lm(mpg ~ wt + hp + disp, mtcars)
  expect_equal(
    performance::check_collinearity(durreg(formula(linear), mtcars, dist = "normal"))$VIF,
    performance::check_collinearity(linear)$VIF
  )
  expect_equal(
    unname(performance::r2(logits$ours)$R2), 1 - logits$peer$deviance / logits$peer$null.deviance
  )
})

test_that("ggpredict() gives the peer's predictions, at the level that it prints", {
  skip_if_not_installed("ggeffects")
  predictions <- lapply(pairs_of_fits[[1]], function(fit) {
    suppressMessages(ggeffects::ggpredict(fit, "celltype", 0.8))
  })
  for (column in c("predicted", "conf.low", "conf.high")) {
    expect_equal(predictions$ours[[column]], predictions$peer[[column]], tolerance = 0.005)
  }
  shares <- ggeffects::ggpredict(pairs_of_fits[[2]]$ours, "celltype")$predicted
  expect_equal(shares, c(tapply(patients$long, patients$celltype, mean)), ignore_attr = TRUE)
})

test_that("insight's data are the fitted rows, with the variables inside terms and parts", {
  skip_if_not_installed("insight")
  fit <- durreg(Surv(time, status) ~ log(karno), patients, subset = age > 60, scale = ~trt)
  expect_equal(
    as.list(insight::get_data(fit)[c("time", "karno", "trt")]),
    as.list(patients[patients$age > 60, c("time", "karno", "trt")])
  )
  expect_setequal(insight::find_predictors(fit, flatten = TRUE), c("karno", "trt"))
})

test_that("marginaleffects gives the peer's slopes, with clusters too", {
  skip_if_not_installed("marginaleffects")
  clustered <- sandwich::vcovCL(logits$peer, patients$site)
  for (variances in list(list(TRUE, TRUE), list(~site, clustered))) {
    slopes <- Map(marginaleffects::avg_slopes, logits, vcov = variances)
    expect_equal(slopes$ours$estimate, slopes$peer$estimate, tolerance = 1e-4)
    expect_equal(slopes$ours$std.error, slopes$peer$std.error, tolerance = 1e-3)
  }
  times <- marginaleffects::predictions(pairs_of_fits[[1]]$ours)
  peer <- predict(pairs_of_fits[[1]]$peer, se.fit = TRUE)
  expect_equal(times$estimate, unname(peer$fit), tolerance = 1e-6)
  expect_equal(times$std.error, unname(peer$se.fit), tolerance = 1e-3)
})

test_that("modelsummary gives the peer's robust table, and no stray figures", {
  skip_if_not_installed("modelsummary")
  table <- function(fits, ...) modelsummary::modelsummary(fits, output = "data.frame", ...)
  robust <- table(logits, vcov = "robust", statistic = c("std.error", "p.value"))
  expect_equal(robust$ours[robust$part == "estimates"], robust$peer[robust$part == "estimates"])
  hazards <- update(pairs_of_fits[[1]]$ours, metric = "ph")
  if (packageVersion("modelsummary") < "2.5.0") {
    return(expect_warning(table(hazards, exponentiate = TRUE), "exponentiates `log_shape`"))
  }
  for (source in c("easystats", "broom")) {
    withr::local_options(modelsummary_get = source)
    ratios <- table(list(fit = hazards, probit = logits$ours), exponentiate = TRUE)
    shown <- ratios$fit[ratios$term == "log_shape"][1]
    expect_equal(shown, sprintf("%.3f", coef(hazards)[["log_shape"]]))
    expect_false(any(c("scale", "draws", "loglik") %in% ratios$term))
  }
})

test_that("ggeffects gives lm()'s values for a log outcome, and holds a factor() at a level", {
  skip_if_not_installed("ggeffects")
  formula <- log(mpg) ~ wt + factor(cyl)
  fits <- list(ours = mss(formula, mtcars, model = "normal"), peer = lm(formula, mtcars))
  asks <- c(ggeffects::ggpredict, if (requireNamespace("emmeans")) ggeffects::ggemmeans)
  for (ask in asks) {
    values <- lapply(fits, function(fit) suppressMessages(ask(fit, "wt [2, 3]"))$predicted)
    expect_equal(values$ours, values$peer, tolerance = 1e-5)
  }
})

test_that("sigma() is the maximum-likelihood scale, or NA", {
  normal <- mss(dist ~ speed, cars, model = "normal")
  expect_equal(sigma(normal), sqrt(mean(resid(lm(dist ~ speed, cars))^2)), tolerance = 1e-5)
  expect_equal(sigma(pairs_of_fits[[1]]$ours), pairs_of_fits[[1]]$peer$scale, tolerance = 1e-5)
  expect_identical(sigma(logits$ours), NA_real_)
})

test_that("marginal_effects() takes clusters as the other packages do", {
  expect_equal(
    marginal_effects(logits$ours, vcov = ~site)$std.error,
    marginal_effects(logits$ours, vcov = vcov(logits$ours, "sandwich", ~site))$std.error
  )
})

test_that("emmeans refuses a scale that it would not get", {
  skip_if_not_installed("emmeans")
  fit <- mss(ordered(gear) ~ factor(vs), mtcars, model = "ordered")
  expect_refusal(emmeans::emmeans(fit, "vs", mode = "prob"), "`mode` is not offered")
})

test_that("emmeans gives the linear predictor of a fit with strata", {
  skip_if_not_installed("emmeans")
  fit <- durreg(breaks ~ wool + strata(tension), warpbreaks)
  means <- summary(emmeans::emmeans(fit, "wool"))$emmean
  expect_equal(means, unname(cumsum(coef(fit)[1:2])))
})
