# Reading the region of mvn_prob() and mvn_draw(). Its sizes are checked from the shapes alone,
# before any value is looked at or copied.

MOST_DIMENSIONS <- 1000
MOST_CONSTRAINTS <- 5000

region_sizes <- function(lower, upper, mean, sigma, map) {
  if (!is.numeric(sigma) || length(sigma) != NROW(sigma)^2) {
    refuse_sigma()
  }
  dimension <- check_count(NROW(sigma), most = MOST_DIMENSIONS, name = "nrow(sigma)")
  constraints <- dimension
  if (!is.null(map)) {
    constraints <- count_rows(map, dimension, "M")
    check_count(constraints, most = MOST_CONSTRAINTS, name = "nrow(M)")
  }
  counts <- c(
    count_rows(lower, constraints, "lower"), count_rows(upper, constraints, "upper"),
    count_rows(mean, dimension, "mean")
  )
  if (!all(counts %in% c(1, max(counts)))) {
    stop_ldvfit(
      "`lower`, `upper` and `mean` have ", enumerate(counts), " rows, which do not match."
    )
  }
  list(dimension = dimension, constraints = constraints, problems = max(counts))
}

refuse_sigma <- function() {
  stop_ldvfit("`sigma` must be a symmetric matrix of finite numbers.")
}

# The rows of a table of this many columns. A vector is one row, unless rows have a single element.
count_rows <- function(values, columns, name) {
  rows <- if (length(dim(values)) == 2) {
    if (ncol(values) == columns) nrow(values) else 0
  } else if (!is.null(dim(values))) {
    0
  } else if (columns == 1) {
    length(values)
  } else {
    as.integer(length(values) %in% c(1, columns))
  }
  if (rows == 0 || !(is.numeric(values) || is.data.frame(values))) {
    refuse_shape(name, columns)
  }
  rows
}

refuse_shape <- function(name, columns) {
  stop_ldvfit("`", name, "` must be numbers, ", columns, " to a row.")
}

check_cells <- function(cells, what) {
  if (cells > 2^30) {
    stop_ldvfit(what, " would be ", counted(cells, "number"), ", and the limit is 2^30.")
  }
}

# What both routines read. `sizes` comes from region_sizes().
read_region <- function(lower, upper, mean, sigma, map, sizes) {
  sigma <- as.matrix(sigma)
  if (!all(is.finite(sigma)) || !isSymmetric(unname(sigma), tol = 1e-8)) {
    refuse_sigma()
  }
  region <- list(
    map = if (!is.null(map)) read_rows(map, sizes$dimension, "M", finite = TRUE),
    lower = read_rows(lower, sizes$constraints, "lower"),
    upper = read_rows(upper, sizes$constraints, "upper"),
    mean = read_rows(mean, sizes$dimension, "mean", finite = TRUE),
    sigma = sigma, dimension = sizes$dimension
  )
  rows <- max(nrow(region$lower), nrow(region$upper))
  each <- function(bound) bound[rep_len(seq_len(nrow(bound)), rows), , drop = FALSE]
  refuse_rows(rowSums(each(region$lower) > each(region$upper)) > 0, "`lower` is above `upper`")
  region
}

read_rows <- function(values, columns, name, finite = FALSE) {
  values <- if (is.null(dim(values))) matrix(values, ncol = columns) else as.matrix(values)
  if (!is.numeric(values) || ncol(values) != columns) {
    refuse_shape(name, columns)
  }
  bad <- if (finite) !is.finite(values) else is.na(values)
  refuse_rows(rowSums(bad) > 0, "`", name, "` is missing", if (finite) " or infinite")
  values
}
