# Bootstrap and Monte Carlo replicates, here or on the workers of the user's future plan.

# `task(first, count, ...)` is a function of this package that returns a matrix with a row for
# each of the replicates first, first + 1, ... (counted from 0). It must draw a replicate's random
# numbers from the seed and that index alone: then any split gives the same result.
map_replicates <- function(count, task, ...) {
  arguments <- list(...)
  if (!has_future_plan()) {
    return(do.call(task, c(list(0L, count), arguments), quote = TRUE))
  }
  pieces <- min(count, future::nbrOfWorkers(), 256)
  ends <- as.integer(round(seq(0, count, length.out = pieces + 1)))
  rows <- withCallingHandlers(
    collect_futures(lapply(seq_len(pieces), function(k) {
      start_future(task, c(list(ends[k], ends[k + 1] - ends[k]), arguments))
    })),
    error = function(error) {
      if (!inherits(error, "ldvfit_error")) stop_worker_failed(conditionMessage(error))
    }
  )
  if (NROW(rows) != count) {
    stop_worker_failed(paste(NROW(rows), "of", count, "replicates came back"))
  }
  rows
}

# The task of a Java routine. Of any given replicate weights, it gets those of its own run.
java_replicates <- function(first, count, routine, input) {
  if (!is.null(input$replicate_weights)) {
    input$replicate_weights <- input$replicate_weights[, first + seq_len(count), drop = FALSE]
  }
  call_java(routine, c(input, list(first = first, count = count)))$replicates
}

# Each value is taken as it comes, so one worker's failure is known before the others finish.
collect_futures <- function(futures) {
  values <- vector("list", length(futures))
  waiting <- seq_along(futures)
  await(
    function() {
      for (k in Filter(function(k) future::resolved(futures[[k]]), waiting)) {
        values[k] <<- list(future::value(futures[[k]]))
        waiting <<- setdiff(waiting, k)
      }
      Sys.sleep(if (length(waiting) > 0) 0.01 else 0)
      length(waiting) == 0
    },
    function() paste(length(waiting), "of", counted(length(futures), "worker"), "still running")
  )
  do.call(rbind, values)
}

has_future_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")
}

start_future <- function(task, arguments) {
  # Workers already share the processors, so each takes one thread unless told otherwise.
  threads <- getOption("ldvfit.threads", 1)
  parameters <- java_parameters()
  future::future(
    run_on_worker(task, arguments, threads, parameters),
    globals = list(
      run_on_worker = run_on_worker, task = task, arguments = arguments, threads = threads,
      parameters = parameters
    ),
    packages = "ldvfit"
  )
}

run_on_worker <- function(task, arguments, threads, parameters) {
  settings <- list(ldvfit.threads = threads)
  # future does not pass options on, so the worker's Java would start with the default heap.
  if (!is.null(parameters) && !java_has_started() && !has_own_java_parameters()) {
    settings$java.parameters <- parameters
  }
  previous <- options(settings)
  on.exit(options(previous))
  do.call(task, arguments, quote = TRUE)
}

stop_worker_failed <- function(reason) {
  stop_ldvfit(
    "A worker failed, so the replicates are incomplete and none is used. Set the plan again ",
    "with future::plan() and repeat the call. The cause: ", reason
  )
}
