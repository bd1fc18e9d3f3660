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
#' `"coefficients"` draws the estimates and their intervals, as [plot.mss()] does.
#'
#' @param x,object A fit of [durreg()].
#' @param type `"survival"`, `"hazard"`, `"proportional"`, `"cox-snell"`, `"trace"` or
#'   `"coefficients"`.
#' @param by The name of a variable of the model, as text, whose groups are drawn apart.
#' @param legend Where the legend goes, as for [graphics::legend()], or `NULL` for none. For
#'   hazards it goes to the emptiest corner by default.
#' @param col,lty,lwd The colour, line type and width for each group. With `lty`, the fitted curve
#'   differs from the other in its width alone, so `col = "black", lty = 1:2` needs no colour.
#' @param bids Whether to mark the bids of a survey.
#' @param log `"x"`, `"y"` or `"xy"`, for log axes.
#' @param ... For `plot()`, graphical parameters, such as `col`, `lty`, `log`, `xlab` or `main`.
#' @param interval `"confidence"` for pointwise bands around the fitted curves, by the delta method.
#'   A nonparametric baseline has none.
#' @param level The confidence level of the bands or coefficients.
#' @return `plot()` invisibly returns what it drew; `autoplot()` returns a ggplot.
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' fit <- durreg(survival::Surv(time, status) ~ age + sex, survival::lung)
#' plot(fit, by = "sex", xlab = "Days")
#' plot(fit, "hazard", by = "sex", interval = "confidence")
#' plot(fit, "cox-snell")
#' plot(fit, "trace")
#' @export
plot.durreg <- function(x, type = "survival", by = NULL,
                        legend = if (type %in% DURREG_FALLING) "topright" else "topleft", ...,
                        interval = "none", level = 0.95, bids = TRUE) {
  if (is_coefficient_plot(type, match.call())) {
    points <- coefficient_points(x, level)
    draw_estimates(points, estimate_label(level), ...)
    return(invisible(points))
  }
  picture <- durreg_picture(x, type, by, prediction_level(FALSE, interval, level, !missing(level)))
  curves <- as_curves(picture, x, type, bids)
  if (missing(legend) && type == "hazard") legend <- emptiest_corner(curves)
  draw_curves(curves, legend, ...)
  invisible(picture[c("observed", "boxes", "model")])
}

DURREG_FALLING <- c("survival", "trace")

#' @rdname plot.durreg
#' @exportS3Method ggplot2::autoplot
autoplot.durreg <- function(object, type = "survival", by = NULL, ..., interval = "none",
                            level = 0.95, col = NULL, lty = NULL, lwd = NULL, log = NULL,
                            bids = TRUE) {
  check_no_dots(...)
  settings <- mget(c("col", "lty", "lwd"))
  if (is_coefficient_plot(type, match.call())) {
    return(ggplot_estimates(coefficient_points(object, level), estimate_label(level), settings))
  }
  picture <- durreg_picture(
    object, type, by, prediction_level(FALSE, interval, level, !missing(level))
  )
  ggplot_curves(as_curves(picture, object, type, bids), settings, log)
}

is_coefficient_plot <- function(type, call) {
  check_choice(type, c("survival", "hazard", "proportional", "cox-snell", "trace", "coefficients"))
  idle <- intersect(c("by", "legend", "interval", "bids", "log"), names(call))
  if (type == "coefficients" && length(idle) > 0) {
    stop_ldvfit("A plot of coefficients takes no ", enumerate(backticked(idle), last = "or"), ".")
  }
  type == "coefficients"
}

# The result of durreg_picture(), as draw_curves() takes it.
as_curves <- function(picture, fit, type, bids) {
  if (type == "cox-snell") picture <- without_last_step(picture)
  model <- picture$model
  both <- nrow(picture$observed) > 0
  path <- function(table, key) {
    if (nrow(table) > 0) data.frame(table[c("group", "x", "y")], key, piece = 1)
  }
  list(
    frame = picture$frame, groups = levels(model$group), boxes = picture$boxes,
    keys = line_keys(picture$keys, c(1, 1 + both), c(0.5, 1), named = both),
    paths = rbind(path(picture$observed, picture$keys[1]), path(model, picture$keys[2])),
    ribbons = if (!is.null(model$low)) model[is.finite(model$low + model$high), ],
    points = if (type == "trace") picture$observed,
    bids = marked_bids(fit, bids && !type %in% c("cox-snell", "trace"))
  )
}

# The last step of a cumulative hazard is endless. Cut off, it would seem to meet the diagonal.
without_last_step <- function(picture) {
  path <- picture$observed
  last <- which(!duplicated(path$group, fromLast = TRUE))
  picture$observed <- path[-c(last, last - 1), ]
  picture$boxes <- picture$boxes[picture$boxes$xmin < path$x[last - 1][picture$boxes$group], ]
  picture
}
