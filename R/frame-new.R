# New data, read as a fit read its own.

# The frame for predict(). Rows with missing values stay, and give NA.
new_frame <- function(terms, newdata, xlevels) {
  if (!is.data.frame(newdata) || nrow(newdata) == 0) {
    stop_ldvfit("`newdata` must be a data frame with at least one row.")
  }
  frame <- evaluate_formula(terms, clean_data(newdata, all.vars(terms)))
  # R would take a column that `newdata` lacks from the workspace.
  if (nrow(frame) != nrow(newdata)) {
    stop_ldvfit(
      "`newdata` lacks ", enumerate(backticked(setdiff(all.vars(terms), names(newdata)))), "."
    )
  }
  response <- names(frame)[attr(terms, "response")]
  for (name in setdiff(names(frame), response)) {
    column <- frame[[name]]
    if (name %in% names(xlevels)) {
      frame[[name]] <- in_fitted_levels(column, name, xlevels[[name]])
    } else if (name %in% names(attr(terms, "time_units"))) {
      frame[[name]] <- in_fitted_unit(column, name, attr(terms, "time_units")[[name]])
    } else if (is.character(column) || is.object(column) || all(is.na(column))) {
      frame[[name]] <- in_fitted_type(column, name, attr(terms, "dataClasses")[name])
    }
  }
  frame
}

in_fitted_levels <- function(column, name, levels) {
  text <- as.character(as_category(column, keep_dummy = FALSE))
  unseen <- !is.na(text) & !text %in% levels
  refuse_rows(
    unseen, "`", name, "` in `newdata` has a level that the fit has not seen: ",
    enumerate(quoted(unique(text[unseen])))
  )
  factor(text, levels = levels, exclude = NULL)
}

in_fitted_type <- function(column, name, type) {
  if (is.matrix(column) || isTRUE(type == "other")) {
    return(column)
  }
  if (isTRUE(type == "logical")) as_answer(column, name) else as_number(column, name)
}

in_fitted_unit <- function(column, name, unit) {
  if (inherits(column, "difftime") && !unit %in% c("dates", "date-times")) {
    units(column) <- unit
  }
  given <- time_unit(column)
  if (is.null(given) && !unit %in% c("dates", "date-times")) {
    return(as_number(column, name))
  }
  if (!identical(given, unit)) {
    stop_ldvfit("`", name, "` in `newdata` must hold ", unit, ", as it did in the fit.")
  }
  column
}

# A regressor that is a time enters as a number, in a unit that new data must share.
time_units <- function(frame) {
  unlist(lapply(as.list(frame)[-1], time_unit))
}

time_unit <- function(column) {
  if (inherits(column, "difftime")) {
    units(column)
  } else if (inherits(column, "Date")) {
    "dates"
  } else if (inherits(column, "POSIXt")) {
    "date-times"
  }
}
