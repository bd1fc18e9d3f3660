# The methods through which marginaleffects sees a regression.
# nolint start: object_name_linter, object_length_linter.

# marginaleffects refuses any class that this option does not list.
.onLoad <- function(libname, pkgname) {
  listed <- getOption("marginaleffects_model_classes")
  options(marginaleffects_model_classes = union(listed, c("durreg", "mss")))
}

#' @exportS3Method marginaleffects::get_coef
get_coef.ldvfit_regression <- function(model, ...) {
  estimated_coefficients(model)
}

#' @exportS3Method marginaleffects::set_coef
set_coef.ldvfit_regression <- function(model, coefs, ...) {
  with_coefficients(model, coefs)
}

# As in our own delta method, a coefficient on its boundary is held there.
#' @exportS3Method marginaleffects::get_vcov
get_vcov.ldvfit_regression <- function(model, vcov = NULL, ...) {
  if (!isFALSE(vcov)) {
    own <- is.null(vcov) || isTRUE(vcov)
    spread_input(model, 0.95, if (!own) requested_variance(model, vcov))$variance
  }
}

#' @exportS3Method marginaleffects::get_predict
get_predict.ldvfit_regression <- function(model, newdata = NULL, type = "response", ...) {
  type <- first_given(type, "response")
  check_whole_prediction(model, type, "type")
  newdata <- as.data.frame(first_given(newdata, insight::get_data(model)))
  given <- list(...)
  given <- given[intersect(names(given), PREDICTION_ARGUMENTS)]
  if (type == "class" || (inherits(model, "durreg") && is_semiparametric(model) && type != "lp")) {
    stop_ldvfit("marginaleffects needs a number for each row, which type = \"", type, "\" is not.")
  }
  copies <- stacked_copies(model, newdata)
  pieces <- lapply(copies, function(rows) {
    as.matrix(do.call(row_predictions, c(list(model, newdata[rows, , drop = FALSE], type), given)))
  })
  values <- do.call(rbind, pieces)[order(unlist(copies)), , drop = FALSE]
  table <- data.frame(estimate = as.vector(values))
  if (ncol(values) > 1) {
    table$group <- factor(rep(colnames(values), each = nrow(values)), colnames(values))
  } else if (inherits(model, "mss") && is_choice(model)) {
    alternative <- eval(model$columns$alt, newdata, environment(model$terms))
    table$group <- factor(as.character(as_category(alternative, FALSE)), model$levels)
  }
  table$rowid <- rep(newdata[["rowid"]], ncol(values))
  table
}
# nolint end

PREDICTION_ARGUMENTS <- c("p", "times", "at", "history", "draws", "equation", "given")

check_whole_prediction <- function(fit, type, argument) {
  if (type == "response" && has_share(fit)) {
    stop_ldvfit(
      "The type \"response\" leaves out the cured share and the spike. Give `", argument,
      "` as \"mean\", \"median\", \"survival\" or \"rmst\"."
    )
  }
}

# marginaleffects stacks a copy of the rows for each change. Where a row's prediction depends on its
# unit's other rows, each copy is predicted apart.
stacked_copies <- function(fit, newdata) {
  rows <- seq_len(nrow(newdata))
  if (!inherits(fit, "mss") || is_system(fit) || is.null(fit$model[["(id)"]])) {
    return(list(rows))
  }
  keys <- intersect(unlist(lapply(fit$columns[c("id", "time", "alt")], all.vars)), names(newdata))
  if (length(keys) == 0 || (!is_choice(fit) && length(lag_calls(fit$terms)) == 0)) {
    return(list(rows))
  }
  unname(split(rows, stats::ave(rows, do.call(paste, newdata[keys]), FUN = seq_along)))
}

row_predictions <- function(fit, newdata, type, ...) {
  if (inherits(fit, "mss") && !is_system(fit)) {
    return(predict_rows(fit, newdata, type, ...)$value)
  }
  stats::predict(fit, newdata, type = type, ...)
}
