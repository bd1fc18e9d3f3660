# Every call to rJava is in this file.

jvm <- new.env(parent = emptyenv())

JAVA_NEEDED <- 17
POLL_MILLISECONDS <- 100L
MOST_HELD_NUMBERS <- 8e6

# Runs the class `routine` of org.ldvfit.bridge on a named list of vectors and matrices, and
# returns its named list. NULL entries are left out.
call_java <- function(routine, input = list()) {
  start_java()
  # A full heap can fail any call into Java, not only the routine.
  tryCatch(run_job(routine, input), OutOfMemoryError = function(error) stop_out_of_memory())
}

run_job <- function(routine, input) {
  job <- rJava::.jnew("org/ldvfit/bridge/Job", thread_count())
  on.exit(close_job(job))
  write_bundle(job, input)
  rJava::.jcall(job, "V", "start", routine)
  rJava::.jcheck()
  await(
    function() rJava::.jcall(job, "Z", "await", POLL_MILLISECONDS),
    function() rJava::.jcall(job, "S", "status")
  )
  message <- rJava::.jcall(job, "S", "message")
  switch(rJava::.jcall(job, "S", "outcome"),
    done = read_bundle(job),
    refused = stop_ldvfit(message),
    memory = stop_out_of_memory(),
    stop_ldvfit(
      "ldvfit failed unexpectedly (", message, "). Please report this, with ldvfit_info()."
    )
  )
}

start_java <- function() {
  if (identical(jvm$pid, Sys.getpid())) {
    return(invisible())
  }
  # A fork copies the JVM's memory but not its threads, and hangs at the first garbage collection.
  if (!is.null(jvm$pid) || (is_forked_child() && isTRUE(rJava::.jniInitialized))) {
    stop_ldvfit(
      "Java was started before this process was forked, and cannot run in it. In place of ",
      "mclapply() or a multicore plan, use future::plan(\"multisession\") or ",
      "parallel::makeCluster()."
    )
  }
  jar <- system.file("java", "ldvfit.jar", package = "ldvfit")
  if (!nzchar(jar)) {
    stop_ldvfit("The Java library of ldvfit is missing. Install the package again.")
  }
  with_plain_errors(
    rJava::.jinit(),
    "Java could not be started (install Java 17 or later, then run R CMD javareconf)"
  )
  check_java_version(
    rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  )
  rJava::.jaddClassPath(jar)
  jvm$pid <- Sys.getpid()
}

check_java_version <- function(version) {
  if (as.numeric(version) < JAVA_NEEDED) {
    stop_ldvfit(
      "ldvfit needs Java ", JAVA_NEEDED, " or later, but R is using Java ", version,
      ". Install a newer one, run R CMD javareconf, and restart R."
    )
  }
}

is_forked_child <- function() {
  .Platform$OS.type == "unix" && isNamespaceLoaded("parallel") &&
    utils::getFromNamespace("isChild", "parallel")()
}

thread_count <- function() {
  threads <- getOption("ldvfit.threads")
  if (!is.null(threads)) {
    return(check_count(threads, most = 1024, name = "options(ldvfit.threads)"))
  }
  if (is.null(jvm$processors)) {
    runtime <- rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
    jvm$processors <- rJava::.jcall(runtime, "I", "availableProcessors")
  }
  # CRAN allows two threads in checks.
  if (nzchar(Sys.getenv("_R_CHECK_LIMIT_CORES_"))) min(jvm$processors, 2L) else jvm$processors
}

BUNDLE <- "Lorg/ldvfit/bridge/Bundle;"

write_bundle <- function(job, input) {
  bundle <- rJava::.jcall(job, BUNDLE, "input")
  for (name in names(input)) {
    value <- input[[name]]
    if (is.null(value)) {
      next
    }
    # A logical NA would arrive as false, and a factor as its codes.
    stopifnot(is.atomic(value), !is.factor(value), !is.logical(value) || !anyNA(value))
    if (is.object(value)) {
      value <- unclass(value)
    }
    rJava::.jcall(bundle, BUNDLE, "put", name, value)
  }
}

read_bundle <- function(job) {
  bundle <- rJava::.jcall(job, BUNDLE, "output")
  readers <- c("[D" = "doubles", "[I" = "ints", "[Z" = "flags", "[Ljava/lang/String;" = "strings")
  names <- rJava::.jcall(bundle, "[S", "names")
  values <- lapply(names, function(name) {
    signature <- rJava::.jcall(bundle, "S", "signature", name)
    value <- rJava::.jcall(bundle, signature, readers[[signature]], name)
    dimensions <- rJava::.jcall(bundle, "[I", "dimensions", name)
    if (length(dimensions) > 0) {
      dim(value) <- dimensions
    }
    value
  })
  release_results(sum(lengths(values)))
  stats::setNames(values, names)
}

# rJava holds each array that it has read until R next collects garbage. With much memory of its own
# R does that too seldom for Java's heap.
release_results <- function(count) {
  jvm$held <- sum(jvm$held, count)
  if (jvm$held > MOST_HELD_NUMBERS) {
    jvm$held <- 0
    gc(verbose = FALSE)
  }
}

close_job <- function(job) {
  rJava::.jcall(job, "V", "close")
  rJava::.jcheck()
}

stop_out_of_memory <- function() {
  stop_ldvfit(
    "Java ran out of memory. Restart R and, before loading any package, raise the limit with ",
    "options(java.parameters = \"-Xmx4g\")."
  )
}
