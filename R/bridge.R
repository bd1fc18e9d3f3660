# Calls into Java. Every call to rJava is in this file.
#
# A transport carries a job to Java. It is a list of the number of `processors` and four functions:
# `open(threads)`, `start(routine, input)`, `poll()` and `close()`. `start()` and `poll()` wait a
# moment for the job to end, and return Java's reply. The transport here uses the Java inside R's
# process; that in java-process.R serves a fork, which cannot.

jvm <- new.env(parent = emptyenv())

JAVA_NEEDED <- 17
POLL_MILLISECONDS <- 100L

# Runs the class `routine` of org.ldvfit.bridge on a named list of vectors and matrices, and
# returns its named list. Java must read every entry, and NULL is an optional one left empty.
call_java <- function(routine, input = list()) {
  input <- as_bundle(input)
  transport <- java_transport()
  # A full heap can fail any call into Java, not only the routine.
  tryCatch(
    run_job(transport, routine, input),
    OutOfMemoryError = function(error) stop_out_of_memory()
  )
}

as_bundle <- function(input) {
  stopifnot(!anyDuplicated(names(input)))
  lapply(input, function(value) {
    value <- first_given(value, numeric())
    # A logical NA would arrive as false, and a factor as its codes.
    stopifnot(
      typeof(value) %in% c("double", "integer", "logical", "character"),
      !is.factor(value), !is.logical(value) || !anyNA(value)
    )
    if (is.object(value)) unclass(value) else value
  })
}

run_job <- function(transport, routine, input) {
  transport$open(thread_count(transport$processors))
  on.exit(transport$close())
  reply <- read_reply(transport$start(routine, input))
  await(
    function() {
      if (reply$outcome == "running") {
        reply <<- read_reply(transport$poll())
      }
      reply$outcome != "running"
    },
    function() reply$text
  )
  switch(reply$outcome,
    done = structure(reply$output, class = "ldvfit_result"),
    refused = stop_ldvfit(reply$text),
    memory = stop_out_of_memory(),
    stop_ldvfit(
      "ldvfit failed unexpectedly (", reply$text, "). Please report this, with ldvfit_info()."
    )
  )
}

# R would complete a name that is only the start of another, and give NULL for one that is wrong.
#' @export
`$.ldvfit_result` <- function(x, name) {
  if (!name %in% names(x)) {
    stop_ldvfit("ldvfit failed unexpectedly (Java returned no ", name, "). Please report this.")
  }
  .subset2(x, name)
}

# `fields` is the list that Reply.java writes.
read_reply <- function(fields) {
  names(fields) <- c("outcome", "text", "names", "values", "dimensions")
  output <- stats::setNames(fields$values, fields$names)
  for (k in which(lengths(fields$dimensions) > 0)) {
    dim(output[[k]]) <- fields$dimensions[[k]]
  }
  list(outcome = fields$outcome, text = fields$text, output = output)
}

stop_out_of_memory <- function() {
  stop_ldvfit(
    "Java ran out of memory. Restart R and, before loading any package, raise the limit with ",
    "options(java.parameters = \"-Xmx4g\")."
  )
}

java_transport <- function() {
  if (is.null(jvm$pid) && (!java_has_started() || java_runs_in_this_process())) {
    start_java()
  }
  # A fork copies Java's memory but not its threads, so any call into that copy can hang.
  if (identical(jvm$pid, Sys.getpid())) jvm$transport else process_transport()
}

java_has_started <- function() {
  isNamespaceLoaded("rJava") && isTRUE(rJava::.jniInitialized)
}

start_java <- function() {
  jar <- java_library()
  started_by_another <- java_has_started()
  with_plain_errors(loadNamespace("rJava"), JAVA_DID_NOT_START)
  collect <- watch_garbage()
  with_plain_errors(rJava::.jinit(), JAVA_DID_NOT_START)
  check_java_version(java_property("java.specification.version"))
  rJava::.jaddClassPath(jar)
  session <- rJava::.jnew("org/ldvfit/bridge/EmbeddedSession")
  jvm$transport <- embedded_transport(session)
  # A fork cannot ask for these.
  jvm$home <- java_property("java.home")
  jvm$option_at_start <- getOption("java.parameters")
  jvm$parameters <- c(
    jvm$option_at_start, if (started_by_another) rJava::.jcall(session, "[S", "heapOptions")
  )
  jvm$pid <- Sys.getpid()
  # rJava's finalizers call Java. Those of starting up must run now, and not later in a fork.
  if (started_by_another) gc(verbose = FALSE) else collect()
}

# Returns a function that collects all garbage made from now on. A full collection is slow, so a
# marker, which is older than that garbage, shows whether a quick one was enough.
watch_garbage <- function() {
  collected <- FALSE
  gc(verbose = FALSE, full = FALSE)
  jvm$marker <- new.env()
  reg.finalizer(jvm$marker, function(marker) collected <<- TRUE)
  function() {
    jvm$marker <- NULL
    gc(verbose = FALSE, full = FALSE)
    if (!collected) gc(verbose = FALSE)
  }
}

java_property <- function(name) {
  rJava::.jcall("java/lang/System", "S", "getProperty", name)
}

check_java_version <- function(version) {
  if (as.numeric(version) < JAVA_NEEDED) {
    stop_ldvfit(
      "ldvfit needs Java ", JAVA_NEEDED, " or later, but R is using Java ", version,
      ". Install a newer one, run R CMD javareconf, and restart R."
    )
  }
}

# `session` and `window` are the only references to Java objects, and both last as long as R. So
# no finalizer is left for a fork to run.
embedded_transport <- function(session) {
  window <- rJava::.jcall(session, "[B", "window", evalArray = FALSE)@jobj
  read_window <- function() rJava::.jevalArray(window, rawJNIRefSignature = "[B")
  tell <- function(method, ...) {
    rJava::.jcall(session, "V", method, ...)
    rJava::.jcheck()
  }
  poll <- function() {
    more <- rJava::.jcall(session, "Z", "poll", POLL_MILLISECONDS)
    parts <- list(read_window())
    while (more) {
      more <- rJava::.jcall(session, "Z", "advance")
      parts[[length(parts) + 1]] <- read_window()
    }
    unserialize(if (length(parts) == 1) parts[[1]] else unlist(parts))
  }
  list(
    processors = rJava::.jcall(session, "I", "processors"),
    open = function(threads) tell("open", threads),
    start = function(routine, input) {
      for (k in seq_along(input)) {
        tell("put", names(input)[k], input[[k]])
      }
      tell("start", routine)
      poll()
    },
    poll = poll,
    close = function() tell("close")
  )
}
