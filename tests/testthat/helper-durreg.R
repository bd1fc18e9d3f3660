DURREG_DISTS <- c("exponential", "weibull", "lognormal", "loglogistic", "normal", "logistic")

# Simulated spells: right-censored as (time, event), and as a mix of all kinds of interval.
simulated_spells <- function(rows = 300, seed = 1) {
  withr::local_seed(seed)
  spells <- data.frame(
    x = stats::rnorm(rows), g = factor(sample(c("a", "b", "c"), rows, TRUE)),
    w = sample(1:3, rows, TRUE), id = sample(40, rows, TRUE), o = stats::runif(rows, -0.3, 0.3)
  )
  end <- exp(1 + 0.4 * spells$x - 0.3 * (spells$g == "b")) * stats::rweibull(rows, 1.6)
  limit <- stats::runif(rows, 1, 8)
  kind <- rep_len(c("exact", "right", "left", "interval"), rows)
  cbind(
    spells,
    time = pmin(end, limit), event = end <= limit,
    lower = end * c(exact = 1, right = 0.7, left = NA, interval = 0.8)[kind],
    upper = end * c(exact = 1, right = NA, left = 1.4, interval = 1.3)[kind],
    entry = pmin(end, limit) * stats::runif(rows, 0, 0.9) * (stats::runif(rows) < 0.6),
    row.names = NULL
  )
}

survreg_twin <- function(formula, data, dist, ...) {
  testthat::skip_if_not_installed("survival")
  do.call(survival::survreg, list(
    formula, data,
    dist = if (dist == "normal") "gaussian" else dist, rel.tolerance = 1e-13, ...
  ))
}

# The distribution function and density from R's own, for a location m and scale s.
textbook_law <- function(dist, m, s) {
  switch(dist,
    exponential = ,
    weibull = list(
      p = function(t) stats::pweibull(t, 1 / s, exp(m)),
      d = function(t) stats::dweibull(t, 1 / s, exp(m))
    ),
    lognormal = list(
      p = function(t) stats::plnorm(t, m, s), d = function(t) stats::dlnorm(t, m, s)
    ),
    loglogistic = list(
      p = function(t) stats::plogis(log(t), m, s), d = function(t) stats::dlogis(log(t), m, s) / t
    ),
    normal = list(p = function(t) stats::pnorm(t, m, s), d = function(t) stats::dnorm(t, m, s)),
    logistic = list(p = function(t) stats::plogis(t, m, s), d = function(t) stats::dlogis(t, m, s))
  )
}

expect_same_durreg <- function(actual, expected) {
  numbers <- function(fit) c(fit$loglik, stats::coef(fit), stats::vcov(fit))
  expect_within(numbers(actual), numbers(expected), 1e-7)
}
