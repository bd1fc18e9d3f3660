# Predictions that need simulation: forecasts given a history, and the shares of alternatives.

# The rows that one call may send to Java: about 100 MB.
MOST_PREDICTION_ROWS <- 3e6

# Applies `predict` to runs of targets whose sizes add up to no more than that, and binds the rows.
in_batches <- function(sizes, predict) {
  batches <- split(seq_along(sizes), cumsum(as.double(sizes)) %/% MOST_PREDICTION_ROWS)
  do.call(rbind, lapply(batches, predict))
}

# The rows that a forecast may condition on: the fit's, and any with an outcome in the new data,
# which replace the fit's for the same period.
forecast_history <- function(fit, frame, newdata) {
  parts <- split_coefficients(fit)
  past <- c(error_bounds(fit, parts), forecast_layout(fit, fit$model))
  if (is.null(past$position) && is.null(newdata)) {
    stop_ldvfit("Without `time` the fit's own rows have no order, so `history` needs `newdata`.")
  }
  outcome <- if (!is.null(newdata) && !is.null(past$position)) new_outcome(fit, newdata, frame)
  if (is.null(outcome)) {
    return(past)
  }
  new <- c(error_bounds(fit, parts, frame, outcome), forecast_layout(fit, frame))
  both <- Map(c, new, past)
  key <- pair_key(both$id, both$position)
  key[is.na(both$lower) | is.na(both$upper)] <- NA
  lapply(both, `[`, !is.na(key) & !duplicated(key))
}

# As marginal_errors(), given each row's history. Each target becomes a unit of its own: the earlier
# rows of its unit, then itself without bounds.
forecast_errors <- function(fit, frame, past, cuts, draws) {
  parts <- split_coefficients(fit)
  target <- forecast_layout(fit, frame)
  ids <- unique(past$id)
  past$unit <- match(past$id, ids)
  target$unit <- match(target$id, ids)
  strangers <- unique(target$id[is.na(target$unit) & !is.na(target$id)])
  if (length(strangers) > 0) {
    warn_ldvfit(
      "There is no history for ", column_name(fit, "id"), " ", enumerate(strangers),
      ", whose predictions are averages."
    )
  }
  sorted <- order(past$unit, first_given(past$position, past$unit))
  first <- match(target$unit, past$unit[sorted])
  sizes <- replace(tabulate(past$unit)[target$unit], is.na(first), 0L)
  known <- which(!is.na(target$id) & !is.na(first_given(target$position, 0)))
  moments <- matrix(NA_real_, nrow(frame), 1 + 2 * ncol(cuts))
  moments[known, ] <- in_batches(sizes[known] + 1, function(batch) {
    rows <- known[batch]
    owner <- rep(seq_along(rows), sizes[rows])
    earlier <- sorted[first[rows][owner] + sequence(sizes[rows]) - 1]
    kept <- if (is.null(past$position)) {
      TRUE
    } else {
      past$position[earlier] < target$position[rows][owner]
    }
    input <- forecast_input(fit, past, earlier[kept], owner[kept], target, rows)
    if (is_autoregressive(fit)) {
      check_whole_gaps(diff(input$time)[-input$first_row[-1]], parts$errors$rho)
    }
    call_java("MssForecast", c(input, list(
      cuts = cuts[rows, , drop = FALSE], elements = error_elements(fit, parts$errors),
      draws = draws, seed = fit$seed
    )))$moments
  })
  below <- moments[, 1 + seq_len(ncol(cuts)), drop = FALSE]
  list(
    mean = moments[, 1], below = below, above = 1 - below,
    partial = moments[, 1 + ncol(cuts) + seq_len(ncol(cuts)), drop = FALSE]
  )
}

forecast_layout <- function(fit, frame) {
  time <- frame[["(time)"]]
  if (is.factor(time)) {
    time <- match(as.character(time), levels(fit$model[["(time)"]]))
  }
  list(
    id = as.vector(frame[["(id)"]]), position = first_given(observation_level(fit, frame), time),
    initial = frame[["(initial)"]]
  )
}

forecast_input <- function(fit, past, earlier, owner, target, rows) {
  # The sort is stable, so each target comes after its history.
  arranged <- order(c(owner, seq_along(rows)))
  join <- function(history, own) c(history[earlier], own)[arranged]
  position <- join(past$position, target$position[rows])
  unstructured <- fit$covariance == "unstructured"
  list(
    first_row = c(0L, cumsum(tabulate(owner, length(rows)) + 1L)),
    lower = join(past$lower, rep(-Inf, length(rows))),
    upper = join(past$upper, rep(Inf, length(rows))),
    time = if (is_autoregressive(fit)) round(position, 9), level = if (unstructured) position - 1L,
    initial = if (!unstructured) join(past$initial, target$initial[rows])
  )
}

predict_choices <- function(fit, frame, type, index, parts, draws) {
  unit <- frame_units(frame)
  shares <- matrix(0, max(unit), length(fit$levels), dimnames = list(NULL, fit$levels))
  simulated <- choice_shares(fit, frame, index, parts, draws)
  shares[cbind(unit, choice_level(fit, frame))] <- simulated$share
  shares[unit[is.na(index)], ] <- NA
  if (type == "class") likeliest(shares) else shares
}

# Each row's probability of being chosen. Each is simulated on its own, and they are then scaled to
# add up to one. `respond(change)` gives their change for a small change in the utilities.
choice_shares <- function(fit, frame, index, parts, draws) {
  check_units(fit, frame)
  unit <- frame_units(frame)
  level <- choice_level(fit, frame)
  sorted <- order(unit, level)
  sizes <- tabulate(unit)[unit]
  target <- rep(seq_along(unit), sizes)
  rival <- sorted[match(unit, unit[sorted])[target] + sequence(sizes) - 1]
  distinct <- rival != target
  target <- target[distinct]
  rival <- rival[distinct]
  index[is.na(index)] <- 0
  ends <- c(0L, cumsum(sizes - 1L))
  results <- in_batches(sizes, function(batch) {
    pairs <- ends[batch[1]] + seq_len(sum(sizes[batch] - 1))
    result <- call_java("MssProbability", list(
      first_row = c(0L, cumsum(sizes[batch] - 1L)), lower = rep(-Inf, length(pairs)),
      upper = index[target[pairs]] - index[rival[pairs]], level = level[rival[pairs]] - 1L,
      reference = level[target[pairs]] - 1L, elements = error_elements(fit, parts$errors),
      draws = draws, seed = fit$seed
    ))
    rbind(result)
  })
  share <- exp(unlist(results[, "log_probability"], use.names = FALSE))
  share <- share / rowsum(share, unit)[unit]
  slope <- unlist(results[, "shift_score"], use.names = FALSE)
  respond <- function(change) {
    running <- c(0, cumsum(slope * (change[target] - change[rival])))
    relative <- diff(running[ends + 1])
    share * (relative - rowsum(share * relative, unit)[unit])
  }
  list(share = share, respond = respond)
}
