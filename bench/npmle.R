# npmle() beside icenReg::ic_np(). Run from the top folder: Rscript bench/npmle.R
library(ldvfit)
source("bench/harness.R")

# Simulated: Weibull times, seen at two uniform inspections, or exactly with a given chance.
simulate_visits <- function(size, exact = 0) {
  set.seed(1)
  time <- rweibull(size, shape = 1.5)
  first <- runif(size, 0, 1.5)
  second <- first + runif(size, 0, 1.5)
  seen <- runif(size) < exact
  data.frame(
    lower = ifelse(seen, time, ifelse(time <= first, 0, ifelse(time <= second, first, second))),
    upper = ifelse(seen, time, ifelse(time <= first, first, ifelse(time <= second, second, Inf)))
  )
}

fit_visits <- function(visits) {
  npmle(cbind(lower, upper) ~ 1, visits)
}

fit_survey <- function(counts) {
  npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, counts, weights = counts$n)
}

compare_fits <- function(size, exact) {
  visits <- simulate_visits(size, exact)
  ends <- as.matrix(visits)
  ours <- warm_seconds(function() fit_visits(visits))
  theirs <- warm_seconds(function() icenReg::ic_np(ends), runs = 3, warm_up = 0)
  fit <- fit_visits(visits)
  report_ratio(
    sprintf(
      "npmle, n = %s, %g%% exact", format(size, big.mark = ",", scientific = FALSE), 100 * exact
    ),
    ours, peer_name("icenReg", "ic_np"), theirs, 3,
    sprintf(
      "gap / N %.0e; log-likelihoods differ by %.0e", fit$gap / size,
      abs(logLik(fit) - icenReg::ic_np(ends)$llk)
    )
  )
}

compare_bootstraps <- function(replicates = 5000) {
  fit <- fit_survey(ldvfit::exxon)
  counts <- ldvfit::exxon$n
  ends <- unclass(model.frame(fit)[[1]])[, 1:2]
  peer_mean <- function(weights) {
    refit <- icenReg::ic_np(ends[weights > 0, ], weights = weights[weights > 0], B = c(1, 0))
    sum(refit$p_hat * refit$T_bull_Intervals[1, ])
  }
  set.seed(1)
  resamples <- rmultinom(replicates, sum(counts), counts) + 0
  theirs <- system.time(means <- apply(resamples, 2, peer_mean))[["elapsed"]]
  report_ratio(
    "5,000 bootstrap fits of the Exxon counts",
    warm_seconds(function() wtp(fit, boot = replicates, seed = 1)),
    peer_name("icenReg", "ic_np in a loop"), theirs, 50,
    sprintf(
      "standard error of the mean %.2f and %.2f",
      wtp(fit, boot = replicates, seed = 1)$std.error[1], sd(means)
    )
  )
}

if (has_peer("icenReg")) {
  for (exact in c(0, 0.3)) {
    compare_fits(1e5, exact)
    compare_fits(1e6, exact)
  }
  compare_bootstraps()
}

for (exact in c(0, 0.3)) {
  report_growth(sprintf("npmle, rows, %g%% exact", 100 * exact), 1e5, function(size) {
    visits <- simulate_visits(size, exact)
    function() fit_visits(visits)
  })
}
report_growth("npmle, bootstrap replicates", 5000, function(size) {
  fit <- fit_survey(ldvfit::exxon)
  function() wtp(fit, boot = size, seed = 1)
})
