# Cured shares, spikes at zero and frailties.

spike_survey <- function(rows = 400) {
  withr::local_seed(1)
  survey <- data.frame(member = rep(0:1, rows / 2), bid = rep(c(5, 10, 20, 40), each = rows / 4))
  value <- rlnorm(rows, 2.7 + 0.3 * survey$member) * (runif(rows) > 0.35 - 0.2 * survey$member)
  cbind(survey, yes = value >= survey$bid, pays = value > 0, value, w = runif(rows, 1, 3))
}

frail_spells <- function(groups = 40) {
  withr::local_seed(1)
  data <- data.frame(id = rep(seq_len(groups), 3), x = rnorm(3 * groups))
  data$time <- (rexp(3 * groups) / (rgamma(groups, 1.2, 1.2) * exp(0.5 * data$x)))^(1 / 1.5)
  visit <- runif(3 * groups, 0.3, 1.5)
  ends <- cbind(0, visit, 2 * visit, Inf)
  before <- cbind(seq_along(visit), rowSums(ends < data$time))
  exact <- data$id %% 2 == 0
  lower <- ifelse(exact, data$time, ends[before])
  cbind(
    data, lower, upper = ifelse(exact, data$time, ends[, -1][before]), entry = 0.1 * (lower > 0.5)
  )
}

test_that("the kidney and colon fits are the reference ones", {
  skip_if_not_installed("survival")
  for (frailty in c("gamma", "lognormal")) {
    fit <- durreg(
      survival::Surv(time, status) ~ age + sex, survival::kidney,
      metric = "ph", frailty = frailty, id = id
    )
    known <- shared_reference(paste("kidney", frailty, "frailty"))
    expect_within(c(fit$loglik, coef(fit)), c(known$loglik, known$coef, known$variance), 1e-4)
  }
  expect_output(print(fit), "predictions are for the population")
  fit <- durreg(survival::Surv(time, status) ~ rx, survival::colon, subset = etype == 1, cure = ~rx)
  known <- shared_reference("colon cure")
  expect_equal(coef(fit), known$coef, tolerance = 1e-5)
  expect_within(fit$loglik, known$loglik, 1e-4)
  treated <- data.frame(rx = "Lev+5FU")
  expect_within(predict(fit, treated, "cure"), plogis(sum(known$coef[c(5, 7)])), 1e-5)
  expect_identical(unname(predict(fit, treated, "median")), Inf)
  expect_caution(by_arm <- wtp(fit, by = "rx"), "near the share")
  expect_identical(by_arm$estimate[c(1, 9)], c(Inf, Inf))
  expect_caution(overall <- wtp(fit, average = TRUE), "near the share")
  expect_equal(
    mean(predict(fit, type = "survival", times = overall$estimate[3])), 0.5
  )
})

test_that("a frailty's likelihood is its integral, given survival to entry", {
  data <- frail_spells()
  laws <- list(
    gamma = function(u, variance) dgamma(u, 1 / variance, 1 / variance),
    lognormal = function(u, variance) dlnorm(u, 0, sqrt(variance))
  )
  integrated <- function(fit, groups) {
    b <- coef(fit)
    hazard <- function(t, rows) exp(b[[1]] + b[[2]] * rows$x) * t^exp(b[[3]])
    mean_of <- function(given) {
      integrand <- function(v) exp(v) * laws[[fit$frailty]](exp(v), b[[4]]) * given(exp(v))
      sum(integrand(seq(-60, 8, 0.1))) * 0.1
    }
    sum(vapply(split(data, groups), function(rows) {
      survive <- function(t, u) exp(-outer(hazard(t, rows), u))
      log(mean_of(function(u) {
        rate <- outer(hazard(rows$lower, rows) * exp(b[[3]]) / rows$lower, u)
        terms <- survive(rows$lower, u) - survive(rows$upper, u)
        exact <- rows$lower == rows$upper
        terms[exact, ] <- (rate * survive(rows$lower, u))[exact, ]
        exp(colSums(log(terms)))
      }) / mean_of(function(u) exp(-u * sum(hazard(rows$entry, rows)))))
    }, numeric(1)))
  }
  for (frailty in names(laws)) {
    shared <- durreg(
      cbind(lower, upper) ~ x, data, entry = entry, metric = "ph", frailty = frailty, id = id
    )
    expect_within(shared$loglik, integrated(shared, data$id), 1e-7)
  }
  alone <- update(shared, id = NULL, frailty = "gamma")
  expect_within(alone$loglik, integrated(alone, seq_len(nrow(data))), 1e-7)
  b <- coef(alone)
  expect_equal(
    unname(predict(alone, data.frame(x = 0), "survival", times = 2)),
    (1 + b[[4]] * exp(b[[1]]) * 2^exp(b[[3]]))^(-1 / b[[4]])
  )
})

