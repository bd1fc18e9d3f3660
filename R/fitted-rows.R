# Matching what the user passes later to the rows that were fitted.

# An argument such as `cluster` of vcov(), as it was `written`. A bare name that is no variable is
# that of a column.
bare_name_as_text <- function(value, written) {
  if (!is.name(written)) {
    return(value)
  }
  found <- tryCatch(!is.function(value), error = function(error) FALSE)
  if (found) value else as.character(written)
}

# The columns that a formula or some text names; NULL if it holds the values of `rows` rows.
column_names_in <- function(value, argument, rows) {
  if (!inherits(value, "formula")) {
    return(if (is.character(value) && length(value) %in% 1:5 && length(value) < max(rows, 2)) value)
  }
  if (length(value) != 2 || !all(setdiff(all.names(value), all.vars(value)) %in% c("~", "+"))) {
    stop_ldvfit("A formula for `", argument, "` must name columns, as in ~ region.")
  }
  all.vars(value)
}

# The values may still have the rows that `na.action` removed.
align_column <- function(values, argument, fit) {
  rows <- nrow(fit$model)
  if (length(fit$na.action) > 0 && length(values) == rows + length(fit$na.action)) {
    values <- values[-fit$na.action]
  }
  if (length(values) != rows) {
    stop_ldvfit(
      "`", argument, "` has ", counted(length(values), "value"), " for ", counted(rows, "row"), "."
    )
  }
  values
}

# A column for the fitted rows, from those that the fit holds, or else from its data in `env`.
fitted_column <- function(name, argument, fit, env) {
  first_given(fitted_variables(fit)[[name]], first_given(
    fitted_data(fit, env, name)[[name]],
    stop_ldvfit("The data have no column `", name, "` for `", argument, "`.")
  ))
}

# The fitted rows of the data that the call names, with all their columns or some.
fitted_data <- function(fit, env = NULL, columns = NULL) {
  data <- with_plain_errors(
    eval(fit$call$data, first_given(env, environment(fit$terms))), "`data` cannot be found"
  )
  data <- if (is_survey_design(data)) data$variables else data
  if (!all(columns %in% names(data))) {
    return(NULL)
  }
  rows <- match_fitted_rows(data, fit$model, fit$na.action)
  data <- as.data.frame(data)[first_given(columns, TRUE)]
  take_rows(data, match(seq_len(nrow(fit$model)), rows))
}

# For each row of `data`, its row of the model frame, or NA if it was not fitted.
match_fitted_rows <- function(data, frame, omitted) {
  if (!is.data.frame(data)) {
    stop_ldvfit("`data` must be a data frame.")
  }
  positions <- seq_len(nrow(data))
  candidates <- list(
    if (all(row.names(frame) %in% row.names(data))) match(row.names(data), row.names(frame)),
    if (nrow(data) == nrow(frame)) positions,
    if (nrow(data) == nrow(frame) + length(omitted)) match(positions, setdiff(positions, omitted))
  )
  rows <- Find(function(rows) !is.null(rows) && regressors_agree(data, frame, rows), candidates)
  if (is.null(rows)) {
    stop_ldvfit(
      "`data` does not hold the rows that were fitted, in their order or under their names. ",
      "Pass other rows as `newdata`."
    )
  }
  rows
}

# Sorting a tibble renumbers its rows, so row names alone prove nothing.
regressors_agree <- function(data, frame, rows) {
  agrees <- function(name) {
    given <- data[[name]]
    used <- frame[[name]]
    if (is.matrix(given) || is.matrix(used)) {
      return(TRUE)
    }
    # A fit may have filled in a missing value, such as a first lag.
    fitted <- !is.na(rows) & !is.na(given)
    given <- given[fitted]
    used <- used[rows[fitted]]
    if (is.numeric(given) && is.numeric(used)) {
      return(isTRUE(all.equal(as.double(given), as.double(used))))
    }
    # Labels may have been cleaned, but equal ones must still be equal.
    all(used == used[match(given, given)], na.rm = TRUE)
  }
  all(vapply(intersect(names(frame)[-1], names(data)), agrees, logical(1)))
}

# The cluster of each unit, numbered from zero; NULL without clusters.
unit_clusters <- function(fit, cluster = NULL) {
  name <- column_names_in(cluster, "cluster", length(unit_weights(fit$model)))
  if (length(name) > 1) {
    stop_ldvfit("`cluster` must name one column, as in ~ region.")
  }
  if (!is.null(name)) {
    cluster <- fitted_column(name, "cluster", fit, environment(cluster))
  }
  cluster <- first_given(cluster, fit$model[["(cluster)"]])
  if (is.null(cluster)) {
    return(NULL)
  }
  if (!is.atomic(cluster) || NCOL(cluster) > 1) {
    stop_ldvfit("`cluster` must be a single column, such as data$region.")
  }
  unit <- frame_units(fit$model)
  cluster <- align_column(
    if (length(cluster) == max(unit)) cluster[unit] else cluster, "cluster", fit
  )
  refuse_rows(is.na(cluster), "`cluster` is missing", labels = row.names(fit$model))
  refuse_rows(
    cluster != cluster[match(unit, unit)], "`cluster` varies within a unit",
    labels = row.names(fit$model)
  )
  cluster <- cluster[!duplicated(unit)]
  match(cluster, unique(cluster[unit_weights(fit$model) > 0]), nomatch = 1L) - 1L
}
