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

# The Sobol points that mvn_prob() starts from, as 30-bit integers with a column for each point.
sobol_digits <- function(dimension, count) {
  generator <- rJava::.jnew(
    "org/ldvfit/shaded/commons/math3/random/SobolSequenceGenerator", as.integer(dimension)
  )
  replicate(count, as.integer(2^30 * rJava::.jcall(generator, "[D", "nextVector")))
}

# Randomised as in mvn_prob(): each digit flips a random set of the later ones, and all are shifted.
randomise <- function(digits) {
  random_bits <- function(bits) sample.int(2^bits, nrow(digits), replace = TRUE) - 1L
  points <- rep(random_bits(30), ncol(digits))
  for (bit in 0:29) {
    points <- bitwXor(points, (bitwAnd(digits, 2^bit) > 0) * (2^bit + random_bits(bit)))
  }
  matrix((points + 0.5) / 2^30, nrow(digits))
}

# mvn_prob() spends its draws on eight randomisations, to estimate its error.
sobol_uniforms <- function(randomisations) {
  digits <- sobol_digits(periods - 1, ceiling(draws / randomisations))
  do.call(cbind, replicate(randomisations, randomise(digits), simplify = FALSE))
}

if (has_peer("mvtnorm", "1.2")) {
  root <- t(chol(sigma))
  root <- mvtnorm::ltMatrices(root[lower.tri(root, diag = TRUE)], diag = TRUE, byrow = FALSE)
  # Given its uniforms, the peer spends no time on making them.
  uniforms <- sobol_uniforms(8)
  peer <- function(method, w = uniforms, ...) {
    method(t(lower), t(upper), mean = t(mean), chol = root, w = w, ...)
  }
  precise <- ours(draws = 2^15, tilt = TRUE)
  error <- function(values) sqrt(sum((values - precise)^2) / rows)
  # The peer's rows share their points, so its error is averaged over several sets of them.
  peer_error <- function(randomisations) {
    one_set <- function() peer(mvtnorm::lpmvnorm, sobol_uniforms(randomisations), logLik = FALSE)
    sqrt(sum(replicate(5, error(one_set())^2)) / 5)
  }
  errors <- sprintf(
    "error of the log %.3f (%.3f untilted) against %.3f (%.3f on one long Sobol sequence)",
    error(ours(draws = draws)), error(suppressWarnings(ours(draws = draws, tilt = FALSE))),
    peer_error(8), peer_error(1)
  )
  for (score in c(FALSE, TRUE)) {
    time <- warm_seconds(function() ours(draws = draws, score = score), runs = 9, warm_up = 10)
    name <- if (score) "slpmvnorm" else "lpmvnorm"
    theirs <- warm_seconds(function() peer(getExportedValue("mvtnorm", name)), 3, 0)
    accuracy <- sprintf(
      "%.1f ns a step against %.0f; %s%s",
      1e9 * time / (rows * periods * draws), 1e9 * theirs / (rows * periods * draws),
      errors, if (score) "" else sprintf("; first call %.2f s", first)
    )
    job <- paste0("mvn_prob, T = 17, 1,000 rows, 500 draws", if (score) ", scores")
    report_ratio(job, time, peer_name("mvtnorm", name), theirs, if (score) 25 else 6, accuracy)
  }
}
