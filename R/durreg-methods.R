#' Summaries and comparisons of duration regressions
#'
#' The usual methods for a fit of [durreg()]. `coef()`, `AIC()`, `BIC()`, `update()`, `terms()`,
#' `drop1()` and `step()` work as well. Under knitr a fit or its summary prints as a table.
#'
#' `nobs()` is the sum of the weights, so a weighted fit has the `BIC()` of its copies. `anova()`
#' gives likelihood-ratio tests between nested fits or, for one fit, as its terms are added in turn.
#' These tests take the rows to be independent.
#'
#' @param object,x,fit,formula A fit of [durreg()], or its summary.
#' @param parm The names or positions of coefficients; by default, all.
#' @param level The confidence level of the Wald intervals.
#' @param digits The significant digits to print.
#' @param scale,k As in [extractAIC()]; `scale` must be 0.
#' @param ... For `anova()`, further fits. For printing a summary, arguments of [printCoefmat()].
#' @return `summary()` returns a list whose `coefficients` are a table of estimates, standard errors
#'   and Wald tests. The others return what their generics do.
#' @examples
#' weibull <- durreg(dist ~ speed, cars)
#' summary(weibull)
#' confint(weibull)
#' anova(update(weibull, dist = "exponential"), weibull)
#' @importFrom stats anova confint extractAIC fitted formula logLik model.frame model.matrix nobs
#' @importFrom stats predict residuals vcov weights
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
  print_notes(durreg_notes(x, digits, brief = TRUE))
  invisible(x)
}

