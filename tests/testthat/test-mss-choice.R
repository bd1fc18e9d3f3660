correlated <- matrix(c(0.5, 0, 0, 0, 0.5, 0.3, 0, 0.3, 0.8), 3)
trips <- mss_choices(400, correlated)
choose <- function(formula, data = trips, ...) {
  mss(formula, data, model = "multinomial", id = "person", alt = "mode", seed = 1, ...)
}
fit <- choose(chosen ~ cost | income)

# Each alternative's probability from mvtnorm's deterministic bivariate algorithm.
mvtnorm_shares <- function(utility, differences) {
  sigma <- rbind(0, cbind(0, differences))
  vapply(1:3, function(j) {
    map <- diag(3)[-j, ] - diag(3)[c(j, j), ]
    mvtnorm::pmvnorm(
      upper = -drop(map %*% utility), sigma = map %*% sigma %*% t(map),
      algorithm = mvtnorm::TVPACK()
    )[1]
  }, numeric(1))
}

test_that("coefficients are named as mlogit names them", {
  expect_named(
    coef(fit),
    c("(Intercept):b", "(Intercept):c", "cost", "income:b", "income:c", "sigma:c", "cor:b:c")
  )
  named <- function(formula, ...) names(coef(choose(formula, covariance = "iid", ...)))
  expect_identical(named(chosen ~ 0 | 0 | cost), c("cost:a", "cost:b", "cost:c"))
  expect_identical(named(chosen ~ cost - 1), "cost")
  expect_identical(
    named(chosen ~ 0 | income, base = "c"),
    c("(Intercept):a", "(Intercept):b", "income:a", "income:b")
  )
  direct <- mss(
    chosen ~ cost | income, trips, model = "multinomial", id = person, alt = mode, seed = 1
  )
  expect_named(coef(update(direct, . ~ . | . - income)), names(coef(fit))[-(4:5)])
})

test_that("the likelihood and the shares equal mvtnorm's", {
  skip_if_not_installed("mvtnorm")
  utility <- matrix(predict(fit, type = "link"), ncol = 3, byrow = TRUE)
  expected <- t(apply(utility, 1, mvtnorm_shares, error_cov(fit)))
  shares <- predict(fit)
  expect_within(shares, expected, 1e-3)
  expect_within(rowSums(shares), 1, 1e-12)
  expect_within(fit$loglik, sum(log(t(expected)[trips$chosen])), 0.02)
  expect_equal(unname(fitted(fit)), as.vector(t(shares)))
})

test_that("two alternatives give glm's probit on the differences", {
  pairs <- mss_choices(300, diag(0.5, 2))
  first <- pairs$mode == "a"
  peer <- glm(
    pairs$chosen[!first] ~ I(pairs$cost[!first] - pairs$cost[first]), binomial("probit"),
    epsilon = 1e-12
  )
  expect_within(coef(choose(chosen ~ cost, pairs)), coef(peer), 1e-4)
})

test_that("the base, the order of rows and weights as copies do not change the likelihood", {
  expect_within(choose(chosen ~ cost | income, base = "c")$loglik, fit$loglik, 0.03)
  expect_same_mss(choose(chosen ~ cost | income, trips[withr::with_seed(1, sample(1200)), ]), fit)
  trips$w <- 2
  doubled <- choose(chosen ~ cost | income, trips, weights = "w")
  expect_within(coef(doubled), coef(fit), 0.1 * mss_errors(fit))
  expect_equal(nobs(doubled), 800)
})

test_that("choice sets may vary, down to a single alternative", {
  skip_if_not_installed("mvtnorm")
  some <- subset(trips, chosen | (person > 5 & (person > 100 | mode != "c")))
  varied <- choose(chosen ~ cost, some)
  shares <- predict(varied)
  expect_within(rowSums(shares), 1, 1e-12)
  expect_within(varied$loglik, sum(log(fitted(varied)[some$chosen])), 0.05)
  pair <- subset(some, person == 6)
  expect_identical(as.character(pair$mode), c("a", "b"))
  expect_within(shares["6", ], c(pnorm(c(-1, 1) * diff(predict(varied, pair, "link"))), 0), 1e-9)
  constants <- choose(chosen ~ 1, some, covariance = "iid")
  expect_within(summary(varied)$loglik_constrained, constants$loglik, 0.02)
})

