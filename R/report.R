# Printing that the fits share.

print_call <- function(call) {
  cat("Call:\n", paste(deparse(call, nlines = 8), collapse = "\n"), "\n\n", sep = "")
}

print_notes <- function(notes) {
  writeLines(strwrap(notes, exdent = 2, width = getOption("width")))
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
  table[numbers] <- lapply(table[numbers], function(column) {
    ifelse(is.na(column), "", vapply(column, format, character(1), digits = digits))
  })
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
  notes <- vapply(notes, markdown_note, character(1), terms)
  lines <- if (is_github_output()) {
    # pandoc would drop some escapes if it rewrote this. GitHub's tables have no captions.
    c("```{=markdown}", as_lines(NULL), "", caption, "", notes, "", "", "```")
  } else {
    c(as_lines(caption), "", notes)
  }
  knitr::asis_output(paste(c("", "", lines, "", ""), collapse = "\n"))
}

knit_coefficients <- function(table, caption, notes) {
  shown <- data.frame(Term = rownames(table), table[, 1:3, drop = FALSE], check.names = FALSE)
  shown[["p value"]] <- ifelse(
    is.na(table[, 4]), "", format.pval(round(table[, 4], 3), eps = 0.001, scientific = FALSE)
  )
  knit_table(shown, caption, notes)
}

# Colours that readers with colour blindness can tell apart.
group_colours <- function(count) {
  if (count > 7) {
    return(grDevices::hcl.colors(count, "Dark 3"))
  }
  unname(grDevices::palette.colors(9, "Okabe-Ito")[c(6, 7, 4, 8, 2, 3, 1)][seq_len(count)])
}
