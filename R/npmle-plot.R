#' Plot an npmle() fit
#'
#' Draws the estimated curve of each group. Over a class with mass the estimate is not unique: the
#' curve may take any course through a box, which is shaded. An open class runs to the edge.
#'
#' `type = "path"` needs a fit with `npmle_control(trace = TRUE)`. With three classes it draws the
#' iterates on the contours of the log-likelihood, as in Day's (2005) Figures 1 to 3. Otherwise it
#' draws each value of the distribution function against the iteration.
#'
#' @param x,object A fit of [npmle()].
#' @param type `"survival"`, `"cdf"` or, for `plot()`, `"path"`.
#' @param band Whether to draw a bootstrap confidence band, as dashed lines; or a result of
#'   [confint.npmle()] of the same `type`.
#' @param group The groups to draw, by name or number; by default all, and for a path the first.
#' @param col A colour for each group.
#' @param legend Where to put the legend of the groups, as in [legend()], or `NULL` for none.
#' @param ... For `plot()`, graphical parameters such as `xlim`, `xlab`, `main` and `log`, and
#'   for a curve `lwd` and `lty`, with a value for each group.
#' @return `plot()` returns the fit invisibly, and `autoplot()` a ggplot.
#' @examples
#' fit <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
#' plot(fit, band = TRUE, xlab = "Dollars")
#'
#' day <- data.frame(lower = c(0, 0, 1, 2), upper = c(1, 2, 3, 3), n = c(2, 6, 5, 2))
#' slow <- npmle(
#'   cbind(lower, upper) ~ 1, day,
#'   weights = n, method = "sc", start = c(0.1, 0.001, 0.9), control = npmle_control(trace = TRUE)
#' )
#' plot(slow, type = "path")
#' @export
plot.npmle <- function(x, type = "survival", band = FALSE, group = NULL, col = NULL,
                       legend = if (type == "cdf") "bottomright" else "topright", ...) {
  check_choice(type, c("survival", "cdf", "path"))
  groups <- if (is.null(group)) seq_along(x$labels) else find_groups(x, group, "group")
  col <- rep_len(if (is.null(col)) group_colours(length(groups)) else col, length(groups))
  if (type == "path") {
    if (!isFALSE(band) || length(group) > 1) {
      stop_ldvfit("A path is drawn for one group, and has no band.")
    }
    plot_npmle_path(x, groups[1], col[1], ...)
    return(invisible(x))
  }
  shapes <- npmle_shapes(x, type, band, groups)
  limits <- shapes$limits
  if (grepl("x", paste0(list(...)[["log"]], "")) && limits[1] <= 0) {
    limits[1] <- min(shapes$ends[shapes$ends > 0], limits[2]) / 2
  }
  open_plot(list(xlim = limits, ylim = c(0, 1), xlab = shapes$xlab, ylab = shapes$ylab), ...)
  edges <- range(graphics::grconvertX(c(0, 1), "npc"))
  inside <- function(at) pmin(pmax(at, edges[1]), edges[2])
  colour <- function(table) col[as.integer(table$group)]
  boxes <- shapes$boxes
  graphics::rect(
    inside(boxes$from), boxes$before, inside(boxes$to), boxes$after,
    col = grDevices::adjustcolor(col, alpha.f = BOX_OPACITY)[as.integer(boxes$group)],
    border = colour(boxes), lwd = 0.5
  )
  lines <- shapes$lines
  style <- utils::modifyList(list(lwd = 2, lty = 1), list(...))[c("lwd", "lty")]
  style <- lapply(style, rep_len, length(groups))
  graphics::segments(
    inside(lines$from), lines$before, inside(lines$to), lines$after,
    col = colour(lines), lwd = style$lwd[as.integer(lines$group)],
    lty = style$lty[as.integer(lines$group)]
  )
  for (edge in split(shapes$band, shapes$band$edge)) {
    graphics::lines(inside(edge$at), edge$value, col = colour(edge)[1], lty = 2)
  }
  if (has_groups(x) && !is.null(legend)) {
    graphics::legend(
      legend,
      legend = x$labels[groups], title = shapes$title, col = col, lwd = style$lwd, lty = style$lty,
      bty = "n", inset = 0.02
    )
  }
  invisible(x)
}

