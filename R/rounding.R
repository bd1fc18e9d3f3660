# Numbers that differ only by rounding are equal. help("reading-data") gives the tolerances.

merge_rounding <- function(values) {
  changes <- call_java("MergeRounding", list(values = values, rows = NROW(values)))
  if (length(changes$positions) > 0) {
    merged <- replace(unclass(values), changes$positions + 1L, changes$replacements)
    values <- structure(merged, class = oldClass(values))
  }
  values
}

# Moves each value that is within rounding of a target onto it.
snap_to <- function(values, targets) {
  targets <- unique(targets[is.finite(targets)])
  merged <- merge_rounding(c(targets, as.double(values)))
  target <- match(merged[length(targets) + seq_along(values)], merged[seq_along(targets)])
  replace(values, !is.na(target), targets[target[!is.na(target)]])
}

# A count that was computed, as 0.07 * 100 is, may miss its whole number.
snap_to_whole <- function(values) {
  off <- which(values != round(values))
  off <- off[abs(values[off] - round(values[off])) <= 1e-12 * abs(values[off])]
  replace(values, off, round(values[off]))
}

# Moves each value that is within rounding of its own limit onto it. Stata and many databases store
# seven digits, so a value or a limit that has no more than those is given their slack.
snap_to_limit <- function(values, limits) {
  known <- which(is.finite(values) & is.finite(limits))
  if (length(known) == 0) {
    return(values)
  }
  value <- values[known]
  limit <- limits[known]
  gap <- abs(value - limit)
  near <- which(gap > 0 & gap <= 1e-5 * diff(range(value, limit)))
  if (length(near) == 0) {
    return(values)
  }
  merged <- matrix(merge_rounding(c(value, limit)), ncol = 2)[near, , drop = FALSE]
  value <- value[near]
  limit <- limit[near]
  fractional <- function(x) x != round(x)
  coarse <- (is_single_precision(value) & (fractional(value) | fractional(limit))) |
    (is_single_precision(limit) & fractional(limit) & limit != signif(limit, 6))
  equal <- merged[, 1] == merged[, 2] | (coarse & gap[near] <= 5e-7 * abs(limit))
  replace(values, known[near[equal]], limit[equal])
}

# Whether a number fits in four bytes, or in the nine digits with which they are written.
is_single_precision <- function(values) {
  single <- readBin(writeBin(values, raw(), size = 4), "double", length(values), size = 4)
  pmin(abs(values - single), abs(values - signif(values, 9))) <= 1e-14 * abs(values)
}
