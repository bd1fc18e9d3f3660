# Which fits of durreg() are special cases of which, for likelihood-ratio tests.

# The distributions that each one holds as a special case, apart from itself.
DURREG_NESTED <- list(
  weibull = "exponential", exponential = "weibull", gamma = "exponential",
  gompertz = "exponential", gengamma = c("exponential", "weibull", "lognormal", "gamma"),
  "spline ph" = c("exponential", "weibull"), "spline po" = "loglogistic"
)

#' @export
boundary_restrictions.durreg <- function(smaller, larger) { # nolint: object_name_linter.
  rows <- function(fit) {
    list(as.vector(unclass(fit$model[[1]])), fit$model[["(entry)"]], frame_weights(fit$model))
  }
  if (!identical(rows(smaller), rows(larger))) {
    stop_ldvfit("The fits have different rows or responses, so their likelihoods do not compare.")
  }
  kind <- function(fit) {
    paste(c(fit$dist, if (fit$dist %in% c("spline", "nonparametric")) fit$metric), collapse = " ")
  }
  if (!kind(smaller) %in% c(kind(larger), DURREG_NESTED[[kind(larger)]]) ||
    isTRUE(smaller$floored) != isTRUE(larger$floored)) {
    alike <- is_semiparametric(smaller) == is_semiparametric(larger)
    stop_ldvfit("These distributions are not nested.", if (alike) " Compare them with AIC().")
  }
  if (!index_nests(larger, smaller) || !shape_nests(larger, smaller) ||
    !parts_nest(larger, smaller)) {
    stop_not_nested()
  }
  shares <- setdiff(names(larger$parts), c("scale", names(smaller$parts)))
  added <- sum(
    lengths(part_columns(larger)[shares]), is.null(smaller$frailty) && !is.null(larger$frailty)
  )
  if (added > 1) {
    stop_ldvfit(
      "The test has no known distribution when more than one coefficient of a share or frailty ",
      "is added to a fit without it. Add a constant share, or a frailty, as a step of its own."
    )
  }
  as.integer(added)
}

# Whether the larger fit can match every linear predictor of the smaller.
index_nests <- function(larger, smaller) {
  used <- frame_weights(larger$model) > 0 & durreg_spells(larger$model, larger)$informative
  columns <- function(fit) {
    design <- durreg_design(fit)
    x <- design$x[, seq_len(sum(!fit$aliased)), drop = FALSE]
    # A hazard offset moves the location by minus the scale times itself.
    factor <- if (fit$metric == "aft") {
      1
    } else {
      -max(smaller$scale, is.na(smaller$scale), na.rm = TRUE)
    }
    list(
      x = cbind(if (is_semiparametric(fit)) 1, x)[used, , drop = FALSE],
      shift = factor * rep_len(first_given(design$offset, 0), length(used))[used]
    )
  }
  wide <- columns(larger)
  narrow <- columns(smaller)
  spans(wide$x, cbind(narrow$x, narrow$shift - wide$shift))
}

# The same for the fixed scale, the knots, the baselines' strata and the frailty.
shape_nests <- function(larger, smaller) {
  strata <- function(fit) if (is_semiparametric(fit)) stratum_codes(fit, fit$model)
  if (!identical(match(strata(larger), strata(larger)), match(strata(smaller), strata(smaller)))) {
    stop_ldvfit("Baselines with different strata have no likelihood-ratio test.")
  }
  sharing <- function(fit) list(fit$frailty, frame_units(fit$model))
  (is.null(larger$fixed_scale) || isTRUE(larger$fixed_scale == smaller$fixed_scale)) &&
    all(signif(as.double(smaller$knots), 10) %in% signif(as.double(larger$knots), 10)) &&
    (is.null(smaller$frailty) || identical(sharing(smaller), sharing(larger)))
}

parts_nest <- function(larger, smaller) {
  columns <- function(fit, name) {
    part <- fit$parts[[name]]
    if (is.null(part)) matrix(1, nrow(fit$model)) else new_design(part, fit$model, part$terms)$x
  }
  # A scale that varies means something else in another metric, and makes a gamma's Q vary.
  comparable <- is.null(smaller$parts$scale) ||
    (smaller$metric == larger$metric && (smaller$dist != "gamma" || larger$dist == "gamma"))
  comparable && all(names(smaller$parts) %in% names(larger$parts)) && all(vapply(
    intersect(names(larger$parts), c("scale", names(smaller$parts))),
    function(name) spans(columns(larger, name), columns(smaller, name)), logical(1)
  ))
}
