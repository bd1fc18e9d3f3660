# Expected values are sampleSelection's, or for the panel those of a quadrature.

expect_reference <- function(fit, name, loglik = 1e-3, distance = 0.01) {
  reference <- shared_reference(name)
  expect_true(fit$converged)
  expect_named(coef(fit), names(reference$coef))
  expect_within(fit$loglik, reference$loglik, loglik)
  expect_within(coef(fit), reference$coef, distance * reference$se)
  expect_within(sqrt(diag(vcov(fit))), reference$se, distance * reference$se)
}

test_that("selection matches the reference, and the higher of two maxima is reported", {
  women <- shared_data("mroz")
  fit <- function(...) {
    mss(list(...), women, model = c("probit", "normal"), observed = list(NULL, ~ lfp == 1))
  }
  expect_reference(fit(
    lfp ~ nwifeinc + educ + exper + I(exper^2) + age + kids5 + kids618,
    lwage = log(wage) ~ educ + exper + I(exper^2)
  ), "mroz selection")

  reference <- shared_reference("mroz two maxima")
  expect_caution(two <- fit(
    lfp ~ age + I(age^2) + faminc + I(kids5 + kids618 > 0) + educ,
    wage ~ exper + I(exper^2) + educ + city
  ), "second maximum.*-1581.26")
  expect_within(c(two$loglik, two$second_loglik), c(reference$loglik, reference$other_loglik), 1e-3)
  expect_within(
    c(coef(two)["cor:lfp:wage"], two$second_maximum["cor:lfp:wage"]),
    c(reference$cor, reference$other_cor), 2e-3
  )
})

test_that("selection, treatment and switching match the reference on spending", {
  people <- shared_data("meps")
  spends <- dambexp ~ age + female + educ + blhisp + totchr + ins + income
  amount <- lnambx ~ age + female + educ + blhisp + totchr + ins
  insured <- ins ~ age + female + educ + blhisp + totchr + income
  fit <- function(formulas, model = c("probit", "normal"), rows = people, ...) {
    suppressWarnings(mss(formulas, rows, model = model, ...))
  }
  where <- list(NULL, ~ dambexp == 1)
  expect_reference(fit(list(spends, amount), observed = where), "meps selection")
  binary <- fit(
    list(spends, I(ambexp > 1000) ~ age + female + totchr + ins), "probit", observed = where
  )
  expect_gt(binary$loglik, shared_reference("meps binary selection")$loglik_at_least - 1e-3)

  people <- people[people$dambexp == 1, ]
  expect_reference(fit(list(insured, amount)), "meps treatment")
  regime <- lnambx ~ age + female + educ + totchr
  switching <- fit(
    list(insured, no = regime, yes = regime), c("probit", "normal", "normal"),
    observed = list(no = ~ ins == 0, yes = ~ ins == 1)
  )
  expect_gt(switching$loglik, shared_reference("meps switching")$loglik_at_least - 1e-3)
  b <- coef(switching)
  by_hand <- Map(function(name, value) {
    own <- people[people$ins == value, ]
    index <- function(formula, name) {
      x <- model.matrix(formula, own)
      x %*% b[paste0(colnames(x), ":", name)]
    }
    heckman_loglik(
      2 * value - 1, index(insured, "ins"), own$lnambx - index(regime, name),
      b[[paste0("sigma:", name)]], b[[paste0("cor:ins:", name)]]
    )
  }, c("no", "yes"), 0:1)
  expect_equal(switching$loglik, sum(unlist(by_hand)))
})

test_that("panel selection matches the quadrature", {
  fit <- mss(
    list(binexp ~ logc + disea + female, lnmeddol ~ disea + xage), shared_data("randhie"),
    model = c("probit", "normal"), id = zper, seed = 1
  )
  expect_reference(fit, "randhie panel selection", loglik = 0.1, distance = 0.15)
})

test_that("too few instruments, and terms that depend on rows left out, are refused", {
  expect_refusal(
    mss(list(wt ~ cyl, hp ~ cyl, mpg ~ wt + hp), mtcars, model = "normal"),
    "2 endogenous regressors and 1 instrument"
  )
  expect_refusal(
    mss(list(wt ~ disp, mpg ~ wt + copy), transform(mtcars, copy = disp), model = "normal"),
    "Add an instrument"
  )
  expect_refusal(
    mss(list(wt ~ disp, mpg ~ ave(hp, am)), mtcars, model = "normal", subset = cyl > 4),
    "depends on rows that are left out"
  )
})
