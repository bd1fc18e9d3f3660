# Ordered categories.

ordered_reader <- function() {
  categories <- function(fit) levels(fit$model[[1]])
  outcome_reader(
    "ordered probit", read_ordered,
    categories = categories, residuals = "generalized",
    settle = function(frame) {
      # Java takes the constant's column for the first threshold.
      attr(attr(frame, "terms"), "intercept") <- 1L
      frame[[1]] <- drop_empty_categories(frame)
      frame
    },
    check = function(fit) {
      if (length(categories(fit)) < 2) stop_never_varies(names(fit$model)[1])
    },
    read_new = function(value, name, fit, frame) {
      text <- as.character(as_category(value, keep_dummy = FALSE))
      refuse_rows(!text %in% c(categories(fit), NA), "`", name, "` in `newdata` has a new value")
      factor(text, categories(fit))
    },
    labels = function(fit) list(categories = label_codes("category", categories(fit))),
    values = function(fit, frame, outcome) list(value = as.integer(outcome) - 1L),
    decode = function(fit, codes) ordered(categories(fit)[codes + 1], categories(fit)),
    observed = function(fit) outer(as.character(fit$model[[1]]), categories(fit), "==")
  )
}

MOST_CATEGORIES <- 50

# As read.csv() leaves words such as "high", "low" and "middle".
looks_alphabetical <- function(outcome) {
  words <- levels(outcome)
  !is.ordered(outcome) && length(words) > 2 && !is.unsorted(words) &&
    all(grepl("^[[:alpha:]][^0-9]+$", words))
}

read_ordered <- function(frame, fit, given) {
  name <- names(frame)[1]
  outcome <- as_category(frame[[1]], keep_dummy = FALSE)
  if (is.character(outcome) || NCOL(outcome) > 1) {
    stop_ldvfit("`", name, "` has no order. Make it a factor with its levels from low to high.")
  }
  if (is.factor(frame[[1]]) && looks_alphabetical(outcome)) {
    warn_ldvfit(
      "The categories of `", name, "` are taken in alphabetical order: ",
      paste(levels(outcome), collapse = " < "), ". If that is meant, make it an ordered factor."
    )
  }
  if (!is.factor(outcome)) {
    mergeable <- fit$control$merge_rounding && is.double(outcome) && !is.object(outcome)
    outcome <- factor(if (mergeable) merge_rounding(outcome) else outcome)
  }
  if (nlevels(outcome) > MOST_CATEGORIES) {
    stop_ldvfit(
      "`", name, "` has ", nlevels(outcome), " categories, and the limit is ", MOST_CATEGORIES, "."
    )
  }
  frame[[1]] <- outcome
  frame
}

drop_empty_categories <- function(frame) {
  outcome <- frame[[1]]
  counted <- frame_weights(frame) > 0
  empty <- setdiff(levels(outcome), outcome[counted])
  if (length(empty) > 0 && nlevels(outcome) - length(empty) > 1) {
    warn_ldvfit(
      "No row used has `", names(frame)[1], "` at ", enumerate(quoted(empty)),
      ", so the model has no such category."
    )
  }
  # A row without weight counts for nothing, whichever category it is given.
  replace(factor(outcome, setdiff(levels(outcome), empty)), outcome %in% empty, outcome[counted][1])
}
