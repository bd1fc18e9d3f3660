#' Bootstrap confidence band for the curve
#'
#' Resamples each group of an [npmle()] fit, refits it, and gives confidence limits for the
#' distribution function. Where a replicate is not unique at a point, its lower bound goes into the
#' lower limit and its upper bound into the upper limit.
#'
#' @section When the bootstrap is valid:
#' It is valid when the ends of the intervals come from a fixed design, such as a few bids, and for
#' exact and right-censored values. With continuous inspection times the curve converges at less
#' than the usual rate, and the bootstrap of the curve and of the median is not consistent; that of
#' a mean still is. A warning is given when a group of \eqn{N} observations that is not merely
#' right-censored has more distinct ends than both 10 and \eqn{N / 5}, or than both 40 and
#' \eqn{2 N^{1/3}}.
#'
#' A resample has as many observations as the `weights` add up to. With
#' [clusters, sampling weights or a design][survey-samples] the whole sample is redrawn, not each
#' group. A design's replicate weights replace the bootstrap, and give t intervals. Replicates are
#' fitted by the method `"auto"` with the fit's `tol` and `maxit`, run on threads or on the workers
#' of a `future::plan()`, and depend on the seed alone. Any that do not converge are left out,
#' counted in the attribute `"failed"`, and reported in a warning.
#'
#' @param object A fit of [npmle()].
#' @param parm The groups, by name or number; by default, all.
#' @param level The confidence level.
#' @param boot The number of replicates.
#' @param seed A whole number; by default, one drawn from R's generator.
#' @param at,times Two names for the values at which to give limits; by default, the finite ends of
#'   the classes with mass, thinned to 200 in each group.
#' @param type `"cdf"` or `"survival"`, as in [predict.npmle()].
#' @param simultaneous If `FALSE`, percentile limits that hold at each point. If `TRUE`, a band of
#'   equal width that holds at all of a group's points at once.
#' @param ... Not used.
#' @return The table of [predict.npmle()], with the further columns `conf.low` and `conf.high`.
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' confint(fit, type = "survival", seed = 1)
#' @export
confint.npmle <- function(object, parm, level = 0.95, boot = 1000, seed, at = NULL, type = "cdf",
                          simultaneous = FALSE, ..., times = NULL) {
  check_no_dots(...)
  at <- either_argument(at, times)
  check_level(level)
  if (is_replicate_design(object) && (!missing(boot) || !missing(seed) || isTRUE(simultaneous))) {
    stop_ldvfit("With replicate weights, `boot`, `seed` and `simultaneous` do not apply.")
  }
  boot <- check_count(boot, least = 2)
  check_choice(type, c("cdf", "survival"))
  check_flag(simultaneous)
  groups <- if (missing(parm)) seq_along(object$labels) else find_groups(object, parm, "parm")
  points <- curve_points(object, at)
  if (anyNA(points[[1]]) || any(is.infinite(points[[1]]))) {
    stop_ldvfit("`at` must hold finite numbers.")
  }
  points <- lapply(points, if (is.null(at)) thin_points else function(at) sort(unique(at)))
  points[-groups] <- list(numeric())
  for (caution in npmle_cautions(object, groups)) {
    warn_ldvfit(caution)
  }
  warn_of_continuous_design(object, groups, "the curve")
  request <- npmle_points(object, points)
  result <- if (is_replicate_design(object)) {
    replicated_band(object, request, points, level)
  } else {
    replicates <- npmle_replicates(
      object, "NpmleCdfBootstrap", request[c("points", "point_ends")], boot, resolve_seed(seed),
      2 * lengths(points)
    )
    call_java("NpmleBand", c(npmle_curves(object), request, list(
      replicates = replicates, level = percentile_level(object, level), simultaneous = simultaneous
    )))
  }
  failed <- report_failed_replicates(object, result$failed, boot)
  columns <- lapply(result[c("lower", "upper", "conf.low", "conf.high")], as_missing)
  if (type == "survival") {
    columns[] <- lapply(columns[c(2, 1, 4, 3)], function(column) 1 - column)
  }
  group <- rep(seq_along(points), lengths(points))
  columns <- c(list(group = object$labels[group], at = request$points), columns)
  band <- list2DF(lapply(columns, `[`, order(match(group, groups))))
  notes <- c(bounds_note(band), paste0(
    level_label(level), if (simultaneous) " simultaneous" else " pointwise", " intervals from ",
    if (is_replicate_design(object)) "replicate weights" else counted(boot, "bootstrap replicate"),
    sampling_clause(object), "."
  ))
  result_table(
    without_above_zero(band), curve_title(object, type), notes,
    level = level, failed = failed[groups], type = type
  )
}

