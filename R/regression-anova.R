#' Likelihood-ratio tests between regressions
#'
#' Compares nested fits of the same data, each with the next. Fits of [mss()] are sorted by size
#' first. Given one fit, it adds the terms in turn. The tests take the units to be independent.
#'
#' When the larger fit adds a random effect, the null puts its variance on the boundary. So it does
#' `rho`, if the shortest gap in `time` is even or a gap is not whole. The statistic is then an
#' equal mixture of chi-squared distributions with `Df` and `Df - 1` degrees of freedom, and the
#' p-value allows for that. With both on the boundary the p-value is an upper bound. Under Heckman's
#' initial conditions the effect's loading has no meaning under the null, so the test is only
#' approximate. A frailty, a random slope, or a share without regressors is on the boundary too. The
#' number of factors, and an added share with regressors, have no such test and are refused.
#'
#' @param object,... Fits of [durreg()], or fits of [mss()].
#' @return A table of class `anova`. For [mss()], `Sim. Error` is the simulation error of the
#'   statistic.
#' @examples
#' weibull <- durreg(dist ~ speed, cars)
#' anova(update(weibull, dist = "exponential"), weibull)
#'
#' pooled <- mss(crisis ~ debt, debt_panel, id = country, time = year, covariance = "iid")
#' effect <- update(pooled, covariance = "re", seed = 1)
#' anova(pooled, effect, update(effect, covariance = "re+ar1"))
#' @name regression-anova
#' @aliases anova.mss anova.durreg
#' @export
anova.ldvfit_regression <- function(object, ...) {
  fits <- list(object, ...)
  kind <- class(object)[1]
  if (!all(vapply(fits, inherits, logical(1), kind))) {
    stop_ldvfit("anova() compares fits of ", kind, "(), and takes no other argument.")
  }
  lapply(fits, refuse_pseudo_likelihood, "anova()")
  if (any(vapply(fits, has_clusters, logical(1)))) {
    warn_ldvfit(
      "Likelihood-ratio tests ignore the clusters. lmtest::waldtest() and car::Anova() do not."
    )
  }
  if (length(fits) == 1) {
    return(sequential_tests(object))
  }
  sizes <- vapply(fits, function(fit) sum(is_estimated(fit)), numeric(1))
  arranged <- if (kind == "mss") order(sizes) else seq_along(fits)
  fits <- fits[arranged]
  sizes <- sizes[arranged]
  boundaries <- vapply(seq_along(fits)[-1], function(k) {
    pair <- fits[k - 1:0][order(sizes[k - 1:0])]
    boundary_restrictions(pair[[1]], pair[[2]])
  }, integer(1))
  if (!all(vapply(fits, `[[`, logical(1), "converged"))) {
    warn_ldvfit("A fit did not converge, so its test does not hold.")
  }
  ratio_table(fits, sizes, boundaries, heading = c(
    paste0("Model ", seq_along(fits), ": ", vapply(fits, model_label, character(1))),
    paste0(
      "The p-value of model ", which(boundaries > 0) + 1,
      " allows for a parameter on the boundary.",
      recycle0 = TRUE
    )
  ))
}

# Refuses fits that do not nest. Returns how many of the parameters that the smaller one fixes lie
# at an end of their range there.
boundary_restrictions <- function(smaller, larger) UseMethod("boundary_restrictions")

model_label <- function(fit) UseMethod("model_label")

# The fit to some of the estimated columns: its `loglik` and `converged`, and perhaps its error.
refit_columns <- function(fit, kept) UseMethod("refit_columns")

# The term of each estimated column.
column_terms <- function(fit) UseMethod("column_terms")

stop_not_nested <- function() {
  stop_ldvfit("The fits are not nested. Compare them with AIC() or BIC().")
}

# Whether each column of `target` is a combination of those of `basis`.
spans <- function(basis, target) {
  residuals <- qr.resid(qr(basis, tol = 1e-12), target)
  all(colSums(residuals^2) <= 1e-12 * colSums(target^2))
}

# Refits from the stored frame, so that every model has the same rows.
sequential_tests <- function(fit) {
  term <- column_terms(fit)
  labels <- c("NULL", attr(fit$terms, "term.labels"))
  fits <- lapply(seq_along(labels) - 1, function(last) {
    smaller <- if (all(term <= last)) fit else refit_columns(fit, term <= last)
    if (!smaller$converged) {
      warn_ldvfit("The fit up to the term `", labels[last + 1], "` did not converge.")
    }
    smaller
  })
  sizes <- sum(is_estimated(fit)) - vapply(seq_along(labels) - 1, function(k) sum(term > k), 1)
  ratio_table(fits, sizes, integer(length(fits) - 1), "Terms added in turn", labels)
}

ratio_table <- function(fits, sizes, boundaries, heading, labels = seq_along(fits)) {
  loglik <- vapply(fits, `[[`, numeric(1), "loglik")
  before <- seq_along(fits)[-1] - 1
  grows <- diff(sizes) >= 0
  tests <- call_java("RatioTests", list(
    smaller = loglik[before + !grows], larger = loglik[before + grows],
    restrictions = as.integer(abs(diff(sizes))), on_boundary = boundaries
  ))
  statistic <- as_missing(c(NA, tests$statistic))
  noise <- unlist(lapply(fits, `[[`, "loglik_error"))^2
  columns <- list(
    Parameters = sizes, logLik = loglik, Df = c(NA, diff(sizes)),
    Chisq = if (length(fits) > 1) statistic else NA,
    "Sim. Error" = if (length(noise) > 0) c(NA, 2 * sqrt(noise[before] + noise[before + 1])),
    "Pr(>Chisq)" = as_missing(c(NA, tests$probability))
  )
  structure(
    data.frame(Filter(Negate(is.null), columns), row.names = labels, check.names = FALSE),
    heading = c("Likelihood-ratio tests\n", heading), class = c("anova", "data.frame")
  )
}
