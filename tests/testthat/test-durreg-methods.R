skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.
spells <- simulated_spells()
fit <- durreg(survival::Surv(time, event) ~ x + g, spells)
twin <- survreg_twin(Surv(time, event) ~ x + g, spells, "weibull", model = TRUE)
people <- data.frame(x = c(-1, 0.5), g = c("c", "a"))

test_that("predictions and their errors equal survreg's", {
  for (dist in DURREG_DISTS) {
    ours <- update(fit, dist = dist)
    theirs <- survreg_twin(Surv(time, event) ~ x + g, spells, dist)
    for (type in c("lp", "response", "quantile")) {
      p <- if (type == "quantile") c(0.1, 0.8)
      expect_within(
        unlist(predict(ours, people, type, p = p, se.fit = TRUE)),
        unlist(predict(theirs, people, type, p = p, se.fit = TRUE)), 1e-6
      )
    }
  }
})

test_that("curves and means are the textbook's, with errors by numerical derivatives", {
  skip_if_not_installed("numDeriv")
  person <- data.frame(x = 0.7, o = 0.2)
  models <- c(lapply(DURREG_DISTS, c, "aft"), lapply(c("exponential", "weibull"), c, "ph"))
  for (model in models) {
    ours <- durreg(Surv(time, event) ~ x + offset(o), spells, dist = model[1], metric = model[2])
    textbook <- function(theta) {
      index <- theta[1] + 0.7 * theta[2] + 0.2
      scale <- exp(c(theta, 0)[3] * if (model[2] == "ph") -1 else 1)
      law <- textbook_law(model[1], if (model[2] == "ph") -index * scale else index, scale)
      least <- if (model[1] %in% c("normal", "logistic")) -Inf else 0
      mean <- integrate(function(t) t * law$d(t), least, Inf, rel.tol = 1e-12)$value
      survival <- 1 - law$p(2)
      unname(c(index, mean, survival, law$d(2) / survival, -log(survival)))
    }
    table <- do.call(rbind, lapply(c("lp", "mean", "survival", "hazard", "cumhaz"), function(type) {
      times <- if (type %in% DURREG_CURVES) 2
      predict(ours, person, type, times = times, se.fit = TRUE, interval = "confidence")
    }))
    slopes <- numDeriv::jacobian(textbook, coef(ours))
    expect_within(table$fit, textbook(coef(ours)), 1e-8)
    expect_within(table$se.fit, sqrt(diag(slopes %*% vcov(ours) %*% t(slopes))), 1e-5)
    expect_within((table$upr - table$lwr) / table$se.fit, 2 * qnorm(0.975), 0.05)
  }
})

test_that("predictions have their shapes, limits and refusals", {
  expect_equal(dim(predict(fit, people[1, ], "survival", times = 0:2)), c(1, 3))
  table <- predict(fit, people, "survival", times = c(0, 1e9), interval = "confidence")
  expect_named(table, c("row", "time", "fit", "lwr", "upr"))
  expect_equal(table$lwr, c(1, 0, 1, 0))
  expect_equal(unname(predict(fit, people, "hazard", times = 0)), c(0, 0))
  expect_equal(unname(is.na(predict(fit, data.frame(x = c(NA, 1), g = "a")))), c(TRUE, FALSE))
  expect_refusal(predict(fit, data.frame(x = 1, g = "d")), "not seen")
  expect_refusal(predict(fit, type = "survival"), "`times`")
  expect_refusal(predict(fit, p = 0.5), "`p`")
  expect_refusal(predict(fit, type = "quantile", p = 50), "between 0 and 1")
  expect_refusal(predict(fit, new_data = people), "Unused")
})

test_that("residuals are the hazard accumulated while at risk", {
  stock <- update(fit, entry = entry)
  hazard <- function(time, fit) (time / exp(predict(fit)))^(1 / fit$scale)
  expect_within(residuals(stock), hazard(spells$time, stock) - hazard(spells$entry, stock), 1e-10)
  # The score for the intercept of a Weibull model is the sum of the martingale residuals.
  mixed <- update(fit, cbind(lower, upper) ~ .)
  expect_within(residuals(mixed, "martingale"), -mixed$scale * estfun.durreg(mixed)[, 1], 1e-9)
})

