#' Quantiles and the restricted mean of an npmle() fit
#'
#' An [npmle()] fit does not say where within a class its mass lies, so each of these is a pair of
#' bounds, `lower` and `upper`. They are equal wherever the estimate is unique, and are not
#' confidence limits. Those are `conf.low` and `conf.high`, and cover both bounds.
#'
#' The interval of a quantile is Brookmeyer and Crowley's: the values at which the pointwise
#' interval of the survival function, by the delta method on its log, covers the quantile's level.
#' For right-censored data it is that of `survival::survfit()`, with `Inf` where that has `NA`. With
#' inspection times that vary freely it is only approximate, and a note says so. With
#' [clusters or sampling weights][survey-samples] the pointwise intervals are those of
#' [confint.npmle()].
#'
#' The restricted mean is the area under the survival function up to `upper_limit`. It has the
#' standard error of [wtp.npmle()], which for right-censored data is that of `survfit()`.
#'
#' @param x A fit of [npmle()].
#' @param probs Probabilities.
#' @param interval `"none"` or `"confidence"`.
#' @param level The confidence level.
#' @param upper_limit,truncate Two names for the most that a value counts as. By default it is the
#'   highest finite end of any interval, the same for all groups.
#' @param lower_limit The least that a value counts as. By default it is 0, unless an end is
#'   negative.
#' @param na.rm Not used.
#' @param ... For `mean()`, and for quantiles of a fit with clusters or sampling weights, `boot` and
#'   `seed`.
#' @return A [table][result-tables] with a row for each `group` and, for quantiles, each `prob`.
#' @references Brookmeyer, R. and Crowley, J. (1982). A confidence interval for the median survival
#'   time. *Biometrics*, 38.
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- npmle(survival::Surv(time, status) ~ sex, survival::lung)
#' median(fit, interval = "confidence")
#' mean(fit, upper_limit = 730)
#' @importFrom stats quantile
#' @export
quantile.npmle <- function(x, probs = c(0.25, 0.5, 0.75), ..., interval = "none", level = 0.95) {
  level <- prediction_level(FALSE, interval, level, !missing(level))
  if (!is.numeric(probs) || anyNA(probs) || any(probs < 0 | probs > 1)) {
    stop_ldvfit("`probs` must be numbers from 0 to 1.")
  }
  if (is.null(level) || !is_complex_sample(x)) {
    check_no_dots(...)
  }
  bounds <- call_java("NpmleQuantiles", c(
    npmle_curves(x), list(has_mass = has_mass(x), probs = probs)
  ))
  table <- data.frame(
    group = rep(x$labels, each = length(probs)), prob = rep(unname(probs), length(x$labels)),
    lower = bounds$lower, upper = bounds$upper
  )
  if (!is.null(level)) {
    table[c("conf.low", "conf.high")] <- quantile_limits(x, table, probs, level, ...)
  }
  result_table(
    without_above_zero(table), paste("Quantiles of", outcome_name(x)),
    c(bounds_note(table), if (!is.null(level)) quantile_note(x, level)),
    level = level
  )
}

#' @rdname quantile.npmle
#' @importFrom stats median
#' @export
median.npmle <- function(x, na.rm = FALSE, ...) {
  stats::quantile(x, probs = 0.5, ...)
}

quantile_limits <- function(fit, table, probs, level, ...) {
  if (any(probs %in% 0:1)) {
    stop_ldvfit("An interval needs `probs` above 0 and below 1.")
  }
  limits <- if (is_complex_sample(fit)) {
    band_crossings(stats::confint(fit, level = level, ...), table)
  } else {
    call_java("NpmleQuantileLimits", c(npmle_rows(fit)$input, list(probs = probs, level = level)))
  }
  list(pmin(as_missing(limits$lower), table$lower), pmax(as_missing(limits$upper), table$upper))
}

# Between two of a band's points the curve may rise anywhere, so the earlier is the lower limit.
band_crossings <- function(band, table) {
  limits <- Map(function(group, prob) {
    own <- band[band$group == group, ]
    c(max(own$at[own$conf.high < prob], -Inf), min(own$at[own$conf.low >= prob], Inf))
  }, table$group, table$prob)
  list(lower = vapply(limits, `[`, 1, 1), upper = vapply(limits, `[`, 1, 2))
}

quantile_note <- function(fit, level) {
  if (is_complex_sample(fit)) {
    return(paste0(
      level_label(level), " intervals from the band of confint()", sampling_clause(fit), "."
    ))
  }
  paste0(
    level_label(level), " intervals of quantiles by Brookmeyer and Crowley's method",
    if (any(continuous_ends(fit) > 0)) ", which is approximate for inspection times like these",
    "."
  )
}

bounds_note <- function(table) {
  if (isTRUE(any(table$lower != table$upper))) {
    paste(
      "The data do not say where within a class its mass lies. `lower` and `upper` bound the",
      "estimate, and are not confidence limits."
    )
  }
}

#' @rdname quantile.npmle
#' @export
mean.npmle <- function(x, upper_limit = NULL, lower_limit = NULL, level = 0.95, ...,
                       truncate = NULL) {
  ends <- unclass(x$model[[1]])[frame_weights(x$model) > 0, ]
  ends <- c(ends[is.finite(ends)], if (!any(is.finite(ends))) 0)
  limits <- list(
    upper_limit = first_given(either_argument(upper_limit, truncate), max(ends)),
    lower_limit = first_given(lower_limit, if (min(ends) < 0 || max(ends) == 0) -Inf else 0)
  )
  welfare <- wtp(
    x,
    level = level, upper_limit = limits$upper_limit, lower_limit = limits$lower_limit, ...
  )
  lower <- welfare[welfare$statistic == "mean_lower", ]
  upper <- welfare[welfare$statistic == "mean_upper", ]
  unique <- isTRUE(all.equal(lower$estimate, upper$estimate))
  table <- data.frame(
    group = lower$group, lower = lower$estimate,
    upper = if (unique) lower$estimate else upper$estimate,
    std.error = pmax(lower$std.error, upper$std.error, na.rm = TRUE),
    conf.low = lower$conf.low, conf.high = upper$conf.high
  )
  result_table(
    table, paste0("Mean of ", outcome_name(x), ", restricted to ", format(limits$upper_limit)),
    c(
      bounds_note(table), if (!unique) "`std.error` is the larger of the two bounds' errors.",
      attr(welfare, "spread")
    ),
    level = level
  )
}