BOX_OPACITY <- 0.25

# An empty plot, in which the user's parameters outrank the defaults.
open_plot <- function(defaults, ...) {
  settings <- utils::modifyList(c(defaults, list(las = 1)), list(...))
  do.call(graphics::plot, c(list(settings$xlim, settings$ylim, type = "n"), settings), quote = TRUE)
}

#' @rdname plot.npmle
#' @exportS3Method ggplot2::autoplot
autoplot.npmle <- function(object, type = "survival", band = FALSE, group = NULL, # nolint
                           ...) {
  check_no_dots(...)
  check_choice(type, c("survival", "cdf"))
  groups <- if (is.null(group)) seq_along(object$labels) else find_groups(object, group, "group")
  shapes <- npmle_shapes(object, type, band, groups)
  mapping <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))
  ggplot2::ggplot(mapping = mapping(colour = "group")) +
    ggplot2::geom_rect(
      mapping(xmin = "from", xmax = "to", ymin = "before", ymax = "after", fill = "group"),
      shapes$boxes,
      alpha = BOX_OPACITY, colour = NA
    ) +
    ggplot2::geom_segment(
      mapping(x = "from", xend = "to", y = "before", yend = "after"), shapes$lines
    ) +
    ggplot2::geom_path(
      mapping(x = "at", y = "value", group = "edge"), shapes$band,
      linetype = 2, show.legend = FALSE
    ) +
    ggplot2::scale_colour_manual(
      shapes$title,
      values = group_colours(length(groups)), aesthetics = c("colour", "fill"),
      guide = if (has_groups(object)) "legend" else "none"
    ) +
    ggplot2::coord_cartesian(xlim = shapes$limits, ylim = c(0, 1)) +
    ggplot2::labs(x = shapes$xlab, y = shapes$ylab)
}

# What both kinds of plot draw. Boxes and lines run from (from, before) to (to, after).
npmle_shapes <- function(fit, type, band, groups) {
  labels <- fit$labels[groups]
  classes <- used_classes(fit)
  classes <- classes[order(match(classes$group, groups), na.last = NA), ]
  group <- factor(fit$labels[classes$group], labels)
  height <- function(cdf) if (type == "cdf") cdf else 1 - cdf
  previous <- function(values, first) {
    ifelse(duplicated(group), c(NA, values)[seq_along(group)], first)
  }
  steps <- data.frame(
    group,
    from = classes$lower, to = classes$upper,
    before = height(previous(classes$cdf_low, 0)), after = height(classes$cdf_high)
  )
  ends <- c(classes$lower, classes$upper)
  ends <- if (any(is.finite(ends))) ends[is.finite(ends)] else 0
  start <- if (min(ends) > 0 && min(ends) < max(ends) / 2) 0 else min(ends)
  margin <- 0.12 * if (max(ends) > start) max(ends) - start else max(1, abs(start))
  # The curve is known from the end of one class to the start of the next, if the masses are.
  flats <- data.frame(
    group,
    from = previous(classes$upper, start), to = classes$lower,
    before = steps$before, after = height(previous(classes$cdf_high, 0))
  )
  level <- previous(classes$unique, TRUE)[flats$from < flats$to]
  flats <- flats[flats$from < flats$to, ]
  point <- steps$from == steps$to
  survey <- attr(fit$model[[1]], "survey")
  variables <- names(fit$model)[group_variables(fit$terms)]
  list(
    boxes = rbind(steps[!point, ], flats[!level, ]), lines = rbind(flats[level, ], steps[point, ]),
    band = band_edges(fit, type, band, groups), ends = ends,
    limits = c(
      start - margin * any(classes$lower == -Inf), max(ends) + margin * any(classes$upper == Inf)
    ),
    title = if (length(variables) == 1) variables,
    xlab = if (survey) "Bid" else "Value",
    ylab = if (survey) {
      c(survival = "Share willing to pay", cdf = "Share not willing to pay")[[type]]
    } else {
      c(survival = "Survival probability", cdf = "Distribution function")[[type]]
    }
  )
}

