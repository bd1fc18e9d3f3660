# A fit of durreg() as the shared methods and Java see it.
# nolint start: object_name_linter, object_length_linter.

#' @export
specification_input.durreg <- function(fit, columns) {
  list(
    model = "duration", dist = fit$dist, metric = fit$metric, scale = fit$fixed_scale,
    columns = columns
  )
}

#' @export
model_input.durreg <- function(fit, kept = TRUE) {
  design <- durreg_design(fit)
  design$x <- design$x[, rep_len(kept, ncol(design$x)), drop = FALSE]
  durreg_input(fit, durreg_spells(fit$model, fit), design)
}

#' @export
estimate_input.durreg <- function(fit, refined = TRUE) {
  c(model_input(fit), list(stored = FALSE, coefficients = estimated_coefficients(fit)))
}

#' @export
fitted_variables.durreg <- function(fit) {
  response <- fit$model[[1]]
  cbind(
    fit$model[-1],
    .lower = interval_end(response, "lower"), .upper = interval_end(response, "upper")
  )
}

#' @export
predicted_columns.durreg <- function(fit, newdata, type, ...) {
  predicted <- stats::predict(fit, newdata, type = type, se.fit = TRUE, ...)
  if (is.matrix(predicted$fit)) {
    stop_ldvfit("augment() takes a single `p` or `times`.")
  }
  list(.fitted = predicted$fit, .se.fit = predicted$se.fit)
}

#' @export
model_label.durreg <- function(fit) {
  paste0(deparse1(stats::formula(fit)), ", ", fit$dist)
}

#' @export
column_terms.durreg <- function(fit) {
  attr(stats::model.matrix(fit), "assign")[!fit$aliased]
}

#' @export
refit_columns.durreg <- function(fit, kept) {
  fit[c("optimizer", "line_search", "control")] <- list("newton", "backtrack", durreg_control())
  unclass(run_durreg(fit, model_input(fit, kept)))
}

#' @export
boundary_restrictions.durreg <- function(smaller, larger) {
  rows <- function(fit) {
    list(as.vector(unclass(fit$model[[1]])), fit$model[["(entry)"]], frame_weights(fit$model))
  }
  if (!identical(rows(smaller), rows(larger))) {
    stop_ldvfit("The fits have different rows or responses, so their likelihoods do not compare.")
  }
  if (length(unique(sub("exponential", "weibull", c(smaller$dist, larger$dist)))) > 1) {
    stop_ldvfit("These distributions are not nested. Compare them with AIC().")
  }
  if (!durreg_nests(larger, smaller)) {
    stop_not_nested()
  }
  0L
}
# nolint end

# Whether the larger fit can match every location and scale of the smaller.
durreg_nests <- function(larger, smaller) {
  if (!is.null(larger$fixed_scale) && !isTRUE(larger$fixed_scale == smaller$fixed_scale)) {
    return(FALSE)
  }
  used <- frame_weights(larger$model) > 0 & durreg_spells(larger$model, larger)$informative
  designs <- lapply(list(larger, smaller), durreg_design)
  # A hazard offset moves the location by minus the scale times itself.
  shift <- function(fit, design) {
    as.vector(first_given(design$offset, 0)) * if (fit$metric == "ph") -smaller$scale else 1
  }
  target <- cbind(designs[[2]]$x, shift(smaller, designs[[2]]) - shift(larger, designs[[1]]))
  spans(designs[[1]]$x[used, , drop = FALSE], target[used, , drop = FALSE])
}

# Whether the model is linear in the logarithm of the time.
is_logged <- function(fit) {
  first_given(fit$logged, call_java("DurationFamily", list(dist = fit$dist))$logged)
}

durreg_input <- function(fit, spells, design) {
  c(
    specification_input(fit, character(ncol(design$x))), design[c("x", "offset")],
    spells[c("lower", "upper", "entry", "weights")]
  )
}

# What Java needs to predict for the rows of a design.
durreg_rows_input <- function(fit, design) {
  specification <- specification_input(fit, character(ncol(design$x)))
  c(specification[-1], list(rows = nrow(design$x), x = design$x, offset = design$offset))
}

# Each `quantity` for all the rows in turn, at its probability, time or limit.
durreg_predict <- function(fit, design, quantity, at, spread = spread_input(fit)) {
  size <- max(length(quantity), length(at))
  lapply(as_missing, X = unclass(call_java("DurationPredict", c(
    durreg_rows_input(fit, design), spread,
    list(quantity = rep_len(quantity, size), at = rep_len(as.double(at), size))
  ))))
}

run_durreg <- function(fit, input, start = NULL, type = "hessian",
                       sampling = list(cluster = NULL, copies = NULL)) {
  call_java("DurationFit", c(
    input[-1], fit$control[c("tol", "maxit", "normalize")],
    unclass(fit)[c("optimizer", "line_search")], list(start = start, type = type), sampling
  ))
}
