#' What the warnings of mss() mean
#'
#' Each case below gives a warning, which the printout repeats.
#'
#' @section On a boundary:
#' `fit$boundary` names the coefficients at an edge of their range. They have no standard errors,
#' the others' are conditional on them, and a [profile interval][regression-profile] allows for the
#' edge. The fit counts as converged.
#'
#' * `sigma_re`, or a random coefficient's standard deviation, at zero: the data show no such
#'   variation.
#' * A singular covariance, of the errors or of random coefficients: everything stands but the
#'   standard errors of that covariance. A perfect correlation is reported as 1 or -1, while the
#'   log-likelihood, predictions and [error_cov()] are those just inside it.
#' * `initial_loading` or a factor's loading at its bound of 10, or a factor with no loadings: the
#'   main coefficients stand.
#' * `rho` at 1 or -1, or at 0 where it cannot be negative: the estimates stand. It may be negative
#'   only if the gaps in `time` are whole, their median is at most 10, and one is odd. It is always
#'   the correlation over one unit of `time`.
#'
#' @section A second maximum:
#' Dynamic AR(1) models, factor models, fits in WTP space and systems climb from several starts, and
#' keep the next highest maximum as `second_maximum`. If that is within 1.92 of the highest in
#' log-likelihood, the data barely tell the two apart, and the standard errors are too small.
#'
#' @section Not converged:
#' * Separation, or no error of a period's own: the coefficients that the warning does not name
#'   stand. A large fit warns of separation before it simulates, so you can stop it there.
#' * A lognormal coefficient whose data want the other sign: use `"-lognormal"`, or `"normal"`.
#' * A flat likelihood, a stalled search, or the iteration cap: nothing stands.
#'
#' @section Simulation error:
#' `draws = "auto"` warns if `max_draws` stops it short of the `accuracy` of [mss_control()]. A
#' fixed number of draws warns once the simulation error is half a standard error.
#'
#' @section Refused as not identified:
#' * Variances and correlations that add the same covariance in every unit.
#' * Random constants that one task for each chooser cannot tell from the errors.
#' * More factors than the covariance can show.
#' @name mss-warnings
NULL
