#' Mean and median willingness to pay, free of assumptions
#'
#' An [npmle()] fit says how much mass lies between two bids but not where, so it bounds the mean
#' and the median.
#'
#' * `mean_lower` puts each class's mass at its lower end. It is the conservative Turnbull (or
#'   Kaplan-Meier) mean that most studies report.
#' * `mean_interpolated` spreads it evenly over the class: the Spearman-Karber or Kriström mean.
#' * `mean_upper` puts it at the upper end.
#' * `median_lower` and `median_upper` are the ends of the interval that holds the median.
#'
#' If anyone accepted the top bid, some mass has no upper end, and the interpolated and upper means
#' are `Inf` until you give an `upper_limit`. Setting that to the top bid gives the usual truncated
#' Spearman-Karber mean. In the same way, mass without a lower end makes the lower and interpolated
#' means `-Inf` until you give a `lower_limit`; survey answers already start at zero. With neither
#' end bounded, the interpolated mean is `NaN`.
#'
#' With `boot = 0`, each finite mean has a standard error by the delta method from the observed
#' information, and a normal interval. That holds the empty classes empty; for single-bounded data
#' it is the formula of Haab and McConnell, and for right-censored data that of Greenwood. With
#' clusters or [sampling weights][survey-samples] it is a sandwich, or the design's variance. With
#' `boot` replicates, every statistic has their standard deviation and percentile interval.
#'
#' @inheritSection confint.npmle When the bootstrap is valid
#' @inheritParams confint.npmle
#' @param fit A fit of [npmle()].
#' @param boot The number of bootstrap replicates, or 0 for none.
#' @param upper_limit,lower_limit The most and the least that anyone's value can be. An open class
#'   ends there, and a value beyond a limit counts as the limit.
#' @param truncate Another name for `upper_limit`.
#' @param difference Two groups, by name or number: rows are added for each statistic of the first
#'   less that of the second. A difference of two bounds is not itself a bound, so the "lower" one
#'   may be the greater.
#' @return A [table][result-tables] of `group`, `statistic`, `estimate`, `std.error`, `conf.low` and
#'   `conf.high`. Its attribute `"mass_above"` is each group's mass above its top bid. With
#'   `difference`, the attribute `"difference_bounds"` and a note give the least and the most that
#'   the differences of the means and of the medians can be.
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' wtp(fit)
#' wtp(fit, boot = 1000, upper_limit = 500, seed = 1)
#'
#' # Did the first bid sway the answers? Both groups met the bids of 30 and 60.
#' by_start <- update(fit, . ~ bid1 > 30)
#' wtp(by_start, lower_limit = 30, upper_limit = 60, difference = c("TRUE", "FALSE"))
#' @export
wtp.npmle <- function(fit, boot = 0, level = 0.95, seed, upper_limit = Inf, lower_limit = -Inf,
                      difference = NULL, ..., truncate = NULL) {
  check_no_dots(...)
  upper_limit <- first_given(either_argument(truncate, upper_limit, !missing(upper_limit)), Inf)
  boot <- check_count(boot, least = 0)
  check_level(level)
  limits <- check_wtp_limits(lower_limit, upper_limit)
  pair <- if (!is.null(difference)) find_pair(fit, difference)
  if (boot == 1) {
    stop_ldvfit("`boot` must be 0, or at least 2.")
  }
  seed <- bootstrap_seed(seed, boot)
  for (caution in npmle_cautions(fit)) {
    warn_ldvfit(caution)
  }
  request <- c(npmle_curves(fit), limits, list(difference = pair, level = level))
  if (boot == 0) {
    result <- call_java("NpmleWelfare", c(request, npmle_rows(fit)$input))
    if (is_complex_sample(fit)) {
      estimate <- result$estimate
      result <- c(
        list(estimate = estimate), sampled_welfare_spread(fit, limits, pair, estimate, level)
      )
    }
  } else {
    warn_of_continuous_design(fit, seq_along(fit$labels), "the median")
    widths <- rep(length(WTP_STATISTICS), length(fit$labels))
    request$replicates <- npmle_replicates(fit, "NpmleWelfareBootstrap", limits, boot, seed, widths)
    request$level <- percentile_level(fit, level)
    result <- call_java("NpmleWelfarePercentiles", request)
  }
  failed <- if (boot > 0) report_failed_replicates(fit, result$failed, boot)
  labels <- c(fit$labels, if (!is.null(pair)) paste(fit$labels[pair], collapse = " - "))
  table <- list2DF(c(
    list(
      group = rep(labels, each = length(WTP_STATISTICS)),
      statistic = rep(WTP_STATISTICS, length(labels)), estimate = result$estimate
    ),
    lapply(result[c("std.error", "conf.low", "conf.high")], as_missing)
  ))
  top <- fit$classes[cumsum(fit$groups$classes), ]
  bounds <- if (!is.null(pair)) difference_bounds(result$estimate, pair)
  spread <- wtp_spread_note(fit, boot, level, failed)
  estimates_table(
    without_above_zero(table),
    wtp_title(fit),
    c(open_class_notes(fit, limits), difference_note(bounds), spread, weights_note(fit)),
    level, "npmle_wtp",
    mass_above = stats::setNames(top$mass * (top$upper == Inf), fit$labels), failed = failed,
    difference_bounds = bounds, spread = spread, nobs = stats::nobs(fit)
  )
}

