stop_ldvfit <- function(...) {
  stop(errorCondition(paste0(...), class = "ldvfit_error"))
}

warn_ldvfit <- function(...) {
  warning(warningCondition(paste0(...), class = "ldvfit_warning"))
}

# R would otherwise hold the warning back until the command ends.
warn_at_once <- function(...) {
  previous <- options(warn = if (getOption("warn") == 0) 1 else getOption("warn"))
  on.exit(options(previous))
  warn_ldvfit(...)
}

# "a, b and c", or the first few and a count of the rest.
enumerate <- function(values, most = 5, last = "and") {
  count <- length(values)
  if (count > most) {
    return(paste0(paste(values[seq_len(most)], collapse = ", "), " and ", count - most, " more"))
  }
  if (count <= 1) {
    return(paste(values, collapse = ""))
  }
  paste(paste(values[-count], collapse = ", "), last, values[count])
}

backticked <- function(names) {
  paste0("`", names, "`")
}

quoted <- function(values) {
  encodeString(as.character(values), quote = "\"")
}

counted <- function(count, noun, plural = paste0(noun, "s")) {
  paste(format(count, big.mark = ",", scientific = FALSE), if (count == 1) noun else plural)
}

# Stops if `bad` holds anywhere, ending the message with the first such rows. `labels` is only
# evaluated then, so row.names(frame) costs nothing on good data.
refuse_rows <- function(bad, ..., labels = seq_along(bad), noun = "row") {
  if (any(bad, na.rm = TRUE)) {
    rows <- labels[which(bad)]
    stop_ldvfit(..., " (", noun, if (length(rows) > 1) "s", " ", enumerate(rows), ").")
  }
}

# Lets an error raised by R or another package reach the user as ours.
with_plain_errors <- function(expression, context) {
  withCallingHandlers(expression, error = function(error) {
    if (!inherits(error, "ldvfit_error")) {
      stop_ldvfit(context, ": ", conditionMessage(error))
    }
  })
}

require_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop_ldvfit("The package ", package, " is needed ", purpose, ". Install it and try again.")
  }
}
