test_that("predictions and effects given selection have Heckman's closed forms", {
  rows <- system_data()
  fit <- selection_system(rows)
  index <- function(b) b[1] + b[2] * rows$x + b[3] * rows$z
  mills <- function(b) dnorm(index(b)) / pnorm(index(b))
  selected <- function(b) b[4] + b[5] * rows$x + b[6] * b[7] * mills(b)
  slope <- function(b) mean(b[5] - b[2] * b[6] * b[7] * mills(b) * (mills(b) + index(b)))
  b <- unname(coef(fit))
  expect_within(predict(fit), c(pnorm(index(b)), b[4] + b[5] * rows$x), 1e-10)
  given <- predict(fit, rows[1:2], given = list(d = 1), se.fit = TRUE)
  expect_within(given$fit, selected(b), 1e-8)
  residual <- (rows$seen - b[4] - b[5] * rows$x) / b[6]
  expect_within(
    predict(fit, given = "seen"),
    pnorm(ifelse(is.na(residual), index(b), (index(b) + b[7] * residual) / sqrt(1 - b[7]^2))), 1e-8
  )
  expect_identical(predict(fit, rows, given = "d"), predict(fit, given = "d"))
  generalized <- residuals(fit, "generalized", "d")
  expect_within(generalized[rows$d == 1], mills(b)[rows$d == 1], 1e-8)

  skip_if_not_installed("numDeriv")
  error <- function(f) sqrt(rowSums((numDeriv::jacobian(f, b) %*% t(chol(vcov(fit))))^2))
  expect_within(given$se.fit / error(selected), 1, 1e-3)
  effects <- marginal_effects(fit, given = list(d = 1))
  expect_identical(effects$term, c("x", "z"))
  expect_within(unlist(effects[1, c("estimate", "std.error")]), c(slope(b), error(slope)), 1e-4)
  expect_equal(
    marginal_effects(fit, given = list(d = 1), newdata = rows), effects,
    ignore_attr = "notes"
  )
  expect_identical(marginal_effects(fit, "z", by = g)$group, c("a", "b", "c"))
})

test_that("a discrete outcome given others has mvtnorm's probabilities", {
  skip_if_not_installed("mvtnorm")
  rows <- transform(system_data(150), b = v > 0)
  fit <- mss(
    list(d ~ z, b ~ 1, grade ~ d), rows, model = c("probit", "probit", "ordered"), draws = 32,
    seed = 1
  )
  b <- unname(coef(fit))
  new <- data.frame(z = 0.5)
  lower <- c(-b[1] - b[2] / 2, -b[3], b[5] - b[4])
  upper <- c(Inf, Inf, b[6] - b[4])
  expect_within(
    predict(fit, new, equation = "grade", given = list(d = 1))[, "c"],
    rectangle(lower[-2], upper[-2], b[9]) / pnorm(-lower[1]), 1e-8
  )
  all <- withr::with_seed(1, mvtnorm::pmvnorm(lower, upper, corr = error_cov(fit), abseps = 1e-6))
  expect_within(
    predict(fit, new, given = list(d = 1, b = TRUE))[, "c"],
    all / rectangle(lower[1:2], upper[1:2], b[8]), 5e-4
  )
  expect_refusal(predict(fit, equation = "d", given = "grade"), "depends on the outcome")
})

test_that("treatment effects have their closed forms", {
  rows <- transform(system_data(), a = y > 1.5)
  fit <- suppressWarnings(mss(
    list(d ~ x + z, no = y ~ x, yes = y ~ x), rows,
    model = c("probit", "normal", "normal"), observed = list(NULL, ~ d == 0, ~ d == 1)
  ))
  b <- unname(coef(fit))
  index <- b[1] + b[2] * rows$x + b[3] * rows$z
  gain <- b[6] - b[4] + (b[7] - b[5]) * rows$x
  sign <- 2 * rows$d - 1
  own <- gain + (b[9] * b[11] - b[8] * b[10]) * sign * dnorm(index) / pnorm(sign * index)
  effects <- marginal_effects(fit, type = "treatment")
  expect_within(effects$estimate, c(mean(gain), mean(own[sign > 0]), mean(own[sign < 0])), 1e-8)
  weights <- c(0, 0, 0, -1, -mean(rows$x), 1, mean(rows$x), 0, 0, 0, 0)
  expect_within(effects$std.error[1], sqrt(weights %*% vcov(fit) %*% weights), 1e-6)
  expect_refusal(predict(fit, equation = "no", given = "yes"), "No row shows both")
  expect_refusal(marginal_effects(selection_system(), type = "treatment"), "no treatment")

  skip_if_not_installed("mvtnorm")
  fit <- mss(list(d ~ x + z, a ~ x + d), rows)
  b <- unname(coef(fit))
  treated <- rows[rows$d == 1, ][1:20, ]
  changes <- mapply(function(first, second) {
    rectangle(c(-first, -second - b[6]), c(Inf, -second), b[7]) / pnorm(first)
  }, b[1] + b[2] * treated$x + b[3] * treated$z, b[4] + b[5] * treated$x)
  effects <- marginal_effects(fit, type = "treatment", newdata = treated)
  expect_within(effects$estimate[2], mean(changes), 1e-8)
  expect_true(is.na(effects$estimate[3]))
})

