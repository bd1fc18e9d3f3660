# Every censored response becomes one form: a matrix of `lower` and `upper`.

# An open end is infinite, equal ends are an exact value, and a missing response is NA. `closed` is
# the end that belongs to the interval. In a `survey`, a lower end of 0 stands for "below the bid".
new_interval <- function(lower, upper, closed = "right", survey = FALSE) {
  structure(
    cbind(lower = lower, upper = upper),
    closed = closed, survey = survey, class = "ldvfit_interval"
  )
}

# The lower end of an interval that is closed on the left, but must leave zero out.
ABOVE_ZERO <- .Machine$double.xmin

# The `read_response` of read_model_data() for censored outcomes. The start of a counting Surv
# becomes the column "(entry)".
read_interval <- function(frame, control) {
  response <- frame[[1]]
  name <- names(frame)[1]
  if (inherits(response, "Surv") && attr(response, "type") == "counting") {
    if (!is.null(frame[["(entry)"]])) {
      stop_ldvfit("Give delayed entry either in `entry` or in a counting Surv(), not in both.")
    }
    frame[["(entry)"]] <- unname(unclass(response)[, "start"])
  }
  interval <- as_interval(response, name)
  entry <- if (!is.null(frame[["(entry)"]])) as_number(frame[["(entry)"]], "entry")
  if (control$merge_rounding && is.null(entry)) {
    interval <- merge_rounding(interval)
  } else if (control$merge_rounding) {
    merged <- merge_rounding(cbind(unclass(interval), entry))
    interval[] <- merged[, 1:2]
    entry <- merged[, 3]
  }
  lower <- interval_end(interval, "lower")
  upper <- interval_end(interval, "upper")
  refuse_rows(
    lower > upper, "The lower end of `", name, "` is above its upper end",
    labels = row.names(frame)
  )
  refuse_rows(
    lower == upper & is.infinite(lower), "`", name, "` is an infinite value",
    labels = row.names(frame)
  )
  frame[[1]] <- interval
  if (!is.null(entry)) {
    frame[["(entry)"]] <- entry
    # A censored row exits at its lower end; a bracketed one, at some time up to its upper end.
    refuse_rows(
      entry >= ifelse(is.finite(upper), upper, lower), "`entry` is at or after the exit",
      labels = row.names(frame)
    )
  }
  frame
}

interval_end <- function(interval, end) {
  as.vector(.subset(interval, TRUE, end))
}

as_interval <- function(response, name) {
  if (inherits(response, "ldvfit_interval")) {
    return(response)
  }
  if (inherits(response, "Surv")) {
    return(interval_from_surv(response, name))
  }
  if (NCOL(response) == 1) {
    exact <- as_number(response, name)
    return(new_interval(exact, exact))
  }
  if (NCOL(response) != 2) {
    stop_ldvfit("`", name, "` must have two columns, the lower and the upper ends.")
  }
  lower <- as_number(response[, 1], name)
  upper <- as_number(response[, 2], name)
  if (anyNA(lower) || anyNA(upper)) {
    # Two missing ends are an empty row, not an interval over the whole line.
    seen <- !is.na(lower) | !is.na(upper)
    lower[is.na(lower) & seen] <- -Inf
    upper[is.na(upper) & seen] <- Inf
  }
  new_interval(lower, upper)
}

interval_from_surv <- function(response, name) {
  type <- attr(response, "type")
  if (!type %in% c("right", "left", "interval", "counting")) {
    stop_ldvfit(
      "`", name, "` has several kinds of event, as when its status is a factor. ",
      "Give the status as TRUE or FALSE."
    )
  }
  values <- unclass(response)
  status <- as.vector(values[, "status"])
  lower <- upper <- as.vector(values[, if (type == "counting") "stop" else 1])
  upper[which(status == 0 & type != "left")] <- Inf
  lower[which(status == if (type == "left") 0 else 2)] <- -Inf
  bracketed <- which(status == 3)
  upper[bracketed] <- values[bracketed, 2]
  missing <- is.na(status) | is.na(lower) | is.na(upper)
  lower[missing] <- upper[missing] <- NA
  new_interval(lower, upper)
}

#' @export
`[.ldvfit_interval` <- function(x, i, j, drop = FALSE) {
  if (!missing(j)) {
    return(unclass(x)[i, j, drop = missing(drop) || drop])
  }
  ends <- unclass(x)[i, , drop = FALSE]
  new_interval(ends[, 1], ends[, 2], attr(x, "closed"), attr(x, "survey"))
}

#' @export
length.ldvfit_interval <- function(x) {
  nrow(x)
}

#' @export
is.na.ldvfit_interval <- function(x) {
  is.na(interval_end(x, "lower"))
}

#' @export
format.ldvfit_interval <- function(x, digits = NULL, ...) {
  format_intervals(interval_end(x, "lower"), interval_end(x, "upper"), attr(x, "closed"), digits)
}

#' @export
as.character.ldvfit_interval <- function(x, ...) {
  format(x)
}

#' @export
print.ldvfit_interval <- function(x, digits = NULL, ...) {
  print(format(x, digits = digits), quote = FALSE)
  invisible(x)
}

#' @export
as.data.frame.ldvfit_interval <- function(x, ..., nm = deparse1(substitute(x))) {
  as.data.frame.model.matrix(x, ..., nm = nm)
}

format_intervals <- function(lower, upper, closed, digits = NULL) {
  number <- function(x) vapply(x, format, character(1), digits = digits)
  opening <- ifelse(closed != "right" & is.finite(lower) & lower != ABOVE_ZERO, "[", "(")
  lower[which(lower == ABOVE_ZERO)] <- 0
  closing <- ifelse(closed != "left" & is.finite(upper), "]", ")")
  text <- paste0(opening, number(lower), ", ", number(upper), closing, recycle0 = TRUE)
  exact <- which(lower == upper)
  text[exact] <- number(lower[exact])
  text[is.na(lower)] <- "NA"
  text
}

# A table shows the least positive value as the zero that it stands for.
without_above_zero <- function(table) {
  table[] <- lapply(table, function(column) {
    if (is.double(column)) replace(column, which(column == ABOVE_ZERO), 0) else column
  })
  table
}
