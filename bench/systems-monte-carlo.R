# Bias and coverage of a switching regression's coefficients and treatment effects.
# Run from the top folder: Rscript bench/systems-monte-carlo.R
library(ldvfit)

size <- 1000
replicates <- 400
truth <- c("x:treated" = 1.5, "cor:d:untreated" = -0.3, "cor:d:treated" = 0.6)

# The effects are of the sample's regressors, so their true values change with it.
one_replicate <- function(seed) {
  set.seed(seed)
  rows <- data.frame(x = stats::rnorm(size), z = stats::rnorm(size))
  choice <- stats::rnorm(size)
  error <- function(r) r * choice + sqrt(1 - r^2) * stats::rnorm(size)
  index <- 0.2 + 0.5 * rows$x + rows$z
  rows$d <- index + choice > 0
  rows$y <- ifelse(rows$d, 1 + 1.5 * rows$x + error(0.6), rows$x + error(-0.3))
  fit <- suppressWarnings(mss(
    list(d ~ x + z, untreated = y ~ x, treated = y ~ x), rows,
    model = c("probit", "normal", "normal"), observed = list(NULL, ~ !d, ~d)
  ))
  gain <- 1 + 0.5 * rows$x
  on_treated <- gain + 0.9 * stats::dnorm(index) / stats::pnorm(index)
  true <- c(truth, ATE = mean(gain), ATT = mean(on_treated[rows$d]))
  effects <- marginal_effects(fit, type = "treatment")[1:2, c("estimate", "conf.low", "conf.high")]
  found <- rbind(cbind(coef(fit), confint(fit))[names(truth), ], as.matrix(effects))
  cbind(error = -true + found[, 1], covered = found[, 2] < true & true < found[, 3])
}

results <- simplify2array(lapply(seq_len(replicates), one_replicate))
print(round(digits = 3, cbind(
  bias = rowMeans(results[, 1, ]), sd = apply(results[, 1, ], 1, stats::sd),
  coverage = rowMeans(results[, 2, ])
)))
