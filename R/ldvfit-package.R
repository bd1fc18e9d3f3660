#' ldvfit: models for outcomes seen only through an interval
#'
#' [npmle()] estimates a distribution from interval-censored data without assuming its shape.
#' [durreg()] fits parametric duration and willingness-to-pay regressions. [mss()] fits probit,
#' Tobit, ordered, interval and multinomial models with correlated errors.
#'
#' @section Options:
#' * `ldvfit.threads`: the threads that a fit uses; by default, all processors. It never changes a
#'   result.
#' * `ldvfit.progress`: whether long work shows its progress; by default, in an interactive console.
#'   Nothing is shown under knitr.
#' * `java.parameters`: rJava's options for Java. The heap is 512 MB unless
#'   `options(java.parameters = "-Xmx4g")`, say, is set before any package starts Java.
#'
#' @section Clusters:
#' Bootstraps and Monte Carlo replications run on the workers of the plan set with
#' `future::plan()`, and give the same result as without one. Use `"multisession"` or `"cluster"`:
#' Java cannot run in a process that was forked after it started, as by `parallel::mclapply()`.
#'
#' @section Saved fits:
#' A fit is a plain list. One saved with [saveRDS()] works in a new session, without the data, and
#' in every later release. A fit from a later release with a newer `format_version` gives an error.
#'
#' @section Conditions:
#' Errors have the class `ldvfit_error` and warnings the class `ldvfit_warning`.
#'
#' @importFrom stats coef simulate
#' @keywords internal
"_PACKAGE"
