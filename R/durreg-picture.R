# What the plots of a duration regression draw.

DURREG_MOST_GROUPS <- 12

# A larger sample is thinned to about this many rows for the averaged curve.
DURREG_CURVE_ROWS <- c("location-scale" = 5000, family = 1000, semiparametric = 5000)

# What both kinds of graphics draw: the paths `observed` and `model` with their `keys`, the `boxes`,
# and the labels and limits of the `frame`.
durreg_picture <- function(fit, type, by, level) {
  if (!is.null(level) && type %in% c("cox-snell", "trace")) {
    stop_ldvfit("The ", type, " plot has no fitted curve to put an `interval` around.")
  }
  if (!is.null(level) || type == "hazard") {
    refuse_semiparametric(fit, if (is.null(level)) "hazard to draw" else "bands")
  }
  if (type == "trace") {
    if (!is.null(by)) {
      stop_ldvfit("`by` has no meaning for the trace.")
    }
    return(durreg_trace_picture(fit))
  }
  rows <- durreg_plot_rows(fit, type)
  group <- durreg_plot_groups(fit, by)
  kept <- rows$weight > 0 & (rows$lower > rows$entry | rows$upper < Inf)
  ends <- unlist(rows[kept, c("lower", "upper")], use.names = FALSE)
  ends <- ends[is.finite(ends)]
  limits <- range(ends, max(min(rows$entry[kept]), min(0, ends)))
  groups <- split(rows[kept, ], group[kept], drop = TRUE)
  parts <- lapply(groups, durreg_group_picture, fit, type, limits, level)
  picture <- lapply(c(observed = "observed", boxes = "boxes", model = "model"), function(name) {
    tables <- lapply(parts, `[[`, name)
    labels <- factor(rep(names(parts), vapply(tables, nrow, integer(1))), names(parts))
    data.frame(group = labels, do.call(rbind, unname(tables)))
  })
  if (type == "proportional") {
    picture <- on_proportional_scale(picture, fit$metric)
  }
  heights <- c(picture$observed$y, if (type == "hazard") unlist(picture$model[-(1:2)]))
  c(picture, durreg_plot_labels(fit, type, limits, heights))
}

# Survival of 0 or 1 is infinitely far on this scale, and is left out.
on_proportional_scale <- function(picture, metric) {
  lapply(picture, function(table) {
    heights <- intersect(c("y", "ymin", "ymax", "low", "high"), names(table))
    drawn <- rowSums(table[heights] < 1e-10 | table[heights] > 1 - 1e-10) == 0
    table <- table[drawn, ]
    table[heights] <- lapply(table[heights], function(survival) {
      if (metric == "po") -stats::qlogis(survival) else log(-log(survival))
    })
    table
  })
}

durreg_plot_labels <- function(fit, type, limits, heights) {
  if (type == "cox-snell") {
    return(list(keys = c("Residuals", "Correct model"), frame = list(
      xlab = "Cox-Snell residual", ylab = "Cumulative hazard", xlim = limits,
      ylim = range(limits, heights)
    )))
  }
  heights <- heights[is.finite(heights)]
  if (type == "proportional" && length(heights) == 0) {
    stop_ldvfit("The distribution-free curves are 0 or 1 throughout, so they have no logarithm.")
  }
  axis <- switch(type,
    survival = list(ylab = curve_axis(fit, type), ylim = c(0, 1)),
    hazard = list(ylab = "Hazard", ylim = range(0, heights), las = 0),
    proportional = list(
      ylab = if (fit$metric == "po") "Log odds of failure" else "Log cumulative hazard",
      ylim = range(heights)
    )
  )
  list(
    keys = c("Distribution-free", DURREG_TITLES[[fit$dist]]),
    frame = c(list(xlab = response_name(fit), xlim = limits), axis)
  )
}

durreg_trace_picture <- function(fit) {
  # A gradient can be exactly zero, which a log axis cannot show.
  size <- pmin(pmax(fit$trace$scaled_gradient, 1e-8 * fit$control$tol), .Machine$double.xmax)
  limits <- c(0, max(1, fit$iterations))
  list(
    observed = data.frame(group = factor("all"), x = fit$trace$iteration, y = size),
    model = data.frame(group = factor("all"), x = limits, y = fit$control$tol), boxes = NULL,
    keys = c(paste0(fit$optimizer, ", ", fit$line_search), "Tolerance"),
    frame = list(
      xlab = "Iteration", ylab = "Scaled gradient", xlim = limits,
      ylim = range(size, fit$control$tol), log = "y", las = 0
    )
  )
}

