# The names and parts of an mss() fit's coefficients, and the covariance that they imply.

error_names <- function(fit) {
  if (fit$covariance == "unstructured") {
    levels <- if (fit$family == "multinomial") fit$levels[-1] else fit$levels
    scaled <- if (fit$family == "multinomial") levels[-1] else if (has_free_scale(fit)) levels
    pairs <- which(lower.tri(diag(length(levels))), arr.ind = TRUE)
    return(c(
      paste0("sigma:", scaled, recycle0 = TRUE),
      paste0("cor:", levels[pairs[, "col"]], ":", levels[pairs[, "row"]], recycle0 = TRUE)
    ))
  }
  heckman <- identical(fit$initial, "heckman")
  present <- c(
    sigma = has_free_scale(fit), sigma_re = has_effect(fit), rho = is_autoregressive(fit),
    initial_loading = heckman && has_effect(fit), initial_scale = heckman && has_free_scale(fit)
  )
  names(present)[present]
}

threshold_names <- function(fit) {
  categories <- if (fit$family == "ordered") levels(fit$model[[1]])
  paste0(categories[-length(categories)], "|", categories[-1], recycle0 = TRUE)
}

# Which columns of the design have a place among the coefficients.
shown_columns <- function(fit) {
  seq_along(fit$aliased) > (fit$family == "ordered") & !names(fit$aliased) %in% fit$unused
}

# For each coefficient, by name, whether it is NA for collinearity.
mss_omitted <- function(fit) {
  others <- c(threshold_names(fit), error_names(fit))
  c(fit$aliased[shown_columns(fit)], stats::setNames(logical(length(others)), others))
}

# The part that each coefficient belongs to.
coefficient_blocks <- function(fit) {
  sizes <- c(sum(shown_columns(fit)), length(threshold_names(fit)), length(error_names(fit)))
  factor(rep(1:3, sizes), 1:3, c("regression", "thresholds", "errors"))
}

# `regression` matches the columns of mss_design(); `errors` is a list with the defaults filled in.
split_coefficients <- function(fit, coefficients = fit$coefficients) {
  kept <- !mss_omitted(fit)
  parts <- split(coefficients[kept], coefficient_blocks(fit)[kept])
  defaults <- list(sigma = 1, sigma_re = 0, rho = 0, initial_loading = 1, initial_scale = 1)
  list(
    regression = c(if (fit$family == "ordered") 0, parts$regression), thresholds = parts$thresholds,
    errors = if (fit$covariance == "unstructured") {
      parts$errors
    } else {
      utils::modifyList(defaults, as.list(parts$errors))
    }
  )
}

# The elements that Java's Errors classes read.
error_elements <- function(fit, errors) {
  if (fit$family == "multinomial") {
    return(rbind(0, cbind(0, level_covariance(fit, errors))))
  }
  if (fit$covariance == "unstructured") {
    return(level_covariance(fit, errors))
  }
  c(
    process_variance(errors), errors$sigma_re^2, errors$rho, errors$initial_loading,
    errors$initial_scale
  )
}

process_variance <- function(errors) {
  errors$sigma^2 / (1 - errors$rho^2)
}

level_covariance <- function(fit, errors) {
  levels <- if (fit$family == "multinomial") fit$levels[-1] else fit$levels
  size <- length(levels)
  correlation <- matrix(0.5, size, size, dimnames = list(levels, levels))
  sds <- rep(1, size)
  if (fit$covariance == "unstructured") {
    is_sd <- seq_along(errors) <= length(errors) - size * (size - 1) / 2
    sds[utils::tail(seq_len(size), sum(is_sd))] <- errors[is_sd]
    correlation[lower.tri(correlation)] <- errors[!is_sd]
    correlation[upper.tri(correlation)] <- t(correlation)[upper.tri(correlation)]
  }
  diag(correlation) <- 1
  correlation * tcrossprod(sds)
}

# The loading on the random effect, and the scale, of each of a panel's observations.
initial_factors <- function(errors, initial) {
  list(
    loading = ifelse(initial, errors$initial_loading, 1),
    scale = ifelse(initial, errors$initial_scale, 1)
  )
}

# The standard deviation of each observation's error.
error_sd <- function(fit, frame, errors) {
  if (fit$covariance == "unstructured") {
    sds <- sqrt(diag(level_covariance(fit, errors), names = FALSE))
    return(if (has_free_scale(fit)) sds[observation_level(fit, frame)] else 1)
  }
  factors <- initial_factors(errors, first_given(frame[["(initial)"]], FALSE))
  factors$scale * sqrt(process_variance(errors) + (factors$loading * errors$sigma_re)^2)
}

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
  errors <- split_coefficients(fit)$errors
  if (fit$family == "multinomial" || fit$covariance == "unstructured") {
    if (!is.null(times)) {
      stop_ldvfit(
        "`times` applies only to the covariances \"iid\", \"re\", \"ar1\" and \"re+ar1\"."
      )
    }
    return(level_covariance(fit, errors))
  }
  times <- if (is.null(times)) {
    default_times(fit)
  } else {
    read_time(times, fit$clock, is_autoregressive(fit))
  }
  check_size(length(times)^2, "The covariance")
  gaps <- signif(abs(outer(as.numeric(times), as.numeric(times), "-")), 10)
  check_whole_gaps(gaps, errors$rho)
  factors <- initial_factors(errors, identical(fit$initial, "heckman") & seq_along(times) == 1)
  covariance <- process_variance(errors) * errors$rho^gaps +
    tcrossprod(factors$loading * errors$sigma_re)
  if (is.character(fit$clock$values) || is.factor(fit$clock$values)) {
    written <- as.character(written_times(times, fit$clock))
    times <- ifelse(is.na(written), times, written)
  }
  structure(covariance * tcrossprod(factors$scale), dimnames = rep(list(as.character(times)), 2))
}

check_whole_gaps <- function(gaps, rho) {
  if (rho < 0 && any(gaps != round(gaps), na.rm = TRUE)) {
    stop_ldvfit("With a negative `rho`, periods must lie a whole number apart.")
  }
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
