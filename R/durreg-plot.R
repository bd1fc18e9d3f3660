#' Plots of a duration regression
#'
#' `"survival"` lays the fitted survivor function over the [npmle()] of the same rows, which assumes
#' no shape. Shaded boxes mark where censoring leaves the path of that estimate unknown. The fitted
#' curve is averaged over the regressors of the sample, so the two estimate the same thing. With
#' delayed entry both start from the first entry, and the hazard is averaged over the rows at risk.
#'
#' `"cox-snell"` draws the cumulative hazard of the Cox-Snell residuals, estimated by [npmle()].
#' Under a correct model it follows the diagonal.
#'
#' `"trace"` draws the optimiser's scaled gradient at each iteration, with the tolerance.
#'
#' @param x,object A fit of [durreg()].
#' @param type `"survival"`, `"cox-snell"` or `"trace"`.
#' @param by The name of a variable of the model, as text, whose groups are drawn apart.
#' @param legend Where the legend goes, as for [graphics::legend()], or `NULL` for none.
#' @param ... For `plot()`, graphical parameters of the frame, such as `xlab`, `xlim` or `main`.
#' @return `plot()` invisibly returns the list of data frames that it drew; `autoplot()` returns a
#'   ggplot.
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- durreg(survival::Surv(time, status) ~ age + sex, survival::lung)
#' plot(fit, by = "sex", xlab = "Days")
#' plot(fit, "cox-snell")
#' plot(fit, "trace")
#' @export
plot.durreg <- function(x, type = "survival", by = NULL,
                        legend = if (type == "cox-snell") "topleft" else "topright", ...) {
  picture <- durreg_picture(x, type, by)
  axes <- if (type == "trace") list(log = "y") else list(las = 1)
  frame <- c(list(x = NA, type = "n"), axes, picture$frame)
  if (type != "trace") {
    frame <- positive_log_limits(frame, picture, list(...)[["log"]])
  }
  do.call(graphics::plot.default, utils::modifyList(frame, list(...)))
  groups <- levels(picture$observed$group)
  colours <- group_colours(length(groups))
  boxes <- picture$boxes
  if (NROW(boxes) > 0) {
    graphics::rect(
      boxes$xmin, boxes$ymin, boxes$xmax, boxes$ymax,
      col = grDevices::adjustcolor(colours, 0.2)[boxes$group], border = NA
    )
  }
  for (k in seq_along(groups)) {
    observed <- picture$observed[picture$observed$group == groups[k], ]
    graphics::lines(observed$x, observed$y, if (type == "trace") "o" else "l", col = colours[k])
    model <- picture$model[picture$model$group == groups[k], ]
    graphics::lines(model$x, model$y, col = colours[k], lwd = 2, lty = 2)
  }
  if (!is.null(legend)) {
    shown <- if (length(groups) > 1) seq_along(groups)
    graphics::legend(
      legend,
      legend = c(picture$keys, groups[shown]), bty = "n",
      col = c(rep(if (length(groups) > 1) "grey30" else colours, 2), colours[shown]),
      lty = c(1, 2, rep(1, length(shown))), lwd = c(1, 2, rep(5, length(shown)))
    )
  }
  invisible(picture[c("observed", "boxes", "model")])
}

# A log axis starts at the least positive value that is drawn.
positive_log_limits <- function(frame, picture, log) {
  for (axis in intersect(c("x", "y"), unlist(strsplit(as.character(log), "")))) {
    values <- c(picture$observed[[axis]], if (axis == "x") picture$model$x)
    frame[[paste0(axis, "lim")]][1] <- min(values[values > 0])
  }
  frame
}

#' @rdname plot.durreg
#' @exportS3Method ggplot2::autoplot
autoplot.durreg <- function(object, type = "survival", by = NULL, ...) {
  check_no_dots(...)
  picture <- durreg_picture(object, type, by)
  columns <- function(...) do.call(ggplot2::aes, lapply(c(...), as.name))
  lines <- rbind(
    cbind(picture$observed, key = picture$keys[1]), cbind(picture$model, key = picture$keys[2])
  )
  lines$key <- factor(lines$key, picture$keys)
  count <- nlevels(lines$group)
  colours <- stats::setNames(group_colours(count), levels(lines$group))
  shading <- if (NROW(picture$boxes) > 0) {
    list(
      ggplot2::geom_rect(
        columns(xmin = "xmin", xmax = "xmax", ymin = "ymin", ymax = "ymax", fill = "group"),
        picture$boxes,
        alpha = 0.2
      ),
      ggplot2::scale_fill_manual(values = colours, guide = "none")
    )
  }
  ggplot2::ggplot() +
    shading +
    ggplot2::geom_path(columns(x = "x", y = "y", colour = "group", linetype = "key"), lines) +
    ggplot2::scale_colour_manual(values = colours, guide = if (count > 1) "legend" else "none") +
    ggplot2::labs(x = picture$frame$xlab, y = picture$frame$ylab, colour = NULL, linetype = NULL) +
    if (type == "trace") ggplot2::scale_y_log10()
}

