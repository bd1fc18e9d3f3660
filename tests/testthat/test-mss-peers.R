# Expected values are from the peer named in each test.

panel <- mss_panel()

test_that("a pooled probit equals glm, with weights and an offset", {
  panel$w <- panel$id %% 3
  peer <- glm(yes ~ x + offset(z / 2), binomial("probit"), panel, weights = w, epsilon = 1e-12)
  fit <- mss(yes ~ x + offset(z / 2), panel, weights = w)
  expect_within(coef(fit), coef(peer), 1e-5)
  expect_within(fit$loglik, logLik(peer), 1e-7)
  expect_within(predict(fit, panel), predict(peer, panel, type = "response"), 1e-5)
  expect_within(summary(fit)$loglik_constrained, -peer$null.deviance / 2, 1e-6)
})

test_that("every method tends to glm in the binary probit of the paper's section 4", {
  peer <- glm(yes ~ x + z, binomial("probit"), panel, epsilon = 1e-12)
  for (method in c("ghk-moments", "gibbs", "accept-reject")) {
    distance <- vapply(c(4, 1024), function(draws) {
      fit <- mss(yes ~ x + z, panel, method = method, draws = draws, seed = 1)
      max(abs(coef(fit) - coef(peer)) / sqrt(diag(vcov(peer))))
    }, numeric(1))
    expect_gt(distance[1], 0.02)
    expect_lt(distance[2], 0.01)
  }
})

test_that("with one draw the variance is J^-1 + J^-1 Q J^-1 with the known Q", {
  # One draw of h(u) = x u has the variance x x' Var(u | y) of a truncated normal.
  fit <- suppressWarnings(mss(yes ~ x, panel, method = "accept-reject", draws = 1, seed = 2))
  x <- cbind(1, panel$x)
  margin <- (2 * panel$yes - 1) * drop(x %*% coef(mss(yes ~ x, panel)))
  ratio <- dnorm(margin) / pnorm(margin)
  inverse <- solve(crossprod(x * sqrt(ratio * (ratio + margin))))
  noise <- crossprod(x * sqrt(1 - ratio * (ratio + margin)))
  expected <- sqrt(diag(inverse + inverse %*% noise %*% inverse))
  expect_within(mss_errors(fit), expected, 0.06 * expected)
})

test_that("Tobit with limits by row, and interval regression, equal survreg", {
  skip_if_not_installed("survival")
  panel$top <- 1 + panel$z
  panel$seen <- pmin(panel$amount, panel$top)
  ends <- with(
    panel,
    survival::Surv(ifelse(seen == 0, NA, seen), ifelse(seen == top, NA, seen), type = "interval2")
  )
  pairs <- list(
    list(mss(seen ~ x, panel, model = "tobit", right = top), ends),
    list(
      mss(cbind(low, high) ~ x, panel, model = "interval"),
      with(panel, survival::Surv(low, high, type = "interval2"))
    )
  )
  for (pair in pairs) {
    peer <- survival::survreg(pair[[2]] ~ x, panel, dist = "gaussian")
    expect_within(pair[[1]]$loglik, logLik(peer), 1e-6)
    expect_within(coef(pair[[1]]), c(coef(peer), peer$scale), 1e-5)
    expect_within(mss_errors(pair[[1]]), sqrt(diag(vcov(peer))) * c(1, 1, peer$scale), 1e-5)
  }
})

test_that("a survey's no is below the bid, so single bids give a probit in the bid", {
  panel$bid <- 1 + panel$t / 2
  panel$answer <- panel$latent + 2 > panel$bid
  peer <- glm(answer ~ bid, binomial("probit"), panel, epsilon = 1e-12)
  fit <- mss(wtp_single(bid, answer) ~ 1, panel, model = "interval")
  expect_within(coef(fit), c(coef(peer)[[1]], 1) / -coef(peer)[[2]], 1e-4)
})

