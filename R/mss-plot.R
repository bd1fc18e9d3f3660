#' Plot an mss() fit
#'
#' `"coefficients"` shows the estimates with their confidence intervals, constants and thresholds
#' left out. `"calibration"` sorts the rows by their predicted mean and, for each tenth, sets the
#' observed mean against it: a model that fits follows the diagonal. Each category or alternative
#' has its own line.
#'
#' @param x,object A fit of [mss()].
#' @param type `"coefficients"` or `"calibration"`. An interval regression has no observed mean, and
#'   so no calibration.
#' @param level The confidence level.
#' @param ... For `plot()`, graphical parameters such as `main`.
#' @return `plot()` returns what it drew, invisibly; `autoplot()` returns a ggplot.
#' @examples
#' fit <- mss(crisis ~ debt + reserves + service, debt_panel, id = country, time = year, seed = 1)
#' plot(fit)
#' plot(fit, "calibration")
#' @export
plot.mss <- function(x, type = "coefficients", level = 0.95, ...) {
  points <- mss_picture(x, type, level, !missing(level))
  draw <- if (type == "coefficients") draw_estimates else draw_calibration
  draw(points, level, list(...))
  invisible(points)
}

mss_picture <- function(fit, type, level, level_given) {
  if (check_choice(type, c("coefficients", "calibration")) == "coefficients") {
    return(coefficient_points(fit, level))
  }
  if (level_given) {
    stop_ldvfit("`level` applies only to type = \"coefficients\".")
  }
  calibration_points(fit)
}

coefficient_points <- function(fit, level) {
  intervals <- stats::confint(fit, level = level)
  parameters <- fit_parameters(fit)
  names <- parameters$name
  shown <- parameters$estimated & !grepl("(Intercept)", names, fixed = TRUE) &
    parameters$block != "thresholds"
  shown <- if (any(shown)) shown else parameters$estimated
  data.frame(
    term = factor(names[shown], rev(unique(names[shown]))), estimate = fit$coefficients[shown],
    low = intervals[shown, 1], high = intervals[shown, 2], row.names = NULL
  )
}

calibration_points <- function(fit) {
  frame <- fit$model
  observed <- mss_outcome(fit)$observed(fit)
  predicted <- as.matrix(predict_rows(fit)$value)
  outcomes <- first_given(effect_response(fit, frame, "response")$outcomes, names(frame)[1])
  outcome <- if (is_choice(fit)) choice_level(fit, frame) else col(predicted)
  rows <- data.frame(
    weight = frame_weights(frame), predicted = as.vector(predicted), observed = as.vector(observed),
    outcome = factor(outcomes[outcome], outcomes)
  )
  rows <- rows[rows$weight > 0 & !is.na(rows$observed), ]
  tenths <- lapply(split(rows, rows$outcome, drop = TRUE), function(part) {
    part <- part[order(part$predicted), ]
    # Equal predictions share a tenth, or the order of the rows would make the picture.
    below <- (cumsum(part$weight) - part$weight)[match(part$predicted, part$predicted)]
    sums <- rowsum(
      part$weight * cbind(1, part$predicted, part$observed), floor(10 * below / sum(part$weight))
    )
    data.frame(
      outcome = part$outcome[1], predicted = sums[, 2] / sums[, 1], observed = sums[, 3] / sums[, 1]
    )
  })
  do.call(rbind, c(unname(tenths), make.row.names = FALSE))
}

estimate_label <- function(level) {
  paste0("Estimate and ", format(100 * level), "% interval")
}

draw_estimates <- function(points, level, settings) {
  labels <- levels(points$term)
  width <- max(graphics::strwidth(labels, "inches")) / graphics::par("csi")
  previous <- graphics::par(mar = replace(graphics::par("mar"), 2, width + 2))
  on.exit(graphics::par(previous))
  height <- as.integer(points$term)
  do.call(graphics::plot.default, utils::modifyList(list(
    x = points$estimate, y = height, pch = 19, col = group_colours(1), yaxt = "n", ylab = "",
    xlab = estimate_label(level), xlim = range(0, unlist(points[-1]), finite = TRUE),
    ylim = c(0.5, length(labels) + 0.5)
  ), settings))
  graphics::abline(v = 0, lty = 3)
  graphics::segments(points$low, height, points$high, height, col = group_colours(1), lwd = 2)
  graphics::axis(2, seq_along(labels), labels, las = 1)
}

draw_calibration <- function(points, level, settings) {
  limits <- range(points$predicted, points$observed)
  do.call(graphics::plot.default, utils::modifyList(list(
    x = NA, xlim = limits, ylim = limits, xlab = "Predicted mean", ylab = "Observed mean", las = 1
  ), settings))
  graphics::abline(0, 1, lty = 3)
  outcomes <- levels(points$outcome)
  colours <- group_colours(length(outcomes))
  for (k in seq_along(outcomes)) {
    own <- points[points$outcome == outcomes[k], ]
    graphics::lines(own$predicted, own$observed, type = "o", pch = 19, col = colours[k])
  }
  graphics::legend("topleft", legend = outcomes, col = colours, pch = 19, lty = 1, bty = "n")
}

#' @rdname plot.mss
#' @exportS3Method ggplot2::autoplot
autoplot.mss <- function(object, type = "coefficients", level = 0.95, ...) {
  check_no_dots(...)
  points <- mss_picture(object, type, level, !missing(level))
  columns <- function(...) do.call(ggplot2::aes, lapply(c(...), as.name))
  if (type == "coefficients") {
    return(
      ggplot2::ggplot(points, columns(x = "estimate", y = "term", xmin = "low", xmax = "high")) +
        ggplot2::geom_vline(xintercept = 0, linetype = 3) +
        ggplot2::geom_linerange(colour = group_colours(1), na.rm = TRUE) +
        ggplot2::geom_point(colour = group_colours(1)) +
        ggplot2::labs(x = estimate_label(level), y = NULL)
    )
  }
  ggplot2::ggplot(points, columns(x = "predicted", y = "observed", colour = "outcome")) +
    ggplot2::geom_abline(linetype = 3) +
    ggplot2::geom_line() +
    ggplot2::geom_point() +
    ggplot2::scale_colour_manual(values = group_colours(nlevels(points$outcome))) +
    ggplot2::labs(x = "Predicted mean", y = "Observed mean", colour = NULL)
}
