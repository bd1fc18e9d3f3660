# The covariance structures of mss(). Java holds their parameters; these are what R must know to
# read data for one and to describe it.
#
# * `effect`, `serial`, `levels`: whether it has a random effect, an AR(1) process, or a matrix over
#   periods, outcomes or alternatives.
# * `contains`: the structures that are special cases of it.
MSS_ERRORS <- list(
  iid = list(title = "independent errors", contains = "iid"),
  re = list(title = "a random effect", effect = TRUE, contains = c("iid", "re")),
  ar1 = list(title = "AR(1) errors", serial = TRUE, contains = c("iid", "ar1")),
  "re+ar1" = list(
    title = "a random effect and AR(1) errors", effect = TRUE, serial = TRUE,
    contains = c("iid", "re", "ar1", "re+ar1")
  ),
  unstructured = list(
    title = "unstructured errors", levels = TRUE,
    contains = c("iid", "re", "ar1", "re+ar1", "factor", "unstructured")
  ),
  factor = list(title = "a factor covariance", levels = TRUE, contains = c("iid", "factor"))
)

mss_errors_of <- function(fit) {
  MSS_ERRORS[[fit$covariance]]
}

has_effect <- function(fit) {
  isTRUE(mss_errors_of(fit)$effect)
}

is_autoregressive <- function(fit) {
  isTRUE(mss_errors_of(fit)$serial)
}

has_error_matrix <- function(fit) {
  isTRUE(mss_errors_of(fit)$levels)
}

# Whether the errors' variance depends on the period or outcome.
has_level_variances <- function(fit) {
  !is_choice(fit) && has_error_matrix(fit) &&
    (mss_outcome(fit)$own_scale || fit$covariance == "factor")
}

specify_factors <- function(fit, factors) {
  if (fit$covariance == "factor") {
    fit$factors <- check_count(factors)
  } else if (!is.null(fit$call$factors)) {
    stop_ldvfit("`factors` would have no effect without covariance = \"factor\".")
  }
  fit
}

# The loadings may be as many as the correlations, or as a choice's relative variances and those.
check_factors <- function(fit) {
  size <- length(fit$levels) - is_choice(fit)
  known <- size * (size - 1) / 2 + is_choice(fit) * (size - 1)
  most <- sum(cumsum(rev(seq_len(size))) <= known)
  if (fit$factors > most) {
    stop_unidentified(
      fit, counted(length(fit$levels), if (is_choice(fit)) "alternative" else "outcome"),
      " can show ", if (most > 0) "at most ", counted(most, "factor")
    )
  }
}

# `columns` are the names of the design's columns that Java is sent.
errors_input <- function(fit, columns) {
  if (is_logit(fit)) {
    return(c(list(errors = "logit"), random_input(fit, columns)))
  }
  if (is.null(fit$random) && !has_tasks(fit$model)) {
    return(structure_input(fit, fit$covariance))
  }
  rest <- if (is_choice(fit)) fit$covariance else if (is_autoregressive(fit)) "ar1" else "iid"
  base <- structure_input(fit, rest)
  c(list(errors = "mixed", base_errors = base$errors), base[-1], random_input(fit, columns))
}

structure_input <- function(fit, covariance) {
  name <- paste0(covariance, if (is_choice(fit)) " utilities")
  if (is_choice(fit) || has_error_matrix(fit)) {
    return(c(
      list(errors = name, levels = label_codes("level", fit$levels)),
      if (covariance == "factor") list(factors = fit$factors)
    ))
  }
  list(
    errors = name, lagged_outcome = !is.null(fit$initial),
    initial_equation = identical(fit$initial, "heckman")
  )
}
