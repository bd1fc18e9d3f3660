skip_if_not_installed("Formula")
trips <- experiment()

test_that("binary and ordered logits equal glm() and polr()", {
  formula <- crisis ~ debt + reserves + offset(0.1 * service)
  fit <- mss(formula, debt_panel, model = "logit")
  peer <- glm(formula, binomial, debt_panel, control = list(epsilon = 1e-12))
  expect_equal(coef(fit), coef(peer), tolerance = 1e-5)
  expect_equal(vcov(fit), vcov(peer), tolerance = 1e-3)
  expect_equal(fitted(fit), fitted(peer), tolerance = 1e-5)
  slope <- mean(dlogis(predict(peer))) * coef(peer)[["debt"]]
  expect_equal(marginal_effects(fit, "debt")$estimate, slope, tolerance = 1e-5)
  skip_if_not_installed("MASS")
  fit <- mss(Sat ~ Infl + Cont, MASS::housing, weights = Freq, model = "ordered-logit")
  peer <- MASS::polr(Sat ~ Infl + Cont, MASS::housing, weights = Freq)
  expect_within(coef(fit), c(coef(peer), peer$zeta), 1e-4)
  expect_within(predict(fit), fitted(peer), 1e-4)
  bounds <- c(-Inf, coef(fit)[4:5], Inf)[1:2] - predict(fit, type = "link")[1]
  inside <- integrate(function(e) e * dlogis(e), bounds[1], bounds[2])$value / diff(plogis(bounds))
  expect_within(residuals(fit)[1], inside, 1e-5)
})

test_that("multinomial and partly ranked logits equal Cox's partial likelihood", {
  skip_if_not_installed("survival")
  strata <- survival::strata
  set.seed(2)
  many <- data.frame(task = 1, person = rep(1:40, each = 300), alt = 1:300, x = rnorm(12000))
  many$rank <- ave(log(rexp(12000)) - many$x, many$person, FUN = rank)
  for (depth in c(1, 3, 300)) {
    many$top <- ifelse(many$rank <= depth, many$rank, NA)
    fit <- if (depth == 1) {
      fit_experiment(many, formula = I(rank == 1) ~ x | 0)
    } else {
      fit_experiment(many, formula = top ~ x | 0, model = "ranked-logit")
    }
    peer <- survival::coxph(survival::Surv(rank, rank <= depth) ~ x + strata(person), many)
    expect_within(c(coef(fit), fit$loglik), c(coef(peer), peer$loglik[2]), 1e-4)
    expect_within(summary(fit)$loglik_equal_shares, peer$loglik[1], 1e-6)
  }
})

test_that("the shared choice data give their reference estimates", {
  games <- stack_choices(shared_data("game"), ch, "own")
  fit <- mss(ch ~ own | hours + age, games, model = "ranked-logit", id = task, alt = alt)
  expect_within(fit$loglik, shared_reference("game ranked logit")$loglik, 1e-4)
  suppliers <- stack_choices(shared_data("electricity"), choice, 3:26, sep = "")
  fit <- mss(chosen ~ pf + cl + loc + wk + tod + seas | 0, suppliers,
    model = "multinomial-logit", id = id, time = task, alt = alt,
    random = ~ pf + cl + loc + wk + tod + seas, seed = 1
  )
  exact <- shared_reference("electricity mixed logit")
  expect_named(coef(fit), names(exact$coef))
  expect_within(coef(fit), exact$coef, 0.15 * exact$se)
  expect_within(fit$loglik, exact$loglik, 0.5)
  expect_equal(c(nobs(fit), fit$units), c(4308, 361))
})

