#' Summary of an mss() fit
#'
#' Shows what Tables 1 and 2 of Hajivassiliou and McFadden show, and the simulation error. The
#' asymptotic t-statistics are headed `z value`, as they are compared with the normal distribution.
#'
#' The constrained log-likelihood is that of constants alone with independent errors, and the pseudo
#' \eqn{R^2} is McFadden's, one less the ratio of the two. It is left out where outcomes have a
#' density, whose value depends on their units. For discrete outcomes the log-likelihood of equal
#' shares is given too, which is the constraint of the paper's Table 1. A row is correctly predicted
#' when its likeliest outcome, not knowing the unit's errors, is the one observed; in a Tobit model,
#' when its being censored or not is.
#'
#' A standard deviation gets no p-value, since zero is its boundary: use [anova.mss()].
#'
#' @param object A fit of [mss()].
#' @param x A fit or its summary.
#' @param digits Significant digits.
#' @param ... For `summary()`, the arguments of [vcov.mss()].
#' @return A list with the table `coefficients`, `sim_error`, `loglik`, `loglik_constrained`,
#'   `loglik_equal_shares`, `pseudo_r_squared` and `percent_correct`.
#' @examples
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, time = year, seed = 1)
#' summary(fit)
#' summary(fit, type = "sandwich")$coefficients
#' @export
summary.mss <- function(object, ...) {
  settings <- list(...)
  variance <- stats::vcov(object, ...)
  if (!identical(dim(variance), rep(length(object$coefficients), 2))) {
    stop_ldvfit("summary() shows every coefficient, so it takes no `complete`.")
  }
  type <- do.call(function(type = NULL, cluster = NULL, boot = NULL, seed = NULL, ...) {
    paste0(mss_variance_type(type, cluster, boot, seed), if (!is.null(cluster)) ", clustered")
  }, settings)
  structure(
    c(
      list(
        call = object$call, title = mss_title(object), coefficients = mss_table(object, variance),
        sim_error = object$sim_error, variance_type = type, loglik = object$loglik
      ),
      mss_fit_measures(object),
      list(converged = object$converged, draws = object$draws, notes = mss_notes(object))
    ),
    class = "summary.mss"
  )
}

mss_table <- function(fit, variance) {
  table <- wald_table(fit$coefficients, variance)
  is_sd <- coefficient_blocks(fit) == "errors" & grepl("^(sigma|initial_scale)", rownames(table))
  table[is_sd, 4] <- NA
  table
}

mss_fit_measures <- function(fit) {
  constrained <- constrained_loglik(fit)
  bounds <- if (has_free_scale(fit)) outcome_bounds(fit, fit$model)
  has_density <- any(bounds$lower == bounds$upper, na.rm = TRUE)
  list(
    loglik_constrained = constrained, loglik_equal_shares = equal_shares_loglik(fit),
    pseudo_r_squared = if (has_density) NA_real_ else 1 - fit$loglik / constrained,
    percent_correct = percent_correct(fit)
  )
}

constrained_loglik <- function(fit) {
  frame <- fit$model
  constants <- matrix(1, nrow(frame))
  if (fit$family == "multinomial") {
    level <- choice_level(fit, frame)
    constants <- diag(length(fit$levels))[level, -1, drop = FALSE]
  } else if (!is.null(fit$outcomes)) {
    constants <- diag(length(fit$outcomes))[observation_level(fit, frame), ]
  }
  fit[c("covariance", "method", "control")] <- list("iid", "ghk", mss_control())
  fit$model[["(initial)"]] <- NULL
  problem <- mss_problem(fit, constants)
  problem$x <- problem$x[, !suppressWarnings(find_aliased(problem$x)), drop = FALSE]
  if (fit$family == "multinomial" && all(diff(problem$first_row) == ncol(constants))) {
    # With the same choice set for all, constants give the observed shares.
    counts <- rowsum(frame[[1]] * frame_weights(frame), level)
    return(sum(counts[counts > 0] * log(counts[counts > 0] / sum(counts))))
  }
  options <- mss_options(fit, if (fit$family == "multinomial") 256L else 0L)
  call_java("MssFit", c(problem, options, list(restarts = numeric())))$loglik
}

equal_shares_loglik <- function(fit) {
  frame <- fit$model
  switch(fit$family,
    probit = -log(2) * sum(frame_weights(frame) * !is.na(frame[[1]])),
    ordered = -log(nlevels(frame[[1]])) * fit$nobs,
    multinomial = -sum(unit_weights(fit) * log(tabulate(frame_units(frame)))),
    NA_real_
  )
}

