# Columns as they arrive from read.csv, readxl and haven, made plain or refused.

MISSING_MARKERS <- c("NA", "N/A", "n/a", "#N/A", "NaN", ".", "NULL")
ANSWERS <- c(
  "1" = TRUE, yes = TRUE, y = TRUE, true = TRUE, "0" = FALSE, no = FALSE, n = FALSE, false = FALSE
)

# Applied to the data's columns before the formula is evaluated.
clean_column <- function(column, name) {
  if (is_labelled(column)) {
    column <- plain_labelled(column)
    warn_missing_codes(column, name)
  }
  if (inherits(column, "integer64")) {
    return(plain_integer64(column))
  }
  if (inherits(column, "POSIXlt")) {
    return(as.POSIXct(column))
  }
  if (is.factor(column)) {
    return(clean_factor(column, name))
  }
  if (is.character(column) && is.null(dim(column))) {
    distinct <- unique(as.vector(column))
    cleaned <- clean_text(distinct, name)
    if (!identical(cleaned, distinct)) {
      attr(column, "stray") <- stray_cell(column, distinct, cleaned)
      column[] <- cleaned[match(column, distinct)]
    }
  } else if (is.double(column) && !is.object(column) && anyNA(column)) {
    # From here on, a NaN can only come from the formula, where it is a mistake.
    column[is.nan(column)] <- NA
  }
  column
}

clean_factor <- function(column, name) {
  given <- levels(column)
  cleaned <- clean_text(given, name)
  if (identical(cleaned, given)) {
    return(column)
  }
  kept <- unique(cleaned[!is.na(cleaned)])
  if (!is.ordered(column) && !is.unsorted(given, na.rm = TRUE)) {
    # Only a stray "n/a" made read.csv() take these numbers for a factor.
    if (any(trim(given) %in% MISSING_MARKERS) && all(looks_like_number(kept))) {
      return(structure(cleaned[column], stray = stray_cell(column, given, cleaned)))
    }
    # " south" sorts before "north", but must not become the base level for that.
    kept <- sort(kept)
  }
  structure(
    factor(cleaned[column], kept, ordered = is.ordered(column)),
    contrasts = if (identical(kept, cleaned)) attr(column, "contrasts")
  )
}

