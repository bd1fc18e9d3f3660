# Results that are data frames with a title and notes, and how their numbers are written.

#' Tables of results
#'
#' [marginal_effects()], [wtp()] and the predictions of [npmle()] return data frames that print with
#' a title, aligned decimals and notes on how they were made. Under knitr they print as tables, and
#' `as.data.frame()` gives the plain numbers.
#'
#' Effects and willingness to pay can also be plotted, and passed to `modelsummary::modelsummary()`.
#'
#' @param x,object A table.
#' @param digits The significant digits of the largest number in a column. There are enough decimals
#'   to show the smallest standard error too.
#' @param conf.level If given, it must be the `level` that the table was made with.
#' @param col,lty,lwd,pch The style of each row's point and interval.
#' @param ... For `print()`, arguments of [print.data.frame()]. For `plot()`, graphical parameters.
#' @return `tidy()` gives a tibble in which `term` names each row's variable or statistic. Where a
#'   table of [wtp.mss()] has both, the second is `quantity`. `plot()` returns what it drew,
#'   invisibly, and `autoplot()` a ggplot.
#' @examples
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, method = "exact")
#' effects <- marginal_effects(fit)
#' effects
#' plot(effects)
#' @name result-tables
#' @export
print.ldvfit_table <- function(x, digits = 4, ...) {
  if (!is.null(attr(x, "title"))) {
    cat(strwrap(attr(x, "title"), getOption("width")), "", sep = "\n")
  }
  print_columns(shown_columns(x), digits, ...)
  if (length(attr(x, "notes")) > 0) {
    cat("\n")
    print_notes(attr(x, "notes"))
  }
  invisible(x)
}

result_table <- function(table, title, notes = NULL, class = NULL, ...) {
  structure(
    table,
    title = title, notes = notes, ..., class = c(class, "ldvfit_table", "data.frame")
  )
}

# A table whose rows are an `estimate` with its `std.error`, `conf.low` and `conf.high`.
estimates_table <- function(table, title, notes, level, class = NULL, ...) {
  result_table(table, title, notes, c(class, "ldvfit_estimates"), level = level, ...)
}

# A fit without groups has the one group "all", which says nothing.
shown_columns <- function(table) {
  table <- as.data.frame(table)
  if (length(table) > 1 && identical(unique(table[["group"]]), "all")) table$group <- NULL
  table
}

print_columns <- function(table, digits, ..., row.names = FALSE) {
  print(format_columns(table, digits), ..., row.names = row.names)
}

#' @export
as.data.frame.ldvfit_table <- function(x, ...) {
  as.data.frame(structure(x, title = NULL, notes = NULL, level = NULL, class = "data.frame"), ...)
}

#' @export
nobs.ldvfit_estimates <- function(object, ...) {
  first_given(attr(object, "nobs"), NA)
}

# Base R would keep what the first table says of itself, which need not hold for the others.
#' @export
rbind.ldvfit_table <- function(...) {
  tables <- Filter(is.data.frame, list(...))
  bound <- rbind.data.frame(...)
  for (name in c("title", "notes", "level")) {
    if (length(unique(lapply(tables, attr, name))) > 1) attr(bound, name) <- NULL
  }
  bound
}

# nolint start: object_name_linter.
#' @exportS3Method knitr::knit_print
knit_print.ldvfit_table <- function(x, ...) {
  knit_table(shown_columns(x), attr(x, "title"), attr(x, "notes"))
}

#' @rdname result-tables
#' @exportS3Method generics::tidy
tidy.ldvfit_table <- function(x, conf.level = NULL, ...) {
  check_table_level(x, conf.level)
  table <- as.data.frame(x)
  # To broom, `statistic` is that of a test.
  if (is.character(table[["statistic"]])) {
    names(table)[names(table) == "statistic"] <- if (is.null(table$term)) "term" else "quantity"
  }
  as_tidy(table[order(names(table) != "term")])
}

# Release 0.1.0 gave its tables this class alone.
#' @export
print.npmle_wtp <- print.ldvfit_table

#' @exportS3Method knitr::knit_print
knit_print.npmle_wtp <- knit_print.ldvfit_table
# nolint end

check_table_level <- function(table, level) {
  if (!is.null(level) && !isTRUE(all.equal(level, attr(table, "level")))) {
    stop_ldvfit("The table's intervals have another level. Make it again with that `level`.")
  }
}

# A name for each row, from the columns of text that tell the rows apart.
row_titles <- function(table) {
  labels <- Filter(function(column) !is.numeric(column), as.data.frame(table))
  if (!is.null(labels$contrast)) {
    labels$contrast[labels$contrast %in% c("derivative", "elasticity")] <- NA
  }
  if (!is.null(labels$changed)) {
    labels$changed <- ifelse(labels$changed %in% "all", NA, paste("of", labels$changed))
  }
  if (!is.null(labels$outcome)) {
    labels$outcome <- ifelse(is.na(labels$outcome), NA, paste("on", labels$outcome))
  }
  if (!is.null(labels$group)) {
    labels$group <- sub("^(?=[0-9]|TRUE|FALSE)", "group ", labels$group, perl = TRUE)
  }
  labels <- labels[order(names(labels) %in% c("equation", "group"))]
  varied <- vapply(labels, function(column) length(unique(column)) > 1, logical(1))
  always <- c("term", "contrast", "changed", if (is.null(labels$term)) "statistic")
  labels <- as.matrix(labels[varied | names(labels) %in% always])
  unname(apply(labels, 1, function(row) paste(row[!is.na(row)], collapse = ", ")))
}
