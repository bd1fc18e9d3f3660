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
  check_size(as.double(boot) * length(fit$coefficients), "The replicates")
  seed <- bootstrap_seed(seed, boot)
  limit <- durreg_wtp_limit(fit, truncate)
  if (!fit$converged) {
    warn_ldvfit("The fit did not converge, so its willingness to pay is not to be trusted.")
  }
  design <- if (is.null(newdata)) durreg_mean_design(fit) else durreg_design(fit, newdata)
  groups <- durreg_wtp_groups(fit, newdata)
  draws <- if (boot > 0) durreg_replicates(fit, method, boot, seed)
  tables <- lapply(seq_along(groups), function(k) {
    row <- list(x = design$x[k, , drop = FALSE], offset = design$offset[k])
    estimate <- durreg_wtp_values(fit, row, rbind(durreg_parameters(fit)), limit)[1, ]
    spread <- if (is.null(draws)) {
      durreg_wtp_delta(fit, row, limit, level)
    } else {
      t(apply(durreg_wtp_values(fit, row, draws, limit), 2, durreg_percentiles, level))
    }
    data.frame(
      group = groups[k], statistic = names(estimate), estimate = estimate,
      std.error = spread[, 1], conf.low = spread[, 2], conf.high = spread[, 3], row.names = NULL
    )
  })
  do.call(rbind, tables)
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

# The three statistics for one row of regressors, at each row of `parameters`.
durreg_wtp_values <- function(fit, row, parameters, limit) {
  family <- durreg_family(fit)
  scale <- exp(apply(parameters, 1, durreg_log_scale, fit))
  location <- as.vector(parameters[, seq_len(ncol(row$x)), drop = FALSE] %*% t(row$x)) +
    sum(row$offset)
  if (fit$metric == "ph") {
    location <- -location * scale
  }
  cbind(
    mean = durreg_unlink(location + family$mean_shift(scale), fit),
    mean_truncated = durreg_area(family, limit, location, scale),
    median = durreg_unlink(location + scale * family$quantile(0.5), fit)
  )
}

durreg_area <- function(family, limit, location, scale) {
  if (is.finite(limit)) {
    family$area(limit, location, scale)
  } else if (family$logged) {
    exp(location + family$mean_shift(scale))
  } else {
    scale * family$positive_part(location / scale)
  }
}

# A row of the standard error and the interval for each statistic.
durreg_wtp_delta <- function(fit, row, limit, level) {
  predicted <- function(type) {
    durreg_predict_at(fit, row, type, NA, level)[1, c("se.fit", "lwr", "upr")]
  }
  location <- durreg_location(fit, row)
  step <- 1e-4
  area <- durreg_area(
    durreg_family(fit), limit, location + step * fit$scale * c(0, 1, -1, 0, 0),
    fit$scale * exp(step * c(0, 0, 0, 1, -1))
  )
  # The interval is built on the log odds of the share of the limit, so it stays within its range.
  error <- durreg_delta_error(
    fit, row, (area[2] - area[3]) / (2 * step * fit$scale), (area[4] - area[5]) / (2 * step)
  )
  room <- max(1 - area[1] / limit, 0)
  ratio <- exp(stats::qnorm((1 + level) / 2) * c(-1, 1) * error / (area[1] * room))
  ends <- if (isTRUE(error == 0)) area[c(1, 1)] else area[1] / (room / ratio + 1 - room)
  spread <- rbind(predicted("mean"), c(error, ends), predicted("median"))
  replace(spread, is.nan(spread), NA)
}

durreg_percentiles <- function(values, level) {
  if (anyNA(values)) {
    return(rep(NA_real_, 3))
  }
  c(
    if (all(is.finite(values))) stats::sd(values) else Inf,
    stats::quantile(values, c(1 - level, 1 + level) / 2, names = FALSE)
  )
}

# A row of the estimated coefficients for each replicate.
durreg_replicates <- function(fit, method, count, seed) {
  if (method == "bootstrap") {
    return(durreg_bootstrap(fit, count, seed))
  }
  variance <- stats::vcov(fit, complete = FALSE)
  if (anyNA(variance)) {
    stop_ldvfit("The fit has no variance to draw from, because it did not converge.")
  }
  errors <- sqrt(diag(variance))
  # A symmetric root of the correlations, which also serves a singular clustered variance.
  spectrum <- eigen(variance / tcrossprod(errors), symmetric = TRUE)
  root <- spectrum$vectors %*% (sqrt(pmax(spectrum$values, 0)) * t(spectrum$vectors))
  normals <- map_replicates(count, durreg_normal_draws, size = length(errors), seed = seed)
  t(durreg_parameters(fit) + errors * tcrossprod(root, normals))
}

durreg_normal_draws <- function(first, count, size, seed) {
  call_java("DurationDraws", list(first = first, count = count, size = size, seed = seed))$draws
}

durreg_bootstrap <- function(fit, count, seed) {
  spells <- durreg_spells(fit$model, fit)
  input <- durreg_input(fit, spells, durreg_design(fit))
  cluster <- fit$model[["(cluster)"]]
  if (is.null(cluster)) {
    refuse_rows(
      spells$weights != round(spells$weights),
      "The bootstrap resamples respondents, so it needs whole weights. Use method = ",
      "\"krinsky-robb\"",
      labels = row.names(fit$model)
    )
  } else {
    input$cluster <- match(cluster, unique(cluster[spells$weights > 0]), nomatch = 1L) - 1L
  }
  input$start <- unname(durreg_switch_metric(durreg_parameters(fit), fit, fit$metric))
  draws <- map_replicates(count, durreg_bootstrap_run, input = c(input, list(seed = seed)))
  failed <- is.na(draws[, 1])
  if (sum(!failed) < 2) {
    stop_ldvfit("The bootstrap failed: the resamples have no finite maximum.")
  }
  if (any(failed)) {
    warn_ldvfit(
      sum(failed), " of ", counted(count, "bootstrap sample"), " had no finite maximum and were ",
      "left out, so the intervals may be too narrow."
    )
  }
  do.call(rbind, lapply(which(!failed), function(k) durreg_switch_metric(draws[k, ], fit, "aft")))
}

durreg_bootstrap_run <- function(first, count, input) {
  call_java("DurationBootstrap", c(input, list(first = first, count = count)))$parameters
}
