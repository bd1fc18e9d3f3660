skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.
spells <- simulated_spells()

test_that("every distribution equals survreg, with weights, offsets and any censoring", {
  formulas <- list(
    Surv(time, event) ~ x + g + offset(o), Surv(time, event, type = "left") ~ x,
    Surv(lower, upper, type = "interval2") ~ x * g, Surv(time) ~ 0 + x + g
  )
  for (dist in DURREG_DISTS) {
    for (formula in formulas) {
      fit <- durreg(formula, spells, weights = w, dist = dist)
      twin <- survreg_twin(formula, spells, dist, weights = spells$w)
      expect_true(fit$converged)
      expect_within(logLik(fit), twin$loglik[2], 1e-8)
      expect_within(coef(fit), c(coef(twin), if (dist != "exponential") log(twin$scale)), 1e-7)
      expect_within(vcov(fit), vcov(twin), 1e-8)
    }
  }
  fixed <- durreg(Surv(time, event) ~ x, spells, scale = 0.4)
  twin <- survreg_twin(Surv(time, event) ~ x, spells, "weibull", scale = 0.4)
  expect_within(c(coef(fixed), logLik(fixed)), c(coef(twin), twin$loglik[2]), 1e-7)
})

test_that("delayed entry with every kind of interval maximises the textbook likelihood", {
  skip_if_not_installed("numDeriv")
  lower <- pmax(spells$lower, spells$entry, na.rm = TRUE)
  upper <- ifelse(is.na(spells$upper), Inf, spells$upper)
  kept <- is.finite(upper) | spells$lower > spells$entry
  for (dist in DURREG_DISTS) {
    rows <- function(theta) {
      law <- textbook_law(dist, theta[1] + theta[2] * spells$x, exp(c(theta, 0)[3]))
      seen <- ifelse(lower == upper, law$d(lower), law$p(upper) - law$p(lower))
      log(seen / (1 - law$p(spells$entry)))[kept]
    }
    total <- function(theta) sum(rows(theta))
    fit <- durreg(cbind(lower, upper) ~ x, spells, subset = kept, entry = entry, dist = dist)
    expect_within(logLik(fit), total(coef(fit)), 1e-7)
    expect_within(numDeriv::grad(total, coef(fit)), 0, 1e-4)
    expect_equal(unname(vcov(fit)), solve(-numDeriv::hessian(total, coef(fit))), tolerance = 1e-4)
    expect_within(estfun.durreg(fit), numDeriv::jacobian(rows, coef(fit)), 1e-5)
  }
})

test_that("the exponential rate is events over time at risk", {
  fit <- durreg(Surv(time, event) ~ 1, spells, dist = "exponential", metric = "ph")
  expect_named(coef(fit), "(Intercept)")
  expect_within(exp(coef(fit)), mean(spells$event) / mean(spells$time), 1e-9)
  expect_within(vcov(fit), 1 / sum(spells$event), 1e-9)
  stock <- update(fit, entry = entry)
  expect_within(exp(coef(stock)), sum(spells$event) / sum(spells$time - spells$entry), 1e-9)
  expect_within(coef(durreg(t ~ 1, data.frame(t = 4), dist = "exponential")), log(4), 1e-9)
})

test_that("the exponential hazard model is a Poisson regression, offset and all", {
  fit <- durreg(Surv(time, event) ~ x + offset(o), spells, dist = "exponential", metric = "ph")
  twin <- glm(event ~ x + offset(o + log(time)), poisson, spells, epsilon = 1e-14)
  expect_within(coef(fit), coef(twin), 1e-8)
  expect_within(vcov(fit), vcov(twin), 1e-8)
})

test_that("a survival indicator alone is a complementary log-log regression", {
  spells$ended <- spells$time < 1
  response <- cbind(ifelse(ended, 0, 1), ifelse(ended, 1, Inf)) ~ x
  fit <- durreg(response, spells, dist = "exponential", metric = "ph")
  twin <- glm(ended ~ x, binomial("cloglog"), spells, epsilon = 1e-14)
  expect_within(c(coef(fit), logLik(fit)), c(coef(twin), logLik(twin)), 1e-6)
  expect_refusal(durreg(response, spells), "scale cannot be identified")
})

