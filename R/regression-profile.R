#' Profile likelihoods
#'
#' Holds a coefficient at values on both sides of its estimate, and maximises the likelihood over
#' the others. `confint(fit, method = "profile")` gives the values that a likelihood-ratio test
#' would not reject. That interval covers better than Wald's where the likelihood is lopsided, as it
#' is for a lagged outcome, a variance or a correlation.
#'
#' A simulated likelihood keeps its draws. If the fit found a second maximum inside the interval,
#' the interval spans both. One that reaches the end of a coefficient's range stops there, and one
#' that never closes ends at `Inf` or `-Inf`.
#'
#' [summary()] checks the Wald intervals of up to ten coefficients against the likelihood, the
#' errors' parameters and lags first, and names those with an end that leaves under 1% or over 5% in
#' its tail. It skips the check where that would take more than a second or two.
#'
#' @param fitted A converged fit of [durreg()] or [mss()], without clusters or sampling weights.
#' @param parm The coefficients, by name or position; by default, all.
#' @param level The profile is followed to the ends of the interval of this level.
#' @param x A profile.
#' @param levels The confidence levels to mark.
#' @param ... For `plot()`, graphical parameters. Otherwise unused.
#' @return A data frame of class `ldvfit_profile`, with each `term`, its `value`, the `loglik`
#'   there, and `z`, the signed root of the likelihood-ratio statistic. `plot()` draws its size,
#'   with the straight lines that the Wald interval assumes, and returns `x` unseen.
#' @examples
#' fit <- mss(crisis ~ debt + reserves, debt_panel, id = country, method = "exact")
#' confint(fit, "sigma_re", method = "profile")
#' plot(profile(fit, c("debt", "sigma_re")))
#' @importFrom stats profile
#' @name regression-profile
#' @export
profile.ldvfit_regression <- function(fitted, parm, level = 0.99, ...) {
  check_no_dots(...)
  rows <- if (missing(parm)) seq_along(fitted$coefficients) else find_coefficients(fitted, parm)
  rows <- rows[is_estimated(fitted)[rows]]
  result <- run_profiles(fitted, rows, check_level(level), stride = 0.4)
  estimate <- rep(unname(fitted$coefficients[rows]), result$points)
  structure(
    data.frame(
      term = rep(names(fitted$coefficients)[rows], result$points), value = result$value,
      loglik = fitted$loglik - result$loss,
      z = sign(result$value - estimate) * sqrt(2 * pmax(result$loss, 0))
    ),
    wald = coefficient_table(fitted)[rows, 1:2, drop = FALSE],
    class = c("ldvfit_profile", "data.frame")
  )
}

#' @rdname regression-profile
#' @export
plot.ldvfit_profile <- function(x, levels = c(0.9, 0.95, 0.99), ...) {
  cutoffs <- stats::qnorm((1 + vapply(levels, check_level, numeric(1), "levels")) / 2)
  terms <- unique(x$term)
  if (length(terms) > 1) {
    previous <- graphics::par(mfrow = rev(grDevices::n2mfrow(min(length(terms), 6))))
    on.exit(graphics::par(previous))
  }
  for (term in terms) {
    points <- x[x$term == term, ]
    do.call(graphics::plot, utils::modifyList(list(
      x = points$value, y = abs(points$z), type = "o", pch = 20, xlab = term, las = 1,
      ylab = "Root of the likelihood ratio", ylim = c(0, max(abs(points$z), cutoffs))
    ), list(...)))
    graphics::abline(h = cutoffs, lty = 3, col = "grey50")
    graphics::mtext(level_label(levels), 4, 0.2, at = cutoffs, las = 1, cex = 0.6)
    wald <- attr(x, "wald")[term, ]
    graphics::lines(wald[1] + c(-5, 0, 5) * wald[2], c(5, 0, 5), lty = 2, col = "grey40")
  }
  invisible(x)
}

