# A yes or a no.

probit_reader <- function() {
  outcome_reader(
    "probit", read_binary,
    wide = as_binary_outcome,
    read_new = function(value, name, fit, frame) {
      success <- attr(fit$terms, "success")
      if (is.null(success)) as_answer(value, name) else as.character(as_category(value)) == success
    },
    notes = function(fit) {
      success <- attr(fit$terms, "success")
      if (!is.null(success)) paste0("The outcome modelled is ", quoted(success), ".")
    }
  )
}

COUNTS_ADVICE <- paste(
  "If cbind() holds counts of successes and failures, as for glm(), the counts must be expanded to",
  "rows, with one row of 0 or 1 for each trial."
)

# 0 or 1. Of two values that are not yes and no, the second is the success, as in glm().
as_binary <- function(column, name, labels = seq_along(column)) {
  if (NCOL(column) > 1) {
    stop_ldvfit("`", name, "` must be one column. ", COUNTS_ADVICE)
  }
  answers <- tryCatch(as_answer(column, name, labels = labels), ldvfit_error = identity)
  if (!inherits(answers, "error")) {
    # glm() would model the second level, so say that this does not.
    reversed <- is.factor(column) && isTRUE(answers[match(levels(column)[1], column)])
    return(structure(as.double(answers), success = if (reversed) levels(column)[1]))
  }
  category <- as_category(column)
  if (is.factor(category) || is.character(category)) {
    category <- factor(category)
    # "yes" beside "maybe" is a mistake, not a pair of categories.
    recognised <- tolower(levels(category)) %in% c("yes", "no", "y", "n", "true", "false")
    if (nlevels(category) == 2 && !any(recognised)) {
      return(structure(as.integer(category) - 1, success = levels(category)[2]))
    }
  }
  stop(answers)
}

# One column of a wide probit's cbind().
as_binary_outcome <- function(column, name) {
  if (is.numeric(column) && is.null(attr(column, "labels")) && isTRUE(any(column > 1))) {
    tryCatch(as_binary(column, name), ldvfit_error = function(error) {
      stop_ldvfit(conditionMessage(error), " ", COUNTS_ADVICE)
    })
  }
  as_binary(column, name)
}

read_binary <- function(frame, fit, given) {
  if (!is.null(fit$outcomes)) {
    if (ncol(frame[[1]]) == 2 && isTRUE(all(rowSums(frame[[1]]) == 1))) {
      stop_ldvfit(
        "cbind() holds two outcomes here, not successes and failures. Give the first alone."
      )
    }
    return(hide_missing_outcomes(frame))
  }
  outcome <- as_binary(frame[[1]], names(frame)[1], row.names(frame))
  frame[[1]] <- as.vector(outcome)
  attr(attr(frame, "terms"), "success") <- attr(outcome, "success")
  frame
}
