skip_if_not_installed("Formula")

test_that("a random slope in the union probit gives the reference estimates", {
  fit <- mss(union ~ exper + married, shared_data("union"),
    id = id, covariance = "re", random = ~exper, correlated = TRUE, seed = 1
  )
  exact <- shared_reference("union random slope")
  expect_named(coef(fit), names(exact$coef))
  expect_within(coef(fit), exact$coef, 0.15 * exact$se)
  expect_within(fit$loglik, exact$loglik, 0.5)
})

sloped_panel <- function(units = 80) {
  set.seed(3)
  data <- data.frame(id = rep(seq_len(units), each = 6), t = c(1:4, 6, 7), x = rnorm(6 * units))
  effect <- rnorm(units)
  slope <- 1 + 0.4 * effect + 0.7 * rnorm(units)
  noise <- replicate(units, stats::filter(rnorm(6), 0.4, "recursive"))
  cbind(data, y = effect[data$id] + slope[data$id] * data$x + c(noise))
}

test_that("exact values with random slopes and AR(1) errors equal nlme::lme()", {
  skip_if_not_installed("nlme")
  data <- sloped_panel()
  fit <- mss(cbind(y, y) ~ x, data,
    model = "interval", id = id, time = t, random = ~x, correlated = TRUE, seed = 1
  )
  peer <- nlme::lme(y ~ x, data, ~ x | id, nlme::corAR1(form = ~t), method = "ML")
  expect_within(fit$loglik, logLik(peer), 1e-4)
  expect_within(error_cov(fit, of = "coefficients"), unclass(nlme::getVarCov(peer)), 2e-3)
  expect_within(as.matrix(nlme::ranef(fit)), as.matrix(coef(peer)), 2e-3)
})

test_that("a Tobit with a random slope agrees with quadrature", {
  data <- transform(sloped_panel(), y = pmax(y, 0))
  fit <- mss(y ~ x, data, model = "tobit", id = id, random = ~x, seed = 1)
  expect_maximum(fit, function(b) {
    grid <- normal_grid(b[1:2], b[4:5], 0, 0.2)
    z <- (data$y - outer(data$x, grid$second) - rep(grid$first, each = nrow(data))) / b[3]
    rows <- dnorm(z, log = TRUE) - log(b[3])
    rows[data$y == 0, ] <- pnorm(z[data$y == 0, ], log.p = TRUE)
    sum(log(exp(rowsum(rows, data$id)) %*% grid$weight))
  })
  b <- coef(fit)
  uncensored <- function(x) pnorm((b[1] + b[2] * x) / sqrt(b[3]^2 + b[4]^2 + (b[5] * x)^2))
  expect_within(predict(fit, type = "probability"), uncensored(data$x), 1e-10)
  slope <- mean(uncensored(data$x + 1e-5) - uncensored(data$x - 1e-5)) / 2e-5
  expect_within(marginal_effects(fit, type.predict = "probability")$estimate, slope, 1e-6)
})

test_that("repeated probit choices between two alternatives are a panel probit", {
  data <- sloped_panel(200)
  long <- data.frame(
    person = data$id, task = data$t, alt = rep(c("no", "yes"), each = nrow(data)),
    x = c(0 * data$x, data$x), chosen = c(data$y < 0, data$y > 0)
  )
  fit <- fit_experiment(long,
    formula = chosen ~ x, model = "multinomial", correlated = TRUE,
    random = c("(Intercept)" = "normal", x = "normal")
  )
  expect_maximum(fit, function(b) {
    grid <- normal_grid(b[1:2], b[3:4], b[5])
    index <- outer(data$x, grid$second) + rep(grid$first, each = nrow(data))
    sum(log(exp(rowsum(pnorm(sign(data$y) * index, log.p = TRUE), data$id)) %*% grid$weight))
  })
})

test_that("a ranked probit of three alternatives agrees with quadrature", {
  data <- experiment(150, 3)
  data <- data[data$task == 1, ]
  data$top <- ifelse(data$person %% 2 == 0 & data$rank > 1, NA, data$rank)
  fit <- fit_experiment(
    data, formula = top ~ price + speed | 0, model = "ranked", covariance = "iid"
  )
  sorted <- data[order(data$person, data$rank), ]
  z <- seq(-6, 6, 0.2)
  # Given the middle utility, or the best if no other is ranked, the rest are independent.
  expect_maximum(fit, function(b) {
    v <- matrix(sqrt(2) * (b[1] * sorted$price + b[2] * sorted$speed), 3)
    below <- function(low, high) pnorm(outer(v[high, ] - v[low, ], z, "+"))
    given <- (1 - below(1, 2)) * below(3, 2)
    partial <- seq_len(ncol(v)) %% 2 == 0
    given[partial, ] <- (below(2, 1) * below(3, 1))[partial, ]
    sum(log(given %*% (0.2 * dnorm(z))))
  })
  expect_true(all(tapply(simulate(fit, seed = 1)[[1]], data$person, sum) == 6))
  ranked <- function(top) {
    fit_experiment(cbind(data, bad = top), formula = bad ~ price, model = "ranked")
  }
  expect_refusal(ranked(pmin(data$rank, 2)), "tie")
  expect_refusal(ranked(replace(data$rank, data$rank == 2, NA)), "skips a rank")
  expect_refusal(ranked(data$rank - 1), "whole ranks")
})

