# Waiting for long work, open to Ctrl-C and showing progress.

QUIET_SECONDS <- 2

# `has_ended()` may block for a moment; `status()` gives a few words for the user.
await <- function(has_ended, status) {
  started <- proc.time()[["elapsed"]]
  shown <- FALSE
  on.exit(if (shown) show_progress(""))
  while (!has_ended()) {
    # R looks for a pending Ctrl-C when it sleeps.
    Sys.sleep(0)
    elapsed <- proc.time()[["elapsed"]] - started
    if (elapsed > QUIET_SECONDS && wants_progress()) {
      shown <- TRUE
      show_progress(sub(": $", "", sprintf("ldvfit, %.0f s: %s", elapsed, status())))
    }
  }
}

wants_progress <- function() {
  !isTRUE(getOption("knitr.in.progress")) && isTRUE(getOption("ldvfit.progress", interactive()))
}

show_progress <- function(text) {
  width <- getOption("width") - 1
  cat("\r", formatC(strtrim(text, width), width = -width), "\r", sep = "", file = stderr())
}