test_that("the Weibull hazard form has the stated hazard, and an offset adds to its log", {
  skip_if_not_installed("numDeriv")
  fit <- durreg(Surv(time, event) ~ x + offset(o), spells, entry = entry, metric = "ph")
  expect_named(coef(fit), c("(Intercept)", "x", "log_shape"))
  rows <- function(theta) {
    rate <- exp(theta[1] + theta[2] * spells$x + spells$o)
    shape <- exp(theta[3])
    with(spells, event * log(rate * shape * time^(shape - 1)) - rate * (time^shape - entry^shape))
  }
  total <- function(theta) sum(rows(theta))
  scores <- numDeriv::jacobian(rows, coef(fit))
  expect_within(logLik(fit), total(coef(fit)), 1e-8)
  expect_within(colSums(scores), 0, 1e-5)
  expect_within(estfun.durreg(fit), scores, 1e-6)
  expect_within(vcov(fit), solve(-numDeriv::hessian(total, coef(fit))), 1e-7)
  expect_within(vcov(fit, "opg"), solve(crossprod(scores)), 1e-7)
  expect_equal(update(fit, start = coef(fit))$iterations, 0)
})

test_that("splitting spells into periods changes nothing", {
  periods <- survival::survSplit(Surv(time, event) ~ x + g, spells, cut = c(1, 2.5))
  for (dist in c("weibull", "lognormal", "loglogistic")) {
    expect_same_durreg(
      durreg(Surv(tstart, time, event) ~ x + g, periods, dist = dist),
      durreg(Surv(time, event) ~ x + g, spells, dist = dist)
    )
  }
})

test_that("a lognormal interval from 0 is left-censored, as the normal on logs is", {
  data <- data.frame(lower = c(0, 0, 1, 2, 4, 3), upper = c(2, 1, 3, 5, Inf, 4))
  fit <- durreg(cbind(lower, upper) ~ 1, data, dist = "lognormal")
  expect_same_durreg(fit, durreg(cbind(log(lower), log(upper)) ~ 1, data, dist = "normal"))
})

test_that("narrow intervals give the fit of exact times", {
  for (dist in DURREG_DISTS) {
    narrow <- durreg(cbind(time, time * (1 + 1e-12)) ~ x, spells, dist = dist)
    exact <- durreg(time ~ x, spells, dist = dist)
    expect_within(c(coef(narrow), vcov(narrow)), c(coef(exact), vcov(exact)), 1e-8)
  }
})

test_that("row order, weights as copies and threads change nothing", {
  formula <- cbind(lower, upper) ~ x + g
  fit <- durreg(formula, spells, weights = w, vcov = "sandwich")
  copies <- durreg(formula, spells[rev(rep(seq_len(300), spells$w)), ], vcov = "sandwich")
  expect_same_durreg(fit, copies)
  expect_within(vcov(fit, "opg"), vcov(copies, "opg"), 1e-9)
  expect_within(BIC(fit), BIC(copies), 1e-7)
  expect_same_durreg(
    durreg(formula, spells, weights = w - 1), durreg(formula, spells, w > 1, weights = w - 1)
  )
  for (factor in c(1e-12, 1e12)) {
    expect_within(coef(fractional(update(fit, weights = w * factor))), coef(fit), 1e-7)
  }
  large <- simulated_spells(60000)
  fits <- lapply(c(1, 2), function(threads) {
    withr::with_options(list(ldvfit.threads = threads), durreg(Surv(time, event) ~ x + g, large))
  })
  expect_identical(fits[[1]][c("coefficients", "vcov")], fits[[2]][c("coefficients", "vcov")])
  twin <- survreg_twin(Surv(time, event) ~ x + g, large, "weibull")
  expect_within(logLik(fits[[1]]), twin$loglik[2], 1e-6)
})

test_that("the units and origins of regressors and times do not matter", {
  spells$year <- 2010 + round(3 * spells$x)
  for (optimizer in c("newton", "steepest", "bfgs")) {
    raw <- durreg(Surv(time, event) ~ year + I(year^2) + I(o * 1e-6), spells, optimizer = optimizer)
    plain <- durreg(Surv(time, event) ~ I(year - 2010) + I((year - 2010)^2) + o, spells)
    expect_within(logLik(raw), logLik(plain), 1e-7)
    for (type in c("hessian", "opg", "sandwich")) {
      ratios <- sqrt(diag(vcov(raw, type)) / diag(vcov(plain, type)))[3:5]
      expect_within(ratios / c(1, 1e6, 1), 1, 1e-5)
    }
  }
  normal <- durreg(Surv(time, event) ~ x, spells, dist = "normal")
  for (unit in c(1e-9, 1e9)) {
    scaled <- update(normal, Surv(time * unit, event) ~ .)
    expect_within((coef(scaled) - c(0, 0, log(unit))) / c(unit, unit, 1), coef(normal), 1e-7)
  }
})

