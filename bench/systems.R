# Systems beside sampleSelection. Run from the top folder: Rscript bench/systems.R
library(ldvfit)
source("bench/harness.R")

selected_sample <- function(size) {
  set.seed(1)
  rows <- data.frame(matrix(stats::rnorm(5 * size), size))
  shared <- stats::rnorm(size)
  rows$seen <- 0.3 + rows$X1 + 0.5 * rows$X2 - 0.5 * rows$X5 + shared > 0
  rows$y <- ifelse(rows$seen, 1 + rows$X1 + rows$X3 + 0.5 * shared + stats::rnorm(size), NA)
  rows
}
formulas <- list(seen ~ X1 + X2 + X3 + X4 + X5, y ~ X1 + X2 + X3 + X4)
selection_fit <- function(rows) mss(formulas, rows, model = c("probit", "normal"))

rows <- selected_sample(1e5)
ours <- warm_seconds(function() selection_fit(rows))
if (has_peer("sampleSelection")) {
  peer_fit <- function() sampleSelection::selection(formulas[[1]], formulas[[2]], rows)
  report_ratio(
    "Selection, 100,000 rows", ours, peer_name("sampleSelection", "selection"),
    warm_seconds(peer_fit, runs = 3, warm_up = 1), 5,
    sprintf("log-likelihoods differ by %.0e", abs(logLik(peer_fit()) - selection_fit(rows)$loglik))
  )
}
report_growth("Selection", 1e5, function(size) {
  rows <- selected_sample(size)
  function() selection_fit(rows)
})
cat("Java's heap:", ldvfit_info()$heap_max_mb, "MB\n")
