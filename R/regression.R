# What the fits of durreg() and mss() share. Both inherit from the class "ldvfit_regression", whose
# methods reach the model through the generics here.

# What Java needs to name the coefficients, given the labels of the design's columns.
specification_input <- function(fit, columns) UseMethod("specification_input")

# What Java needs to rebuild the model with its data. `kept` picks among the estimated columns.
model_input <- function(fit, kept = TRUE) UseMethod("model_input")

# What Java needs to rebuild the estimate with its scores. A simulated fit has its own scores, and
# perhaps `refined` ones with less noise.
estimate_input <- function(fit, refined = TRUE) UseMethod("estimate_input")

# The variables of the fitted rows, as a plain data frame.
fitted_variables <- function(fit) UseMethod("fitted_variables")

# Fits that were saved before there was a parent class lack it. So each of its methods is registered
# for both classes too, unless that class has its own. roxygen calls this to write NAMESPACE.
#' @evalNamespace inherited_methods()
inherited_methods <- function() {
  home <- environment(inherited_methods)
  packages <- list(
    generics = c("tidy", "augment"), sandwich = c("estfun", "bread", "vcovHC", "vcovBS"),
    lmtest = "waldtest", car = c("vif", "Boot", "Anova", "linearHypothesis"),
    emmeans = c("recover_data", "emm_basis"), multcomp = "modelparm",
    parameters = c("model_parameters", "standard_error", "p_value", "ci"),
    performance = c("model_performance", "r2", "check_collinearity"),
    modelsummary = c("tidy_custom", "glance_custom"),
    marginaleffects = c("get_coef", "set_coef", "get_vcov", "get_predict"),
    insight = c(
      "model_info", "link_function", "link_inverse", "find_formula", "get_df", "get_statistic",
      "get_varcov", "get_data", "get_weights", "get_predicted", "find_transformation"
    )
  )
  packages <- stats::setNames(rep(names(packages), lengths(packages)), unlist(packages))
  methods <- grep("[.]ldvfit_regression$", ls(home), value = TRUE)
  # These only check what old fits cannot have, and would do so twice.
  methods <- methods[!grepl("^[AB]IC[.]", methods)]
  unlist(lapply(c("durreg", "mss"), function(class) {
    generics <- sub("[.]ldvfit_regression$", "", methods)
    prefix <- ifelse(generics %in% names(packages), paste0(packages[generics], "::"), "")
    sprintf("S3method(%s%s,%s,%s)", prefix, generics, class, methods)[
      !paste0(generics, ".", class) %in% ls(home)
    ]
  }))
}

# Users' labels cross to Java as codes, so that no encoding can change them.
label_codes <- function(kind, labels) {
  sprintf("<%s%d>", kind, seq_along(labels))
}

# The `name`, `block` and `range` of every coefficient, and whether it was `estimated`, which that
# of a collinear column was not.
fit_parameters <- function(fit) {
  if (!is.null(fit$parameters)) {
    return(fit$parameters)
  }
  aliased <- fit$aliased[!names(fit$aliased) %in% fit$unused]
  labels <- list(
    column = names(aliased), level = fit$levels,
    category = c(levels(fit$model[[1]]), fit$categories),
    part = fit$part_labels
  )
  labels$random <- if (!is.null(fit$random)) random_labels(fit)
  codes <- Map(label_codes, names(labels), labels)
  layout <- unclass(call_java("Layout", specification_input(fit, codes$column)))
  layout$estimated <- !layout$name %in% codes$column[aliased]
  pieces <- regmatches(layout$name, gregexpr("<[a-z]+[0-9]+>|[^<]+", layout$name))
  layout$name <- vapply(pieces, function(piece) {
    known <- match(piece, unlist(codes))
    paste(ifelse(is.na(known), piece, unlist(labels, use.names = FALSE)[known]), collapse = "")
  }, character(1))
  layout
}

COEFFICIENT_KINDS <- c(
  regression = "Regressors", thresholds = "Thresholds", share = "Log odds of a share",
  lognormal = "Means of a lognormal's log", logged = "Log scale or shape",
  positive = "Standard deviations", frailty = "Variance",
  correlation = "Correlations", real = "Other parameters"
)

# The kinds whose exponential is a ratio, or the odds, for a regressor.
RATIO_KINDS <- c("regression", "thresholds", "share")

