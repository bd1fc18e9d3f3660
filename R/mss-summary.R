#' Summary of an mss() fit
#'
#' Shows what Tables 1 and 2 of Hajivassiliou and McFadden show, and the simulation error. The
#' asymptotic t-statistics are headed `z value`, as they are compared with the normal distribution.
#'
#' The pseudo \eqn{R^2} is McFadden's: one less the ratio of the log-likelihood to `loglik_null`,
#' that of constants alone with the same errors. So it credits the regressors with nothing that a
#' random effect explains. It is left out where outcomes have a density, whose value depends on
#' their units. The paper's baselines are given too: constants with independent errors
#' (`loglik_constrained`) and, for discrete outcomes, the equal shares of its Table 1.
#'
#' A row is correctly predicted when its likeliest outcome, not knowing the unit's errors, is the
#' one observed; in a Tobit model, when its being censored or not is. `percent_commonest` is the
#' share that always guessing the commonest outcome gets right.
#'
#' A standard deviation gets no p-value, since zero is its boundary: use
#' [anova()][regression-anova].
#'
#' @param object A fit of [mss()].
#' @param x A fit or its summary.
#' @param digits Significant digits.
#' @param ... For `summary()`, the arguments of [vcov()][regression-variance].
#' @return A list with the table `coefficients`, `sim_error`, `loglik`, `loglik_null`,
#'   `loglik_constrained`, `loglik_equal_shares`, `pseudo_r_squared`, `percent_correct` and
#'   `percent_commonest`.
#' @examples
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, time = year, seed = 1)
#' summary(fit)
#' summary(fit, type = "sandwich")$coefficients
#' @export
summary.mss <- function(object, ...) {
  request <- variance_request(object, ...)
  structure(
    c(
      list(
        call = object$call, title = mss_title(object),
        coefficients = coefficient_table(object, request)[, 1:4, drop = FALSE],
        sim_error = object$sim_error,
        variance_type = paste0(request$type, if (!is.null(request$cluster)) ", clustered"),
        loglik = object$loglik, loglik_label = loglik_label(object)
      ),
      mss_fit_measures(object),
      list(converged = object$converged, draws = object$draws, notes = c(
        if (request$type != "hessian") variance_note(object, request), mss_notes(object),
        wald_check_note(object, request)
      ))
    ),
    class = "summary.mss"
  )
}

mss_title <- function(fit) {
  features <- c(
    if (!is_logit(fit) || has_effect(fit)) mss_errors_of(fit)$title,
    if (!is.null(fit$random)) paste0(
      if (isTRUE(fit$correlated)) "correlated ", "random coefficients"
    )
  )
  title <- paste(
    c(
      if (!is.null(fit$initial)) "dynamic", if (!is.null(fit$outcomes)) "multivariate",
      mss_outcome(fit)$title, if (!is.null(fit$wtp_space)) "in WTP space",
      if (length(features) > 0) paste("with", paste(features, collapse = " and "))
    ),
    collapse = " "
  )
  paste0(toupper(substring(title, 1, 1)), substring(title, 2))
}

mss_notes <- function(fit) {
  c(
    sample_note(fit), weights_note(fit), omitted_note(fit$na.action), mss_outcome(fit)$notes(fit),
    random_notes(fit), if (!has_tasks(fit$model)) period_note(fit),
    if (!is.null(fit$initial)) paste0("Initial conditions: \"", fit$initial, "\"."),
    method_note(fit), second_maximum_note(fit), fit$cautions
  )
}

sample_note <- function(fit) {
  if (is_choice(fit)) {
    return(paste0(
      if (has_tasks(fit$model)) paste(counted(fit$nobs, "task"), "of "),
      counted(fit$units, "chooser"), " among ", length(fit$levels), " alternatives.",
      if (length(fit$na.action) > 0) {
        paste(" A", set_noun(fit$model), "with a missing value in any row is left out.")
      }
    ))
  }
  paste0(
    counted(fit$nobs, "observation"),
    if (!is.null(fit$model[["(id)"]])) paste(" of", counted(fit$units, "unit")), "."
  )
}

