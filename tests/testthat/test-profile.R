test_that("a probit's profile interval is that of glm", {
  skip_if_not_installed("MASS")
  peer <- glm(am ~ wt + hp, binomial("probit"), mtcars, epsilon = 1e-12) |> suppressWarnings()
  expected <- suppressWarnings(suppressMessages(confint(peer)))
  fit <- mss(am ~ wt + hp, mtcars)
  expect_equal(confint(fit, method = "profile"), expected, tolerance = 2e-3)
  expect_output(print(summary(fit)), "far from quadratic")
})

test_that("a normal sample's profile intervals have their closed forms", {
  fit <- durreg(dist ~ 1, cars, dist = "normal")
  spread <- sqrt(mean((cars$dist - mean(cars$dist))^2))
  reach <- spread * sqrt(exp(qchisq(0.9, 1) / 50) - 1)
  ends <- confint(fit, level = 0.9, method = "profile")
  expect_equal(unname(ends[1, ]), mean(cars$dist) + c(-1, 1) * reach, tolerance = 1e-5)
  ratio <- (spread / exp(ends[2, ]))^2
  expect_equal(unname(50 * (ratio - 1 - log(ratio))), rep(qchisq(0.9, 1), 2), tolerance = 1e-3)
  expect_no_match(summary(fit)$notes, "quadratic")
})

test_that("a simulated profile's ends lose what a refit with an offset loses", {
  fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, time = year, seed = 1, draws = 128)
  for (end in confint(fit, "debt", method = "profile")) {
    held <- update(fit, . ~ reserves + offset(end * debt))
    expect_equal(2 * (fit$loglik - held$loglik), qchisq(0.95, 1), tolerance = 0.02)
  }
})

test_that("a profile runs to the boundary, and from it", {
  for (seed in 1:4) {
    set.seed(seed)
    panel <- data.frame(id = rep(1:40, each = 4), x = rnorm(160))
    panel$y <- panel$x + rnorm(160) > 0
    fit <- suppressWarnings(mss(y ~ x, panel, id = id, method = "exact"))
    ends <- confint(fit, "sigma_re", method = "profile")
    accepted <- 2 * (fit$loglik - mss(y ~ x, panel)$loglik) < qchisq(0.95, 1)
    expect_equal(ends[1] == 0, accepted)
    # The oracle integrates the random effect by stats::integrate().
    loglik <- function(beta) {
      sum(log(vapply(split(panel, panel$id), function(unit) {
        integrate(function(effects) {
          index <- outer(beta[1] + beta[2] * unit$x, ends[2] * effects, "+")
          exp(colSums(pnorm((2 * unit$y - 1) * index, log.p = TRUE))) * dnorm(effects)
        }, -8, 8)$value
      }, numeric(1))))
    }
    held <- optim(coef(fit)[1:2], loglik, method = "BFGS", control = list(fnscale = -1))$value
    expect_equal(2 * (fit$loglik - held), qchisq(0.95, 1), tolerance = 5e-3)
  }
})

test_that("a profile is a table that plots, and refuses what it cannot do", {
  fit <- durreg(dist ~ speed + I(2 * speed), cars) |> suppressWarnings()
  table <- profile(fit)
  expect_equal(unique(table$term), c("(Intercept)", "speed", "log_scale"))
  expect_equal(range(table$z), qnorm(c(0.005, 0.995)), tolerance = 0.01)
  expect_true(all(is.na(confint(fit, 3, method = "profile"))))
  withr::local_pdf(NULL)
  expect_identical(plot(table), table)
  expect_error(confint(fit, method = "profile", boot = 10), "do not apply")
  expect_error(profile(update(fit, . ~ speed, cluster = speed)), "clusters")
})

test_that("a profile that cannot be followed across a pole reports no false end", {
  skip_if_not_installed("AER")
  skip_if_not_installed("Formula")
  data("TravelMode", package = "AER", envir = environment())
  fit <- mss(
    choice ~ wait + travel + vcost | income, TravelMode,
    model = "multinomial-logit", id = individual, alt = mode, wtp_space = "vcost"
  )
  # The price is not significant, so by Fieller's theorem the set for a ratio is unbounded.
  ends <- suppressWarnings(confint(fit, c("travel", "wait"), method = "profile"))
  expect_true(all(!is.finite(ends) | abs(ends) < 10))
})