test_that("factor covariances agree with quadrature", {
  set.seed(5)
  data <- data.frame(task = 1, person = rep(1:250, each = 4), alt = letters[1:4], x = rnorm(1000))
  utility <- data$x + c(0, 1.5, 1.2, -0.8) * rnorm(250)[data$person] + rnorm(1000, sd = sqrt(0.5))
  data$chosen <- ave(-utility, data$person, FUN = rank) == 1
  fit <- fit_experiment(
    data, formula = chosen ~ x | 0, model = "multinomial", covariance = "factor"
  )
  expect_named(coef(fit), c("x", "loading1:b", "loading1:c", "loading1:d"))
  grid <- normal_grid(c(0, 0), c(1, 1), 0, 0.4)
  expect_maximum(fit, function(b) {
    v <- sqrt(2) * (b[1] * data$x + outer(rep(c(0, b[-1]), 250), grid$first))
    margin <- t(t(v[data$chosen, ][data$person, ] - v) + grid$second)[!data$chosen, ]
    sum(log(exp(rowsum(pnorm(margin, log.p = TRUE), data$person[!data$chosen])) %*% grid$weight))
  })
  expect_within(error_cov(fit), tcrossprod(coef(fit)[-1]) + (1 + diag(3)) / 2, 1e-12)
  expect_refusal(update(fit, factors = 3), "at most 2 factors")

  wide <- data.frame(matrix(rnorm(300) %o% c(1, 0.7, -0.9, 0.5) + rnorm(1200), 300))
  fit <- mss(
    cbind(X1, X2, X3, X4) ~ 1, wide, model = "tobit", left = -Inf, covariance = "factor", seed = 1
  )
  peer <- factanal(wide, 1)
  expect_within(cov2cor(error_cov(fit)), tcrossprod(peer$loadings) + diag(peer$uniquenesses), 1e-3)
})

test_that("random slopes that the data cannot identify are refused", {
  data <- transform(sloped_panel(), group = id %% 2, row = seq_along(id))
  expect_refusal(
    mss(y > 0 ~ x + group, data, id = id, random = ~group, correlated = TRUE), "vary too little"
  )
  expect_refusal(mss(y > 0 ~ x, data, id = row, covariance = "iid", random = ~x), "more than once")
  expect_refusal(mss(y > 0 ~ x, data, random = ~x), "needs `id`")
  expect_refusal(mss(y > 0 ~ x, data, id = id, random = ~x, method = "exact"), "no quadrature")
})

test_that("wide files are stacked, and an index of dfidx is read", {
  wide <- data.frame(
    who = c(1, 1), mode = c("car", "none"), fuel.cost.bus = 1:2, fuel.cost.car = c(5, 6),
    seats.car = 4
  )
  expect_equal(
    stack_choices(wide, mode, c("fuel.cost", "seats.car"), opt_out = "none")[1:5],
    data.frame(
      task = rep(1:2, each = 3), alt = factor(c("bus", "car", "none")),
      chosen = c(FALSE, TRUE, FALSE, FALSE, FALSE, TRUE), fuel.cost = c(1, 5, 0, 2, 6, 0),
      seats = c(NA, 4, 0)
    )
  )
  expect_refusal(stack_choices(wide, "mode", 3:4), "\"none\".*`opt_out`.*row 2")
  expect_refusal(stack_choices(wide, mode, "time"), "`time`")

  trips <- experiment(30)
  indexed <- trips[c("chosen", "price")]
  indexed$idx <- structure(
    data.frame(chid = paste(trips$person, trips$task), person = trips$person, alt = trips$alt),
    ids = c(1, 1, 2), class = c("idx", "data.frame")
  )
  class(indexed) <- c("dfidx", "data.frame")
  fit <- mss(chosen ~ price, indexed, model = "multinomial-logit")
  expect_equal(coef(fit), coef(fit_experiment(trips, formula = chosen ~ price)))
  expect_equal(fit$units, 30)
  expect_equal(predict(fit, indexed), predict(fit))
})
