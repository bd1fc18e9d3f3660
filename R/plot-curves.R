# Draws a picture of curves, in base graphics or with ggplot2. A picture is a list of:
# * `frame`: the `xlab`, `ylab`, `xlim`, `ylim` and perhaps `log` of plot.default();
# * `groups`, their labels, and the `title` of their legend;
# * `keys`: the kinds of line, each with its `key`, `lty`, relative `width`, and whether it is
#   `named` in the legend;
# * `paths` (`group`, `key`, `piece`, `x`, `y`), and perhaps `boxes` (`xmin` to `ymax`), `ribbons`
#   (`x`, `low`, `high`) and `points` (`x`, `y`, `low`, `high`), each with a `group`;
# * perhaps the `bids` to mark, `outlined = TRUE` for boxes with borders, and `diagonal = TRUE`.

SHADE_OPACITY <- 0.2

# With more bids than this, their lines would hide the curves.
MOST_LINED_BIDS <- 25

line_keys <- function(key, lty = 1, width = 1, named = FALSE) {
  data.frame(key, lty, width, named)
}

# Without `lty`, the type of a line shows its key. With it, the type shows its group.
draw_curves <- function(picture, legend, ...) {
  settings <- list(...)
  style <- plot_style(settings, length(picture$groups))
  frame <- with_log_limits(picture, first_given(settings[["log"]], picture$frame$log))
  # A log axis would otherwise read 5e-01, 5e+00.
  previous <- options(scipen = getOption("scipen") + 1)
  on.exit(options(previous))
  open_plot(frame, settings)
  clipped <- function(values, convert) {
    edges <- range(convert(c(-0.01, 1.01), "npc"))
    ifelse(is.finite(values) & (values > 0 | edges[1] <= 0), values, edges[1 + (values > 0)])
  }
  x <- function(values) clipped(values, graphics::grconvertX)
  y <- function(values) clipped(values, graphics::grconvertY)
  mark_bids(picture$bids)
  if (!isFALSE(settings[["axes"]])) {
    graphics::box(bty = first_given(settings$bty, graphics::par("bty")))
  }
  if (isTRUE(picture$diagonal)) graphics::abline(0, 1, lty = 3, untf = TRUE)
  for (k in seq_along(picture$groups)) {
    own <- lapply(picture[CURVE_LAYERS], function(table) table[as.integer(table$group) == k, ])
    draw_group(own, picture, lapply(style, `[`, k), x, y)
  }
  if (!is.null(legend)) draw_legend(legend, picture, style)
}

CURVE_LAYERS <- c("boxes", "ribbons", "paths", "points")

draw_group <- function(own, picture, style, x, y) {
  shade <- grDevices::adjustcolor(style$col, SHADE_OPACITY)
  if (NROW(own$boxes) > 0) {
    graphics::rect(
      x(own$boxes$xmin), y(own$boxes$ymin), x(own$boxes$xmax), y(own$boxes$ymax),
      col = shade, border = if (isTRUE(picture$outlined)) style$col else NA,
      lty = first_given(style$lty, 1), lwd = style$lwd / 2
    )
  }
  if (NROW(own$ribbons) > 0) {
    band <- own$ribbons
    graphics::polygon(
      x(c(band$x, rev(band$x))), y(c(band$low, rev(band$high))), col = shade, border = NA
    )
  }
  for (path in split(own$paths, paste(own$paths$key, own$paths$piece))) {
    key <- picture$keys[picture$keys$key == path$key[1], ]
    graphics::lines(
      x(path$x), y(path$y),
      col = style$col, lty = first_given(style$lty, key$lty), lwd = key$width * style$lwd
    )
  }
  if (NROW(own$points) > 0) {
    points <- own$points
    if (!is.null(points$low)) {
      graphics::segments(x(points$x), y(points$low), y1 = y(points$high), col = style$col)
    }
    graphics::points(x(points$x), y(points$y), col = style$col, pch = style$pch, cex = style$cex)
  }
}

mark_bids <- function(bids) {
  bids <- bids[bids > 0 | !graphics::par("xlog")]
  if (length(bids) > MOST_LINED_BIDS) {
    graphics::rug(bids, side = 3, quiet = TRUE, col = "grey50")
  } else if (length(bids) > 0) {
    graphics::abline(v = bids, col = "grey85", lwd = 0.7)
    graphics::axis(3, bids, signif(bids, 4), cex.axis = 0.7, tcl = -0.2, mgp = c(3, 0.25, 0))
  }
}

draw_legend <- function(position, picture, style) {
  keys <- picture$keys[picture$keys$named, ]
  groups <- seq_along(picture$groups)[length(picture$groups) > 1]
  if (nrow(keys) + length(groups) == 0) {
    return(invisible())
  }
  types <- function(lty) if (is.numeric(lty)) LINE_TYPES[1 + (lty - 1) %% 6] else lty
  one <- length(groups) == 0
  key_types <- if (is.null(style$lty)) keys$lty else rep(if (one) style$lty else 1, nrow(keys))
  graphics::legend(
    position,
    legend = c(keys$key, picture$groups[groups]), title = if (!one) picture$title, title.adj = 0,
    col = c(rep(if (one) style$col else "grey30", nrow(keys)), style$col[groups]),
    lty = c(types(key_types), types(first_given(style$lty[groups], rep(1, length(groups))))),
    lwd = c(keys$width * style$lwd[1], style$lwd[groups]), seg.len = 2.5, bty = "n", inset = 0.02,
    pch = if (NROW(picture$points) > 0) c(rep(NA, nrow(keys)), style$pch[groups])
  )
}