test_that("cutting a history into periods leaves a shared frailty's fit as it was", {
  data <- frail_spells()[1:80, c("id", "x", "time")]
  first <- data$time[1:40]
  data <- cbind(
    data, start = c(first / 4, first), stop = c(first, first + data$time[41:80]), event = TRUE
  )
  cut <- (data$start + data$stop) / 2
  periods <- rbind(transform(data, stop = cut, event = FALSE), transform(data, start = cut))
  fit <- function(data) {
    durreg(
      cbind(stop, ifelse(event, stop, Inf)) ~ x, data, entry = start, frailty = "gamma", id = id
    )
  }
  expect_gt(coef(fit(data))[["frailty_variance"]], 0.1)
  expect_same_durreg(fit(periods), fit(data))
  expect_output(print(fit(periods)), "periods of one")
})

test_that("a variance or a share at zero is a boundary", {
  data <- data.frame(time = qunif(ppoints(80), 1, 3), x = rep(0:1, 40))
  plain <- durreg(time ~ x, data)
  expect_identical(plain$boundary, character())
  expect_caution(frail <- update(plain, frailty = "gamma"), "variance is at zero")
  expect_caution(cured <- update(plain, cure = ~1), "share is at 0 or 1")
  expect_identical(c(frail$boundary, cured$boundary), c("frailty_variance", "cure:(Intercept)"))
  for (fit in list(frail, cured)) {
    expect_true(fit$converged)
    expect_within(c(fit$loglik, coef(fit)[1:3]), c(plain$loglik, coef(plain)), 1e-6)
    for (type in c("hessian", "sandwich")) {
      expect_true(all(is.na(vcov(fit, type = type)[4, ])))
      expect_within(vcov(fit, type = type)[1:3, 1:3], vcov(plain, type = type), 1e-7)
    }
    expect_refusal(vcov(fit, type = "opg"), "On a boundary")
    expect_equal(wtp(fit)[-1], wtp(plain)[-1], tolerance = 1e-5)
  }
  ends <- confint(frail, "frailty_variance", method = "profile")
  expect_identical(ends[1], 0)
  expect_gt(ends[2], 0)
  # With no spell left unfinished, the share's profile is 80 log(1 - share).
  ends <- confint(cured, "cure:(Intercept)", method = "profile")
  expect_equal(plogis(c(ends)), c(0, -expm1(-qchisq(0.95, 1) / 160)), tolerance = 0.01)

  mixed <- durreg(time ~ x, frail_spells(), frailty = "gamma", id = id)
  pooled <- durreg(time ~ x, frail_spells())
  expect_equal(
    anova(pooled, mixed)[2, "Pr(>Chisq)"],
    pchisq(2 * (mixed$loglik - pooled$loglik), 1, lower.tail = FALSE) / 2
  )
  expect_refusal(anova(plain, suppressWarnings(update(plain, cure = ~x))), "no known distribution")
})

test_that("`positive` makes exact zeros, which npmle() keeps apart", {
  expect_identical(
    format(wtp_single(c(10, 10, NA, 10), c(1, 0, NA, 0), c(1, 1, 0, NA))),
    c("[10, Inf)", "(0, 10)", "0", "[0, 10)")
  )
  expect_identical(format(wtp_double(10, 0, 5, 0, "no")), "0")
  expect_identical(format(wtp_oohb(5, 15, "no", NA, "yes")), "(0, 5)")
  pays <- FALSE
  expect_refusal(wtp_single(10, TRUE, pays), "`pays` says that nothing would be paid")
  survey <- spike_survey()
  classes <- as.data.frame(npmle(wtp_single(bid, yes, pays) ~ 1, survey))
  expect_within(unlist(classes[1, c("lower", "upper", "mass")]), c(0, 0, mean(!survey$pays)), 1e-8)
})

