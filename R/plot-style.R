# What all the plots share: their colours, and the user's settings.

# Colours that readers with colour blindness can tell apart.
group_colours <- function(count) {
  if (count > 7) {
    return(grDevices::hcl.colors(count, "Dark 3"))
  }
  unname(grDevices::palette.colors(9, "Okabe-Ito")[c(6, 7, 4, 8, 2, 3, 1)][seq_len(count)])
}

STYLE_SETTINGS <- c("col", "lty", "lwd", "pch", "cex")

# The settings that style what is drawn, with a value for each of `count` groups. `lty` stays NULL
# unless it was given.
plot_style <- function(settings, count, ...) {
  defaults <- list(col = group_colours(count), lwd = 2, pch = c(19, 17, 15, 18, 1, 2, 0), cex = 1)
  given <- Filter(Negate(is.null), settings[intersect(names(settings), STYLE_SETTINGS)])
  style <- utils::modifyList(utils::modifyList(defaults, list(...)), given)
  if (is.numeric(style$col)) {
    style$col <- grDevices::adjustcolor(style$col)
  }
  lapply(style, rep_len, count)
}

# An empty plot, in which the user's settings outrank the defaults.
open_plot <- function(defaults, settings) {
  settings <- settings[!names(settings) %in% STYLE_SETTINGS]
  frame <- utils::modifyList(utils::modifyList(list(las = 1), defaults), settings)
  do.call(graphics::plot.default, c(list(NA, type = "n"), frame), quote = TRUE)
}

# A mapping for ggplot2, from the names of columns.
aesthetics <- function(...) {
  do.call(ggplot2::aes, lapply(c(...), as.name))
}
