# A number that is seen as it is.

normal_reader <- function() {
  outcome_reader(
    "linear regression", read_exact,
    own_scale = TRUE, predictions = c("response", "link"),
    read_new = function(value, name, fit, frame) as_number(value, name),
    values = function(fit, frame, outcome) {
      list(lower = as.double(outcome), upper = as.double(outcome))
    }
  )
}

read_exact <- function(frame, fit, given) {
  name <- names(frame)[1]
  if (NCOL(frame[[1]]) > 1 || inherits(frame[[1]], "ldvfit_interval")) {
    stop_ldvfit(
      "`", name, "` must be one column. Intervals need model = \"interval\", and several ",
      "outcomes a list of formulas."
    )
  }
  frame[[1]] <- as_number(frame[[1]], name)
  refuse_rows(
    is.infinite(frame[[1]]), "`", name, "` is infinite. If it does not exist there, make it NA ",
    "or, in a system, leave it out with `observed`",
    labels = row.names(frame)
  )
  frame
}
