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

# The lower-bound mean by the peer.
peer_mean <- function(weights, ends) {
  kept <- weights > 0
  fit <- icenReg::ic_np(ends[kept, ], weights = as.double(weights[kept]), B = c(1, 0))
  sum(fit$p_hat * fit$T_bull_Intervals[1, ])
}

cat(sprintf(
  "npmle on the Exxon counts: %.3g s for the first call, which starts Java, then %.3g s.\n",
  seconds(function() fit_survey(exxon)), warm_seconds(function() fit_survey(exxon))
))

if (has_peer("icenReg")) {
  peer <- peer_name("icenReg", "ic_np")
  for (size in c(1e5, 1e6)) {
    for (exact in c(0, 0.3)) {
      visits <- simulate_visits(size, exact)
      ends <- as.matrix(visits)
      first <- system.time(fit <- fit_visits(visits))[["elapsed"]]
      warm <- warm_seconds(function() fit_visits(visits))
      difference <- logLik(fit) - icenReg::ic_np(ends)$llk
      theirs <- warm_seconds(function() icenReg::ic_np(ends), runs = 3, warm_up = 0)
      job <- sprintf("npmle, n = 1e%g, %g%% exact", log10(size), 100 * exact)
      accuracy <- sprintf(
        "gap / N %.0e; log-likelihood less the peer's %.0e; first call %.2f s",
        fit$gap / size, difference, first
      )
      report_ratio(job, warm, peer, theirs, if (size == 1e5 && exact == 0) 8 else 3, accuracy)
    }
  }
  rm(visits, ends)

  fit <- fit_survey(exxon)
  first <- system.time(welfare <- wtp(fit, boot = 5000, seed = 1))[["elapsed"]]
  warm <- warm_seconds(function() wtp(fit, boot = 5000, seed = 1))
  set.seed(1)
  resamples <- rmultinom(5000, sum(exxon$n), exxon$n)
  ends <- model.frame(fit)[[1]][, 1:2]
  theirs <- system.time(means <- apply(resamples, 2, peer_mean, ends))[["elapsed"]]
  accuracy <- sprintf(
    "standard errors of the mean %.2f and %.2f; first call %.2f s",
    welfare$std.error[1], sd(means), first
  )
  report_ratio("5,000 bootstrap fits of the Exxon counts", warm, peer, theirs, 50, accuracy)
}

for (exact in c(0, 0.3)) {
  report_growth(sprintf("npmle, rows, %g%% exact", 100 * exact), 1e5, function(size) {
    visits <- simulate_visits(size, exact)
    function() fit_visits(visits)
  })
}
report_growth("npmle, bootstrap replicates", 5000, function(size) {
  fit <- fit_survey(exxon)
  function() wtp(fit, boot = size, seed = 1)
})
