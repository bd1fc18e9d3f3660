# mvn_prob() beside TruncatedNormal at equal error, on one thread. Run from the top folder:
#   Rscript bench/mvn-dimensions.R
library(ldvfit)
source("bench/harness.R")
options(ldvfit.threads = 1)
if (!has_peer("TruncatedNormal")) quit()

# Each has its bounds, its `sigma` and, where there is a closed form, its `log` probability.
REGIONS <- list(
  orthant = function(size) {
    list(lower = rep(0, size), upper = rep(Inf, size), sigma = 1 + diag(size), log = -log(size + 1))
  },
  panel = function(size) {
    set.seed(size)
    sigma <- 0.5 + 0.7^abs(outer(seq_len(size), seq_len(size), "-"))
    bound <- rnorm(size, sd = 0.7)
    yes <- c(rnorm(size) %*% chol(sigma)) > bound
    list(lower = ifelse(yes, bound, -Inf), upper = ifelse(yes, Inf, bound), sigma = sigma)
  }
)

for (name in names(REGIONS)) {
  for (size in c(10, 50, 200)) {
    region <- REGIONS[[name]](size)
    ours <- function(seed, draws) {
      suppressWarnings(with(region, mvn_prob(
        lower, upper, 0, sigma,
        draws = draws, tilt = TRUE, log = TRUE, seed = seed
      )))
    }
    theirs <- function(seed) {
      set.seed(seed)
      mean <- numeric(size)
      log(with(region, TruncatedNormal::pmvnorm(mean, sigma, lower, upper, type = "qmc")))
    }
    truth <- if (is.null(region$log)) ours(0, 2^20) else region$log
    error <- function(method, ...) sqrt(mean((vapply(1:20, method, numeric(1), ...) - truth)^2))
    their_time <- system.time(their_error <- error(theirs))[["elapsed"]] / 20
    draws <- 64
    while (error(ours, draws) > their_error) {
      draws <- 2 * draws
    }
    report_ratio(
      sprintf("mvn_prob, %s, %d dimensions", name, size),
      warm_seconds(function() ours(1, draws), warm_up = 10),
      peer_name("TruncatedNormal", "pmvnorm, 10,000 points"), their_time, 1,
      sprintf("%d draws; errors of the log %.1e and %.1e", draws, error(ours, draws), their_error)
    )
  }
}
