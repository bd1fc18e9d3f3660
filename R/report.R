# Printing that the fits share.

print_call <- function(call) {
  cat("Call:\n", paste(deparse(call, nlines = 8), collapse = "\n"), "\n\n", sep = "")
}

print_notes <- function(notes) {
  writeLines(strwrap(notes, exdent = 2, width = getOption("width")))
}

level_label <- function(level) {
  paste0(signif(100 * level, 6), "%")
}

# "3 rows were left out for missing values.", or nothing.
omitted_note <- function(na.action) {
  if (length(na.action) > 0) {
    paste(counted(length(na.action), "row was", "rows were"), "left out for missing values.")
  }
}

# What a knit_print() method returns: a table, and sentences beneath it. All text is plain, and
# is escaped here.
knit_table <- function(table, caption, notes = character(), digits = 4) {
  numbers <- vapply(table, is.numeric, logical(1))
  table <- format_columns(table, digits)
  terms <- unlist(lapply(table[!numbers], as.character), use.names = FALSE)
  table[!numbers] <- lapply(table[!numbers], markdown_cell)
  as_lines <- function(caption) {
    knitr::kable(
      table,
      format = "pipe", caption = caption, row.names = FALSE,
      col.names = markdown_cell(names(table)), align = ifelse(numbers, "r", "l")
    )
  }
  caption <- if (!is.null(caption)) without_block_markup(markdown_prose(caption))
  # A quotation sets the notes apart from the author's prose, in every format.
  notes <- paste(">", vapply(notes, markdown_note, character(1), terms), recycle0 = TRUE)
  lines <- if (is_github_output()) {
    # pandoc would drop some escapes if it rewrote this. GitHub's tables have no captions.
    c("```{=markdown}", as_lines(NULL), "", caption, "", notes, "", "", "```")
  } else {
    c(as_lines(caption), "", notes)
  }
  knitr::asis_output(paste(c("", "", lines, "", ""), collapse = "\n"))
}

# Several tables, named by their captions, with the notes under the last. A table may say that it
# has `more` rows.
knit_tables <- function(tables, notes) {
  pieces <- Map(function(table, title, last) {
    knit_table(table, title, c(sprintf("Not shown: %s.", attr(table, "more")), if (last) notes))
  }, tables, names(tables), seq_along(tables) == length(tables))
  knitr::asis_output(paste(unlist(pieces), collapse = ""))
}

knit_coefficients <- function(table, caption, notes) {
  knit_table(coefficient_columns(table), caption, notes)
}

coefficient_columns <- function(table) {
  data.frame(
    Term = rownames(table), table[, 1:3, drop = FALSE], "p value" = table[, 4], check.names = FALSE
  )
}