test_that("reversing time turns the signs of a symmetric model", {
  for (dist in c("normal", "logistic")) {
    forward <- durreg(cbind(lower, upper) ~ x, spells, dist = dist)
    backward <- durreg(cbind(-upper, -lower) ~ x, spells, dist = dist)
    expect_within(coef(backward), coef(forward) * c(-1, -1, 1), 1e-7)
  }
})

test_that("a wild outlier does not stop the fit", {
  spells$time[1:2] <- c(1e40, 1e-40)
  for (dist in c("weibull", "lognormal", "loglogistic")) {
    fit <- durreg(time ~ x, spells, dist = dist)
    expect_true(fit$converged)
    law <- textbook_law(dist, predict(fit), fit$scale)
    expect_within(logLik(fit), sum(log(law$d(spells$time))), 1e-6)
  }
})

test_that("the park survey has its reference likelihood", {
  park <- shared_data("park")
  park$first <- substr(park$answers, 1, 1)
  park$bid2 <- ifelse(park$first == "y", park$bidh, park$bidl)
  fit <- durreg(
    wtp_double(bid1, first, bid2, substr(answers, 2, 2)) ~ age + sex + income, park,
    dist = "loglogistic"
  )
  expect_within(logLik(fit), shared_reference("park loglogistic")$loglik, 1e-6)
})

test_that("a hazard offset that the regressors explain only moves their coefficients", {
  for (optimizer in DURREG_OPTIMIZERS) {
    plain <- durreg(Surv(time, event) ~ x + offset(o), spells, metric = "ph", optimizer = optimizer)
    moved <- update(plain, . ~ x + offset(o + 50 + 8 * x))
    expect_true(moved$converged)
    expect_within(coef(moved), coef(plain) - c(50, 8, 0), 1e-7)
    expect_within(vcov(moved), vcov(plain), 1e-8)
  }
  expect_within(vcov(moved, "opg"), vcov(plain, "opg"), 1e-8)
  expect_within(update(moved, start = coef(moved))$trace$objective[1], -plain$loglik, 1e-8)
  resampled <- function(fit) wtp(fit, 20, seed = 1, method = "bootstrap")$std.error
  expect_within(resampled(moved), resampled(plain), 1e-7)
})

test_that("entry times identify the scale of a stock sample that is inspected once", {
  stock <- data.frame(entry = c(2, 2, 8, 8), lower = c(0, 10), upper = c(10, Inf))
  # Two shares and two parameters: the fit reproduces the shares that survive from each entry.
  stock$n <- c(60, 40, 25, 75)
  fit <- durreg(cbind(lower, upper) ~ 1, stock, weights = n, entry = entry)
  expect_true(fit$converged)
  survival <- pweibull(c(2, 8, 10), 1 / fit$scale, exp(coef(fit)[1]), lower.tail = FALSE)
  expect_within(survival[3] / survival[1:2], c(0.4, 0.75), 1e-8)
  expect_caution(update(fit, subset = entry == 2), "flat")
  # A local maximum, below the limit at a scale of zero: there all have the same chance, 14 in 25.
  stock <- data.frame(entry = c(0, 1, 3, 0:3), lower = rep(c(0, 5), 3:4))
  stock <- cbind(stock, upper = rep(c(5, Inf), 3:4), n = c(5, 3, 3, 4, 3, 5, 2))
  expect_caution(local <- update(fit, dist = "normal"), "scale goes to zero")
  expect_lt(local$loglik, 14 * log(14 / 25) + 11 * log(11 / 25))
  stock <- data.frame(entry = 1, lower = c(2, 3, 4, 0), upper = c(Inf, 8, 9, 7))
  for (dist in DURREG_DISTS[-1]) {
    expect_caution(durreg(cbind(lower, upper) ~ 1, stock, entry = entry, dist = dist), "no finite")
  }
})
