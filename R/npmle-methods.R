#' Methods for npmle() fits
#'
#' `as.data.frame()` and `tidy()` give the equivalence classes. `logLik()` sums the groups, and
#' counts as parameters the classes with mass, less one in each group; since that number is itself
#' estimated, `AIC()` and `BIC()` are only a rough guide, and groups are compared by [npmle_test()],
#' not by a likelihood ratio. `nobs()` is the sum of the weights.
#' `fitted()` is the probability of each row's interval, given its entry, and `augment()` adds that
#' and the interval to the data.
#'
#' @param x,object,formula A fit of [npmle()].
#' @param digits The significant digits to print.
#' @param rows The most classes to print.
#' @param row.names,optional As in [as.data.frame()].
#' @param data The data of the fit, to which columns are added; by default, its model frame.
#' @param ... Not used.
#' @return `as.data.frame()` has a row for each class: its `group`, its `lower` and `upper` ends,
#'   its `mass`, the distribution function `cdf` at its upper end, `alpha` and the `multiplier` (see
#'   [npmle()]). `summary()` holds these `classes`, the figures of the `groups`, and the bounds on
#'   the `quartiles`.
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' summary(fit)
#' as.data.frame(fit)
#' logLik(fit)
#' @name npmle-methods
NULL

#' @rdname npmle-methods
#' @export
print.npmle <- function(x, digits = 4, rows = 20, ...) {
  print_npmle_heading(x$call)
  if (has_groups(x)) {
    print(group_overview(x), digits = digits, row.names = FALSE)
    cat("\n")
  }
  shown <- x$classes[has_mass(x), ]
  print_classes(shown, c("mass", "cdf"), x$closed, has_groups(x), digits, rows)
  cat("\n")
  print_notes(npmle_notes(x))
  invisible(x)
}

#' @rdname npmle-methods
#' @export
summary.npmle <- function(object, ...) {
  check_no_dots(...)
  groups <- object$groups[c("group", "n", "classes", "loglik", "gap", "iterations", "converged")]
  structure(
    list(
      call = object$call, classes = object$classes, groups = groups,
      censoring = censoring_table(object), quartiles = stats::quantile(object),
      closed = object$closed, grouped = has_groups(object),
      notes = c(npmle_notes(object), MULTIPLIER_NOTE)
    ),
    class = "summary.npmle"
  )
}

#' @rdname npmle-methods
#' @export
print.summary.npmle <- function(x, digits = 4, rows = 40, ...) {
  show <- function(title, table) {
    cat(title, ":\n", sep = "")
    print(table[x$grouped | names(table) != "group"], digits = digits, row.names = FALSE)
    cat("\n")
  }
  print_npmle_heading(x$call)
  show("Observations", x$censoring)
  classes <- x$classes
  # What is left of a zero multiplier would turn the column to scientific notation.
  classes$multiplier <- zapsmall(c(classes$multiplier, max(x$groups$n)), 7)[seq_len(nrow(classes))]
  cat("Equivalence classes:\n")
  print_classes(
    classes, c("mass", "cdf", "alpha", "multiplier"), x$closed, x$grouped, digits, rows
  )
  cat("\n")
  show("Bounds on the quartiles", x$quartiles)
  if (x$grouped) {
    show("Groups", x$groups)
  }
  print_notes(x$notes)
  invisible(x)
}

MULTIPLIER_NOTE <- paste(
  "`cdf` is the share at or below a class. `alpha` and `multiplier` prove the maximum: no",
  "multiplier is negative, and those of classes with mass are zero."
)

print_npmle_heading <- function(call) {
  cat("Nonparametric maximum likelihood estimate\n\n")
  print_call(call)
}

print_classes <- function(classes, columns, closed, grouped, digits, rows) {
  shown <- first_classes(classes, check_count(rows))
  print(class_table(shown, columns, closed, grouped), digits = digits, row.names = FALSE)
  if (nrow(classes) > rows) {
    cat("... and ", counted(nrow(classes) - rows, "more class", "more classes"), "\n", sep = "")
  }
}

# The groups share the rows that there is room for.
first_classes <- function(classes, rows) {
  place <- sequence(rle(classes$group)$lengths)
  classes[sort(utils::head(order(place), rows)), ]
}

# An event is a value with an upper end. The median is known to lie in an interval.
group_overview <- function(fit) {
  counts <- censoring_table(fit)
  median <- stats::median(fit)
  data.frame(
    group = counts$group, n = counts$n, events = counts$n - counts[["right-censored"]],
    median = format_intervals(median$lower, median$upper, "both")
  )
}