# One of the names of COEFFICIENT_KINDS for each coefficient.
coefficient_kinds <- function(fit) {
  parameters <- fit_parameters(fit)
  errors <- parameters$block == "errors"
  kinds <- ifelse(errors, parameters$range, parameters$block)
  kinds[errors & grepl("^(cure|spike):", parameters$name)] <- "share"
  kinds[errors & grepl("^log_(scale|shape)", parameters$name)] <- "logged"
  kinds[errors & parameters$name == "frailty_variance"] <- "frailty"
  replace(kinds, parameters$name %in% lognormal_coefficients(fit), "lognormal")
}

is_estimated <- function(fit) {
  fit_parameters(fit)$estimated
}

# As Java takes them: a correlation of 1 is just inside that boundary.
estimated_coefficients <- function(fit) {
  inside <- fit$working$inside
  replace(fit$coefficients, names(inside), inside)[is_estimated(fit)]
}

# Spreads a vector or a square matrix over all the coefficients, with NA for those not estimated.
over_coefficients <- function(values, fit) {
  parameters <- fit_parameters(fit)
  place <- replace(cumsum(parameters$estimated), !parameters$estimated, NA)
  values <- as_missing(values)
  if (is.matrix(values)) {
    return(structure(values[place, place, drop = FALSE], dimnames = rep(list(parameters$name), 2)))
  }
  stats::setNames(values[place], parameters$name)
}

# Java has no NA.
as_missing <- function(values) {
  replace(values, is.na(values), NA)
}

# The independent unit of each row, numbered in order of appearance.
frame_units <- function(frame) {
  id <- frame[["(id)"]]
  if (is.null(id)) seq_len(nrow(frame)) else match(id, unique(id))
}

unit_labels <- function(frame) {
  if (is.null(frame[["(id)"]])) row.names(frame) else as.character(unique(frame[["(id)"]]))
}

unit_weights <- function(frame) {
  weights <- frame_weights(frame)
  if (is.null(frame[["(id)"]])) weights else weights[!duplicated(frame[["(id)"]])]
}

#' Accessors of a regression
#'
#' The usual methods for a fit of [durreg()] or [mss()], both of which inherit from the class
#' `ldvfit_regression`. `AIC()`, `BIC()`, `update()`, `terms()`, `drop1()` and `step()` work as
#' well.
#'
#' `nobs()` is the sum of the weights, so a weighted fit has the `BIC()` of its copies; in a choice
#' model it counts tasks, and under [sampling weights][survey-samples] respondents.
#' `df.residual()` is a survey design's degrees of freedom, and otherwise `NULL`.
#' `model.matrix()` has a column for each coefficient of a regressor, in
#' the order of `coef()`, and its attribute `assign` gives each column's term. That is 0 for
#' constants, and for the columns that model the initial conditions of a dynamic panel.
#'
#' @param object,fit,formula A fit of [durreg()] or [mss()].
#' @param complete Whether to keep the `NA` of collinear regressors.
#' @param scale,k As in [extractAIC()]; `scale` must be 0.
#' @param ... Unused.
#' @return What the generics do.
#' @examples
#' fit <- durreg(dist ~ speed, cars)
#' coef(fit)
#' logLik(fit)
#' @importFrom stats anova coef confint extractAIC fitted formula logLik model.frame model.matrix
#' @importFrom stats df.residual nobs predict residuals vcov weights
#' @name regression-methods
#' @export
coef.ldvfit_regression <- function(object, complete = TRUE, ...) {
  object$coefficients[check_flag(complete) | is_estimated(object)]
}

#' @rdname regression-methods
#' @export
logLik.ldvfit_regression <- function(object, ...) { # nolint: object_name_linter.
  as_loglik(object, object$loglik, sum(is_estimated(object)))
}

#' @rdname regression-methods
#' @export
extractAIC.ldvfit_regression <- function(fit, scale = 0, k = 2, ...) { # nolint: object_name_linter.
  if (!identical(as.double(scale), 0)) {
    stop_ldvfit("`scale` must be 0. Fix the scale of the model in durreg().")
  }
  c(sum(is_estimated(fit)), stats::AIC(fit, k = k))
}

#' @rdname regression-methods
#' @export
nobs.ldvfit_regression <- function(object, ...) {
  object$nobs
}

#' @rdname regression-methods
#' @export
model.frame.ldvfit_regression <- function(formula, ...) {
  check_no_dots(...)
  formula$model
}

#' @rdname regression-methods
#' @export
weights.ldvfit_regression <- function(object, ...) {
  weights <- object$model[["(weights)"]]
  if (!is.null(weights)) stats::napredict(object$na.action, weights)
}

#' @rdname regression-methods
#' @export
df.residual.ldvfit_regression <- function(object, ...) {
  object$survey$degrees
}
