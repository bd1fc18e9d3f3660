# Arguments that name columns, such as `weights` and `id`: what was written, and where.

COLUMN_ARGUMENTS <- c(
  "weights", "subset", "entry", "cluster", "sampling_weights", "id", "time", "alt", "left", "right"
)

# A model function's `call`, the environment `env` that it came from, and for each column argument
# the environment in which it was written. In a function that passes on its dots, match.call()
# records `weights = ..2`, which cannot be evaluated among the data's columns, so that is undone.
read_call <- function(call, env) {
  places <- list()
  for (name in intersect(COLUMN_ARGUMENTS, names(call))) {
    places[[name]] <- env
    if (is.name(call[[name]]) && grepl("^[.][.][0-9]+$", call[[name]])) {
      written <- as.list(eval(quote(substitute(list(...))), env))[-1]
      call[name] <- written[as.integer(substring(call[[name]], 3))]
      places[[name]] <- author_of_dots(call[[name]], env)
    }
  }
  list(call = call, env = env, places = places)
}

# Climbs through the callers that only passed their dots on, to the one that wrote the expression.
author_of_dots <- function(expression, env) {
  repeat {
    while (!exists("...", env, inherits = FALSE) && !identical(env, emptyenv())) {
      env <- parent.env(env)
    }
    frame <- Position(function(frame) identical(frame, env), sys.frames())
    if (is.na(frame)) {
      return(env)
    }
    env <- do.call(parent.frame, list(), envir = env)
    if (any(vapply(as.list(sys.call(frame))[-1], identical, logical(1), expression))) {
      return(env)
    }
  }
}

# Each column argument that was given, as its `expression` and the `scope` that holds whatever the
# data do not. A name held as text becomes that name.
column_arguments <- function(request, names, data, home) {
  given <- Filter(Negate(is.null), as.list(request$call)[intersect(names, names(request$call))])
  Map(function(expression, place) {
    expression <- without_tilde(expression)
    outside <- setdiff(all.vars(expression), names(data))
    # update() and step() repeat a call far from its author, where only the formula still knows.
    # So a global variable never hides one that is local to the formula.
    found <- Filter(function(name) {
      has_value(name, place) && (is_local(name, place) || !is_local(name, home))
    }, stats::setNames(nm = outside))
    scope <- list2env(lapply(found, get, place), parent = with_functions(expression, place, home))
    text <- if (is.name(expression) && length(outside) == 1) get0(outside, scope) else expression
    text <- if (inherits(text, "formula")) deparse1(without_tilde(text)) else text
    named <- is.character(text) && length(text) == 1 && text %in% names(data)
    list(
      expression = if (named) as.name(text) else expression, scope = scope, named = named,
      locals = Filter(function(name) is_local(name, place), outside)
    )
  }, given, request$places[names(given)])
}

# `~ village` means `village`.
without_tilde <- function(expression) {
  one_name <- is_call_to(expression, "~") && length(expression) == 2 && is.name(expression[[2]])
  if (one_name) expression[[2]] else expression
}

is_local <- function(name, env) {
  while (!identical(env, topenv(env)) && !identical(env, emptyenv())) {
    if (exists(name, env, inherits = FALSE)) {
      return(TRUE)
    }
    env <- parent.env(env)
  }
  FALSE
}

has_value <- function(name, env) {
  tryCatch(!is.function(get(name, env)), error = function(error) {
    # An argument that cannot be evaluated is the user's fault to see, not one to look past.
    if (exists(name, env)) stop_ldvfit("`", name, "` cannot be read: ", conditionMessage(error))
    FALSE
  })
}

with_functions <- function(expression, place, home) {
  called <- setdiff(all.names(expression), all.vars(expression))
  functions <- lapply(stats::setNames(nm = called), get0, place, mode = "function")
  list2env(Filter(Negate(is.null), functions), parent = home)
}

# Once `id = unit` is known to mean "person", and `right = top` to mean 4, the call says so. Then
# update() gives the same model wherever it is run.
with_column_names <- function(call, arguments) {
  for (name in names(arguments)) {
    argument <- arguments[[name]]
    if (argument$named && is.name(call[[name]])) {
      call[[name]] <- as.character(argument$expression)
    } else if (!argument$named) {
      call[[name]] <- with_constants(argument, argument$locals)
    }
  }
  call
}

# The expressions for new data.
column_expressions <- function(arguments) {
  lapply(arguments, function(argument) with_constants(argument, names(argument$scope)))
}

# An argument's expression, with the values of those of these variables that are single constants.
with_constants <- function(argument, variables) {
  if (any(c("$", "@") %in% all.names(argument$expression))) {
    return(argument$expression)
  }
  values <- mget(intersect(variables, names(argument$scope)), argument$scope)
  constants <- Filter(function(value) is.atomic(value) && length(value) == 1, values)
  do.call(substitute, list(argument$expression, constants))
}

read_column <- function(expression, name, data, scope) {
  value <- withCallingHandlers(eval(expression, data, scope), error = function(error) {
    stop_ldvfit(
      "`", name, "` cannot be read: ", conditionMessage(error), ".",
      absent_column_hint(all.vars(expression), data, scope)
    )
  })
  if (is.character(value) && length(value) == 1 && value %in% names(data)) {
    value <- data[[value]]
  }
  if (inherits(value, "formula")) {
    stop_ldvfit("A formula for `", name, "` must name one column of the data, as in ~ region.")
  }
  if (is.function(value)) {
    stop_ldvfit("`", name, "` cannot be read: there is no column `", deparse1(expression), "`.")
  }
  value <- plain_series(value)
  if (!is.name(expression) || !as.character(expression) %in% names(data)) {
    value <- clean_column(value, name)
  }
  if (is.list(value)) {
    stop_ldvfit("`", name, "` must be a single column, not a list.")
  }
  # Identifiers may differ in case alone, but "Bus" is hardly another alternative than "bus".
  if (name == "alt" && (is.character(value) || is.factor(value))) {
    warn_twins(value, name)
  }
  value
}

column_label <- function(call, argument) {
  if (is.name(call[[argument]])) as.character(call[[argument]]) else argument
}