test_that("independence is tested against the separate fits", {
  rows <- system_data()
  fit <- mss(list(d ~ x + z, seen ~ x), rows, model = c("probit", "normal"))
  separate <- logLik(glm(d ~ x + z, binomial("probit"), rows)) + logLik(lm(seen ~ x, rows))
  statistic <- 2 * (fit$loglik - as.numeric(separate))
  expect_within(summary(fit)$independence$statistic, statistic, 1e-5)
  expect_within(anova(fit, update(fit, covariance = "iid"))$Chisq[2], statistic, 1e-5)
  expect_output(print(summary(fit)), "Equation d: probit, 300.*Equation seen.*Independence")
  r <- coef(fit)[[7]]
  expect_equal(
    summary(fit, type = "sandwich")$independence$statistic,
    (atanh(r) * (1 - r^2))^2 / vcov(fit, type = "sandwich")[7, 7]
  )
  larger <- update(fit, list(seen = ~ . + g))
  expect_identical(anova(fit, larger)$Df[2], 2)
  expect_refusal(anova(larger, update(fit, list(d = ~ . + v))), "not nested")
  expect_refusal(drop1(fit), "no single set of terms")
})

test_that("a system has the shared variances and tidiers, and survives saving", {
  skip_if_not_installed("survey")
  skip_if_not_installed("broom")
  rows <- transform(system_data(), w = 1 + (x > 0), village = rep(1:50, 6))
  fit <- selection_system(rows, sampling_weights = w, cluster = village)
  expect_equal(coef(fit), coef(selection_system(rows, weights = w)), tolerance = 1e-5)
  design <- selection_system(survey::svydesign(~village, weights = ~w, data = rows))
  expect_equal(vcov(design), vcov(fit), tolerance = 1e-6)
  expect_equal(
    marginal_effects(design)$std.error, marginal_effects(fit)$std.error, tolerance = 1e-6
  )

  fit <- unserialize(serialize(selection_system(rows), NULL))
  ends <- confint(fit, "cor:d:seen", method = "profile")
  expect_within(ends, confint(fit, "cor:d:seen"), 0.1)
  expect_within(sqrt(diag(vcov(fit, boot = 30, seed = 1)) / diag(vcov(fit))), 1, 0.5)
  expect_identical(broom::tidy(fit)$equation, c("d", "d", "d", rep("seen", 3), NA))
  expect_identical(broom::glance(fit)$logLik, fit$loglik)
  expect_equal(broom::augment(fit)$.resid.seen, rows$seen - unname(predict(fit)[, "seen"]))
})

test_that("simulated outcomes feed the equations after them", {
  rows <- system_data(2000)
  fit <- mss(
    list(y ~ x + d, d ~ x + z, v ~ x), rows,
    model = c("normal", "probit", "normal"), observed = list(v = ~ d == 1), covariance = "iid"
  )
  drawn <- simulate(fit, seed = 2)$sim_1
  expect_identical(is.na(drawn$v), drawn$d == 0)
  fit <- update(fit, covariance = "unstructured", start = c(coef(fit), 0, 0, 0, use.names = FALSE))
  rows[c("y", "d", "v")] <- simulate(fit, seed = 2)$sim_1
  expect_within(coef(update(fit, start = coef(fit))), coef(fit), 3.5 * sqrt(diag(vcov(fit))))
})