# For the models whose several starts differ in more than `rho`.
second_maximum_note <- function(fit) {
  if (!is.null(fit$second_maximum) && !is_autoregressive(fit)) {
    "Another start led to a lower maximum, which is kept as `second_maximum`."
  }
}

method_label <- function(fit) {
  if (is_logit(fit) && fit$draws == 0) "exact" else fit$method
}

method_note <- function(fit) {
  effort <- if (fit$draws > 0 && !fit$converged) {
    counted(fit$draws, "draw")
  } else if (fit$draws > 0) {
    paste0(
      counted(fit$draws, "draw"),
      if (fit$method == "gibbs") {
        paste0(
          " after ", counted(fit$resamplings, "resampling"), ", which ",
          if (fit$enough_resamplings) "were enough" else "were too few"
        )
      },
      if (!is.null(fit$acceptance)) paste(",", percent(fit$acceptance), "of proposals accepted"),
      "; simulation error at most ", percent(fit$sim_ratio), " of a standard error"
    )
  } else if (is.null(fit$nodes)) {
    "closed form"
  } else {
    paste("quadrature, grid error", format(fit$loglik_error, digits = 1))
  }
  paste0(
    "Method \"", method_label(fit), "\": ", effort, ".",
    if (fit$converged) paste0(" Converged in ", counted(fit$iterations, "iteration"), ".")
  )
}

loglik_note <- function(fit) {
  paste0(
    loglik_label(fit), sprintf(": %.2f", fit$loglik),
    if (fit$draws > 0) paste0(" (simulation error ", format(fit$loglik_error, digits = 1), ")"),
    " with ", counted(sum(is_estimated(fit)), "parameter"), "."
  )
}

#' @rdname summary.mss
#' @export
print.mss <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(mss_title(x), "\n\n", sep = "")
  print_call(x$call)
  cat("Coefficients:\n")
  print(format(x$coefficients, digits = digits), print.gap = 2, quote = FALSE)
  cat("\n")
  print_notes(c(loglik_note(x), mss_notes(x)))
  invisible(x)
}

measure_notes <- function(x) {
  figure <- function(format, ...) if (length(c(...)) > 0 && !anyNA(c(...))) sprintf(format, ...)
  c(
    paste0(
      figure(paste0(first_given(x$loglik_label, "Log-likelihood"), ": %.2f"), x$loglik),
      if (!identical(x$loglik_null, x$loglik_constrained)) {
        figure("; constants with the same errors: %.2f", x$loglik_null)
      },
      figure("; constants with independent errors: %.2f", x$loglik_constrained),
      figure("; equal shares: %.2f", x$loglik_equal_shares), "."
    ),
    figure("Pseudo R-squared: %.3f, against constants with the same errors.", x$pseudo_r_squared),
    figure(
      "Correctly predicted: %.1f%%, against %.1f%% for always guessing the commonest outcome.",
      x$percent_correct, x$percent_commonest
    ),
    x$notes
  )
}

printed_coefficients <- function(x) {
  table <- x$coefficients
  if (x$draws > 0) {
    table <- cbind(
      table[, 1:2, drop = FALSE], "Sim. Error" = signif(x$sim_error, 2), table[, 3:4, drop = FALSE]
    )
  }
  table
}

#' @rdname summary.mss
#' @export
print.summary.mss <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(x$title, "\n\n", sep = "")
  print_call(x$call)
  table <- printed_coefficients(x)
  stats::printCoefmat(
    table,
    digits = digits, cs.ind = 1:2, tst.ind = ncol(table) - 1, na.print = "", ...
  )
  cat("\n")
  print_notes(measure_notes(x))
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.mss <- function(x, ...) { # nolint: object_name_linter.
  knit_coefficients(coefficient_table(x), mss_title(x), c(loglik_note(x), mss_notes(x)))
}

#' @exportS3Method knitr::knit_print
knit_print.summary.mss <- function(x, ...) { # nolint: object_name_linter.
  knit_coefficients(x$coefficients, x$title, measure_notes(x))
}
