#' Systems of equations: selection, endogenous regressors and switching
#'
#' Given a list of formulas, [mss()] fits them together, with correlated normal errors. Each
#' equation has its own `model`, regressors and rows. That covers Heckman's selection model with any
#' outcome, endogenous treatment, switching regression, instrumental-variable probit and Tobit,
#' recursive and multivariate probit, and a market in disequilibrium.
#'
#' @section Models:
#' * Selection: `list(s ~ x + z, y ~ x)`, with a probit first and `observed = list(y = ~ s == 1)`.
#'   For protest answers in a survey, `y` is a [wtp_double()] response and an `"interval"`.
#' * An endogenous treatment, or a recursive probit: `list(d ~ x + z, y ~ x + d)`.
#' * A switching regression: `list(d ~ x + z, y0 = y ~ x, y1 = y ~ x)`, with `observed = list(y0 = ~
#'   d == 0, y1 = ~ d == 1)`.
#' * Instrumental variables: `list(w ~ x + z, y ~ x + w)`, with a `"normal"` first.
#' * A multivariate probit: `list(a ~ x, b ~ z, c ~ w)`.
#' * Disequilibrium with known regimes: two Tobits `list(demand = q ~ x, supply = q ~ z)`, with
#'   `left = -Inf` and `right = list(ifelse(short, q, Inf), ifelse(short, Inf, q))`, where `short`
#'   marks excess demand.
#'
#' @section Arguments of mss():
#' * `formula`: a list of 2 to 12 formulas. An equation's name is its name in the list, or else its
#'   response. One equation's outcome may be a regressor of another, but they may not form a cycle.
#' * `model`: `"probit"`, `"ordered"`, `"tobit"`, `"interval"` or `"normal"`, for all the equations
#'   or for each.
#' * `observed`: a list with, for each equation, a one-sided formula that says in which rows it is
#'   observed, or `NULL` for wherever its outcome is not missing. A list with names may leave
#'   equations out.
#' * `left`, `right`: one value or column for all the Tobit equations, a vector with a number for
#'   each equation, or a `list()` of numbers and columns. Those of other equations are not read.
#' * `id`: gives each equation a random effect, and the effects are correlated. `time` only checks
#'   that no period is repeated.
#' * `covariance`: without `id`, `"unstructured"` or `"iid"`, which fits the equations separately.
#'
#' A row needs regressors only for the equations in which it is observed. If it lacks one of those,
#' or `observed` is `NA`, the whole row goes to `na.action`. If it lacks only an outcome, it still
#' counts for the other equations.
#'
#' @section Coefficients:
#' They are named `education:lwage`, `sigma:lwage` and `cor:works:lwage`, and with `id` also
#' `sigma_re:works` and `cor_re:works:lwage`. `sigma` and `cor` then describe a row's own errors.
#' The error of a probit or ordered equation has a standard deviation of 1. A correlation that no
#' row identifies, such as that between two regimes, is left out.
#'
#' @section Estimation:
#' A unit with one or two outcomes that are not exact has a closed form, whichever `method` is
#' given. Only the others are simulated, and `method = "exact"` refuses them.
#'
#' These likelihoods often have several maxima. Unless `start` is given, the fit climbs from the
#' separate fits and from both signs and high values of each correlation, and reports the highest.
#' Another is kept as `second_maximum`, with its `second_loglik`, and the printout names it. It is a
#' warning too if it is nearly as high, or nearer to independence, where other programs would stop.
#'
#' A selection or endogenous equation with no regressor that the other equation excludes gets a
#' warning, as only normality then identifies the model.
#'
#' @section Methods:
#' See [summary()][summary.mss_system] and [predict()][predict.mss_system], which also describes
#' [marginal_effects()] and treatment effects. Variances, intervals, [anova()][regression-anova] of
#' two or more systems and the tidiers are those of any fit. `update()` takes a list of formulas, as
#' `observed` does. [error_cov()] gives the covariance within a row, random effects included.
#'
#' @seealso [ldvfit-limits] and `vignette("systems", "ldvfit")`.
#' @examplesIf requireNamespace("AER", quietly = TRUE)
#' data("PSID1976", package = "AER")
#' fit <- mss(
#'   list(
#'     works = participation ~ age + youngkids + education + experience,
#'     lwage = log(wage) ~ education + experience
#'   ),
#'   PSID1976,
#'   model = c("probit", "normal"), observed = list(NULL, ~ participation == "yes")
#' )
#' summary(fit)
#' @name mss-systems
NULL
