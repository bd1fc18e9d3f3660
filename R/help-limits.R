#' Limits
#'
#' Each size below is checked before the work starts. Memory is set by Java's heap: see
#' [ldvfit-package]. The default heap holds a million rows: of [npmle()], of [durreg()] with 30
#' columns, or of [mss()].
#'
#' @section All regressions:
#' * 1,000 coefficients, counting collinear columns, alternatives, outcomes and initial equations.
#' * 2^30 numbers in a design, or in a result such as predictions or replicates.
#' * 1,000 levels of a regressor, and 1,000 groups in `by`.
#'
#' There are no penalties, and no right truncation.
#'
#' @section npmle():
#' * Groups: as many as rows.
#' * Classes in a group, for `"sqp"` and `"barrier"`, which factor a dense matrix: 2,000.
#' * Numbers in a group's `trace`: ten million.
#' * Replicates times statistics in a bootstrap: twenty million. A group's weights may add up to
#'   1e10.
#' * Permutations need whole weights that add up to at most a million. Beyond that, use
#'   `permutations = 0`.
#'
#' It takes no regressors, so it has no coefficients and no `vcov()`.
#'
#' @section durreg():
#' * Inner knots: 10.
#' * Strata: 100 with their own scale, or 1,000 with their own baseline.
#' * Left- or interval-censored rows that share a frailty: 500.
#' * The variance of a frailty that is integrated: 100.
#'
#' Entry and censoring must be independent of the time, given the regressors. A shared frailty
#' cannot go with a cured share or a spike. A nonparametric baseline takes no delayed entry,
#' mixture, `optimizer`, bands or [marginal_effects()].
#'
#' @section mss():
#' * Rows of a unit: 2,000; or 50,000 for a logit, for `"iid"`, and for `"re"` with `"exact"`. Past
#'   1,000 the draws are pseudo-random.
#' * A probit's alternatives or outcomes, or periods with `"unstructured"`: 30. A logit's
#'   alternatives have no limit of their own.
#' * A probit chooser's alternatives, less one for each task: 500.
#' * Ordered categories: 50. More is nearly always a number given by mistake.
#' * Random coefficients, with any random effect: 20; or 2 in a logit with `"exact"`.
#' * Draws: 2^24. They take time but no memory.
#'
#' There are no nested effects, nested or latent-class logits, autocorrelation between tasks,
#' offsets in a multinomial probit, or forecasts from `history` in a logit. Random slopes do not
#' combine with `"unstructured"`, `"factor"` or Heckman's initial conditions in a panel.
#'
#' @section Systems:
#' * Equations: 12.
#' * With `id`, outcomes in a unit: 300. A unit costs the cube of its outcomes.
#' * Where two equations are seen together, one must be seen with all the equations that the other
#'   is. Selection and switching in any number of stages meet this, and so does any system of three.
#'
#' There are no AR(1) errors, lags, forecasts, random slopes, or logit or multinomial equations. An
#' equation's variance is the same in every row. `drop1()`, `step()`, `anova()` of one fit and
#' calibration plots are refused. `marginal_effects()` on a million rows needs more than the default
#' heap.
#'
#' @section mvn_prob() and mvn_draw():
#' 1,000 dimensions, and 5,000 rows of `M`.
#' @name ldvfit-limits
NULL
