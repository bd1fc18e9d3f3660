# durreg() with a nonparametric baseline, whose predictions are pairs of bounds.

is_semiparametric <- function(fit) {
  fit$dist == "nonparametric"
}

refuse_semiparametric <- function(fit, lacking) {
  if (is_semiparametric(fit)) {
    stop_ldvfit("A nonparametric baseline has no ", lacking, ". A dist = \"spline\" has.")
  }
}

check_semiparametric <- function(fit, frame) {
  if (any(frame[["(entry)"]] > if (fit$logged) 0 else -Inf)) {
    stop_ldvfit(
      "A nonparametric baseline takes no delayed entry. Use dist = \"spline\", or npmle() ",
      "for each group."
    )
  }
  if (fit$optimizer != "newton" || fit$line_search != "backtrack" || fit$control$normalize) {
    stop_ldvfit(
      "A nonparametric baseline has its own algorithm, and takes no `optimizer`, `line_search` or ",
      "`normalize`."
    )
  }
  if (attr(attr(frame, "terms"), "intercept") == 0) {
    stop_ldvfit("A nonparametric baseline takes the place of the intercept. Do not remove that.")
  }
}

# The baselines absorb the intercept, and whatever is constant within each stratum.
semiparametric_aliased <- function(fit, frame, x, weights) {
  stratum <- stratum_codes(fit, frame)
  used <- weights > 0
  within <- x[used, -1, drop = FALSE]
  if (!is.null(fit$strata)) {
    within <- within - within[match(stratum[used], stratum[used]), , drop = FALSE]
    return(find_aliased(within))
  }
  find_aliased(x, weights)[-1]
}

# A row for each class that has mass. `level` is the log of the cumulative hazard, or of the odds of
# failure, after it, when the linear predictor is zero.
read_baseline <- function(result, fit) {
  strata <- if (is.null(fit$strata)) "all" else levels(fit$model[[fit$strata]])
  data.frame(
    stratum = factor(rep(strata, diff(result$baseline_first)), strata),
    lower = pmax(result$baseline_lower, if (fit$logged) 0 else -Inf),
    upper = result$baseline_upper, level = result$baseline_level
  )
}

baseline_input <- function(fit) {
  baseline <- fit$baseline
  list(
    metric = fit$metric, closed = attr(fit$model[[1]], "closed"),
    baseline_first = c(0L, cumsum(tabulate(baseline$stratum, nlevels(baseline$stratum)))),
    baseline_lower = baseline$lower, baseline_upper = baseline$upper,
    baseline_level = baseline$level
  )
}

# The `lower` and `upper` bounds on a quantity, for all the rows at each point in turn.
durreg_bounds <- function(fit, design, quantity, at) {
  bounds <- call_java("DurationBounds", c(
    durreg_rows_input(fit, design)[-1],
    list(coefficients = estimated_coefficients(fit), quantity = quantity, at = as.double(at))
  ))
  lapply(unclass(bounds), function(bound) as_missing(replace(bound, bound == ABOVE_ZERO, 0)))
}

check_bounded_prediction <- function(fit, type, level) {
  if (type %in% c("hazard", "response")) {
    refuse_semiparametric(fit, if (type == "hazard") "hazard" else "single fitted time")
  }
  if (!is.null(level)) {
    refuse_semiparametric(fit, "standard errors for its curves")
  }
}

BOUNDED_STATISTICS <- c("mean_lower", "mean_upper", "median_lower", "median_upper")

# The columns of wtp()'s table, and the `replicates` behind them.
bounded_welfare <- function(fit, rows, limit, pair, boot, seed, level) {
  design <- rows$design
  if (is.null(design$stratum) && !is.null(fit$strata)) {
    stop_ldvfit("There is no mean stratum. Give `newdata`, or use average = TRUE.")
  }
  input <- list(
    new_x = design$x, new_offset = design$offset,
    new_stratum = first_given(design$stratum, integer(nrow(design$x))), limit = limit,
    groups = length(rows$labels), group = rows$group - 1L, share = rows$share
  )
  # The least difference is the first group's lower bound less the second's upper.
  with_difference <- function(values) {
    values[which(values == ABOVE_ZERO)] <- 0
    of <- function(group, places) values[, 4 * (pair[group] - 1) + places, drop = FALSE]
    cbind(values, if (!is.null(pair)) of(1, 1:4) - of(2, c(2, 1, 4, 3)))
  }
  estimate <- c(with_difference(rbind(call_java("DurationBoundedWelfare", c(
    input, baseline_input(fit), list(coefficients = estimated_coefficients(fit))
  ))$estimate)))
  if (boot == 0) {
    return(list(estimate = estimate, error = NA_real_, low = NA_real_, high = NA_real_))
  }
  replicates <- with_difference(
    bootstrap_coefficients(fit, boot, seed, routine = "DurationBoundedBootstrap", more = input)
  )
  spread <- call_java("SummariseReplicates", list(
    coefficients = estimate, replicates = replicates, level = percentile_level(fit, level)
  ))
  c(unclass(spread), list(replicates = replicates))
}
