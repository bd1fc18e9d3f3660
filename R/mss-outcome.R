# The outcomes of mss(). Java holds what each says of the latent variable. Its reader, in a file
# outcome-NAME.R, turns a column into numbers and Java's numbers back into what the user wrote.

mss_outcomes <- function() {
  list(
    probit = probit_reader, tobit = tobit_reader, ordered = ordered_reader,
    interval = interval_reader, multinomial = multinomial_reader, normal = normal_reader,
    ranked = ranked_reader, logit = logit_reader, "ordered-logit" = ordered_logit_reader,
    "multinomial-logit" = multinomial_logit_reader, "ranked-logit" = ranked_logit_reader
  )
}

mss_outcome <- function(fit) {
  if (is_system(fit)) {
    stop_ldvfit("This is not offered for a system of equations.")
  }
  mss_outcomes()[[fit$family]]()
}

# * `arguments`: those of mss() that apply to this outcome alone.
# * `wide`: for cbind(y1, y2) ~ x, how to read one column; NULL if there is no wide form.
# * `choices`: whether a unit's rows are alternatives that it compares.
# * `logit`: whether the errors are a logit's. `outcome` then names the probit that sees the same.
# * `own_scale`: whether the values have units, so that some may be exact.
# * `read(frame, fit, given)` converts the response before `na.action`. `given` holds the constant
#   values of the outcome's arguments.
# * `settle(frame)` changes the frame of the rows that are left, and `check(fit)` may refuse them.
# * `read_new(value, name, fit, frame)` converts the response of new data.
# * `values(fit, frame, outcome)` and `labels(fit)` are what Java's class reads. The values have an
#   element for each observation, and must allow for no outcome and for no frame.
# * `categories(fit)` names what a prediction has a probability for.
# * `decode(fit, codes)` is an outcome from Java's numbers, and `observed(fit)` what the fitted
#   means are compared with.
# * `predictions`, `residuals`: the types that have a meaning, with the default first.
# * `notes(fit)`: sentences for the printout.
outcome_reader <- function(title, read, ...) {
  utils::modifyList(
    list(
      title = title, read = read, arguments = character(), choices = FALSE, own_scale = FALSE,
      settle = identity, check = check_outcome_varies, labels = function(fit) list(),
      values = function(fit, frame, outcome) list(value = as.double(outcome)),
      categories = function(fit) NULL, decode = function(fit, codes) codes,
      observed = function(fit) fit$model[[1]], notes = function(fit) NULL,
      predictions = c("response", "link", "probability", "class"),
      residuals = c("response", "generalized")
    ),
    list(...)
  )
}

is_choice <- function(fit) {
  !is_system(fit) && mss_outcome(fit)$choices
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

# Values for each observation, as a matrix if the model is in the wide form.
by_outcome <- function(fit, values) {
  if (is.null(fit$outcomes)) {
    return(values)
  }
  matrix(values, ncol = length(fit$outcomes), dimnames = list(NULL, fit$outcomes))
}

# The outcome in new data, in the form that the fit's frame has it; NULL if they lack it.
new_outcome <- function(fit, newdata, frame) {
  response <- fit$terms[[2]]
  if (!all(intersect(all.vars(response), names(fit$data)) %in% names(newdata))) {
    return(NULL)
  }
  data <- clean_data(newdata, all.vars(response))
  value <- with_plain_errors(eval(response, data, environment(fit$terms)), "`newdata` is not valid")
  mss_outcome(fit)$read_new(value, deparse1(response), fit, frame)
}

stop_never_varies <- function(name) {
  stop_ldvfit(
    "The outcome `", name, "` never varies: one value of the latent variable fits every row."
  )
}

check_outcome_varies <- function(fit) {
  bounds <- outcome_bounds(fit)
  names <- first_given(fit$outcomes, names(fit$model)[1])
  for (k in seq_along(names)) {
    own <- bounds$weight > 0 & (bounds$row - 1) %/% nrow(fit$model) == k - 1
    lower <- bounds$lower[own]
    upper <- bounds$upper[own]
    if (!any(own) || max(lower) < min(upper) || all(lower == lower[1] & upper == upper[1])) {
      stop_never_varies(names[k])
    }
    ends <- range(lower, upper, finite = TRUE)
    if (mss_outcome(fit)$own_scale && ends[1] == ends[2]) {
      stop_ldvfit(
        "`", names[k], "` is only ever compared with ", ends[1], ", which cannot identify its ",
        "scale. Use model = \"probit\"."
      )
    }
  }
}