thin_points <- function(points, most = 200) {
  points[unique(round(seq(1, length(points), length.out = min(most, length(points)))))]
}

# For each group, the number of distinct ends if its inspection times look continuous, and else 0.
continuous_ends <- function(fit) {
  lower <- interval_end(fit$model[[1]], "lower")
  upper <- interval_end(fit$model[[1]], "upper")
  censored <- lower < upper & frame_weights(fit$model) > 0
  ends <- vapply(group_rows(fit), function(rows) {
    rows <- rows[censored[rows]]
    sum(is.finite(unique(c(lower[rows], upper[rows]))))
  }, numeric(1))
  n <- fit$groups$n
  ends * (!fit$groups$right_censored & (ends > pmax(10, n / 5) | ends > pmax(40, 2 * n^(1 / 3))))
}

warn_of_continuous_design <- function(fit, groups, subject) {
  ends <- continuous_ends(fit)
  groups <- groups[ends[groups] > 0]
  if (length(groups) > 0) {
    warn_ldvfit(
      "The inspection times look continuous", in_groups(fit, fit$labels[groups]), ", with ",
      counted(ends[groups[1]], "distinct end"), " for ",
      counted(fit$groups$n[groups[1]], "observation"), ". The bootstrap is then not consistent ",
      "for ", subject, ", whose limits are only a rough guide."
    )
  }
}

# 160 MB in Java's heap.
MOST_REPLICATE_NUMBERS <- 2e7

# A binomial draw takes time in proportion to the root of this.
MOST_RESAMPLED_WEIGHT <- 1e10

# The table that a bootstrap `routine` makes, of `widths` statistics for each group. Only Java reads
# its columns.
npmle_replicates <- function(fit, routine, request, boot, seed, widths) {
  check_replicate_size(boot, sum(widths + 1))
  resampling <- if (is_complex_sample(fit)) {
    npmle_resampling(fit, bootstrap_input(fit, boot, seed))
  } else {
    check_resampled_weights(npmle_rows(fit))
    list(resampling = "within groups")
  }
  refit_npmle(fit, routine, c(request, resampling), boot, seed)
}

refit_npmle <- function(fit, routine, request, count, seed) {
  rules <- c(fit$control[c("tol", "maxit")], list(stop = "kuhn-tucker", trace = FALSE))
  input <- c(npmle_rows(fit)$input, rules, request, list(seed = seed))
  map_replicates(count, java_replicates, routine, input)
}

report_failed_replicates <- function(fit, failed, boot) {
  if (any(failed > 0)) {
    warn_ldvfit(
      counted(sum(failed), "bootstrap replicate"), " of ", boot * length(failed),
      " did not converge", in_groups(fit, fit$labels[failed > 0]), ". The limits leave them out."
    )
  }
  stats::setNames(failed, fit$labels)
}

check_replicate_size <- function(boot, columns) {
  if (as.double(boot) * columns > MOST_REPLICATE_NUMBERS) {
    stop_ldvfit(
      "`boot` is too large: with ", counted(columns, "number"), " for each, the limit is ",
      counted(floor(MOST_REPLICATE_NUMBERS / columns), "replicate"), "."
    )
  }
}

check_resampled_weights <- function(rows) {
  counts <- are_counts(rows$input$weight)
  if ((!counts && any(rows$totals < 2)) || any(rows$totals > MOST_RESAMPLED_WEIGHT)) {
    stop_ldvfit(
      "The bootstrap takes the weights as counts of observations, but they add up to ",
      enumerate(signif(rows$totals, 4)), ". Scale them to add up to the size of the sample."
    )
  }
  if (!counts) {
    warn_ldvfit(
      "The weights are not whole numbers. The bootstrap takes them as frequencies, and draws ",
      "resamples of ", enumerate(round(rows$totals)), " in proportion to them. Give a ",
      "survey's weights as `sampling_weights`."
    )
  }
}

are_counts <- function(weights) {
  all(weights == round(weights))
}
