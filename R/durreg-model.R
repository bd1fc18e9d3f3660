# A fit of durreg() as the shared methods and Java see it.
# nolint start: object_name_linter, object_length_linter.

#' @export
specification_input.durreg <- function(fit, columns) {
  engine <- durreg_engine(fit)
  c(
    list(model = "duration", engine = engine, metric = fit$metric, columns = columns),
    if (engine != "semiparametric") list(dist = fit$dist, scale = fit$fixed_scale),
    if (engine == "family") {
      c(part_columns_input(fit), list(
        knots = fit$knots, frailty = first_given(fit$frailty, "none"), floored = isTRUE(fit$floored)
      ))
    }
  )
}

#' @export
model_input.durreg <- function(fit, kept = TRUE) {
  design <- durreg_design(fit)
  kept <- c(rep_len(kept, sum(!fit$aliased)), rep(TRUE, length(fit$part_labels)))
  design$x <- design$x[, kept, drop = FALSE]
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
  sides <- vapply(fit$parts, function(part) deparse1(part$terms[[2]]), character(1))
  toString(c(
    deparse1(stats::formula(fit)), fit$dist, paste(names(sides), "~", sides, recycle0 = TRUE),
    if (!is.null(fit$knots)) counted(length(fit$knots) - 2, "inner knot"),
    if (!is.null(fit$frailty)) paste(fit$frailty, "frailty")
  ))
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
# nolint end

# Whether the model is linear in the logarithm of the time.
is_logged <- function(fit) {
  first_given(fit$logged, call_java("DurationFamily", list(dist = fit$dist))$logged)
}

durreg_input <- function(fit, spells, design) {
  c(
    design_input(fit, design), spells[c("lower", "upper", "weights")],
    switch(durreg_engine(fit),
      semiparametric = list(stratum = design$stratum, closed = attr(fit$model[[1]], "closed")),
      family = c(spells["entry"], shared_frailty_input(fit)),
      spells["entry"]
    )
  )
}

design_input <- function(fit, design) {
  columns <- character(ncol(design$x) - length(fit$part_labels))
  c(specification_input(fit, columns), list(x = design$x, offset = design$offset))
}

# What Java needs to predict for the rows of a design.
durreg_rows_input <- function(fit, design) {
  input <- c(design_input(fit, design)[-1], list(rows = nrow(design$x)))
  if (!is_semiparametric(fit)) {
    return(input)
  }
  c(input[c("engine", "x", "offset", "rows")], design["stratum"], baseline_input(fit))
}

# Each `quantity` for all the rows in turn, at its probability, time or limit.
durreg_predict <- function(fit, design, quantity, at, spread = spread_input(fit)) {
  size <- max(length(quantity), length(at))
  if (is_semiparametric(fit)) {
    # It has only a linear predictor, which is the same under any distribution.
    fit[c("dist", "engine", "fixed_scale")] <- list("exponential", "location-scale", 1)
  }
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
