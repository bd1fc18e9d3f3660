# The transport of a fork (see bridge.R): a `java` process of its own, started on first use.
# Requests go to its standard input and replies come through a FIFO. PipedSession.java is the
# other end.

PIPE_COMMANDS <- c(open = 1, start = 2, poll = 3, close = 4, quit = 5)

process_transport <- function() {
  process <- running_java_process()
  list(
    processors = process$processors,
    open = function(threads) exchange(process, "open", threads),
    start = function(routine, input) {
      exchange(process, "start", POLL_MILLISECONDS, request_body(routine, input))
    },
    poll = function() exchange(process, "poll", POLL_MILLISECONDS),
    # If the process has ended, so has the job. The next call will find that out.
    close = function() try(exchange(process, "close"), silent = TRUE)
  )
}

running_java_process <- function() {
  process <- jvm$process
  if (!is.null(process) && !(process$owner == Sys.getpid() && is_connected(process))) {
    disconnect(process)
    jvm$process <- NULL
  }
  if (is.null(jvm$process)) {
    suspendInterrupts(jvm$process <- start_java_process())
  }
  jvm$process
}

start_java_process <- function() {
  paths <- c(replies = tempfile("ldvfit", tempdir(check = TRUE)), log = tempfile("ldvfit"))
  command <- java_process_command(paths)
  process <- list2env(list(owner = Sys.getpid()))
  log <- NULL
  on.exit({
    unlink(paths)
    if (!is.null(log)) close(log)
    if (is.null(process$processors)) disconnect(process)
  })
  with_plain_errors(context = "This forked process could not start a Java of its own", {
    close(fifo(paths[["replies"]], "w+b"))
    file.create(paths[["log"]])
    log <- file(paths[["log"]], "r")
    process$requests <- pipe(command, "wb")
    # Unlike fifo(), file() waits for all the bytes that are asked for.
    process$replies <- file(paths[["replies"]], "rb", raw = TRUE)
  })
  # Both ends are open by now. Without names, the files vanish however the processes end.
  unlink(paths)
  processors <- readBin(process$replies, "integer")
  if (length(processors) == 0) {
    printed <- utils::head(readLines(log, warn = FALSE), 3)
    stop_ldvfit(JAVA_DID_NOT_START, ": ", paste(printed, collapse = " "))
  }
  process$processors <- processors
  process
}

java_process_command <- function(paths) {
  parameters <- java_parameters()
  words <- c(
    # Java's performance counters would be a file, left behind by a killed process.
    java_command(), "-XX:-UsePerfData",
    if (is.null(parameters)) default_java_parameters() else parameters[nzchar(parameters)],
    "-cp", java_library(), "org.ldvfit.bridge.PipedSession", Sys.getpid(), "/dev/fd/3"
  )
  paste(
    # Ctrl-C reaches every process of the terminal, and it is for R to act on. JDK_JAVA_OPTIONS
    # does not apply to the Java inside R, so it must not apply here.
    "trap '' INT; unset JDK_JAVA_OPTIONS; exec", paste(shQuote(words), collapse = " "),
    # The shell opens the FIFO, so R sees its end even if Java never runs.
    ">", shQuote(paths[["log"]]), "2>&1 3>", shQuote(paths[["replies"]])
  )
}

# Version 2 writes every vector in full, and as.vector() drops the attributes.
request_body <- function(routine, input) {
  values <- lapply(unname(input), function(value) {
    as.vector(if (is.character(value)) enc2utf8(value) else value)
  })
  keys <- enc2utf8(as.character(names(input)))
  serialize(list(as.vector(routine), keys, values), NULL, xdr = FALSE, version = 2)
}

# Sends a request, and returns the reply if it has one. Ctrl-C waits until both are whole.
exchange <- function(process, command, argument = 0, body = raw()) {
  force(argument)
  force(body)
  lost <- function(condition) {
    disconnect(process)
    stop_ldvfit(
      "The Java process of this forked R process has ended: it may have been killed, or the ",
      "system may be short of memory. Repeat the call to start a new one."
    )
  }
  suspendInterrupts(tryCatch(
    {
      stopifnot(is_connected(process))
      send_request(process, command, argument, body)
      if (command %in% c("start", "poll")) unserialize(process$replies)
    },
    warning = lost, error = lost
  ))
}

send_request <- function(process, command, argument = 0, body = raw()) {
  writeBin(c(PIPE_COMMANDS[[command]], argument, length(body)), process$requests)
  writeBin(body, process$requests)
  flush(process$requests)
}

is_connected <- function(process) {
  is_still_open(process$requests) && is_still_open(process$replies)
}

# After closeAllConnections(), a connection's number may belong to another.
is_still_open <- function(connection) {
  !is.null(connection) && connection %in% getAllConnections() &&
    identical(attr(getConnection(connection), "conn_id"), attr(connection, "conn_id"))
}

# Ends a process that is ours. Of one inherited from an outer fork, closes only our copy of the
# connections. Each step may fail, as the process may be gone.
disconnect <- function(process) {
  quietly <- function(step) try(suppressWarnings(step), silent = TRUE)
  if (is_still_open(process$replies)) {
    quietly(close(process$replies))
  }
  if (is_still_open(process$requests)) {
    if (process$owner == Sys.getpid()) {
      quietly(send_request(process, "quit"))
    }
    quietly(close(process$requests))
  }
  process$requests <- process$replies <- NULL
}
