#' Plot an mss() fit
#'
#' `"coefficients"` shows the estimates with their confidence intervals, constants and thresholds
#' left out. The errors' parameters, each equation of a system, and coefficients of very different
#' sizes get their own axes.
#'
#' `"calibration"` sorts the rows by their predicted mean and, for each tenth, sets the observed
#' mean against it: a model that fits follows the diagonal. Each category or alternative has its own
#' line. The intervals are for the observed means. They allow for units, clusters and the survey
#' design, and for a share they are Wilson's, at the effective size of the tenth.
#'
#' @param x,object A fit of [mss()].
#' @param type `"coefficients"` or `"calibration"`. An interval regression has no observed mean, and
#'   so no calibration.
#' @param level The confidence level.
#' @param legend Where the legend of a calibration goes, as in [legend()], or `NULL` for none.
#' @param col,lty,lwd,pch The style of each coefficient, or of each outcome of a calibration.
#' @param ... For `plot()`, those four and other graphical parameters, such as `main` and `xlim`.
#' @return `plot()` returns what it drew, invisibly; `autoplot()` returns a ggplot.
#' @examples
#' fit <- mss(crisis ~ debt + reserves + service, debt_panel, id = country, time = year, seed = 1)
#' plot(fit)
#' plot(fit, "calibration", col = "black")
#' @export
plot.mss <- function(x, type = "coefficients", level = 0.95, ..., legend = "topleft") {
  if (check_choice(type, c("coefficients", "calibration")) == "coefficients") {
    if (!missing(legend)) {
      stop_ldvfit("A plot of coefficients has no `legend`.")
    }
    points <- coefficient_points(x, level)
    draw_estimates(points, estimate_label(level), ...)
  } else {
    points <- calibration_points(x, level)
    draw_curves(calibration_picture(x, points), legend, ...)
  }
  invisible(points)
}

#' @rdname plot.mss
#' @exportS3Method ggplot2::autoplot
autoplot.mss <- function(object, type = "coefficients", level = 0.95, ..., col = NULL, lty = NULL,
                         lwd = NULL, pch = NULL) {
  check_no_dots(...)
  settings <- mget(c("col", "lty", "lwd", "pch"))
  if (check_choice(type, c("coefficients", "calibration")) == "coefficients") {
    return(ggplot_estimates(coefficient_points(object, level), estimate_label(level), settings))
  }
  ggplot_curves(calibration_picture(object, calibration_points(object, level)), settings)
}

calibration_points <- function(fit, level) {
  frame <- fit$model
  observed <- mss_outcome(fit)$observed(fit)
  predicted <- as.matrix(predict_rows(fit)$value)
  outcomes <- first_given(effect_response(fit, frame, "response")$outcomes, names(frame)[1])
  outcome <- if (is_choice(fit)) choice_level(fit, frame) else col(predicted)
  rows <- data.frame(
    weight = frame_weights(frame), unit = frame_units(frame), predicted = as.vector(predicted),
    observed = as.double(observed), outcome = factor(outcomes[outcome], outcomes)
  )
  rows <- rows[rows$weight > 0 & !is.na(rows$observed), ]
  tenths <- lapply(split(rows, rows$outcome, drop = TRUE), calibration_tenths, fit, level)
  do.call(rbind, c(unname(tenths), make.row.names = FALSE))
}

calibration_tenths <- function(rows, fit, level) {
  rows <- rows[order(rows$predicted), ]
  # Equal predictions share a tenth, or the order of the rows would make the picture.
  below <- (cumsum(rows$weight) - rows$weight)[match(rows$predicted, rows$predicted)]
  tenth <- as.integer(factor(floor(10 * below / sum(rows$weight))))
  sums <- rowsum(rows$weight * cbind(1, rows$predicted, rows$observed), tenth)
  means <- sums[, 3] / sums[, 1]
  influence <- matrix(0, length(unit_weights(fit$model)), nrow(sums))
  residuals <- (rows$observed - means[tenth]) / sums[tenth, 1]
  influence[sort(unique(rows$unit)), ] <- rowsum(
    residuals * diag(nrow(sums))[tenth, , drop = FALSE], rows$unit
  )
  first <- !duplicated(rows$unit + as.double(nrow(influence)) * tenth)
  ends <- call_java("MeanIntervals", list(
    mean = means, variance = diag(influence_variance(fit, influence)),
    units = rowsum(first * unit_copies(fit$model)[rows$unit], tenth)[, 1],
    shares = !mss_outcome(fit)$own_scale, level = check_level(level),
    degrees = degrees_of_freedom(fit)
  ))
  data.frame(
    outcome = rows$outcome[1], predicted = sums[, 2] / sums[, 1], observed = means,
    low = ends$low, high = ends$high
  )
}

calibration_picture <- function(fit, points) {
  name <- if (is.null(fit$outcomes)) paste(" of", names(fit$model)[1])
  axes <- if (mss_outcome(fit)$own_scale) c("mean", "mean") else c("probability", "share")
  limits <- range(points[-1], finite = TRUE)
  drawn <- data.frame(
    group = droplevels(points$outcome), x = points$predicted, y = points$observed,
    points[c("low", "high")]
  )
  list(
    frame = list(
      xlim = limits, ylim = limits, xlab = paste0("Predicted ", axes[1], name),
      ylab = paste("Observed", axes[2])
    ),
    groups = levels(drawn$group), keys = line_keys("tenths", width = 0.5), diagonal = TRUE,
    paths = data.frame(drawn[1:3], key = "tenths", piece = 1), points = drawn
  )
}
