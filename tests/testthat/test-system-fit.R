test_that("a just-identified linear system is two-stage least squares", {
  skip_if_not_installed("AER")
  rows <- transform(system_data(), v = v + z)
  fit <- mss(list(v ~ x + z, y ~ x + v), rows, model = "normal")
  peer <- AER::ivreg(y ~ x + v | x + z, data = rows)
  expect_within(coef(fit)[4:6], coef(peer), 1e-5)
  expect_within(sqrt(diag(vcov(fit)))[4:6] / sqrt(diag(vcov(peer)) * 297 / 300), 1, 1e-3)
  expect_refusal(mss(list(v ~ x, y ~ x + v), rows, model = "normal"), "Add an instrument")
})

test_that("independent equations are the separate fits", {
  skip_if_not_installed("MASS")
  rows <- transform(system_data(), top = pmin(v, 1))
  fit <- mss(
    list(grade ~ x + g, d ~ x + offset(z), top ~ x, seen ~ x), rows,
    model = c("ordered", "probit", "tobit", "normal"), left = -Inf, right = c(NA, NA, 1, NA),
    covariance = "iid"
  )
  ordered <- MASS::polr(grade ~ x + g, rows, method = "probit")
  peers <- list(
    ordered, glm(d ~ x + offset(z), binomial("probit"), rows), lm(seen ~ x, rows),
    survival::survreg(survival::Surv(top, top < 1) ~ x, rows, dist = "gaussian")
  )
  expect_within(fit$loglik, sum(vapply(peers, logLik, 1)), 1e-5)
  expect_within(coef(fit)[paste0(names(ordered$zeta), ":grade")], ordered$zeta, 1e-3)
  expect_within(mss(seen ~ x, rows, model = "normal")$loglik, logLik(peers[[3]]), 1e-6)
})

test_that("two censored outcomes have mvtnorm's likelihood, with no draws", {
  skip_if_not_installed("mvtnorm")
  rows <- transform(system_data(150), low = floor(seen), high = floor(seen) + 1)
  fit <- mss(list(d ~ x + z, wtp = cbind(low, high) ~ x), rows, model = c("probit", "interval"))
  b <- coef(fit)
  index <- b[1] + b[2] * rows$x + b[3] * rows$z
  ends <- (rows[c("low", "high")] - b[4] - b[5] * rows$x) / b[6]
  shown <- vapply(which(rows$d == 1), function(i) {
    rectangle(c(-index[i], ends$low[i]), c(Inf, ends$high[i]), b[[7]])
  }, 1)
  expect_within(fit$loglik, sum(log(shown), pnorm(-index[rows$d == 0], log.p = TRUE)), 1e-6)
  expect_identical(fit$draws, 0L)
  expect_identical(coef(update(fit, method = "gibbs")), b)
})

test_that("a market in disequilibrium has Maddala and Nelson's likelihood", {
  rows <- transform(system_data(), sold = pmin(y, v + 1), short = y > v + 1)
  fit <- mss(
    list(demand = sold ~ x + d, supply = sold ~ x), rows,
    model = "tobit", left = -Inf,
    right = list(ifelse(short, sold, Inf), ifelse(short, Inf, sold))
  )
  b <- coef(fit)
  demand <- rows$sold - b[1] - b[2] * rows$x - b[3] * rows$d
  supply <- rows$sold - b[4] - b[5] * rows$x
  expect_equal(fit$loglik, with(rows, sum(
    heckman_loglik(1, -demand[short] / b[6], supply[short], b[7], b[8]),
    heckman_loglik(1, -supply[!short] / b[7], demand[!short], b[6], b[8])
  )))
})

test_that("every method fits three probits as the wide form does", {
  rows <- transform(system_data(120), a = y > 1, b = v > 0)
  wide <- mss(cbind(d, a, b) ~ x, rows, seed = 1, draws = 512)
  fit <- mss(list(d ~ x, a ~ x, b ~ x), rows, seed = 1)
  errors <- sqrt(diag(vcov(wide)))[names(coef(fit))]
  expect_within(coef(fit), coef(wide)[names(errors)], 0.15 * errors)
  for (method in c("ghk-moments", "gibbs", "accept-reject")) {
    other <- update(fit, method = method, start = coef(fit))
    expect_true(other$converged)
    expect_within(coef(other), coef(fit), 0.5 * errors)
  }
  expect_refusal(update(fit, method = "exact"), "a unit has 3")
})

test_that("row order, ids, units, threads and copies change nothing", {
  rows <- transform(system_data(240), unit = rep(1:60, 4))
  effects <- withr::with_seed(1, matrix(rnorm(120), 60))[rows$unit, ]
  rows <- transform(rows, y = y + 2 * effects[, 1], a = v + effects[, 2] > 0)
  panel <- function(rows) {
    mss(list(a ~ x, y ~ x), rows, model = c("probit", "normal"), id = unit, seed = 1, draws = 32)
  }
  fit <- panel(rows)
  moved <- withr::with_options(list(ldvfit.threads = 2), panel(
    transform(rows[240:1, ], unit = paste0("u", unit %% 7, unit), y = y * 1e6, x = x + 2000)
  ))
  expect_within(moved$loglik + 240 * log(1e6), fit$loglik, 1e-5)

  rows$copies <- rep(0:2, 80)
  weighted <- selection_system(rows, weights = copies)
  copied <- selection_system(rows[rep(1:240, rows$copies), ])
  expect_equal(coef(weighted), coef(copied), tolerance = 1e-5)
  expect_equal(vcov(weighted), vcov(copied), tolerance = 1e-3)
})

