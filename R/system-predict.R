#' Predictions and effects of a system
#'
#' Each equation of a [system][mss-systems] predicts what it would [on its own][predict.mss()], for
#' every row that has its regressors, whether or not its outcome is observed there. Random effects
#' are averaged over. Regressors stay as they are in the data, the outcomes of other equations among
#' them.
#'
#' `given` conditions on other outcomes of the same row, through the correlation of the errors. With
#' `given = "works"` each row is predicted given its own outcome, where that is observed. With
#' `given = list(works = 1)` every row is taken to have that outcome, as a regressor too. One
#' censored outcome is integrated by quadrature, and more by GHK.
#'
#' @section Effects:
#' [marginal_effects()] takes `equation` and `given` too. Given another outcome, a variable acts
#' through that equation's regressors as well. Averages are over all the rows that have the
#' regressors; `by` splits them. If the given outcome is also a regressor, its effect is structural:
#' it changes as a regressor, while what it says of the errors stays as observed.
#'
#' `marginal_effects(fit, type = "treatment")` gives the average effect of a probit outcome on all
#' rows (`"ATE"`), on the treated (`"ATT"`) and on the untreated (`"ATU"`). The last two allow for
#' what a row's treatment says of its other errors. The outcome is an equation that has the
#' treatment among its regressors, or the pair of regimes that it switches between. `variables`
#' picks among treatments, and `equation` among outcomes. The effect is the direct one: other
#' outcomes among the regressors keep their observed values.
#'
#' @param object A system fitted by [mss()].
#' @param newdata A data frame; by default, the rows of the fit.
#' @param type As in [predict.mss()]. With `given`, `"link"` is the latent mean.
#' @param equation The names or numbers of equations; by default, all that can be predicted.
#' @param given The names of equations whose outcomes are known, or a list of values under their
#'   names.
#' @param draws The draws, if two or more censored outcomes are given.
#' @param se.fit,interval,level As in [predict.mss()].
#' @param nsim,seed As in [simulate.mss()].
#' @param ... Unused.
#' @return For one equation, what [predict.mss()] returns. For several, a column for each equation
#'   or category. Residuals are `NA` where an equation is not observed. `simulate()` gives a data
#'   frame for each data set, with a column for each equation; each outcome feeds the regressors
#'   and the `observed` of those after it.
#' @examplesIf requireNamespace("AER", quietly = TRUE)
#' data("PSID1976", package = "AER")
#' fit <- mss(
#'   list(
#'     works = participation ~ age + youngkids + education + experience,
#'     lwage = log(wage) ~ education + experience
#'   ),
#'   PSID1976,
#'   model = c("probit", "normal"), observed = list(lwage = ~ participation == "yes")
#' )
#' head(cbind(predict(fit), if_working = predict(fit, equation = "lwage", given = list(works = 1))))
#' marginal_effects(fit, equation = "lwage", given = list(works = 1))
#' @export
predict.mss_system <- function(object, newdata = NULL, type = "response", equation = NULL,
                               given = NULL, draws = 1024, se.fit = FALSE, interval = "none",
                               level = 0.95, ...) {
  level <- prediction_level(se.fit, interval, level, !missing(level))
  parts <- system_predictions(
    object, newdata, type, equation, given, if (!missing(draws)) draws, ..., level = level
  )
  parts <- lapply(parts, function(part) {
    part <- with_row_names(part, row.names(first_given(newdata, object$model)))
    if (is.null(newdata)) stats::napredict(object$na.action, part) else part
  })
  report_predictions(parts, se.fit, interval, list(outcome = colnames(parts$fit)))
}

# Those of PREDICTION_PARTS that the `level` asks for.
system_predictions <- function(fit, newdata, type, equation = NULL, given = NULL, draws = NULL, ...,
                               level = NULL) {
  check_no_dots(...)
  given <- read_given(fit, given)
  names <- predicted_equations(fit, equation, given)
  if (!is.null(draws) && sum(fit$family[names(given)] != "normal") < 2) {
    stop_ldvfit("`draws` would have no effect, as this prediction is not simulated.")
  }
  draws <- check_count(first_given(draws, 1024), most = MOST_DRAWS, name = "draws")
  spread <- spread_input(fit, level)
  each <- lapply(stats::setNames(nm = names), function(name) {
    type <- in_equation(name, check_prediction(fit$equations[[name]], type, FALSE, NULL))
    if (type == "class" && (!is.null(level) || length(names) > 1)) {
      stop_ldvfit("A class is predicted for one `equation`, and has no standard error.")
    }
    rows <- system_rows(fit, name, given, newdata)
    result <- call_java("SystemPredict", c(system_prediction_input(fit, rows, type, draws), spread))
    lapply(PREDICTION_PARTS[if (is.null(level)) 1 else 1:4], function(part) {
      values <- matrix(as_missing(result[[part]]), nrow(rows$data))
      shape_predictions(fit$equations[[name]], values, type)
    })
  })
  lapply(stats::setNames(nm = names(each[[1]])), function(part) {
    bind_equations(lapply(each, `[[`, part))
  })
}

