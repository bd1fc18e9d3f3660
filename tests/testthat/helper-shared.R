# The reference data lie beside the checkout, not in it. Tests that need them skip without them.
shared_path <- function(file) {
  folders <- c(Sys.getenv("LDVFIT_SHARED"), testthat::test_path("..", "..", "..", "shared"))
  paths <- file.path(folders, "data", file)
  testthat::skip_if(!any(file.exists(paths)), "the reference data are absent")
  paths[file.exists(paths)][1]
}

shared_data <- function(name) {
  utils::read.csv(shared_path(paste0(name, ".csv")))
}

shared_reference <- function(name) {
  testthat::skip_if_not_installed("jsonlite")
  entry <- jsonlite::read_json(shared_path("reference.json"), simplifyVector = TRUE)[[name]]
  lapply(entry, function(value) if (is.list(value)) unlist(value) else value)
}
