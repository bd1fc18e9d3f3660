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

#' @export
print.ldvfit_wtp <- function(x, digits = 4, ...) {
  print(as.data.frame(x), digits = digits, ...)
  if (!is.null(attr(x, "notes"))) {
    cat("\n")
    print_notes(attr(x, "notes"))
  }
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.ldvfit_wtp <- function(x, ...) { # nolint: object_name_linter.
  knit_table(as.data.frame(x), "Willingness to pay", attr(x, "notes"))
}

#' @export
print.npmle_wtp <- print.ldvfit_wtp

#' @exportS3Method knitr::knit_print
knit_print.npmle_wtp <- knit_print.ldvfit_wtp # nolint: object_name_linter.
