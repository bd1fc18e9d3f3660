#' Make wide choice data long
#'
#' Turns a file with a row for each task, and a column for each attribute of each alternative, into
#' the row for each task and alternative that [mss()] takes.
#'
#' An attribute that an alternative has no column for is `NA` in its rows, except that an `opt_out`
#' gets zeros. [mss()] leaves out a whole task with a missing value. So if `NA` means that an
#' alternative was not on offer, remove its rows from the result.
#'
#' @param wide A data frame with a row for each task.
#' @param choice The column that names the alternative chosen. For rankings, the stem of the columns
#'   that hold each alternative's rank, such as `"rank"` for `rank.bus` and `rank.car`.
#' @param varying The columns that differ between alternatives: their names, their positions, or
#'   their stems, such as `"cost"` for `cost.bus` and `cost.car`.
#' @param sep What divides the stem from the alternative; the last one in a name counts. With `""`
#'   the alternative is the digits that end the name, or else a value of `choice`.
#' @param opt_out The value of `choice` that means "none of these", if that has no columns.
#' @return A data frame with the columns `task`, `alt` and `chosen`, one for each stem, and the
#'   other columns of `wide`. `task` is the row of `wide`, unless that has a column `task` of its
#'   own. For rankings, `chosen` is the rank, which the stem's own column holds too.
#' @examples
#' wide <- data.frame(
#'   person = c(1, 1, 2), mode = c("bus", "car", "none"),
#'   cost.bus = c(2, 3, 4), cost.car = c(5, 4, 9),
#'   time.bus = c(30, 45, 50), time.car = c(20, 20, 25)
#' )
#' stack_choices(wide, mode, c("cost", "time"), opt_out = "none")
#' @export
stack_choices <- function(wide, choice, varying, sep = ".", opt_out = NULL) {
  check_stacking(wide, !missing(choice) && !missing(varying), sep)
  wide <- as.data.frame(wide)
  choice <- choice_name(substitute(choice), names(wide), parent.frame())
  ranked <- !choice %in% names(wide)
  picked <- if (!ranked) as.character(as_category(wide[[choice]], keep_dummy = FALSE))
  columns <- varying_columns(wide, varying, sep, picked, if (ranked) choice)
  alternatives <- union(columns$alt, check_opt_out(opt_out))
  if (!ranked && !all(picked %in% c(alternatives, NA))) {
    picked <- as.character(as.vector(wide[[choice]]))
  }
  refuse_rows(
    !picked %in% c(alternatives, NA), "`", choice, "` holds ",
    enumerate(quoted(setdiff(picked, c(alternatives, NA)))), ", but the alternatives are ",
    enumerate(quoted(alternatives), 10), ". If that means none of them, give it as `opt_out`",
    labels = row.names(wide)
  )
  row <- rep(seq_len(nrow(wide)), each = length(alternatives))
  alt <- factor(rep(alternatives, nrow(wide)), alternatives)
  stems <- lapply(split(columns, factor(columns$stem, unique(columns$stem))), function(own) {
    stack_stem(wide, own, row, alt, opt_out)
  })
  kept <- wide[setdiff(names(wide), c(columns$name, "task", if (choice == "chosen") choice))]
  names <- c("task", "alt", "chosen", setdiff(names(stems), if (ranked) "chosen"), names(kept))
  for (name in names[duplicated(names)]) {
    stop_ldvfit("The result would have two columns named `", name, "`. Rename that of `wide`.")
  }
  list2DF(c(
    list(
      task = first_given(wide[["task"]][row], row), alt = alt,
      chosen = if (ranked) stems[[choice]] else picked[row] == alt
    ),
    stems[names(stems) != "chosen"], take_rows(kept, row)
  ))
}