durreg_plot_rows <- function(fit, type) {
  spells <- durreg_spells(fit$model, fit)
  if (type == "cox-snell") {
    bounds <- cox_snell_bounds(fit)
    return(data.frame(bounds[c("lower", "upper")], entry = 0, weight = spells$weights))
  }
  entry <- if (is.null(spells$entry)) spells$origin else pmax(spells$entry, spells$origin)
  if (has_spike(fit)) {
    spells$lower <- pmax(interval_end(fit$model[[1]], "lower"), 0)
    entry[entry <= 0] <- -Inf
  }
  data.frame(
    lower = pmax(spells$lower, entry), upper = spells$upper, entry = entry,
    weight = spells$weights, row = seq_along(spells$lower)
  )
}

durreg_plot_groups <- function(fit, by) {
  if (is.null(by)) {
    return(factor(rep("all", nrow(fit$model))))
  }
  variables <- grep("^[(]", names(fit$model)[-1], value = TRUE, invert = TRUE)
  if (length(variables) == 0) {
    stop_ldvfit("`by` must name a regressor, and the model has none.")
  }
  stratum <- intersect(paste0("strata(", by, ")"), variables)
  column <- fit$model[[if (length(stratum) == 1) stratum else check_choice(by, variables)]]
  if (NCOL(column) > 1 || length(unique(column)) > DURREG_MOST_GROUPS) {
    stop_ldvfit("`", by, "` has more than ", DURREG_MOST_GROUPS, " values, too many to draw apart.")
  }
  group <- factor(column)
  levels(group) <- paste0(by, "=", levels(group))
  group
}

durreg_group_picture <- function(rows, fit, type, limits, level) {
  first <- min(rows$entry)
  times <- seq(max(first, limits[1]), limits[2], length.out = 201)
  model <- if (type == "cox-snell") {
    data.frame(x = times, y = times)
  } else {
    durreg_sample_curve(rows, if (type == "hazard") times[-1] else times, fit, type, level)
  }
  if (type == "hazard") {
    return(list(observed = model[0, 1:2], boxes = model[0, 1:2], model = model))
  }
  delayed <- any(rows$entry > first)
  rows$seen <- new_interval(rows$lower, rows$upper, attr(fit$model[[1]], "closed"))
  free <- do.call(npmle, c(
    list(seen ~ 1, data = rows, weights = rows$weight), if (delayed) list(entry = rows$entry)
  ))$classes
  free <- free[free$mass > 0, ]
  after <- pmax(1 - free$cdf, 0)
  before <- c(1, after[-length(after)])
  if (type == "cox-snell") {
    # The last step may be endless. The others keep their height, which is what shows a bad fit.
    top <- max(limits[2], -log(c(before, after[free$upper < Inf & after > 1e-10])))
    after <- pmin(-log(after), top)
    before <- -log(before)
  }
  left <- pmax(free$lower, times[1])
  right <- pmin(free$upper, limits[2])
  # The path turns at the left edge of each box, and ends where the data do.
  open <- free$upper == Inf
  path <- data.frame(
    x = c(times[1], rbind(left, left, ifelse(open, left, right))),
    y = c(before[1], rbind(before, ifelse(open, before, after), ifelse(open, before, after)))
  )
  boxes <- data.frame(
    xmin = left, xmax = right, ymin = pmin(before, after), ymax = pmax(before, after)
  )
  list(observed = path, boxes = boxes[right > left & !open, ], model = model)
}

durreg_sample_curve <- function(rows, times, fit, type, level) {
  design <- durreg_design(fit)
  most <- DURREG_CURVE_ROWS[[durreg_engine(fit)]]
  rows <- thin_durreg_rows(rows, durreg_predict(fit, design, "lp", NA)$estimate[rows$row], most)
  design <- take_design_rows(design, rows$row)
  if (is_semiparametric(fit)) {
    bounds <- durreg_bounds(fit, design, "survival", times)
    middle <- matrix((bounds$lower + bounds$upper) / 2, nrow(rows))
    return(data.frame(x = times, y = pmin(colSums(rows$weight * middle) / sum(rows$weight), 1)))
  }
  curve <- call_java("DurationCurve", c(
    durreg_rows_input(fit, design), spread_input(fit, level),
    list(
      weights = rows$weight, entry = rows$entry, times = times, hazard = type == "hazard",
      exit = ifelse(rows$upper < Inf, rows$upper, rows$lower)
    )
  ))
  list2DF(Filter(length, list(x = times, y = curve$estimate, low = curve$low, high = curve$high)))
}

# A systematic sample in order of the linear predictor, in proportion to weight.
thin_durreg_rows <- function(rows, typical, most) {
  if (nrow(rows) <= most) {
    return(rows)
  }
  ranked <- order(typical)
  marks <- stats::ppoints(most) * sum(rows$weight)
  rows <- rows[ranked[findInterval(marks, cumsum(rows$weight[ranked])) + 1], ]
  rows$weight <- 1
  rows
}
