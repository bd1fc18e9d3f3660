test_that("every method reaches location A of Day's Table 1", {
  for (method in NPMLE_GENERAL_METHODS) {
    fit <- fit_table_one(method = method)
    classes <- as.data.frame(fit)
    expect_named(classes, c("group", "lower", "upper", "mass", "cdf", "alpha", "multiplier"))
    expect_within(classes$cdf, c(2 / 7, 3 / 4, 1), 1e-7)
    expect_within(classes$alpha, 15, 1e-6)
    expect_true(fit$converged)
    expect_lt(fit$gap, 15e-8)
  }
})

test_that("the step rule stalls at location B, and the default rule does not", {
  start <- c(0.5, 1e-12, 0.5)
  expect_caution(
    fit <- fit_table_one(method = "sc", start = start, control = npmle_control(stop = "step")),
    "did not converge.*Kuhn-Tucker"
  )
  expect_false(fit$converged)
  expect_within(fit$classes$cdf, c(8 / 15, 8 / 15, 1), 1e-9)
  expect_within(fit$classes$alpha, c(15, 21.9643, 15), 5e-5)
  expect_within(fit$classes$multiplier, c(0, -6.9643, 0), 5e-5)
  expect_within(fit$gap, 6.9643, 5e-5)
  expect_output(print(fit), "did not converge")
  expect_caution(wtp(fit), "did not converge")
  expect_within(fit_table_one(method = "sc", start = start)$classes$cdf, c(2 / 7, 3 / 4, 1), 1e-7)
})

test_that("an exact value at an open end lies outside the interval", {
  classes <- fit_counts(c(2, 3, 1), c(2, 3, 3), c(1, 5, 5))$classes
  expect_equal(classes$upper, c(2, 3))
  expect_equal(classes$mass, c(1, 5) / 6)
  expect_equal(fit_counts(c(1, 1), c(1, 3))$classes$mass, c(0.5, 0.5))
  expect_equal(fit_counts(c(1, 1), c(1, 3), closed = "left")$classes$mass, 1)
})

test_that("single-bounded answers are pooled, in any unit and by any method", {
  for (unit in c(1, 1e7, 1e-9)) {
    for (method in c("pava", NPMLE_GENERAL_METHODS)) {
      fit <- npmle(wtp_single(bid, answer) ~ 1, three_bids(unit), weights = n, method = method)
      expect_within(fit$classes$mass, c(0.2, 0.25, 0, 0.55), 1e-6)
      expect_within(wtp(fit)$estimate[1] / unit, 19, 1e-5)
    }
  }
})

test_that("one class takes all the mass where the rows share a stretch", {
  for (method in c("pava", NPMLE_GENERAL_METHODS)) {
    for (ends in list(list(c(0, 1, 2), c(5, 4, 3)), list(1, 2), list(0, Inf), list(-Inf, Inf))) {
      fit <- fit_counts(ends[[1]], ends[[2]], method = method)
      expect_equal(fit$classes$mass, 1)
      expect_equal(as.numeric(logLik(fit)), 0)
      expect_true(fit$converged)
    }
  }
})

test_that("exact values give the empirical distribution", {
  x <- c(-0, 0, 3, -2.5, 3, 1e300, 3, -1e-300)
  classes <- npmle(x ~ 1)$classes
  expect_equal(classes$upper, sort(unique(x)))
  expect_equal(classes$cdf, ecdf(x)(classes$upper))
})

test_that("right censoring gives the Kaplan-Meier estimate of survival", {
  skip_if_not_installed("survival")
  fit <- npmle(survival::Surv(time, status) ~ 1, survival::lung)
  peer <- survival::survfit(survival::Surv(time, status) ~ 1, survival::lung)
  events <- peer$n.event > 0
  ours <- predict(fit, at = peer$time[events], type = "survival")
  expect_within(c(ours$lower, ours$upper), rep(peer$surv[events], 2), 1e-10)
})

