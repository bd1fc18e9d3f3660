#' Willingness to pay from a parametric fit
#'
#' The mean, truncated mean and median of a fit of [durreg()], for a respondent with the sample's
#' weighted mean regressors, or for each row of `newdata`.
#'
#' * `mean` is that of the fitted distribution. It is `Inf` where it does not exist, as for a
#'   log-logistic model with a scale of 1 or more. Under the normal and logistic distributions it
#'   counts negative amounts, and equals the median.
#' * `mean_truncated` is the area under the survivor function from 0 to `truncate`: the mean when
#'   larger amounts count as `truncate`, and negative ones as 0.
#' * `median` is the amount at which half would say yes.
#'
#' With `boot = 0`, standard errors and intervals are by the delta method. Otherwise they are the
#' standard deviation and percentiles of `boot` replicates. Krinsky and Robb's method draws the
#' coefficients from their estimated normal distribution. The bootstrap refits the model to
#' resamples of the respondents, or of the clusters if the fit has them, and runs on the workers of
#' a `future::plan()`. Both hold the regressors of each group fixed. A resample without a finite
#' maximum is left out, with a warning.
#'
#' @param fit A fit of [durreg()].
#' @param boot The number of replicates.
#' @param level The confidence level.
#' @param seed A seed for the replicates. By default one is drawn, so [set.seed()] works.
#' @param method How replicates are made: `"krinsky-robb"` or `"bootstrap"`. Giving it makes the
#'   default of `boot` 1000.
#' @param newdata A data frame of regressors, with a row for each group.
#' @param truncate The upper limit of the truncated mean; by default, the highest bid in the
#'   response. It may be `Inf`.
#' @param ... Unused.
#' @return A data frame of `group`, `statistic`, `estimate`, `std.error`, `conf.low` and
#'   `conf.high`.
#' @references Krinsky, I. and Robb, A. L. (1986). On approximating the statistical properties of
#'   elasticities. *Review of Economics and Statistics*, 68.
#' @examples
#' # Simulated answers to one bid each
#' set.seed(1)
#' survey <- data.frame(bid = rep(c(5, 10, 20, 40), 100), member = rep(0:1, each = 200))
#' survey$answer <- rlnorm(400, 2.5 + 0.4 * survey$member) >= survey$bid
#' fit <- durreg(wtp_single(bid, answer) ~ member, survey, dist = "lognormal")
#' wtp(fit, boot = 1000, seed = 1)
#' wtp(fit, newdata = data.frame(member = 0:1), method = "bootstrap", boot = 200, seed = 1)
#' @export
wtp.durreg <- function(fit, boot = if (missing(method)) 0 else 1000, level = 0.95, seed,
                       method = "krinsky-robb", newdata = NULL, truncate = NULL, ...) {
  check_no_dots(...)
  boot <- check_count(boot, least = 0, most = 1e7)
  check_level(level)
  if (boot == 1 || (boot == 0 && !missing(method))) {
    stop_ldvfit("`boot` must be at least 2 to make replicates.")
  }
  check_choice(method, c("krinsky-robb", "bootstrap"))
  seed <- bootstrap_seed(seed, boot)
  limit <- durreg_wtp_limit(fit, truncate)
  if (!fit$converged) {
    warn_ldvfit("The fit did not converge, so its willingness to pay is not to be trusted.")
  }
  design <- if (is.null(newdata)) durreg_mean_design(fit) else durreg_design(fit, newdata)
  groups <- durreg_wtp_groups(fit, newdata)
  replicate <- if (method == "bootstrap") bootstrap_coefficients else draw_coefficients
  spread <- spread_input(fit, level, replicates = if (boot > 0) replicate(fit, boot, seed))
  statistics <- c(mean = "mean", mean_truncated = "truncated_mean", median = "quantile")
  result <- durreg_predict(fit, design, statistics, c(NA, limit, 0.5), spread)
  by_group <- lapply(result, function(values) c(t(matrix(values, length(groups)))))
  data.frame(
    group = rep(groups, each = 3), statistic = names(statistics),
    stats::setNames(by_group, c("estimate", "std.error", "conf.low", "conf.high"))
  )
}

durreg_wtp_limit <- function(fit, truncate) {
  if (!is.null(truncate)) {
    return(check_positive(truncate, infinite = TRUE))
  }
  ends <- unclass(fit$model[[1]])[frame_weights(fit$model) > 0, ]
  max(ends[is.finite(ends)], 0)
}

durreg_mean_design <- function(fit) {
  design <- durreg_design(fit)
  share <- frame_weights(fit$model) / fit$nobs
  list(
    x = crossprod(share, design$x),
    offset = if (!is.null(design$offset)) sum(share * design$offset)
  )
}

durreg_wtp_groups <- function(fit, newdata) {
  if (is.null(newdata)) {
    return("all")
  }
  if (nrow(newdata) == 0) {
    stop_ldvfit("`newdata` has no rows.")
  }
  used <- intersect(all.vars(stats::delete.response(fit$terms)), names(newdata))
  if (length(used) == 0 || is.character(attr(newdata, "row.names"))) {
    return(row.names(newdata))
  }
  parts <- lapply(used, function(name) {
    paste0(name, "=", format(newdata[[name]], trim = TRUE, justify = "none", digits = 4))
  })
  do.call(paste, c(parts, sep = ", "))
}
