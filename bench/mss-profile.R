# The coverage and cost of profile intervals, on the panels of bench/mss-monte-carlo.R.
#   Rscript bench/mss-profile.R [replications]

library(ldvfit)
source("scripts/debt-panel.R")
options(ldvfit.threads = 1)

replications <- c(as.integer(commandArgs(trailingOnly = TRUE)), 500)[1]
terms <- c("lag(crisis)", "rho")
truth <- CRISIS_TRUTH[terms]
covers <- function(ends) (ends[, 1] <= truth & truth <= ends[, 2]) %in% TRUE
seconds <- function(expression) system.time(expression, gcFirst = FALSE)[["user.self"]]

results <- do.call(rbind, lapply(seq_len(replications), function(seed) {
  panel <- simulate_debt_panel(seed)
  fitting <- seconds(fit <- suppressWarnings(mss(
    crisis ~ lag(crisis) + debt + reserves + service, panel,
    id = "country", time = "year", seed = seed
  )))
  profiling <- seconds(ends <- confint(fit, terms, method = "profile"))
  data.frame(
    term = terms, wald = covers(confint(fit, terms)), profile = covers(ends), fitting,
    profiling = profiling / length(terms)
  )
}))

print(knitr::kable(aggregate(100 * results[c("wald", "profile")], results["term"], mean)))
cat("Fits for each interval:", sum(results$profiling) / sum(results$fitting), "\n")
