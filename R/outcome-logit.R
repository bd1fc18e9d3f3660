# The logit models see the same outcomes as the probits, through other errors.

as_logit <- function(reader, title, ...) {
  reader[c("title", "logit", "wide")] <- list(title, TRUE, NULL)
  utils::modifyList(reader, list(...))
}

logit_reader <- function() {
  as_logit(probit_reader(), "logit", outcome = "probit", arguments = "wtp_space")
}

ordered_logit_reader <- function() {
  as_logit(ordered_reader(), "ordered logit", outcome = "ordered")
}

choice_logit_reader <- function(reader, title, outcome) {
  as_logit(
    reader, title,
    outcome = outcome, arguments = c(reader$arguments, "wtp_space"),
    notes = function(fit) {
      if (any(endsWith(names(fit$aliased), paste0(":", fit$levels[2])))) {
        paste0("The base alternative is ", quoted(fit$levels[1]), ".")
      }
    }
  )
}

multinomial_logit_reader <- function() {
  choice_logit_reader(multinomial_reader(), "multinomial logit", "multinomial")
}

ranked_logit_reader <- function() {
  choice_logit_reader(ranked_reader(), "ranked logit", "ranked")
}

is_logit <- function(fit) {
  !is_system(fit) && isTRUE(mss_outcome(fit)$logit)
}

# A product of grids serves up to this many random coefficients.
MOST_EXACT_COEFFICIENTS <- 2

resolve_method <- function(fit) {
  if (is_logit(fit) && is.null(fit$call$method)) {
    return("importance")
  }
  if (fit$method != "exact" && is_logit(fit) != (fit$method == "importance")) {
    stop_ldvfit(
      "method = \"", fit$method, "\" does not apply to model = \"", fit$family, "\". Use \"",
      if (is_logit(fit)) "importance" else "ghk", "\"."
    )
  }
  fit$method
}

# Called once the random coefficients are known.
check_logit_effort <- function(fit, draws) {
  count <- length(random_labels(fit))
  if (fit$method == "exact" && count > MOST_EXACT_COEFFICIENTS) {
    stop_ldvfit(
      "method = \"exact\" has quadrature for up to ", MOST_EXACT_COEFFICIENTS, " random ",
      "coefficients, and there are ", count, ". Use method = \"importance\"."
    )
  }
  idle <- c(
    draws = draws > 0, tilt = !fit$control$tilt, accuracy = !is.null(fit$control$accuracy),
    max_draws = !is.null(fit$control$max_draws)
  )
  if (count == 0 && any(idle)) {
    stop_ldvfit(
      enumerate(backticked(names(idle)[idle])), " would have no effect, as a logit without random ",
      "coefficients has a closed form."
    )
  }
}
