fit_and_warnings <- function(call) {
  warnings <- testthat::capture_warnings(fit <- call)
  list(fit = fit, warnings = warnings)
}

test_that("nested outcomes end at a correlation of one, for every seed and order of rows", {
  skip_if_not_installed("AER")
  skip_if_not_installed("car")
  data("PSID1976", package = "AER", envir = environment())
  for (seed in 1:6) {
    set.seed(seed)
    result <- fit_and_warnings(mss(
      cbind(works = participation, long = hours > 1500) ~ age + education,
      PSID1976[sample(753), ],
      seed = seed
    ))
    fit <- result$fit
    expect_true(fit$converged)
    expect_match(result$warnings, "boundary, at a singular")
    expect_length(result$warnings, 1)
    expect_equal(coef(fit)[fit$boundary], c("cor:works:long" = 1))
    # The maximum of the ordered model with slopes for each threshold, which this then is.
    expect_within(fit$loglik, -793.310, 0.003)
  }
  x <- model.matrix(~ age + education, PSID1976)
  level <- 1 + (PSID1976$hours > 0) + (PSID1976$hours > 1500)
  loglik <- function(beta) {
    above <- cbind(1, pnorm(x %*% matrix(beta, 3)), 0)
    sum(log(above[cbind(1:753, level)] - above[cbind(1:753, level + 1)]))
  }
  beta <- coef(fit)[order(grepl("long", names(coef(fit))))[1:6]]
  expect_within(loglik(beta), -793.310, 0.003)
  conditional <- sqrt(diag(solve(-optimHess(beta, loglik, control = list(ndeps = rep(1e-5, 6))))))
  expect_equal(sqrt(diag(vcov(fit)))[names(beta)], conditional, tolerance = 0.02)
  expect_true(is.na(vcov(fit)[7, 7]))
  expect_equal(
    car::linearHypothesis(fit, "age:works = 0")[2, "Chisq"],
    summary(fit)$coefficients["age:works", 3]^2
  )
  expect_false(anyNA(marginal_effects(fit)$std.error))
  expect_equal(confint(fit, 7, method = "profile")[2], 1)
  expect_within(suppressWarnings(update(fit, start = coef(fit)))$loglik, fit$loglik, 0.01)
})

test_that("a choice model's boundary is the same for every seed and base", {
  skip_if_not_installed("AER")
  skip_if_not_installed("carData")
  skip_if_not_installed("Formula")
  data("BankWages", package = "AER", envir = environment())
  cases <- list(
    list(carData::Womenlf, "partic", chosen ~ 1 | hincome + children, least = -210.7),
    list(BankWages, "job", chosen ~ 1 | education + minority, least = -Inf)
  )
  for (case in cases) {
    options <- levels(case[[1]][[case[[2]]]])
    long <- merge(cbind(case[[1]], person = seq_len(nrow(case[[1]]))), data.frame(option = options))
    long$chosen <- long[[case[[2]]]] == long$option
    heights <- vapply(1:6, function(seed) {
      result <- fit_and_warnings(mss(
        case[[3]], long,
        model = "multinomial", id = person, alt = option, base = options[seed %% 3 + 1], seed = seed
      ))
      expect_true(result$fit$converged)
      expect_length(result$fit$boundary, 2)
      expect_length(result$warnings, 1)
      expect_no_match(result$warnings, "maxit")
      result$fit$loglik
    }, numeric(1))
    expect_lt(diff(range(heights)), 0.02)
    # Womenlf has -210.64 on one edge, which mvtnorm confirms, and a lower maximum on another.
    expect_gt(min(heights), case$least)
  }
})

test_that("an ordinary maximum names no boundary", {
  expect_identical(mss(crisis ~ debt, debt_panel, id = country, seed = 1)$boundary, character())
  expect_identical(durreg(dist ~ speed, cars)$boundary, character())
})

test_that("a test of rho uses the mixture where the gaps allow it only one sign", {
  panel <- mss_panel(80, 4)
  test <- function(times) {
    panel$when <- times[panel$t]
    serial <- mss(yes ~ x, panel, id = id, time = when, covariance = "ar1", method = "exact")
    table <- anova(update(serial, covariance = "iid"), serial)
    table[2, "Pr(>Chisq)"] / pchisq(table$Chisq[2], 1, lower.tail = FALSE)
  }
  expect_equal(test(c(0, 2, 4, 6)), 0.5)
  expect_equal(test(c(0, 0.5, 1, 2.5)), 0.5)
  expect_equal(test(0:3), 1)
})
