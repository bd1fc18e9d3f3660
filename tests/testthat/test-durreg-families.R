# The scale's formula, strata(), and the gamma, generalised gamma, Gompertz and spline models.

spells <- simulated_spells(160)

# A row's log-likelihood from a survivor function and a density, by the definition.
by_definition <- function(survival, density, data) {
  lower <- pmax(ifelse(is.na(data$lower), 0, data$lower), data$entry)
  upper <- ifelse(is.na(data$upper), Inf, data$upper)
  seen <- ifelse(
    lower == upper, density(lower), survival(lower) - ifelse(upper < Inf, survival(upper), 0)
  )
  sum(data$w * log(seen / survival(data$entry)))
}

test_that("the breast cancer fits reach flexsurv's and survreg's maxima", {
  breast <- shared_data("breast")
  model <- cbind(recyrs, ifelse(censrec == 1, recyrs, Inf)) ~ group
  for (dist in c("gengamma", "gamma", "gompertz", "spline")) {
    fit <- durreg(model, breast, dist = dist)
    expect_within(fit$loglik, shared_reference(paste("breast", dist))$loglik, 1e-5)
  }
  expect_within(
    durreg(model, breast, scale = ~group)$loglik,
    shared_reference("breast weibull, scale by group")$loglik, 1e-5
  )
})

test_that("strata() and cluster() give survreg's fit", {
  skip_if_not_installed("survival")
  strata <- survival::strata
  model <- survival::Surv(time, event) ~ x * o + strata(g)
  for (dist in c("weibull", "gaussian")) {
    fit <- durreg(update(model, ~ . + cluster(id)), spells, dist = dist)
    twin <- survreg_twin(model, spells, dist, cluster = spells$id)
    expect_equal(coef(fit)[1:4], coef(twin), tolerance = 1e-7)
    expect_within(exp(coef(fit)[5] + c(0, coef(fit)[6:7])), twin$scale, 1e-7)
    clusters <- length(unique(spells$id))
    expect_within(vcov(fit)[1:4, 1:4], vcov(twin)[1:4, 1:4] * clusters / (clusters - 1), 1e-7)
    expect_within(
      predict(fit, spells[1:5, ], "quantile", p = 0.8),
      predict(twin, spells[1:5, ], "quantile", p = 0.8), 1e-6
    )
  }
  expect_named(coef(fit)[5:7], c("log_scale", "log_scale:g=b", "log_scale:g=c"))
  smaller <- update(fit, ~ . - x:o)
  expect_identical(smaller$strata, "strata(g)")
  expect_identical(smaller$vcov_type, "sandwich")
  expect_named(coef(durreg(time ~ x * o, spells, scale = ~o))[4], "x:o")
})

test_that("a constant scale formula gives the location-scale fit and its predictions", {
  for (setting in list(c("weibull", "ph"), c("loglogistic", "po"), c("normal", "aft"))) {
    plain <- durreg(
      cbind(lower, upper) ~ x + offset(o), spells,
      weights = w, entry = entry / 2, dist = setting[1], metric = setting[2]
    )
    general <- update(plain, scale = ~1)
    expect_same_durreg(general, plain)
    expect_within(residuals(general), residuals(plain), 1e-7)
    expect_equal(wtp(general), wtp(plain), tolerance = 1e-6)
    expect_equal(
      predict(general, spells[1:3, ], "hazard", times = 1:2, se.fit = TRUE),
      predict(plain, spells[1:3, ], "hazard", times = 1:2, se.fit = TRUE),
      tolerance = 1e-6
    )
  }
  odds <- durreg(time ~ x, spells, dist = "loglogistic", metric = "po")
  times <- update(odds, metric = "aft")
  expect_within(coef(odds)[1:2], -coef(times)[1:2] / times$scale, 1e-8)
})

