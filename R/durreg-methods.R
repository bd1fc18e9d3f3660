#' Summaries of duration regressions
#'
#' Prints and summarises a fit of [durreg()]. Under knitr a fit or its summary prints as a table.
#'
#' @param object,x A fit of [durreg()], or its summary.
#' @param digits The significant digits to print.
#' @param ... For `summary()`, the arguments of [vcov()][regression-variance]. For printing a
#'   summary, those of [printCoefmat()].
#' @return `summary()` returns a list whose `coefficients` are a table of estimates, standard errors
#'   and Wald tests, and whose `ratios` are the time, hazard or odds ratios with 95% intervals.
#'   The others return what their generics do.
#' @seealso [regression-methods], [regression-variance] and [regression-anova].
#' @examples
#' summary(durreg(dist ~ speed, cars))
#' @name durreg-methods
NULL

#' @rdname durreg-methods
#' @export
print.durreg <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(durreg_title(x), "\n\n", sep = "")
  print_call(x$call)
  cat("Coefficients:\n")
  print(x$coefficients, digits = digits)
  cat("\n")
  print_notes(durreg_notes(x, digits))
  invisible(x)
}

#' @rdname durreg-methods
#' @export
summary.durreg <- function(object, ...) {
  request <- variance_request(object, ...)
  table <- coefficient_table(object, request)
  structure(
    list(
      title = durreg_title(object), call = object$call,
      coefficients = table[, 1:4, drop = FALSE], scale = object$scale,
      loglik = stats::logLik(object), converged = object$converged,
      notes = durreg_notes(object, request = request), ratios = durreg_ratios(object, table)
    ),
    class = "summary.durreg"
  )
}

#' @rdname durreg-methods
#' @export
print.summary.durreg <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(x$title, "\n\n", sep = "")
  print_call(x$call)
  stats::printCoefmat(x$coefficients, digits = digits, ...)
  if (!is.null(x$ratios)) {
    cat("\n", attr(x$ratios, "title"), ":\n", sep = "")
    print(x$ratios[, , drop = FALSE], digits = digits)
  }
  cat("\n")
  print_notes(x$notes)
  invisible(x)
}

#' @rdname durreg-methods
#' @exportS3Method knitr::knit_print
knit_print.durreg <- function(x, ...) { # nolint: object_name_linter.
  knit_print.summary.durreg(replace(summary(x), "ratios", NULL))
}

#' @rdname durreg-methods
#' @exportS3Method knitr::knit_print
knit_print.summary.durreg <- function(x, ...) { # nolint: object_name_linter.
  tables <- stats::setNames(list(coefficient_columns(x$coefficients)), x$title)
  if (!is.null(x$ratios)) {
    tables[[attr(x$ratios, "title")]] <- data.frame(
      Term = rownames(x$ratios), x$ratios[, , drop = FALSE], check.names = FALSE
    )
  }
  knit_tables(tables, x$notes)
}

durreg_title <- function(fit) {
  form <- if (is_survey(fit)) {
    "willingness-to-pay regression"
  } else if (is_logged(fit) && fit$metric == "aft") {
    "accelerated failure time regression"
  } else {
    "regression"
  }
  paste0(
    DURREG_TITLES[[fit$dist]], " ", form,
    if (fit$metric != "aft") paste(" with", METRIC_NAMES[[fit$metric]])
  )
}

# Without a variance `request` the notes are the brief ones of print().
durreg_notes <- function(fit, digits = 4, request = NULL) {
  loglik <- stats::logLik(fit)
  c(
    durreg_model_notes(fit, digits),
    paste0(
      loglik_label(fit), sprintf(" %.2f with ", loglik),
      counted(sum(is_estimated(fit)), "parameter"),
      if (!has_sampling_weights(fit) && !is_semiparametric(fit)) {
        sprintf("; AIC %.2f", stats::AIC(loglik))
      },
      "."
    ),
    durreg_sample_note(fit), weights_note(fit), omitted_note(fit$na.action),
    if (any(fit$aliased)) {
      paste0("Collinear, so NA: ", enumerate(backticked(names(which(fit$aliased)))), ".")
    },
    if (!is.null(request)) c(variance_note(fit, request), wald_check_note(fit, request)),
    if (!is.null(request) || !fit$converged) fit$message
  )
}

count_durreg_spells <- function(spells, weights, spike) {
  exact <- spells$lower == spells$upper | (spike & spells$upper == 0)
  right <- spells$upper == Inf
  left <- spells$lower <= spells$origin & !right & !exact
  c(
    exact = sum(weights[exact]), right = sum(weights[right]), left = sum(weights[left]),
    interval = sum(weights[!(exact | right | left)]),
    delayed = sum(weights[spells$entry > spells$origin])
  )
}

durreg_sample_note <- function(fit) {
  totals <- count_durreg_spells(
    durreg_spells(fit$model, fit), frame_copies(fit$model), has_spike(fit)
  )
  counts <- vapply(totals, format, character(1), big.mark = ",", scientific = FALSE)
  kinds <- c(
    exact = "exact", right = "right-censored", left = "left-censored", interval = "in an interval"
  )
  seen <- names(kinds)[totals[names(kinds)] > 0]
  paste0(
    counted(fit$nobs, "observation"), ": ", enumerate(paste(counts[seen], kinds[seen])),
    if (totals[["delayed"]] > 0) paste0("; ", counts[["delayed"]], " with delayed entry"), "."
  )
}

#' @rdname durreg-methods
#' @export
formula.durreg <- function(x, ...) {
  first_given(x$given_formula, stats::formula(x$terms))
}

#' @rdname durreg-methods
#' @export
model.matrix.durreg <- function(object, ...) {
  check_no_dots(...)
  x <- stats::model.matrix(object$terms, object$model, contrasts.arg = object$contrasts)
  if (!is_semiparametric(object)) {
    return(x)
  }
  structure(take_columns(x, -1), contrasts = attr(x, "contrasts"))
}
