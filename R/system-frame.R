# From the call of a system to its frames. The fit's `model` has a row for each row that is used,
# with a first column that says which equations it shows. Each equation has its own frame, and
# `rows`, its places in that one.

read_system_data <- function(fit, request) {
  held <- new.env()
  home <- environment(fit$equations[[1]]$formula)
  formula <- stats::as.formula(quote(equations() ~ 1), list2env(parent = home, list(
    equations = function() integer(held$size)
  )))
  prepare <- function(data, columns) {
    held$data <- data
    held$size <- if (is.data.frame(data)) {
      nrow(data)
    } else {
      nrow(evaluate_formula(fit$equations[[1]]$formula, data))
    }
    held$limits <- equation_limits(fit, request, data, home)
    columns
  }
  read_response <- function(frame) {
    held$rows <- frame[["(row)"]]
    if (anyDuplicated(held$rows)) {
      stop_ldvfit("In a system `subset` cannot repeat rows. Give their counts as `weights`.")
    }
    held$read <- Map(read_equation, fit$equations, fit$levels, held$limits, list(held))
    mark_incomplete_rows(frame, held$read, held$size)
  }
  read <- read_model_data(request, formula, c("id", "time"), read_response, prepare = prepare)
  held$rows <- read$rows
  fit$call <- read$call
  fit$columns <- column_expressions(read$arguments)
  fit$na.action <- attr(read$frame, "na.action")
  place <- replace(integer(held$size), read$rows, seq_along(read$rows))
  for (k in seq_along(fit$equations)) {
    first <- held$read[[k]]
    # Levels and categories must be those of the rows that are left.
    last <- if (all(place[first$rows] > 0)) {
      first
    } else {
      read_equation(fit$equations[[k]], fit$levels[k], held$limits[[k]], held)
    }
    lapply(last$warnings, warning)
    fit$equations[[k]] <- place_equation(last, place, read$frame)
  }
  fit$data <- system_variables(fit, held)
  fit$model <- system_frame(fit, read$frame)
  fit$survey <- read$survey
  fit$terms <- stats::terms(stats::as.formula(quote(~1), home))
  if (is_complex_sample(fit)) {
    fit$vcov_type <- "sandwich"
    unit_clusters(fit)
  }
  fit
}

# For each equation, the expressions of `left` and `right` that apply to it, and where they stand.
equation_limits <- function(fit, request, data, home) {
  arguments <- column_arguments(request, c("left", "right"), data, home)
  sides <- Map(function(argument, name) {
    values <- if (is_call_to(argument$expression, "list")) {
      as.list(argument$expression)[-1]
    } else {
      value <- with_plain_errors(
        eval(argument$expression, data, argument$scope), paste0("`", name, "` cannot be read")
      )
      few <- length(value) > 1 && length(value) <= MOST_EQUATIONS && length(value) != NROW(data)
      if (few || is.list(value)) {
        as.list(value)
      } else {
        rep(list(argument$expression), length(fit$levels))
      }
    }
    for_each_equation(values, fit$levels, name, partial = TRUE)
  }, arguments, names(arguments))
  lapply(seq_along(fit$levels), function(k) {
    list(
      expressions = if (fit$family[k] == "tobit") Filter(Negate(is.null), lapply(sides, `[[`, k)),
      places = lapply(arguments, `[[`, "scope")
    )
  })
}

# Reads an equation in those of the `held` rows in which it is observed. Returns the `equation`, its
# `rows` in the data, the rows that lack each variable that they need as `lacking`, and the
# `warnings`, which wait until it is known that this reading is the last.
read_equation <- function(equation, name, limits, held) {
  wanted <- is_observed(equation, held$data, held$size)[held$rows]
  lacking <- list(observed = held$rows[is.na(wanted)])
  rows <- held$rows[which(wanted)]
  if (length(rows) == 0) {
    stop_ldvfit("The equation `", name, "` is observed in no row.")
  }
  blank <- integer()
  omit <- function(frame) {
    known <- stats::complete.cases(unclass(frame[[1]]))
    blank <<- frame[["(row)"]][!known]
    for (variable in setdiff(incomplete_columns(frame), names(frame)[1])) {
      missing <- known & !stats::complete.cases(unclass(frame[[variable]]))
      lacking[[variable]] <<- frame[["(row)"]][missing]
    }
    stats::na.omit(frame)
  }
  call <- as.call(c(quote(mss), limits$expressions, list(
    data = held$data, na.action = omit,
    subset = if (!identical(rows, seq_len(held$size))) replace(logical(held$size), rows, TRUE)
  )))
  request <- list(call = call, env = emptyenv(), places = c(limits$places, subset = emptyenv()))
  warnings <- list()
  equation <- withCallingHandlers(read_mss_data(equation, request, NULL), warning = function(w) {
    warnings[[length(warnings) + 1]] <<- w
    invokeRestart("muffleWarning")
  })
  rows <- sort(rows)
  list(
    equation = equation,
    rows = if (is.null(equation$na.action)) rows else rows[-equation$na.action],
    lacking = lacking, blank = blank, warnings = warnings
  )
}

