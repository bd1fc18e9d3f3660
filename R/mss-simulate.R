#' Simulate outcomes from an mss() fit
#'
#' Draws new errors, random effects included, for the rows of the fit. In a dynamic model each
#' simulated outcome feeds the next period's lag. An interval regression gives the latent values,
#' as the model does not say how they would be bracketed.
#'
#' @param object A fit of [mss()].
#' @param nsim The number of data sets.
#' @param seed Fixes the draws, and leaves R's generator as it was.
#' @param ... Unused.
#' @return A data frame with a row for each row of the fit and a column for each data set. Yes and
#'   chosen are 1. In the wide form each column is a matrix.
#' @examples
#' fit <- mss(crisis ~ debt, debt_panel, id = country, time = year, seed = 1)
#' colMeans(simulate(fit, nsim = 3, seed = 1))
#' @export
simulate.mss <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  nsim <- check_count(nsim)
  check_size(as.double(nsim) * length(unclass(object$model[[1]])), "The simulations")
  if (!is.null(seed)) {
    saved <- get0(".Random.seed", globalenv(), inherits = FALSE)
    on.exit(restore_generator(saved))
    set.seed(resolve_seed(seed))
  }
  frame <- object$model
  parts <- split_coefficients(object)
  index <- mss_index(object, frame, parts)
  outcomes <- lapply(seq_len(nsim), function(k) {
    errors <- draw_errors(object, parts$errors)
    if (is.null(object$initial)) {
      observe_latent(object, index + errors, parts)
    } else {
      simulate_dynamic(object, errors, parts)
    }
  })
  structure(
    stats::setNames(outcomes, paste0("sim_", seq_len(nsim))),
    class = "data.frame", row.names = row.names(frame), seed = seed
  )
}

restore_generator <- function(state) {
  if (is.null(state)) {
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", state, globalenv())
  }
}

draw_errors <- function(fit, errors) {
  frame <- fit$model
  unit <- rep(frame_units(frame), max(1, length(fit$outcomes)))
  if (fit$family == "multinomial" || fit$covariance == "unstructured") {
    root <- chol(level_covariance(fit, errors))
    draws <- matrix(stats::rnorm(max(unit) * nrow(root)), max(unit)) %*% root
    if (fit$family == "multinomial") {
      return(cbind(0, draws)[cbind(unit, choice_level(fit, frame))])
    }
    return(draws[cbind(unit, observation_level(fit, frame))])
  }
  process <- stats::rnorm(length(unit), sd = sqrt(process_variance(errors)))
  if (is_autoregressive(fit)) {
    time <- frame[["(time)"]]
    sorted <- order(unit, time)
    for (place in split(seq_along(sorted), sequence(tabulate(unit)))[-1]) {
      now <- sorted[place]
      before <- sorted[place - 1]
      correlation <- errors$rho^round(time[now] - time[before], 9)
      process[now] <- correlation * process[before] + sqrt(1 - correlation^2) * process[now]
    }
  }
  factors <- initial_factors(errors, first_given(frame[["(initial)"]], FALSE))
  effect <- stats::rnorm(max(unit), sd = errors$sigma_re)[unit]
  factors$scale * (factors$loading * effect + process)
}

observe_latent <- function(fit, latent, parts) {
  frame <- fit$model
  outcome <- switch(fit$family,
    probit = as.numeric(latent > 0),
    interval = latent,
    tobit = censor_at_limits(fit, latent),
    ordered = cut(
      latent, c(-Inf, parts$thresholds, Inf), levels(frame[[1]]), ordered_result = TRUE
    ),
    multinomial = as.numeric(latent == stats::ave(latent, frame_units(frame), FUN = max))
  )
  by_outcome(fit, outcome)
}

# Period by period, writes the outcomes back into the data, in their own coding, and lags them anew.
simulate_dynamic <- function(fit, errors, parts) {
  response <- fit$terms[[2]]
  if (!is.name(response) || fit$family == "interval") {
    stop_ldvfit("A dynamic model can be simulated only if its outcome is one plain column.")
  }
  name <- as.character(response)
  columns <- unit_columns(fit$model)
  calls <- lag_calls(fit$terms)
  observed <- fit$data[[name]]
  for (period in sort(unique(columns$time))) {
    data <- add_new_lags(fit$data[setdiff(names(fit$data), names(calls))], calls, columns, fit)
    fit$data[names(calls)] <- data[names(calls)]
    index <- mss_index(fit, frame_from(fit, fit$data, lagged_variables(fit$model, fit)), parts)
    outcome <- observe_latent(fit, index + errors, parts)
    now <- columns$time == period
    fit$data[[name]][now] <- if (fit$family == "tobit") {
      outcome[now]
    } else {
      observed[match(as.character(outcome[now]), as.character(fit$model[[1]]))]
    }
  }
  outcome
}
