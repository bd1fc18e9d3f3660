#' Versions, heap and threads
#'
#' Reports what a bug report should include. Starts Java if it is not yet running.
#'
#' @return A list with the versions of ldvfit, R, rJava and Java, the largest and the used heap in
#'   megabytes, the processors, the threads that a fit uses, and the threads alive in Java.
#' @seealso [ldvfit-package] for the options that set the heap and the threads.
#' @examples
#' ldvfit_info()
#' @export
ldvfit_info <- function() {
  versions <- list(
    ldvfit_version = format(utils::packageVersion("ldvfit")),
    r_version = format(getRversion()),
    rjava_version = format(utils::packageVersion("rJava")),
    platform = R.version$platform
  )
  structure(c(versions, call_java("RuntimeInfo")), class = "ldvfit_info")
}

#' @export
print.ldvfit_info <- function(x, ...) {
  writeLines(c(
    sprintf("ldvfit %s on R %s (%s)", x$ldvfit_version, x$r_version, x$platform),
    sprintf("Java    %s, %s, through rJava %s", x$java_version, x$java_vm, x$rjava_version),
    sprintf("Heap    %.0f MB in use of %.0f MB", x$heap_used_mb, x$heap_max_mb),
    sprintf("Threads %d per fit, on %s", x$threads, counted(x$processors, "processor"))
  ))
  invisible(x)
}
