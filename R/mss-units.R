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
  levels <- if (fit$family == "multinomial") {
    levels(fit$model[["(alt)"]])
  } else if (!is.null(fit$outcomes)) {
    fit$outcomes
  } else if (fit$covariance == "unstructured") {
    levels(factor(fit$model[["(time)"]]))
  }
  if (length(levels) > MOST_LEVELS) {
    stop_ldvfit(
      "There are ", length(levels), " alternatives, outcomes or periods, and the limit for such a ",
      "model is ", MOST_LEVELS, "."
    )
  }
  levels
}

# The unit of each row, numbered in order of appearance.
frame_units <- function(frame) {
  id <- frame[["(id)"]]
  if (is.null(id)) seq_len(nrow(frame)) else match(id, unique(id))
}

unit_labels <- function(frame) {
  if (is.null(frame[["(id)"]])) row.names(frame) else as.character(unique(frame[["(id)"]]))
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
  within <- if (fit$family == "multinomial") "alt" else "time"
  occasion <- frame[[paste0("(", within, ")")]]
  if (!is.null(occasion)) {
    refuse_rows(
      duplicated(pair_key(unit, occasion)), "A pair of ", column_name(fit, "id"), " and ",
      column_name(fit, within), " is repeated",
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

# `unit`, `time` and `level` are those of the sorted observations that have weight.
check_identified <- function(fit, unit, time, level) {
  sizes <- tabulate(unit)
  unidentified <- function(...) stop_unidentified(fit, ...)
  if (fit$covariance != "iid" && max(sizes) < 2) {
    unidentified("no unit of ", column_name(fit, "id"), " is seen more than once. Use \"iid\"")
  }
  if (has_effect(fit) && sum(sizes > 0) < 2) {
    unidentified(column_name(fit, "id"), " has a single unit")
  }
  if (fit$covariance == "re+ar1" && max(sizes) == 2 && length(unique(time_gaps(unit, time))) == 1) {
    unidentified(
      "no unit has more than two periods of ", column_name(fit, "time"), ". Use \"re\" or \"ar1\""
    )
  }
  if (fit$covariance == "unstructured") {
    check_seen_together(fit, unit, level)
  }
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
  unsimulated <- fit$covariance == "iid" || (fit$covariance == "re" && fit$method == "exact")
  limit <- if (unsimulated) MOST_UNSIMULATED_ROWS else MOST_PERIODS
  if (size > limit) {
    stop_ldvfit(
      "A unit has ", counted(size, "row"), ", and the limit is ", format(limit, scientific = FALSE),
      if (!unsimulated && fit$covariance == "re") ". Use method = \"exact\"", "."
    )
  }
}

time_gaps <- function(unit, time) {
  signif(diff(time)[diff(unit) == 0], 10)
}

# Java works in typical gaps, so that days or seconds do no harm. Only whole gaps, some of them odd,
# can tell a negative rho from a positive one, and over long ones a sign that flips means nothing.
time_scale <- function(gaps) {
  signed <- all(gaps == round(gaps)) && stats::median(gaps) <= 10 && any(gaps %% 2 == 1)
  list(period = if (signed) 1 else stats::median(gaps), signed_rho = signed)
}

problem_gaps <- function(problem) {
  time_gaps(rep(seq_along(problem$weights), diff(problem$first_row)), problem$time)
}

# The values of rho from which to look for a second maximum.
restart_rhos <- function(fit, problem) {
  if (!is_autoregressive(fit)) {
    return(numeric())
  }
  gaps <- problem_gaps(problem)
  if (problem$signed_rho && mean(gaps == 1) < 0.7) {
    return(c(1, -1) * 0.6^(1 / stats::median(gaps)))
  }
  if (is.null(fit$initial)) numeric() else c(0.7, -0.3)
}

# Without a gap of one, the likelihood depends on rho through its higher powers alone, so zero is
# where an estimate stops when the data want the even ones negative.
rho_is_stuck <- function(fit, problem, result) {
  rho <- utils::tail(result$estimate, length(error_names(fit)))[error_names(fit) == "rho"]
  isTRUE(problem$signed_rho) && abs(rho) < 0.02 && !any(problem_gaps(problem) == 1)
}
