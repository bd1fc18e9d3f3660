# Tasks: the choice sets that one chooser faces, numbered by `time`. Without it each `id` is one.

MOST_PROBIT_COMPARISONS <- 500

has_tasks <- function(frame) {
  !is.null(frame[["(alt)"]]) && !is.null(frame[["(time)"]])
}

# Each row's choice set, numbered in order of appearance. Outside choice models it is the unit.
frame_sets <- function(frame) {
  if (!has_tasks(frame)) {
    return(frame_units(frame))
  }
  key <- pair_key(frame_units(frame), frame[["(time)"]])
  match(key, unique(key))
}

set_labels <- function(frame) {
  if (!has_tasks(frame)) {
    return(unit_labels(frame))
  }
  first <- !duplicated(frame_sets(frame))
  paste(frame[["(id)"]][first], frame[["(time)"]][first], sep = ":")
}

set_noun <- function(frame) {
  if (has_tasks(frame)) "task" else "chooser"
}

task_advice <- function(fit) {
  if (is_choice(fit) && is.null(fit$call$time)) {
    ". If a chooser has several tasks, give the column that numbers them as `time`"
  }
}

tasks_input <- function(frame) {
  time <- frame[["(time)"]]
  list(
    chooser = if (has_tasks(frame)) frame_units(frame) - 1L,
    task = if (has_tasks(frame)) match(time, sort(unique(time), method = "radix"))
  )
}

check_comparisons <- function(fit, frame) {
  comparisons <- max(tabulate(frame_units(frame)[duplicated(frame_sets(frame))]))
  if (!is_logit(fit) && comparisons > MOST_PROBIT_COMPARISONS) {
    stop_ldvfit(
      "A chooser makes ", counted(comparisons, "comparison"), " of two alternatives over all ",
      "tasks, and the limit for probit errors is ", MOST_PROBIT_COMPARISONS, ". Use a logit model."
    )
  }
}

# A data frame of the package dfidx holds its choosers, tasks and alternatives in one column.
index_of <- function(data) {
  Find(function(column) inherits(column, "idx"), unclass(data))
}

without_index <- function(data) {
  if (!inherits(data, "dfidx")) {
    return(data)
  }
  columns <- Filter(function(column) !inherits(column, "idx"), unclass(data))
  index <- as.list(unclass(index_of(data)))
  list2DF(c(columns[!names(columns) %in% names(index)], index))
}

# Fills in the `id`, `time` and `alt` that such an index names, where the call does not.
with_index_columns <- function(request) {
  call <- request$call
  if (!is.null(call$id) && !is.null(call$alt)) {
    return(request)
  }
  data <- with_plain_errors(eval(call$data, request$env), "`data` cannot be read")
  if (!inherits(data, "dfidx")) {
    return(request)
  }
  index <- split(names(index_of(data)), attr(index_of(data), "ids"))
  # The first index is the choice set, and the one that it is nested in is the chooser.
  found <- list(id = index[[1]][min(2, length(index[[1]]))], alt = index[[2]][1])
  if (as.character(first_given(call$id, found$id))[1] != index[[1]][1]) {
    found$time <- index[[1]][1]
  }
  for (name in setdiff(names(found), names(call))) {
    request$call[[name]] <- as.name(found[[name]])
    request$places[[name]] <- request$env
  }
  request
}
