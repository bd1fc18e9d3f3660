# Evaluating a formula among the data, and saying why that fails.

evaluate_formula <- function(formula, data, muffle = FALSE) {
  frame <- withCallingHandlers(
    stats::model.frame(formula, data, na.action = stats::na.pass),
    error = function(error) explain_formula_error(error, formula, data),
    warning = function(warning) {
      if (grepl("not meaningful for (ordered )?factors", conditionMessage(warning))) {
        explain_formula_error(warning, formula, data)
      }
      # Surv() warns of the faults that refuse_response_faults() will name.
      if (muffle && grepl("NA created|converted to NA", conditionMessage(warning))) {
        invokeRestart("muffleWarning")
      }
    }
  )
  variables <- frame_variables(frame)
  for (k in which(vapply(frame, is.object, logical(1)) | !names(frame) %in% names(data))) {
    column <- plain_series(frame[[k]])
    if (!is.null(attr(column, "tsp")) && "lag" %in% all.names(variables[[k]])) {
      stop_ldvfit(
        "`", names(frame)[k], "` is no lag, because stats::lag() leaves the values where they ",
        "are. Make the lagged column first."
      )
    }
    # What comes from outside `data` has not been cleaned yet.
    if (is_reference(variables[[k]]) && !names(frame)[k] %in% names(data)) {
      column <- clean_column(column, names(frame)[k])
    } else if (inherits(column, "integer64")) {
      column <- as_number(column, names(frame)[k])
    }
    frame[[k]] <- column
  }
  frame
}

frame_variables <- function(frame) {
  as.list(attr(attr(frame, "terms"), "variables"))[-1]
}

# `x`, `survey$x` or `survey[["x"]]`: a column as it is, where a call would say what to make of it.
is_reference <- function(variable) {
  is.name(variable) || (is.call(variable) && deparse1(variable[[1]]) %in% c("$", "[[", "["))
}

# log(income) fails obscurely when income is text, so look for such a column.
explain_formula_error <- function(condition, formula, data) {
  if (inherits(condition, "ldvfit_error")) {
    return(invisible())
  }
  used <- all.vars(formula)
  for (name in intersect(used, names(data))) {
    column <- data[[name]]
    if ((is.character(column) || is.factor(column)) &&
      mean(looks_like_number(as.character(unique(column)))) > 0.5 &&
      grepl("numeric|factor", conditionMessage(condition))) {
      stop_numbers_as_text(column, name)
    }
  }
  stop_ldvfit(
    "The formula cannot be evaluated: ", conditionMessage(condition), ".",
    absent_column_hint(used, data, environment(formula))
  )
}

absent_column_hint <- function(used, data, env) {
  is_absent <- function(name) !exists(name, env) || is.function(get(name, env))
  absent <- Filter(is_absent, setdiff(used, c(names(data), ".")))
  if (length(absent) == 0 || !is.data.frame(data)) {
    return("")
  }
  # A capital, padding or a byte-order mark in the header.
  bare <- function(names) {
    tolower(gsub("^X[.]U[.]FEFF|^(X|\\xC3?[\\xAF\\xEF])[.]+|[^A-Za-z0-9]", "", names,
      perl = TRUE, useBytes = TRUE
    ))
  }
  similar <- names(data)[bare(names(data)) == bare(absent[1])]
  paste0(
    " The data have no column `", absent[1], "`",
    if (length(similar) > 0) {
      paste0(", but they have `", similar[1], "`.")
    } else if (length(data) == 1) {
      ", and only one in all: was the file read with the wrong separator?"
    } else {
      paste0(", only ", enumerate(backticked(names(data))), ".")
    }
  )
}

# log(-1) is no missing value, and no open end, but a mistake.
refuse_undefined <- function(frame) {
  for (k in which(!vapply(frame_variables(frame), is_reference, logical(1)))) {
    values <- unclass(frame[[k]])
    if (is.double(values) && anyNA(values)) {
      refuse_rows(
        rowSums(is.nan(as.matrix(values))) > 0, "`", names(frame)[k], "` is not a number",
        labels = row.names(frame)
      )
    }
  }
}
