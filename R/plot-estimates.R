# Draws estimates with their intervals. Those of different kinds or sizes get panels of their own,
# each with its own axis.

# An interval that reaches this many times less far than another would be a dot on its axis.
PANEL_RANGE <- 12

# Adds the `panel` of each row. `points` has a `term`, `estimate`, `low`, `high` and `kind`. Rows of
# one `variable` stay together.
with_panels <- function(points, variable = points$term) {
  reach <- apply(abs(as.matrix(points[c("estimate", "low", "high")])), 1, function(values) {
    max(values[is.finite(values)], 0)
  })
  reach <- stats::ave(reach, as.character(variable), FUN = max)
  points$panel <- integer(nrow(points))
  for (kind in unique(points$kind)) {
    left <- points$kind == kind
    while (any(left)) {
      taken <- left & (reach * PANEL_RANGE >= max(reach[left]) | reach == 0)
      points$panel[taken] <- max(points$panel) + 1L
      left <- left & !taken
    }
  }
  points
}

estimate_label <- function(level, what = "Estimate") {
  paste(what, "and", level_label(level), "interval")
}

# An interval without an end runs to the edge.
panel_limits <- function(points) {
  range(0, unlist(points[c("estimate", "low", "high")]), finite = TRUE)
}

AXIS_SETTINGS <- c("cex.axis", "col.axis", "font.axis", "family", "tcl", "mgp")

# The panels share one plot region, so the figure can itself be one of several.
draw_estimates <- function(points, xlab, ...) {
  settings <- list(...)
  if (any(c("log", "ylim") %in% names(settings))) {
    stop_ldvfit("A plot of estimates takes no `log` or `ylim`.")
  }
  style <- plot_style(settings, nrow(points), col = group_colours(1), pch = 19, lty = 1)
  labels <- as.character(points$term)
  line <- graphics::par("csi")
  size <- first_given(settings$cex.axis, graphics::par("cex.axis"))
  width <- max(graphics::strwidth(labels, "inches", cex = size))
  margin <- min(width / line + 1.5, 0.55 * graphics::par("fin")[1] / line)
  previous <- graphics::par(mar = replace(graphics::par("mar"), 2, margin))
  on.exit(graphics::par(previous))
  frame <- settings[!names(settings) %in% c("xlim", AXIS_SETTINGS[-4])]
  open_plot(list(xlim = 0:1, ylim = 0:1, axes = FALSE, xlab = xlab, ylab = ""), frame)
  places <- panel_places(points, line / graphics::par("pin")[2])
  axis <- function(...) {
    do.call(graphics::axis, c(list(...), settings[intersect(AXIS_SETTINGS, names(settings))]))
  }
  for (panel in unique(points$panel)) {
    rows <- which(points$panel == panel)
    limits <- first_given(settings$xlim, panel_limits(points[rows, ]))
    edges <- grDevices::extendrange(r = limits + c(-1, 1) * (diff(limits) == 0), f = 0.04)
    graphics::par(usr = c(edges, 0, 1))
    height <- places$height[rows]
    ends <- range(height) + c(-0.5, 0.5) * places$row
    graphics::rect(edges[1], ends[1], edges[2], ends[2], xpd = NA)
    graphics::segments(0, ends[1], 0, ends[2], lty = 3)
    axis(1, graphics::axTicks(1), pos = ends[1], padj = -0.6)
    axis(2, height, labels[rows], las = 1, tick = FALSE, line = -0.5, gap.axis = -1)
    graphics::text(edges[1], ends[2], places$heading[panel], adj = c(0, -0.5), xpd = NA, font = 3)
    own <- lapply(style, `[`, rows)
    graphics::segments(
      pmax(points$low[rows], min(edges)), height, pmin(points$high[rows], max(edges)),
      col = own$col, lwd = own$lwd, lty = own$lty
    )
    graphics::points(points$estimate[rows], height, col = own$col, pch = own$pch, cex = own$cex)
  }
}

