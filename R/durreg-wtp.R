#' Willingness to pay from a parametric fit
#'
#' The mean, truncated mean and median of a fit of [durreg()], for a respondent with the sample's
#' weighted mean regressors, for each row of `newdata`, or with `average = TRUE` for the sample as a
#' whole. A total for a population needs the average: the mean at the mean regressors is usually
#' less. An average's median is the amount that half of all those respondents would pay.
#'
#' * `mean` is that of the fitted distribution. It is `Inf` where it does not exist, as for a
#'   log-logistic model with a scale of 1 or more. Under the normal and logistic distributions it
#'   counts negative amounts, and equals the median.
#' * `mean_truncated` is the area under the survivor function from 0 to `truncate`: the mean when
#'   larger amounts count as `truncate`, and negative ones as 0.
#' * `median` is the amount at which half would say yes.
#'
#' All three include any share at zero. With a nonparametric baseline the statistics are instead the
#' least and greatest truncated mean and median that it allows, and only the bootstrap gives their
#' errors. That holds for a fixed design of bids; with times that vary freely, not for the median.
#'
#' With `boot = 0`, standard errors and intervals are by the delta method. Otherwise they are the
#' standard deviation and percentiles of `boot` replicates. Krinsky and Robb's method draws the
#' coefficients from their estimated normal distribution. The bootstrap refits the model to
#' resamples of the respondents, of their clusters or of the survey design, and runs on the workers
#' of a `future::plan()`. Both hold the regressors of each group fixed. A resample without a finite
#' maximum is left out, with a warning.
#'
#' @param fit A fit of [durreg()].
#' @param boot The number of replicates.
#' @param level The confidence level.
#' @param seed A seed for the replicates. By default one is drawn, so [set.seed()] works.
#' @param method How replicates are made: `"krinsky-robb"` or `"bootstrap"`. Giving it makes the
#'   default of `boot` 1000.
#' @param newdata A data frame of regressors, with a row for each group.
#' @param truncate,upper_limit Two names for the upper limit of the truncated mean; by default, the
#'   highest bid in the response. It may be `Inf`.
#' @param average Whether to average over the rows, of the fit with their weights or of `newdata`.
#' @param by Groups of rows: columns, as a bare name, as text or as `~ region + sex`, or a value for
#'   each row. Each group gets its average or, with `average = FALSE`, its mean regressors.
#' @param difference Two groups, by name or number: rows are added for each statistic of the first
#'   less that of the second.
#' @param ... Unused.
#' @return A [table][result-tables] of `group`, `statistic`, `estimate`, `std.error`, `conf.low` and
#'   `conf.high`. Its printout says which regressors, truncation and intervals it has.
#' @references Krinsky, I. and Robb, A. L. (1986). On approximating the statistical properties of
#'   elasticities. *Review of Economics and Statistics*, 68.
#' @examples
#' # Simulated answers to one bid each
#' set.seed(1)
#' survey <- data.frame(bid = rep(c(5, 10, 20, 40), 100), member = rep(0:1, each = 200))
#' survey$answer <- rlnorm(400, 2.5 + 0.4 * survey$member) >= survey$bid
#' fit <- durreg(wtp_single(bid, answer) ~ member, survey, dist = "lognormal")
#' wtp(fit, boot = 1000, seed = 1)
#' wtp(fit, by = member, difference = c("1", "0"))
#' wtp(fit, newdata = data.frame(member = 0:1), method = "bootstrap", boot = 200, seed = 1)
#' @export
wtp.durreg <- function(fit, boot = if (missing(method)) 0 else 1000, level = 0.95, seed,
                       method = "krinsky-robb", newdata = NULL, truncate = NULL,
                       average = !is.null(by), by = NULL, difference = NULL, ...,
                       upper_limit = NULL) {
  check_no_dots(...)
  truncate <- either_argument(truncate, upper_limit)
  by <- by_argument(by, substitute(by), parent.frame(), fit, newdata)
  boot <- check_wtp_boot(boot, level, !missing(method))
  if (is_semiparametric(fit) && missing(method)) {
    method <- "bootstrap"
  }
  if (check_choice(method, c("krinsky-robb", "bootstrap")) == "krinsky-robb") {
    refuse_semiparametric(fit, "normal approximation to draw from")
  }
  seed <- bootstrap_seed(seed, boot)
  limit <- durreg_wtp_limit(fit, truncate)
  if (!fit$converged) {
    warn_ldvfit("The fit did not converge, so its willingness to pay is not to be trusted.")
  }
  rows <- welfare_rows(fit, newdata, check_flag(average), by)
  pair <- if (!is.null(difference)) find_pair(rows, difference)
  result <- if (is_semiparametric(fit)) {
    bounded_welfare(fit, rows, limit, pair, boot, seed, level)
  } else {
    replicate <- if (method == "bootstrap") bootstrap_coefficients else draw_coefficients
    parametric_welfare(fit, rows, limit, pair, if (boot > 0) replicate(fit, boot, seed), level)
  }
  statistics <- if (is_semiparametric(fit)) BOUNDED_STATISTICS else names(PARAMETRIC_STATISTICS)
  labels <- c(rows$labels, if (!is.null(pair)) paste(rows$labels[pair], collapse = " - "))
  columns <- lapply(result[c("estimate", "error", "low", "high")], as_missing)
  estimates_table(
    data.frame(
      group = rep(labels, each = length(statistics)), statistic = statistics,
      stats::setNames(columns, c("estimate", "std.error", "conf.low", "conf.high"))
    ),
    wtp_title(fit),
    notes = c(
      rows$note, truncation_note(fit, limit, is.null(truncate)), population_note(fit),
      if (is_semiparametric(fit) && !is.null(pair)) {
        "The rows of the difference are bounds too: the least and the most that it can be."
      },
      durreg_spread_note(fit, level, method, result$replicates)
    ),
    level = level, nobs = fit$nobs
  )
}

