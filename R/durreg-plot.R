#' Plots of a duration regression
#'
#' `"survival"` lays the fitted survivor function over the [npmle()] of the same rows, which assumes
#' no shape. Shaded boxes mark where censoring leaves the path of that estimate unknown. The fitted
#' curve is averaged over the regressors of the sample, so the two estimate the same thing. With
#' delayed entry both start from the first entry, and the hazard is averaged over the rows at risk.
#'
#' `"hazard"` draws the fitted hazard of the same rows, averaged over those who are still at risk.
#'
#' `"proportional"` draws the curves of `"survival"` as the log of the cumulative hazard or, under
#' `metric = "po"`, of the odds of failure. If the groups of `by` are proportional, their
#' distribution-free curves keep a constant distance.
#'
#' `"cox-snell"` draws the cumulative hazard of the Cox-Snell residuals, estimated by [npmle()].
#' Under a correct model it follows the diagonal.
#'
#' `"trace"` draws the optimiser's scaled gradient at each iteration, with the tolerance.
#'
#' @param x,object A fit of [durreg()].
#' @param type `"survival"`, `"hazard"`, `"proportional"`, `"cox-snell"` or `"trace"`.
#' @param by The name of a variable of the model, as text, whose groups are drawn apart.
#' @param legend Where the legend goes, as for [graphics::legend()], or `NULL` for none.
#' @param ... For `plot()`, graphical parameters of the frame, such as `xlab`, `xlim` or `main`.
#' @param interval `"confidence"` for pointwise bands around the fitted curves, by the delta method.
#'   A nonparametric baseline has none.
#' @param level The confidence level of the bands.
#' @return `plot()` invisibly returns the list of data frames that it drew; `autoplot()` returns a
#'   ggplot.
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- durreg(survival::Surv(time, status) ~ age + sex, survival::lung)
#' plot(fit, by = "sex", xlab = "Days")
#' plot(fit, "hazard", by = "sex", interval = "confidence")
#' plot(fit, "cox-snell")
#' plot(fit, "trace")
#' @export
plot.durreg <- function(x, type = "survival", by = NULL,
                        legend = if (type %in% DURREG_FALLING) "topright" else "topleft", ...,
                        interval = "none", level = 0.95) {
  picture <- durreg_picture(x, type, by, prediction_level(FALSE, interval, level, !missing(level)))
  axes <- if (type == "trace") list(log = "y") else list(las = if (type == "hazard") 0 else 1)
  frame <- c(list(x = NA, type = "n"), axes, picture$frame)
  if (type != "trace") {
    frame <- positive_log_limits(frame, picture, list(...)[["log"]])
  }
  do.call(graphics::plot.default, utils::modifyList(frame, list(...)))
  groups <- levels(picture$model$group)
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
    band <- model[is.finite(model$low + model$high), ]
    graphics::polygon(
      c(band$x, rev(band$x)), c(band$low, rev(band$high)),
      col = grDevices::adjustcolor(colours[k], 0.15), border = NA
    )
    graphics::lines(model$x, model$y, col = colours[k], lwd = 2, lty = 2)
  }
  if (!is.null(legend)) {
    shown <- if (length(groups) > 1) seq_along(groups)
    keyed <- c(nrow(picture$observed) > 0, TRUE)
    graphics::legend(
      legend,
      legend = c(picture$keys[keyed], groups[shown]), bty = "n",
      col = c(rep(if (length(groups) > 1) "grey30" else colours, sum(keyed)), colours[shown]),
      lty = c(which(keyed), rep(1, length(shown))), lwd = c(which(keyed), rep(5, length(shown)))
    )
  }
  invisible(picture[c("observed", "boxes", "model")])
}

DURREG_FALLING <- c("survival", "trace")

# A log axis starts at the least positive value that is drawn.
positive_log_limits <- function(frame, picture, log) {
  for (axis in intersect(c("x", "y"), unlist(strsplit(as.character(log), "")))) {
    values <- c(picture$observed[[axis]], if (axis == "x") picture$model$x)
    values <- if (length(values) > 0) values else picture$model$y
    frame[[paste0(axis, "lim")]][1] <- min(values[values > 0])
  }
  frame
}

#' @rdname plot.durreg
#' @exportS3Method ggplot2::autoplot
autoplot.durreg <- function(object, type = "survival", by = NULL, ..., interval = "none",
                            level = 0.95) {
  check_no_dots(...)
  picture <- durreg_picture(
    object, type, by, prediction_level(FALSE, interval, level, !missing(level))
  )
  columns <- function(...) do.call(ggplot2::aes, lapply(c(...), as.name))
  lines <- rbind(picture$observed, picture$model[names(picture$observed)])
  lines$key <- factor(
    rep(picture$keys, sapply(picture[c("observed", "model")], nrow)), picture$keys
  )
  count <- nlevels(lines$group)
  colours <- stats::setNames(group_colours(count), levels(lines$group))
  shading <- list(
    if (NROW(picture$boxes) > 0) {
      ggplot2::geom_rect(
        columns(xmin = "xmin", xmax = "xmax", ymin = "ymin", ymax = "ymax", fill = "group"),
        picture$boxes,
        alpha = 0.2
      )
    },
    if (interval == "confidence") {
      ggplot2::geom_ribbon(
        columns(x = "x", ymin = "low", ymax = "high", fill = "group"), picture$model,
        alpha = 0.15
      )
    },
    ggplot2::scale_fill_manual(values = colours, guide = "none")
  )
  ggplot2::ggplot() +
    shading +
    ggplot2::geom_path(columns(x = "x", y = "y", colour = "group", linetype = "key"), lines) +
    ggplot2::scale_colour_manual(values = colours, guide = if (count > 1) "legend" else "none") +
    ggplot2::labs(x = picture$frame$xlab, y = picture$frame$ylab, colour = NULL, linetype = NULL) +
    if (type == "trace") ggplot2::scale_y_log10()
}