class_table <- function(classes, columns, closed, grouped) {
  interval <- format_intervals(classes$lower, classes$upper, closed)
  cbind(classes[if (grouped) "group"], interval = interval, classes[columns])
}

# Interior methods leave a trace of mass in a class whose multiplier says that it has none.
has_mass <- function(fit) {
  classes <- fit$classes
  slack <- classes$multiplier / rep(fit$groups$n, fit$groups$classes)
  classes$mass > pmax(0, pmin(slack, 1e-6))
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

npmle_notes <- function(fit) {
  entry <- fit$model[["(entry)"]]
  weightless <- sum(fit$model[["(weights)"]] == 0)
  c(
    paste0(
      counted(stats::nobs(fit), "observation"),
      if (has_groups(fit)) paste(" in", counted(nrow(fit$groups), "group")), "; mass in ",
      format(sum(has_mass(fit)), big.mark = ","), " of ",
      counted(nrow(fit$classes), "equivalence class", "equivalence classes"), "."
    ),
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

#' @rdname npmle-methods
#' @export
as.data.frame.npmle <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(x$classes, row.names = row.names, optional = optional)
}

#' @rdname npmle-methods
#' @export
logLik.npmle <- function(object, ...) {
  as_loglik(object, sum(object$groups$loglik), sum(has_mass(object)) - nrow(object$groups))
}

#' @rdname npmle-methods
#' @importFrom stats nobs
#' @export
nobs.npmle <- function(object, ...) {
  if (has_sampling_weights(object)) sum(frame_copies(object$model)) else sum(object$groups$n)
}

#' @rdname npmle-methods
#' @export
formula.npmle <- function(x, ...) {
  stats::formula(x$terms)
}

#' @rdname npmle-methods
#' @export
model.frame.npmle <- function(formula, ...) {
  formula$model
}

#' @rdname npmle-methods
#' @export
fitted.npmle <- function(object, ...) {
  check_no_dots(...)
  stats::naresid(object$na.action, row_probabilities(object))
}

row_probabilities <- function(fit) {
  probability <- stats::setNames(rep(NA_real_, nrow(fit$model)), row.names(fit$model))
  fitted <- call_java("NpmleFitted", c(npmle_curves(fit), npmle_rows(fit)$input))
  replace(probability, unlist(group_rows(fit)), as_missing(fitted$probability))
}

#' @rdname npmle-methods
#' @exportS3Method generics::tidy
tidy.npmle <- function(x, ...) { # nolint: object_name_linter.
  if (isTRUE(list(...)[["conf.int"]])) {
    stop_ldvfit("The masses have no intervals. Use confint() for the curve, or wtp() for means.")
  }
  x$classes
}

#' @rdname npmle-methods
#' @exportS3Method generics::glance
glance.npmle <- function(x, ...) { # nolint: object_name_linter.
  loglik <- stats::logLik(x)
  data.frame(
    logLik = as.numeric(loglik), AIC = stats::AIC(loglik), BIC = stats::BIC(loglik),
    df = attr(loglik, "df"), nobs = stats::nobs(x), groups = nrow(x$groups),
    classes = nrow(x$classes), gap = sum(x$gap), iterations = x$iterations,
    converged = x$converged, method = x$method
  )
}

#' @rdname npmle-methods
#' @exportS3Method generics::augment
augment.npmle <- function(x, data = x$model, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  rows <- match_fitted_rows(data, x$model, x$na.action)
  attr(data, "terms") <- NULL
  data$.lower <- interval_end(x$model[[1]], "lower")[rows]
  data$.upper <- interval_end(x$model[[1]], "upper")[rows]
  data$.fitted <- unname(row_probabilities(x))[rows]
  data
}

#' @exportS3Method knitr::knit_print
knit_print.npmle <- function(x, ...) { # nolint: object_name_linter.
  knit_classes(x$classes[has_mass(x), ], c("mass", "cdf"), x$closed, has_groups(x), npmle_notes(x))
}

#' @exportS3Method knitr::knit_print
knit_print.summary.npmle <- function(x, ...) { # nolint: object_name_linter.
  knit_classes(x$classes, c("mass", "cdf", "alpha", "multiplier"), x$closed, x$grouped, x$notes)
}

knit_classes <- function(classes, columns, closed, grouped, notes, rows = 40) {
  knit_table(
    class_table(first_classes(classes, rows), columns, closed, grouped),
    "Nonparametric maximum likelihood estimate",
    c(if (nrow(classes) > rows) paste("Only", rows, "classes are shown."), notes)
  )
}
