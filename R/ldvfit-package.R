#' ldvfit: models for outcomes seen only through an interval
#'
#' [npmle()] estimates a distribution from interval-censored data without assuming its shape.
#' [durreg()] fits duration and willingness-to-pay regressions. [mss()] fits probit, logit, Tobit,
#' ordered, interval and choice models with correlated errors, and [systems][mss-systems] of them.
#'
#' @section Where to look:
#' * [reading-data]: how columns are read, and what is refused.
#' * [survey-samples]: weights, clusters and survey designs.
#' * [regression-variance], [regression-profile] and [regression-anova]: intervals and tests.
#' * [regression-ecosystem] and [result-tables]: from a fit to a table or a figure.
#' * [mss-warnings] and [ldvfit-limits].
#' * `browseVignettes("ldvfit")`: worked analyses, and the calls of other packages beside ours.
#'
#' @section Options:
#' * `ldvfit.threads`: the threads that a fit uses; by default, all processors. It never changes a
#'   result.
#' * `ldvfit.progress`: whether long work shows its progress; by default, in an interactive console.
#'   Nothing is shown under knitr.
#' * `java.parameters`: rJava's options for Java. The heap is 512 MB, or 1 GB from rJava 1.0-13 on,
#'   unless `options(java.parameters = "-Xmx4g")`, say, is set before any package starts Java.
#'
#' @section Clusters:
#' Bootstraps and Monte Carlo replications run on the workers of the plan set with
#' `future::plan()`, and give the same result as without one. They take `java.parameters` to each
#' worker, unless its Java is already running or it has a setting of its own. In a future that you
#' write yourself, set that option before the first fit.
#'
#' Everything also works in a fork, as made by `parallel::mclapply()` or a `"multicore"` plan. If
#' Java was running before the fork, the child starts a `java` process with the same heap, which
#' ends when the child does.
#'
#' @section Saved fits:
#' A fit is a plain list. One saved with [saveRDS()] works in a new R process, in a cached knitr
#' chunk, and in every later release. Only `update()` needs the data again, and a function of your
#' own in the formula must exist to predict from new data. A fit from a later release with a newer
#' `format_version` gives an error; `unclass(fit)` still shows what it holds.
#'
#' The file contains the rows that were fitted. As with `lm()`, a formula written inside a function
#' also carries that function's variables. Mind both before sharing a fit of confidential data.
#'
#' @section Conditions:
#' Errors have the class `ldvfit_error` and warnings the class `ldvfit_warning`.
#'
#' @importFrom stats coef simulate
#' @keywords internal
"_PACKAGE"
