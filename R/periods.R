# The `time` of a panel as numbers of periods, whichever way it was written.
#
# A clock says how: its `unit` is "month" or "day", `size` of those make a period, and `origin` is
# the first. The clock of a difftime has only the unit `elapsed`. Plain numbers need none.

# Ways to write the first day of a period. Each pattern's groups are put in the order given, as the
# year and then the month and day, or the part of the year that has `months` months.
PERIOD_FORMATS <- list(
  list(pattern = "^(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)$", order = 1:3, months = 1),
  list(pattern = "^(\\d{4})(?:[-/_]|[-/_: ]?m)(\\d\\d?)$", order = 1:2, months = 1),
  list(pattern = "^(?:m(\\d\\d?)[-/_ ]|(\\d\\d?)[-/])(\\d{4})$", order = c(3, 1, 2), months = 1),
  list(pattern = "^(\\d{4})[-/_:. ]?q([1-4])$", order = 1:2, months = 3),
  list(pattern = "^q([1-4])[-/_:. ]?(\\d{4})$", order = 2:1, months = 3),
  list(pattern = "^(\\d{4})[-/_:. ]?[hs]([12])$", order = 1:2, months = 6)
)

# The first day of each period, if the class or the text says what that is; otherwise NULL.
period_dates <- function(time) {
  if (inherits(time, c("Date", "POSIXt"))) {
    return(time)
  }
  if (inherits(time, c("yearqtr", "yearmon"))) {
    months <- round(12 * as.vector(unclass(time)))
    return(as.Date(ISOdate(months %/% 12, months %% 12 + 1, 1)))
  }
  # tsibble's classes hold the day on which the period starts.
  if (inherits(time, c("yearquarter", "yearmonth", "yearweek"))) {
    return(.Date(as.vector(unclass(time))))
  }
  if (is.character(time) || is.factor(time)) {
    distinct <- unique(as.character(time[!is.na(time)]))
    text_dates(distinct)[match(as.character(time), distinct)]
  }
}

text_dates <- function(text) {
  text <- tolower(text)
  for (month in 1:12) {
    name <- tolower(paste0("(?:", month.name[month], "|", month.abb[month], ")[.]?"))
    text <- sub(paste0("^(\\d{4})[-/_ ]?", name, "$"), paste0("\\1-", month), text, perl = TRUE)
    text <- sub(paste0("^", name, "[-/_, ]*(\\d{4})$"), paste0("\\1-", month), text, perl = TRUE)
  }
  format <- Find(function(format) all(grepl(format$pattern, text, perl = TRUE)), PERIOD_FORMATS)
  if (is.null(format) || length(text) == 0) {
    return(NULL)
  }
  parts <- vapply(regmatches(text, regexec(format$pattern, text, perl = TRUE)), function(groups) {
    groups <- groups[1 + format$order]
    c(as.integer(groups[nzchar(groups)]), 1L)[1:3]
  }, integer(3))
  dates <- as.Date(ISOdate(parts[1, ], format$months * (parts[2, ] - 1) + 1, parts[3, ]))
  if (!anyNA(dates) && !(format$months == 1 && only_looks_like_months(parts, text))) dates
}

# Financial years, such as 2011-12 and 2012-13, are no months. Nor, over several years, are 2019-1
# to 2019-4 likely to be.
only_looks_like_months <- function(parts, text) {
  spans_years <- all(parts[2, ] == (parts[1, ] + 1) %% 100)
  parts_of_years <- max(parts[2, ]) %in% 2:4 && all(parts[2, ] %in% 1:4) &&
    length(unique(parts[1, ])) > 1 && !any(grepl("0[1-4]$|m", text))
  all(parts[3, ] == 1) && (spans_years || parts_of_years)
}

# Under an unstructured covariance the labels name the coefficients, so text stays as it is.
find_clock <- function(time, keep_labels = FALSE) {
  if (inherits(time, "difftime")) {
    return(list(elapsed = units(time)))
  }
  dated <- inherits(time, c("Date", "POSIXt"))
  values <- if (dated || !keep_labels) unique(time[!is.na(time)])
  dates <- period_dates(values)
  if (is.null(dates)) {
    return(NULL)
  }
  dates <- as.POSIXlt(dates)
  if (any(dates$hour != 0 | dates$min != 0 | dates$sec != 0)) {
    stop_ldvfit("`time` holds times of day. Convert it to numbers of periods.")
  }
  month_ends <- as.POSIXlt(as.Date(dates) + 1)$mday == 1
  clock <- list(unit = if (all(dates$mday == dates$mday[1]) || all(month_ends)) "month" else "day")
  counts <- sort(count_on_clock(dates, clock))
  c(clock, list(
    origin = counts[1], size = max(1, Reduce(common_divisor, diff(counts), 0)), values = values
  ))
}

count_on_clock <- function(dates, clock) {
  dates <- as.POSIXlt(dates)
  if (clock$unit == "month") 12 * dates$year + dates$mon else as.numeric(as.Date(dates))
}

common_divisor <- function(a, b) {
  if (b == 0) a else common_divisor(b, a %% b)
}

