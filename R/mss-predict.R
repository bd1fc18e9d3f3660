#' Predictions from an mss() fit
#'
#' By default predictions average over the errors, the random effect included. With `history = TRUE`
#' they are forecasts: each row is predicted given its unit's outcomes at earlier periods, in the
#' fit's data or in `newdata`. A unit that was in trouble although its regressors looked well then
#' stays likelier to be so.
#'
#' | Model | `"response"` | `"probability"` | `"class"` |
#' |---|---|---|---|
#' | probit | as `"probability"` | of a yes | 0 or 1 |
#' | tobit | the censored mean | of not being censored | |
#' | ordered | as `"probability"` | of each category | the likeliest |
#' | interval | the latent mean | | |
#' | multinomial | as `"probability"` | of each alternative | the likeliest |
#'
#' `"link"` is the latent index \eqn{x'\beta}, or with `history` the latent mean.
#'
#' In a dynamic model `newdata` needs `id` and `time`. Its lags are found in its own rows, and then
#' in the fit's. A row whose lag is not known yet is predicted as `NA`.
#'
#' @param object A fit of [mss()].
#' @param newdata A data frame; by default, the rows of the fit.
#' @param type For `predict()`: `"response"`, `"link"`, `"probability"` or `"class"`. For
#'   `residuals()`: `"response"`, the outcome less its mean, or `"generalized"`, the mean of the
#'   error given the row's own outcome, which is the default for ordered and interval models.
#' @param history Whether to condition on the unit's earlier outcomes.
#' @param draws The draws for a forecast or a multinomial probability.
#' @param ... Unused.
#' @return A vector with a value for each row, or a matrix with a column for each category or
#'   outcome. A multinomial probability or class has a row for each chooser, and `fitted()` gives
#'   the probability of each row.
#' @examples
#' past <- subset(debt_panel, year < 1987)
#' fit <- mss(crisis ~ debt + reserves, past, id = country, time = year, seed = 1)
#' coming <- head(subset(debt_panel, year == 1987))
#' cbind(
#'   coming["crisis"],
#'   average = predict(fit, coming), forecast = predict(fit, coming, history = TRUE)
#' )
#' @export
predict.mss <- function(object, newdata = NULL, type = "response", history = FALSE, draws = 1024,
                        ...) {
  check_no_dots(...)
  types <- c("response", "link", "probability", "class")
  type <- check_choice(first_given(types[stats::na.omit(pmatch(type, types))], type), types, "type")
  check_prediction(object, type, check_flag(history))
  if (!missing(draws) && !history && (object$family != "multinomial" || type == "link")) {
    stop_ldvfit("`draws` would have no effect, as this prediction has a closed form.")
  }
  scaled <- object$covariance == "unstructured" && has_free_scale(object) && type != "link"
  frame <- mss_predict_frame(object, newdata, c(
    if (history) c("id", "time"), if (scaled) "time",
    if (history || type != "link") c("left", "right")
  ))
  past <- if (history) forecast_history(object, frame, newdata)
  value <- mss_predict(object, frame, type, past, check_count(draws, most = MOST_DRAWS))
  value[is.na(value)] <- NA
  by_chooser <- object$family == "multinomial" && type != "link"
  value <- with_row_names(value, if (by_chooser) unit_labels(frame) else row.names(frame))
  if (is.null(newdata) && !by_chooser) stats::napredict(object$na.action, value) else value
}

check_prediction <- function(fit, type, history) {
  lacking <- switch(fit$family, tobit = "class", interval = c("class", "probability"))
  if (type %in% lacking) {
    stop_ldvfit("type = \"", type, "\" has no meaning for model = \"", fit$family, "\".")
  }
  if (history && (is.null(fit$model[["(id)"]]) || fit$family == "multinomial")) {
    stop_ldvfit("`history` needs a panel model, fitted with `id`.")
  }
}

with_row_names <- function(value, names) {
  if (is.matrix(value)) rownames(value) <- names else names(value) <- names
  value
}

mss_index <- function(fit, frame, parts, x = mss_design(fit, frame)) {
  as.vector(x %*% parts$regression) + mss_offset(frame)
}

