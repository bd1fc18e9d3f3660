# What the benchmark scripts share. Each job times ldvfit and a peer in turn, in one process.

seconds <- function(work) {
  gc()
  started <- Sys.time()
  work()
  as.numeric(Sys.time() - started, units = "secs")
}

# The median time of `work` once Java has compiled it.
warm_seconds <- function(work, runs = 5, warm_up = 3) {
  replicate(warm_up, work(), simplify = FALSE)
  stats::median(replicate(runs, seconds(work)))
}

has_peer <- function(package, version = "0") {
  found <- requireNamespace(package, quietly = TRUE) && utils::packageVersion(package) >= version
  if (!found) {
    cat("Skipped: ", package, if (version != "0") paste0(" ", version), " is absent.\n", sep = "")
  }
  found
}

# Prints a row of the table in docs/performance.md. `accuracy` says how the two answers compare.
report_ratio <- function(job, ours, peer, theirs, target, accuracy) {
  cat(sprintf(
    "| %s | %.3g s | %s: %.3g s | %.3g | %g%s | %s |\n",
    job, ours, peer, theirs, theirs / ours, target, if (theirs / ours < target) ", missed" else "",
    accuracy
  ))
}

# Prints how much longer `make(size)()` takes at ten times the size.
report_growth <- function(job, size, make) {
  times <- vapply(c(size, 10 * size), function(n) warm_seconds(make(n), 3, 2), numeric(1))
  cat(sprintf(
    "| %s | %s: %.3g s | %s: %.3g s | %.1f |\n",
    job, format(size, big.mark = ",", scientific = FALSE), times[1],
    format(10 * size, big.mark = ",", scientific = FALSE), times[2], times[2] / times[1]
  ))
}

peer_name <- function(package, call) {
  paste0(package, " ", utils::packageVersion(package), " ", call)
}
