# What other packages learn of a fit's terms. Expected values are from glm(), or from refits and
# Wald statistics written out by hand.

travel_fit <- function(formula) {
  travel <- get(utils::data("TravelMode", package = "AER", envir = environment()))
  do.call(mss, list(
    formula, travel,
    model = "multinomial", id = "individual", alt = "mode", covariance = "iid", seed = 1
  ))
}

test_that("terms are dropped from whichever part of a choice formula holds them", {
  skip_if_not_installed("AER")
  fit <- travel_fit(choice ~ wait + gcost | income)
  statistic <- 2 * (fit$loglik - travel_fit(choice ~ wait + gcost)$loglik)
  expect_gt(statistic, 10)
  ratio <- lmtest::lrtest(fit, "income")
  expect_equal(c(ratio$Df[2], ratio$Chisq[2]), c(-3, statistic))
  dropped <- drop1(fit, test = "Chisq")
  expect_equal(unlist(dropped["income", c("Df", "LRT")]), c(Df = 3, LRT = statistic))
  own <- startsWith(names(coef(fit)), "income")
  wald <- sum(coef(fit)[own] * solve(vcov(fit)[own, own], coef(fit)[own]))
  expect_equal(lmtest::waldtest(fit, "income")$Chisq[2], wald)
  table <- car::Anova(fit)
  expect_equal(table["income", "Chisq"], wald)
  expect_equal(table["wait", "Chisq"], summary(fit)$coefficients["wait", 3]^2)
  expect_identical(table$Df, c(1, 1, 3))
})

test_that("step() keeps the parts, and returns a whole fit", {
  skip_if_not_installed("AER")
  fit <- travel_fit(choice ~ wait + gcost | income + I(as.integer(individual) %% 2))
  smaller <- step(fit, trace = 0)
  expect_identical(coef(smaller), coef(travel_fit(choice ~ wait + gcost | income)))
  expect_identical(rownames(drop1(smaller, ~ . - wait)), c("<none>", "gcost", "income"))
  expect_identical(add1(smaller, ~ . + travel)$Df, c(NA, 1))
  expect_named(coef(step(smaller, ~ . + travel, direction = "forward", trace = 0))[6], "travel")
  unchanged <- step(smaller, trace = 0)
  expect_identical(predict(unchanged), predict(smaller))
  expect_identical(coef(update(unchanged)), coef(smaller))
})

test_that("update() keeps or removes the constants as it is told", {
  skip_if_not_installed("Formula")
  updated <- function(old, new) deparse1(formula(update_parts(Formula::Formula(old), new)))
  expect_identical(updated(y ~ a - 1 | b, . ~ . - a), "y ~ 1 - 1 | b - 1")
  expect_identical(updated(y ~ 0 | b, . ~ . + a), "y ~ a | b")
  expect_identical(updated(y ~ 0 | b, . ~ . - 1), "y ~ 1 - 1 | b - 1")
  expect_identical(updated(y ~ a | b * c | d, . ~ . - c:b - d), "y ~ a | b + c | 1")
  expect_identical(updated(y ~ a | b, . ~ . | . + c), "y ~ a | b + c")
  expect_identical(updated(y ~ a | b, . ~ c), "y ~ c | b")
})

test_that("model.matrix() has a column for each regression coefficient, and names its term", {
  panel <- mss_panel(60, 4)
  panel$twice <- 2 * panel$x
  dynamic <- yes ~ lag(yes) + x
  fits <- suppressWarnings(list(
    mss(yes ~ x + twice + z, panel), mss(grade ~ x + factor(t), panel, model = "ordered"),
    mss(cbind(yes, amount > 1) ~ x + z, panel, covariance = "iid"),
    mss(dynamic, panel, id = id, time = t, covariance = "re", method = "exact"),
    mss(dynamic, panel, id = id, time = t, covariance = "re", seed = 1, initial = "wooldridge")
  ))
  terms <- list(0:3, c(1, 2, 2, 2), rep(0:2, each = 2), c(0:2, 0, 0), c(0:2, 0, 0))
  for (k in seq_along(fits)) {
    x <- model.matrix(fits[[k]])
    expect_identical(colnames(x), names(coef(fits[[k]]))[seq_along(terms[[k]])])
    expect_equal(attr(x, "assign"), terms[[k]])
  }
  expect_identical(nrow(drop1(update(fits[[4]], initial = "heckman"))), 3L)
  expect_identical(drop1(fits[[3]])$Df, c(NA, 2, 2))
  expect_identical(coef(update(step(fits[[3]], trace = 0))), coef(fits[[3]]))
})

test_that("variance inflation is that of glm(), and leaves the error parameters out", {
  skip_if_not_installed("car")
  panel <- mss_panel(400)
  panel$near <- panel$x + panel$z + panel$id %% 3
  formula <- yes ~ x + near + factor(t)
  # glm() uses the expected information, and ldvfit the observed.
  expected <- car::vif(glm(formula, binomial("probit"), panel))
  expect_equal(car::vif(mss(formula, panel)), expected, tolerance = 0.005)
  normal <- update(formula, latent ~ .)
  expected <- car::vif(lm(normal, panel))
  expect_equal(car::vif(durreg(normal, panel, dist = "normal")), expected)
  expect_equal(
    car::vif(mss(normal, panel, model = "tobit", left = -Inf)), expected, tolerance = 1e-4
  )
})

test_that("the pseudo R-squared credits the regressors with nothing that the errors explain", {
  panel <- mss_panel(sigma_re = 2)
  constant <- mss(yes ~ 1, panel, id = id, time = t, seed = 1)
  expect_identical(summary(constant)$pseudo_r_squared, 0)
  measures <- summary(update(constant, . ~ x))
  expect_within(measures$loglik_null, constant$loglik, 0.2)
  expect_equal(measures$loglik_constrained, as.numeric(logLik(glm(yes ~ 1, binomial, panel))))
  expect_output(print(measures), "constants with independent errors", width = 200)
  wide <- mss(cbind(yes, amount > 1 | t == 2) ~ I(id %% 2), panel, seed = 1)
  expect_within(summary(wide)$loglik_null, update(wide, . ~ 1)$loglik, 0.2)
})

test_that("the share correctly predicted stands beside that of the commonest outcome", {
  panel <- mss_panel()
  measures <- summary(mss(latent > 2.5 ~ z, panel))
  expect_equal(measures$percent_commonest, 100 * mean(panel$latent <= 2.5))
  expect_equal(measures$percent_correct, measures$percent_commonest)
  expect_output(print(measures), "for always guessing")
})
