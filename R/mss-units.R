# Units and periods: reading them, and checking that they can identify the covariance.

MOST_PERIODS <- 2000
MOST_UNSIMULATED_ROWS <- 50000
MOST_LEVELS <- 30

measures_gaps <- function(fit) {
  is_autoregressive(fit) || length(lag_calls(as_plain_formula(fit$formula))) > 0
}

read_unit_columns <- function(columns, fit, clock) {
  for (name in intersect(c("id", "time", "alt"), names(Filter(Negate(is.null), columns)))) {
    if (NCOL(columns[[name]]) > 1 ||
      (is.list(columns[[name]]) && !inherits(columns[[name]], "POSIXlt"))) {
      stop_ldvfit("`", name, "` must be a single column.")
    }
  }
  if (!is.null(columns$time)) {
    columns$time <- read_time(columns$time, clock, measures_gaps(fit))
    if (!isFALSE(fit$control$merge_rounding)) {
      columns$time <- merge_periods(columns$time)
    }
  }
  if (!is.null(columns$alt)) {
    columns$alt <- as.factor(as_category(columns$alt, keep_dummy = FALSE))
  }
  columns
}

# What the rows and columns of an unstructured covariance stand for.
error_levels <- function(fit) {
  levels <- if (is_choice(fit)) {
    levels(fit$model[["(alt)"]])
  } else if (!is.null(fit$outcomes)) {
    fit$outcomes
  } else if (has_error_matrix(fit)) {
    levels(factor(fit$model[["(time)"]]))
  }
  if (length(levels) > MOST_LEVELS && !is_logit(fit)) {
    stop_ldvfit(
      "There are ", length(levels), " alternatives, outcomes or periods, and the limit for such a ",
      "model is ", MOST_LEVELS, ".", if (is_choice(fit)) " A logit model takes more."
    )
  }
  levels
}

column_name <- function(fit, argument) {
  backticked(column_label(first_given(fit$columns, fit$call), argument))
}

# One number for each pair of a unit and an occasion.
pair_key <- function(id, occasion, ids = unique(id), occasions = unique(occasion)) {
  match(id, ids, incomparables = NA) +
    as.double(length(ids)) * match(occasion, occasions, incomparables = NA)
}

check_units <- function(fit, frame) {
  unit <- frame_units(frame)
  within <- if (is_choice(fit)) "alt" else "time"
  occasion <- frame[[paste0("(", within, ")")]]
  if (!is.null(occasion)) {
    refuse_rows(
      duplicated(pair_key(frame_sets(frame), occasion)), "A pair of ", column_name(fit, "id"),
      " and ", column_name(fit, within), " is repeated",
      if (has_tasks(frame)) paste(" in one task of", column_name(fit, "time")), task_advice(fit),
      labels = row.names(frame)
    )
  }
  weights <- frame[["(weights)"]]
  if (!is.null(weights)) {
    refuse_rows(
      abs(weights - weights[match(unit, unit)]) > 1e-12 * weights, "The weights in ",
      column_name(fit, "weights"), " vary within a unit of ", column_name(fit, "id"),
      labels = row.names(frame)
    )
  }
}

check_identified <- function(fit, seen) {
  placement <- placement_input(fit, fit$model)
  rows <- unique(c(seen$row, seen$rival)[seen$weight > 0])
  unit <- placement$unit[rows] + 1L
  position <- placement$position[rows]
  sizes <- tabulate(unit)
  unidentified <- function(...) stop_unidentified(fit, ...)
  if (fit$covariance != "iid" && max(sizes) < 2) {
    unidentified("no unit of ", column_name(fit, "id"), " is seen more than once. Use \"iid\"")
  }
  if (has_effect(fit) && sum(sizes > 0) < 2) {
    unidentified(column_name(fit, "id"), " has a single unit")
  }
  if (has_effect(fit) && is_autoregressive(fit) && max(sizes) == 2 && has_one_gap(unit, position)) {
    unidentified(
      "no unit has more than two periods of ", column_name(fit, "time"), ". Use \"re\" or \"ar1\""
    )
  }
  if (has_error_matrix(fit)) {
    check_seen_together(fit, unit, position + 1L)
  }
  if (fit$covariance == "factor") {
    check_factors(fit)
  }
}

has_one_gap <- function(unit, time) {
  gaps <- abs(time - time[match(unit, unit)])[duplicated(unit)]
  length(unique(signif(gaps, 10))) == 1
}

stop_unidentified <- function(fit, ...) {
  stop_ldvfit("The data cannot identify covariance = \"", fit$covariance, "\": ", ..., ".")
}

check_seen_together <- function(fit, unit, level) {
  seen <- matrix(0, max(unit), length(fit$levels))
  seen[cbind(unit, level)] <- 1
  apart <- which(crossprod(seen) == 0, arr.ind = TRUE)
  if (nrow(apart) > 0) {
    pair <- enumerate(quoted(fit$levels[sort(apart[1, ])]))
    stop_unidentified(fit, "no unit has rows for both ", pair)
  }
}

check_unit_size <- function(fit, size) {
  unsimulated <- is_logit(fit) || (is.null(fit$random) &&
    (fit$covariance == "iid" || (fit$covariance == "re" && fit$method == "exact")))
  limit <- if (unsimulated) MOST_UNSIMULATED_ROWS else MOST_PERIODS
  if (size > limit) {
    stop_ldvfit(
      "A unit has ", counted(size, "row"), ", and the limit is ", format(limit, scientific = FALSE),
      if (!unsimulated && fit$covariance == "re" && is.null(fit$random)) ". Use method = \"exact\"",
      "."
    )
  }
}