#' @rdname durreg-methods
#' @export
summary.durreg <- function(object, ...) {
  check_no_dots(...)
  structure(
    list(
      title = durreg_title(object), call = object$call,
      coefficients = wald_table(object$coefficients, object$vcov), scale = object$scale,
      loglik = stats::logLik(object), converged = object$converged, notes = durreg_notes(object)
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
  cat("\n")
  print_notes(x$notes)
  invisible(x)
}

#' @rdname durreg-methods
#' @exportS3Method knitr::knit_print
knit_print.durreg <- function(x, ...) { # nolint: object_name_linter.
  knit_print.summary.durreg(summary(x))
}

#' @rdname durreg-methods
#' @exportS3Method knitr::knit_print
knit_print.summary.durreg <- function(x, ...) { # nolint: object_name_linter.
  knit_coefficients(x$coefficients, x$title, x$notes)
}

durreg_title <- function(fit) {
  form <- if (durreg_is_survey(fit)) {
    "willingness-to-pay regression"
  } else if (durreg_family(fit)$logged && fit$metric == "aft") {
    "accelerated failure time regression"
  } else {
    "regression"
  }
  paste0(durreg_family(fit)$title, " ", form, if (fit$metric == "ph") " with proportional hazards")
}

durreg_notes <- function(fit, digits = 4, brief = FALSE) {
  loglik <- stats::logLik(fit)
  c(
    if (fit$dist != "exponential") {
      paste0(
        "Scale ", format(fit$scale, digits = digits), if (!is.null(fit$fixed_scale)) " (fixed)",
        if (fit$dist == "weibull") paste0(", shape ", format(1 / fit$scale, digits = digits)), "."
      )
    },
    sprintf(
      "Log-likelihood %.2f with %s; AIC %.2f.",
      loglik, counted(attr(loglik, "df"), "parameter"), stats::AIC(loglik)
    ),
    durreg_sample_note(fit), omitted_note(fit$na.action),
    if (any(fit$aliased)) {
      paste0("Collinear, so NA: ", enumerate(backticked(names(which(fit$aliased)))), ".")
    },
    if (!brief) durreg_variance_note(fit),
    if (!brief || !fit$converged) fit$message
  )
}

count_durreg_spells <- function(spells) {
  weights <- spells$weights
  exact <- spells$lower == spells$upper
  right <- spells$upper == Inf
  left <- spells$lower <= spells$origin & !right
  c(
    exact = sum(weights[exact]), right = sum(weights[right]), left = sum(weights[left]),
    interval = sum(weights[!(exact | right | left)]),
    delayed = sum(weights[spells$entry > spells$origin])
  )
}

durreg_sample_note <- function(fit) {
  totals <- count_durreg_spells(durreg_spells(fit$model, fit))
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

durreg_variance_note <- function(fit) {
  cluster <- fit$model[["(cluster)"]][frame_weights(fit$model) > 0]
  switch(fit$vcov_type,
    hessian = "Standard errors from the Hessian.",
    opg = "Standard errors from the outer product of the scores.",
    sandwich = paste0(
      "Sandwich standard errors",
      if (!is.null(cluster)) paste(", with", counted(length(unique(cluster)), "cluster")), "."
    )
  )
}

#' @rdname durreg-methods
#' @export
logLik.durreg <- function(object, ...) {
  check_no_dots(...)
  structure(object$loglik, df = sum(!durreg_aliased(object)), nobs = object$nobs, class = "logLik")
}

#' @rdname durreg-methods
#' @export
nobs.durreg <- function(object, ...) {
  object$nobs
}

#' @rdname durreg-methods
#' @export
confint.durreg <- function(object, parm, level = 0.95, ...) {
  check_no_dots(...)
  select_parameters(wald_intervals(object$coefficients, object$vcov, level), parm)
}

#' @rdname durreg-methods
#' @export
formula.durreg <- function(x, ...) {
  stats::formula(x$terms)
}

#' @rdname durreg-methods
#' @export
model.frame.durreg <- function(formula, ...) {
  check_no_dots(...)
  formula$model
}

#' @rdname durreg-methods
#' @export
model.matrix.durreg <- function(object, ...) {
  check_no_dots(...)
  stats::model.matrix(object$terms, object$model, contrasts.arg = object$contrasts)
}

#' @rdname durreg-methods
#' @export
weights.durreg <- function(object, ...) {
  weights <- object$model[["(weights)"]]
  if (!is.null(weights)) stats::napredict(object$na.action, weights)
}

#' @rdname durreg-methods
#' @export
extractAIC.durreg <- function(fit, scale = 0, k = 2, ...) { # nolint: object_name_linter.
  if (!identical(as.double(scale), 0)) {
    stop_ldvfit("`scale` must be 0. Fix the scale of the model in durreg().")
  }
  c(attr(stats::logLik(fit), "df"), stats::AIC(fit, k = k))
}

#' @rdname durreg-methods
#' @export
anova.durreg <- function(object, ...) {
  fits <- list(object, ...)
  if (!all(vapply(fits, inherits, logical(1), "durreg"))) {
    stop_ldvfit("anova() compares fits of durreg(), and takes no other argument.")
  }
  if (length(fits) == 1) {
    return(durreg_sequential_tests(object))
  }
  check_durreg_comparable(fits)
  models <- vapply(fits, function(fit) {
    paste0(deparse1(stats::formula(fit)), ", ", fit$dist)
  }, character(1))
  durreg_ratio_tests(
    lapply(fits, stats::logLik), seq_along(fits), paste0("Model ", seq_along(fits), ": ", models)
  )
}

check_durreg_comparable <- function(fits) {
  rows <- lapply(fits, function(fit) {
    list(as.vector(unclass(fit$model[[1]])), fit$model[["(entry)"]], frame_weights(fit$model))
  })
  if (!all(vapply(rows, identical, logical(1), rows[[1]]))) {
    stop_ldvfit("The fits have different rows or responses, so their likelihoods do not compare.")
  }
  families <- sub("exponential", "weibull", vapply(fits, `[[`, character(1), "dist"))
  if (length(unique(families)) > 1) {
    stop_ldvfit("These distributions are not nested. Compare them with AIC().")
  }
  nested <- function(a, b) durreg_nests(a, b) || durreg_nests(b, a)
  if (!all(mapply(nested, fits[-1], fits[-length(fits)]))) {
    stop_ldvfit("The fits are not nested. Compare them with AIC().")
  }
  if (!all(vapply(fits, `[[`, logical(1), "converged"))) {
    warn_ldvfit("A fit did not converge, so its test does not hold.")
  }
}

# Whether the larger fit can match every location and scale of the smaller.
durreg_nests <- function(larger, smaller) {
  if (!is.null(larger$fixed_scale) && !isTRUE(larger$fixed_scale == smaller$fixed_scale)) {
    return(FALSE)
  }
  used <- frame_weights(larger$model) > 0 & durreg_spells(larger$model, larger)$informative
  designs <- lapply(list(larger, smaller), durreg_design)
  # A hazard offset moves the location by minus the scale times itself.
  shift <- function(fit, design) {
    offset <- if (is.null(design$offset)) 0 else as.vector(design$offset)
    offset * if (fit$metric == "ph") -smaller$scale else 1
  }
  target <- cbind(designs[[2]]$x, shift(smaller, designs[[2]]) - shift(larger, designs[[1]]))
  target <- target[used, , drop = FALSE]
  residuals <- qr.resid(qr(designs[[1]]$x[used, , drop = FALSE], tol = 1e-12), target)
  all(colSums(residuals^2) <= 1e-12 * colSums(target^2))
}

# Refits from the stored frame, so that every model has the same rows.
durreg_sequential_tests <- function(fit) {
  design <- durreg_design(fit)
  spells <- durreg_spells(fit$model, fit)
  term <- attr(stats::model.matrix(fit), "assign")[!fit$aliased]
  labels <- c("NULL", attr(fit$terms, "term.labels"))
  logliks <- lapply(seq_along(labels) - 1, function(last) {
    smaller <- list(x = design$x[, term <= last, drop = FALSE], offset = design$offset)
    result <- call_java("DurationFit", c(
      durreg_input(fit, spells, smaller), durreg_control(),
      list(optimizer = "newton", line_search = "backtrack")
    ))
    if (!result$converged) {
      warn_ldvfit("The fit up to the term `", labels[last + 1], "` did not converge.")
    }
    structure(result$loglik, df = length(result$parameters))
  })
  durreg_ratio_tests(logliks, labels, "Terms added in turn")
}

durreg_ratio_tests <- function(logliks, labels, heading) {
  size <- vapply(logliks, attr, numeric(1), "df")
  loglik <- vapply(logliks, as.vector, numeric(1))
  df <- c(NA, diff(size))
  statistic <- ifelse(df == 0, NA, 2 * c(NA, diff(loglik)) * sign(df))
  table <- data.frame(
    Parameters = size, logLik = loglik, Df = df, Chisq = statistic,
    "Pr(>Chisq)" = stats::pchisq(statistic, abs(df), lower.tail = FALSE),
    row.names = labels, check.names = FALSE
  )
  structure(
    table,
    heading = c("Likelihood-ratio tests\n", heading), class = c("anova", "data.frame")
  )
}