# One equation's values as they are, and those of several in columns.
bind_equations <- function(values) {
  if (length(values) == 1) {
    return(values[[1]])
  }
  labels <- Map(function(value, name) {
    if (is.matrix(value)) paste0(colnames(value), ":", name) else name
  }, values, names(values))
  structure(do.call(cbind, values), dimnames = list(NULL, unlist(labels, use.names = FALSE)))
}

#' @export
predicted_columns.mss_system <- function(fit, newdata, type, ...) { # nolint: object_name_linter.
  list(.fitted = system_predictions(fit, newdata, type, ...)$fit)
}

#' @rdname predict.mss_system
#' @export
fitted.mss_system <- function(object, equation = NULL, ...) {
  check_no_dots(...)
  stats::predict(object, equation = equation)
}

#' @rdname predict.mss_system
#' @export
residuals.mss_system <- function(object, type = NULL, equation = NULL, ...) {
  check_no_dots(...)
  names <- stats::setNames(nm = predicted_equations(object, equation, NULL))
  residuals <- bind_equations(lapply(names, function(name) {
    in_equation(name, equation_residuals(object, name, type))
  }))
  stats::naresid(object$na.action, with_row_names(residuals, row.names(object$model)))
}

equation_residuals <- function(fit, name, type) {
  equation <- fit$equations[[name]]
  reader <- mss_outcome(equation)
  type <- check_choice(first_given(type, reader$residuals[1]), reader$residuals, "type")
  predicted <- function(type) system_predictions(fit, NULL, type, name)$fit[equation$rows]
  residuals <- if (type == "response") {
    reader$observed(equation) - predicted("response")
  } else {
    # The latent mean given the equation's own outcome.
    rows <- system_rows(fit, name, list())
    rows$outcomes[[name]] <- own_outcome_input(fit, name, rows$frames[[1]], NULL)
    rows[c("frames", "outcomes")] <- lapply(rows[c("frames", "outcomes")], rep, 2)
    input <- c(system_prediction_input(fit, rows, "link", 1L), spread_input(fit))
    call_java("SystemPredict", input)$estimate[equation$rows] - predicted("link")
  }
  replace(rep(NA_real_, nrow(fit$model)), equation$rows, residuals)
}

#' @rdname predict.mss_system
#' @export
simulate.mss_system <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  check_size(
    as.double(check_count(nsim)) * nrow(object$model) * length(object$levels), "The simulations"
  )
  draw <- function() lapply(seq_len(nsim), function(k) simulate_system(object))
  sets <- if (is.null(seed)) draw() else with_seed(resolve_seed(seed), draw())
  structure(stats::setNames(sets, paste0("sim_", seq_len(nsim))), seed = seed)
}

simulate_system <- function(fit) {
  unit <- frame_units(fit$model)
  coefficients <- list(coefficients = estimated_coefficients(fit))
  errors <- call_java("SystemErrorDraws", c(system_input(fit), coefficients, list(
    unit = unit - 1L,
    normals = stats::rnorm(length(fit$levels) * (length(unit) + has_effect(fit) * max(unit)))
  )))$errors
  links <- endogenous_links(fit) | stated_selection(fit)
  data <- fitted_variables(fit)
  outcomes <- list()
  # An outcome has fewer ancestors than any that depends on it.
  for (k in order(colSums(reaches(links)))) {
    name <- fit$levels[k]
    equation <- fit$equations[[name]]
    frames <- stats::setNames(list(equation_frame(equation, data, TRUE)), name)
    rows <- list(
      targets = name, data = data, frames = frames,
      outcomes = list(outcome_input(equation, frames[[1]]))
    )
    codes <- as_missing(call_java("SystemObserve", c(
      system_prediction_input(fit, rows, "response", 0L), coefficients, list(errors = errors[, k])
    ))$outcomes)
    codes[!is_observed(equation, data, nrow(data)) %in% TRUE] <- NA
    outcomes[[name]] <- mss_outcome(equation)$decode(equation, codes)
    if (any(links[k, ])) {
      data <- with_outcome(fit, name, data, codes)
    }
  }
  structure(outcomes[fit$levels], class = "data.frame", row.names = attr(fit$model, "row.names"))
}

# For error_cov(): the errors of one row, their random effects included.
system_error_cov <- function(fit, times) {
  if (!is.null(times)) {
    stop_ldvfit("`times` does not apply to a system.")
  }
  covariance <- call_java("SystemErrorCovariance", c(
    system_input(fit), list(coefficients = estimated_coefficients(fit))
  ))$covariance
  covariance[!seen_together(fit) & fit$covariance != "iid"] <- NA
  structure(as_missing(covariance), dimnames = list(fit$levels, fit$levels))
}
