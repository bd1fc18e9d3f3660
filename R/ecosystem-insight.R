# The methods through which insight sees a regression, and so the packages that build on it.
# nolint start: object_name_linter, object_length_linter.

#' @exportS3Method insight::model_info
model_info.ldvfit_regression <- function(x, ...) {
  binary <- !is_system(x) && isTRUE(x[["family"]] %in% c("probit", "logit"))
  # insight has no constructor for this list, so that of a glm with the same link is adapted.
  family <- if (binary) stats::binomial(x$family) else stats::gaussian()
  template <- stats::glm(y ~ 1, family, list(y = c(0, 1)))
  utils::modifyList(insight::model_info(template, verbose = FALSE), list(
    is_linear = FALSE, is_censored = !binary, is_survival = inherits(x, "durreg"),
    link_function = first_given(index_link(x), "identity"), n_obs = x$nobs
  ))
}

#' @exportS3Method insight::link_function
link_function.ldvfit_regression <- function(x, ...) {
  stats::make.link(first_given(index_link(x), "identity"))$linkfun
}

#' @exportS3Method insight::link_inverse
link_inverse.ldvfit_regression <- function(x, ...) {
  stats::make.link(first_given(index_link(x), "identity"))$linkinv
}

#' @exportS3Method insight::get_df
get_df.ldvfit_regression <- function(x, type = "residual", ...) {
  if (type == "model") sum(is_estimated(x)) else degrees_of_freedom(x)
}

#' @exportS3Method insight::get_statistic
get_statistic.ldvfit_regression <- function(x, ...) {
  table <- coefficient_table(x)
  structure(
    data.frame(Parameter = rownames(table), Statistic = unname(table[, 3])),
    statistic = if (is.null(x$survey)) "z-statistic" else "t-statistic"
  )
}

#' @exportS3Method insight::get_varcov
get_varcov.ldvfit_regression <- function(x, vcov = NULL, vcov_args = NULL, ...) {
  kept <- is_estimated(x)
  requested_variance(x, vcov, vcov_args)[kept, kept, drop = FALSE]
}

# One formula with the variables of every part and equation, so that none is overlooked.
#' @exportS3Method insight::find_formula
find_formula.ldvfit_regression <- function(x, ...) {
  fits <- if (is_system(x)) unname(x$equations) else list(x)
  terms <- unique(unlist(lapply(fits, function(fit) {
    offsets <- as.list(attr(fit$terms, "variables"))[attr(fit$terms, "offset") + 1]
    c(lapply(c(labels(fit$terms), fit$part_variables), str2lang), offsets)
  })))
  sum <- first_given(Reduce(function(a, b) call("+", a, b), terms), 1)
  responses <- lapply(fits, function(fit) as_plain_formula(stats::formula(fit))[[2]])
  response <- responses[[1]]
  if (is_system(x) || !called_name(response) %in% c("", "Surv", TRANSFORMATIONS)) {
    response <- as.call(c(quote(cbind), lapply(all.vars(as.expression(responses)), as.name)))
  }
  formula <- stats::as.formula(call("~", response, sum), environment(fits[[1]]$terms))
  structure(list(conditional = formula), class = c("insight_formula", "list"))
}

# The fitted rows: the variables that the fit holds, and the data's other columns if those are
# still to be found.
#' @exportS3Method insight::get_data
get_data.ldvfit_regression <- function(x, ..., additional_variables = FALSE) {
  held <- as.data.frame(fitted_variables(x))
  held[names(x$variables)] <- x$variables
  data <- tryCatch(fitted_data(x), ldvfit_error = function(error) held[0])
  data[names(held)] <- held
  formula <- find_formula.ldvfit_regression(x)$conditional
  # ggeffects refuses a logical column, even as the response.
  for (name in intersect(setdiff(all.vars(formula[[2]]), all.vars(formula[[3]])), names(data))) {
    if (is.logical(data[[name]])) data[[name]] <- as.integer(data[[name]])
  }
  used <- c(
    all.vars(formula),
    unlist(lapply(as.list(x$call)[intersect(COLUMN_ARGUMENTS, names(x$call))], function(given) {
      if (is.character(given)) given else all.vars(given)
    }))
  )
  kept <- names(data) %in% used | (isTRUE(additional_variables) & !names(data) %in% names(held))
  data <- data[kept]
  data[] <- lapply(data, function(column) {
    if (is.null(attr(column, "labels", exact = TRUE))) column else as_category(column)
  })
  # Without these marks a number inside factor() would be held at its mean, which is no level.
  factors <- intersect(factor_arguments(formula[[3]]), names(Filter(is.numeric, data)))
  data[factors] <- lapply(data[factors], structure, factor = TRUE)
  structure(data, factors = if (length(factors) > 0) factors)
}

