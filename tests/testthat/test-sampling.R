# Expected values are those of the survey package, on its California school samples.
skip_if_not_installed("survey")
skip_if_not_installed("survival")
data("api", package = "survey", envir = environment())

designs <- local({
  clustered <- survey::svydesign(~dnum, weights = ~pw, fpc = ~fpc, data = apiclus1)
  stratified <- survey::svydesign(~1, strata = ~stype, weights = ~pw, fpc = ~fpc, data = apistrat)
  totals <- data.frame(stype = c("E", "H", "M"), Freq = c(4421, 755, 1018))
  calibrated <- survey::postStratify(clustered, ~stype, totals)
  list(
    clustered = clustered, stratified = stratified,
    staged = survey::svydesign(~ dnum + snum, fpc = ~ fpc1 + fpc2, data = apiclus2),
    calibrated = calibrated, domain = subset(stratified, meals > 30),
    calibrated_domain = subset(calibrated, meals > 30),
    jackknife = survey::as.svrepdesign(clustered, mse = TRUE)
  )
})

errors_of <- function(variance) unname(sqrt(diag(as.matrix(variance))))

test_that("a design gives the standard errors of svysurvreg", {
  for (name in c("clustered", "stratified", "staged", "calibrated", "domain")) {
    formula <- survival::Surv(pmin(api00, 750), api00 < 750) ~ ell + meals
    peer <- survey::svysurvreg(formula, designs[[name]])
    fit <- durreg(formula, designs[[name]])
    expect_equal(coef(fit)[1:3], coef(peer), tolerance = 1e-6)
    expect_equal(errors_of(vcov(fit)), errors_of(vcov(peer)), tolerance = 1e-5, info = name)
  }
})

test_that("every design gives the standard errors of svyglm for a normal regression", {
  for (name in names(designs)) {
    design <- designs[[name]]
    peer <- suppressWarnings(survey::svyglm(api00 ~ ell + meals, design))
    fits <- list(
      durreg(api00 ~ ell + meals, design, dist = "normal"),
      mss(api00 ~ ell + meals, design, model = "tobit", left = -Inf)
    )
    for (fit in fits) {
      expect_equal(coef(fit)[1:3], coef(peer), tolerance = 1e-5)
      expect_equal(errors_of(vcov(fit))[1:3], errors_of(vcov(peer)), tolerance = 1e-3, info = name)
      expect_equal(df.residual(fit), survey::degf(design))
    }
  }
})

test_that("a probit under replicate weights is that of svyglm, with t intervals", {
  peer <- survey::svyglm(awards ~ ell, designs$jackknife, family = quasibinomial("probit"))
  fit <- mss(awards ~ ell, designs$jackknife)
  expect_equal(errors_of(vcov(fit)), errors_of(vcov(peer)), tolerance = 1e-3)
  expect_equal(unname(confint(fit)), unname(confint(peer, ddf = 14)), tolerance = 1e-3)
  expect_output(print(summary(fit)), "t value.*Replicate standard errors.*14 degrees")
})

test_that("the distribution-free mean has the standard error of svymean", {
  for (name in names(designs)) {
    peer <- survey::svymean(~api00, designs[[name]])
    mean <- wtp(npmle(api00 ~ 1, designs[[name]]))[1, ]
    expect_equal(mean$estimate, unname(coef(peer)), tolerance = 1e-7)
    expect_equal(mean$std.error, errors_of(vcov(peer)), tolerance = 1e-5, info = name)
  }
  for (design in designs[c("clustered", "jackknife")]) {
    means <- survey::svyby(~api00, ~awards, design, survey::svymean, covmat = TRUE)
    peer <- survey::svycontrast(means, c(-1, 1))
    table <- wtp(npmle(api00 ~ awards, design), difference = c("Yes", "No"))
    expect_equal(table$std.error[c(1, 6)], errors_of(vcov(means)), tolerance = 1e-5)
    expect_equal(table$std.error[11], errors_of(vcov(peer)), tolerance = 1e-5)
  }
})

test_that("replicate weights give the curve the intervals of a share", {
  band <- confint(npmle(api00 ~ 1, designs$jackknife), at = 650.5)
  peer <- confint(survey::svymean(~ I(api00 < 650.5), designs$jackknife), df = 14)[2, ]
  expect_equal(c(band$conf.low, band$conf.high), unname(peer), tolerance = 1e-6)
})

test_that("columns of weights and clusters are the design that has only those", {
  for (clustered in c(FALSE, TRUE)) {
    data <- transform(apistrat, psu = if (clustered) dnum else snum)
    design <- survey::svydesign(~psu, weights = ~pw, data = data)
    model <- function(f, formula) {
      if (clustered) {
        f(formula, data, sampling_weights = 1000 * pw, cluster = ~psu)
      } else {
        f(formula, data, sampling_weights = pw)
      }
    }
    expect_equal(vcov(model(durreg, api00 ~ ell)), vcov(durreg(api00 ~ ell, design)))
    expect_equal(vcov(model(mss, awards ~ ell)), vcov(mss(awards ~ ell, design)), tolerance = 1e-6)
    expect_equal(
      wtp(model(npmle, api00 ~ 1))$std.error, wtp(npmle(api00 ~ 1, design))$std.error
    )
    expect_equal(nobs(model(mss, awards ~ ell)), 200)
  }
})