percent_correct <- function(fit) {
  frame <- fit$model
  weights <- frame_weights(frame)
  correct <- switch(fit$family,
    probit = (mss_predict(fit, frame, "probability") > 0.5) == frame[[1]],
    tobit = {
      bounds <- outcome_bounds(fit, frame)
      (mss_predict(fit, frame, "probability") > 0.5) == (bounds$lower == bounds$upper)
    },
    ordered = as.integer(mss_predict(fit, frame, "class")) == as.integer(frame[[1]]),
    multinomial = {
      likeliest <- mss_predict(fit, frame, "class")[frame_units(frame)]
      replace(as.integer(likeliest) == choice_level(fit, frame), frame[[1]] == 0, NA)
    },
    NA
  )
  if (all(is.na(correct))) NA_real_ else
    100 * stats::weighted.mean(correct, rep_len(weights, length(correct)), na.rm = TRUE)
}

mss_title <- function(fit) {
  model <- c(
    probit = "probit", tobit = "Tobit", ordered = "ordered probit",
    interval = "interval regression",
    multinomial = "multinomial probit"
  )[[fit$family]]
  errors <- c(
    iid = "independent errors", re = "a random effect", ar1 = "AR(1) errors",
    "re+ar1" = "a random effect and AR(1) errors", unstructured = "unstructured errors"
  )[[fit$covariance]]
  title <- paste(
    c(
      if (!is.null(fit$initial)) "dynamic", if (!is.null(fit$outcomes)) "multivariate", model,
      "with", errors
    ),
    collapse = " "
  )
  paste0(toupper(substring(title, 1, 1)), substring(title, 2))
}

mss_notes <- function(fit) {
  success <- attr(fit$terms, "success")
  c(
    sample_note(fit), omitted_note(fit$na.action),
    if (!is.null(success)) paste0("The outcome modelled is ", quoted(success), "."),
    if (fit$family == "tobit") censoring_note(fit),
    if (fit$family == "multinomial") {
      paste0(
        "Utilities are differences from ", fit$levels[1], ", and that of ", fit$levels[2],
        " has variance 1."
      )
    },
    if (!is.null(fit$clock)) paste0("A period is ", counted(fit$clock$size, fit$clock$unit), "."),
    if (!is.null(fit$initial)) paste0("Initial conditions: \"", fit$initial, "\"."),
    method_note(fit), fit$cautions
  )
}

sample_note <- function(fit) {
  if (fit$family == "multinomial") {
    return(paste0(counted(fit$nobs, "chooser"), " among ", length(fit$levels), " alternatives."))
  }
  paste0(
    counted(fit$nobs, "observation"),
    if (!is.null(fit$model[["(id)"]])) paste(" of", counted(fit$units, "unit")), "."
  )
}

censoring_note <- function(fit) {
  bounds <- outcome_bounds(fit, fit$model)
  count <- function(open) sum(frame_weights(fit$model) * is.infinite(open))
  paste0(
    "Censored: ", count(bounds$lower), " on the left and ", count(bounds$upper), " on the right."
  )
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
    "Method \"", fit$method, "\": ", effort, ".",
    if (fit$converged) paste0(" Converged in ", counted(fit$iterations, "iteration"), ".")
  )
}

loglik_note <- function(fit) {
  paste0(
    "Log-likelihood: ", sprintf("%.2f", fit$loglik),
    if (fit$draws > 0) paste0(" (simulation error ", format(fit$loglik_error, digits = 1), ")"),
    " with ", counted(sum(!mss_omitted(fit)), "parameter"), "."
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
  c(
    paste0(
      sprintf(
        "Log-likelihood: %.2f; constrained to constants: %.2f", x$loglik, x$loglik_constrained
      ),
      if (!is.na(x$loglik_equal_shares)) sprintf("; equal shares: %.2f", x$loglik_equal_shares), "."
    ),
    if (!is.na(x$pseudo_r_squared)) sprintf("Pseudo R-squared: %.3f.", x$pseudo_r_squared),
    if (!is.na(x$percent_correct)) sprintf("Correctly predicted: %.1f%%.", x$percent_correct),
    if (x$variance_type != "hessian") paste0("Standard errors: ", x$variance_type, "."), x$notes
  )
}

#' @rdname summary.mss
#' @export
print.summary.mss <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(x$title, "\n\n", sep = "")
  print_call(x$call)
  table <- x$coefficients
  if (x$draws > 0) {
    table <- cbind(
      table[, 1:2, drop = FALSE], "Sim. Error" = signif(x$sim_error, 2), table[, 3:4, drop = FALSE]
    )
  }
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
  knit_coefficients(mss_table(x, stats::vcov(x)), mss_title(x), c(loglik_note(x), mss_notes(x)))
}

#' @exportS3Method knitr::knit_print
knit_print.summary.mss <- function(x, ...) { # nolint: object_name_linter.
  knit_coefficients(x$coefficients, x$title, measure_notes(x))
}