# Between two points a monotone curve is bounded by the limits at those points, which makes steps.
band_edges <- function(fit, type, band, groups) {
  if (isTRUE(band)) {
    band <- stats::confint(fit, groups, type = type)
  } else if (isFALSE(band)) {
    band <- data.frame(group = character())
  } else if (!is.data.frame(band) || !identical(attr(band, "type"), type)) {
    stop_ldvfit("`band` must be TRUE, FALSE or a result of confint() with type = \"", type, "\".")
  }
  labels <- fit$labels[groups]
  edges <- lapply(intersect(labels, band$group), function(label) {
    limits <- band[band$group == label, ]
    twice <- rep(seq_len(nrow(limits)), each = 2)
    early <- twice[-1]
    late <- twice[-length(twice)]
    rising <- type == "cdf"
    data.frame(
      group = label, edge = rep(paste(label, c("low", "high")), each = length(early)),
      at = limits$at[if (rising) c(early, late) else c(late, early)],
      value = c(
        limits$conf.low[if (rising) late else early], limits$conf.high[if (rising) early else late]
      )
    )
  })
  none <- data.frame(group = character(), edge = character(), at = numeric(), value = numeric())
  edges <- do.call(rbind, c(list(none), edges))
  edges$group <- factor(edges$group, labels)
  edges
}

plot_npmle_path <- function(fit, group, col, ...) {
  if (is.null(fit$trace)) {
    stop_ldvfit("The fit has no path. Fit it with control = npmle_control(trace = TRUE).")
  }
  trace <- fit$trace[fit$trace$group == fit$labels[group], ]
  count <- fit$groups$classes[group]
  main <- paste0("\"", fit$method, "\": ", counted(max(trace$iteration), "iteration"))
  if (count != 3) {
    open_plot(list(
      xlim = range(trace$iteration), ylim = c(0, 1), xlab = "Iteration", main = main,
      ylab = "Distribution function at each class"
    ), ...)
    graphics::matlines(
      trace$iteration, trace$cdf[, thin_points(seq_len(max(1, count - 1)), 50), drop = FALSE],
      type = if (nrow(trace) > 50) "l" else "o", lty = 1, pch = 20, col = col
    )
    return(invisible())
  }
  open_plot(list(
    xlim = c(0, 1), ylim = c(0, 1), xlab = quote(F[1]), ylab = quote(F[2]), main = main # nolint
  ), ...)
  grid <- seq(0, 1, length.out = 201)
  surface <- likelihood_surface(fit, group, grid)
  graphics::polygon(c(0, 1, 1), c(0, 0, 1), col = "grey92", border = NA)
  graphics::contour(
    grid, grid, surface,
    levels = stats::quantile(surface, 1 - seq(0.08, 0.96, by = 0.08)^2, na.rm = TRUE),
    drawlabels = FALSE, col = "grey65", add = TRUE
  )
  graphics::polygon(c(0, 0, 1), c(0, 1, 1))
  graphics::lines(trace$cdf[, 1], trace$cdf[, 2], type = "o", pch = 20, col = col)
  ends <- c(1, nrow(trace))
  graphics::points(trace$cdf[ends, 1], trace$cdf[ends, 2], pch = c(1, 4), cex = 1.6, lwd = 2)
  graphics::legend("bottomright", c("start", "end"), pch = c(1, 4), bty = "n", inset = 0.05)
}

# The log-likelihood of a group with three classes, over F1 and F2; NA where it is not finite.
likelihood_surface <- function(fit, group, grid) {
  input <- c(npmle_curves(fit), npmle_rows(fit)$input, list(group = group, grid = grid))
  as_missing(call_java("NpmleSurface", input)$loglik)
}
