#' Likelihood-ratio tests between mss() fits
#'
#' Compares nested fits of the same data, each with the next larger.
#'
#' When the larger fit adds a random effect, the null puts its variance on the boundary. The
#' statistic is then an equal mixture of chi-squared distributions with `Df` and `Df - 1` degrees of
#' freedom, and the p-value allows for that. Under Heckman's initial conditions the effect's loading
#' has no meaning under that null, so the test is only approximate.
#'
#' @param object,... Two or more fits of [mss()].
#' @return A table of class `anova`. `Sim. Error` is the simulation error of the statistic.
#' @examples
#' pooled <- mss(crisis ~ debt, debt_panel, id = country, time = year, covariance = "iid")
#' effect <- update(pooled, covariance = "re", seed = 1)
#' anova(pooled, effect, update(effect, covariance = "re+ar1"))
#' @export
anova.mss <- function(object, ...) {
  fits <- list(object, ...)
  if (length(fits) < 2 || !all(vapply(fits, inherits, logical(1), "mss"))) {
    stop_ldvfit("anova() compares two or more nested fits of mss(), and takes nothing else.")
  }
  sizes <- vapply(fits, function(fit) sum(!mss_omitted(fit)), numeric(1))
  fits <- fits[order(sizes)]
  sizes <- sort(sizes)
  smaller <- fits[-length(fits)]
  larger <- fits[-1]
  Map(check_nested, smaller, larger)
  if (!all(vapply(fits, function(fit) fit$converged, logical(1)))) {
    warn_ldvfit("A fit did not converge, so its test does not hold.")
  }
  loglik <- vapply(fits, function(fit) fit$loglik, numeric(1))
  noise <- vapply(fits, function(fit) fit$loglik_error^2, numeric(1))
  statistic <- pmax(2 * diff(loglik), 0)
  boundary <- mapply(function(a, b) has_effect(b) && !has_effect(a), smaller, larger)
  tail <- function(df) ifelse(statistic == 0, 1, stats::pchisq(statistic, df, lower.tail = FALSE))
  table <- data.frame(
    Parameters = sizes, logLik = loglik, Df = c(NA, diff(sizes)), Chisq = c(NA, statistic),
    "Sim. Error" = c(NA, 2 * sqrt(noise[-1] + noise[-length(noise)])),
    "Pr(>Chisq)" = c(NA, (tail(diff(sizes)) + tail(diff(sizes) - boundary)) / 2),
    check.names = FALSE
  )
  models <- vapply(fits, function(fit) {
    paste0(deparse1(as_plain_formula(stats::formula(fit))), ", covariance \"", fit$covariance, "\"")
  }, character(1))
  heading <- c(
    "Likelihood-ratio tests\n", paste0("Model ", seq_along(fits), ": ", models),
    paste0(
      "The p-value of model ", which(boundary) + 1, " allows for a variance on the boundary.",
      recycle0 = TRUE
    )
  )
  structure(table, heading = heading, class = c("anova", "data.frame"))
}

check_nested <- function(smaller, larger) {
  outcome <- function(fit) {
    bounds <- if (fit$family == "multinomial") fit$model[[1]] else outcome_bounds(fit, fit$model)
    list(fit$family, fit$nobs, bounds, frame_weights(fit$model))
  }
  if (!isTRUE(all.equal(outcome(smaller), outcome(larger)))) {
    stop_ldvfit("The fits must be of the same model, outcome, rows and weights.")
  }
  within <- list(
    iid = "iid", re = c("iid", "re"), ar1 = c("iid", "ar1"),
    "re+ar1" = c("iid", "re", "ar1", "re+ar1")
  )
  same_units <- identical(frame_units(smaller$model), frame_units(larger$model))
  nested <- first_given(within[[larger$covariance]], smaller$covariance)
  errors_nest <- smaller$covariance %in% nested && (same_units || smaller$covariance == "iid")
  same_size <- sum(!mss_omitted(smaller)) == sum(!mss_omitted(larger))
  if (!errors_nest || same_size || !spans(larger, smaller)) {
    stop_ldvfit("The fits are not nested. Compare them with AIC() or BIC().")
  }
}

# Whether the smaller fit's regressors and offset lie in the span of the larger's.
spans <- function(larger, smaller) {
  columns <- function(fit) {
    x <- mss_design(fit, fit$model)
    if (fit$family == "multinomial") {
      x - x[match(frame_units(fit$model), frame_units(fit$model)), ]
    } else {
      x
    }
  }
  basis <- columns(larger)
  target <- cbind(columns(smaller), mss_offset(smaller$model) - mss_offset(larger$model))
  residuals <- qr.resid(qr(basis, tol = 1e-12), target)
  all(colSums(residuals^2) <= 1e-12 * colSums(target^2))
}