test_that("correlated normal and lognormal coefficients agree with quadrature", {
  fit <- fit_experiment(
    trips, random = c(price = "-lognormal", speed = "normal"), correlated = TRUE
  )
  expect_named(coef(fit), c("price", "speed", "none", "sd:price", "sd:speed", "cor:price:speed"))
  nodes <- function(b) normal_grid(b[1:2], b[4:5], b[6])
  utility <- function(b, data = trips) {
    outer(data$price, -exp(nodes(b)$first)) + outer(data$speed, nodes(b)$second) + b[3] * data$none
  }
  loglik <- function(b) sum(log(logit_kernels(trips, utility(b)) %*% nodes(b)$weight))
  expect_maximum(fit, loglik)
  expect_maximum(update(fit, method = "exact", start = coef(fit)), loglik, 0.005)

  grid <- nodes(coef(fit))
  first <- trips[1:3, ]
  odds <- exp(utility(coef(fit), first))
  shares <- prop.table(odds, 2) %*% grid$weight
  expect_within(predict(fit, first), shares, 2e-3)
  loss <- sum(grid$weight * log(colSums(odds[-1, ]) / colSums(odds)) / exp(grid$first))
  change <- wtp(fit, "price", newdata = first[-1, ], baseline = first, draws = 8192)
  expect_within(change$estimate, loss, 0.005 * abs(loss))

  ratios <- wtp(fit, "price", probs = c(0.1, 0.5))
  expect_equal(ratios$statistic[1:4], c("mean", "sd", "10%", "median"))
  ratio <- grid$second / exp(grid$first)
  mean <- sum(grid$weight * ratio)
  expect_within(ratios$estimate[1:2], c(mean, sqrt(sum(grid$weight * (ratio - mean)^2))), 5e-3)
  fine <- normal_grid(coef(fit)[1:2], coef(fit)[4:5], coef(fit)[6], 0.02)
  below <- function(value) sum(fine$weight[fine$second / exp(fine$first) <= value])
  expect_within(vapply(ratios$estimate[3:4], below, 1), c(0.1, 0.5), 1e-3)
  expect_within(ratios$estimate[8], coef(fit)[3] / exp(coef(fit)[1]), 1e-3)

  skip_if_not_installed("nlme")
  posterior <- prop.table(t(t(logit_kernels(trips, utility(coef(fit)))) * grid$weight), 1)
  expect_within(
    as.matrix(nlme::ranef(fit)), posterior %*% cbind(-exp(grid$first), grid$second), 0.02
  )
})

test_that("WTP space agrees with quadrature, and without random terms with the ratios", {
  fit <- fit_experiment(
    trips, random = c(price = "-lognormal", speed = "normal"), wtp_space = "price"
  )
  expect_named(coef(fit), c("scale", "speed", "none", "sd:scale", "sd:speed"))
  expect_maximum(fit, function(b) {
    grid <- normal_grid(b[1:2], b[4:5], 0)
    money <- outer(trips$speed, grid$second) + b[3] * trips$none - trips$price
    sum(log(logit_kernels(trips, t(t(money) * exp(grid$first))) %*% grid$weight))
  })
  plain <- fit_experiment(trips)
  direct <- fit_experiment(trips, wtp_space = "price")
  expect_within(coef(direct), c(-coef(plain)[1], -coef(plain)[-1] / coef(plain)[1]), 1e-5)
  expect_within(wtp(plain, "price")$std.error, sqrt(diag(vcov(direct)))[-1], 1e-4)
  expect_within(fitted(direct), fitted(plain), 1e-5)
  expect_within(wtp(direct)$estimate, coef(direct)[-1], 1e-12)
  ratios <- wtp(fit_experiment(trips, random = ~speed), "price", probs = 0.5)
  direct <- fit_experiment(trips, random = ~speed, wtp_space = "price")
  expect_within(coef(direct)[c("speed", "sd:speed", "speed", "none")], ratios$estimate, 0.01)
})

