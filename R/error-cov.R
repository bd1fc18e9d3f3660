#' The fitted covariance of the errors
#'
#' @param fit A fit of [mss()].
#' @param times For a panel structure, the periods to show; by default, those in the data. Under
#'   Heckman's treatment the first is the initial period.
#' @param of `"errors"`, which leave out what random slopes add, or `"coefficients"`, for the
#'   covariance of the random coefficients: of its log, for a lognormal one.
#' @return A matrix, over periods or outcomes. For a multinomial model it is that of the differences
#'   in utility from the base alternative.
#' @examples
#' fit <- mss(crisis ~ debt, debt_panel, id = country, time = year, seed = 1)
#' cov2cor(error_cov(fit, times = c(1980, 1981, 1985)))
#' @export
error_cov <- function(fit, times = NULL, of = "errors") {
  check_mss_fit(fit)
  if (check_choice(of, c("errors", "coefficients")) == "coefficients") {
    if (is.null(fit$random) || !is.null(times)) {
      stop_ldvfit("of = \"coefficients\" needs a fit with `random`, and takes no `times`.")
    }
    return(fitted_covariance(fit, random_labels(fit), list(of_coefficients = TRUE)))
  }
  if (is_system(fit)) {
    return(system_error_cov(fit, times))
  }
  if (is_logit(fit)) {
    stop_ldvfit("A logit's errors have no fitted covariance. Try of = \"coefficients\".")
  }
  if (is_choice(fit) || has_error_matrix(fit)) {
    if (!is.null(times)) {
      stop_ldvfit(
        "`times` applies only to the covariances \"iid\", \"re\", \"ar1\" and \"re+ar1\"."
      )
    }
    labels <- fit$levels[seq_along(fit$levels) > is_choice(fit)]
  } else {
    times <- if (is.null(times)) {
      default_times(fit)
    } else {
      read_time(times, fit$clock, is_autoregressive(fit))
    }
    check_size(length(times)^2, "The covariance")
    labels <- period_labels(times, fit$clock)
  }
  fitted_covariance(fit, labels, list(
    of_coefficients = FALSE, unit = integer(length(times)), position = as.numeric(times),
    initial = seq_along(times) == 1
  ))
}

fitted_covariance <- function(fit, labels, input) {
  covariance <- call_java("LatentCovariance", c(
    specification_input(fit, character(sum(!fit$aliased)))[-1],
    list(coefficients = estimated_coefficients(fit)), input
  ))$covariance
  structure(as_missing(covariance), dimnames = list(labels, labels))
}

period_labels <- function(times, clock) {
  textual <- is.character(clock$values) || is.factor(clock$values)
  written <- as.character(if (textual) written_times(times, clock) else times)
  ifelse(is.na(written), as.character(times), written)
}

default_times <- function(fit) {
  time <- fit$model[["(time)"]]
  times <- if (!is.null(fit$outcomes)) {
    factor(fit$outcomes, fit$outcomes)
  } else if (is.null(time)) {
    seq_len(max(tabulate(frame_units(fit$model))))
  } else {
    sort(unique(time))
  }
  if (length(times) > MOST_PERIODS) {
    stop_ldvfit("The data have ", counted(length(times), "period"), ". Choose some with `times`.")
  }
  times
}

check_mss_fit <- function(fit) {
  if (!inherits(fit, "mss")) {
    stop_ldvfit("`fit` must be a fit of mss().")
  }
}
