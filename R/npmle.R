#' Distribution-free estimate from interval-censored data
#'
#' Finds the nonparametric maximum likelihood estimate of a distribution (the Turnbull estimate)
#' from exact, left-, right- and interval-censored values in any mix, and proves by the Kuhn-Tucker
#' conditions that it is the maximum.
#'
#' Mass can lie only in *equivalence classes*: the stretches from some row's lower end to the next
#' end, where that is an upper one. The data say how much lies in each class, but not where within
#' it, so [predict()][predict.npmle], [quantile()][quantile.npmle] and [wtp()][wtp.npmle] give
#' bounds.
#'
#' For class \eqn{j}, \eqn{\alpha_j} is the sum of weight over fitted probability for the rows that
#' cover it, and its multiplier is \eqn{N - \alpha_j}, where \eqn{N} is the sum of the weights. At
#' the maximum no multiplier is negative, and those of classes with mass are zero. The `gap`,
#' \eqn{\max_j \alpha_j - N}, bounds the distance from the maximum log-likelihood.
#'
#' @section Responses:
#' * [wtp_single()], [wtp_double()] or [wtp_oohb()], for survey answers.
#' * `cbind(lower, upper)`: equal ends are an exact value, and `NA` or an infinity is an open end.
#' * `survival::Surv()` of the type right, left, interval, interval2 or counting.
#' * A plain number, which is an exact value.
#'
#' @section Ends and ties:
#' With `closed = "right"` a row is \eqn{(lower, upper]}. With `"left"` it is \eqn{[lower, upper)},
#' as a yes means "at least the bid". Equal ends are always an exact value, so `cbind(0, 0)` beside
#' `cbind(0, 5)` is a spike at zero. An entry is open or closed as lower ends are. A row of weight
#' zero makes no class, and a group of such rows is left out. The units never change a result.
#'
#' @section Methods:
#' All reach the same maximum; [npmle_compare()] times them on your data.
#' * `"auto"`: a closed form where there is one, and otherwise Newton's method on a small working
#'   set of classes.
#' * `"sc"`: Turnbull's self-consistent algorithm. It can be very slow.
#' * `"icm"`: the iterative convex minorant algorithm, with Jongbloed's line search.
#' * `"gr"`: the generalised Rosen algorithm.
#' * `"icm-sc"` and `"gr-sc"`: those two, with a self-consistent step in each iteration.
#' * `"sqp"`: sequential quadratic programming, for at most 2,000 classes.
#' * `"barrier"`: a logarithmic barrier method, for at most 2,000 classes.
#' * `"pava"`: pooling adjacent violators, the closed form for single-bounded data.
#'
#' @section Delayed entry:
#' A row with an `entry` was seen only because its value lay beyond it. The estimate is then of the
#' distribution beyond the earliest entry, by the method `"auto"` or `"sc"`. This likelihood is not
#' concave in the masses, but it is in the increments of the cumulative hazard, so the conditions
#' are checked there and `gap` still bounds the distance from the global maximum. `alpha` is then
#' the derivative of the rows' terms with respect to a class's hazard, and the multiplier is the
#' weight at risk that passed the class, less `alpha`. Where no row is known to have passed a class
#' before others enter, the mass from there on is not identified, and a warning says so.
#'
#' With intervals as well as entries, several sets of masses can be equally likely. The printout
#' then says so. `as.data.frame()` gives one of them, and every bound and box covers them all.
#'
#' @param formula A response on the left, and on the right `1`, or variables whose combinations
#'   are groups to be fitted separately.
#' @param data,subset,na.action As in [lm()]. `data` may be a [survey design][survey-samples].
#' @param weights A column of frequency weights, as in a table of counts.
#' @param sampling_weights,cluster Columns of a survey's weights, and of groups of dependent rows:
#'   see [survey-samples].
#' @param entry A column of times of delayed entry (left truncation).
#' @param closed Which end belongs to an interval: `"right"`, `"left"` or `"both"`. It matters where
#'   one row's upper end equals another's lower end. The default is `"left"` for survey answers and
#'   `"right"` otherwise.
#' @param method The algorithm: see Methods.
#' @param start Starting masses, one for each row of `as.data.frame()` of the fit. They are scaled
#'   to sum to one in each group. Methods other than `"auto"` start from equal masses by default.
#' @param control A list from [npmle_control()].
#' @return A list of the class `"npmle"`, with among others
#' * `classes`: what [as.data.frame()][npmle-methods] returns;
#' * `gap`: for each group, the bound on the distance from the maximum log-likelihood;
#' * `converged`: whether the Kuhn-Tucker conditions hold in every group;
#' * `iterations`: the most that any group took, which is 0 where `"auto"` has a closed form;
#' * `groups`: a data frame of these and other figures for each group;
#' * `extremes`: only if the masses are not unique, the `earliest` and the `latest` of the equally
#'   likely ones, for each class;
#' * `trace`: if asked for, a data frame of `group`, `iteration`, `loglik`, `gap` and a matrix
#'   column `cdf`, with the start as iteration 0.
#' @references Day, B. (2005). Distribution-free estimation with interval-censored contingent
#'   valuation data: troubles with Turnbull? CSERGE Working Paper EDM 05-07.
#' @seealso [wtp.npmle()], [confint.npmle()], [predict.npmle()], [plot.npmle()], [npmle_test()],
#'   [npmle-methods], [reading-data] and [ldvfit-limits].
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' fit
#' wtp(fit)
#'
#' # A payment card, with true zeros and an open top.
#' card <- data.frame(from = c(0, 0, 5, 20), to = c(0, 5, 20, NA), n = c(30, 25, 35, 10))
#' as.data.frame(npmle(cbind(from, to) ~ 1, card, weights = n))
#' @export
npmle <- function(formula, data, subset, weights, na.action, entry, closed, method = "auto", start,
                  control = npmle_control(), sampling_weights, cluster) {
  request <- read_call(match.call(), parent.frame())
  method <- check_choice(method, NPMLE_METHODS)
  control <- check_control(control, npmle_control)
  start <- if (!missing(start)) check_start_masses(start)
  model <- npmle_model(request, formula, if (!missing(closed)) closed, control)
  rows <- npmle_rows(model)
  result <- call_java("NpmleFit", c(
    rows$input, control[STOPPING_RULES], list(method = method, start = start)
  ))
  groups <- list2DF(c(
    list(group = model$labels, n = rows$totals),
    result[c("classes", "loglik", "gap", "iterations", "converged", "stop", "right_censored")]
  ))
  classes <- list2DF(c(
    list(group = rep(model$labels, result$classes)),
    result[c("lower", "upper", "mass", "cdf", "alpha", "multiplier")]
  ))
  first_class <- cumsum(result$classes) - result$classes
  groups$unidentified_from <- classes$lower[first_class + replace(
    result$unidentified, result$unidentified == 0, NA
  )]
  fit <- c(
    list(
      classes = classes, groups = groups,
      gap = stats::setNames(result$gap, if (has_groups(model)) model$labels),
      converged = all(result$converged), iterations = max(result$iterations),
      trace = if (control$trace) npmle_trace(result, model$labels),
      method = method, control = control, format_version = FORMAT_VERSION
    ),
    model
  )
  if (length(result$earliest) > 0) {
    fit$extremes <- list2DF(result[c("earliest", "latest")])
  }
  class(fit) <- "npmle"
  for (caution in npmle_cautions(fit)) {
    warn_ldvfit(caution)
  }
  fit
}

