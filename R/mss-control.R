#' Settings for mss()
#'
#' A setting that does not apply to the chosen method is an error in [mss()].
#'
#' @param tol The fit has converged when its squared distance from the solution, in standard errors,
#'   is below this. The methods that solve score equations stop at 1e-6 if that is larger, and
#'   acceptance-rejection, whose equations have jumps, within half of its simulation error. So may
#'   a large fit that ends at a singular covariance. With separation a large fit stops at 1e-4.
#' @param maxit The most iterations, over all stages.
#' @param accuracy The largest simulation error that `draws = "auto"` accepts, as a share of each
#'   coefficient's standard error. The default is 0.05 for `"ghk"` and `"ghk-moments"`, and 0.15 for
#'   `"gibbs"` and `"accept-reject"`, whose draws cost much more.
#' @param max_draws The most draws that `draws = "auto"` may use: by default 16384, or 4096 for
#'   `"gibbs"` and `"accept-reject"`. At a singular covariance it stops sooner.
#' @param resamplings The rounds of each Gibbs chain. By default they start at \eqn{(\log N)^{1.5}}
#'   for \eqn{N} units, at least 8, and double up to four times while longer chains give another
#'   answer.
#' @param proposal For acceptance-rejection: `"sequential"`, the paper's method (b) and the default,
#'   or `"independent"`, its method (a). `"a"` and `"b"` are accepted too.
#' @param tilt Whether each draw looks ahead to the later bounds, by minimax tilting or, in a
#'   long panel, by expectation propagation. `FALSE` gives the paper's plain sampler, which needs
#'   many more draws in long panels.
#' @param merge_rounding Whether values that differ only by rounding are made equal: an outcome and
#'   its Tobit limit, the ends of intervals, numbered categories, and periods.
#' @return A list for the `control` argument of [mss()].
#' @examples
#' mss(crisis ~ debt, debt_panel, id = country, seed = 1, control = mss_control(accuracy = 0.02))
#' @export
mss_control <- function(tol = 1e-8, maxit = 500, accuracy = NULL, max_draws = NULL,
                        resamplings = NULL, proposal = NULL, tilt = TRUE, merge_rounding = TRUE) {
  list(
    tol = check_positive(tol), maxit = check_count(maxit, least = 0),
    accuracy = if (!is.null(accuracy)) check_positive(accuracy),
    max_draws = if (!is.null(max_draws)) check_count(max_draws, most = MOST_DRAWS),
    resamplings = if (!is.null(resamplings)) check_count(resamplings, most = MOST_RESAMPLINGS),
    proposal = if (!is.null(proposal)) check_proposal(proposal), tilt = check_flag(tilt),
    merge_rounding = check_flag(merge_rounding)
  )
}

MOST_DRAWS <- 2^24
MOST_RESAMPLINGS <- 1e5

check_proposal <- function(proposal) {
  check_choice(proposal, c("sequential", "independent", "a", "b"))
  if (proposal %in% c("a", "independent")) "independent" else "sequential"
}

# Returns the draws, with zero for "auto".
check_mss_effort <- function(fit, draws) {
  automatic <- identical(draws, "auto")
  if (!automatic && !is_number(draws)) {
    stop_ldvfit("`draws` must be \"auto\" or a whole number.")
  }
  exact <- fit$method == "exact"
  control <- fit$control
  idle <- c(
    draws = exact && !automatic, tilt = exact && !control$tilt,
    accuracy = (exact || !automatic) && !is.null(control$accuracy),
    max_draws = (exact || !automatic) && !is.null(control$max_draws),
    resamplings = fit$method != "gibbs" && !is.null(control$resamplings),
    proposal = fit$method != "accept-reject" && !is.null(control$proposal)
  )
  if (any(idle)) {
    stop_ldvfit(
      enumerate(backticked(names(idle)[idle])), " would have no effect with method = \"",
      fit$method, "\"", if (!automatic && !exact) " and a fixed number of draws", "."
    )
  }
  if (automatic) 0L else check_count(draws, most = MOST_DRAWS)
}
