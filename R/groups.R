# Groups of rows, named by the values of some columns.

# `group` indexes `labels`. It is NULL without columns, and NA in a group that has no weight.
row_groups <- function(columns, weights) {
  if (length(columns) == 0) {
    return(list(labels = "all", group = NULL))
  }
  group <- 1
  for (name in names(columns)) {
    if (NCOL(columns[[name]]) > 1) {
      stop_ldvfit("`", name, "` has several columns, and cannot name groups.")
    }
    codes <- as.integer(factor(columns[[name]], exclude = NULL))
    group <- (group - 1) * max(codes) + codes
    group <- match(group, sort(unique(group)))
  }
  weighted <- sort(unique(if (is.null(weights)) group else group[weights > 0]))
  list(
    labels = group_labels(columns[match(weighted, group), , drop = FALSE]),
    group = match(group, weighted)
  )
}

# "north" for one variable, and "region=north, sex=male" for several.
group_labels <- function(columns) {
  if (length(columns) == 1) {
    return(paste(as.character(columns[[1]])))
  }
  pairs <- Map(paste0, names(columns), "=", lapply(columns, as.character))
  do.call(paste, c(unname(pairs), sep = ", "))
}

find_groups <- function(fit, groups, name) {
  found <- if (is.numeric(groups)) {
    match(groups, seq_along(fit$labels))
  } else {
    match(as.character(groups), fit$labels)
  }
  if (length(found) == 0 || anyNA(found)) {
    stop_ldvfit(
      "`", name, "` must name groups of the fit, which has ", enumerate(quoted(fit$labels)), "."
    )
  }
  unique(found)
}

find_pair <- function(fit, difference) {
  pair <- find_groups(fit, difference, "difference")
  if (length(difference) != 2 || length(pair) != 2) {
    stop_ldvfit("`difference` must name two different groups.")
  }
  pair
}

# The value of `by`, which was `written` in `env`. An expression sees the data's columns first.
by_argument <- function(by, written, env, fit, newdata) {
  if (!is.call(written) || is_call_to(written, "~") || "$" %in% all.names(written)) {
    return(bare_name_as_text(by, written))
  }
  columns <- lapply(stats::setNames(nm = all.vars(written)), function(name) {
    if (!is.null(newdata)) {
      return(newdata[[name]])
    }
    tryCatch(fitted_column(name, "by", fit, env), ldvfit_error = function(error) NULL)
  })
  columns <- Filter(Negate(is.null), columns)
  with_plain_errors(
    if (length(columns) > 0) eval(written, columns, env) else by, "`by` cannot be read"
  )
}

# The groups of `by`, among the fitted rows or those of `newdata`. It names columns, as text or as
# a formula, or holds a value for each row.
read_groups <- function(by, fit, newdata, weights) {
  names <- column_names_in(by, "by", length(weights))
  columns <- if (is.null(names)) {
    if (!is.null(by)) list(by = if (is.null(newdata)) align_column(by, "by", fit) else by)
  } else {
    lapply(stats::setNames(nm = names), function(name) {
      if (is.null(newdata)) {
        return(fitted_column(name, "by", fit, environment(by)))
      }
      first_given(newdata[[name]], stop_ldvfit("`newdata` has no column `", name, "` for `by`."))
    })
  }
  columns <- Map(function(column, name) {
    if (!is.atomic(column) || NROW(column) != length(weights)) {
      stop_ldvfit("`by` must have one value for each row.")
    }
    refuse_rows(is.na(column) & weights > 0, "`", name, "` is missing")
    as_category(clean_column(column, name))
  }, columns, names(columns))
  groups <- row_groups(list2DF(columns), weights)
  if (length(groups$labels) > MOST_GROUPS) {
    stop_ldvfit("`by` has ", length(groups$labels), " groups, and the limit is ", MOST_GROUPS, ".")
  }
  group <- first_given(groups$group, rep(1L, length(weights)))
  list(labels = groups$labels, group = replace(group, is.na(group), 1L))
}

MOST_GROUPS <- 1000
