# The layout of a saved fit. Raising it needs a migration: see docs/saved-fits.md.
FORMAT_VERSION <- 1L

# Every method reads its fit through `$`, so this one check covers them all.
read_fit_element <- function(x, name) {
  version <- .subset2(x, "format_version")
  if (!is.null(version) && version > FORMAT_VERSION && name != "format_version") {
    stop_ldvfit(
      "This fit was saved by a later release of ldvfit, in format ", version,
      ", and this release reads up to format ", FORMAT_VERSION, ". Update ldvfit."
    )
  }
  .subset2(x, name, exact = FALSE)
}

#' @export
`$.npmle` <- read_fit_element

#' @export
`$.durreg` <- read_fit_element

#' @export
`$.mss` <- read_fit_element
