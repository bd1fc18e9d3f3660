# Prints the tables of docs/npmle.md: Rscript scripts/day-monte-carlo.R
library(ldvfit)

# Simulated: 1,254 one-and-one-half-bounded answers to overlapping pairs of nine bids, as in the
# design of Day's Norfolk survey. Willingness to pay is lognormal.
simulate_across_intervals <- function(size = 1254) {
  set.seed(2005)
  bids <- c(10, 20, 30, 40, 50, 70, 100, 150, 200)
  pair <- sample(7, size, replace = TRUE)
  low <- bids[pair]
  high <- bids[pair + 2]
  value <- rlnorm(size, log(60), 1.3)
  from_low <- runif(size) < 0.5
  first <- value >= ifelse(from_low, low, high)
  second <- ifelse(first == from_low, value >= ifelse(from_low, high, low), NA)
  data.frame(low, high, first, second)
}

# `day` holds the mean and s.d. of iterations in his table, and his failures.
print_beside_day <- function(ours, day) {
  cat("| Method | Iterations (s.d.) | Day's | Microseconds (s.d.) | Failures | Day's |\n")
  cat("|---|---|---|---|---|---|\n")
  cat(sprintf(
    "| `%s` | %.1f (%.2f) | %.1f (%.2f) | %.0f (%.0f) | %d | %d |\n",
    ours$method, ours$iterations_mean, ours$iterations_sd, day$mean, day$sd,
    1e6 * ours$time_mean, 1e6 * ours$time_sd, ours$failures, day$failures
  ), "\n", sep = "")
}

print_beside_day(
  npmle_compare(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n, seed = 1),
  list(
    mean = c(44.6, 128.1, 21.2, 129.3, 21.2, 5.8, 5.2),
    sd = c(4.65, 44.25, 2.74, 46.91, 2.69, 0.84, 0.39), failures = c(0, 0, 0, 1, 0, 0, 0)
  )
)

survey <- simulate_across_intervals()
print_beside_day(
  npmle_compare(wtp_oohb(low, high, first, second) ~ 1, survey, seed = 1),
  list(
    mean = c(1120.2, 42.7, 15.7, 42.7, 15.0, 5.2, 5.2),
    sd = c(1250.01, 5.31, 1.52, 6.85, 3.41, 1.03, 0.36), failures = 0
  )
)
