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
  observations <- observations_input(object, frame)
  needed <- simulate_outcomes(object, observations, NULL)$needed
  # A batch takes about 8 MB.
  size <- if (is.null(object$initial)) max(1, 1e6 %/% needed) else 1
  outcomes <- do.call(c, lapply(diff(unique(c(seq(0, nsim, size), nsim))), function(count) {
    normals <- stats::rnorm(count * needed)
    if (!is.null(object$initial)) {
      return(list(simulate_dynamic(object, normals)))
    }
    codes <- matrix(simulate_outcomes(object, observations, normals)$outcomes, ncol = count)
    lapply(seq_len(count), function(k) decode_outcomes(object, codes[, k]))
  }))
  structure(
    stats::setNames(outcomes, paste0("sim_", seq_len(nsim))),
    class = "data.frame", row.names = row.names(frame), seed = seed
  )
}

simulate_outcomes <- function(fit, observations, normals) {
  call_prediction(
    "LatentSimulate", fit, observations, 0L,
    list(coefficients = estimated_coefficients(fit), normals = normals)
  )
}

decode_outcomes <- function(fit, codes) {
  by_outcome(fit, mss_outcome(fit)$decode(fit, as_missing(codes)))
}

restore_generator <- function(state) {
  if (is.null(state)) {
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", state, globalenv())
  }
}

# Period by period, writes the outcomes back into the data, in their own coding, and lags them anew.
simulate_dynamic <- function(fit, normals) {
  response <- fit$terms[[2]]
  if (!is.name(response) || is.matrix(fit$model[[1]])) {
    stop_ldvfit("A dynamic model can be simulated only if its outcome is one plain column.")
  }
  name <- as.character(response)
  columns <- unit_columns(fit$model)
  calls <- lag_calls(fit$terms)
  observed <- fit$data[[name]]
  for (period in sort(unique(columns$time))) {
    data <- add_new_lags(fit$data[setdiff(names(fit$data), names(calls))], calls, columns, fit)
    fit$data[names(calls)] <- data[names(calls)]
    observations <- observations_input(
      fit, frame_from(fit, fit$model, fit$data, lagged_variables(fit$model, fit))
    )
    outcome <- decode_outcomes(fit, simulate_outcomes(fit, observations, normals)$outcomes)
    now <- columns$time == period
    fit$data[[name]][now] <- if (mss_outcome(fit)$own_scale) {
      outcome[now]
    } else {
      observed[match(as.character(outcome[now]), as.character(fit$model[[1]]))]
    }
  }
  outcome
}
