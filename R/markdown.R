# Text as Markdown that shows it as typed, in HTML, LaTeX and Word. Only what could be read as
# markup is escaped, so that ordinary tables stay readable.

# Characters that a backslash makes plain, each where it would otherwise mean something.
MARKUP <- paste(sep = "|",
  "[*`~^@{$]",
  "[\"']|(?<=-)-|(?<=[.])[.]", # pandoc would make curly quotes, dashes and ellipses
  "(?<![[:alnum:]])_|_(?![[:alnum:]])", # inside a word it is plain already
  "<(?![0-9 ])",
  "&(?=[#[:alnum:]])",
  "(?<=www)[.]|:(?=\\S)" # pandoc would take the term market:year for a link
)

# Characters that are read with their neighbours once the Markdown is gone, unless a span sets
# them apart. These patterns see the escaped text, with a line break for each typed backslash.
LATER_MARKUP <- paste(sep = "|",
  "\n(?=\\S|\n)", # MathJax finds \( and \[ in the finished page
  "\\\\[$](?![[:alnum:]])", # a dollar that could close a formula
  "\\\\:(?=[a-z0-9_+-]+\\\\?:)", # GitHub's emoji, such as :x:
  "(?<=,),|(?<=>)>|(?<=<)\\\\?<" # TeX joins these pairs into quotation marks
)

# TeX curls these, and pandoc leaves them to it.
LATEX_QUOTES <- c("`" = "textasciigrave", "'" = "textquotesingle", "\"" = "textquotedbl")

markdown_inline <- function(text) {
  # A table's row cannot hold a line break.
  text <- gsub("[[:space:][:cntrl:]]+", " ", text)
  # That frees the character to stand for typed backslashes, while others are added.
  text <- gsub("\\", "\n", text, fixed = TRUE)
  text <- gsub(paste0("(", MARKUP, ")"), "\\\\\\1", text, perl = TRUE)
  text <- gsub(paste0("(", LATER_MARKUP, ")"), "<span>\\1</span>", text, perl = TRUE)
  if (knitr::is_latex_output()) {
    for (mark in names(LATEX_QUOTES)) {
      command <- paste0("`\\", LATEX_QUOTES[[mark]], "{}`{=latex}")
      text <- gsub(paste0("\\", mark), command, text, fixed = TRUE)
    }
  }
  gsub("|", "&#124;", gsub("\n", "&#92;", text, fixed = TRUE), fixed = TRUE)
}

# A link needs both brackets in one cell, so the label [0, 5) can stay as it is.
markdown_cell <- function(text) {
  text <- markdown_inline(as.character(text))
  opened <- grepl("[", text, fixed = TRUE)
  text[opened] <- gsub("]", "\\]", text[opened], fixed = TRUE)
  text
}

# Outside a table, a bracket could close anywhere later. R Markdown reads \[ as a formula.
markdown_prose <- function(text) {
  gsub("[", "&#91;", markdown_inline(text), fixed = TRUE)
}

# A note is written for the console: it has values as quoted() gives them, and names in backticks.
# `terms` are the names that the table shows.
markdown_note <- function(note, terms = character()) {
  note <- trimws(note)
  quoted_value <- "\"(?:[^\"\\\\]|\\\\.)*\""
  backticked_name <- "(?<![^ (])`[^`[:cntrl:]]+`(?![^ ,.:;)])"
  found <- gregexpr(paste0(quoted_value, "|", backticked_name), note, perl = TRUE)
  # The pieces alternate between other text and a match.
  pieces <- regmatches(note, found, invert = NA)[[1]]
  matched <- seq_along(pieces) %% 2 == 0
  is_value <- matched & startsWith(pieces, "\"")
  pieces[is_value] <- without_string_escapes(pieces[is_value])
  inside <- substring(pieces, 2, nchar(pieces) - 1)
  is_name <- grepl("^([[:alpha:]][[:alnum:]_.]*|(\\w+:)?[(]Intercept[)])$", inside) |
    inside %in% terms
  is_code <- matched & !is_value & is_name
  # Where a user's backticks could be mistaken for ours, all are shown.
  if (any(grepl("`", c(terms, pieces[!matched]), fixed = TRUE))) {
    is_code[] <- FALSE
  }
  pieces[!is_code] <- markdown_prose(pieces[!is_code])
  without_block_markup(paste(pieces, collapse = ""))
}

# Undoes what encodeString() does to backslashes, quotes and white space.
without_string_escapes <- function(text) {
  escapes <- gregexpr("\\\\[\\\\\"nrt]", text)
  regmatches(text, escapes) <- lapply(regmatches(text, escapes), function(escape) {
    chartr("nrt", "   ", substring(escape, 2))
  })
  text
}

# The start of a line could begin a heading, a list, a quotation or a caption.
without_block_markup <- function(line) {
  line <- sub("^([-+#>:=%])", "\\\\\\1", line)
  line <- sub("^([(]?[[:alnum:]#]+)([.)])( |$)", "\\1\\\\\\2\\3", line)
  sub("^([Tt]able):", "\\1\\\\:", line)
}

# Whether pandoc will turn the document into GitHub's Markdown.
is_github_output <- function() {
  any(grepl("^(gfm|commonmark)", knitr::opts_knit$get("rmarkdown.pandoc.to")))
}