# Numbers, or a factor of occasions where their distances do not matter.
read_time <- function(time, clock, needs_numbers) {
  if (!is.null(clock$unit)) {
    dates <- period_dates(time)
    if (is.null(dates)) {
      stop_ldvfit("`time` must hold dates, months or quarters, as it did in the fit.")
    }
    return((count_on_clock(dates, clock) - clock$origin) / clock$size + 1)
  }
  if (!is.null(clock$elapsed) && inherits(time, "difftime")) {
    units(time) <- clock$elapsed
  }
  if (is.factor(time) || is.character(time)) {
    occasions <- as.factor(time)
    numbers <- suppressWarnings(as.numeric(levels(occasions)))
    if (anyNA(numbers) && !needs_numbers) {
      return(occasions)
    }
    if (anyNA(numbers)) {
      stop_numbers_as_text(time, "time", ", or write periods as 2019Q1, 2019-03 or 2019-03-01")
    }
    # The labels of a factor of years are numbers; its codes would close up the gaps.
    time <- numbers[occasions]
  }
  time <- as_number(time, "time")
  refuse_rows(is.infinite(time), "`time` is infinite")
  time
}

# The periods as the user wrote them, where the clock knows that.
written_times <- function(time, clock) {
  if (is.null(clock$values)) {
    return(time)
  }
  clock$values[match(time, read_time(clock$values, clock, TRUE))]
}

# Periods that were computed, as by seq(0, 1, 0.1), may differ from row to row in their last digit.
merge_periods <- function(time) {
  if (is.factor(time) || all(time == round(time), na.rm = TRUE)) {
    return(time)
  }
  snap_to_whole(merge_rounding(time))
}

# For each of `wanted`, its place among the sorted `times`, to within a millionth of the `step`.
match_time <- function(wanted, times, step) {
  nearest <- findInterval(wanted, (times[-1] + times[-length(times)]) / 2) + 1L
  slack <- pmax(1e-6 * min(step, diff(times)), 1e-13 * abs(wanted))
  replace(nearest, !(abs(times[nearest] - wanted) <= slack), NA)
}

# Numbers that spell a date are far apart at each new year, and no lag or AR(1) process knows it.
warn_coded_periods <- function(time, name) {
  time <- unique(time[!is.na(time)])
  spells <- function(scale, base, parts) {
    digits <- round(time * scale)
    year <- digits %/% base
    all(abs(time * scale - digits) < 1e-6 & year >= 1600 & year <= 2200 & digits %% base %in% parts)
  }
  days <- outer(1:31, 100 * 1:12, "+")
  new_year <- any((time[time %% 100 == 12] + 89) %in% time)
  text <- c(
    quarters = if (spells(1, 100, 1:4) && diff(range(time)) > 4) {
      "paste0(@ %/% 100, \"Q\", @ %% 100)"
    },
    months = if (new_year && all(time %% 100 %in% 1:12 & time < 1e4)) {
      "sprintf(\"%d-%02d\", 2000 + @ %/% 100, @ %% 100)"
    },
    months = if (spells(1, 100, 1:12)) "sprintf(\"%d-%02d\", @ %/% 100, @ %% 100)",
    months = if (spells(100, 100, 1:12)) "sub(\".\", \"-\", sprintf(\"%.2f\", @), fixed = TRUE)",
    quarters = if (spells(1, 10, 1:4)) "paste0(@ %/% 10, \"Q\", @ %% 10)",
    quarters = if (spells(10, 10, 1:4)) "sub(\".\", \"Q\", @, fixed = TRUE)",
    weeks = if (spells(1, 100, 1:53) && diff(range(time)) > 52) {
      "52 * (@ %/% 100) + @ %% 100, if no year has a week 53"
    },
    dates = if (spells(1, 10000, days)) "as.Date(as.character(@), \"%Y%m%d\")"
  )
  if (length(text) > 0 && length(time) > 1) {
    warn_ldvfit(
      "The values of `", name, "`, such as ", format(time[1], scientific = FALSE), ", look like ",
      names(text)[1], ", but are read as numbers, whose gaps are then wrong. Convert them with ",
      gsub("@", name, text[[1]], fixed = TRUE), "."
    )
  }
}

period_note <- function(fit) {
  time <- fit$model[["(time)"]]
  clock <- fit$clock
  name <- column_name(fit, "time")
  if (is.null(time)) {
    NULL
  } else if (!is.null(clock$unit)) {
    known <- c("3 months" = "quarter", "12 months" = "year", "7 days" = "week")
    span <- counted(clock$size, clock$unit)
    paste0("A period is ", span, if (span %in% names(known)) paste0(" (a ", known[span], ")"), ".")
  } else if (!is.null(clock$elapsed)) {
    paste0("A period is 1 ", sub("s$", "", clock$elapsed), ".")
  } else if (is.factor(time) || has_error_matrix(fit)) {
    paste0("A period is a value of ", name, ".")
  } else {
    paste0("A period is a step of 1 in ", name, ".")
  }
}
