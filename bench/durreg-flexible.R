# Times durreg() beside flexsurv and icenReg on simulated spells. Run from the top folder.
source("bench/harness.R")
library(ldvfit)
library(survival)

# Five normal regressors. Each time is right-censored, and also seen only at four visits.
simulate_spells <- function(rows) {
  set.seed(1)
  x <- matrix(stats::rnorm(rows * 5), rows, dimnames = list(NULL, paste0("x", 1:5)))
  time <- exp(1 + drop(x %*% seq(-0.3, 0.3, length.out = 5))) * stats::rgamma(rows, 2, 2)
  limit <- stats::rexp(rows, 1 / 7)
  gaps <- matrix(stats::runif(4 * rows, 0.2, 2.5), rows)
  visits <- cbind(0, gaps %*% upper.tri(diag(4), diag = TRUE), Inf)
  before <- cbind(seq_len(rows), rowSums(visits < time))
  data.frame(
    x, time = pmin(time, limit), event = as.integer(time <= limit), lower = visits[before],
    upper = visits[, -1][before]
  )
}

censored <- stats::reformulate(paste0("x", 1:5), quote(Surv(time, event)))
visited <- stats::reformulate(paste0("x", 1:5), quote(cbind(lower, upper)))
spells <- simulate_spells(1e5)

# Each peer's function returns its log-likelihood.
jobs <- list(
  list(
    name = "Generalised gamma", formula = censored, dist = "gengamma", target = 20,
    package = "flexsurv", call = "flexsurvreg",
    peer = function() flexsurv::flexsurvreg(censored, data = spells, dist = "gengamma")$loglik
  ),
  list(
    name = "Spline with two knots", formula = censored, dist = "spline", target = 40,
    package = "flexsurv", call = "flexsurvspline",
    peer = function() flexsurv::flexsurvspline(censored, data = spells, k = 2)$loglik
  ),
  list(
    name = "Semiparametric hazards, ours with errors", formula = visited, dist = "nonparametric",
    target = 3, package = "icenReg", call = "ic_sp",
    peer = function() icenReg::ic_sp(visited, spells)$llk
  )
)

loglik <- new.env()
for (job in jobs) {
  if (has_peer(job$package)) {
    ours <- warm_seconds(
      function() loglik$ours <- durreg(job$formula, spells, dist = job$dist)$loglik, 3, 2
    )
    theirs <- seconds(function() loglik$theirs <- job$peer())
    report_ratio(
      paste0(job$name, ", 1e5 rows, 5 regressors"), ours, peer_name(job$package, job$call), theirs,
      job$target, sprintf("our log-likelihood less theirs is %.1g", loglik$ours - loglik$theirs)
    )
  }
}

report_growth("durreg, nonparametric baseline, rows", 1e5, function(rows) {
  spells <- simulate_spells(rows)
  function() durreg(visited, spells, dist = "nonparametric")
})