test_that("a table of counts with sampling weights is its copies", {
  counts <- transform(apistrat, n = 1 + snum %% 3)
  copies <- counts[rep(seq_len(200), counts$n), ]
  table <- durreg(api00 ~ ell, counts, weights = n, sampling_weights = pw)
  expect_equal(vcov(table), vcov(durreg(api00 ~ ell, copies, sampling_weights = pw)))
  expect_equal(nobs(table), nrow(copies))
})

test_that("`subset` and missing values make a subpopulation of the design", {
  fit <- durreg(api00 ~ ell, designs$stratified, subset = meals > 30)
  expect_equal(vcov(fit), vcov(durreg(api00 ~ ell, designs$domain)))
  gaps <- update(designs$stratified, ell = ifelse(meals > 30, ell, NA))
  expect_equal(vcov(durreg(api00 ~ ell, gaps)), vcov(fit))
})

test_that("a panel's units are the design's elements", {
  panel <- transform(debt_panel, w = 1 + as.integer(factor(country)) %% 4)
  design <- survey::svydesign(~country, weights = ~w, data = panel)
  by_design <- mss(crisis ~ debt, design, id = country, method = "exact")
  by_column <- mss(crisis ~ debt, panel, id = country, method = "exact", sampling_weights = w)
  expect_equal(vcov(by_design), vcov(by_column))
  by_row <- survey::svydesign(~1, weights = ~w, data = panel)
  expect_error(mss(crisis ~ debt, by_row, id = country), "different clusters")
  expect_error(mss(crisis ~ debt, panel, id = country, sampling_weights = year), "vary within")
  expect_error(mss(crisis ~ debt, panel, id = country, cluster = year), "varies within")
})

test_that("bootstraps follow the weights, the clusters and the design", {
  clustered <- survey::svydesign(~dnum, weights = ~pw, data = apiclus1)
  strata <- survey::svydesign(~1, strata = ~stype, weights = ~pw, data = apistrat)
  set.seed(1)
  state <- .Random.seed
  for (design in list(clustered, strata)) {
    expected <- errors_of(vcov(survey::svymean(~api00, design)))
    fit <- durreg(api00 ~ 1, design, dist = "normal")
    expect_equal(errors_of(vcov(fit, boot = 400, seed = 1))[1], expected, tolerance = 0.12)
    curve <- npmle(api00 ~ 1, design)
    expect_equal(wtp(curve, boot = 400, seed = 1)$std.error[1], expected, tolerance = 0.12)
  }
  expect_identical(.Random.seed, state)
  curve <- npmle(api00 ~ awards, apiclus1, sampling_weights = pw, cluster = dnum)
  expect_equal(
    wtp(curve, boot = 400, seed = 1)$std.error[c(1, 6)], wtp(curve)$std.error[c(1, 6)],
    tolerance = 0.12
  )
  expect_error(vcov(durreg(api00 ~ 1, designs$calibrated), boot = 10), "calibration")
})

test_that("what needs a true likelihood is refused", {
  fit <- durreg(api00 ~ ell, apistrat, sampling_weights = pw)
  for (method in list(AIC, BIC, anova, drop1, profile)) {
    expect_error(method(fit), "true likelihood")
  }
  expect_error(vcov(fit, type = "hessian"), "sampling weights")
  expect_error(npmle_test(npmle(api00 ~ awards, designs$clustered)), "cannot allow")
  expect_error(mss(awards ~ ell, designs$clustered, weights = pw), "cannot be given")
  expect_warning(anova(durreg(api00 ~ ell, apiclus1, cluster = dnum)), "ignore the clusters")
})

test_that("fractional frequencies warn, and printouts count rows and observations", {
  expect_warning(fit <- mss(awards ~ ell, apistrat, weights = pw), "`sampling_weights`")
  expect_output(print(fit), "200 rows stand for 6,194 observations")
  expect_output(print(durreg(api00 ~ ell, designs$stratified)), "200 rows stand for 6,194")
  expect_output(print(npmle(api00 ~ 1, apistrat, sampling_weights = pw)), "200 rows stand for")
})

test_that("`cluster` may be bare, text or a formula after the fit too", {
  fit <- mss(awards ~ ell, apiclus1)
  expected <- vcov(mss(awards ~ ell, apiclus1, cluster = dnum))
  expect_equal(vcov(fit, cluster = dnum), expected)
  expect_equal(vcov(fit, cluster = "dnum"), expected)
  expect_equal(vcov(fit, cluster = ~dnum), expected)
  expect_equal(summary(fit, cluster = dnum)$coefficients[, 2], sqrt(diag(expected)))
  expect_equal(generics::tidy(fit, cluster = dnum)$std.error, errors_of(expected))
  expect_output(print(summary(fit, cluster = dnum)), "15 clusters. With so few")
})

test_that("percentile intervals and other packages' tests use the design's degrees of freedom", {
  skip_if_not_installed("car")
  skip_if_not_installed("lmtest")
  data("scd", package = "survey", envir = environment())
  design <- survey::svydesign(~ambulance, strata = ~ESA, prob = ~1, nest = TRUE, data = scd)
  fit <- durreg(alive ~ 1, design, dist = "normal")
  expect_equal(
    wtp(fit, boot = 20000, seed = 1)[1, 5:6], wtp(fit)[1, 5:6], tolerance = 0.02, ignore_attr = TRUE
  )
  fit <- durreg(api00 ~ ell + meals, designs$clustered)
  expected <- summary(fit)$coefficients["ell", 4]
  expect_equal(car::Anova(fit)["ell", 3], expected)
  expect_equal(lmtest::waldtest(fit, "ell")[2, 4], expected)
  expect_equal(car::linearHypothesis(fit, "ell = 0")[2, 4], expected)
})