# NA where that cannot be told.
is_observed <- function(equation, data, size) {
  if (is.null(equation$observed)) {
    return(rep(TRUE, size))
  }
  condition <- equation$observed[[2]]
  value <- read_column(
    condition, "observed", clean_data(data, all.vars(condition)), environment(equation$observed)
  )
  if (NCOL(value) > 1 || !length(value) %in% c(1, size)) {
    stop_ldvfit(
      "`observed` must give TRUE or FALSE for each row, unlike `", deparse1(condition), "`."
    )
  }
  rep_len(as.logical(as_answer(value, deparse1(condition))), size)
}

# Gives `na.action` a missing value in each row that lacks a variable, or shows no outcome at all.
mark_incomplete_rows <- function(frame, read, size) {
  shown <- logical(size)
  marks <- list()
  for (one in read) {
    shown[one$rows] <- TRUE
    for (name in names(one$lacking)) {
      marks[[name]] <- c(marks[[name]], one$lacking[[name]])
    }
  }
  marks[["every outcome"]] <- setdiff(frame[["(row)"]][!shown[frame[["(row)"]]]], unlist(marks))
  for (name in names(marks)[lengths(marks) > 0]) {
    frame[[gsub("^[(]|[)]$", "", name)]] <- replace(
      logical(size), marks[[name]], NA
    )[frame[["(row)"]]]
  }
  frame
}

place_equation <- function(read, place, frame) {
  equation <- read$equation
  equation$rows <- place[read$rows]
  if (!is.null(equation$observed)) {
    equation$unanswered <- sum(place[read$blank] > 0)
  }
  if (!is.null(frame[["(weights)"]])) {
    equation$model[["(weights)"]] <- frame_weights(frame)[equation$rows]
    equation$model <- mss_outcome(equation)$settle(equation$model)
  }
  equation$data <- equation$data[0, , drop = FALSE]
  equation[c("call", "na.action")] <- NULL
  equation
}

# Every variable of every equation, in all the rows used, so that each can be predicted for any.
system_variables <- function(fit, held) {
  variables <- list()
  for (equation in fit$equations) {
    others <- lapply(c(equation$columns, equation$observed[[2]]), all.vars)
    names <- setdiff(c(names(equation$data), unlist(others)), names(variables))
    data <- clean_data(held$data, names)
    for (name in names) {
      value <- tryCatch(
        eval(as.name(name), data, environment(equation$terms)), error = function(error) NULL
      )
      variables[[name]] <- if (is.atomic(value) && NROW(value) == held$size) value
    }
  }
  variables <- structure(variables, class = "data.frame", row.names = .set_row_names(held$size))
  if (identical(held$rows, seq_len(held$size))) variables else take_rows(variables, held$rows)
}

system_frame <- function(fit, frame) {
  pattern <- integer(nrow(frame))
  for (k in seq_along(fit$equations)) {
    rows <- fit$equations[[k]]$rows
    pattern[rows] <- pattern[rows] + bitwShiftL(1L, k - 1L)
  }
  frame[[1]] <- pattern
  names(frame)[1] <- "(pattern)"
  frame[!startsWith(names(frame), "(")] <- NULL
  frame[names(fit$data)] <- fit$data
  structure(frame, terms = NULL)
}

# Whether each of some patterns shows each equation.
pattern_matrix <- function(fit, pattern = fit$model[[1]]) {
  shown <- outer(pattern, bitwShiftL(1L, seq_along(fit$levels) - 1L), bitwAnd) > 0
  structure(shown, dimnames = list(NULL, fit$levels))
}