test_that("a large sample, screened on a subsample, ends at the maximum", {
  rows <- system_data(8000)
  fit <- selection_system(rows)
  expect_equal(
    coef(fit), coef(selection_system(rows, start = c(0, 0, 1, 1, 1, 2, 0))), tolerance = 1e-5
  )
})

test_that("rows need only what their equations use, and the printout counts them", {
  rows <- transform(system_data(), w = ifelse(d == 1, x, NA))
  rows$w[which(rows$d == 1)[1:2]] <- NA
  rows$y[which(rows$d == 1)[3]] <- NA
  fit <- mss(
    list(d ~ x + z, y ~ w), rows,
    model = c("probit", "normal"), observed = list(y = ~ d == 1), na.action = na.exclude
  )
  expect_equal(nobs(fit), 298)
  expect_equal(summary(fit)$patterns$observations, c(sum(rows$d) - 3, sum(1 - rows$d) + 1))
  printed <- paste(capture.output(fit), collapse = " ")
  expect_match(printed, "2 rows were left out.*outcome is missing in 1 row")
  expect_identical(unname(is.na(predict(fit, equation = "y"))), is.na(rows$w))
  expect_refusal(update(fit, na.action = na.fail), "missing values in `w`")
  expect_caution(marginal_effects(fit, equation = "y"), "leave out \\d+ rows")
})

test_that("an unidentified correlation is left out, wherever its equations stand", {
  fit <- function(order) {
    suppressWarnings(mss(
      list(d = d ~ x + z, no = y ~ x, yes = y ~ x)[order], system_data(),
      model = c(d = "probit", no = "normal", yes = "normal"),
      observed = list(no = ~ d == 0, yes = ~d)
    ))
  }
  first <- fit(1:3)
  expect_identical(tail(names(coef(first)), 2), c("cor:d:no", "cor:d:yes"))
  expect_output(print(first), "No row shows both `no` and `yes`")
  expect_true(is.na(error_cov(first)["no", "yes"]))
  expect_equal(fit(3:1)$loglik, first$loglik)
})

test_that("faulty systems are refused, and fragile ones warned of", {
  rows <- system_data()
  fit <- function(..., model = c("probit", "normal")) mss(list(...), rows, model = model)
  expect_refusal(
    fit(d ~ v, y ~ d, v ~ y, x ~ z, model = c("probit", rep("normal", 3))),
    "cycle: `d`, `y` and `v` depend"
  )
  expect_refusal(fit(d ~ x), "2 to 12")
  expect_refusal(fit(y ~ x, y ~ z), "Two equations are called `y`")
  expect_refusal(fit(d ~ x, y ~ x, v ~ x), "`model` must have a value for each")
  expect_refusal(fit(d ~ x, y ~ lag(x)), "no lag")
  expect_refusal(fit(d ~ z, log(y * (y > 0)) ~ x), "`observed`")
  expect_refusal(selection_system(observed = ~ d == 1), "be a list")
  expect_refusal(selection_system(observed = list(NULL, ~ d == 2)), "observed in no row")
  expect_refusal(selection_system(left = 0), "only to model")
  expect_refusal(selection_system(id = g, covariance = "ar1"), "A system takes")
  expect_refusal(selection_system(id = x), "shows `d` twice")
  expect_refusal(mss(d ~ x, rows, observed = list(~ x > 0)), "only to a system")
  expect_refusal(mss(
    list(y ~ 1, v ~ 1, x ~ 1, z ~ 1), rows,
    model = "normal", observed = list(~ g == "a", ~ g != "c", ~ g != "a", ~ g == "c")
  ), "`v` and `x` share a row")
  cautions <- function(...) paste(capture_warnings(fit(...)), collapse = " ")
  expect_match(cautions(d ~ x, seen ~ x + z), "only normality identifies the selection")
  expect_match(cautions(d ~ x, y ~ x + d), "only normality identifies its effect")
  expect_match(cautions(d ~ x + z, I(y * d) ~ x), "single value in all the rows")
})

test_that("a correlation at one is a boundary", {
  rows <- transform(system_data(), high = y > 2, low = y > 0)
  expect_caution(fit <- mss(list(high ~ x, low ~ x), rows), "on the boundary")
  expect_identical(fit$boundary, "cor:high:low")
  expect_true(fit$converged)
  expect_identical(coef(fit)[[5]], 1)
  expect_true(all(is.finite(marginal_effects(fit, given = "low")$std.error)))

  rows <- transform(rows, unit = rep(1:60, 5), copy = rep(v[1:60], 5))
  expect_caution(
    fit <- mss(
      list(a = I(y + copy) ~ x + d, b = I(v - 2 * copy) ~ x), rows, model = "normal", id = unit
    ),
    "random effects' covariance is on the boundary"
  )
  expect_identical(fit$boundary, "cor_re:a:b")
})
