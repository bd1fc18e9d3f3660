# Matching what the user passes later to the rows that were fitted.

# A cluster vector may still have the rows that `na.action` removed.
align_cluster <- function(cluster, fit) {
  rows <- nrow(fit$model)
  if (length(fit$na.action) > 0 && length(cluster) == rows + length(fit$na.action)) {
    cluster <- cluster[-fit$na.action]
  }
  if (length(cluster) != rows) {
    stop_ldvfit(
      "`cluster` has ", counted(length(cluster), "value"), " for ", counted(rows, "row"), "."
    )
  }
  refuse_rows(is.na(cluster), "`cluster` is missing", labels = row.names(fit$model))
  cluster
}

# The column that a formula such as ~ region names, from those the fit `holds` or from its data.
cluster_column <- function(formula, fit, holds = fit$model) {
  if (length(formula) != 2 || !is.name(formula[[2]])) {
    stop_ldvfit("A formula for `cluster` must name one column, as in ~ region.")
  }
  name <- as.character(formula[[2]])
  if (name %in% names(holds)) {
    return(holds[[name]])
  }
  data <- with_plain_errors(eval(fit$call$data, environment(formula)), "`data` cannot be found")
  if (!name %in% names(data)) {
    stop_ldvfit("The data have no column `", name, "` for `cluster`.")
  }
  rows <- match_fitted_rows(data, fit$model, fit$na.action)
  data[[name]][match(seq_len(nrow(fit$model)), rows)]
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
