# Expected values are closed forms of the lognormal, probit and Tobit models, with the delta method
# by numDeriv.
skip_if_not_installed("numDeriv")

delta_errors <- function(f, fit) {
  slopes <- numDeriv::jacobian(f, coef(fit))
  sqrt(diag(slopes %*% vcov(fit) %*% t(slopes)))
}

test_that("wtp() averages over the sample, by group and as a difference", {
  fit <- durreg(mpg ~ log(hp) + am, mtcars, dist = "lognormal", weights = carb)
  x <- model.matrix(fit)
  means <- function(beta) {
    each <- mtcars$carb * exp(x %*% beta[1:3] + exp(2 * beta[4]) / 2)
    by_group <- rowsum(each, mtcars$vs) / rowsum(mtcars$carb, mtcars$vs)
    c(sum(each) / sum(mtcars$carb), by_group, diff(by_group))
  }
  table <- rbind(wtp(fit, average = TRUE), wtp(fit, by = vs, difference = c("1", "0")))
  expect_equal(unique(table$group), c("all", "0", "1", "1 - 0"))
  rows <- table$statistic == "mean"
  expect_equal(table$estimate[rows], means(coef(fit)))
  expect_equal(table$std.error[rows], delta_errors(means, fit), tolerance = 1e-6)
  below <- plnorm(table$estimate[3], x %*% coef(fit)[1:3], fit$scale)
  expect_equal(weighted.mean(below, mtcars$carb), 0.5)
  drawn <- wtp(fit, by = ~vs, difference = 2:1, boot = 2000, seed = 1)
  expect_equal(drawn$std.error, table$std.error[-(1:3)], tolerance = 0.06)
  expect_output(print(wtp(fit)), "mean regressors.*0 to 33.9.*delta method")
  expect_output(print(drawn), "Averaged over.*2,000 Krinsky-Robb draws")
})

test_that("a duration regression has marginal effects, through its terms", {
  fit <- durreg(mpg ~ log(hp) + factor(am), mtcars, dist = "lognormal")
  effects <- function(beta, data = mtcars) {
    mean_at <- function(am) {
      exp(beta[1] + beta[2] * log(data$hp) + beta[3] * am + exp(2 * beta[4]) / 2)
    }
    c(mean(mean_at(data$am) * beta[2] / data$hp), mean(mean_at(1) - mean_at(0)))
  }
  table <- marginal_effects(fit)
  expect_equal(table$estimate, effects(coef(fit)), tolerance = 1e-7)
  expect_equal(table$std.error, delta_errors(effects, fit), tolerance = 1e-5)
  one <- data.frame(hp = 100, am = 1)
  expect_equal(
    marginal_effects(fit, newdata = one)$estimate, effects(coef(fit), one), tolerance = 1e-7
  )
  expect_equal(
    marginal_effects(fit, "hp", "elasticity", type.predict = "quantile", p = 0.2)$estimate,
    unname(coef(fit)[2]),
    tolerance = 1e-7
  )
})

test_that("effects by group are those of each group's rows", {
  data <- transform(debt_panel, late = year > 1981, band = cut(arrears, c(-1, 0, 1, Inf)))
  for (fit in list(
    mss(crisis ~ debt + late, data), mss(band ~ debt + late, data, model = "ordered"),
    mss(cbind(crisis, low = reserves < median(reserves)) ~ debt + late, data, seed = 1),
    mss(crisis ~ lag(crisis) + debt, data, id = country, time = year, covariance = "re", seed = 1)
  )) {
    table <- marginal_effects(fit, by = late)
    alone <- marginal_effects(fit, newdata = data[data$late, ])
    expect_equal(table[table$group == "TRUE", names(alone)], alone, ignore_attr = TRUE)
  }
  expect_error(marginal_effects(fit, by = nowhere), "no column `nowhere`")
})

test_that("predictions of mss() have standard errors, and intervals in range", {
  fit <- mss(am ~ wt, mtcars)
  new <- data.frame(wt = c(1.5, 3, 5))
  link <- predict(fit, new, type = "link", se.fit = TRUE)
  expect_equal(unname(link$se.fit), delta_errors(function(b) b[1] + b[2] * new$wt, fit))
  band <- predict(fit, new, interval = "confidence", level = 0.9)
  expect_equal(band$lwr, unname(pnorm(link$fit - qnorm(0.95) * link$se.fit)), tolerance = 1e-5)
  expect_error(predict(fit, type = "class", se.fit = TRUE), "no standard error")
  ordered <- mss(gear ~ wt, mtcars, model = "ordered")
  long <- predict(ordered, new, interval = "confidence")
  expect_equal(long$fit, c(t(predict(ordered, new))))
  expect_equal(long$outcome, rep(c("3", "4", "5"), 3))
})

test_that("a Tobit model predicts the mean of those who are not censored", {
  fit <- mss(arrears ~ debt, debt_panel, model = "tobit")
  new <- data.frame(debt = c(-1, 2))
  truncated <- function(b) {
    index <- b[1] + b[2] * new$debt
    unname(index + b[3] * dnorm(index / b[3]) / pnorm(index / b[3]))
  }
  predicted <- lapply(predict(fit, new, type = "uncensored", se.fit = TRUE), unname)
  expect_equal(predicted$fit, truncated(coef(fit)))
  expect_equal(predicted$se.fit, delta_errors(truncated, fit), tolerance = 1e-5)
})

test_that("an expression for `by` reads the data, and a Tobit mean's interval keeps its limit", {
  fit <- mss(am ~ wt, mtcars)
  hp <- rev(mtcars$hp)
  expect_equal(marginal_effects(fit, by = hp > 120), marginal_effects(fit, by = mtcars$hp > 120))
  skip_if_not_installed("survival")
  tobit <- mss(durable ~ age + quant, survival::tobin, model = "tobit")
  expect_equal(min(predict(tobit, interval = "confidence")$lwr), 0)
})

test_that("a fit with separation gives its predictions no standard errors", {
  fit <- suppressWarnings(mss(am ~ factor(gear), mtcars))
  expect_caution(predicted <- predict(fit, se.fit = TRUE), "separation")
  expect_true(all(is.na(predicted$se.fit)))
})