test_that("log-likelihoods match npsurv on the reference data", {
  park <- shared_data("park")
  park$first <- substr(park$answers, 1, 1)
  park$second <- substr(park$answers, 2, 2)
  park$bid2 <- ifelse(park$first == "y", park$bidh, park$bidl)
  for (method in NPMLE_GENERAL_METHODS) {
    fits <- list(
      exxon = fit_exxon(method = method),
      forest = npmle(wtp_single(bid1, R1) ~ 1, shared_data("forest"), method = method),
      park = npmle(wtp_double(bid1, first, bid2, second) ~ 1, park, method = method)
    )
    for (name in names(fits)) {
      reference <- shared_reference(name)
      expect_within(logLik(fits[[name]]), reference$loglik, 1e-5)
      expect_within(wtp(fits[[name]])$estimate[1] / reference$mean_lower, 1, 1e-5)
    }
    expect_within(fits$exxon$classes$mass, shared_reference("exxon")$mass, 1e-6)
    fit <- npmle(cbind(left, right) ~ treatment, shared_data("cosmesis"), method = method)
    loglik <- unlist(lapply(c("cosmesis Rad", "cosmesis RadChem"), shared_reference))
    expect_within(fit$groups$loglik, loglik, 1e-5)
    expect_within(logLik(fit), sum(loglik), 1e-5)
    expect_named(fit$gap, c("Rad", "RadChem"))
  }
})

test_that("no point of the line would gain from more mass, whichever ends are closed", {
  points <- seq(-5, 30, by = 0.5)
  for (seed in 1:8) {
    rows <- simulate_intervals(6 * seed, seed)
    for (closed in c("right", "left", "both")) {
      for (method in NPMLE_GENERAL_METHODS) {
        fit <- fit_counts(rows$lower, rows$upper, rows$n, closed = closed, method = method)
        inside <- holds_points(rows$lower, rows$upper, class_points(fit$classes), closed)
        eta <- drop(inside %*% fit$classes$mass)
        alpha <- (rows$n / eta) %*% holds_points(rows$lower, rows$upper, points, closed)
        expect_lt(max(alpha) / sum(rows$n) - 1, 1.001e-8)
      }
      expect_equal(as.numeric(logLik(fit)), sum(rows$n * log(eta)))
      expect_equal(fit$classes$alpha, drop((rows$n / eta) %*% inside))
      expect_equal(unname(fitted(fit)), eta)
    }
  }
})

test_that("continuous intervals match npsurv", {
  skip_if_not_installed("npsurv")
  rows <- simulate_intervals(400, 1, digits = 6)
  rows <- rows[rows$lower > 0, ]
  peer <- npsurv::npsurv(cbind(rows$lower, rows$upper), w = rows$n, tol = 1e-12)
  expect_within(logLik(fit_counts(rows$lower, rows$upper, rows$n)), peer$ll, 1e-6)
})

test_that("row order, units, copies, threads and time reversal leave the fit alone", {
  for (seed in 1:6) {
    rows <- simulate_intervals(300, seed, digits = seed %% 3)
    mass <- function(rows, ...) fit_counts(rows$lower, rows$upper, rows$n, ...)$classes$mass
    plain <- mass(rows)
    expect_within(mass(rows[300:1, ]), plain, 1e-9)
    expect_within(mass(transform(rows, lower = lower * 2^40, upper = upper * 2^40)), plain, 1e-15)
    expect_within(mass(transform(rows[rep(1:300, rows$n), ], n = 1)), plain, 1e-9)
    expect_within(fractional(mass(transform(rows, n = n * 1e-7))), plain, 1e-7)
    reversed <- transform(rows, lower = -upper, upper = -lower)
    expect_within(rev(mass(reversed, closed = "left")), plain, 1e-6)
    by_threads <- lapply(1:2, function(threads) {
      withr::local_options(ldvfit.threads = threads)
      npmle(cbind(lower, upper) ~ arm, rows, weights = n)$classes
    })
    expect_identical(by_threads[[1]], by_threads[[2]])
  }
})

test_that("a weight of zero is no copy at all", {
  rows <- data.frame(
    lower = c(0, 1, 4, 0), upper = c(4, 2, 6, 1), n = c(3, 0, 1, 0), arm = c("a", "a", "a", "b")
  )
  fit <- npmle(cbind(lower, upper) ~ arm, rows, weights = n)
  expect_equal(fit$classes, npmle(cbind(lower, upper) ~ arm, rows, n > 0, n)$classes)
  expect_equal(fit$classes$mass, c(0.75, 0.25))
  expect_output(print(fit), "2 rows have a weight of zero")
})

