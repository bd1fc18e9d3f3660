# The regressors of a model frame as a matrix.

MOST_FACTOR_LEVELS <- 1000
MOST_COEFFICIENTS <- 1000

# How many columns model.matrix() would give, without building them.
count_columns <- function(terms, frame) {
  factors <- attr(terms, "factors")
  if (length(factors) == 0) {
    return(attr(terms, "intercept"))
  }
  variables <- vapply(as.list(attr(terms, "variables"))[-1], deparse1, character(1))
  columns <- frame[match(variables, vapply(frame_variables(frame), deparse1, character(1)))]
  levels <- vapply(columns, function(column) {
    if (is.character(column)) length(unique(column)) else nlevels(column) + 2 * is.logical(column)
  }, numeric(1))
  for (k in which(levels > MOST_FACTOR_LEVELS & rowSums(factors) > 0)) {
    stop_ldvfit(
      "`", names(columns)[k], "` has ", counted(levels[k], "level"), ", and a regressor can have ",
      "at most ", MOST_FACTOR_LEVELS, ". Is an identifier being read as a factor?"
    )
  }
  # A code of 1 asks for contrasts, and 2 for a column for every level.
  widths <- (levels > 0) * (levels - (factors == 1)) + (levels == 0) * vapply(columns, NCOL, 1)
  widths[factors == 0] <- 1
  constant <- attr(terms, "intercept") == 1 || any(levels > 0 & factors == 1)
  constant + sum(apply(widths, 2, prod))
}

check_design_size <- function(columns, rows) {
  if (columns > MOST_COEFFICIENTS) {
    stop_ldvfit(
      "The formula gives ", counted(columns, "coefficient"), ", and a model takes at most ",
      MOST_COEFFICIENTS, ". Is an identifier being read as a factor?"
    )
  }
  check_size(as.double(rows) * columns, "The regressors")
}

# Returns `x` without its collinear columns, `aliased` (named, for every column), the `offset` or
# NULL, and the `xlevels` and `contrasts` that new_design() needs.
design_matrix <- function(frame, terms = attr(frame, "terms"), weights = frame[["(weights)"]]) {
  design <- full_design(frame, terms)
  design$aliased <- find_aliased(design$x, weights)
  if (any(design$aliased)) {
    design$x <- design$x[, !design$aliased, drop = FALSE]
  }
  design
}

full_design <- function(frame, terms) {
  terms <- stats::delete.response(terms)
  xlevels <- stats::.getXlevels(terms, frame)
  for (name in names(xlevels)[lengths(xlevels) < 2]) {
    stop_ldvfit(
      "`", name, "` has the single value ", quoted(xlevels[[name]]),
      " in the rows used. Remove it from the formula."
    )
  }
  x <- with_plain_errors(stats::model.matrix(terms, frame), "The regressors cannot be built")
  dimnames(x) <- list(NULL, colnames(x))
  offset <- stats::model.offset(frame)
  for (k in which(!is.finite(colSums(x)))) {
    refuse_rows(
      !is.finite(x[, k]), "The regressor `", colnames(x)[k], "` is infinite",
      labels = row.names(frame)
    )
  }
  refuse_rows(!is.finite(offset), "The offset is infinite", labels = row.names(frame))
  list(x = x, offset = offset, xlevels = xlevels, contrasts = attr(x, "contrasts"))
}

# As in lm(), a column is aliased when the columns before it explain it.
find_aliased <- function(x, weights = NULL) {
  aliased <- stats::setNames(logical(ncol(x)), colnames(x))
  if (!is.null(weights) && any(weights == 0)) {
    x <- x[weights > 0, , drop = FALSE]
  }
  if (ncol(x) == 0 || is_well_conditioned(x)) {
    return(aliased)
  }
  # Centring tells a large, nearly constant column, such as a year squared, from a collinear one.
  if (all(x[, 1] == 1) && ncol(x) > 1) {
    x[, -1] <- sweep(x[, -1, drop = FALSE], 2, apply(x[, -1, drop = FALSE], 2, stats::median))
  }
  decomposition <- qr(x, tol = 1e-7)
  aliased[decomposition$pivot[seq_len(ncol(x)) > decomposition$rank]] <- TRUE
  if (any(aliased)) {
    warn_ldvfit(
      "Collinear with earlier regressors, so the coefficient is NA: ",
      enumerate(backticked(colnames(x)[aliased])), "."
    )
  }
  aliased
}

# A cross-product is several times quicker than QR, and clears nearly all data.
is_well_conditioned <- function(x) {
  cross <- crossprod(x)
  root <- tryCatch(chol(cross), error = function(error) NULL)
  !is.null(root) && isTRUE(all(diag(root)^2 > 1e-9 * diag(cross)))
}

# The design of `frame` as a fit has it. `fit` holds `contrasts` and `aliased`.
new_design <- function(fit, frame, terms = attr(frame, "terms")) {
  x <- stats::model.matrix(stats::delete.response(terms), frame, contrasts.arg = fit$contrasts)
  if (!identical(colnames(x), names(fit$aliased))) {
    stop_ldvfit(
      "The new data give other regressors than the fit has: ",
      enumerate(backticked(setdiff(colnames(x), names(fit$aliased)))),
      ". Check the types of their columns."
    )
  }
  list(x = x[, !fit$aliased, drop = FALSE], offset = stats::model.offset(frame))
}

# Subsetting and binding that keep the `assign` attribute.
take_columns <- function(x, columns) {
  structure(x[, columns, drop = FALSE], assign = attr(x, "assign")[columns])
}

bind_designs <- function(...) {
  structure(cbind(...), assign = unlist(lapply(list(...), attr, "assign")))
}
