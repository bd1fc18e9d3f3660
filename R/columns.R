# Columns as they arrive from read.csv, readxl and haven, made plain or refused.

MISSING_MARKERS <- c("NA", "N/A", "n/a", "#N/A", "NaN", ".", "NULL")

# Applied to the data's columns before the formula is evaluated.
clean_column <- function(column, name) {
  if (is_labelled(column)) {
    column <- plain_labelled(column)
  }
  if (is.character(column) && is.null(dim(column))) {
    distinct <- unique(column)
    cleaned <- clean_text(distinct, name)
    if (!identical(cleaned, distinct)) {
      column[] <- cleaned[match(column, distinct)]
    }
  } else if (is.factor(column)) {
    cleaned <- clean_text(levels(column), name)
    if (!identical(cleaned, levels(column))) {
      levels(column) <- cleaned
    }
  }
  column
}

clean_text <- function(text, name) {
  if (!all(validEnc(text))) {
    stop_ldvfit(
      "`", name, "` holds text that is not valid in this locale. ",
      "Read the file with its own encoding, as in read.csv(fileEncoding = \"latin1\")."
    )
  }
  text <- trim(as.vector(text))
  marked <- text %in% MISSING_MARKERS
  if (any(marked)) {
    warn_ldvfit(
      "`", name, "` holds the text ", enumerate(quoted(unique(text[marked]))),
      ", which is read as a missing value."
    )
  }
  text[marked | text %in% ""] <- NA
  text
}

# Spreadsheets also pad with no-break spaces.
trim <- function(text) {
  trimws(enc2utf8(text), whitespace = "[\\h\\v]")
}

is_labelled <- function(column) {
  inherits(column, c("haven_labelled", "labelled"))
}

# Drops haven's class, whose arithmetic is strict, but keeps the labels for as_category() and
# as_answer(). SPSS's user-defined missing values become NA.
plain_labelled <- function(column) {
  if (is.factor(column)) {
    return(column)
  }
  values <- as.vector(unclass(column))
  values[values %in% attr(column, "na_values")] <- NA
  range <- attr(column, "na_range")
  if (!is.null(range)) {
    values[which(values >= range[1] & values <= range[2])] <- NA
  }
  structure(values, labels = attr(column, "labels", exact = TRUE))
}

# A column whose every value has a label holds codes. Codes of 0 and 1 are already a dummy.
as_category <- function(column, keep_dummy = TRUE) {
  labels <- attr(column, "labels", exact = TRUE)
  if (is.null(labels)) {
    return(column)
  }
  values <- as.vector(column)
  seen <- unique(values[!is.na(values)])
  if (!all(seen %in% labels) || (keep_dummy && all(seen %in% 0:1))) {
    return(values)
  }
  labels <- sort(labels)
  factor(values, levels = labels, labels = names(labels))
}

looks_like_number <- function(text) {
  number <- "^[-+]?[$\u20ac\u00a3]? ?[-+]?[.,]?[0-9][0-9.,' ]*([eE][-+]?[0-9]+)? ?[%$\u20ac]?$"
  grepl(number, text) | text %in% c("Inf", "-Inf")
}

stop_numbers_as_text <- function(column, name, advice = "") {
  text <- unique(as.character(column[!is.na(column)]))
  unreadable <- text[is.na(suppressWarnings(as.numeric(text)))]
  example <- c(unreadable, text)[1]
  stop_ldvfit(
    "`", name, "` holds ", if (is.factor(column)) "a factor" else "text", ", such as ",
    quoted(example), " in row ", match(example, as.character(column)), ", where numbers are ",
    "needed. Convert it", if (grepl("[0-9],[0-9]", example)) " (read.csv2 reads decimal commas)",
    advice, "."
  )
}

# A regressor that would become one dummy for each number. A factor of plain numbers is taken to be
# meant, as factor(year) is.
check_category <- function(column, name) {
  text <- if (is.factor(column)) levels(column) else unique(column[!is.na(column)])
  numbers <- looks_like_number(text)
  suspect <- if (is.factor(column)) {
    any(grepl("^[-+]?[0-9.]+,[0-9]+$", text)) || (sum(numbers) > 20 && !all(numbers))
  } else {
    TRUE
  }
  if (length(text) > 0 && mean(numbers) > 0.5 && suspect) {
    stop_numbers_as_text(column, name, ", or write factor() around it if it holds categories")
  }
}

warn_case_twins <- function(column, name) {
  text <- if (is.factor(column)) levels(column) else unique(column[!is.na(column)])
  folded <- tolower(text)
  twins <- text[folded %in% folded[duplicated(folded)]]
  if (length(twins) > 0) {
    warn_ldvfit(
      "`", name, "` has values that differ only in case, and are taken as different: ",
      enumerate(quoted(twins)), "."
    )
  }
}

# A column that must be a quantity. Never the codes of a factor, nor days since 1970.
as_number <- function(column, name) {
  if (is_labelled(column)) {
    column <- plain_labelled(column)
  }
  if (inherits(column, c("Date", "POSIXt"))) {
    stop_ldvfit(
      "`", name, "` holds dates, where numbers are needed. Subtract the date of the origin first."
    )
  }
  if ((is.character(column) || is.factor(column)) && !all(is.na(column))) {
    stop_numbers_as_text(column, name)
  }
  if (!is.atomic(column) || is.complex(column) || NCOL(column) > 1) {
    stop_ldvfit("`", name, "` must be a column of numbers.")
  }
  as.double(column)
}

# Yes or no as TRUE or FALSE. `not_asked` are further codes for a missing answer.
as_answer <- function(column, name, not_asked = character(), labels = seq_along(column)) {
  if (is.logical(column)) {
    return(as.vector(column))
  }
  if (is_labelled(column)) {
    column <- plain_labelled(column)
  }
  words <- c(
    "1" = TRUE, yes = TRUE, y = TRUE, true = TRUE, "0" = FALSE, no = FALSE, n = FALSE, false = FALSE
  )
  distinct <- unique(as.vector(column))
  text <- tolower(trim(as.character(distinct)))
  # Surveys often code yes as 1 and no as 2, so a label outranks its number.
  codes <- attr(column, "labels", exact = TRUE)
  label <- tolower(trim(as.character(names(codes))))[match(distinct, codes)]
  text <- ifelse(label %in% names(words), label, text)
  position <- match(as.vector(column), distinct)
  known <- is.na(distinct) | text %in% c(names(words), "", "na", not_asked)
  refuse_rows(
    !known[position], "`", name, "` must be yes or no, TRUE or FALSE, or 1 or 0, but holds ",
    enumerate(quoted(distinct[!known]), most = 3),
    labels = labels
  )
  unname(words[text])[position]
}