mss_predict <- function(fit, frame, type, past = NULL, draws = 1024L,
                        parts = split_coefficients(fit), x = mss_design(fit, frame)) {
  index <- mss_index(fit, frame, parts, x)
  if (fit$family == "multinomial") {
    return(if (type == "link") index else predict_choices(fit, frame, type, index, parts, draws))
  }
  cuts <- if (type == "link") {
    matrix(0, length(index), 0)
  } else {
    outcome_cuts(fit, frame, parts, length(index))
  }
  errors <- if (!is.null(past)) {
    forecast_errors(fit, frame, past, cuts - index, draws)
  } else {
    marginal_errors(cuts - index, if (ncol(cuts) > 0) error_sd(fit, frame, parts$errors) else 1)
  }
  value <- if (ncol(cuts) == 0) {
    index + errors$mean
  } else {
    predict_outcome(fit, type, index, cuts, errors)
  }
  by_outcome(fit, value)
}

# The points of the latent scale at which the outcome changes its kind.
outcome_cuts <- function(fit, frame, parts, count) {
  switch(fit$family,
    probit = matrix(0, count),
    ordered = matrix(parts$thresholds, count, length(parts$thresholds), byrow = TRUE),
    interval = matrix(0, count, 0),
    tobit = cbind(
      rep_len(tobit_limit(frame, fit$limits, "left"), count),
      rep_len(tobit_limit(frame, fit$limits, "right"), count)
    )
  )
}

# For an error u and each cut c: E[u], P(u < c), P(u > c) and E[u; u < c].
marginal_errors <- function(cuts, sd) {
  list(
    mean = 0, below = stats::pnorm(cuts / sd), above = stats::pnorm(-cuts / sd),
    partial = -sd * stats::dnorm(cuts / sd)
  )
}

predict_outcome <- function(fit, type, index, cuts, errors) {
  below <- errors$below
  if (fit$family == "probit") {
    return(if (type == "class") as.numeric(errors$above > 0.5) else as.vector(errors$above))
  }
  if (fit$family == "ordered") {
    categories <- levels(fit$model[[1]])
    shares <- structure(cbind(below, 1) - cbind(0, below), dimnames = list(NULL, categories))
    return(if (type == "class") likeliest(shares, ordered = TRUE) else shares)
  }
  between <- below[, 2] - below[, 1]
  if (type == "probability") {
    return(between)
  }
  cuts[is.infinite(cuts)] <- 0
  cuts[, 1] * below[, 1] + cuts[, 2] * errors$above[, 2] + index * between +
    errors$partial[, 2] - errors$partial[, 1]
}

likeliest <- function(shares, ordered = FALSE) {
  factor(colnames(shares)[max.col(shares, "first")], colnames(shares), ordered = ordered)
}

#' @rdname predict.mss
#' @export
fitted.mss <- function(object, ...) {
  check_no_dots(...)
  frame <- object$model
  stats::napredict(object$na.action, with_row_names(row_means(object), row.names(frame)))
}

# The mean outcome of each of the fit's rows.
row_means <- function(fit) {
  frame <- fit$model
  mean <- mss_predict(fit, frame, "response")
  if (fit$family == "multinomial") {
    mean[cbind(frame_units(frame), choice_level(fit, frame))]
  } else {
    mean
  }
}

#' @rdname predict.mss
#' @export
residuals.mss <- function(object, type = NULL, ...) {
  check_no_dots(...)
  types <- c(
    if (!object$family %in% c("ordered", "interval")) "response",
    if (object$family != "multinomial") "generalized"
  )
  frame <- object$model
  residuals <- if (check_choice(first_given(type, types[1]), types, "type") == "response") {
    observed_outcome(object) - row_means(object)
  } else {
    generalized_residuals(object)
  }
  stats::naresid(object$na.action, with_row_names(residuals, row.names(frame)))
}

observed_outcome <- function(fit) {
  frame <- fit$model
  if (fit$family != "tobit") {
    return(frame[[1]])
  }
  censor_at_limits(fit, frame[[1]])
}

# The bounds on the error of each observation.
error_bounds <- function(fit, parts, frame = fit$model, outcome = frame[[1]]) {
  bounds <- outcome_bounds(fit, frame, outcome)
  if (fit$family == "ordered") {
    cuts <- c(-Inf, unname(parts$thresholds), Inf)
    bounds <- list(lower = cuts[bounds$category + 1], upper = cuts[bounds$category + 2])
  }
  index <- mss_index(fit, frame, parts)
  list(lower = bounds$lower - index, upper = bounds$upper - index)
}

generalized_residuals <- function(fit) {
  parts <- split_coefficients(fit)
  bounds <- error_bounds(fit, parts)
  sd <- error_sd(fit, fit$model, parts$errors)
  means <- call_java("TruncatedMeans", lapply(bounds, `/`, sd))$means
  means <- replace(sd * means, is.na(bounds$lower), NA)
  by_outcome(fit, means)
}
