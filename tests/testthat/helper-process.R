# Small fits of each function. They refer to nothing here, so they can be sent to another process.
QUICK_FITS <- list(
  npmle = quote(npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)),
  durreg = quote(durreg(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)),
  mss = quote(mss(pmax(extra, 0) ~ group, sleep, model = "tobit", id = ID, draws = 64, seed = 1))
)

# Evaluates `code` in a new R with ldvfit attached, where `quick()` runs QUICK_FITS and
# `refusal(code)` gives the message of an ldvfit_error. `...` become variables there.
start_r <- function(code, ..., heap = "-Xmx512m", env = character()) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("callr")
  output <- tempfile()
  process <- callr::r_bg(
    function(code, variables, fits, heap) {
      options(java.parameters = heap)
      library(ldvfit)
      list2env(envir = globalenv(), c(variables, list(
        quick = function() lapply(fits, eval, globalenv()),
        refusal = function(code) tryCatch(code, ldvfit_error = conditionMessage)
      )))
      eval(code, globalenv())
    },
    list(substitute(code), list(...), QUICK_FITS, heap),
    stdout = output, stderr = "2>&1", env = c(callr::rcmd_safe_env(), env), cleanup_tree = TRUE
  )
  list(process = process, output = function() readLines(output, warn = FALSE))
}

# The `value` of a process and all its `output`. The deadline turns a hang into a failure.
finish_r <- function(started, seconds = 600) {
  on.exit(started$process$kill_tree())
  wait_until(function() !started$process$is_alive(), seconds)
  list(value = started$process$get_result(), output = started$output())
}

run_r <- function(...) {
  finish_r(start_r(...))
}

wait_for_output <- function(started, pattern) {
  seen <- function() grepl(pattern, paste(started$output(), collapse = " "))
  wait_until(function() seen() || !started$process$is_alive())
  if (!seen()) {
    stop("R ended before it printed ", pattern, ": ", paste(started$output(), collapse = "\n"))
  }
}

wait_until <- function(condition, seconds = 120) {
  deadline <- Sys.time() + seconds
  while (!condition()) {
    if (Sys.time() > deadline) {
      stop("Still waiting after ", seconds, " seconds.")
    }
    Sys.sleep(0.02)
  }
}

# As start_r(), for code that forks. There `in_fork(code)` gives the value of code run in a fork,
# and `java_ids()` the ids of the Java processes that the calling process has started.
start_forking_r <- function(code, ...) {
  testthat::skip_on_os("windows")
  helpers <- quote({
    in_fork <- function(code) parallel::mccollect(parallel::mcparallel(code))[[1]]
    java_ids <- function() {
      rows <- system2("ps", c("-A", "-ww", "-o", "pid=", "-o", "args="), stdout = TRUE)
      rows <- grep(paste("PipedSession", Sys.getpid(), ""), rows, value = TRUE)
      as.integer(sub("^ *([0-9]+).*", "\\1", rows))
    }
  })
  do.call(start_r, c(list(call("{", helpers, substitute(code))), lapply(list(...), enquote)))
}

run_forking_r <- function(...) {
  finish_r(start_forking_r(...))
}

# A process that has ended but is not yet reaped counts as ended.
is_running <- function(id) {
  state <- suppressWarnings(system2("ps", c("-o", "stat=", "-p", id), stdout = TRUE))
  any(!grepl("Z", state))
}
