# Forecasts. Java is sent the rows whose outcome is known, and then the rows to predict without one.

# The known rows are the fit's, and any with an outcome in the new data, which replace the fit's for
# the same period.
forecast_observations <- function(fit, frame, newdata) {
  timed <- !is.null(fit$model[["(time)"]])
  if (!timed && is.null(newdata)) {
    stop_ldvfit("Without `time` the fit's own rows have no order, so `history` needs `newdata`.")
  }
  outcome <- if (timed && !is.null(newdata)) new_outcome(fit, newdata, frame)
  sets <- list(
    if (!is.null(outcome)) observation_set(fit, frame, outcome),
    observation_set(fit, fit$model, fit$model[[1]]),
    observation_set(fit, frame, fit$model[[1]][rep(NA_integer_, nrow(frame))])
  )
  rows <- Reduce(
    function(a, b) Map(function(a, b) if (is.matrix(a)) rbind(a, b) else c(a, b), a, b),
    Filter(Negate(is.null), sets)
  )
  target <- seq_along(rows$id) > length(rows$id) - nrow(frame)
  known <- rows$usable & !target
  known[known] <- !timed | !duplicated(pair_key(rows$id, rows$position)[known])
  warn_strangers(fit, setdiff(rows$id[target], c(rows$id[known], NA)))
  rows$x[is.na(rows$id), ] <- NA
  rows$unit <- match(rows$id, unique(rows$id)) - 1L
  kept <- known | target
  rows <- lapply(rows, function(column) {
    if (is.matrix(column)) column[kept, , drop = FALSE] else column[kept]
  })
  input <- observations_input(fit, frame)
  replace(input, intersect(names(rows), names(input)), rows[intersect(names(rows), names(input))])
}

# The inputs that have an element for each row, with its `id` and whether it is `usable` as history.
observation_set <- function(fit, frame, outcome) {
  x <- mss_design(fit, frame)
  placement <- placement_input(fit, frame)
  offset <- rep_len(mss_offset(frame), nrow(x))
  c(mss_outcome(fit)$values(fit, frame, outcome), placement[c("position", "initial")], list(
    x = x, offset = offset, id = as.vector(frame[["(id)"]]),
    usable = !is.na(outcome) & stats::complete.cases(x, offset, frame[["(id)"]], placement$position)
  ))
}

warn_strangers <- function(fit, ids) {
  if (length(ids) > 0) {
    warn_ldvfit(
      "There is no history for ", column_name(fit, "id"), " ", enumerate(ids),
      ", whose predictions are averages."
    )
  }
}
