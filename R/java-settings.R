# Which Java runs, where, and with what heap and threads. Nothing here calls into Java.

JAVA_DID_NOT_START <-
  "Java could not be started (install Java 17 or later, then run R CMD javareconf)"

java_library <- function() {
  jar <- system.file("java", "ldvfit.jar", package = "ldvfit")
  if (!nzchar(jar)) {
    stop_ldvfit("The Java library of ldvfit is missing. Install the package again.")
  }
  jar
}

# Whether a Java that another package started is this process's own, and not a copy left by a fork.
# A wrong "no" only costs a second Java, but a wrong "yes" can hang.
java_runs_in_this_process <- function() {
  if (.Platform$OS.type == "windows") {
    return(TRUE)
  }
  threads <- list.files("/proc/self/task", full.names = TRUE)
  if (length(threads) == 0) {
    # As on macOS, which lists no threads. R's forks come from the package parallel.
    return(!isNamespaceLoaded("parallel"))
  }
  "VM Thread" %in% unlist(lapply(file.path(threads, "comm"), read_lines_if_present))
}

# The `java` command of the runtime that R has loaded.
java_command <- function() {
  homes <- c(jvm$home, mapped_java_home(), Sys.getenv("JAVA_HOME"))
  commands <- file.path(homes[nzchar(homes)], "bin", "java")
  c(commands[file.exists(commands)], "java")[1]
}

# Linux lists the libraries of a process, among them HOME/lib/server/libjvm.so.
mapped_java_home <- function() {
  libraries <- grep("/libjvm[.]so$", read_lines_if_present("/proc/self/maps"), value = TRUE)
  unique(dirname(dirname(dirname(sub("^[^/]*", "", libraries)))))
}

read_lines_if_present <- function(path) {
  tryCatch(suppressWarnings(readLines(path)), error = function(error) character())
}

# The options for a Java that works for this session in another process: those of the Java here,
# unless the user has set others since it started. NULL stands for rJava's default.
java_parameters <- function() {
  option <- getOption("java.parameters")
  if (is.null(option) || identical(option, jvm$option_at_start)) jvm$parameters else option
}

default_java_parameters <- function() {
  if (utils::packageVersion("rJava") >= "1.0.13") "-Xmx1g" else "-Xmx512m"
}

has_own_java_parameters <- function() {
  option <- getOption("java.parameters")
  # Before version 1.0-13, loading rJava writes its default into the option.
  written_by_rjava <- isNamespaceLoaded("rJava") && identical(option, "-Xmx512m") &&
    identical(option, default_java_parameters())
  !is.null(option) && !written_by_rjava
}

thread_count <- function(processors) {
  threads <- getOption("ldvfit.threads")
  if (!is.null(threads)) {
    return(check_count(threads, most = 1024, name = "options(ldvfit.threads)"))
  }
  # CRAN allows two threads in checks.
  if (nzchar(Sys.getenv("_R_CHECK_LIMIT_CORES_"))) min(processors, 2L) else processors
}
