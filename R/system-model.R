# A system as the shared methods and Java see it.
# nolint start: object_name_linter, object_length_linter.

#' @export
specification_input.mss_system <- function(fit, columns) {
  sizes <- vapply(fit$equations, function(equation) sum(!equation$aliased), 1)
  # The layout has a place for each collinear column too.
  if (length(columns) > sum(sizes)) {
    sizes <- lengths(lapply(fit$equations, `[[`, "aliased"))
  }
  owner <- factor(rep(seq_along(sizes), sizes), seq_along(sizes))
  categories <- split(label_codes("category", fit$categories), rep(
    factor(fit$levels, fit$levels), lengths(lapply(fit$equations, equation_categories))
  ))
  c(list(model = "system"), system_errors_input(fit), each_equation_input(Map(
    function(equation, columns, codes) {
      input <- c(list(columns = columns), outcome_input(equation))
      if (length(codes) > 0) replace(input, "categories", list(codes)) else input
    }, fit$equations, split(columns, owner), categories
  )))
}

#' @export
model_input.mss_system <- function(fit, kept = TRUE) {
  designs <- lapply(fit$equations, function(equation) mss_design(equation, equation$model))
  c(system_data_input(fit, designs), mss_options(fit, fit$draws, fit$resamplings))
}

#' @export
fitted_variables.mss_system <- function(fit) {
  data <- structure(fit$data, row.names = attr(fit$model, "row.names"))
  for (argument in intersect(c("id", "time"), names(fit$columns))) {
    name <- column_label(fit$columns, argument)
    data[[name]] <- first_given(data[[name]], fit$model[[paste0("(", argument, ")")]])
  }
  data
}

#' @export
model_label.mss_system <- function(fit) {
  formulas <- vapply(stats::formula(fit), deparse1, "")
  paste0(paste(formulas, collapse = "; "), ", covariance \"", fit$covariance, "\"")
}

#' @export
boundary_restrictions.mss_system <- function(smaller, larger) {
  outcomes <- function(fit) {
    list(frame_weights(fit$model), unname(lapply(fit$equations, function(equation) {
      list(equation$rows, outcome_input(equation, equation$model, equation$model[[1]]))
    })))
  }
  if (!isTRUE(all.equal(outcomes(smaller), outcomes(larger)))) {
    stop_ldvfit("The fits must have the same outcomes in the same order, rows and weights.")
  }
  designs_nest <- unlist(Map(function(small, large) {
    spans(mss_design(large, large$model), cbind(
      mss_design(small, small$model), mss_offset(small$model) - mss_offset(large$model)
    ))
  }, smaller$equations, larger$equations))
  same_units <- identical(frame_units(smaller$model), frame_units(larger$model))
  errors_nest <- all(smaller$in_row <= larger$in_row) &&
    (!has_effect(smaller) || (has_effect(larger) && same_units))
  if (!all(designs_nest, errors_nest) || sum(is_estimated(smaller)) == sum(is_estimated(larger))) {
    stop_not_nested()
  }
  as.integer(has_effect(larger) && !has_effect(smaller))
}
# nolint end

equation_categories <- function(equation) {
  mss_outcome(equation)$categories(equation)
}

system_errors_input <- function(fit) {
  list(equations = label_codes("level", fit$levels), in_row = fit$in_row, in_unit = fit$in_unit)
}

# One list from a list for each equation, whose number ends its names.
each_equation_input <- function(parts) {
  do.call(c, lapply(seq_along(parts), function(k) {
    stats::setNames(parts[[k]], paste0(names(parts[[k]]), "_of_", k - 1, recycle0 = TRUE))
  }))
}

system_data_input <- function(fit, designs) {
  parts <- Map(function(equation, x) {
    frame <- equation$model
    c(outcome_input(equation, frame, frame[[1]]), list(
      columns = character(ncol(x)), x = x, offset = stats::model.offset(frame),
      rows = equation$rows - 1L
    ))
  }, fit$equations, designs)
  c(
    list(model = "system", weights = unit_weights(fit$model), unit = frame_units(fit$model) - 1L),
    system_errors_input(fit), each_equation_input(parts)
  )
}

# The system without its data, for Java to evaluate at the coefficients.
system_input <- function(fit) {
  specification_input(fit, character(sum(!fit$aliased)))[-1]
}

# The equation that each coefficient belongs to; NA for those that join two.
coefficient_equations <- function(fit) {
  counts <- function(count) rep(fit$levels, vapply(fit$equations, count, 1))
  correlations <- function(pairs) rep(NA, sum(pairs[lower.tri(pairs)]))
  c(
    counts(function(equation) length(equation$aliased) - has_thresholds(equation)),
    counts(function(equation) max(0, length(equation_categories(equation)) - 1)),
    counts(function(equation) mss_outcome(equation)$own_scale), correlations(fit$in_row),
    if (has_effect(fit)) c(fit$levels, correlations(fit$in_unit))
  )
}