test_that("a separate share is a logit beside the fit to those who would pay", {
  survey <- spike_survey()
  fit <- durreg(wtp_single(bid, yes, pays) ~ member, survey, dist = "lognormal", spike = ~member)
  logit <- glm(!pays ~ member, binomial, survey, control = list(epsilon = 1e-14))
  payers <- durreg(wtp_single(bid, yes) ~ member, survey, subset = pays, dist = "lognormal")
  expect_within(coef(fit), c(coef(payers), coef(logit)), 1e-7)
  expect_within(diag(vcov(fit)), c(diag(vcov(payers)), diag(vcov(logit))), 1e-7)
  people <- data.frame(member = 0:1)
  paying <- 1 - unname(predict(logit, people, "response"))
  expect_equal(
    wtp(fit, newdata = people)$estimate[c(1, 2, 4, 5)],
    wtp(payers, newdata = people)$estimate[c(1, 2, 4, 5)] * rep(paying, each = 2)
  )
  expect_identical(unname(predict(fit, people, "quantile", p = 0.1)), c(0, 0))
  expect_equal(marginal_effects(fit, type.predict = "spike")$estimate, -diff(paying))
  expect_equal(
    marginal_effects(update(fit, . ~ 1), type.predict = "spike")$estimate, -diff(paying)
  )
  open <- durreg(value ~ 1, survey, dist = "lognormal", spike = ~1)
  expect_within(
    coef(open)[-2], c(mean(log(survey$value[survey$pays])), qlogis(mean(!survey$pays))), 1e-7
  )
  expect_refusal(update(fit, spike = NULL), "spike = ~ 1")

  skip_if_not_installed("survey")
  design <- survey::svydesign(~1, strata = ~bid, weights = ~w, data = survey)
  weighted <- survey::svyglm(!pays ~ member, design, family = quasibinomial, epsilon = 1e-14)
  expect_within(vcov(update(fit, data = design))[4:5, 4:5], vcov(weighted), 1e-7)
})

test_that("a latent spike has the likelihood and mean of its closed form", {
  survey <- spike_survey()
  fit <- durreg(wtp_single(bid, yes, pays) ~ 1, survey, dist = "logistic")
  below <- function(amount) plogis(amount, coef(fit)[[1]], fit$scale)
  chance <- with(survey, ifelse(pays, ifelse(yes, 1 - below(bid), below(bid) - below(0)), below(0)))
  expect_within(fit$loglik, sum(log(chance)), 1e-8)
  expect_equal(wtp(fit)$estimate[1], fit$scale * log1p(exp(coef(fit)[[1]] / fit$scale)))
  expect_equal(predict(fit, type = "spike")[[1]], below(0))
  withr::local_pdf(NULL)
  expect_equal(plot(fit)$model$y[1], 1 - below(0))
})

test_that("mixtures that are not built are refused", {
  data <- frail_spells()
  refused <- function(pattern, ...) expect_refusal(durreg(time ~ x, data, ...), pattern)
  refused("share a `frailty`", id = id)
  refused("cannot go with", id = id, frailty = "gamma", cure = ~1)
  refused("vary within", id = id, frailty = "gamma", weights = 1 + (x > 0))
  refused("`frailty` must be", frailty = "stable")
  expect_refusal(durreg(x ~ 1, data, dist = "normal", spike = ~1), "no negative value")
  expect_refusal(predict(durreg(time ~ x, data), type = "cure"), "needs a fit with `cure`")
})

test_that("what a mixture or a shared frailty cannot give is withheld", {
  set.seed(1)
  survey <- data.frame(bid = rep(c(5, 10, 20, 40), 50), pays = rep(c(TRUE, FALSE), c(96, 104)))
  survey$answer <- survey$pays & rlnorm(200, 3) >= survey$bid
  fit <- durreg(
    wtp_single(bid, answer, positive = pays) ~ 1, survey, dist = "lognormal", spike = ~1
  )
  expect_caution(table <- wtp(fit), "near the share")
  expect_equal(is.na(table$conf.high), c(FALSE, FALSE, TRUE))
  expect_caution(
    band <- predict(fit, survey[1, ], "quantile", p = c(0.5, 0.9), interval = "confidence"), "near"
  )
  expect_equal(is.na(band$upr), c(TRUE, FALSE))
  skip_if_not_installed("survival")
  shared <- durreg(
    survival::Surv(tstart, tstop, status) ~ treat, survival::cgd,
    metric = "ph", frailty = "gamma", id = id
  )
  expect_refusal(residuals(shared), "earlier events")
  weibull <- durreg(dist ~ speed, cars)
  expect_caution(AIC(weibull, update(weibull, dist = "nonparametric")), "cannot compare")
})
