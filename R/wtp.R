#' Willingness to pay
#'
#' Summarises a fitted distribution of willingness to pay by its mean and median, with standard
#' errors and intervals. Each kind of fit has its own method and help page.
#'
#' @param fit A fit of `npmle()` or `durreg()`.
#' @param ... Arguments of the method.
#' @return A data frame with a row for each statistic.
#' @export
wtp <- function(fit, ...) {
  UseMethod("wtp")
}

#' @export
wtp.default <- function(fit, ...) {
  stop_ldvfit(
    "`fit` must come from npmle() or durreg(), but has the class ", quoted(class(fit)[1]), "."
  )
}
