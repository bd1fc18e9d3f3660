#' The fitted covariance of the errors
#'
#' @param fit A fit of [mss()].
#' @param times For a panel structure, the periods to show; by default, those in the data. Under
#'   Heckman's treatment the first is the initial period.
#' @return A matrix, over periods or outcomes. For a multinomial model it is that of the differences
#'   in utility from the base alternative.
#' @examples
#' fit <- mss(crisis ~ debt, debt_panel, id = country, time = year, seed = 1)
#' cov2cor(error_cov(fit, times = c(1980, 1981, 1985)))
#' @export
error_cov <- function(fit, times = NULL) {
  check_mss_fit(fit)
  if (is_system(fit)) {
    return(system_error_cov(fit, times))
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
  covariance <- call_java("LatentCovariance", c(
    specification_input(fit, character(sum(!fit$aliased)))[-1],
    list(
      coefficients = estimated_coefficients(fit), unit = integer(length(times)),
      position = as.numeric(times), initial = seq_along(times) == 1
    )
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
