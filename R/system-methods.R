# The methods that a system needs of its own, as it has a formula for each equation.
# nolint start: object_name_linter, object_length_linter.

#' @export
formula.mss_system <- function(x, ...) {
  lapply(x$equations, stats::formula)
}

#' @export
terms.mss_system <- function(x, ...) {
  stop_ldvfit(
    "A system has no single set of terms. Fit the smaller system with update(), and compare the ",
    "two with anova(), or test coefficients with car::linearHypothesis()."
  )
}

#' @export
update.mss_system <- function(object, formula., ..., evaluate = TRUE) {
  if (!missing(formula.)) {
    old <- stats::formula(object)
    changes <- for_each_equation(formula., object$levels, "formula.", partial = TRUE)
    object$call$formula <- Map(function(old, change) {
      if (is.null(change)) old else stats::update(old, change)
    }, old, changes)
  }
  call <- eval(as.call(c(
    list(update.mss, object), as.list(substitute(list(...)))[-1], evaluate = FALSE
  )), parent.frame())
  if (evaluate) eval(call, parent.frame()) else call
}

#' @export
anova.mss_system <- function(object, ...) {
  if (...length() == 0) {
    stop_ldvfit("anova() compares a system with another. summary() tests independence.")
  }
  NextMethod()
}

#' @export
model.matrix.mss_system <- function(object, equation = NULL, ...) {
  check_no_dots(...)
  if (length(equation) != 1) {
    stop_ldvfit("A system has a design for each equation. Name one in `equation`.")
  }
  stats::model.matrix(object$equations[[find_equations(object, equation, "equation")]])
}

#' @exportS3Method generics::tidy
tidy.mss_system <- function(x, ...) {
  table <- NextMethod()
  table$equation <- x$parameters$equation
  table
}

#' @exportS3Method generics::glance
glance.mss_system <- function(x, ...) {
  as_tidy(data.frame(
    model = paste(x$family, collapse = ", "), covariance = x$covariance, method = x$method,
    likelihood_figures(x), nobs = x$nobs, units = x$units, draws = x$draws,
    converged = x$converged, iterations = x$iterations
  ))
}
# nolint end
