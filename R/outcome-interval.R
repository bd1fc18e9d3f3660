# Any response that npmle() takes.

interval_reader <- function() {
  outcome_reader(
    "interval regression", read_bracketed,
    own_scale = TRUE, predictions = c("response", "link"), residuals = "generalized",
    read_new = function(value, name, fit, frame) as_interval(value, name),
    values = function(fit, frame, outcome) {
      if (is.null(outcome)) {
        return(list(lower = NULL, upper = NULL))
      }
      lower <- interval_end(outcome, "lower")
      # A survey's "below the bid" takes in negative amounts.
      lower[attr(outcome, "survey") & lower == 0] <- -Inf
      list(lower = lower, upper = interval_end(outcome, "upper"))
    },
    observed = function(fit) {
      stop_ldvfit("An interval regression has no observed mean to calibrate against.")
    }
  )
}

read_bracketed <- function(frame, fit, given) {
  frame <- read_interval(frame, fit$control)
  if (!is.null(frame[["(entry)"]])) {
    stop_ldvfit("mss() has no delayed entry, so it takes no counting Surv(). See durreg().")
  }
  frame
}
