# Each model's outcome: read from the frame, then written as bounds on the latent variable.

MOST_CATEGORIES <- 50

COUNTS_ADVICE <- paste(
  "If cbind() holds counts of successes and failures, as for glm(), the counts must be expanded to",
  "rows, with one row of 0 or 1 for each trial."
)

# One column of a wide probit's cbind().
as_binary_outcome <- function(column, name) {
  if (is.numeric(column) && is.null(attr(column, "labels")) && isTRUE(any(column > 1))) {
    tryCatch(as_binary(column, name), ldvfit_error = function(error) {
      stop_ldvfit(conditionMessage(error), " ", COUNTS_ADVICE)
    })
  }
  as_binary(column, name)
}

# 0 or 1. Of two values that are not yes and no, the second is the success, as in glm().
as_binary <- function(column, name, labels = seq_along(column)) {
  if (NCOL(column) > 1) {
    stop_ldvfit("`", name, "` must be one column. For several outcomes write cbind(y1, y2).")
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

read_binary <- function(frame, fit) {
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

# In the wide form a row stays unless all its outcomes are missing, so `na.action` must not see the
# others.
hide_missing_outcomes <- function(frame) {
  missing <- is.na(frame[[1]])
  frame[[1]][missing & rowSums(!missing) > 0] <- Inf
  frame
}

restore_missing_outcomes <- function(frame) {
  frame[[1]][is.infinite(frame[[1]])] <- NA
  frame
}

constant_limits <- function(given) {
  limits <- c(left = 0, right = Inf)
  for (name in intersect(names(limits), names(given))) {
    if (!is_number(given[[name]])) {
      stop_ldvfit("`", name, "` must be a number, or a column of numbers.")
    }
    limits[[name]] <- given[[name]]
  }
  limits
}

# The left or right limit of each row.
tobit_limit <- function(frame, limits, side) {
  column <- frame[[paste0("(", side, ")")]]
  if (is.null(column)) rep(limits[[side]], nrow(frame)) else as_number(column, side)
}

censor_at_limits <- function(fit, values) {
  limit <- function(side) tobit_limit(fit$model, fit$limits, side)
  pmin(pmax(values, limit("left")), limit("right"))
}

# Values for each observation, as a matrix if the model is in the wide form.
by_outcome <- function(fit, values) {
  if (is.null(fit$outcomes)) {
    return(values)
  }
  matrix(values, ncol = length(fit$outcomes), dimnames = list(NULL, fit$outcomes))
}

read_censored <- function(frame, fit, given) {
  name <- names(frame)[1]
  if (inherits(frame[[1]], c("Surv", "ldvfit_interval"))) {
    stop_ldvfit("`", name, "` holds intervals, which need model = \"interval\".")
  }
  if (is.null(fit$outcomes)) {
    frame[[1]] <- as_number(frame[[1]], name)
  }
  left <- tobit_limit(frame, constant_limits(given), "left")
  right <- tobit_limit(frame, constant_limits(given), "right")
  frame[[1]] <- snap_to_limits(frame[[1]], left, right, fit$control)
  outcome <- as.matrix(frame[[1]])
  refuse_rows(left >= right, "`left` must be below `right`", labels = row.names(frame))
  refuse_rows(
    rowSums(is.infinite(outcome)) > 0, "`", name, "` is infinite", labels = row.names(frame)
  )
  beyond <- which(rowSums(outcome < left | outcome > right, na.rm = TRUE) > 0)
  if (length(beyond) > 0) {
    warn_ldvfit(
      "`", name, "` lies beyond `left` or `right` in ", counted(length(beyond), "row"), " (",
      enumerate(row.names(frame)[beyond]), "), and is taken as censored at the limit."
    )
  }
  if (is.null(fit$outcomes)) frame else hide_missing_outcomes(frame)
}

snap_to_limits <- function(outcome, left, right, control) {
  for (limit in if (!isFALSE(control$merge_rounding)) list(left, right)) {
    outcome <- snap_to_limit(outcome, rep_len(limit, length(outcome)))
  }
  outcome
}

# A limit that is a little off, or in other units, turns censored rows into exact ones.
warn_idle_limits <- function(fit, frame) {
  counted <- frame_weights(frame) > 0
  outcome <- as.matrix(frame[[1]])[counted, , drop = FALSE]
  gaps <- list(
    left = outcome - tobit_limit(frame, fit$limits, "left")[counted],
    right = tobit_limit(frame, fit$limits, "right")[counted] - outcome
  )
  nearest <- vapply(gaps, min, numeric(1), na.rm = TRUE)
  for (side in names(which(is.finite(nearest) & nearest > 0))) {
    tied <- sum(gaps[[side]] == nearest[[side]], na.rm = TRUE)
    heaped <- tied > 2 && nearest[[side]] < 1e-3 * diff(range(outcome, na.rm = TRUE))
    if (heaped || all(nearest > 0)) {
      warn_ldvfit(
        "No row of `", names(frame)[1], "` is censored at `", side, "`: the nearest ",
        if (tied > 1) paste(tied, "are") else "is", " ", signif(nearest[[side]], 3), " from it. ",
        "Check the limit, or give ", side, " = ", if (side == "left") "-", "Inf if there is none."
      )
    }
  }
}

# As read.csv() leaves words such as "high", "low" and "middle".
looks_alphabetical <- function(outcome) {
  words <- levels(outcome)
  !is.ordered(outcome) && length(words) > 2 && !is.unsorted(words) &&
    all(grepl("^[[:alpha:]][^0-9]+$", words))
}

read_ordered <- function(frame, fit) {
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

read_bracketed <- function(frame, fit) {
  frame <- read_interval(frame, fit$control)
  if (!is.null(frame[["(entry)"]])) {
    stop_ldvfit("mss() has no delayed entry, so it takes no counting Surv(). See durreg().")
  }
  frame
}

# The bounds of each observation, and for an ordered outcome its category, whose thresholds Java
# adds to them. In the wide form, outcomes come one after another.
outcome_bounds <- function(fit, frame, outcome = frame[[1]]) {
  switch(fit$family,
    probit = list(lower = c(-Inf, 0)[outcome + 1], upper = c(0, Inf)[outcome + 1]),
    tobit = {
      left <- tobit_limit(frame, fit$limits, "left")
      right <- tobit_limit(frame, fit$limits, "right")
      lower <- upper <- pmin(pmax(as.vector(outcome), left), right)
      lower[which(upper == left)] <- -Inf
      upper[which(upper == right)] <- Inf
      list(lower = lower, upper = upper)
    },
    ordered = {
      category <- as.integer(outcome) - 1L
      list(
        lower = ifelse(category == 0, -Inf, 0),
        upper = ifelse(category == nlevels(outcome) - 1, Inf, 0), category = category
      )
    },
    interval = {
      lower <- interval_end(outcome, "lower")
      lower[attr(outcome, "survey") & lower == 0] <- -Inf
      list(lower = lower, upper = interval_end(outcome, "upper"))
    }
  )
}

# The outcome in new data, in the form that the fit's frame has it; NULL if they lack it.
new_outcome <- function(fit, newdata, frame) {
  response <- fit$terms[[2]]
  if (!all(intersect(all.vars(response), names(fit$data)) %in% names(newdata))) {
    return(NULL)
  }
  name <- deparse1(response)
  data <- clean_data(newdata, all.vars(response))
  value <- with_plain_errors(eval(response, data, environment(fit$terms)), "`newdata` is not valid")
  known <- function(values) {
    text <- as.character(as_category(value, keep_dummy = FALSE))
    refuse_rows(!is.na(text) & !text %in% values, "`", name, "` in `newdata` has a new value")
    factor(text, values)
  }
  success <- attr(fit$terms, "success")
  switch(fit$family,
    probit = if (is.null(success)) {
      as.double(as_answer(value, name))
    } else {
      as.double(as.character(as_category(value)) == success)
    },
    tobit = snap_to_limits(
      as_number(value, name), tobit_limit(frame, fit$limits, "left"),
      tobit_limit(frame, fit$limits, "right"), fit$control
    ),
    ordered = known(levels(fit$model[[1]])),
    interval = as_interval(value, name)
  )
}

check_outcome_varies <- function(fit, frame) {
  bounds <- outcome_bounds(fit, frame)
  names <- first_given(fit$outcomes, names(frame)[1])
  counted <- frame_weights(frame) > 0
  for (k in seq_along(names)) {
    rows <- (k - 1) * nrow(frame) + which(counted)
    rows <- rows[!is.na(bounds$lower[rows])]
    lower <- bounds$lower[rows]
    upper <- bounds$upper[rows]
    constant <- if (fit$family == "ordered") nlevels(frame[[1]]) < 2 else
      length(rows) == 0 || max(lower) < min(upper) || (all(lower == lower[1] & upper == upper[1]))
    if (constant) {
      stop_ldvfit(
        "The outcome `", names[k],
        "` never varies: one value of the latent variable fits every row."
      )
    }
    ends <- range(lower, upper, finite = TRUE)
    if (has_free_scale(fit) && ends[1] == ends[2]) {
      stop_ldvfit(
        "`", names[k], "` is only ever compared with ", ends[1], ", which cannot identify its ",
        "scale. Use model = \"probit\"."
      )
    }
  }
}