check_stacking <- function(wide, complete, sep) {
  if (!is.data.frame(wide) || nrow(wide) == 0 || anyDuplicated(names(wide))) {
    stop_ldvfit("`wide` must be a data frame with at least one row, and no name used twice.")
  }
  if (!complete || !is.character(sep) || length(sep) != 1) {
    stop_ldvfit("stack_choices() needs `choice`, `varying`, and one piece of text for `sep`.")
  }
}

# A bare name is a column or a stem, unless it is only a variable that holds one as text.
choice_name <- function(expression, names, env) {
  written <- if (is.name(expression)) as.character(expression)
  if (isTRUE(written %in% names)) {
    return(written)
  }
  value <- tryCatch(eval(expression, env), error = function(error) NULL)
  name <- if (is.character(value) && length(value) == 1) value else written
  if (is.null(name)) {
    stop_ldvfit("`choice` must be the name of one column.")
  }
  name
}

check_opt_out <- function(opt_out) {
  if (!is.null(opt_out) && (!is.atomic(opt_out) || length(opt_out) != 1 || is.na(opt_out))) {
    stop_ldvfit("`opt_out` must be one value of `choice`.")
  }
  as.character(opt_out)
}

# The `name`, `stem` and `alt` of each column that is stacked. `ranks` is NULL or the ranks' stem.
varying_columns <- function(wide, varying, sep, picked, ranks) {
  if (is.numeric(varying) && all(varying %in% seq_along(wide))) {
    varying <- names(wide)[varying]
  }
  if (!is.character(varying) || length(varying) == 0) {
    stop_ldvfit("`varying` must be the names, positions or stems of columns of `wide`.")
  }
  columns <- split_names(names(wide), sep, unique(stats::na.omit(picked)))
  if (!all(ranks %in% columns$stem)) {
    stop_ldvfit("`choice` names `", ranks, "`, which is no column of `wide` and no stem of one.")
  }
  unknown <- setdiff(varying, c(columns$name[!is.na(columns$stem)], columns$stem))
  if (length(unknown) > 0) {
    stop_ldvfit(
      "`varying` names ", enumerate(backticked(unknown)),
      ", but no such column of `wide` is a stem ",
      "and an alternative divided by sep = ", quoted(sep), "."
    )
  }
  wanted <- columns$name %in% varying | columns$stem %in% c(varying, ranks)
  columns[wanted & !is.na(columns$stem), ]
}

split_names <- function(names, sep, known) {
  start <- if (nzchar(sep)) {
    vapply(gregexpr(sep, names, fixed = TRUE), max, 1)
  } else {
    digits <- regexpr("[0-9]+$", names)
    longest <- vapply(names, function(name) max(0, nchar(known[endsWith(name, known)])), 1)
    ifelse(digits > 0, digits, ifelse(longest > 0, nchar(names) - longest + 1, -1))
  }
  alt <- substring(names, start + nchar(sep))
  stem <- ifelse(start > 1 & nzchar(alt), substring(names, 1, start - 1), NA)
  data.frame(name = names, stem = stem, alt = alt)
}

stack_stem <- function(wide, columns, row, alt, opt_out) {
  values <- lapply(wide[columns$name], function(column) {
    if (is.null(attr(column, "labels", exact = TRUE))) column else as_category(column)
  })
  known <- Filter(function(column) !all(is.na(column)), values)
  text <- vapply(known, function(column) is.character(column) || is.factor(column), TRUE)
  if (any(text) && !all(text)) {
    stop_ldvfit(
      enumerate(backticked(names(known)[text])), " holds text, but ",
      enumerate(backticked(names(known)[!text])), " does not."
    )
  }
  if (any(text) && !all(vapply(values, is.factor, TRUE))) {
    values <- lapply(values, as.character)
  }
  stacked <- do.call(c, unname(values))[row + nrow(wide) * (match(alt, columns$alt) - 1)]
  unlisted <- alt %in% setdiff(opt_out, columns$alt)
  if (any(text)) stacked else replace(stacked, unlisted, FALSE)
}