test_that("sandwich and lmtest agree with survreg", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("lmtest")
  expect_within(sandwich::sandwich(fit), sandwich::sandwich(twin), 1e-9)
  expect_within(vcov(fit, "sandwich"), sandwich::sandwich(twin), 1e-9)
  expect_within(vcov(fit, "opg"), sandwich::vcovOPG(twin), 1e-9)
  clustered <- sandwich::vcovCL(twin, spells$id)
  expect_within(sandwich::vcovCL(fit, ~id), clustered, 1e-9)
  expect_within(vcov(update(fit, cluster = id)), clustered, 1e-9)
  expect_within(lmtest::coeftest(fit)[, 1:4], summary(twin)$table, 1e-6)
  smaller <- survreg_twin(Surv(time, event) ~ x, spells, "weibull")
  ratio <- 2 * (twin$loglik[2] - smaller$loglik[2])
  expect_within(lmtest::lrtest(fit, update(fit, . ~ x))$Chisq[2], ratio, 1e-7)
  expect_within(anova(update(fit, . ~ x), fit)$Chisq[2], ratio, 1e-7)
  expect_within(anova(fit)$Chisq[3], ratio, 1e-7)
  expect_within(c(AIC(fit), BIC(fit)), c(AIC(twin), BIC(twin)), 1e-7)
  expect_within(confint(fit, "x", 0.9), confint(twin, "x", 0.9), 1e-7)
  expect_refusal(anova(fit, update(fit, dist = "lognormal")), "not nested")
  expect_refusal(anova(fit, update(fit, subset = x > 0)), "different rows")
})

test_that("weights and collinear columns leave sandwich and lmtest right", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("lmtest")
  many <- spells[rep(seq_len(300), spells$w), ]
  copies <- update(fit, data = many)
  weighted <- suppressWarnings(update(fit, . ~ x + I(2 * x) + g, weights = w))
  expect_within(sandwich::vcovCL(weighted, spells$id), sandwich::vcovCL(copies, many$id), 1e-9)
  expect_within(sandwich::vcovHC(weighted), sandwich::sandwich(copies), 1e-9)
  errors <- lmtest::coeftest(weighted, sandwich::vcovHC)[, 2]
  expect_within(errors[!is.na(errors)], sqrt(diag(sandwich::sandwich(copies))), 1e-8)
  levels <- c("gb", "gc")
  wald <- coef(copies)[levels] %*% solve(vcov(copies)[levels, levels], coef(copies)[levels])
  expect_within(suppressWarnings(lmtest::waldtest(weighted, "g"))$Chisq[2], wald, 1e-6)
})

test_that("na.exclude pads what has a value for each row", {
  skip_if_not_installed("broom")
  spells$x[c(2, 5)] <- NA
  padded <- durreg(Surv(time, event) ~ x + g, spells, na.action = na.exclude)
  for (values in list(predict(padded), residuals(padded), fitted(padded))) {
    expect_equal(unname(which(is.na(values))), c(2, 5))
  }
  expect_equal(nobs(padded), 298)
  expect_output(print(padded), "2 rows were left out")
  expect_equal(broom::augment(padded, data = spells)$.resid, unname(residuals(padded)))
  expect_equal(nrow(broom::augment(padded)), 298)
  expect_within(vcov(padded, cluster = spells$id), sandwich::vcovCL(padded, spells$id), 1e-10)
})

test_that("broom and knitr show the fit", {
  skip_if_not_installed("broom")
  skip_if_not_installed("knitr")
  tidied <- broom::tidy(fit, conf.int = TRUE, exponentiate = TRUE)
  expect_within(tidied$estimate, c(exp(coef(twin)), twin$scale), 1e-7)
  expect_within(tidied$conf.low[1:4], exp(confint(twin)[, 1]), 1e-7)
  expect_within(broom::glance(fit)$AIC, AIC(twin), 1e-7)
  expect_within(broom::augment(fit, newdata = people)$.fitted, predict(twin, people), 1e-7)
  expect_match(knitr::knit_print(fit), "|log_scale", fixed = TRUE)
  expect_output(print(summary(fit)), paste(sum(spells$event), "exact"))
})

test_that("the plot lays the fitted curve over the Kaplan-Meier estimate", {
  withr::local_pdf(NULL)
  drawn <- plot(fit, xlab = "Weeks")
  product_limit <- survival::survfit(Surv(time, event) ~ 1, spells)
  expect_within(sort(unique(drawn$observed$y)), sort(unique(c(1, product_limit$surv))), 1e-7)
  average <- mean(predict(fit, type = "survival", times = drawn$model$x[50]))
  expect_within(drawn$model$y[50], average, 1e-12)
  expect_equal(levels(plot(fit, by = "g")$model$group), c("g=a", "g=b", "g=c"))
  stock <- durreg(Surv(time, event) ~ 1, spells, entry = entry)
  curve <- plot(stock)$model
  expect_within(curve$y, predict(stock, people[1, ], "survival", times = curve$x), 1e-10)
  residual <- plot(fit, "cox-snell")$observed
  expect_within(residual$y[residual$x < 1], residual$x[residual$x < 1], 0.15)
  expect_equal(plot(fit, "trace")$observed$x, 0:fit$iterations)
  expect_refusal(plot(fit, by = "x"), "too many")
  skip_if_not_installed("ggplot2")
  for (type in c("survival", "cox-snell", "trace")) {
    expect_silent(print(ggplot2::autoplot(update(fit, cbind(lower, upper) ~ .), type)))
  }
})