WTP_STATISTICS <- c("mean_lower", "mean_interpolated", "mean_upper", "median_lower", "median_upper")

check_wtp_limits <- function(lower_limit, upper_limit) {
  if (!is_number(lower_limit) || !is_number(upper_limit) || lower_limit >= upper_limit) {
    stop_ldvfit("`lower_limit` and `upper_limit` must be numbers, the first below the second.")
  }
  list(lower_limit = as.double(lower_limit), upper_limit = as.double(upper_limit))
}

# The least that a difference can be sets one group's lower bound against the other's upper.
difference_bounds <- function(estimates, pair) {
  groups <- matrix(estimates, length(WTP_STATISTICS))[, pair]
  least <- groups[c(1, 4), ]
  most <- groups[c(3, 5), ]
  matrix(
    c(least[, 1] - most[, 2], most[, 1] - least[, 2]), 2,
    dimnames = list(c("mean", "median"), c("lower", "upper"))
  )
}

difference_note <- function(bounds) {
  if (!is.null(bounds)) {
    ranges <- paste(signif(bounds[, 1], 4), "and", signif(bounds[, 2], 4))
    paste0(
      "Each row of the difference compares like with like, and is not itself a bound. The data ",
      "put the difference of the means between ", ranges[1], ", and that of the medians between ",
      ranges[2], "."
    )
  }
}

open_class_notes <- function(fit, limits) {
  classes <- fit$classes[fit$classes$mass > 0, ]
  note <- function(open, side, end, limit, argument, means) {
    if (!any(open)) {
      return(NULL)
    }
    shares <- paste0(
      signif(100 * classes$mass[open], 3), "% of the mass lies ", side, " ", signif(end[open], 7),
      if (has_groups(fit)) paste(" in group", quoted(classes$group[open]))
    )
    paste0(enumerate(shares), if (is.finite(limit)) {
      paste0(". No value counts as ", side, " ", format(limit), ".")
    } else {
      paste0(", so the ", means, " means are unbounded. Give `", argument, "` to bound them.")
    })
  }
  c(
    note(
      classes$upper == Inf, "above", classes$lower, limits$upper_limit, "upper_limit",
      "interpolated and upper"
    ),
    note(
      classes$lower == -Inf, "below", classes$upper, limits$lower_limit, "lower_limit",
      "lower and interpolated"
    )
  )
}

wtp_spread_note <- function(fit, boot, level, failed) {
  source <- if (boot > 0) {
    paste0(
      level_label(level), " percentile intervals from ", counted(boot, "bootstrap replicate"),
      if (any(failed > 0)) paste0(", leaving out ", sum(failed), " that did not converge")
    )
  } else {
    paste(
      "Standard errors",
      if (is_replicate_design(fit)) "from replicates," else "by the delta method,",
      "with", level_label(level), if (is.null(fit$survey)) "normal intervals" else "t intervals"
    )
  }
  paste0(source, sampling_clause(fit), ".")
}
