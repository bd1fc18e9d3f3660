# Times durreg() beside survival::survreg() on simulated spells. Run from the top folder.
source("bench/harness.R")
library(ldvfit)

# Weibull times with ten normal regressors; about a third are right-censored.
simulate_spells <- function(rows) {
  set.seed(1)
  x <- matrix(stats::rnorm(rows * 10), rows, dimnames = list(NULL, paste0("x", 1:10)))
  time <- exp(1 + drop(x %*% seq(-0.3, 0.3, length.out = 10))) * stats::rweibull(rows, 1.5)
  limit <- stats::rexp(rows, 1 / 7)
  data.frame(x, time = pmin(time, limit), event = as.integer(time <= limit))
}

if (has_peer("survival")) {
  model <- stats::reformulate(paste0("x", 1:10), quote(survival::Surv(time, event)))
  spells <- simulate_spells(1e6)
  fits <- new.env()
  ours <- function() fits$ours <- durreg(model, spells)
  first <- seconds(ours)
  warm <- warm_seconds(ours, runs = 3, warm_up = 1)
  theirs <- warm_seconds(function() fits$theirs <- survival::survreg(model, spells), 3, 0)
  accuracy <- sprintf(
    "log-likelihoods differ by %.1g", abs(fits$ours$loglik - fits$theirs$loglik[2])
  )
  peer <- peer_name("survival", "survreg")
  job <- "Weibull regression, 1e6 rows, 10 regressors"
  report_ratio(job, warm, peer, theirs, 5, accuracy)
  report_ratio(paste0(job, ", first call"), first, peer, theirs, 5, accuracy)
  rm(spells, fits)

  report_growth("durreg, rows", 1e5, function(rows) {
    spells <- simulate_spells(rows)
    function() durreg(model, spells)
  })
}