test_that("a fit saved in format 1 still works", {
  saved <- readRDS(test_path("fixtures", "durreg-format-1.rds"))
  theirs <- survreg_twin(Surv(dist, dist < 80) ~ speed, datasets::cars, "weibull")
  speeds <- data.frame(speed = c(10, 20))
  expect_identical(saved$format_version, 1L)
  expect_output(print(summary(saved)), "Weibull")
  expect_within(predict(saved, speeds, "response"), predict(theirs, speeds), 1e-6)
  expect_within(vcov(saved, "sandwich"), vcov(update(theirs, robust = TRUE)), 1e-8)
  expect_true(all(is.finite(wtp(saved, 20, method = "bootstrap", seed = 1)$std.error)))
  withr::local_pdf(NULL)
  expect_gt(nrow(plot(saved)$observed), 0)
})

test_that("augment() does not attach results to rows that were sorted and renumbered", {
  skip_if_not_installed("broom")
  sorted <- spells[order(spells$time), ]
  expect_within(broom::augment(fit, sorted)$.fitted, predict(twin, sorted), 1e-6)
  row.names(sorted) <- NULL
  expect_refusal(broom::augment(fit, sorted), "does not hold the rows")
  expect_refusal(broom::augment(update(fit, . ~ g), sorted), "does not hold the rows")
})

test_that("a summary in the formula keeps its fitted value in new data", {
  centred <- durreg(Surv(time, event) ~ I((x - mean(x)) / sd(x)) + g, spells)
  expect_within(predict(centred, people), predict(twin, people, "lp"), 1e-7)
  shifted <- durreg(Surv(time, event) ~ x + g + offset(x - max(x)), spells)
  expect_within(predict(shifted, people), predict(twin, people, "lp"), 1e-7)
  expect_caution(predict(update(fit, . ~ rank(x)), people), "`rank\\(x\\)` depends on the other")
  expect_caution(predict(update(fit, . ~ I(scale(x)^2)), people), "depends on the other")
  curved <- update(fit, . ~ poly(x, 2) + splines::ns(o, 2) + factor(w) + cut(id, c(0, 9, 40)))
  expect_within(expect_silent(predict(curved, spells[1:2, ])), predict(curved)[1:2], 1e-10)
})

test_that("columns can be passed on through a function's dots", {
  wrapper <- function(...) durreg(...)
  expect_same_durreg(
    wrapper(Surv(time, event) ~ x, spells, g != "a", w, entry = entry, cluster = id),
    durreg(Surv(time, event) ~ x, spells, g != "a", w, entry = entry, cluster = id)
  )
})

test_that("anova() tests nested fits only, and warns of one that did not converge", {
  small <- update(fit, . ~ x)
  expect_refusal(anova(small, update(fit, . ~ g)), "not nested")
  expect_refusal(anova(update(small, dist = "exponential"), update(fit, scale = 3)), "not nested")
  expect_refusal(anova(update(small, . ~ . + offset(o)), fit), "not nested")
  capped <- suppressWarnings(update(fit, control = list(maxit = 1)))
  expect_caution(anova(small, capped), "did not converge")
  fixed <- survreg_twin(Surv(time, event) ~ offset(-x), spells, "exponential")
  hazards <- update(fit, . ~ offset(x), dist = "exponential", metric = "ph")
  expect_within(anova(fit, hazards)$Chisq[2], 2 * (twin$loglik[2] - fixed$loglik[2]), 1e-6)
})

test_that("plots keep residuals above the diagonal, and take a log axis", {
  withr::local_pdf(NULL)
  wrong <- durreg(time ~ 1, spells, scale = 3)
  # Without ties or censoring, the last but one of n steps has the cumulative hazard log(n).
  expect_within(max(plot(wrong, "cox-snell")$observed$y), log(300), 1e-6)
  expect_silent(plot(fit, log = "x"))
  expect_gt(10^graphics::par("usr")[1], 1e-3)
})

test_that("a formula names the clusters of the rows that were fitted", {
  chicks <- as.data.frame(ChickWeight)
  fit <- durreg(weight ~ Time, chicks, subset = Diet != 2, dist = "lognormal")
  expect_identical(vcov(fit, cluster = ~Chick), vcov(fit, cluster = chicks$Chick[chicks$Diet != 2]))
  expect_refusal(vcov(fit, cluster = ~hen), "no column `hen`")
})
