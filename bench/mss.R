# mss() beside lme4::glmer() and mlogit::mlogit(). Run from the top folder: Rscript bench/mss.R
library(ldvfit)
source("bench/harness.R")

# How far a fit lies from a precise one, in standard errors.
distance <- function(estimate, precise) {
  shared <- intersect(names(estimate), names(coef(precise)))
  max(abs(estimate[shared] - coef(precise)[shared]) / sqrt(diag(vcov(precise)))[shared])
}

data("Males", package = "plm")
union_fit <- function(men, ...) {
  mss(union ~ exper + school + married + ethn, men, id = "nr", ...)
}
first <- seconds(function() union_fit(Males, method = "exact"))
exact_time <- warm_seconds(function() union_fit(Males, method = "exact"), runs = 9, warm_up = 20)
first_ghk <- seconds(function() union_fit(Males, time = "year", seed = 1))
ghk_time <- warm_seconds(function() union_fit(Males, time = "year"), runs = 9)

if (has_peer("lme4")) {
  theirs <- system.time(peer <- suppressWarnings(lme4::glmer(
    union ~ exper + school + married + ethn + (1 | nr), Males, binomial("probit"),
    nAGQ = 25
  )))[["elapsed"]]
  name <- peer_name("lme4", "glmer")
  accuracy <- sprintf(
    "log-likelihoods differ by %.0e; first call, with Java's start, %.2f s",
    abs(logLik(peer) - union_fit(Males, method = "exact")$loglik), first
  )
  report_ratio("Random-effect probit, union, exact", exact_time, name, theirs, 150, accuracy)
  precise <- union_fit(Males, time = "year", method = "exact")
  accuracy <- sprintf(
    "%.3f s.e. from the exact estimate; first call %.2f s",
    distance(coef(union_fit(Males, time = "year", seed = 1)), precise), first_ghk
  )
  report_ratio("re+ar1 probit, union, defaults", ghk_time, name, theirs, 15, accuracy)
}

if (has_peer("mlogit")) {
  data("Mode", package = "mlogit")
  modes <- c("car", "carpool", "bus", "rail")
  trips <- reshape(Mode, 2:9, direction = "long", timevar = "mode")
  trips$mode <- factor(trips$mode, modes)
  trips$chosen <- as.character(trips$choice) == trips$mode
  choice_fit <- function(...) {
    mss(chosen ~ cost + time, trips, model = "multinomial", id = "id", alt = "mode", ...)
  }
  first <- seconds(function() choice_fit(seed = 1))
  set.seed(1)
  ours <- warm_seconds(choice_fit, runs = 15, warm_up = 10)
  indexed <- dfidx::dfidx(Mode, choice = "choice", varying = 2:9)
  theirs <- system.time(peer <- mlogit::mlogit(
    choice ~ cost + time, indexed,
    probit = TRUE, R = 100, seed = 1, reflevel = "car", alt.subset = modes
  ))[["elapsed"]]
  precise <- choice_fit(draws = 16384, seed = 2)
  # The peer fixes another variance, so the two are compared on the log-likelihood.
  accuracy <- sprintf(
    "log-likelihood off by %.3f, the peer's by %.2f; first call %.2f s",
    abs(choice_fit(seed = 1)$loglik - precise$loglik), abs(logLik(peer) - precise$loglik), first
  )
  name <- peer_name("mlogit", "100 draws")
  report_ratio("Multinomial probit, commute, defaults", ours, name, theirs, 50, accuracy)
}

with_threads <- function(threads, work) {
  previous <- options(ldvfit.threads = threads)
  on.exit(options(previous))
  work()
}
threaded <- function() union_fit(Males, time = "year", draws = 512, seed = 1)
one <- with_threads(1, function() warm_seconds(threaded))
two <- with_threads(2, function() warm_seconds(threaded))
report_ratio("mss on two threads, union, 512 draws", two, "one thread", one, 1.7, "identical")

# Simulated: a probit with a random effect and AR(1) errors.
simulate_panel <- function(units, periods) {
  set.seed(1)
  process <- matrix(rnorm(units * periods), periods)
  process[1, ] <- process[1, ] / sqrt(1 - 0.5^2)
  for (t in seq_len(periods)[-1]) {
    process[t, ] <- 0.5 * process[t - 1, ] + process[t, ]
  }
  x <- rnorm(units * periods)
  effect <- rep(rnorm(units), each = periods)
  data.frame(
    id = rep(seq_len(units), each = periods), t = seq_len(periods), x,
    y = x + effect + as.vector(process) > 0
  )
}

panel_job <- function(units, periods, draws) {
  panel <- simulate_panel(units, periods)
  function() mss(y ~ x, panel, id = "id", time = "t", draws = draws, seed = 1)
}

report_growth("mss, units", 1000, function(units) panel_job(units, 8, 128))
report_growth("mss, periods", 20, function(periods) panel_job(200, periods, 128))
report_growth("mss, draws", 256, function(draws) panel_job(500, 8, draws))

elapsed <- system.time(large <- panel_job(1e5, 10, 500)())[["elapsed"]]
cat(sprintf(
  "A panel of 1e6 rows with 500 draws: %.0f s in a heap of %.0f MB; converged: %s.\n",
  elapsed, ldvfit_info()$heap_max_mb, large$converged
))