#' @export
confint.ldvfit_profile <- function(object, parm, level = 0.95, ...) {
  stop_ldvfit("Ask the fit for the interval: confint(fit, method = \"profile\").")
}

# `stride` is the most that one step adds to the root of the statistic.
run_profiles <- function(fit, rows, level, stride) {
  refuse_pseudo_likelihood(fit, "A profile")
  if (has_clusters(fit)) {
    stop_ldvfit("A profile takes the units to be independent, and this fit has clusters.")
  }
  if (!fit$converged) {
    stop_ldvfit("The fit did not converge, so its likelihood cannot be profiled.")
  }
  call_java(
    "ProfileCoefficients", c(profile_input(fit, rows), list(level = level, stride = stride))
  )
}

profile_input <- function(fit, rows) {
  if ("hazard" %in% fit$boundary_kinds) {
    stop_ldvfit("A spline whose hazard touches zero cannot be profiled. Use fewer `knots`.")
  }
  estimated <- is_estimated(fit)
  c(model_input(fit), list(
    coefficients = estimated_coefficients(fit), rival = fit$second_maximum[estimated],
    profiled = cumsum(estimated)[rows] - 1L
  ))
}

profile_intervals <- function(fit, rows, level) {
  estimated <- is_estimated(fit)[rows]
  result <- run_profiles(fit, rows[estimated], level, stride = stats::qnorm((1 + level) / 2))
  ends <- matrix(
    NA_real_, length(rows), 2, dimnames = list(names(fit$coefficients)[rows], end_labels(level))
  )
  ends[estimated, ] <- as_missing(c(result$low, result$high))
  # The log odds of a share on its boundary are infinite, and only stand at a large value.
  endless <- "share" %in% fit$boundary_kinds & on_boundary(fit)[rows]
  beyond <- which(endless & ends / fit$coefficients[rows] > 1 & fit$coefficients[rows] != 0)
  ends[beyond] <- Inf * ends[beyond]
  lost <- estimated & rowSums(is.na(ends)) > 0
  if (any(lost)) {
    warn_ldvfit(
      "The profile of ", enumerate(backticked(rownames(ends)[lost])), " could not be followed to ",
      "the end of its interval."
    )
  }
  ends
}

MOST_CHECKED <- 10

# Rows times draws times evaluations of the likelihood: about a second.
MOST_CHECK_WORK <- 1e7

# Names the coefficients whose Wald intervals the likelihood contradicts.
wald_check_note <- function(fit, request) {
  if (request$type != "hessian" || !fit$converged || is_complex_sample(fit) ||
    "SINGULAR" %in% fit$edges) {
    return(NULL)
  }
  parameters <- fit_parameters(fit)
  table <- coefficient_table(fit, request)
  rows <- order(parameters$block != "errors", !grepl("lag(", parameters$name, fixed = TRUE))
  rows <- utils::head(rows[is.finite(table[rows, 5] + table[rows, 6])], MOST_CHECKED)
  evaluations <- sum(parameters$estimated) + 4 * length(rows)
  effort <- max(fit$draws, fit$nodes, fit$row_cost, sum(parameters$estimated) / 4)
  if (length(rows) == 0 || nrow(fit$model) * effort * evaluations > MOST_CHECK_WORK) {
    return(NULL)
  }
  holds <- tryCatch(
    call_java("CheckWald", c(
      profile_input(fit, rows), list(low = table[rows, 5], high = table[rows, 6])
    ))$holds,
    # A likelihood that cannot be profiled is no reason to withhold the summary.
    ldvfit_error = function(error) TRUE
  )
  if (!all(holds)) {
    paste0(
      "The likelihood is far from quadratic in ",
      enumerate(backticked(parameters$name[sort(rows[!holds])]), MOST_CHECKED),
      ", so the Wald test and interval are unreliable. Use confint(method = \"profile\")."
    )
  }
}
