NPMLE_GENERAL_METHODS <- c("auto", "sc", "icm", "icm-sc", "gr", "gr-sc", "sqp", "barrier")

fit_counts <- function(lower, upper, n = rep(1, length(lower)), ...) {
  npmle(cbind(lower, upper) ~ 1, data.frame(lower, upper, n), weights = n, ...)
}

fit_table_one <- function(...) {
  fit_counts(c(0, 0, 1, 2), c(1, 2, 3, 3), c(2, 6, 5, 2), ...)
}

fit_exxon <- function(...) {
  counts <- ldvfit::exxon
  npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, counts, weights = counts$n, ...)
}

# Bids of 10, 20 and 30, with 8, 5 and 6 yeses out of 10.
three_bids <- function(unit = 1) {
  data.frame(
    bid = rep(c(10, 20, 30), 2) * unit, answer = rep(c("yes", "no"), each = 3),
    n = c(8, 5, 6, 2, 5, 4)
  )
}

# Simulated intervals of every kind. With `digits` = 0 many ends tie.
simulate_intervals <- function(size, seed, digits = 0) {
  withr::local_seed(seed)
  lower <- round(stats::runif(size, -3, 8), digits)
  upper <- lower + round(stats::rexp(size, 0.5), digits) * stats::rbinom(size, 1, 0.85)
  kind <- sample(3, size, replace = TRUE, prob = c(0.7, 0.15, 0.15))
  data.frame(
    lower = replace(lower, kind == 2, -Inf), upper = replace(upper, kind == 3, Inf),
    n = sample(4, size, replace = TRUE), arm = rep_len(c("a", "b"), size)
  )
}

# Whether each row holds each point, straight from the definition.
holds_points <- function(lower, upper, points, closed) {
  outer(lower, points, if (closed == "right") "<" else "<=") &
    outer(upper, points, if (closed == "left") ">" else ">=") |
    (lower == upper & outer(lower, points, "=="))
}

# A point in each class.
class_points <- function(classes) {
  lower <- ifelse(is.finite(classes$lower), classes$lower, pmin(classes$upper, 0) - 1)
  (lower + ifelse(is.finite(classes$upper), classes$upper, lower + 1)) / 2
}
