# A fit of durreg() as marginal_effects() sees it.
# nolint start: object_name_linter.

#' @export
effect_rows.durreg <- function(fit, newdata = NULL) {
  if (is.null(newdata)) {
    return(list(frame = fit$model, data = c(fit$model[-1], fit$variables)))
  }
  frame <- new_frame(stats::delete.response(fit$terms), newdata, fit$xlevels)
  list(frame = frame, data = clean_data(newdata, all.vars(fit$terms[[3]])))
}

#' @export
frame_from.durreg <- function(fit, frame, data, columns) {
  with_columns_from(fit, frame, data, columns, environment(fit$terms))
}

#' @export
scenario.durreg <- function(fit, frame) {
  frame_design(fit, frame)[c("x", "offset")]
}

#' @export
effect_response.durreg <- function(fit, frame, type, p = NULL, times = NULL, ..., at = NULL) {
  check_no_dots(...)
  refuse_semiparametric(fit, "unique predictions to take effects on")
  type <- check_choice(first_given(type, "mean"), DURREG_PREDICTIONS, "type.predict")
  at <- durreg_prediction_points(type, p, either_argument(times, at), fit)
  if (length(at) > 1) {
    stop_ldvfit("marginal_effects() takes a single `p` or `times`.")
  }
  design <- scenario(fit, frame)
  if (type == "mean" && any(is.infinite(durreg_predict(fit, design, type, at)$estimate))) {
    stop_ldvfit("The fitted distribution has no finite mean. Use type.predict = \"median\".")
  }
  list(input = c(durreg_rows_input(fit, design), list(
    model = "duration", quantity = durreg_quantity(type), at = at
  )))
}
# nolint end