DURREG_MOST_GROUPS <- 12

# A larger sample is thinned to about this many rows for the averaged curve.
DURREG_CURVE_ROWS <- 5000

# What both kinds of graphics draw: the paths `observed` and `model` with their `keys`, the `boxes`,
# and the labels and limits of the `frame`.
durreg_picture <- function(fit, type, by) {
  check_choice(type, c("survival", "cox-snell", "trace"))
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
  parts <- lapply(groups, durreg_group_picture, fit, type, limits)
  picture <- lapply(c(observed = "observed", boxes = "boxes", model = "model"), function(name) {
    tables <- lapply(parts, `[[`, name)
    labels <- factor(rep(names(parts), vapply(tables, nrow, integer(1))), names(parts))
    data.frame(group = labels, do.call(rbind, unname(tables)))
  })
  c(picture, durreg_plot_labels(fit, type, limits, picture$observed$y))
}

durreg_plot_labels <- function(fit, type, limits, heights) {
  if (type == "cox-snell") {
    return(list(keys = c("Residuals", "Correct model"), frame = list(
      xlab = "Cox-Snell residual", ylab = "Cumulative hazard", xlim = limits,
      ylim = range(limits, heights)
    )))
  }
  survey <- durreg_is_survey(fit)
  list(keys = c("Distribution-free", DURREG_TITLES[[fit$dist]]), frame = list(
    xlab = if (survey) "Bid" else "Time", ylab = if (survey) "Share who would pay" else "Survival",
    xlim = limits, ylim = c(0, 1)
  ))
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
      ylim = range(size, fit$control$tol)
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
  column <- fit$model[[check_choice(by, variables)]]
  if (NCOL(column) > 1 || length(unique(column)) > DURREG_MOST_GROUPS) {
    stop_ldvfit("`", by, "` has more than ", DURREG_MOST_GROUPS, " values, too many to draw apart.")
  }
  group <- factor(column)
  levels(group) <- paste0(by, "=", levels(group))
  group
}

durreg_group_picture <- function(rows, fit, type, limits) {
  first <- min(rows$entry)
  delayed <- any(rows$entry > first)
  rows$seen <- new_interval(rows$lower, rows$upper, attr(fit$model[[1]], "closed"))
  free <- as.data.frame(do.call(npmle, c(
    list(seen ~ 1, data = rows, weights = rows$weight), if (delayed) list(entry = rows$entry)
  )))
  free <- free[free$mass > 0, ]
  after <- pmax(1 - free$cdf, 0)
  before <- c(1, after[-length(after)])
  if (type == "cox-snell") {
    # The last step may be endless. The others keep their height, which is what shows a bad fit.
    top <- max(limits[2], -log(c(before, after[free$upper < Inf & after > 1e-10])))
    after <- pmin(-log(after), top)
    before <- -log(before)
  }
  times <- seq(max(first, limits[1]), limits[2], length.out = 201)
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
  list(
    observed = path, boxes = boxes[right > left & !open, ],
    model = data.frame(
      x = times, y = if (type == "cox-snell") times else durreg_average_survival(rows, times, fit)
    )
  )
}

durreg_average_survival <- function(rows, times, fit) {
  first <- min(rows$entry)
  delayed <- any(rows$entry > first)
  design <- durreg_design(fit)
  rows <- thin_durreg_rows(rows, durreg_predict(fit, design, "response", NA)$estimate[rows$row])
  design <- list(x = design$x[rows$row, , drop = FALSE], offset = design$offset[rows$row])
  hazards <- matrix(durreg_predict(fit, design, "cumhaz", c(first, times))$estimate, nrow(rows))
  since <- hazards[, -1, drop = FALSE] - hazards[, 1]
  if (!delayed) {
    return(colSums(rows$weight * exp(-since)) / sum(rows$weight))
  }
  exit <- ifelse(rows$upper < Inf, rows$upper, rows$lower)
  rises <- vapply(seq_along(times)[-1], function(k) {
    risk <- rows$weight * (rows$entry < times[k] & exit > times[k - 1])
    stats::weighted.mean(since[, k] - since[, k - 1], if (any(risk > 0)) risk else rows$weight)
  }, numeric(1))
  exp(-cumsum(c(0, rises)))
}

# A systematic sample in order of typical time, in proportion to weight.
thin_durreg_rows <- function(rows, typical) {
  if (nrow(rows) <= DURREG_CURVE_ROWS) {
    return(rows)
  }
  ranked <- order(typical)
  marks <- stats::ppoints(DURREG_CURVE_ROWS) * sum(rows$weight)
  rows <- rows[ranked[findInterval(marks, cumsum(rows$weight[ranked])) + 1], ]
  rows$weight <- 1
  rows
}
