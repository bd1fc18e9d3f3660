#' Compare the algorithms on your data
#'
#' Repeats the Monte Carlo experiment of Day (2005, section 6): every method fits the same resamples
#' of the data, from equal masses (but for `"auto"`, which has its own start).
#'
#' A time is that of the iterations alone, on one thread, after a warm-up. Under a `future::plan()`
#' the resamples are shared among the workers, which changes only the times.
#'
#' @inheritParams npmle
#' @param methods Methods of [npmle()]; by default, Day's seven.
#' @param boot The number of resamples.
#' @param size The observations in each resample.
#' @param seed A whole number; by default, one drawn from R's generator.
#' @param control A list from [npmle_control()]. The default is Day's: \eqn{\epsilon = 10^{-4}} and
#'   at most 10,000 iterations.
#' @return A data frame with a row for each `method` (and `group`, if there are groups):
#'   `iterations_mean` and `iterations_sd`, `time_mean` and `time_sd` in seconds, and the number of
#'   `failures` to converge. As in Day's tables, the means leave the failures out.
#' @examples
#' npmle_compare(
#'   wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon,
#'   weights = n, boot = 200, seed = 1
#' )
#' @export
npmle_compare <- function(formula, data, weights,
                          methods = c("sc", "icm", "icm-sc", "gr", "gr-sc", "sqp", "barrier"),
                          boot = 1000, size = 1000, subset, na.action, entry, closed, seed,
                          control = npmle_control(tol = 1e-4 / size, maxit = 10000)) {
  if (length(methods) == 0 || anyDuplicated(methods)) {
    stop_ldvfit("`methods` must name one or more methods, each once.")
  }
  for (method in methods) {
    check_choice(method, NPMLE_METHODS, "methods")
  }
  boot <- check_count(boot)
  size <- check_count(size)
  control <- check_control(control, npmle_control)
  if (control$trace) {
    stop_ldvfit("npmle_compare() keeps no trace. Ask npmle() for one.")
  }
  request <- read_call(match.call(), parent.frame())
  model <- npmle_model(request, formula, if (!missing(closed)) closed, control)
  cells <- length(methods) * length(model$labels)
  check_replicate_size(boot, 3 * cells)
  trials <- map_replicates(boot, java_replicates, "NpmleCompare", c(
    npmle_rows(model)$input, control[STOPPING_RULES],
    list(methods = as.character(methods), size = size, seed = resolve_seed(seed))
  ))
  dim(trials) <- c(boot, 3, cells)
  figures <- vapply(seq_len(cells), function(cell) {
    converged <- trials[, 3, cell] == 1
    moments <- function(values) {
      if (any(converged)) c(mean(values[converged]), stats::sd(values[converged])) else c(NA, NA)
    }
    c(moments(trials[, 1, cell]), moments(trials[, 2, cell]), sum(!converged))
  }, numeric(5))
  table <- data.frame(
    group = rep(model$labels, each = length(methods)), method = unname(methods),
    iterations_mean = figures[1, ], iterations_sd = figures[2, ],
    time_mean = figures[3, ], time_sd = figures[4, ], failures = as.integer(figures[5, ])
  )
  if (has_groups(model)) table else table[-1]
}
