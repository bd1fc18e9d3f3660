skip_if_not_installed("survival")
Surv <- survival::Surv # nolint: object_name_linter.
spells <- simulated_spells()

test_that("bad data are refused, naming the column or the rows", {
  changed <- function(column, value) {
    spells[[column]][3] <- value
    spells
  }
  model <- Surv(time, event) ~ x
  expect_refusal(durreg(model, changed("time", -1)), "positive times.*row 3")
  expect_refusal(durreg(time ~ x, changed("time", 0)), "positive times.*row 3")
  expect_refusal(durreg(cbind(lower, upper) ~ x, changed("lower", 99)), "above.*row 3")
  expect_refusal(durreg(model, changed("entry", -1), entry = entry), "`entry` is negative.*row 3")
  expect_refusal(durreg(model, changed("entry", 99), entry = entry), "at or after.*row 3")
  expect_refusal(durreg(model, changed("w", -1), weights = w), "`w`.*row 3")
  expect_refusal(durreg(model, changed("x", Inf)), "`x` is infinite.*row 3")
  expect_refusal(durreg(time ~ x, changed("time", "1,5")), "`time` holds text")
  expect_refusal(durreg(model, spells, subset = x > 99), "No rows")
  expect_refusal(durreg(I(0 * time + 2) ~ x, spells), "never varies")
  expect_refusal(durreg(cbind(0 * time, Inf) ~ x, spells), "no upper or lower bound")
  expect_refusal(durreg(time ~ log_scale, cbind(spells, log_scale = spells$x)), "Rename")
  expect_refusal(durreg(time ~ factor(id), data.frame(time = 1:1100, id = 1:1100)), "at most 1000")
  expect_true(durreg(model, changed("time", -1), dist = "normal")$converged)
})

test_that("bad arguments are refused", {
  refused <- function(pattern, ...) expect_refusal(durreg(time ~ x, spells, ...), pattern)
  refused("`dist` must be", dist = "pareto")
  refused("`optimizer` must be", optimizer = "nelder")
  refused("`line_search` must be", line_search = "wolfe")
  refused("proportional hazards", dist = "lognormal", metric = "ph")
  refused("fixes `scale`", dist = "exponential", scale = 2)
  refused("`start` must hold 3", start = 1)
  refused("lacks a value for `x`", start = c("(Intercept)" = 1, z = 0))
  refused("finite", start = c(NA, 0))
  refused("zero at the starting values", start = c(-1e4, 0))
  refused("`control` is not valid", control = list(tolerance = 1))
  expect_refusal(durreg(time ~ x, spells, cluster = id, vcov = "opg"), "sandwich")
  expect_refusal(durreg(time ~ x * survival::strata(g), spells), "cannot hold .*strata")
  expect_refusal(durreg(time ~ 0, spells, dist = "exponential"), "nothing to estimate")
})

test_that("a collinear regressor is NA, and the rest is the fit without it", {
  expect_caution(fit <- durreg(time ~ x + I(2 * x) + g, spells), "I\\(2 \\* x\\)")
  plain <- durreg(time ~ x + g, spells)
  expect_equal(coef(fit)[-3], coef(plain))
  expect_true(is.na(coef(fit)[3]))
  expect_equal(vcov(fit, complete = FALSE), vcov(plain))
  expect_equal(logLik(fit), logLik(plain))
  expect_caution(predict(fit, spells), "collinear in the same way")
  # Rows that carry no information cannot identify a level.
  spells[spells$g == "c", c("lower", "upper")] <- list(0, Inf)
  expect_caution(durreg(cbind(lower, upper) ~ g, spells), "`gc`")
})

test_that("a level without events is named, and the other estimates stay right", {
  spells$event[spells$g == "c"] <- FALSE
  for (dist in DURREG_DISTS) {
    expect_caution(
      fit <- durreg(Surv(time, event) ~ x + g, spells, dist = dist), "no finite maximum.* `gc`,"
    )
    expect_false(fit$converged)
    rest <- durreg(Surv(time, event) ~ x + g, spells, g != "c", dist = dist)
    expect_within(coef(fit)[-4], coef(rest), 1e-4)
    expect_within(vcov(fit)[-4, -4], vcov(rest), 1e-5)
    expect_equal(names(which(is.na(diag(vcov(fit, "sandwich"))))), "gc")
  }
})

test_that("every other way to lack a maximum gives a warning and the flag", {
  lacks <- function(pattern, formula, data, ...) {
    for (optimizer in DURREG_OPTIMIZERS) {
      expect_caution(fit <- durreg(formula, data, optimizer = optimizer, ...), pattern)
      expect_false(fit$converged)
    }
  }
  lacks("no finite maximum", Surv(time, 0 * time) ~ x, spells)
  lacks("scale goes to zero", exp(x) ~ x, spells)
  lacks("scale goes to zero", cbind(x - 1, x + 1) ~ x, spells, dist = "normal")
  bids <- data.frame(bid = rep(c(10, 20, 30), each = 4))
  lacks("scale goes to zero", wtp_single(bid, 1:12 <= 6) ~ 1, bids, dist = "loglogistic")
  rising <- c(0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1)
  lacks("does not fall with the bid", wtp_single(bid, rising) ~ 1, bids, dist = "lognormal")
})

test_that("a bid on the right of the formula does not pass quietly", {
  bids <- data.frame(bid = rep(c(10, 20, 40), 2), yes = rep(1:0, each = 3), n = c(8, 5, 2, 2, 5, 8))
  refused <- function(formula, pattern) {
    expect_refusal(suppressWarnings(durreg(formula, bids, weights = n)), pattern)
  }
  refused(wtp_single(bid, yes) ~ log(bid), "not a regressor")
  refused(wtp_single(bid, yes) ~ 1 | log(bid), "bid belongs in the response")
  expect_caution(durreg(wtp_single(bid, yes) ~ bid, bids, weights = n), "already part")
  expect_silent(durreg(wtp_single(bid, yes) ~ . - n, bids, weights = n))
})

test_that("a Pareto tail after entry, which the log-logistic only nears, is not converged", {
  data <- data.frame(entry = 1, time = exp(stats::qgamma(stats::ppoints(60), 0.6)))
  expect_caution(fit <- durreg(time ~ 1, data, entry = entry, dist = "loglogistic"), "converge")
  expect_false(fit$converged)
})

test_that("data as they arrive give the fit of clean data", {
  skip_if_not_installed("haven")
  messy <- tibble::as_tibble(spells)
  messy$time <- as.difftime(spells$time, units = "weeks")
  messy$g <- haven::labelled(as.double(spells$g), c(a = 1, b = 2, c = 3))
  messy$id <- paste0("person ", spells$id)
  fit <- durreg(Surv(time, event) ~ x + g, messy, cluster = id)
  clean <- durreg(Surv(time, event) ~ x + g, spells, cluster = id)
  expect_same_durreg(fit, clean)
  expect_equal(predict(fit, messy), predict(clean, spells))
})
