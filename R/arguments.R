# Each check returns its argument, and takes the name for its message from the caller.

check_choice <- function(value, choices, name = deparse1(substitute(value))) {
  if (!is.character(value) || length(value) != 1 || !value %in% choices) {
    stop_ldvfit("`", name, "` must be ", enumerate(quoted(choices), most = 20, last = "or"), ".")
  }
  value
}

check_flag <- function(value, name = deparse1(substitute(value))) {
  if (!isTRUE(value) && !isFALSE(value)) {
    stop_ldvfit("`", name, "` must be TRUE or FALSE.")
  }
  value
}

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && !is.na(value)
}

check_count <- function(value, least = 1, most = .Machine$integer.max,
                        name = deparse1(substitute(value))) {
  if (!is_number(value) || value < least || value > most || value != round(value)) {
    stop_ldvfit(
      "`", name, "` must be a whole number from ", least, " to ",
      format(most, big.mark = ",", scientific = FALSE), "."
    )
  }
  as.integer(value)
}

check_positive <- function(value, infinite = FALSE, name = deparse1(substitute(value))) {
  if (!is_number(value) || value <= 0 || (!infinite && is.infinite(value))) {
    stop_ldvfit("`", name, "` must be a positive number.")
  }
  as.double(value)
}

check_level <- function(value, name = deparse1(substitute(value))) {
  if (!is_number(value) || value <= 0 || value >= 1) {
    stop_ldvfit("`", name, "` must be a number between 0 and 1.")
  }
  value
}

# A method must have `...`, where a misspelt argument would otherwise vanish.
check_no_dots <- function(...) {
  if (...length() > 0) {
    given <- names(match.call(expand.dots = FALSE)$...)
    given <- given[nzchar(given)]
    stop_ldvfit(
      "Unused argument", if (length(given) > 0) paste0(": ", enumerate(backticked(given))), "."
    )
  }
}

# A plain list is passed through the validating constructor, as glm() does.
check_control <- function(control, constructor) {
  if (!is.list(control)) {
    stop_ldvfit("`control` must be a list from ", deparse1(substitute(constructor)), "().")
  }
  with_plain_errors(do.call(constructor, unclass(control)), "`control` is not valid")
}

# Without a seed one is drawn, so set.seed() works; with one, R's generator is left untouched.
resolve_seed <- function(seed) {
  if (missing(seed) || is.null(seed)) {
    return(sample.int(.Machine$integer.max, 1))
  }
  check_count(seed, least = -.Machine$integer.max)
}

first_given <- function(value, default) {
  if (is.null(value)) default else value
}

# The value of an argument that has two names.
either_argument <- function(first, second, second_given = !is.null(second)) {
  if (!is.null(first) && second_given) {
    names <- backticked(c(deparse1(substitute(first)), deparse1(substitute(second))))
    stop_ldvfit(enumerate(names), " are two names for one argument. Give only one.")
  }
  first_given(first, second)
}

# A seed without replicates suggests that the user expects a bootstrap, and is not getting one.
bootstrap_seed <- function(seed, boot) {
  if (boot > 0) {
    return(resolve_seed(seed))
  }
  if (!missing(seed)) {
    warn_ldvfit("`seed` has no effect, as there is no bootstrap without `boot`.")
  }
}

# 8 GB of numbers, and half of what one Java array can hold.
MOST_NUMBERS <- 2^30

check_size <- function(numbers, what) {
  if (numbers > MOST_NUMBERS) {
    stop_ldvfit(what, " would be ", counted(numbers, "number"), ", and the limit is 2^30.")
  }
}