test_that("a normal price coefficient leaves willingness to pay without a mean", {
  fit <- fit_experiment(trips, random = ~price)
  expect_caution(ratios <- wtp(fit, "price", probs = 0.75), "no mean or sd")
  expect_true(all(is.na(ratios$estimate[1:2])))
  # A positive number over a normal one is at most w if that is negative, or large enough.
  b <- coef(fit)
  tails <- pnorm(c(0, b[["speed"]] / ratios$estimate[3]), -b[["price"]], b[["sd:price"]])
  expect_within(tails[1] + 1 - tails[2], 0.75, 1e-4)
  expect_refusal(wtp(fit, "price", newdata = trips), "surplus has no mean")
})

test_that("a random effect in a logit agrees with quadrature", {
  fit <- mss(crisis ~ debt, debt_panel, model = "logit", id = country, seed = 1)
  expect_maximum(fit, function(b) {
    z <- seq(-7, 7, 0.1)
    index <- outer(b[1] + b[2] * debt_panel$debt, b[3] * z, "+")
    kernels <- exp(
      rowsum(plogis((2 * debt_panel$crisis - 1) * index, log.p = TRUE), debt_panel$country)
    )
    sum(log(kernels %*% (0.1 * dnorm(z))))
  })
})

test_that("order, labels, units and threads do not change a mixed logit", {
  fit <- fit_experiment(trips, random = ~ price + speed)
  other <- trips[rev(seq_len(nrow(trips))), ]
  other <- transform(
    other, person = paste0("p", -person), price = 1e6 * price, task = letters[task]
  )
  old <- options(ldvfit.threads = 2)
  on.exit(options(old))
  again <- fit_experiment(other, random = ~ speed + price)
  expect_equal(coef(again) * c(1e6, 1, 1, 1e6, 1), coef(fit), tolerance = 1e-6)
  draws <- simulate(fit, nsim = 60, seed = 1)
  expect_within(tapply(rowMeans(draws), trips$alt, sum) / nobs(fit), colMeans(predict(fit)), 0.01)
})

test_that("a standard deviation at zero is a boundary", {
  alike <- experiment(seed = 4, spread = 0)
  # Each best choice is paired with a second best, which leaves less spread than chance would.
  mirror <- transform(alike, task = task + 10, chosen = rank == 2)
  expect_caution(
    fit <- fit_experiment(rbind(alike, mirror), random = ~speed), "boundary.*`sd:speed`"
  )
  expect_equal(fit$boundary, "sd:speed")
  expect_true(fit$converged && is.na(vcov(fit)["sd:speed", "sd:speed"]))
  expect_gt(anova(fit_experiment(rbind(alike, mirror)), fit)[2, "Pr(>Chisq)"], 0.3)
})

test_that("models that are not built or not identified are refused", {
  refused <- function(message, ..., data = trips) expect_refusal(fit_experiment(data, ...), message)
  refused("not a regressor", random = ~income)
  refused("`random` must be", random = c(price = "uniform"))
  refused("Lognormal coefficients need", random = c(price = "lognormal"), model = "multinomial")
  refused("no effect without `random`", correlated = TRUE)
  refused("closed form", draws = 100)
  refused("Use \"importance\"", method = "gibbs")
  refused("does not apply to a logit", covariance = "unstructured")
  refused("up to 2 random", random = ~ price + speed + none, method = "exact")
  refused("scale must be able", random = c(price = "lognormal"), wtp_space = "price")
  refused("in several", formula = chosen ~ price + I(price^2) | 0, wtp_space = "price")
  refused("limit is 20", formula = chosen ~ cut(price, 22) | 0, random = ~ cut(price, 22))
  refused(
    "random constants", formula = chosen ~ price, random = c("(Intercept)" = "normal"),
    correlated = TRUE, data = trips[trips$task == 1, ]
  )
  expect_refusal(
    mss(chosen ~ price, trips, model = "multinomial-logit", id = person, alt = alt), "as `time`"
  )
  expect_refusal(
    anova(fit_experiment(trips), fit_experiment(trips, model = "multinomial", covariance = "iid")),
    "same model"
  )
})
