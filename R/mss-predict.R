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
#' A logit predicts as its probit does, and a ranked model the chance of coming first. Random
#' coefficients are averaged over.
#'
#' `"link"` is the latent index \eqn{x'\beta}, or with `history` the latent mean. In a Tobit
#' model, `"uncensored"` is the mean given that the outcome is not censored.
#'
#' Standard errors are by the delta method. The interval of a probability is built on the probit
#' scale, so it stays between 0 and 1.
#'
#' In a dynamic model `newdata` needs `id` and `time`. Its lags are found in its own rows, and then
#' in the fit's. A row whose lag is not known yet is predicted as `NA`.
#'
#' @param object A fit of [mss()].
#' @param newdata A data frame; by default, the rows of the fit.
#' @param type For `predict()`: `"response"`, `"link"`, `"probability"`, `"class"` or
#'   `"uncensored"`. For `residuals()`: `"response"`, the outcome less its mean, or
#'   `"generalized"`, the mean of the
#'   error given the row's own outcome, which is the default for ordered and interval models.
#' @param history Whether to condition on the unit's earlier outcomes.
#' @param draws The draws for a forecast, a multinomial probit or a logit with random terms.
#' @inheritParams predict.durreg
#' @param ... Unused.
#' @return A vector with a value for each row, or a matrix with a column for each category or
#'   outcome. A multinomial probability or class has a row for each task, and `fitted()` gives
#'   the probability of each row. With `se.fit`, a list of two such, `fit` and `se.fit`.
#'
#'   With an `interval`, a data frame of `fit`, `lwr`, `upr` and, if asked for, `se.fit`. In place
#'   of a matrix it has a row for each cell, told apart by the columns `row` and `outcome`.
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
                        se.fit = FALSE, interval = "none", level = 0.95, ...) {
  level <- prediction_level(se.fit, interval, level, !missing(level))
  rows <- predict_rows(
    object, newdata, type, history, if (!missing(draws)) draws, ..., level = level
  )
  parts <- lapply(rows$parts, function(part) {
    if (is_choice(object) && rows$type != "link") {
      return(by_chooser(object, rows$frame, part))
    }
    part <- with_row_names(part, row.names(rows$frame))
    if (is.null(newdata)) stats::napredict(object$na.action, part) else part
  })
  report_predictions(parts, se.fit, interval, list(outcome = colnames(parts$fit)))
}

# The `value` of each row of the `frame`, and the `type` in full. With a `level`, the `parts` are
# those of PREDICTION_PARTS.
predict_rows <- function(fit, newdata = NULL, type = "response", history = FALSE, draws = NULL,
                         ..., level = NULL) {
  check_no_dots(...)
  type <- check_prediction(fit, type, check_flag(history), draws)
  if (type == "class" && !is.null(level)) {
    stop_ldvfit("A class has no standard error. Use type = \"probability\".")
  }
  scaled <- has_level_variances(fit) && type != "link"
  frame <- mss_predict_frame(fit, newdata, c(
    if (history) c("id", "time"), if (scaled) "time",
    if (history || type != "link") c("left", "right")
  ))
  observations <- if (history) {
    forecast_observations(fit, frame, newdata)
  } else {
    observations_input(fit, frame)
  }
  result <- call_prediction(
    "LatentPredict", fit, observations,
    check_count(first_given(draws, 1024), most = MOST_DRAWS, name = "draws"),
    spread_input(fit, level), list(target = type, history = history)
  )
  parts <- lapply(PREDICTION_PARTS[if (is.null(level)) 1 else 1:4], function(part) {
    values <- matrix(as_missing(result[[part]]), nrow(observations$x))
    if (part %in% c("low", "high") && type %in% c("response", "uncensored")) {
      # The mean of a censored outcome lies between its limits.
      values[] <- pmin(
        pmax(values, first_given(observations[["left"]], -Inf)),
        first_given(observations[["right"]], Inf)
      )
    }
    if (history) {
      values <- utils::tail(values, nrow(frame), keepnums = FALSE)
    }
    shape_predictions(fit, values, type)
  })
  list(value = parts$fit, parts = parts, frame = frame, type = type)
}

check_prediction <- function(fit, type, history, draws) {
  types <- c("response", "link", "probability", "class", "uncensored")
  type <- check_choice(first_given(types[stats::na.omit(pmatch(type, types))], type), types, "type")
  if (!type %in% mss_outcome(fit)$predictions) {
    stop_ldvfit("type = \"", type, "\" has no meaning for model = \"", fit$family, "\".")
  }
  if (history && (is.null(fit$model[["(id)"]]) || is_choice(fit))) {
    stop_ldvfit("`history` needs a panel model, fitted with `id`.")
  }
  if (history && is_logit(fit)) {
    stop_ldvfit(
      "`history` is not offered for a logit. nlme::ranef() gives each unit's coefficients."
    )
  }
  simulated <- if (is_logit(fit)) length(random_labels(fit)) > 0 else is_choice(fit)
  if (!is.null(draws) && !history && (!simulated || type == "link")) {
    stop_ldvfit("`draws` would have no effect, as this prediction has a closed form.")
  }
  type
}

# From a matrix with a row for each observation, to a value or a row of values for each row.
shape_predictions <- function(fit, values, type) {
  reader <- mss_outcome(fit)
  if (ncol(values) > 1) {
    return(structure(values, dimnames = list(NULL, reader$categories(fit))))
  }
  values <- as.vector(values)
  if (type == "class" && is_choice(fit)) {
    return(factor(fit$levels[values + 1], fit$levels))
  }
  by_outcome(fit, if (type == "class") reader$decode(fit, values) else values)
}

# Each chooser's likeliest alternative, or row of probabilities.
by_chooser <- function(fit, frame, values) {
  unit <- frame_sets(frame)
  if (is.factor(values)) {
    return(stats::setNames(values[!duplicated(unit)], set_labels(frame)))
  }
  check_size(as.double(max(unit)) * length(fit$levels), "The probabilities")
  shares <- matrix(
    0, max(unit), length(fit$levels), dimnames = list(set_labels(frame), fit$levels)
  )
  shares[cbind(unit, choice_level(fit, frame))] <- values
  shares[unit[is.na(values)], ] <- NA
  shares
}

with_row_names <- function(value, names) {
  if (is.matrix(value)) rownames(value) <- names else names(value) <- names
  value
}

#' @rdname predict.mss
#' @export
fitted.mss <- function(object, ...) {
  check_no_dots(...)
  means <- with_row_names(predict_rows(object)$value, row.names(object$model))
  stats::napredict(object$na.action, means)
}

#' @rdname predict.mss
#' @export
residuals.mss <- function(object, type = NULL, ...) {
  check_no_dots(...)
  reader <- mss_outcome(object)
  frame <- object$model
  type <- check_choice(first_given(type, reader$residuals[1]), reader$residuals, "type")
  residuals <- if (type == "response") {
    reader$observed(object) - predict_rows(object)$value
  } else {
    by_outcome(object, as_missing(call_prediction(
      "LatentResiduals", object, observations_input(object, frame, outcome = frame[[1]]), 4096L,
      list(coefficients = estimated_coefficients(object))
    )$residuals))
  }
  stats::naresid(object$na.action, with_row_names(residuals, row.names(frame)))
}
