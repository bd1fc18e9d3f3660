# The Monte Carlo study of docs/mss-evidence.md: a dynamic probit on simulated debt panels.
#   Rscript bench/mss-monte-carlo.R [replications] [workers]
# Replications run on a future plan; each has its own seed, so the workers change no figure.

library(ldvfit)
source("scripts/debt-panel.R")

arguments <- as.integer(commandArgs(trailingOnly = TRUE))
replications <- c(arguments, 500)[1]
workers <- c(arguments[-1], 2)[1]
future::plan("multisession", workers = workers)

replicate_fits <- function(panel, seed, truth) {
  options(ldvfit.threads = 1)
  fit <- function(...) {
    suppressWarnings(mss(
      crisis ~ lag(crisis) + debt + reserves + service, panel,
      id = "country", time = "year", seed = seed, ...
    ))
  }
  ghk <- fit()
  # Every method would search for the higher of two maxima in the same way, so that is done once.
  # The two dear simulators get few draws, which puts the Q of their variance to the test.
  draws <- list("ghk-moments" = "auto", gibbs = 128, "accept-reject" = 256, exact = "auto")
  others <- Map(function(method, draws) {
    tryCatch(
      fit(method = method, draws = draws, start = coef(ghk)),
      ldvfit_error = function(error) NULL
    )
  }, names(draws), draws)
  fits <- c(list(ghk = ghk), others, list(iid = fit(covariance = "iid")))
  fits <- Filter(Negate(is.null), fits)
  rows <- Map(estimates, fits, names(fits), list(truth))
  warned <- any(grepl("second maximum", ghk$cautions))
  cbind(do.call(rbind, rows), seed, two_maxima = warned)
}

estimates <- function(fit, method, truth) {
  terms <- intersect(names(truth), names(coef(fit)))
  intervals <- confint(fit)[terms, ]
  truth <- truth[terms]
  data.frame(
    method, term = terms, error = coef(fit)[terms] - truth, converged = fit$converged,
    se = sqrt(diag(vcov(fit)))[terms],
    covered = (intervals[, 1] <= truth & truth <= intervals[, 2]) %in% TRUE
  )
}

batches <- lapply(split(seq_len(replications), seq_len(replications) %% workers), function(seeds) {
  panels <- lapply(seeds, simulate_debt_panel)
  future::future(
    do.call(rbind, Map(replicate_fits, panels, seeds, list(CRISIS_TRUTH))),
    packages = "ldvfit"
  )
})
results <- do.call(rbind, lapply(batches, future::value))
results$method <- factor(results$method, unique(results$method))
results$term <- factor(results$term, names(CRISIS_TRUTH))
kept <- results[results$converged, ]

print_measure <- function(title, values, measure, digits, rows = TRUE) {
  cat("\n", title, "\n", sep = "")
  table <- tapply(values[rows], kept[rows, c("method", "term")], measure)
  print(knitr::kable(table, digits = digits))
}

options(knitr.kable.NA = "")
cat("Fits that converged, of", replications, "\n")
print(table(kept$method[kept$term == "debt"]))
cat("With the warning of a second maximum:", length(unique(kept$seed[kept$two_maxima])), "\n")
print_measure("Bias", kept$error, mean, 3)
print_measure("RMSE", kept$error, function(error) sqrt(mean(error^2)), 3)
print_measure("Mean standard error", kept$se, function(se) mean(se, na.rm = TRUE), 3)
print_measure("Coverage, %", 100 * kept$covered, mean, 1)
print_measure("Coverage without that warning, %", 100 * kept$covered, mean, 1, !kept$two_maxima)
