# From a call to the rows and groups that Java sees, and from a fit to its curves.

NPMLE_REFUSED_TERMS <- c(
  "|" = "Groups are joined with `+`, and a bid belongs in the response.",
  cluster = "It would make a group of each cluster.",
  frailty = "It would make a group of each unit."
)

# The part of a fit that describes its data. `group` indexes `labels`; it is NULL without groups,
# and NA in a group that has no weight.
npmle_model <- function(request, formula, closed, control) {
  formula <- read_formula(formula, request$env)
  check_formula(formula, NPMLE_REFUSED_TERMS)
  if (!is.null(closed)) {
    check_choice(closed, c("right", "left", "both"))
  }
  read <- read_model_data(
    request, as_plain_formula(formula), "entry", function(frame) read_interval(frame, control),
    regressors = FALSE
  )
  frame <- read$frame
  terms <- attr(frame, "terms")
  if (!is.null(attr(terms, "offset"))) {
    stop_ldvfit("npmle() takes no offset. Subtract it from both ends of the response.")
  }
  c(
    list(
      call = read$call, closed = if (is.null(closed)) attr(frame[[1]], "closed") else closed,
      model = frame, terms = terms, na.action = attr(frame, "na.action")
    ),
    row_groups(frame[group_variables(terms)], frame[["(weights)"]]),
    if (!is.null(read$survey)) read["survey"]
  )
}

# The columns of the model frame that the right of the formula keeps.
group_variables <- function(terms) {
  factors <- attr(terms, "factors")
  if (length(factors) == 0) integer() else unname(which(rowSums(factors) > 0))
}

has_groups <- function(model) {
  !is.null(model[["group"]])
}

# The rows of the model frame in each group.
group_rows <- function(model) {
  rows <- seq_len(nrow(model$model))
  if (has_groups(model)) unname(split(rows, model[["group"]])) else list(rows)
}

# What Java rebuilds each group's curve from. A fit has extremes only if its masses are not unique.
npmle_curves <- function(fit) {
  classes <- fit$classes
  list(
    class_lower = classes$lower, class_upper = classes$upper, mass = classes$mass,
    earliest = fit$extremes$earliest, latest = fit$extremes$latest,
    class_ends = cumsum(fit$groups$classes)
  )
}

# The classes that have mass in some maximum. Over all the maxima, `cdf` runs from `cdf_low` to
# `cdf_high`, and is `unique` where those agree.
used_classes <- function(fit) {
  steps <- call_java("NpmleSteps", c(npmle_curves(fit), list(has_mass = has_mass(fit))))
  columns <- c(
    list(group = rep(seq_along(fit$labels), fit$groups$classes)),
    fit$classes[c("lower", "upper")], steps[c("cdf_low", "cdf_high", "unique")]
  )
  list2DF(lapply(columns, `[`, steps$used))
}

# `input` is the rows as Java reads them, and `totals` the weight of each group.
npmle_rows <- function(model) {
  frame <- model$model
  columns <- list(
    lower = interval_end(frame[[1]], "lower"), upper = interval_end(frame[[1]], "upper"),
    weight = frame_weights(frame), entry = frame[["(entry)"]]
  )
  rows <- group_rows(model)
  if (has_groups(model)) {
    totals <- vapply(rows, function(row) sum(columns$weight[row]), numeric(1))
    columns <- lapply(columns, `[`, unlist(rows))
  } else {
    totals <- sum(columns$weight)
  }
  if (any(is.infinite(totals))) {
    stop_ldvfit("The weights are too large to add up. Divide them by a constant.")
  }
  list(
    input = c(columns, list(group_ends = cumsum(lengths(rows)), closed = model$closed)),
    totals = totals
  )
}