test_that("each likelihood is its textbook one, with every kind of row", {
  data <- transform(spells, entry = entry / 2)
  fit <- function(...) durreg(cbind(lower, upper) ~ x, data, weights = w, entry = entry, ...)
  index <- function(fit) coef(fit)[[1]] + coef(fit)[[2]] * data$x

  gamma <- fit(dist = "gamma", scale = ~o)
  shape <- exp(-2 * (coef(gamma)[["log_scale"]] + coef(gamma)[["log_scale:o"]] * data$o))
  rate <- shape / exp(index(gamma))
  expect_within(gamma$loglik, by_definition(
    function(t) pgamma(t, shape, rate, lower.tail = FALSE), function(t) dgamma(t, shape, rate), data
  ), 1e-8)
  expect_equal(unname(predict(gamma, type = "quantile", p = 0.9)), qgamma(0.9, shape, rate))

  general <- fit(dist = "gengamma")
  q <- coef(general)[["Q"]]
  to_gamma <- function(t) exp(q * (log(t) - index(general)) / general$scale) / q^2
  expect_within(general$loglik, by_definition(
    function(t) pgamma(to_gamma(t), q^-2, lower.tail = FALSE),
    function(t) dgamma(to_gamma(t), q^-2) * to_gamma(t) * q / (general$scale * t), data
  ), 1e-8)
  power <- general$scale / q
  expect_equal(
    unname(predict(general, type = "mean")),
    exp(index(general)) * q^(2 * power) * gamma(q^-2 + power) / gamma(q^-2)
  )

  gompertz <- fit(dist = "gompertz")
  growth <- coef(gompertz)[["shape"]]
  survival <- function(t) exp(-exp(index(gompertz)) * expm1(growth * t) / growth)
  expect_within(gompertz$loglik, by_definition(
    survival, function(t) exp(index(gompertz) + growth * t) * survival(t), data
  ), 1e-8)

  expect_within(fit(dist = "spline", knots = 0)$loglik, fit()$loglik, 1e-8)
  expect_within(
    coef(fit(dist = "spline", knots = 0, metric = "po"))[2],
    coef(fit(dist = "loglogistic", metric = "po"))[2], 1e-7
  )
})

test_that("the fits do not depend on the units, the optimiser or how copies are written", {
  for (dist in c("gengamma", "gompertz", "spline")) {
    fit <- durreg(time ~ x, spells, weights = w, dist = dist)
    for (unit in c(1e-9, 1e7)) {
      scaled <- durreg(I(time * unit) ~ I(x / unit + 2000 / unit), spells, weights = w, dist = dist)
      expect_within(scaled$loglik + sum(spells$w) * log(unit), fit$loglik, 1e-6)
    }
    expect_within(coef(update(fit, optimizer = "bfgs")), coef(fit), 1e-6)
    expect_same_durreg(durreg(time ~ x, spells[rep(1:160, spells$w), ], dist = dist), fit)
  }
})

test_that("a negative Gompertz shape leaves a share that never fails", {
  time <- qexp(ppoints(200))
  time <- -log1p(-pmin(time, 1))
  fit <- durreg(cbind(pmin(time, 6), ifelse(time < 6, time, Inf)) ~ 1, dist = "gompertz")
  expect_within(coef(fit), c(0, -1), 0.05)
  expect_equal(predict(fit, type = "cure")[[1]], exp(exp(coef(fit)[[1]]) / coef(fit)[[2]]))
  expect_identical(predict(fit, type = "quantile", p = 0.9)[[1]], Inf)
  expect_identical(predict(fit, type = "mean")[[1]], Inf)
  expect_output(print(fit), "never end")
})