test_that("an ordered probit equals MASS::polr", {
  skip_if_not_installed("MASS")
  peer <- MASS::polr(
    grade ~ x + z, panel, method = "probit", Hess = TRUE, control = list(reltol = 1e-14)
  )
  fit <- mss(grade ~ x + z, panel, model = "ordered")
  expect_named(coef(fit), c("x", "z", names(peer$zeta)))
  expect_within(coef(fit), c(coef(peer), peer$zeta), 1e-5)
  expect_within(mss_errors(fit), sqrt(diag(vcov(peer))), 1e-5)
  expect_within(predict(fit), fitted(peer), 1e-5)
})

test_that("an ordered probit with a random effect equals ordinal::clmm", {
  skip_if_not_installed("ordinal")
  panel$unit <- factor(panel$id)
  peer <- ordinal::clmm(grade ~ x + z + (1 | unit), data = panel, link = "probit", nAGQ = 20)
  fit <- mss(grade ~ x + z, panel, model = "ordered", id = id, method = "exact")
  expect_within(fit$loglik, logLik(peer), 1e-5)
  expect_within(coef(fit), c(peer$beta, peer$alpha, peer$ST$unit), 1e-3)
})

test_that("a random-effect probit equals lme4::glmer", {
  skip_if_not_installed("lme4")
  peer <- lme4::glmer(yes ~ x + z + (1 | id), panel, binomial("probit"), nAGQ = 25)
  fit <- mss(yes ~ x + z, panel, id = id, method = "exact")
  expect_within(fit$loglik, logLik(peer), 1e-5)
  expect_within(coef(fit), c(lme4::fixef(peer), lme4::getME(peer, "theta")), 1e-3)
})

# The likelihood at a fit's own estimate, from mvtnorm, unit by unit, with the covariance of (II.10)
# or error_cov(). Exact rows are conditioned on by the textbook formula.
mvtnorm_loglik <- function(panel, lower, upper, covariance) {
  sum(vapply(split(seq_len(nrow(panel)), panel$id), function(rows) {
    sigma <- covariance(panel$t[rows])
    exact <- lower[rows] == upper[rows]
    seen <- lower[rows][exact]
    density <- 0
    mean <- numeric(sum(!exact))
    rest <- sigma[!exact, !exact, drop = FALSE]
    if (any(exact)) {
      density <- mvtnorm::dmvnorm(seen, sigma = sigma[exact, exact, drop = FALSE], log = TRUE)
      slope <- sigma[!exact, exact, drop = FALSE] %*% solve(sigma[exact, exact])
      mean <- drop(slope %*% seen)
      rest <- rest - slope %*% sigma[exact, !exact, drop = FALSE]
    }
    if (all(exact)) {
      return(density)
    }
    density + log(mvtnorm::pmvnorm(
      lower[rows][!exact], upper[rows][!exact], mean,
      sigma = rest, algorithm = mvtnorm::GenzBretz(abseps = 0, releps = 2e-4, maxpts = 1e5)
    ))
  }, numeric(1)))
}

test_that("with periods 1, 2, 3, 6, 7, 9 the correlation is rho^|t - s|, as in mvtnorm", {
  skip_if_not_installed("mvtnorm")
  withr::local_seed(1)
  gappy <- subset(mss_panel(50, 9), t %in% c(1, 2, 3, 6, 7, 9) & (id + t) %% 7 != 0)
  for (method in c("exact", "ghk")) {
    fit <- mss(amount ~ x, gappy, model = "tobit", id = id, time = t, method = method, seed = 1)
    b <- as.list(coef(fit))
    covariance <- function(t) b$sigma_re^2 + b$sigma^2 * b$rho^abs(outer(t, t, "-")) / (1 - b$rho^2)
    upper <- gappy$amount - b[[1]] - b$x * gappy$x
    expected <- mvtnorm_loglik(gappy, ifelse(gappy$amount > 0, upper, -Inf), upper, covariance)
    expect_within(fit$loglik, expected, 0.01)
    expect_within(error_cov(fit), covariance(c(1, 2, 3, 6, 7, 9)), 1e-12)
  }
})

