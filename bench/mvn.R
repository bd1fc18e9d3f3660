# mvn_prob() beside mvtnorm, on one thread. Run from the top folder: Rscript bench/mvn.R
library(ldvfit)
source("bench/harness.R")
options(ldvfit.threads = 1)

# Simulated: the regions of a panel probit with a random effect and AR(1) errors.
set.seed(1)
periods <- 17
rows <- 1000
draws <- 500
sigma <- 0.5 + 0.5^abs(outer(seq_len(periods), seq_len(periods), "-"))
mean <- matrix(rnorm(rows * periods, sd = 0.7), rows)
yes <- mean + matrix(rnorm(rows * periods), rows) %*% chol(sigma) > 0
lower <- ifelse(yes, 0, -Inf)
upper <- ifelse(yes, Inf, 0)

ours <- function(...) mvn_prob(lower, upper, mean, sigma, log = TRUE, seed = 1, ...)
first <- seconds(function() ours(draws = draws))

if (has_peer("mvtnorm", "1.2")) {
  root <- t(chol(sigma))
  root <- mvtnorm::ltMatrices(root[lower.tri(root, diag = TRUE)], diag = TRUE, byrow = FALSE)
  # Given its uniforms, the peer spends no time on making them.
  uniforms <- matrix(runif((periods - 1) * draws), periods - 1)
  peer <- function(method, ...) {
    method(t(lower), t(upper), mean = t(mean), chol = root, w = uniforms, ...)
  }
  precise <- ours(draws = 2^15, tilt = TRUE)
  error <- function(values) sqrt(sum((values - precise)^2) / rows)
  for (score in c(FALSE, TRUE)) {
    time <- warm_seconds(function() ours(draws = draws, score = score), runs = 9, warm_up = 10)
    name <- if (score) "slpmvnorm" else "lpmvnorm"
    theirs <- warm_seconds(function() peer(getExportedValue("mvtnorm", name)), 3, 0)
    accuracy <- sprintf(
      "%.1f ns a step against %.0f; error of the log %.3f against %.3f%s",
      1e9 * time / (rows * periods * draws), 1e9 * theirs / (rows * periods * draws),
      error(ours(draws = draws)), error(peer(mvtnorm::lpmvnorm, logLik = FALSE)),
      if (score) "" else sprintf("; first call %.2f s", first)
    )
    job <- paste0("mvn_prob, T = 17, 1,000 rows, 500 draws", if (score) ", scores")
    report_ratio(job, time, peer_name("mvtnorm", name), theirs, if (score) 25 else 6, accuracy)
  }
}
