# The mixed logit beside logitr, and at scale. Run from the top folder: Rscript bench/choices.R
# With the argument `coverage` it runs the Monte Carlo study of docs/choices.md instead.
options(java.parameters = "-Xmx512m", ldvfit.threads = 1)
library(ldvfit)
source("bench/harness.R")

# Tasks of four alternatives, with a lognormal price coefficient and two normal ones.
simulated <- function(people, tasks) {
  data <- expand.grid(alt = 1:4, task = seq_len(tasks), person = seq_len(people))
  data[c("price", "x", "z")] <- matrix(rnorm(3 * nrow(data)), ncol = 3)
  utility <- -rlnorm(people, 0, 0.5)[data$person] * data$price - log(rexp(nrow(data))) +
    rnorm(people, 1, 1)[data$person] * data$x + rnorm(people, -0.5, 0.7)[data$person] * data$z
  data$chosen <- c(outer(1:4, max.col(t(matrix(utility, 4)), "first"), "=="))
  data
}

mixed <- function(formula, data, ...) {
  mss(formula, data, model = "multinomial-logit", id = "person", time = "task", alt = "alt", ...)
}

fit_simulated <- function(data) {
  mixed(
    chosen ~ price + x + z | 0, data, random = c(price = "-lognormal", x = "normal", z = "normal")
  )
}

set.seed(1)
if (identical(commandArgs(TRUE), "coverage")) {
  truth <- c(0, 1, -0.5, 0.5, 1, 0.7)
  covered <- replicate(100, {
    ends <- confint(suppressWarnings(fit_simulated(simulated(200, 8))))
    !is.na(ends[, 1]) & ends[, 1] < truth & truth < ends[, 2]
  })
  print(rowMeans(covered))
  quit()
}

if (has_peer("logitr")) {
  data("electricity", package = "logitr")
  traits <- c("pf", "cl", "loc", "wk", "tod", "seas")
  suppliers <- transform(as.data.frame(electricity), person = id, task = obsID)
  ours <- function() {
    mixed(choice ~ pf + cl + loc + wk + tod + seas | 0, suppliers, random = reformulate(traits))
  }
  time <- warm_seconds(ours)
  theirs <- system.time(peer <- suppressMessages(logitr::logitr(
    electricity, "choice", "obsID", traits,
    randPars = setNames(rep("n", 6), traits), panelID = "id", drawType = "sobol", numDraws = 1000,
    numCores = 1
  )))[["elapsed"]]
  report_ratio(
    "Mixed logit, electricity, one thread", time, peer_name("logitr", "1,000 Sobol draws"), theirs,
    10, sprintf("log-likelihoods %.1f and %.1f", ours()$loglik, logLik(peer))
  )
}

large <- simulated(10000, 10)
time <- system.time(fit <- fit_simulated(large))[["elapsed"]]
cat(sprintf("10,000 choosers with 10 tasks, 512 MB heap: %.1f s, %d draws\n", time, fit$draws))
