# Saves a fit of each kind, and what its methods return, with the ldvfit that is installed. Run it
# once, with a release: Rscript scripts/record.R tests/testthat/fixtures/record-VERSION.rds
library(ldvfit)
for (helper in c("mss", "durreg", "record")) {
  source(paste0("tests/testthat/helper-", helper, ".R"))
}
file <- commandArgs(TRUE)
stopifnot(length(file) == 1, !file.exists(file))

data <- record_data()
record <- lapply(setNames(nm = names(RECORD_CALLS)), function(name) {
  fit <- record_fit(name, data)
  list(fit = fit, results = record_results(fit))
})
# Each formula's environment holds the data, which a saved fit must do without.
without_data <- function(env) {
  if (identical(sort(ls(env)), sort(names(data)))) rm(list = names(data), envir = env)
  NULL
}
saveRDS(record, file, compress = "xz", refhook = without_data)
