#' Average marginal effects and elasticities
#'
#' The effect of each variable on the mean outcome of [predict.mss()], averaged over the fit's rows
#' and over the errors, with standard errors by the delta method.
#'
#' A variable acts through every term that it appears in, such as its square or an interaction. A
#' factor, or a variable of zeros and ones, gets the change from its first value to each other.
#' A lag is a variable of its own, as is a category made from a number, such as `I(age > 65)`. The
#' initial rows of a dynamic model are left out.
#'
#' In a multinomial model, a variable that differs between alternatives is changed for one at a
#' time.
#'
#' An elasticity is the percentage change in the average outcome when the variable rises by one per
#' cent in every row. Only continuous variables have one.
#'
#' @param fit A fit of [mss()].
#' @param variables The names of the variables; by default, all.
#' @param type `"effect"` or `"elasticity"`.
#' @param level The confidence level.
#' @param vcov The variance of the coefficients.
#' @return A data frame of `term`, `contrast`, `estimate`, `std.error`, `statistic`, `p.value`,
#'   `conf.low` and `conf.high`. Where they apply, `outcome` is the category, outcome or alternative
#'   that responds, and `changed` the alternative whose variable is changed.
#' @examples
#' fit <- mss(crisis ~ debt + I(debt^2) + reserves, debt_panel, id = country, method = "exact")
#' marginal_effects(fit)
#' marginal_effects(fit, "debt", type = "elasticity")
#' @export
marginal_effects <- function(fit, variables = NULL, type = "effect", level = 0.95,
                             vcov = stats::vcov(fit)) {
  check_mss_fit(fit)
  elastic <- check_choice(type, c("effect", "elasticity")) == "elasticity"
  if (!is.matrix(vcov) || !all(dim(vcov) == length(fit$coefficients))) {
    stop_ldvfit("`vcov` must be a matrix with a row and a column for each coefficient.")
  }
  changes <- effect_changes(fit, variables, elastic)
  if (length(changes) == 0) {
    stop_ldvfit("There is no ", if (elastic) "continuous ", "variable to take an effect of.")
  }
  design <- scenario(fit, fit$model)
  effects <- function(coefficients) {
    unlist(average_effects(fit, design, changes, split_coefficients(fit, coefficients), elastic))
  }
  estimate <- effects(fit$coefficients)
  variance <- diag(delta_variances(effects, fit$coefficients, estimate, vcov), length(estimate))
  outcomes <- effect_outcomes(fit)
  field <- function(name) rep(vapply(changes, `[[`, "", name), each = max(1, length(outcomes)))
  names(estimate) <- field("term")
  # A change that moves only collinear columns has no estimate.
  unmoved <- vapply(changes, function(change) same_index(change$from, change$to), logical(1))
  estimate[rep(unmoved, each = max(1, length(outcomes)))] <- NA
  diag(variance)[is.na(estimate)] <- NA
  intervals <- wald_intervals(estimate, variance, level)
  table <- as.data.frame(tidy_table(wald_table(estimate, variance), intervals))
  labels <- list(
    contrast = field("contrast"), changed = if (fit$family == "multinomial") field("changed"),
    outcome = outcomes
  )
  data.frame(table[1], Filter(Negate(is.null), labels), table[-1])
}

same_index <- function(a, b) {
  identical(a$x, b$x) && identical(mss_offset(a$frame), mss_offset(b$frame))
}

effect_outcomes <- function(fit) {
  switch(fit$family, ordered = levels(fit$model[[1]]), multinomial = fit$levels, fit$outcomes)
}

average_effects <- function(fit, design, changes, parts, elastic) {
  frame <- fit$model
  if (fit$family == "multinomial") {
    return(average_choice_effects(fit, design, changes, parts, elastic))
  }
  weights <- frame_weights(frame) * !first_given(frame[["(initial)"]], FALSE)
  mean_at <- function(at) as.matrix(mss_predict(fit, at$frame, "response", parts = parts, x = at$x))
  average <- function(values) {
    colSums((weights * values)[weights > 0, , drop = FALSE]) / sum(weights)
  }
  divisor <- if (elastic) average(mean_at(design)) else 1
  lapply(changes, function(change) {
    average((mean_at(change$to) - mean_at(change$from)) / first_given(change$step, 1)) / divisor
  })
}

# Errors of simulation largely cancel in an average over choosers.
EFFECT_DRAWS <- 256L

average_choice_effects <- function(fit, design, changes, parts, elastic) {
  frame <- fit$model
  level <- choice_level(fit, frame)
  weights <- frame_weights(frame)
  average <- function(values) rowsum(weights * values, level)[, 1] / fit$nobs
  index <- mss_index(fit, frame, parts, design$x)
  shares <- choice_shares(fit, frame, index, parts, EFFECT_DRAWS)
  divisor <- if (elastic) average(shares$share) else 1
  lapply(changes, function(change) {
    ends <- lapply(change[c("from", "to")], function(at) {
      index + change$rows * (mss_index(fit, frame, parts, at$x) - index)
    })
    if (!is.null(change$step)) {
      return(average(shares$respond((ends$to - ends$from) / change$step)) / divisor)
    }
    ends <- lapply(ends, function(end) choice_shares(fit, frame, end, parts, EFFECT_DRAWS)$share)
    average(ends$to - ends$from)
  })
}

# The delta method, stepping along a square root of the variance: steps along single coefficients
# would cancel badly when they are as correlated as an intercept and a calendar year.
delta_variances <- function(effects, coefficients, estimate, variance) {
  free <- which(diag(variance) > 0)
  if (length(free) == 0 || anyNA(variance[free, free])) {
    return(rep(NA_real_, length(estimate)))
  }
  spectrum <- eigen(stats::cov2cor(variance[free, free, drop = FALSE]), symmetric = TRUE)
  root <- sqrt(diag(variance)[free]) * t(t(spectrum$vectors) * sqrt(pmax(spectrum$values, 0)))
  step <- 1e-3
  slopes <- vapply(seq_along(free), function(k) {
    (effects(replace(coefficients, free, coefficients[free] + step * root[, k])) - estimate) / step
  }, estimate)
  rowSums(matrix(slopes, length(estimate))^2)
}