# The cell that made a column of numbers text, which cleaning would hide by making it missing.
stray_cell <- function(column, distinct, cleaned) {
  markers <- distinct[is.na(cleaned) & trim(distinct) %in% MISSING_MARKERS]
  if (length(markers) > 0 && !anyNA(suppressWarnings(as.numeric(cleaned[!is.na(cleaned)])))) {
    row <- which(column %in% markers)[1]
    list(text = trim(as.character(column[row])), row = row)
  }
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

# Spreadsheets also pad with no-break and other spaces. Working on bytes keeps the text's encoding,
# so it still equals what the user types, in any locale.
trim <- function(text) {
  if (length(text) == 0) {
    return(text)
  }
  strip <- function(text, space) {
    gsub(sprintf("^(?:%s)+|(?:%s)+$", space, space), "", text, perl = TRUE, useBytes = TRUE)
  }
  encodings <- Encoding(text)
  latin1 <- encodings == "latin1" | (encodings == "unknown" & l10n_info()[["Latin-1"]])
  text[latin1] <- strip(text[latin1], "[ \\t-\\r\\xA0]")
  wide <- "\\xC2\\xA0|\\xE2\\x80[\\x80-\\x8B\\xAF]|\\xE3\\x80\\x80|\\xEF\\xBB\\xBF"
  text[!latin1] <- strip(text[!latin1], paste0("[ \\t-\\r]|", wide))
  Encoding(text) <- encodings
  text
}

# bit64 keeps whole numbers in the bits of doubles. Those too long for a double, as identifiers can
# be, become text.
plain_integer64 <- function(column) {
  require_package("bit64", "to read a column of class integer64")
  numbers <- suppressWarnings(as.double(column))
  if (any(abs(numbers) >= 2^53, na.rm = TRUE)) as.character(column) else numbers
}

# plm's series bring methods of their own for comparing and subsetting.
plain_series <- function(column) {
  if (!inherits(column, "pseries")) {
    return(column)
  }
  oldClass(column) <- setdiff(
    oldClass(column), c("pseries", "numeric", "integer", "logical", "character")
  )
  structure(column, index = NULL, names = NULL)
}

is_labelled <- function(column) {
  inherits(column, c("haven_labelled", "labelled"))
}

# Drops haven's class, whose arithmetic is strict, but keeps the labels for as_category() and
# as_answer(). SPSS's user-defined missing values become NA.
plain_labelled <- function(column) {
  # Hmisc's class only names the column, which may be of any kind.
  if (!inherits(column, "haven_labelled") && is.null(attr(column, "labels", exact = TRUE))) {
    oldClass(column) <- setdiff(oldClass(column), c("labelled", "numeric", "integer"))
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

# Surveys hide codes such as 99 for "refused" among real amounts.
warn_missing_codes <- function(column, name) {
  labels <- attr(column, "labels", exact = TRUE)
  words <- "refus|don.?t know|do not know|no answer|missing|not applicable|not asked|^dk$|^n/?a$"
  codes <- labels[grepl(words, names(labels), ignore.case = TRUE) & labels %in% column]
  codes <- codes[!is.na(codes)]
  if (is.numeric(codes) && length(codes) > 0 && !all(column %in% c(labels, NA))) {
    warn_ldvfit(
      "`", name, "` holds ", enumerate(paste0(codes, " (", names(codes), ")")),
      ", which is taken as a number. Set it to NA if it stands for a missing value."
    )
  }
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
  # factor() would merge two codes that share a label.
  factor(values, levels = labels, labels = make.unique(trim(names(labels))))
}

looks_like_number <- function(text) {
  # The euro and pound signs as bytes, which can be matched in any locale.
  unit <- "([$%]|\\xE2\\x82\\xAC|\\xC2?\\xA3)?"
  digits <- "[.,]?[0-9]([0-9.,' ]|\\xC2?\\xA0|\\xE2\\x80\\xAF)*([eE][-+]?[0-9]+)?"
  sign <- "([-+]|\\xE2\\x88\\x92)?"
  number <- paste0("^", sign, unit, " ?", sign, digits, " ?", unit, "$")
  grepl(number, text, perl = TRUE, useBytes = TRUE) | text %in% c("Inf", "-Inf")
}

stop_numbers_as_text <- function(column, name, advice = "") {
  stray <- attr(column, "stray", exact = TRUE)
  if (!is.null(stray)) {
    stop_ldvfit(
      "`", name, "` holds text, because of the ", quoted(stray$text), " in row ", stray$row,
      ", where numbers are needed. Read the file with na.strings = ", quoted(stray$text), advice,
      "."
    )
  }
  text <- unique(as.character(column[!is.na(column)]))
  unreadable <- text[is.na(suppressWarnings(as.numeric(text)))]
  example <- c(unreadable, text)[1]
  stop_ldvfit(
    "`", name, "` holds ", if (is.factor(column)) "a factor" else "text", ", such as ",
    quoted(example), " in row ", match(example, as.character(column)), ", where numbers are ",
    "needed. Convert it", comma_advice(text), advice, "."
  )
}

comma_advice <- function(text) {
  commas <- grep("[0-9],[0-9]", text, value = TRUE, useBytes = TRUE)
  if (length(commas) == 0) {
    return("")
  }
  if (any(grepl(",[0-9]{3}[.,]", commas, useBytes = TRUE))) {
    " (remove the commas between thousands)"
  } else if (all(grepl(",[0-9]{3}$", commas, useBytes = TRUE))) {
    " (a comma may mark thousands, or decimals as read.csv2 reads them)"
  } else {
    " (read.csv2 reads decimal commas)"
  }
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

warn_twins <- function(column, name) {
  text <- if (is.factor(column)) levels(column) else unique(column[!is.na(column)])
  folded <- gsub("[\\x01-\\x20]|[.]$", "", tolower(text), perl = TRUE, useBytes = TRUE)
  twins <- text[folded %in% folded[duplicated(folded)]]
  if (length(twins) > 0) {
    warn_ldvfit(
      "`", name, "` has values that differ only in case, spaces or a last full stop, and are ",
      "taken as different: ", enumerate(quoted(twins)), "."
    )
  }
}

# A column that must be a quantity. Never the codes of a factor, nor days since 1970.
as_number <- function(column, name) {
  if (is_labelled(column)) {
    column <- plain_labelled(column)
  }
  if (inherits(column, "integer64")) {
    column <- plain_integer64(column)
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
  if (!is.atomic(column) || is.null(column)) {
    stop_ldvfit("`", name, "` must be a column of answers.")
  }
  if (is.logical(column)) {
    return(as.vector(column))
  }
  if (is_labelled(column)) {
    column <- plain_labelled(column)
  }
  if (inherits(column, "integer64")) {
    column <- plain_integer64(column)
  }
  distinct <- unique(as.vector(column))
  text <- tolower(trim(as.character(distinct)))
  # Surveys often code yes as 1 and no as 2. Then only the labels count, and 0 is not a no.
  codes <- attr(column, "labels", exact = TRUE)
  meanings <- tolower(trim(as.character(names(codes))))
  if (any(as.integer(ANSWERS[meanings]) != codes, na.rm = TRUE)) {
    labelled <- distinct %in% codes & !text %in% not_asked
    text[labelled] <- meanings[match(distinct[labelled], codes)]
  }
  position <- match(as.vector(column), distinct)
  known <- is.na(distinct) | text %in% c(names(ANSWERS), "", "na", not_asked)
  refuse_rows(
    !known[position], "`", name, "` must be yes or no, TRUE or FALSE, or 1 or 0, but holds ",
    enumerate(quoted(distinct[!known]), most = 3),
    labels = labels
  )
  unname(ANSWERS[text])[position]
}
