#' Methods for npmle() fits
#'
#' The printout starts with a line for each group: its size, its events, which are the values with
#' an upper end, and its [median with an interval][quantile.npmle].
#'
#' `as.data.frame()` and `tidy()` give the equivalence classes. `logLik()` sums the groups, and
#' counts as parameters the classes with mass, less one in each group; since that number is itself
#' estimated, `AIC()` and `BIC()` are only a rough guide, and groups are compared by [npmle_test()],
#' not by a likelihood ratio. `nobs()` is the sum of the weights.
#' `fitted()` is the probability of each row's interval, given its entry, and `augment()` adds that
#' and the interval to the data.
#'
#' @param x,object,formula A fit of [npmle()].
#' @param digits The significant digits to print.
#' @param rows The most classes to print.
#' @param row.names,optional As in [as.data.frame()].
#' @param data The data of the fit, to which columns are added; by default, its model frame.
#' @param ... Not used.
#' @return `as.data.frame()` has a row for each class: its `group`, its `lower` and `upper` ends,
#'   its `mass`, the distribution function `cdf` at its upper end, `alpha` and the `multiplier` (see
#'   [npmle()]). `summary()` holds these `classes`, the figures of the `groups`, and the
#'   `quartiles` and `restricted_mean` of [quantile.npmle()].
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' summary(fit)
#' as.data.frame(fit)
#' logLik(fit)
#' @name npmle-methods
NULL

# Interior methods leave a trace of mass in a class whose multiplier says that it has none.
has_mass <- function(fit) {
  classes <- fit$classes
  slack <- classes$multiplier / rep(fit$groups$n, fit$groups$classes)
  classes$mass > pmax(0, pmin(slack, 1e-6))
}

#' @rdname npmle-methods
#' @export
as.data.frame.npmle <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(without_above_zero(x$classes), row.names = row.names, optional = optional)
}

#' @rdname npmle-methods
#' @export
logLik.npmle <- function(object, ...) {
  as_loglik(object, sum(object$groups$loglik), sum(has_mass(object)) - nrow(object$groups))
}

#' @rdname npmle-methods
#' @importFrom stats nobs
#' @export
nobs.npmle <- function(object, ...) {
  if (has_sampling_weights(object)) sum(frame_copies(object$model)) else sum(object$groups$n)
}

#' @rdname npmle-methods
#' @export
formula.npmle <- function(x, ...) {
  stats::formula(x$terms)
}

#' @rdname npmle-methods
#' @export
model.frame.npmle <- function(formula, ...) {
  formula$model
}

#' @rdname npmle-methods
#' @export
fitted.npmle <- function(object, ...) {
  check_no_dots(...)
  stats::naresid(object$na.action, row_probabilities(object))
}

row_probabilities <- function(fit) {
  probability <- stats::setNames(rep(NA_real_, nrow(fit$model)), row.names(fit$model))
  fitted <- call_java("NpmleFitted", c(npmle_curves(fit), npmle_rows(fit)$input))
  replace(probability, unlist(group_rows(fit)), as_missing(fitted$probability))
}

#' @rdname npmle-methods
#' @exportS3Method generics::tidy
tidy.npmle <- function(x, ...) { # nolint: object_name_linter.
  if (isTRUE(list(...)[["conf.int"]])) {
    stop_ldvfit("The masses have no intervals. Use confint() for the curve, or wtp() for means.")
  }
  as.data.frame(x)
}

#' @rdname npmle-methods
#' @exportS3Method generics::glance
glance.npmle <- function(x, ...) { # nolint: object_name_linter.
  loglik <- stats::logLik(x)
  data.frame(
    logLik = as.numeric(loglik), AIC = stats::AIC(loglik), BIC = stats::BIC(loglik),
    df = attr(loglik, "df"), nobs = stats::nobs(x), groups = nrow(x$groups),
    classes = nrow(x$classes), gap = sum(x$gap), iterations = x$iterations,
    converged = x$converged, method = x$method
  )
}

#' @rdname npmle-methods
#' @exportS3Method generics::augment
augment.npmle <- function(x, data = x$model, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  rows <- match_fitted_rows(data, x$model, x$na.action)
  attr(data, "terms") <- NULL
  data$.lower <- interval_end(x$model[[1]], "lower")[rows]
  data$.upper <- interval_end(x$model[[1]], "upper")[rows]
  data$.fitted <- unname(row_probabilities(x))[rows]
  data
}
