# cbind() and Surv() lose what is wrong with their arguments: a factor becomes its codes, a
# difftime loses its unit, and a reversed interval becomes NA. So the arguments are read first.

# Returns NULL unless Surv() will lose some rows. Then it gives each row's fault or NA, as `faults`,
# and as `exact` the times of the rows whose ends are reversed by rounding alone.
check_response_call <- function(response, data, env, entry = NULL) {
  evaluate <- function(argument) {
    withCallingHandlers(
      suppressWarnings(eval(argument, data, env)),
      error = function(error) {
        explain_formula_error(error, stats::as.formula(call("~", argument), env), data)
      }
    )
  }
  while (called_name(response) %in% c("(", "I")) {
    response <- response[[2]]
  }
  maker <- called_name(response)
  if (!maker %in% c("cbind", "Surv")) {
    if (inherits(entry, "difftime")) {
      check_same_units(list(evaluate(response), entry), c(deparse1(response), "entry"))
    }
    return(NULL)
  }
  if (maker == "Surv") {
    if (is.name(response[[1]]) && !exists("Surv", env, mode = "function")) {
      stop_ldvfit("Surv() comes from the package survival: call library(survival) first.")
    }
    response <- with_plain_errors(
      match.call(evaluate(response[[1]]), response), "The response cannot be evaluated"
    )
  }
  arguments <- as.list(response)[-1]
  values <- lapply(arguments, evaluate)
  labels <- vapply(arguments, deparse1, character(1))
  check_same_units(c(values, list(entry)), c(labels, "entry"))
  if (maker == "cbind") {
    # cbind() drops a NULL, as from a misspelt survey$upper, and recycles a short vector.
    rows <- vapply(values, NROW, numeric(1))
    for (k in which(!rows %in% c(1, max(rows)))) {
      stop_ldvfit("`", labels[k], "` has ", counted(rows[k], "value"), " for ", max(rows), " rows.")
    }
    for (k in which(vapply(values, NCOL, numeric(1)) == 1)) {
      as_number(values[[k]], labels[k])
    }
    return(NULL)
  }
  surv_faults(values, labels)
}

check_same_units <- function(values, labels) {
  timed <- vapply(values, inherits, logical(1), "difftime")
  units <- vapply(values[timed], units, character(1))
  if (length(unique(units)) > 1) {
    stop_ldvfit(
      "The times are in different units: ",
      enumerate(paste(backticked(labels[timed]), "in", units)), ". Convert them to one."
    )
  }
}

surv_faults <- function(values, labels) {
  type <- if (is.null(values[["type"]])) "" else values[["type"]]
  has_second_time <- type == "interval2" || all(c("time2", "event") %in% names(values))
  for (name in setdiff(c("time", if (has_second_time) "time2"), names(values))) {
    stop_ldvfit("Surv() lacks its argument `", name, "`.")
  }
  status <- if (type != "interval2") intersect(c("event", "time2"), names(values))[1] else NA
  start <- as_number(values[["time"]], labels[["time"]])
  end <- if (has_second_time) as_number(values[["time2"]], labels[["time2"]])
  faults <- list()
  if (!is.na(status)) {
    codes <- as_number(values[[status]], labels[[status]])
    allowed <- if (type == "interval") 0:3 else if (max(codes, 0, na.rm = TRUE) == 2) 1:2 else 0:1
    if (type != "interval") {
      check_status_labels(values[[status]], labels[[status]], event = max(allowed))
    }
    faults[[paste0("`", labels[[status]], "` is not a status that Surv() knows")]] <-
      which(!is.na(codes) & !codes %in% allowed)
  }
  exact <- NULL
  if (type %in% c("interval", "interval2") && has_second_time) {
    reversed <- which(start > end & if (is.na(status)) TRUE else codes == 3)
    exact <- rounded_times(start, end, reversed)
    faults[[paste0("`", labels[["time"]], "` is above `", labels[["time2"]], "`")]] <-
      setdiff(reversed, exact$rows)
  } else if (has_second_time) {
    faults[[paste0("The entry `", labels[["time"]], "` is at or after the exit")]] <-
      which(start >= end)
  }
  if (sum(lengths(faults)) + length(exact$rows) == 0) {
    return(NULL)
  }
  reasons <- rep(names(faults), lengths(faults))
  list(faults = replace(rep(NA_character_, length(start)), unlist(faults), reasons), exact = exact)
}

rounded_times <- function(start, end, rows) {
  if (length(rows) > 0) {
    merged <- merge_rounding(cbind(start, end))
    rows <- rows[merged[rows, 1] == merged[rows, 2]]
    list(rows = rows, times = merged[rows, 1])
  }
}

restore_rounded_times <- function(response, exact) {
  if (length(exact$rows) == 0) {
    return(response)
  }
  values <- unclass(response)
  values[exact$rows, ] <- cbind(exact$times, 1, 1)
  structure(values, class = oldClass(response))
}

# Surv() takes the higher of the codes 1 and 2 for the event, where surveys have 1 yes and 2 no.
check_status_labels <- function(status, name, event) {
  codes <- attr(status, "labels", exact = TRUE)
  label <- tolower(trim(as.character(names(codes)[codes %in% event])))
  if (any(ANSWERS[label] %in% FALSE | grepl("^(right.)?censored$", label))) {
    stop_ldvfit(
      "Surv() would take the code ", event, " of `", name, "` for the event, but its label is ",
      quoted(label[1]), ". Give the status as TRUE or FALSE."
    )
  }
}

refuse_response_faults <- function(frame) {
  faults <- frame[["(faults)"]]
  first <- faults[!is.na(faults)][1]
  refuse_rows(!is.na(faults) & faults == first, first, labels = row.names(frame))
}