factor_arguments <- function(term) {
  if (called_name(term) %in% c("factor", "as.factor", "ordered", "as.ordered", "strata")) {
    return(vapply(Filter(is.name, as.list(term)[2]), as.character, ""))
  }
  if (is.call(term)) unlist(lapply(as.list(term)[-1], factor_arguments))
}

# insight's own answers only for the classes that it lists, and so would pass a log for a level.
#' @exportS3Method insight::find_transformation
find_transformation.ldvfit_regression <- function(x, ...) {
  response <- find_formula.ldvfit_regression(x)$conditional[[2]]
  if (called_name(response) %in% TRANSFORMATIONS) {
    insight::find_transformation(deparse1(response))
  } else {
    "identity"
  }
}

# insight drops from a list of arguments any unknown object whose text holds a "NULL".
#' @export
as.character.ldvfit_regression <- function(x, ...) {
  deparse1(x$call)
}

#' @importFrom stats sigma
#' @export
sigma.ldvfit_regression <- function(object, ...) {
  estimates <- object$coefficients
  value <- if (inherits(object, "durreg")) {
    if (is.null(object$parts$scale) && is.null(object$strata)) object[["scale"]]
  } else if (!is_system(object)) {
    estimates[names(estimates) == "sigma"]
  }
  if (length(value) == 1) unname(value) else NA_real_
}

#' @exportS3Method insight::get_weights
get_weights.ldvfit_regression <- function(x, ..., null_as_ones = FALSE) {
  if (null_as_ones) frame_weights(x$model) else x$model[["(weights)"]]
}

#' @exportS3Method insight::get_predicted
get_predicted.ldvfit_regression <- function(x, data = NULL, predict = "expectation", ci = NULL,
                                            vcov = NULL, vcov_args = NULL, verbose = TRUE, ...,
                                            type.predict = NULL, outcome = NULL) {
  asked <- first_given(ggeffects_request(), list(ci = ci, vcov = vcov, arguments = vcov_args))
  link <- if (inherits(x, "durreg")) "lp" else "link"
  aliases <- c(expectation = "response", link = link, classification = "class")
  type <- first_given(type.predict, c(aliases[names(aliases) == predict], predict)[[1]])
  check_whole_prediction(x, type, "type.predict")
  x["na.action"] <- list(NULL)
  if (!is.null(asked$vcov)) {
    x$vcov <- requested_variance(x, asked$vcov, asked$arguments)
  }
  spread <- if (is_number(asked$ci)) list(se.fit = TRUE, interval = "confidence", level = asked$ci)
  values <- do.call(stats::predict, c(list(x, data, type = type, ...), spread))
  predicted_table(values, outcome, single = isTRUE(asked$single))
}

# The predictions in insight's form. Several for each row have a `Row` and a `Response`.
predicted_table <- function(values, outcome, single) {
  if (is.matrix(values)) {
    values <- prediction_table(list(fit = values), list(outcome = colnames(values)))
  }
  table <- if (is.data.frame(values)) values else data.frame(fit = unname(values))
  columns <- c(row = "Row", fit = "Predicted", se.fit = "SE", lwr = "CI_low", upr = "CI_high")
  names(table) <- ifelse(names(table) %in% names(columns), columns[names(table)], "Response")
  if (!is.null(outcome) || (single && !is.null(table$Response))) {
    check_choice(as.character(outcome), as.character(unique(table$Response)), "outcome")
    table <- table[table$Response == outcome, setdiff(names(table), c("Row", "Response"))]
  }
  spread <- table[intersect(c("Row", "Response", "SE", "CI_low", "CI_high"), names(table))]
  row.names(spread) <- NULL
  predicted <- if (is.null(table$Response)) table$Predicted else table[1:3]
  structure(
    predicted,
    ci_data = if (!is.null(table$SE)) spread, class = c("get_predicted", class(predicted))
  )
}

# ggpredict() labels its intervals with a level and a variance that it does not pass on to a class
# that it does not know. So they are read from its frame, under the names of any of its releases.
ggeffects_request <- function() {
  frame <- Find(right = TRUE, x = sys.frames(), function(frame) {
    identical(environmentName(parent.env(frame)), "ggeffects") &&
      all(c("typical", "terms", "condition") %in% names(frame))
  })
  if (is.null(frame)) {
    return(NULL)
  }
  value <- function(...) Find(Negate(is.null), mget(intersect(c(...), names(frame)), frame))
  if (identical(value("interval"), "prediction")) {
    stop_ldvfit("Prediction intervals are not offered. predict() gives quantiles of durations.")
  }
  list(
    ci = value("ci_level", "ci.lvl"), vcov = value("vcov", "vcov.fun"), single = TRUE,
    arguments = c(value("vcov_args", "vcov.args"), type = value("vcov.type"))
  )
}
# nolint end
