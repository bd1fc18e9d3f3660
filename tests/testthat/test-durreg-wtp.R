survey <- withr::with_seed(1, {
  survey <- data.frame(bid = rep(c(5, 10, 20, 40), 150), member = rep(0:1, each = 300))
  survey$answer <- rlnorm(600, 2.5 + 0.4 * survey$member, 0.8) >= survey$bid
  survey
})
fit <- durreg(wtp_single(bid, answer) ~ member, survey, dist = "lognormal")

test_that("single bids give the binary regression on the bid or its log", {
  links <- c(lognormal = "probit", loglogistic = "logit", normal = "probit", logistic = "logit")
  for (dist in names(links)) {
    ours <- update(fit, dist = dist)
    price <- if (dist %in% c("normal", "logistic")) survey$bid else log(survey$bid)
    twin <- glm(answer ~ member + price, binomial(links[[dist]]), survey, epsilon = 1e-14)
    expect_within(logLik(ours), logLik(twin), 1e-8)
    expect_within(coef(ours), c(-coef(twin)[1:2] / coef(twin)[3], -log(-coef(twin)[3])), 1e-5)
  }
})

test_that("the statistics are the integrals of the fitted curve at the mean regressors", {
  for (dist in DURREG_DISTS) {
    ours <- update(fit, dist = dist)
    law <- textbook_law(dist, sum(coef(ours)[1:2] * c(1, 0.5)), ours$scale)
    area <- function(limit) integrate(function(t) 1 - law$p(t), 0, limit, rel.tol = 1e-9)$value
    below <- if (dist %in% c("normal", "logistic")) integrate(law$p, -Inf, 0)$value else 0
    table <- wtp(ours)
    expect_equal(table$statistic, c("mean", "mean_truncated", "median"))
    expect_within(table$estimate[1:2], c(area(Inf) - below, area(40)), 1e-5)
    expect_within(law$p(table$estimate[3]), 0.5, 1e-10)
    expect_within(wtp(ours, truncate = Inf)$estimate[2], area(Inf), 1e-5)
  }
  weibull <- update(fit, dist = "weibull")
  expect_equal(wtp(update(weibull, metric = "ph")), wtp(weibull), tolerance = 1e-6)
})

test_that("a mean that does not exist is Inf, and the truncated mean is still right", {
  for (scale in c(0.95, 1, 2.5)) {
    heavy <- update(fit, . ~ 1, dist = "loglogistic", scale = scale)
    law <- textbook_law("loglogistic", coef(heavy), scale)
    table <- wtp(heavy, boot = 50, seed = 1)
    expect_equal(is.infinite(table$estimate[1]), scale >= 1)
    expect_false(anyNA(table))
    expect_within(table$estimate[2], 40 - integrate(law$p, 0, 40, rel.tol = 1e-10)$value, 1e-7)
  }
})

test_that("the delta method, Krinsky-Robb and the bootstrap agree in a large sample", {
  survey$copies <- 20
  for (metric in c("aft", "ph")) {
    large <- durreg(wtp_single(bid, answer) ~ member, survey, weights = copies, metric = metric)
    delta <- wtp(large, level = 0.9)
    for (method in c("krinsky-robb", "bootstrap")) {
      table <- wtp(large, level = 0.9, method = method, seed = 1)
      expect_within(table$std.error / delta$std.error, 1, 0.1)
      expect_within(table$conf.low, delta$conf.low, 0.3 * delta$std.error)
      expect_within(table$conf.high, delta$conf.high, 0.3 * delta$std.error)
    }
  }
})

test_that("the bootstrap keeps a cluster together", {
  survey$person <- seq_len(600)
  fourfold <- update(fit, data = survey[rep(1:600, 4), ], cluster = person)
  table <- wtp(fourfold, 500, method = "bootstrap", seed = 1)
  expect_within(table$std.error / wtp(fit)$std.error, 1, 0.15)
})

test_that("seeds, threads and workers give the same replicates", {
  run <- function(method) wtp(fit, 40, method = method, seed = 3)
  withr::local_seed(1)
  state <- .Random.seed
  expected <- lapply(c("krinsky-robb", "bootstrap"), run)
  expect_identical(.Random.seed, state)
  expect_identical(withr::with_seed(2, wtp(fit, 40)), withr::with_seed(2, wtp(fit, 40)))
  expect_identical(withr::with_options(list(ldvfit.threads = 1), run("bootstrap")), expected[[2]])
  skip_if_not_installed("future")
  skip_on_cran()
  previous <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(lapply(c("krinsky-robb", "bootstrap"), run), expected)
})

test_that("groups come from newdata, and failures are reported", {
  groups <- data.frame(member = 0:1)
  table <- wtp(fit, newdata = groups)
  expect_equal(unique(table$group), c("member=0", "member=1"))
  expect_within(table$estimate[c(3, 6)], exp(cumsum(coef(fit)[1:2])), 1e-10)
  survey$rare <- seq_len(600) %in% c(which.max(survey$answer), which.min(survey$answer))
  fragile <- update(fit, . ~ rare, data = survey)
  expect_caution(wtp(fragile, 40, method = "bootstrap", seed = 1), "of 40 bootstrap replicates")
  expect_refusal(
    wtp(fractional(update(fit, weights = bid / 7)), method = "bootstrap"), "whole weights"
  )
  expect_refusal(wtp(fit, 0, method = "bootstrap"), "at least 2")
  expect_refusal(wtp(fit, truncate = -1), "`truncate`")
})
