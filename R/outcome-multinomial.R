# One choice among each chooser's alternatives.

multinomial_reader <- function() {
  outcome_reader(
    "multinomial probit", read_choices,
    arguments = c("alt", "base"), choices = TRUE, check = check_choices, residuals = "response",
    notes = function(fit) {
      paste0(
        "Utilities are differences from ", quoted(fit$levels[1]), ", and ",
        if (fit$covariance == "factor") {
          "each has variance 1 besides the factors."
        } else if (is.null(fit$random)) {
          paste("that of", quoted(fit$levels[2]), "has variance 1.")
        } else {
          paste("the error in that of", quoted(fit$levels[2]), "has variance 1.")
        }
      )
    }
  )
}

check_choices <- function(fit) {
  frame <- fit$model
  choices <- rowsum(frame[[1]], frame_sets(frame))[, 1]
  name <- backticked(names(frame)[1])
  labels <- set_labels(frame)
  noun <- set_noun(frame)
  refuse_rows(choices == 0, name, " marks no choice", labels = labels, noun = noun)
  refuse_rows(choices > 1, name, " marks more than one choice", labels = labels, noun = noun)
  if (length(unique(frame[["(alt)"]][frame[[1]] == 1 & frame_weights(frame) > 0])) < 2) {
    stop_ldvfit("The outcome ", name, " never varies: every chooser takes the same alternative.")
  }
}

read_choices <- function(frame, fit, given) {
  frame[[1]] <- as.double(as_answer(frame[[1]], names(frame)[1], labels = row.names(frame)))
  read_alternatives(frame, given$base)
}