# The part of npmle_control() that Java reads.
STOPPING_RULES <- c("tol", "maxit", "stop", "trace")

NPMLE_METHODS <- c("auto", "sc", "icm", "icm-sc", "gr", "gr-sc", "sqp", "barrier", "pava")

#' Control the iterations of npmle()
#'
#' @param tol The fit has converged when Day's (2005) Kuhn-Tucker conditions (28a-c) hold to within
#'   \eqn{\epsilon}, which is `tol` times the sum of the weights. The log-likelihood is then within
#'   \eqn{\epsilon} of its maximum.
#' @param maxit The most iterations. By default it is 500 for `"auto"`, `"sqp"` and `"barrier"`, and
#'   for the other methods from ten thousand on large data to a million on small.
#' @param stop `"kuhn-tucker"`, or `"step"` for the traditional rule (25): stop once no value of the
#'   distribution function moves by as much as `tol`. That rule can stop far from the maximum, so
#'   the Kuhn-Tucker conditions still decide whether the fit has converged.
#' @param trace Whether to keep every iterate, for `plot(fit, type = "path")`.
#' @param merge_rounding Whether ends and entries that differ only by rounding, such as `0.3` and
#'   `0.1 + 0.2`, are made equal. The tolerance is 1e-10 of their size, or of the data's range if
#'   that is less.
#' @return A list of these settings.
#' @examples
#' # Day's Table 1: near a boundary, the traditional rule stops at the wrong place.
#' day <- data.frame(lower = c(0, 0, 1, 2), upper = c(1, 2, 3, 3), n = c(2, 6, 5, 2))
#' fit <- npmle(cbind(lower, upper) ~ 1, day, weights = n, method = "sc", start = c(1, 1e-12, 1))
#' as.data.frame(fit)
#' as.data.frame(update(fit, control = npmle_control(stop = "step")))
#' @export
npmle_control <- function(tol = 1e-8, maxit = NULL, stop = "kuhn-tucker", trace = FALSE,
                          merge_rounding = TRUE) {
  list(
    tol = check_level(tol),
    maxit = if (!is.null(maxit)) check_count(maxit),
    stop = check_choice(stop, c("kuhn-tucker", "step")),
    trace = check_flag(trace), merge_rounding = check_flag(merge_rounding)
  )
}

