# Every method returns what release 0.1.0 did, for the fits that it saved and for new ones.

record <- readRDS(test_path("fixtures", "record-0.1.0.rds"))

# The results that have since been corrected, and how far each may move.
record_tolerance <- function(call) {
  if (grepl("vcov.*(opg|sandwich|cluster)", call)) {
    # The outer product of simulated scores is now cleared of its simulation noise.
    0.01
  } else if (startsWith(call, "marginal_effects")) {
    # The delta method took steps of a thousandth of a standard error, with errors of that order.
    0.002
  } else {
    1e-6
  }
}

# A table may gain columns, a title, notes and the class that prints them. What it had must stay.
as_released <- function(result, released) {
  if (!is.data.frame(result)) {
    return(result)
  }
  kept <- setdiff(names(attributes(released)), c("notes", "names", "class"))
  stopifnot(inherits(result, class(released), which = TRUE) > 0)
  list(as.list(result)[names(released)], attributes(result)[kept])
}

# An exponentiated scale or shape no longer has the name of its logarithm.
with_corrected_names <- function(released, call) {
  if (grepl("exponentiate", call)) {
    released$term <- sub("^log_(scale|shape)$", "\\1", released$term)
  }
  released
}

expect_record <- function(fit, expected) {
  results <- record_results(fit)
  for (call in names(expected)) {
    corrected <- inherits(fit, "mss") && isTRUE(fit$draws > 0 || startsWith(call, "marginal"))
    tolerance <- if (corrected) record_tolerance(call) else 1e-6
    released <- with_corrected_names(expected[[call]], call)
    expect_equal(
      as_released(results[[call]], released), as_released(released, released),
      tolerance = tolerance, label = call
    )
  }
}

for (name in names(record)) {
  test_that(paste("the", name, "fit gives the released results, saved and new"), {
    skip_if_not_installed("broom")
    skip_if_not_installed("sandwich")
    skip_if_not_installed("Formula")
    expect_record(record[[name]]$fit, record[[name]]$results)
    expect_record(record_fit(name), record[[name]]$results)
  })
}
