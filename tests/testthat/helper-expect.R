expect_refusal <- function(object, regexp) {
  testthat::expect_error(object, regexp, class = "ldvfit_error")
}

expect_caution <- function(object, regexp) {
  testthat::expect_warning(object, regexp, class = "ldvfit_warning")
}

# An absolute bound on every element, where expect_equal() bounds a mean relative difference.
expect_within <- function(actual, expected, bound) {
  testthat::expect_gt(length(actual), 0)
  testthat::expect_true(length(expected) %in% c(1, length(actual)))
  testthat::expect_lte(max(abs(as.vector(actual) - as.vector(expected)) / bound), 1)
}

# For tests that use fractional frequencies on purpose.
fractional <- function(object) {
  withCallingHandlers(object, ldvfit_warning = function(warning) {
    if (grepl("but count as frequencies", conditionMessage(warning))) invokeRestart("muffleWarning")
  })
}