check_start_masses <- function(start) {
  if (is.null(start)) {
    return(NULL)
  }
  if (!is.numeric(start) || !all(is.finite(start)) || any(start < 0) || !any(start > 0)) {
    stop_ldvfit("`start` must hold masses: finite numbers, none negative and not all zero.")
  }
  as.double(start)
}

npmle_trace <- function(result, labels) {
  iterates <- result$iterations + 1L
  widths <- rep(result$classes, iterates)
  cdf <- matrix(NA_real_, length(widths), max(widths))
  cdf[cbind(rep(seq_along(widths), widths), sequence(widths))] <- result$trace_cdf
  trace <- data.frame(
    group = rep(labels, iterates), iteration = sequence(iterates) - 1L,
    loglik = result$trace_loglik, gap = result$trace_gap
  )
  trace$cdf <- cdf
  trace
}

# What is wrong with a fit, for its warnings and its printout.
npmle_cautions <- function(fit, groups = seq_along(fit$labels)) {
  groups <- fit$groups[groups, ]
  failed <- groups[!groups$converged, ]
  lost <- groups[!is.na(groups$unidentified_from), ]
  causes <- c(
    cap = "it reached the iteration cap. Raise `maxit`, or try another method",
    step = "its steps became short, but the Kuhn-Tucker conditions do not hold",
    stalled = "it found no step that raises the likelihood. Raise `tol`, or try another method"
  )
  c(
    if (nrow(failed) > 0) {
      paste0(
        "The fit did not converge", in_groups(fit, failed$group), ": ", causes[[failed$stop[1]]],
        ". The log-likelihood may be ", format(max(failed$gap), digits = 3), " below its maximum."
      )
    },
    if (nrow(lost) > 0) {
      paste0(
        "Truncation leaves the mass from ", enumerate(signif(lost$unidentified_from, 7)),
        " on unidentified", in_groups(fit, lost$group), ": no row is known to have passed there ",
        "before the later ones entered. Set every earlier `entry` to a later time, and leave out ",
        "the rows that ended before it."
      )
    }
  )
}

in_groups <- function(fit, labels) {
  if (has_groups(fit)) {
    paste0(" in group", if (length(labels) > 1) "s", " ", enumerate(quoted(labels)))
  }
}
