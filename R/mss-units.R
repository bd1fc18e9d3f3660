# Units and periods: reading them, and checking that they can identify the covariance.

MOST_PERIODS <- 2000
MOST_UNSIMULATED_ROWS <- 50000
MOST_LEVELS <- 30

# For dates: whether they count months or days, and how many of those make a period.
find_clock <- function(time) {
  if (!inherits(time, c("Date", "POSIXt"))) {
    return(NULL)
  }
  dates <- as.POSIXlt(unique(time[!is.na(time)]))
  if (any(dates$hour != 0 | dates$min != 0 | dates$sec != 0)) {
    stop_ldvfit("`time` holds times of day. Convert it to numbers of periods.")
  }
  month_ends <- as.POSIXlt(as.Date(dates) + 1)$mday == 1
  clock <- list(unit = if (all(dates$mday == dates$mday[1]) || all(month_ends)) "month" else "day")
  counts <- sort(count_on_clock(dates, clock))
  c(clock, list(origin = counts[1], size = max(1, Reduce(common_divisor, diff(counts), 0))))
}

count_on_clock <- function(dates, clock) {
  dates <- as.POSIXlt(dates)
  if (clock$unit == "month") 12 * dates$year + dates$mon else as.numeric(as.Date(dates))
}

common_divisor <- function(a, b) {
  if (b == 0) a else common_divisor(b, a %% b)
}

read_unit_columns <- function(columns, fit, clock) {
  for (name in intersect(c("id", "time", "alt"), names(Filter(Negate(is.null), columns)))) {
    if (NCOL(columns[[name]]) > 1 ||
      (is.list(columns[[name]]) && !inherits(columns[[name]], "POSIXlt"))) {
      stop_ldvfit("`", name, "` must be a single column.")
    }
  }
  if (!is.null(columns$time)) {
    needs_numbers <- is_autoregressive(fit) || length(lag_calls(as_plain_formula(fit$formula))) > 0
    columns$time <- read_time(columns$time, clock, needs_numbers)
  }
  if (!is.null(columns$alt)) {
    columns$alt <- as.factor(as_category(columns$alt, keep_dummy = FALSE))
  }
  columns
}

# Numbers, or a factor of occasions where their distances do not matter.
read_time <- function(time, clock, needs_numbers) {
  if (!is.null(clock)) {
    if (!inherits(time, c("Date", "POSIXt"))) {
      stop_ldvfit("`time` must hold dates, as it did in the fit.")
    }
    return((count_on_clock(time, clock) - clock$origin) / clock$size + 1)
  }
  if (is.factor(time) || is.character(time)) {
    occasions <- as.factor(time)
    numbers <- suppressWarnings(as.numeric(levels(occasions)))
    if (anyNA(numbers) && !needs_numbers) {
      return(occasions)
    }
    # The labels of a factor of years are numbers; its codes would close up the gaps.
    time <- if (anyNA(numbers)) time else numbers[occasions]
  }
  time <- as_number(time, "time")
  refuse_rows(is.infinite(time), "`time` is infinite")
  time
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
      weights != weights[match(unit, unit)], "The weights in ", column_name(fit, "weights"),
      " vary within a unit of ", column_name(fit, "id"),
      labels = row.names(frame)
    )
  }
}

# `unit`, `time` and `level` are those of the sorted observations that have weight.
check_identified <- function(fit, unit, time, level) {
  sizes <- tabulate(unit)
  check_unit_size(fit, max(sizes))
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
