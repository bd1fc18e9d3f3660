# Standard errors and intervals of predictions, in the form that both regressions give them.

# The level at which Java is to compute errors and intervals, or NULL if none are wanted.
prediction_level <- function(se.fit, interval, level, level_given) {
  check_level(level)
  banded <- check_choice(interval, c("none", "confidence")) == "confidence"
  if (!banded && level_given) {
    stop_ldvfit("`level` needs interval = \"confidence\".")
  }
  if (check_flag(se.fit) || banded) level
}

PREDICTION_PARTS <- c(fit = "estimate", se.fit = "error", lwr = "low", upr = "high")

# `parts` are vectors of one shape, or matrices. A table of matrices has a row for each cell, and
# says which column that was in `at`, a list of one named vector.
report_predictions <- function(parts, se.fit, interval, at) {
  if (interval == "none") {
    return(if (se.fit) parts[c("fit", "se.fit")] else parts$fit)
  }
  prediction_table(parts[c("fit", "lwr", "upr", if (se.fit) "se.fit")], at)
}

prediction_table <- function(parts, at) {
  if (!is.matrix(parts[[1]])) {
    return(as.data.frame(do.call(cbind, parts)))
  }
  rows <- nrow(parts[[1]])
  list2DF(c(
    list(row = rep(seq_len(rows), each = ncol(parts[[1]]))), lapply(at, rep, rows),
    lapply(parts, function(part) c(t(part)))
  ))
}
