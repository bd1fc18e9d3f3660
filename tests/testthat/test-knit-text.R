AWKWARD <- c(
  "<b>low</b>", "<img src=x>", "$5-$10", "*a*", "[x](y)", "50% & #1\\", "a|b", "@cite", "a -- b",
  "---", "\"q\"", "it's", "`a`", "a`b", "1. one", "- dash", "# head", "(a) x", "> q", "(0, 5]",
  "[0, 5)", "[0, 5]", "\\(x\\)", "\\[x\\]", "$x$", "$$x$$", "\\textbf{x}", "&amp;", "_a_", "a^2^",
  "~~a~~", "wait...", "http://a.b/*c*", "market:year", "a:x:b", "^[n]", "![x](y)", "<!-- c -->",
  "Table: t", ": d", "{#id}", "<5", "<<a>>,,", "www.a.b/*c*", "\\'", "a\\|b", "two\n\nlines"
)
SHOWN <- gsub("\n+", " ", AWKWARD)

# Renders what the function `outputs` knits, and returns the file.
render_knitted <- function(outputs, format, folder) {
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available("2.11"))
  source <- file.path(folder, "report.Rmd")
  writeLines(con = source, c(
    "---", "title: Report", "---",
    "```{r, echo = FALSE, results = 'asis'}", "cat(unlist(outputs()))", "```"
  ))
  rmarkdown::render(source, format, output_file = "rendered", quiet = TRUE)
}

# The text of each table cell, caption and paragraph of a page.
html_blocks <- function(html) {
  html <- gsub("\\s+", " ", paste(html, collapse = " "))
  pattern <- "<(td|th|caption|p)\\b[^>]*>.*?</\\1>"
  text <- trimws(gsub("<[^>]*>", "", regmatches(html, gregexpr(pattern, html, perl = TRUE))[[1]]))
  entities <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = "\"", "&#39;" = "'", "&amp;" = "&")
  for (entity in names(entities)) {
    text <- gsub(entity, entities[[entity]], text, fixed = TRUE)
  }
  text
}

read_as_html <- function(file, from) {
  page <- tempfile(fileext = ".html")
  on.exit(unlink(page))
  rmarkdown::pandoc_convert(file, "html", from, page, options = "--wrap=none")
  readLines(page, encoding = "UTF-8")
}

latex_as_text <- function(latex) {
  symbols <- c(
    textless = "<", textgreater = ">", textbar = "|", textasciitilde = "~", textasciigrave = "`",
    textquotesingle = "'", textquotedbl = "\"", textbackslash = "\\", "/" = ""
  )
  tokens <- regmatches(latex, gregexpr("\\\\[a-z]+ ?|\\\\.|.", latex))
  vapply(tokens, function(token) {
    token <- token[!token %in% c("{", "}")]
    name <- sub("^\\\\(.+?) ?$", "\\1", token, perl = TRUE)
    paste(ifelse(name != token & name %in% names(symbols), symbols[name], name), collapse = "")
  }, character(1))
}

test_that("cells, column names, captions and notes show as typed in every format", {
  skip_if_not_installed("knitr")
  folder <- withr::local_tempdir()
  outputs <- function() {
    lapply(AWKWARD, function(text) {
      knit_table(stats::setNames(data.frame(text, 1), c(text, "n")), text, text)
    })
  }
  expected <- as.vector(rbind(SHOWN, SHOWN, "n", SHOWN, "1", SHOWN))
  render <- function(format) render_knitted(outputs, format, folder)

  page <- readLines(render(rmarkdown::html_document(theme = NULL, highlight = NULL)))
  page <- page[-seq_len(grep("<body", page))]
  expect_identical(html_blocks(page), expected)
  # No link, no formula, and nothing that MathJax would take for one.
  expect_false(any(grepl("<a |class=\"math|\\\\[([]|[$][$]|[$]x[$]", page)))

  # Some versions of pandoc read a Word caption twice, so repeats are merged.
  word <- html_blocks(read_as_html(render("word_document"), "docx"))
  expect_identical(rle(word)$values, rle(expected)$values)

  # GitHub's tables have no captions, so these follow as paragraphs.
  github <- render(rmarkdown::github_document(html_preview = FALSE))
  expect_identical(
    html_blocks(read_as_html(github, "gfm+tex_math_dollars")),
    as.vector(rbind(SHOWN, "n", SHOWN, "1", SHOWN, SHOWN))
  )

  # pandoc cannot read back all the LaTeX that it writes, so the commands are undone here.
  latex <- readLines(render(rmarkdown::latex_document(pandoc_args = "--wrap=none")))
  captions <- grep("^.caption[{]", latex, value = TRUE)
  captions <- sub("^.caption[{](.*)[}].tabularnewline$", "\\1", captions)
  expect_identical(latex_as_text(captions), SHOWN)
  expect_identical(setdiff(captions, latex), character(), label = "notes unlike their captions")
  expect_identical(setdiff(paste(captions, "& 1 \\\\"), latex), character(), label = "such cells")
  expect_false(any(grepl("[`'\"]|--", captions)))
})

test_that("levels and groups show as typed in each model's tables and notes", {
  skip_if_not_installed("knitr")
  levels <- c("<img src=x>", "50% & #1\\", "*a* \"b\" `c`")
  set.seed(1)
  rows <- data.frame(g = factor(rep(levels, 40), levels), time = rexp(120))
  rows$id <- rep(1:40, each = 3)
  rows$copy <- rows$g
  rows$answer <- factor(levels[1 + (rows$time > 1)], levels[1:2])
  rows$chosen <- rows$time == stats::ave(rows$time, rows$id, FUN = max)
  groups <- npmle(cbind(pmin(ceiling(time), 2), ifelse(time > 1, Inf, 1)) ~ g, rows)
  fits <- suppressWarnings(list(
    groups, wtp(groups), durreg(time ~ g + copy, rows), mss(answer ~ g, rows),
    mss(chosen ~ 1, rows, model = "multinomial", id = id, alt = g, covariance = "iid", seed = 1)
  ))
  page <- render_knitted(
    function() lapply(fits, knitr::knit_print), rmarkdown::html_fragment(), withr::local_tempdir()
  )
  blocks <- html_blocks(readLines(page))
  expect_identical(setdiff(c(levels, paste0("g", levels[-1])), blocks), character())
  for (note in c(
    paste0("in group \"", levels, "\""), paste0("`copy", levels[3], "`"),
    paste0("The outcome modelled is \"", levels[2], "\""),
    paste0("differences from \"", levels[1], "\"")
  )) {
    expect_true(any(grepl(note, blocks, fixed = TRUE)), label = note)
  }
})

test_that("ordinary text stays readable, and our own names are set as code", {
  plain <- c("(Intercept)", "log_scale", "[250, Inf)", "(0, 5]", "<0.001", "-1.5", "R & D")
  expect_identical(markdown_cell(plain), plain)
  note <- "8.78% lies above 250 (2 rows). Give `upper_limit`, or drop `log(x)`."
  expect_identical(markdown_note(note, terms = "log(x)"), note)
  expect_identical(markdown_note("Drop `a`b` and `c`."), "Drop \\`a\\`b\\` and \\`c\\`.")
})
