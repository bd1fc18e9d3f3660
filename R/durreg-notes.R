# What the printouts of durreg() say of the distribution, and the ratios of summary().

durreg_model_notes <- function(fit, digits) {
  number <- function(value) format(value, digits = digits, trim = TRUE)
  shape <- switch(fit$dist, weibull = 1 / fit$scale, gamma = 1 / fit$scale^2)
  c(
    if (fit$dist != "exponential" && !is.na(fit$scale)) {
      paste0(
        "Scale ", number(fit$scale), if (!is.null(fit$fixed_scale)) " (fixed)",
        if (!is.null(shape)) paste0(", shape ", number(shape)), "."
      )
    },
    if (!is.null(fit$knots)) paste0(
      "Knots at ", enumerate(sapply(fit$knots, number), most = 12), "."
    ),
    if (fit$dist == "gompertz" && fit$coefficients[["shape"]] < 0) {
      "The shape is negative, so some spells never end."
    },
    if (is_semiparametric(fit)) baseline_note(fit),
    if (!is.null(fit$parts$cure)) share_note(fit, "cure", "Cured share ", digits),
    if (has_spike(fit)) share_note(fit, "spike", "Share at zero ", digits),
    if (!is.null(fit$frailty)) frailty_note(fit),
    fit$boundary_note
  )
}

share_note <- function(fit, share, label, digits) {
  shares <- durreg_predict(fit, durreg_design(fit), share, NA)$estimate
  paste0(
    label,
    format(round(stats::weighted.mean(shares, frame_weights(fit$model)), 6), digits = digits),
    if (diff(range(shares)) > 0) " on average",
    if (isTRUE(fit$floored) && share == "spike") ": those whose latent value is not positive", "."
  )
}

baseline_note <- function(fit) {
  strata <- nlevels(fit$baseline$stratum)
  paste0(
    "The baseline has mass in ", counted(nrow(fit$baseline), "class", "classes"),
    if (strata > 1) paste(" of", strata, "strata"), ". The likelihood is profiled over it."
  )
}

frailty_note <- function(fit) {
  shared <- !is.null(fit$model[["(id)"]])
  paste0(
    if (fit$frailty == "gamma") "Gamma" else "Lognormal", " frailty",
    if (shared) paste(", shared within", counted(max(frame_units(fit$model)), "group")),
    if (isTRUE(fit$periods)) ", whose rows are the periods of one history",
    ". Coefficients are for a given frailty; predictions are for the population."
  )
}

# One sentence for each kind of boundary that Java names.
durreg_boundary_note <- function(kinds, names) {
  shares <- setdiff(names, "frailty_variance")
  sentences <- c(
    frailty = paste(
      "The frailty's variance is at zero, the boundary, so `frailty_variance` has no standard",
      "error. The fit is that without a frailty."
    ),
    share = paste0(
      "A share is at 0 or 1, the boundary, in some or all rows. So the estimate of ",
      enumerate(backticked(shares)), " stands for an infinite one, and has no standard error."
    ),
    hazard = paste(
      "The spline's hazard touches zero, the boundary: a freer curve would let survival rise.",
      "Standard errors are conditional on that. Fewer `knots` may avoid it."
    )
  )
  if (length(kinds) > 0) paste(sentences[unique(kinds)], collapse = " ")
}

# The exponentials of the regressors' coefficients, with the `title` that says what they are. A
# regressor that also moves the scale has no single ratio.
durreg_ratios <- function(fit, table) {
  in_scale <- all.vars(fit$parts$scale$terms)
  single <- vapply(
    labels(fit$terms), function(term) !any(all.vars(str2lang(term)) %in% in_scale), TRUE
  )
  term <- attr(stats::model.matrix(fit), "assign")
  rows <- which(term %in% which(single) & !fit$aliased)
  if (length(rows) == 0 || (fit$metric == "aft" && !is_logged(fit))) {
    return(NULL)
  }
  kind <- c(aft = "Time", ph = "Hazard", po = "Odds")[[fit$metric]]
  if (fit$metric == "aft" && is_survey(fit)) {
    kind <- "Willingness-to-pay"
  }
  given <- c(
    if (!is.null(fit$frailty)) "for a given frailty",
    if (!is.null(fit$parts$cure)) "among the uncured", if (has_spike(fit)) "above zero"
  )
  ratios <- exp(table[rows, c(1, 5, 6), drop = FALSE])
  colnames(ratios)[1] <- "Ratio"
  structure(ratios, title = paste(c(paste(kind, "ratios"), given), collapse = ", "))
}
