# plot(type = "path"): the iterates of npmle().

plot_npmle_path <- function(fit, group, settings) {
  if (is.null(fit$trace)) {
    stop_ldvfit("The fit has no path. Fit it with control = npmle_control(trace = TRUE).")
  }
  trace <- fit$trace[fit$trace$group == fit$labels[group], ]
  count <- fit$groups$classes[group]
  main <- paste0("\"", fit$method, "\": ", counted(max(trace$iteration), "iteration"))
  style <- plot_style(settings, 1, lty = 1, lwd = 1, pch = 20)
  if (count != 3) {
    open_plot(list(
      xlim = range(trace$iteration), ylim = c(0, 1), xlab = "Iteration", main = main,
      ylab = "Distribution function at each class"
    ), settings)
    do.call(graphics::matlines, c(style, list(
      x = trace$iteration, type = if (nrow(trace) > 50) "l" else "o",
      y = trace$cdf[, thin_points(seq_len(max(1, count - 1)), 50), drop = FALSE]
    )))
    return(invisible())
  }
  open_plot(list(
    xlim = c(0, 1), ylim = c(0, 1), xlab = quote(F[1]), ylab = quote(F[2]), main = main # nolint
  ), settings)
  grid <- seq(0, 1, length.out = 201)
  surface <- likelihood_surface(fit, group, grid)
  graphics::polygon(c(0, 1, 1), c(0, 0, 1), col = "grey92", border = NA)
  graphics::contour(
    grid, grid, surface,
    levels = stats::quantile(surface, 1 - seq(0.08, 0.96, by = 0.08)^2, na.rm = TRUE),
    drawlabels = FALSE, col = "grey65", add = TRUE
  )
  graphics::polygon(c(0, 0, 1), c(0, 1, 1))
  do.call(graphics::lines, c(list(trace$cdf[, 1], trace$cdf[, 2], type = "o"), style))
  ends <- c(1, nrow(trace))
  graphics::points(trace$cdf[ends, 1], trace$cdf[ends, 2], pch = c(1, 4), cex = 1.6, lwd = 2)
  graphics::legend("bottomright", c("start", "end"), pch = c(1, 4), bty = "n", inset = 0.05)
}

# The log-likelihood of a group with three classes, over F1 and F2; NA where it is not finite.
likelihood_surface <- function(fit, group, grid) {
  input <- c(npmle_curves(fit), npmle_rows(fit)$input, list(group = group, grid = grid))
  as_missing(call_java("NpmleSurface", input)$loglik)
}
