# The printouts of an npmle() fit.

#' @rdname npmle-methods
#' @export
print.npmle <- function(x, digits = 4, rows = 20, ...) {
  print_npmle(x$call, npmle_tables(x, check_count(rows)), npmle_notes(x, medians = TRUE), digits)
  invisible(x)
}

#' @rdname npmle-methods
#' @export
summary.npmle <- function(object, ...) {
  point_to_confint(...)
  check_no_dots(...)
  groups <- object$groups[c("group", "n", "classes", "loglik", "gap", "iterations", "converged")]
  quartiles <- printed_quantiles(object, c(0.25, 0.5, 0.75))
  structure(
    list(
      call = object$call, classes = object$classes, groups = groups,
      censoring = censoring_table(object), quartiles = quartiles,
      restricted_mean = suppressWarnings(mean(object)), closed = object$closed,
      grouped = has_groups(object),
      notes = c(attr(quartiles, "notes"), npmle_notes(object), MULTIPLIER_NOTE)
    ),
    class = "summary.npmle"
  )
}

#' @rdname npmle-methods
#' @export
print.summary.npmle <- function(x, digits = 4, rows = 40, ...) {
  print_npmle(x$call, summary_tables(x, check_count(rows)), x$notes, digits)
  invisible(x)
}

# nolint start: object_name_linter.
#' @exportS3Method knitr::knit_print
knit_print.npmle <- function(x, ...) {
  knit_tables(npmle_tables(x, 40), npmle_notes(x, medians = TRUE))
}

#' @exportS3Method knitr::knit_print
knit_print.summary.npmle <- function(x, ...) {
  knit_tables(summary_tables(x, 40), x$notes)
}
# nolint end

MULTIPLIER_NOTE <- paste(
  "`alpha` is the derivative of the log-likelihood in a class's mass, and `multiplier` is how far",
  "it falls short of what mass costs. They prove the maximum: no multiplier is negative, and those",
  "of classes with mass are zero."
)

CLASSES_TITLE <- "Mass in each class, and the distribution function (cdf) at its upper end"

# Each of the `tables` is named by its title, and may say that it has `more` rows.
print_npmle <- function(call, tables, notes, digits) {
  cat("Nonparametric maximum likelihood estimate\n\n")
  print_call(call)
  for (title in names(tables)) {
    cat(title, ":\n", sep = "")
    print_columns(tables[[title]], digits)
    writeLines(c(sprintf("... and %s", attr(tables[[title]], "more")), ""))
  }
  print_notes(notes)
}

npmle_tables <- function(fit, rows) {
  classes <- fit$classes[has_mass(fit), ]
  stats::setNames(
    list(
      first_rows(group_overview(fit), has_groups(fit), rows, "group"),
      class_table(classes, c("mass", "cdf"), fit$closed, has_groups(fit), rows)
    ),
    c(if (is_survey(fit)) "Size and median" else "Size, events and median", CLASSES_TITLE)
  )
}

summary_tables <- function(x, rows) {
  classes <- x$classes
  # What is left of a zero multiplier would give the column a dozen decimals.
  classes$multiplier <- zapsmall(c(classes$multiplier, max(x$groups$n)), 7)[seq_len(nrow(classes))]
  tables <- list(Observations = x$censoring, Quartiles = x$quartiles)
  if (!is.null(x$restricted_mean)) {
    tables[[attr(x$restricted_mean, "title")]] <- x$restricted_mean
  }
  tables <- lapply(tables, first_rows, x$grouped, 3 * rows, "row")
  tables[[CLASSES_TITLE]] <- class_table(
    classes, c("mass", "cdf", "alpha", "multiplier"), x$closed, x$grouped, rows
  )
  tables$Convergence <- if (x$grouped) first_rows(x$groups, TRUE, rows, "group")
  tables
}

first_rows <- function(table, grouped, rows, noun) {
  table <- as.data.frame(table)[grouped | names(table) != "group"]
  more <- nrow(table) - rows
  structure(utils::head(table, rows), more = if (more > 0) counted(more, paste("more", noun)))
}