test_that("groups from several variables are fitted apart", {
  rows <- simulate_intervals(120, 2)
  rows$wave <- factor(rep(c("late", "early"), each = 60), c("late", "unused", "early"))
  fit <- npmle(cbind(lower, upper) ~ wave + arm, rows, weights = n)
  waves <- rep(c("late", "early"), each = 2)
  expect_equal(fit$groups$group, paste0("wave=", waves, ", arm=", c("a", "b")))
  alone <- npmle(cbind(lower, upper) ~ 1, rows, wave == "early" & arm == "a", n)
  expect_equal(fit$classes$mass[fit$classes$group == "wave=early, arm=a"], alone$classes$mass)
  expect_equal(fit$gap[["wave=early, arm=a"]], alone$gap)
  expect_equal(update(fit, . ~ wave * arm)$classes, fit$classes)
  expect_equal(update(fit, . ~ . - wave)$groups$group, c("a", "b"))
  again <- update(fit, start = fit$classes$mass)
  expect_equal(again$iterations, 0)
})

test_that("the controls act", {
  expect_caution(
    capped <- fit_exxon(method = "sc", control = npmle_control(maxit = 3)), "iteration cap"
  )
  expect_equal(capped$iterations, 3)
  expect_false(capped$converged)
  loose <- fit_exxon(method = "sc", control = list(tol = 1e-3, trace = TRUE))
  expect_lt(loose$gap, 1043e-3)
  expect_gt(loose$gap, 1043e-5)
  expect_equal(loose$trace$iteration, 0:loose$iterations)
  expect_equal(loose$trace$cdf[1, ], 1:7 / 7)
  expect_equal(loose$trace$cdf[loose$iterations + 1, ], loose$classes$cdf)
  expect_true(all(diff(loose$trace$loglik) > 0))
})

test_that("the first iterates are those of Day's formulas", {
  covers <- rbind(c(1, 0, 0), c(1, 1, 0), c(0, 1, 1), c(0, 0, 1))
  n <- c(2, 6, 5, 2)
  steps <- t(diff(t(covers)))
  eta <- function(cdf) drop(covers %*% diff(c(0, cdf, 1)))
  sc <- function(cdf) cumsum(diff(c(0, cdf, 1)) * (n / eta(cdf)) %*% covers / 15)[1:2]
  gradient <- function(cdf) -drop((n / eta(cdf)) %*% steps)
  information <- function(cdf) crossprod(steps, steps * n / eta(cdf)^2)
  diagonal <- function(cdf) cdf + gradient(cdf) / diag(information(cdf))
  newton <- function(cdf) cdf + solve(information(cdf), gradient(cdf))
  start <- c(1, 2) / 3
  expected <- list(
    sc = sc(start), icm = diagonal(start), gr = diagonal(start), "icm-sc" = diagonal(sc(start)),
    "gr-sc" = diagonal(sc(start)), sqp = newton(sc(start))
  )
  for (method in names(expected)) {
    fit <- fit_table_one(method = method, control = npmle_control(trace = TRUE))
    expect_equal(fit$trace$cdf[2, 1:2], expected[[method]])
  }
})

test_that("bad arguments are refused", {
  expect_refusal(fit_table_one(method = "em"), "`method` must be")
  expect_refusal(fit_table_one(closed = "open"), "`closed` must be")
  expect_refusal(fit_table_one(start = c(0.5, 0.5)), "one mass for each.*3, not 2")
  expect_refusal(fit_table_one(start = c(1, -1, 1)), "`start` must hold masses")
  expect_refusal(fit_table_one(start = c(0, 1, 1)), "no mass to the interval")
  expect_refusal(fit_table_one(start = c(1, 0, 1), method = "sc"), "mass in every class")
  expect_refusal(fit_table_one(start = c(1, 1, 1), method = "pava"), "takes no `start`")
  expect_refusal(fit_exxon(method = "pava"), "single-bounded")
  expect_refusal(fit_exxon(control = list(tolerance = 1)), "`control` is not valid")
  expect_refusal(npmle_control(tol = 0), "`tol`")
  expect_refusal(npmle_control(maxit = 2.5), "`maxit`")
  expect_refusal(npmle_control(stop = "never"), "`stop`")
  expect_refusal(npmle(bid1 ~ offset(n), exxon), "no offset")
  expect_refusal(npmle(bid1 ~ poly(n, 2), exxon), "several columns")
  expect_refusal(fit_counts(1:2, 2:3, c(1e308, 1e308)), "too large to add up")
  expect_refusal(fit_counts(1, 2, -1), "not negative.*row 1")
  expect_refusal(npmle(bid1 ~ 1, exxon, subset = n < 0), "No rows are left")
})

test_that("a dense method refuses too many classes, and names one that does not", {
  x <- 1:2001
  expect_refusal(npmle(x ~ 1, method = "sqp"), "2,001.*\"auto\"")
  expect_refusal(npmle(x ~ 1, method = "barrier"), "2,001.*\"auto\"")
})
