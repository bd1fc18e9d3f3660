# A fit of mss() as marginal_effects() sees it.
# nolint start: object_name_linter.

#' @export
effect_rows.mss <- function(fit, newdata = NULL) {
  scaled <- has_level_variances(fit)
  frame <- mss_predict_frame(fit, newdata, c(if (scaled) "time", "left", "right"))
  list(
    frame = frame, data = first_given(attr(frame, "data"), fit$data),
    by_alternative = is_choice(fit)
  )
}

#' @export
frame_from.mss <- function(fit, frame, data, columns) {
  env <- mss_formula_functions(fit, environment(fit$terms))
  mark_initial_rows(with_columns_from(fit, frame, data, columns, env), fit, frame[["(initial)"]])
}

#' @export
scenario.mss <- function(fit, frame) {
  observations_input(fit, frame)[c("x", "offset")]
}

#' @export
effect_response.mss <- function(fit, frame, type, ...) {
  check_no_dots(...)
  type <- check_prediction(fit, first_given(type, "response"), FALSE, NULL)
  if (type == "class") {
    stop_ldvfit("A class has no marginal effect. Use type.predict = \"probability\".")
  }
  observations <- observations_input(fit, frame)
  levelled <- is_choice(fit) || !is.null(fit$outcomes)
  list(
    input = c(observations, list(
      model = "latent", target = type, rows = nrow(observations$x),
      draws = effect_draws(fit, nrow(observations$x)),
      seed = fit$seed
    )),
    outcomes = if (levelled) fit$levels else if (type != "link") mss_outcome(fit)$categories(fit),
    level = if (levelled) observation_level(fit, frame), units = is_choice(fit)
  )
}
# nolint end

# Errors of simulation largely cancel in an average over choosers.
EFFECT_DRAWS <- 256L

# They do not in a lognormal's tail.
effect_draws <- function(fit, rows) {
  if (length(lognormal_coefficients(fit)) == 0) {
    return(EFFECT_DRAWS)
  }
  as.integer(min(8192, max(1024, 2^floor(log2(1e7 / rows)))))
}