PARAMETRIC_STATISTICS <- c(mean = "mean", mean_truncated = "truncated_mean", median = "quantile")

parametric_welfare <- function(fit, rows, limit, pair, replicates, level) {
  result <- call_java("DurationWelfare", c(
    durreg_rows_input(fit, rows$design), spread_input(fit, level, replicates = replicates),
    list(
      groups = length(rows$labels), group = rows$group - 1L, share = rows$share,
      quantity = PARAMETRIC_STATISTICS, at = c(NA, limit, 0.5), difference = as.integer(pair) - 1L
    )
  ))
  result <- unclass(result)
  if (is.null(replicates)) {
    near <- is_near_share(
      0.5, fit, rows$design, function(x) rowsum(rows$share * x, rows$group)[, 1]
    )
    near <- c(near, if (!is.null(pair)) any(near[pair]))
    result <- without_intervals(result, c(rbind(FALSE, FALSE, near)))
  }
  c(result, list(replicates = replicates))
}

population_note <- function(fit) {
  c(
    if (has_spike(fit)) "Those who would pay nothing are included.",
    if (!is.null(fit$frailty)) "The frailty is averaged out."
  )
}

# The `design` of the rows to average, with the `group` and the `share` of each, and the `labels`.
welfare_rows <- function(fit, newdata, average, by) {
  design <- durreg_design(fit, newdata)
  if (!is.null(newdata) && nrow(newdata) == 0) {
    stop_ldvfit("`newdata` has no rows.")
  }
  if (!is.null(newdata) && !average && is.null(by)) {
    rows <- seq_len(nrow(newdata))
    return(list(
      design = design, group = rows, share = rep(1, length(rows)),
      labels = row_labels(fit, newdata), note = "For the regressors in each row of `newdata`."
    ))
  }
  refuse_rows(!stats::complete.cases(design$x, design$offset), "`newdata` has a missing value")
  weights <- if (is.null(newdata)) frame_weights(fit$model) else rep(1, nrow(newdata))
  rows <- read_groups(by, fit, newdata, weights)
  rows$share <- weights / rowsum(weights, rows$group)[rows$group]
  whose <- if (!is.null(by)) "each group" else if (is.null(newdata)) "the sample" else "`newdata`"
  if (average) {
    return(c(rows, list(design = design, note = paste0(
      "Averaged over the rows of ", whose, ", whose regressors are taken as given."
    ))))
  }
  means <- function(values) if (!is.null(values)) rowsum(rows$share * values, rows$group)
  list(
    design = lapply(design[c("x", "offset")], means), labels = rows$labels,
    group = seq_along(rows$labels), share = rep(1, length(rows$labels)),
    note = if (length(all.vars(stats::delete.response(fit$terms))) > 0) {
      paste0("At the mean regressors of ", whose, ". For its average, use average = TRUE.")
    }
  )
}

truncation_note <- function(fit, limit, by_default) {
  paste0(
    if (is_semiparametric(fit)) "The means count" else "The truncated mean counts",
    " amounts from 0 to ", format(limit),
    if (by_default) ", the highest in the response", "."
  )
}

durreg_spread_note <- function(fit, level, method, replicates) {
  if (is_semiparametric(fit) && is.null(replicates)) {
    return("These are bounds, not confidence limits. For those, give `boot`.")
  }
  regression_spread_note(fit, level, method, replicates)
}

durreg_wtp_limit <- function(fit, truncate) {
  if (!is.null(truncate)) {
    return(check_positive(truncate, infinite = TRUE))
  }
  ends <- unclass(fit$model[[1]])[frame_weights(fit$model) > 0, ]
  max(ends[is.finite(ends)], 0)
}

row_labels <- function(fit, newdata) {
  used <- intersect(all.vars(stats::delete.response(fit$terms)), names(newdata))
  if (length(used) == 0 || is.character(attr(newdata, "row.names"))) {
    return(row.names(newdata))
  }
  parts <- lapply(used, function(name) {
    paste0(name, "=", format(newdata[[name]], trim = TRUE, justify = "none", digits = 4))
  })
  do.call(paste, c(parts, sep = ", "))
}