test_that("a chooser with a missing value is left out whole", {
  holed <- choose(chosen ~ cost, transform(trips, cost = replace(cost, 2, NA)))
  expect_same_mss(holed, choose(chosen ~ cost, subset(trips, person > 1)))
  expect_output(print(holed), "3 rows were left out")
})

test_that("effects and elasticities are differences of mvtnorm's shares", {
  skip_if_not_installed("mvtnorm")
  average <- function(data) {
    utility <- matrix(predict(fit, data, "link"), ncol = 3, byrow = TRUE)
    rowMeans(apply(utility, 1, mvtnorm_shares, error_cov(fit)))
  }
  base <- average(trips)
  effects <- marginal_effects(fit)
  dearer <- average(transform(trips, cost = cost + 1e-5 * (mode == "b")))
  expect_within(
    subset(effects, term == "cost" & changed == "b")$estimate, (dearer - base) / 1e-5, 2e-3
  )
  richer <- average(transform(trips, income = income + 1e-5))
  expect_within(subset(effects, term == "income")$estimate, (richer - base) / 1e-5, 2e-3)
  scaled <- average(transform(trips, cost = cost * (1 + 1e-5 * (mode == "c"))))
  elasticities <- subset(marginal_effects(fit, "cost", "elasticity"), changed == "c")
  expect_within(elasticities$estimate, (scaled / base - 1) / 1e-5, 2e-3)
})

test_that("choices that define no model are refused by name", {
  expect_refusal(
    choose(chosen ~ cost, transform(trips, chosen = chosen & person != 7)),
    "no choice \\(chooser 7\\)"
  )
  expect_refusal(
    choose(chosen ~ cost, transform(trips, chosen = chosen | person == 9)),
    "more than one.*chooser 9"
  )
  expect_refusal(choose(chosen ~ cost + income), "Constant across.*`income`")
  expect_refusal(choose(chosen ~ 1 | cost), "varies across.*`cost`")
  expect_refusal(choose(chosen ~ 1), "cannot identify")
  took_b <- trips$person %in% trips$person[trips$chosen & trips$mode == "b"]
  apart <- subset(trips, mode != ifelse(took_b, "c", "b"))
  expect_refusal(choose(chosen ~ cost, apart), "both \"b\" and \"c\"")
  expect_refusal(choose(chosen ~ cost, trips[c(1:1200, 2), ]), "is repeated")
  expect_refusal(choose(chosen ~ cost, base = "z"), "`base` must be")
  expect_refusal(choose(chosen ~ cost, method = "exact"), "no quadrature")
  expect_refusal(predict(fit, transform(trips[1:3, ], mode = c("a", "b", "z"))), "has not seen")
})

test_that("a singular covariance ends with a warning and its true likelihood", {
  skip_if_not_installed("mvtnorm")
  flat <- mss_choices(300, tcrossprod(c(0, 1, 2)) + diag(1e-9, 3), seed = 2)
  expect_match(
    testthat::capture_warnings(singular <- choose(chosen ~ cost | income, flat)), "singular",
    all = FALSE
  )
  utility <- matrix(predict(singular, type = "link"), ncol = 3, byrow = TRUE)
  expected <- apply(utility, 1, mvtnorm_shares, error_cov(singular))
  expect_within(singular$loglik, sum(log(expected[flat$chosen])), 0.02)
})

test_that("real choices are fitted", {
  skip_if_not_installed("AER")
  data("TravelMode", package = "AER", envir = environment())
  travel <- expect_silent(mss(choice ~ wait + gcost | income, TravelMode,
    model = "multinomial", id = individual, alt = mode, seed = 1
  ))
  expect_within(travel$loglik, sum(log(fitted(travel)[TravelMode$choice == "yes"])), 0.1)
})
