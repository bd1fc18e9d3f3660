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
#' @param col,lty,lwd The colour, line type and width for each group. For a figure without colour,
#'   give `col = "black"` and `lty = 1:2`.
#' @param bids Whether to mark the bids of a survey.
#' @param open Whether to shade a class that has no upper end. With `FALSE` a curve stops where its
#'   data do, as a Kaplan-Meier curve does.
#' @param log `"x"`, `"y"` or `"xy"`, for log axes.
#' @param legend Where to put the legend of the groups, as in [legend()], or `NULL` for none.
#' @param ... For `plot()`, graphical parameters such as `lty`, `lwd`, `log`, `xlim`, `xlab` and
#'   `main`.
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
                       legend = if (type == "cdf") "bottomright" else "topright", ...,
                       bids = TRUE, open = TRUE) {
  if (check_choice(type, c("survival", "cdf", "path")) != "path") {
    draw_curves(npmle_picture(x, type, band, group, bids, open), legend, col = col, ...)
  } else if (!isFALSE(band) || length(group) > 1 || !missing(bids) || !missing(open)) {
    stop_ldvfit("A path is drawn for one group, and has no band or bids, nor any open class.")
  } else {
    plot_npmle_path(x, find_groups(x, first_given(group, 1), "group"), list(col = col, ...))
  }
  invisible(x)
}

#' @rdname plot.npmle
#' @exportS3Method ggplot2::autoplot
autoplot.npmle <- function(object, type = "survival", band = FALSE, group = NULL, ..., # nolint
                           col = NULL, lty = NULL, lwd = NULL, log = NULL, bids = TRUE,
                           open = TRUE) {
  check_no_dots(...)
  check_choice(type, c("survival", "cdf"))
  picture <- npmle_picture(object, type, band, group, bids, open)
  ggplot_curves(picture, mget(c("col", "lty", "lwd")), log)
}

# Each step and each flat runs from (from, before) to (to, after).
npmle_picture <- function(fit, type, band, group, bids, open = TRUE) {
  check_flag(open)
  groups <- if (is.null(group)) seq_along(fit$labels) else find_groups(fit, group, "group")
  labels <- fit$labels[groups]
  classes <- without_above_zero(used_classes(fit))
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
  variables <- names(fit$model)[group_variables(fit$terms)]
  below <- any(classes$lower == -Inf) && min(ends) <= 0
  limits <- c(start - margin * below, max(ends) + margin * (open && any(classes$upper == Inf)))
  boxes <- rbind(steps[!point & (open | steps$to < Inf), ], flats[!level, ])
  list(
    frame = list(
      xlim = limits, ylim = c(0, 1), xlab = response_name(fit), ylab = curve_axis(fit, type)
    ),
    groups = labels, title = if (length(variables) == 1) variables, outlined = TRUE,
    keys = line_keys(c("estimate", "band"), lty = 1:2, width = c(1, 0.5)),
    # Among positive values, a class without a lower end is drawn from zero.
    boxes = data.frame(
      group = boxes$group, xmin = pmax(boxes$from, if (below) -Inf else 0), xmax = boxes$to,
      ymin = pmin(boxes$before, boxes$after), ymax = pmax(boxes$before, boxes$after)
    ),
    paths = rbind(
      joined_lines(rbind(flats[level, ], steps[point, ])), band_edges(fit, type, band, groups)
    ),
    bids = marked_bids(fit, bids)
  )
}

curve_axis <- function(fit, type) {
  if (is_survey(fit)) {
    c(survival = "Share willing to pay", cdf = "Share not willing to pay")[[type]]
  } else {
    c(survival = "Survival probability", cdf = "Distribution function")[[type]]
  }
}

# Lines that meet make one path, or a dashed line would start its pattern anew at every step.
joined_lines <- function(lines) {
  lines <- lines[order(lines$group, lines$from, lines$to), ]
  earlier <- lines[pmax(seq_len(nrow(lines)) - 1, 1), ]
  meets <- lines$group == earlier$group & lines$from == earlier$to &
    abs(lines$before - earlier$after) < 1e-7
  twice <- rep(seq_len(nrow(lines)), each = 2)
  data.frame(
    group = lines$group[twice], key = rep("estimate", length(twice)), piece = cumsum(!meets)[twice],
    x = c(rbind(lines$from, lines$to)), y = c(rbind(lines$before, lines$after))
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
  edges <- lapply(intersect(labels, band$group[duplicated(band$group)]), function(label) {
    limits <- band[band$group == label, ]
    twice <- rep(seq_len(nrow(limits)), each = 2)
    early <- twice[-1]
    late <- twice[-length(twice)]
    rising <- type == "cdf"
    data.frame(
      group = label, key = "band", piece = rep(1:2, each = length(early)),
      x = limits$at[if (rising) c(early, late) else c(late, early)],
      y = c(
        limits$conf.low[if (rising) late else early], limits$conf.high[if (rising) early else late]
      )
    )
  })
  edges <- do.call(rbind, edges)
  if (!is.null(edges)) replace(edges, "group", list(factor(edges$group, labels)))
}
