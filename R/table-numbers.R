# Numbers as text, with the decimal points of a column in line.

ESTIMATE_COLUMNS <- c(
  "estimate", "Estimate", "Ratio", "lower", "upper", "conf.low", "conf.high", "2.5 %", "97.5 %"
)
ERROR_COLUMNS <- c("std.error", "Std. Error")
TEST_COLUMNS <- c("statistic", "z value", "t value")
PROBABILITY_COLUMNS <- c("p.value", "p value")

# Beyond this many decimals, a column is written with exponents.
MOST_DECIMALS <- 10

# Every column as text, in which a missing number is blank. Estimates, their errors and their
# intervals share their decimals.
format_columns <- function(table, digits = 4) {
  numbers <- vapply(table, function(column) is.numeric(column) && !is.matrix(column), logical(1))
  joint <- numbers & names(table) %in% c(ESTIMATE_COLUMNS, ERROR_COLUMNS)
  shared <- estimate_decimals(table[joint], digits)
  for (k in which(numbers)) {
    name <- names(table)[k]
    column <- table[[k]]
    table[[k]] <- if (name %in% PROBABILITY_COLUMNS) {
      replace(fixed_decimals(column, 3), which(column < 0.001), "<0.001")
    } else if (name %in% TEST_COLUMNS) {
      fixed_decimals(column, 2)
    } else {
      fixed_decimals(column, if (joint[k]) shared else count_decimals(column, digits), digits)
    }
  }
  table
}

# An estimate needs the decimals of its standard error, however near zero it lies.
estimate_decimals <- function(table, digits) {
  points <- unlist(table[!names(table) %in% c(ERROR_COLUMNS, "conf.low", "conf.high")])
  errors <- unlist(table[names(table) %in% ERROR_COLUMNS])
  errors <- if (length(errors) > 0) rep_len(errors, length(points)) else NA * points
  if (length(points) == 0) {
    return(count_decimals(unlist(table), digits))
  }
  count_decimals(unlist(table), digits, ifelse(is.na(errors), points, errors), points)
}

# Enough for `digits` in the largest of `large`, and for two fewer in the smallest of `small`, but
# no more than the values have.
count_decimals <- function(values, digits, small = values, large = values) {
  sizes <- function(values) abs(as.double(values[is.finite(values) & values != 0]))
  values <- sizes(values)
  if (length(values) == 0) {
    return(0)
  }
  largest <- max(sizes(c(large, small)), 1e-13 * max(values))
  small <- sizes(small)
  smallest <- min(small[small > 1e-13 * largest], largest)
  needed <- max(0, digits - ceiling(log10(largest)), max(digits - 3, 0) - floor(log10(smallest)))
  exact <- function(count) all(abs(values - round(values, count)) <= 1e-12 * values)
  first_given(Find(exact, seq(0, min(needed, MOST_DECIMALS))), needed)
}

fixed_decimals <- function(values, decimals, digits = 4) {
  values <- as.double(values)
  text <- if (decimals > MOST_DECIMALS || any(abs(values[is.finite(values)]) >= 1e15)) {
    sprintf("%.*e", as.integer(digits - 1), values)
  } else {
    # Adding zero turns a rounded -0 into 0.
    sprintf("%.*f", as.integer(decimals), round(values, decimals) + 0)
  }
  replace(text, is.na(values) & !is.nan(values), "")
}
