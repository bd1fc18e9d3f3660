#' Willingness to pay
#'
#' Summarises a fitted distribution of willingness to pay by its mean and median, with standard
#' errors and intervals. Each kind of fit has its own method and help page.
#'
#' @param fit A fit of `npmle()`, `durreg()` or `mss()`.
#' @param ... Arguments of the method.
#' @return A [table][result-tables] with a row for each statistic.
#' @export
wtp <- function(fit, ...) {
  UseMethod("wtp")
}

#' @export
wtp.default <- function(fit, ...) {
  stop_ldvfit(
    "`fit` must come from npmle(), durreg() or mss(), but has the class ", quoted(class(fit)[1]),
    "."
  )
}

wtp_title <- function(fit) {
  if (is_survey(fit)) "Willingness to pay" else paste("Mean and median of", response_name(fit))
}

# Checks how the intervals of a regression are to be made. NULL stands for the delta method.
wtp_replicates <- function(fit, boot, level, seed, method, method_given) {
  boot <- check_wtp_boot(boot, level, method_given)
  check_choice(method, c("krinsky-robb", "bootstrap"))
  seed <- bootstrap_seed(seed, boot)
  if (!fit$converged) {
    warn_ldvfit("The fit did not converge, so its willingness to pay is not to be trusted.")
  }
  replicate <- if (method == "bootstrap") bootstrap_coefficients else draw_coefficients
  if (boot > 0) replicate(fit, boot, seed)
}

regression_spread_note <- function(fit, level, method, replicates) {
  source <- if (is.null(replicates)) {
    "intervals by the delta method"
  } else {
    paste("percentile intervals from", counted(
      nrow(replicates), if (method == "bootstrap") "bootstrap replicate" else "Krinsky-Robb draw"
    ))
  }
  paste0(level_label(level), " ", source, sampling_clause(fit), ".")
}

check_wtp_boot <- function(boot, level, method_given) {
  boot <- check_count(boot, least = 0, most = 1e7)
  check_level(level)
  if (boot == 1 || (boot == 0 && method_given)) {
    stop_ldvfit("`boot` must be at least 2 to make replicates.")
  }
  boot
}
