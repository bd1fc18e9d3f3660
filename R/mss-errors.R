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
    contains = c("iid", "re", "ar1", "re+ar1", "unstructured")
  )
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

errors_input <- function(fit) {
  name <- paste0(fit$covariance, if (is_choice(fit)) " utilities")
  if (is_choice(fit) || has_error_matrix(fit)) {
    return(list(errors = name, levels = label_codes("level", fit$levels)))
  }
  list(
    errors = name, lagged_outcome = !is.null(fit$initial),
    initial_equation = identical(fit$initial, "heckman")
  )
}