# The `height` of each row and the room for one `row`, as shares of the plot, in which a line of
# text takes `line`. A panel's `heading` is its kind, unless the one above has said that.
panel_places <- function(points, line) {
  kinds <- points$kind[match(seq_len(max(points$panel)), points$panel)]
  heading <- ifelse(duplicated(kinds) | length(unique(kinds)) == 1, "", kinds)
  gaps <- line * c(0, ifelse(nzchar(heading[-1]), 3, 2))
  gaps <- gaps * min(1, 0.7 / sum(gaps))
  row <- (1 - sum(gaps)) / nrow(points)
  place <- order(order(points$panel))
  list(height = 1 - row * (place - 0.5) - cumsum(gaps)[points$panel], row = row, heading = heading)
}

ggplot_estimates <- function(points, xlab, settings) {
  style <- plot_style(settings, nrow(points), col = group_colours(1), pch = 19, lty = 1)
  headings <- points$kind[match(seq_len(max(points$panel)), points$panel)]
  ggplot2::ggplot(points, aesthetics(x = "estimate", y = "term", xmin = "low", xmax = "high")) +
    ggplot2::geom_vline(xintercept = 0, linetype = 3) +
    ggplot2::geom_linerange(
      colour = style$col, linetype = style$lty, linewidth = 0.3 * style$lwd, na.rm = TRUE
    ) +
    ggplot2::geom_point(colour = style$col, shape = style$pch, na.rm = TRUE) +
    ggplot2::labs(x = xlab, y = NULL) +
    if (length(headings) > 1) {
      ggplot2::facet_wrap(
        "panel",
        ncol = 1, scales = "free",
        labeller = ggplot2::as_labeller(stats::setNames(headings, seq_along(headings)))
      )
    }
}

# The rows of a table of effects or of willingness to pay that have a finite estimate.
table_points <- function(table) {
  if (!all(c("estimate", "conf.low", "conf.high") %in% names(table))) {
    stop_ldvfit("A plot needs the columns `estimate`, `conf.low` and `conf.high`.")
  }
  titles <- make.unique(row_titles(table), " ")
  points <- data.frame(
    term = factor(titles, rev(titles)), estimate = table$estimate, low = table$conf.low,
    high = table$conf.high, kind = first_given(table[["equation"]], table_title(table))
  )
  if (!any(is.finite(points$estimate))) {
    stop_ldvfit("The table has no finite estimate to plot.")
  }
  if (!all(is.finite(points$estimate))) {
    warn_ldvfit(
      "Not finite, so not drawn: ", enumerate(quoted(titles[!is.finite(points$estimate)])), "."
    )
  }
  variable <- paste(points$kind, table[["term"]])
  with_panels(points[is.finite(points$estimate), ], variable[is.finite(points$estimate)])
}

table_title <- function(table) {
  first_given(attr(table, "title"), "Estimate")
}

table_axis <- function(table) {
  level <- attr(table, "level")
  if (is.null(level)) table_title(table) else estimate_label(level, paste0(table_title(table), ","))
}

#' @rdname result-tables
#' @export
plot.ldvfit_estimates <- function(x, ...) {
  points <- table_points(x)
  draw_estimates(points, table_axis(x), ...)
  invisible(points)
}

#' @rdname result-tables
#' @exportS3Method ggplot2::autoplot
autoplot.ldvfit_estimates <- function(object, ..., col = NULL, lty = NULL, lwd = NULL, # nolint
                                      pch = NULL) {
  check_no_dots(...)
  ggplot_estimates(table_points(object), table_axis(object), mget(c("col", "lty", "lwd", "pch")))
}

# A regression's coefficients, without its constants and thresholds unless it has no others.
coefficient_points <- function(fit, level) {
  intervals <- stats::confint(fit, level = level)
  parameters <- fit_parameters(fit)
  names <- parameters$name
  kind <- unname(COEFFICIENT_KINDS[coefficient_kinds(fit)])
  equation <- parameters$equation
  if (!is.null(equation)) {
    kind <- ifelse(parameters$block == "regression", equation, kind)
  }
  shown <- parameters$estimated & !grepl("(Intercept)", names, fixed = TRUE) &
    parameters$block != "thresholds"
  shown <- if (any(shown)) shown else parameters$estimated
  if (!any(shown)) {
    stop_ldvfit("The fit has no coefficient to plot.")
  }
  with_panels(data.frame(
    term = factor(names[shown], rev(unique(names[shown]))), estimate = fit$coefficients[shown],
    low = intervals[shown, 1], high = intervals[shown, 2], kind = kind[shown], row.names = NULL
  ))
}
