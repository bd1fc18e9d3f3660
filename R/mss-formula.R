# The formula and terms of an mss() fit, as update(), step() and other packages need them.

#' @export
formula.mss <- function(x, ...) {
  if (is_choice(x)) {
    # A fit read from a file needs the package's methods.
    require_package("Formula", "for a multinomial model")
  }
  formula <- written_formula(x$formula)
  if (is_choice(x) && inherits(x$formula, "terms")) {
    # step() has put the terms here, and reads a scope against a formula without parts.
    return(structure(stats::formula(x$terms), written = formula))
  }
  if (!"." %in% all.vars(formula)) {
    return(formula)
  }
  stats::as.formula(call("~", formula[[2]], x$terms[[3]]), environment(x$terms))
}

# Terms cannot hold the parts of a choice formula, and step() puts them in the formula's place. So
# they carry the formula with them.
#' @importFrom stats terms update
#' @export
terms.mss <- function(x, ...) {
  structure(x$terms, written = written_formula(stats::formula(x)))
}

# R reads the `.` of a scope against a formula without parts.
with_plain_scope <- function(generic, object, scope, ...) {
  if (!missing(scope) && inherits(scope, "formula")) {
    object$formula <- stats::terms(object)
  }
  utils::getS3method(generic, "default")(object, scope, ...)
}

#' @importFrom stats add1 drop1
#' @export
add1.mss <- function(object, scope, ...) {
  with_plain_scope("add1", object, scope, ...)
}

#' @export
drop1.mss <- function(object, scope, ...) {
  with_plain_scope("drop1", object, scope, ...)
}

written_formula <- function(formula) {
  first_given(attr(formula, "written", exact = TRUE), formula)
}

#' @export
update.mss <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  call <- object$call
  if (!missing(formula.)) {
    call$formula <- update_parts(
      written_formula(stats::formula(object)), stats::as.formula(formula.)
    )
    if (!lags_outcome(as_plain_formula(call$formula)[[3]], call$formula)) {
      call$initial <- NULL
    }
  }
  changes <- as.list(substitute(list(...)))[-1]
  if (length(changes) > 0 && !all(nzchar(first_given(names(changes), "")))) {
    stop_ldvfit("update() takes a formula, and then named arguments.")
  }
  for (name in names(changes)) {
    if (name %in% names(call) || !is.null(changes[[name]])) {
      call[[name]] <- changes[[name]]
    }
  }
  if (evaluate) eval(call, parent.frame()) else call
}

# Formula applies `. ~ . - income` to the first part alone, where `income` may not be. Here a term
# goes from whichever part holds it.
update_parts <- function(old, new) {
  if (!inherits(old, "Formula")) {
    return(stats::update(old, new))
  }
  change <- Formula::Formula(new)
  updated <- stats::update(old, stats::formula(change))
  change <- attr(change, "rhs")
  if (length(change) > 1 || !"." %in% all.vars(change[[1]])) {
    return(updated)
  }
  parts <- attr(updated, "rhs")
  apply_change <- function(part) stats::update(part_formula(part), part_formula(change[[1]]))
  for (k in seq_along(parts)[-1]) {
    own <- stats::terms(part_formula(parts[[k]]))
    kept <- term_keys(own) %in% term_keys(stats::terms(apply_change(parts[[k]])))
    labels <- attr(own, "term.labels")[kept]
    if (!all(kept)) {
      parts[[k]] <- write_part(labels, attr(own, "intercept") == 1)
    }
  }
  # An empty first part no longer says that the constants are left out.
  stays_without <- !has_constants(attr(old, "rhs")) && !has_intercept(parts[[1]])
  if (has_constants(parts) && (stays_without || !has_intercept(apply_change(1)[[2]]))) {
    parts[[2]] <- write_part(labels(stats::terms(part_formula(parts[[2]]))), FALSE)
  } else if (has_constants(attr(old, "rhs")) && has_intercept(apply_change(1)[[2]])) {
    parts[[1]] <- with_intercept(parts[[1]])
  }
  right <- Reduce(function(a, b) call("|", a, b), parts)
  Formula::Formula(stats::as.formula(call("~", attr(updated, "lhs")[[1]], right), environment(old)))
}

part_formula <- function(part) {
  stats::as.formula(call("~", part), baseenv())
}

write_part <- function(labels, intercept) {
  if (length(labels) == 0) as.numeric(intercept) else stats::reformulate(
    labels, NULL, intercept
  )[[2]]
}

has_intercept <- function(part) {
  attr(stats::terms(part_formula(part)), "intercept") == 1
}

with_intercept <- function(part) {
  if (has_intercept(part)) part else write_part(labels(stats::terms(part_formula(part))), TRUE)
}

# A first part of 0 only says that no regressor is generic.
has_constants <- function(parts) {
  placeholder <- length(parts) > 1 && length(labels(stats::terms(part_formula(parts[[1]])))) == 0
  (placeholder || has_intercept(parts[[1]])) && has_intercept(c(parts, 1)[[2]])
}

# A name for each term that does not depend on the order of its variables.
term_keys <- function(terms) {
  factors <- attr(terms, "factors")
  vapply(seq_along(labels(terms)), function(k) {
    paste(sort(rownames(factors)[factors[, k] > 0]), collapse = ":")
  }, character(1))
}

# The one-part formula from which the model frame is made.
mss_frame_formula <- function(fit) {
  if (is_choice(fit)) {
    parts <- lapply(attr(fit$formula, "rhs"), function(part) call("(", part))
    regressors <- Reduce(function(a, b) call("+", a, b), parts)
    response <- attr(fit$formula, "lhs")[[1]]
    return(stats::as.formula(call("~", response, regressors), environment(fit$formula)))
  }
  formula <- as_plain_formula(fit$formula)
  if (!is.null(fit$outcomes)) {
    formula[[2]][[1]] <- quote(outcomes)
  }
  formula
}