test_that("unstructured ordered and interval likelihoods equal mvtnorm's", {
  skip_if_not_installed("mvtnorm")
  withr::local_seed(1)
  short <- subset(mss_panel(100, 3), (id + t) %% 9 != 0)
  fit <- mss(
    grade ~ x, short, model = "ordered", id = id, time = t, covariance = "unstructured", seed = 1
  )
  cuts <- c(-Inf, coef(fit)[2:4], Inf)
  index <- coef(fit)[["x"]] * short$x
  covariance <- function(t) error_cov(fit)[t, t, drop = FALSE]
  category <- as.integer(short$grade)
  expect_within(
    fit$loglik,
    mvtnorm_loglik(short, cuts[category] - index, cuts[category + 1] - index, covariance), 0.01
  )

  fit <- mss(
    cbind(low, high) ~ x, short, model = "interval", id = id, time = t, covariance = "unstructured",
    seed = 1
  )
  index <- predict(fit, type = "link")
  lower <- replace(short$low, is.na(short$low), -Inf) - index
  upper <- replace(short$high, is.na(short$high), Inf) - index
  expect_within(fit$loglik, mvtnorm_loglik(short, lower, upper, covariance), 0.01)
})

test_that("a bivariate probit of constants gives the tetrachoric correlation", {
  # With both margins one half, P(both) = 1/4 + asin(r) / (2 pi).
  table <- data.frame(a = c("yes", "yes", "no", "no"), b = c(1, 0, 1, 0), n = c(35, 15, 15, 35))
  fit <- mss(cbind(a, b) ~ 1, table, weights = n, seed = 1)
  expect_named(coef(fit), c("(Intercept):a", "(Intercept):b", "cor:a:b"))
  expect_within(coef(fit), c(0, 0, sin(2 * pi * 0.1)), 0.01)
})

test_that("the wide form equals the long one, with missing outcomes integrated out", {
  long <- mss_panel(150, 3)
  long$x <- ave(long$x, long$id)
  long$yes[c(2, 7, 30, 31, 32, 33)] <- NA
  wide <- data.frame(x = long$x[long$t == 1], matrix(long$yes, ncol = 3, byrow = TRUE))
  fit <- mss(cbind(X1, X2, X3) ~ x, wide, draws = 1024, seed = 1)
  same <- mss(
    yes ~ 0 + factor(t) + factor(t):x, long, id = id, time = t, covariance = "unstructured",
    draws = 1024, seed = 1
  )
  expect_same_mss(fit, same, 2e-3)
  expect_equal(nobs(fit), 149)
  expect_identical(colnames(predict(fit, wide[1:2, ])), c("X1", "X2", "X3"))
})

test_that("the disequilibrium model recovers its parameters", {
  withr::local_seed(1)
  count <- 3000
  price <- rnorm(count)
  shocks <- matrix(rnorm(2 * count), count) %*% chol(matrix(c(1, 0.3, 0.3, 0.64), 2))
  markets <- data.frame(
    market = seq_len(count), side = rep(c("demand", "supply"), each = count), price,
    shifter = rnorm(2 * count)
  )
  notional <- c(5 - price, 5.2 + 0.7 * price) + rep(c(1, -0.8), each = count) * markets$shifter +
    c(shocks)
  markets$traded <- ave(notional, markets$market, FUN = min)
  markets$most <- ifelse(notional == markets$traded, markets$traded, Inf)
  fit <- mss(cbind(traded, most) ~ 0 + side + side:price + side:shifter, markets,
    model = "interval", id = market, time = side, covariance = "unstructured", seed = 1
  )
  expect_within(coef(fit), c(5, 5.2, -1, 0.7, 1, -0.8, 1, 0.8, 0.375), 3 * mss_errors(fit))
  expect_lt(max(mss_errors(fit)), 0.06)
})