# The groups share the rows that there is room for.
class_table <- function(classes, columns, closed, grouped, rows) {
  more <- nrow(classes) - rows
  place <- sequence(rle(classes$group)$lengths)
  classes <- classes[sort(utils::head(order(place), rows)), ]
  interval <- format_intervals(classes$lower, classes$upper, closed)
  structure(
    cbind(classes[if (grouped) "group"], interval = interval, classes[columns]),
    more = if (more > 0) counted(more, "more class", "more classes")
  )
}

# A printout draws no random numbers, so it has no interval that would need a bootstrap.
printed_quantiles <- function(fit, probs) {
  stats::quantile(fit, probs, interval = if (is_complex_sample(fit)) "none" else "confidence")
}

# An event is a value with an upper end.
group_overview <- function(fit) {
  counts <- censoring_table(fit)
  median <- printed_quantiles(fit, 0.5)
  span <- function(from, to) {
    number <- function(x) vapply(x, format, character(1), digits = 4)
    ifelse(is.na(from), "", ifelse(from == to, number(from), paste(number(from), "to", number(to))))
  }
  table <- data.frame(
    group = counts$group, n = counts$n, events = counts$n - counts[["right-censored"]],
    median = span(median$lower, median$upper)
  )
  if (is_survey(fit)) table$events <- NULL
  table[["95% interval"]] <- if (!is.null(median$conf.low)) span(median$conf.low, median$conf.high)
  table
}

censoring_table <- function(fit) {
  response <- fit$model[[1]]
  lower <- interval_end(response, "lower")
  upper <- interval_end(response, "upper")
  exact <- lower == upper
  right <- upper == Inf
  left <- !right & (lower == -Inf | (attr(response, "survey") & lower == 0))
  kinds <- cbind(n = TRUE, exact, left, right, interval = !(exact | left | right))
  weights <- frame_copies(fit$model)
  counts <- lapply(group_rows(fit), function(rows) weights[rows] %*% kinds[rows, , drop = FALSE])
  table <- data.frame(fit$labels, do.call(rbind, counts))
  stats::setNames(table, c(
    "group", "n", "exact", "left-censored", "right-censored", "interval-censored"
  ))
}

npmle_notes <- function(fit, medians = FALSE) {
  entry <- fit$model[["(entry)"]]
  weightless <- sum(fit$model[["(weights)"]] == 0)
  c(
    paste0(
      counted(stats::nobs(fit), "observation"),
      if (has_groups(fit)) paste(" in", counted(nrow(fit$groups), "group")), "; mass in ",
      format(sum(has_mass(fit)), big.mark = ","), " of ",
      counted(nrow(fit$classes), "equivalence class", "equivalence classes"), "."
    ),
    if (medians) median_note(fit),
    if (!is.null(entry)) "With delayed entry, the estimate is conditional on the earliest entry.",
    if (!is.null(fit$extremes)) {
      "Other masses are as likely. Bounds on the curve, quantiles and means cover them all."
    },
    sprintf(
      "%s %.4f, within %s of its maximum (method \"%s\", %s).", loglik_label(fit),
      sum(fit$groups$loglik), format(sum(fit$gap), digits = 2), fit$method,
      counted(fit$iterations, "iteration")
    ),
    weights_note(fit), omitted_note(fit$na.action),
    if (weightless > 0) paste(counted(weightless, "row has", "rows have"), "a weight of zero."),
    npmle_cautions(fit)
  )
}

median_note <- function(fit) {
  median <- stats::median(fit)
  c(
    if (any(median$lower < median$upper)) "Where the median is a range, the data do not narrow it.",
    if (is_complex_sample(fit)) {
      "For its interval, use median(fit, interval = \"confidence\")."
    } else if (any(continuous_ends(fit) > 0)) {
      "With inspection times like these, its interval is approximate."
    }
  )
}