emptiest_corner <- function(picture) {
  bands <- picture$ribbons
  place <- function(values, limits) findInterval((values - limits[1]) / diff(limits), c(0.3, 0.7))
  x <- place(c(picture$paths$x, bands$x, bands$x), picture$frame$xlim)
  y <- place(c(picture$paths$y, bands$low, bands$high), picture$frame$ylim)
  corners <- c(topleft = "0 2", topright = "2 2", bottomright = "2 0", bottomleft = "0 0")
  names(corners)[which.min(table(factor(paste(x, y), corners)))]
}

LINE_TYPES <- c("solid", "dashed", "dotted", "dotdash", "longdash", "twodash")

# A log axis starts a little below the least positive value that is drawn.
with_log_limits <- function(picture, log) {
  frame <- picture$frame
  for (axis in log_axes(log)) {
    columns <- c(axis, paste0(axis, c("min", "max")))
    values <- unlist(use.names = FALSE, lapply(picture[CURVE_LAYERS], function(table) {
      table[names(table) %in% columns]
    }))
    limits <- frame[[paste0(axis, "lim")]]
    if (limits[1] <= 0) {
      frame[[paste0(axis, "lim")]][1] <- min(values[values > 0], limits[2], na.rm = TRUE) / 1.5
    }
  }
  frame
}

log_axes <- function(log) {
  if (!is.null(log)) strsplit(check_choice(log, c("", "x", "y", "xy", "yx")), "")[[1]]
}

ggplot_curves <- function(picture, settings, log = NULL) {
  style <- plot_style(settings, length(picture$groups))
  logged <- log_axes(first_given(log, picture$frame$log))
  frame <- with_log_limits(picture, paste(logged, collapse = ""))
  for (axis in logged) {
    picture <- raised_to(picture, axis, frame[[paste0(axis, "lim")]][1])
  }
  keys <- picture$keys
  by_group <- function(values) stats::setNames(values, picture$groups)
  by_key <- function(values) stats::setNames(values, keys$key)
  guide <- if (length(picture$groups) > 1) "legend" else "none"
  manual <- function(aesthetics, values, keyed = FALSE) {
    ggplot2::scale_discrete_manual(
      aesthetics,
      values = values, name = if (!keyed) picture$title,
      breaks = if (keyed) keys$key[keys$named] else picture$groups,
      guide = if (!keyed) guide else if (any(keys$named)) "legend" else "none"
    )
  }
  keyed <- is.null(style$lty)
  ggplot2::ggplot() +
    curve_layers(picture, keyed, frame) +
    manual("colour", by_group(style$col)) +
    ggplot2::scale_fill_manual(values = by_group(style$col), guide = "none") +
    manual("shape", by_group(style$pch)) +
    manual("linetype", if (keyed) by_key(keys$lty) else by_group(style$lty), keyed) +
    manual("linewidth", by_key(0.4 * keys$width * style$lwd[1]), keyed = TRUE) +
    ggplot2::labs(x = frame$xlab, y = frame$ylab) +
    unname(list(x = ggplot2::scale_x_log10(), y = ggplot2::scale_y_log10())[logged])
}

# No layer sets the limits of an axis, so the user can still give it any scale.
curve_layers <- function(picture, keyed, frame) {
  paths <- picture$paths
  paths$piece <- paste(as.integer(paths$group), paths$key, paths$piece)
  reach <- expand.grid(x = frame$xlim[2], y = frame$ylim)
  layer <- function(geom, table, ..., settings = list()) {
    if (NROW(table) > 0) do.call(geom, c(list(aesthetics(...), table), settings))
  }
  list(
    layer(
      ggplot2::geom_rect, picture$boxes,
      xmin = "xmin", xmax = "xmax", ymin = "ymin", ymax = "ymax", fill = "group",
      colour = if (isTRUE(picture$outlined)) "group", linetype = if (!keyed) "group",
      settings = list(alpha = SHADE_OPACITY, linewidth = 0.3, show.legend = FALSE)
    ),
    layer(
      ggplot2::geom_ribbon, picture$ribbons,
      x = "x", ymin = "low", ymax = "high", fill = "group", settings = list(alpha = SHADE_OPACITY)
    ),
    layer(
      ggplot2::geom_path, paths,
      x = "x", y = "y", group = "piece", colour = "group", linewidth = "key",
      linetype = if (keyed) "key" else "group"
    ),
    if (!is.null(picture$points$low)) {
      layer(
        ggplot2::geom_linerange, picture$points,
        x = "x", ymin = "low", ymax = "high", colour = "group",
        settings = list(show.legend = FALSE, na.rm = TRUE)
      )
    },
    layer(ggplot2::geom_point, picture$points, x = "x", y = "y", colour = "group", shape = "group"),
    layer(ggplot2::geom_rug, data.frame(x = picture$bids), x = "x", settings = list(sides = "bt")),
    if (isTRUE(picture$diagonal)) ggplot2::geom_abline(linetype = 3),
    layer(ggplot2::geom_blank, reach, x = "x", y = "y")
  )
}

# On a log axis, what lies at or below zero is drawn at the least value shown.
raised_to <- function(picture, axis, least) {
  columns <- c(axis, paste0(axis, c("min", "max")), if (axis == "y") c("low", "high"))
  for (name in intersect(CURVE_LAYERS, names(picture))) {
    for (column in intersect(columns, names(picture[[name]]))) {
      picture[[name]][[column]] <- pmax(picture[[name]][[column]], least)
    }
  }
  picture
}
