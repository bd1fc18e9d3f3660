# The uncertainty of an npmle() fit to clusters, sampling weights or a survey design.

# How to resample the rows, which Java has in the order of their groups.
npmle_resampling <- function(fit, input) {
  order <- unlist(group_rows(fit))
  rapply(input, classes = c("matrix", "integer", "numeric"), how = "replace", function(value) {
    if (is.matrix(value)) value[order, , drop = FALSE] else value[order]
  })
}

# The statistics of a bootstrap `routine` under each of the design's replicate weights.
npmle_design_replicates <- function(fit, routine, request, widths) {
  weights <- replicate_weights(fit)
  check_replicate_size(ncol(weights), sum(widths + 1))
  resampling <- npmle_resampling(fit, list(resampling = "given", replicate_weights = weights))
  replicates <- refit_npmle(fit, routine, c(request, resampling), ncol(weights), seed = 0L)
  call_java(
    "NpmleStatistics", list(replicates = replicates, widths = as.integer(widths))
  )$statistics
}

# Standard errors and intervals for the `estimate`s of wtp(), where a median has none.
sampled_welfare_spread <- function(fit, limits, pair, estimate, level) {
  size <- length(WTP_STATISTICS)
  signs <- diag(length(fit$labels))
  signs <- rbind(signs, if (!is.null(pair)) signs[pair[1], ] - signs[pair[2], ])
  errors <- if (is_replicate_design(fit)) {
    replicated_mean_errors(fit, limits, signs, matrix(estimate, size))
  } else {
    linearised_mean_errors(fit, limits, signs)
  }
  error <- c(rbind(errors, NA, NA))
  table <- wald_table(estimate, replace(error, !is.finite(estimate), NA), level, fit)
  list(std.error = table[, 2], conf.low = table[, 5], conf.high = table[, 6])
}

# Each row of `signs` adds up groups, and gets a column of three errors.
replicated_mean_errors <- function(fit, limits, signs, estimates) {
  size <- length(WTP_STATISTICS)
  replicates <- npmle_design_replicates(
    fit, "NpmleWelfareBootstrap", limits, rep(size, ncol(signs))
  )
  vapply(seq_len(nrow(signs)), function(k) {
    parts <- lapply(which(signs[k, ] != 0), function(group) {
      signs[k, group] * replicates[, (group - 1) * size + 1:3, drop = FALSE]
    })
    sqrt(diag(replicate_variance(fit, Reduce(`+`, parts), estimates[1:3, k])))
  }, numeric(3))
}

linearised_mean_errors <- function(fit, limits, signs) {
  rows <- group_rows(fit)
  influence <- matrix(0, nrow(fit$model), 3)
  influence[unlist(rows), ] <- call_java(
    "NpmleInfluence", c(npmle_rows(fit)$input, limits)
  )$influence
  vapply(seq_len(nrow(signs)), function(k) {
    scores <- matrix(0, nrow(influence), 3)
    for (group in which(signs[k, ] != 0)) {
      scores[rows[[group]], ] <- signs[k, group] * influence[rows[[group]], ]
    }
    known <- colSums(is.na(scores)) == 0
    scores[, !known] <- 0
    ifelse(known, sqrt(diag(influence_variance(fit, scores))), NA)
  }, numeric(3))
}

# Limits for the curve from replicate weights, which give a variance but no percentiles.
replicated_band <- function(fit, request, points, level) {
  bounds <- unclass(call_java("NpmleCdf", c(npmle_curves(fit), request)))[c("lower", "upper")]
  replicates <- npmle_design_replicates(
    fit, "NpmleCdfBootstrap", request[c("points", "point_ends")], 2 * lengths(points)
  )
  is_lower <- rep(rep(c(TRUE, FALSE), length(points)), rep(lengths(points), each = 2))
  limit <- function(estimate, columns, end) {
    error <- sqrt(diag(replicate_variance(fit, replicates[, columns, drop = FALSE], estimate)))
    pmin(pmax(unname(wald_table(estimate, error, level, fit)[, end]), 0), 1)
  }
  c(bounds, list(
    conf.low = limit(bounds$lower, is_lower, 5), conf.high = limit(bounds$upper, !is_lower, 6),
    failed = integer(length(points))
  ))
}