test_that("a spline's survival never rises, even where the data have a gap", {
  time <- c(qweibull(ppoints(60), 6, 1), qweibull(ppoints(60), 6, 30))
  expect_caution(fit <- durreg(time ~ 1, dist = "spline", knots = 4), "hazard touches zero")
  expect_true(fit$converged)
  curve <- predict(fit, data.frame(row = 1), "survival", times = exp(seq(-3, 5, 0.01)))
  expect_lte(max(diff(c(curve))), 0)
  expect_refusal(confint(fit, method = "profile"), "cannot be profiled")
  expect_gt(fit$loglik, durreg(time ~ 1)$loglik)
  expect_identical(durreg(time ~ 1, dist = "spline", knots = 0)$knots, range(time))
  expect_identical(durreg(time ~ 1, spells, dist = "spline", knots = I(2))$knots[2], 2)
})

test_that("anova() knows which distributions nest", {
  weibull <- durreg(time ~ x, spells)
  general <- update(weibull, dist = "gengamma")
  expect_equal(
    anova(weibull, general)[2, "Pr(>Chisq)"],
    pchisq(2 * (general$loglik - weibull$loglik), 1, lower.tail = FALSE)
  )
  expect_identical(anova(weibull, update(weibull, dist = "spline"))$Df[2], 2)
  expect_identical(anova(weibull, update(weibull, scale = ~g))$Df[2], 2)
  expect_refusal(anova(weibull, update(weibull, dist = "gompertz")), "not nested")
  expect_refusal(anova(update(weibull, scale = ~o), update(weibull, scale = ~g)), "not nested")
  expect_equal(anova(general)$logLik[1], update(general, ~1)$loglik)
})

test_that("summaries, residuals and plots show the new models", {
  skip_if_not_installed("survival")
  model <- survival::Surv(time, event) ~ x + g
  fit <- durreg(model, spells, metric = "ph")
  expect_equal(summary(fit)$ratios[, -1], exp(confint(fit)[2:4, ]))
  expect_output(print(summary(fit)), "Hazard ratios")
  expect_identical(rownames(summary(update(fit, scale = ~g))$ratios), "x")
  twin <- survreg_twin(model, spells, "weibull")
  expect_within(residuals(fit, "deviance"), -residuals(twin, "deviance"), 1e-6)
  expect_within(residuals(fit, "response"), residuals(twin, "response"), 1e-6)

  withr::local_pdf(NULL)
  fit <- durreg(time ~ 1, spells, dist = "gompertz")
  for (type in c("survival", "hazard")) {
    drawn <- plot(fit, type, interval = "confidence")$model[c(20, 150), ]
    predicted <- predict(fit, spells[1, ], type, times = drawn$x, interval = "confidence")
    expect_within(as.matrix(drawn[c("y", "low", "high")]), as.matrix(predicted[3:5]), 1e-5)
  }
  skip_if_not_installed("ggplot2")
  built <- ggplot2::ggplot_build(ggplot2::autoplot(fit, "hazard", interval = "confidence"))
  expect_within(
    range(built$data[[1]]$ymax), range(plot(fit, "hazard", interval = "confidence")$model$high),
    1e-12
  )
})

test_that("what is not built is refused", {
  refused <- function(pattern, ...) expect_refusal(durreg(time ~ x, spells, ...), pattern)
  refused("must be \"ph\"", dist = "gompertz", metric = "aft")
  refused("no `scale`", dist = "spline", scale = ~x)
  refused("needs dist = \"spline\"", knots = 2)
  refused("at most 10", dist = "spline", knots = 11)
  refused("lie between", dist = "spline", knots = c(1, 500))
  refused("without a response", scale = time ~ x)
  refused("cannot hold an offset", cure = ~ offset(o))
  refused("collinear", scale = ~ x + I(2 * x))
  expect_refusal(durreg(time ~ strata(g), spells, dist = "gompertz"), "none to estimate")
  expect_refusal(durreg(time ~ strata(g), spells, scale = 2), "cannot be fixed")
  expect_refusal(durreg(time ~ strata(x), spells), "at most 100")
  expect_refusal(durreg(time ~ cluster(id), spells, cluster = id), "not in both")
})
