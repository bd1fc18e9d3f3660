#' Willingness to pay from choices
#'
#' What one more unit of each regressor is worth in money: its coefficient over minus that of the
#' price. With `newdata`, what a change in the choice sets is worth.
#'
#' A ratio of fixed coefficients is the same for everyone, and has one row, its `mean`. If either is
#' random the ratio differs between people, and the rows are its `mean`, `sd` and quantiles across
#' them. Standard errors and intervals are always about the estimate of that statistic. A normal
#' price coefficient is near zero for some people, so its ratios have no mean or sd: those are `NA`,
#' with a warning. The quantiles stand, and a `"-lognormal"` price has all of them. A price that is
#' in several terms, such as an interaction, is refused.
#'
#' The change in consumer surplus is that in the expected best utility, over minus the price's
#' coefficient, averaged over people and tasks. It assumes that money's worth does not change with
#' the change. A task's alternatives may be altered, removed, or added from among those of the fit,
#' but the tasks must be the same.
#'
#' With `boot = 0`, standard errors and intervals are by the delta method. If the price's
#' coefficient is imprecise, those from replicates are better.
#'
#' @param fit A fit of [mss()].
#' @param price The name of the price among the regressors. A fit in WTP space knows it.
#' @param probs The quantiles to give, of ratios that differ between people.
#' @param newdata,baseline For a choice model, the choice sets after and before a change. The
#'   baseline is by default the fit's data, with its weights.
#' @param draws The draws for a consumer surplus that has no closed form.
#' @inheritParams wtp.durreg
#' @return A [table][result-tables] of `term`, `statistic`, `estimate`, `std.error`, `conf.low` and
#'   `conf.high`.
#' @seealso `vignette("choices", "ldvfit")`
#' @examplesIf requireNamespace("AER", quietly = TRUE)
#' data("TravelMode", package = "AER")
#' fit <- mss(choice ~ wait + travel + vcost, TravelMode,
#'   model = "multinomial-logit", id = individual, alt = mode
#' )
#' wtp(fit, price = "vcost")
#' wtp(fit, price = "vcost", newdata = subset(TravelMode, mode != "bus"))
#' @export
wtp.mss <- function(fit, price = fit$wtp_space, boot = if (missing(method)) 0 else 1000,
                    level = 0.95, seed, method = "krinsky-robb", probs = c(0.25, 0.5, 0.75),
                    newdata = NULL, baseline = NULL, draws = 1024, ...) {
  check_no_dots(...)
  x <- mss_full_design(fit, fit$model)
  price <- check_price(fit, price, x)
  idle <- if (is.null(newdata)) {
    c(baseline = !is.null(baseline), draws = !missing(draws))
  } else {
    c(probs = !missing(probs))
  }
  if (any(idle)) {
    stop_ldvfit(
      enumerate(backticked(names(idle)[idle])), " would have no effect with",
      if (is.null(newdata)) "out", " `newdata`."
    )
  }
  replicates <- wtp_replicates(fit, boot, level, seed, method, !missing(method))
  spread <- spread_input(fit, level, replicates = replicates)
  columns <- colnames(x)[!fit$aliased]
  spread$price <- match(price, columns) - 1L
  table <- if (is.null(newdata)) {
    valued <- !fit$aliased & colnames(x) != price & seq_len(ncol(x)) > has_thresholds(fit) &
      (is.null(fit$initial) | !grepl("^(initial|first|mean):", colnames(x)))
    ratio_statistics(fit, price, colnames(x)[valued], columns, probs, spread)
  } else {
    surplus_change(fit, price, newdata, baseline, check_count(draws, most = MOST_DRAWS), spread)
  }
  estimates_table(table, "Willingness to pay", level = level, nobs = fit$nobs, notes = c(
    paste0(
      "In units of `", price, "`", if (!is.null(newdata)) ", for each task",
      if ("sd" %in% table$statistic) ". The sd and the quantiles are across people", "."
    ),
    regression_spread_note(fit, level, method, replicates)
  ))
}

check_price <- function(fit, price, x) {
  if (!is.character(price) || length(price) != 1) {
    stop_ldvfit("`price` must be the name of the price among the regressors, as text.")
  }
  price <- price_column(price, fit, x, "price")
  if (!is.null(fit$wtp_space) && price != fit$wtp_space) {
    stop_ldvfit("The fit is in WTP space, where the price is `", fit$wtp_space, "`.")
  }
  shape <- c(fit$random[names(fit$random) == price], "normal")[[1]]
  attractive <- if (!is.null(fit$wtp_space)) {
    shape == "normal" && fit$coefficients[["scale"]] < 0
  } else {
    shape == "lognormal" || (shape == "normal" && fit$coefficients[[price]] > 0)
  }
  if (attractive) {
    warn_ldvfit("A higher `", price, "` raises utility in this fit, so it does not act as a price.")
  }
  price
}

has_normal_price <- function(fit, price) {
  "normal" %in% fit$random[names(fit$random) == price]
}

ratio_statistics <- function(fit, price, valued, columns, probs, spread) {
  if (!is.numeric(probs) || !isTRUE(all(probs >= 0.001 & probs <= 0.999))) {
    stop_ldvfit("`probs` must be numbers from 0.001 to 0.999.")
  }
  if (length(valued) == 0) {
    stop_ldvfit("There is no regressor to value besides `", price, "`.")
  }
  divided <- is.null(fit$wtp_space) && price %in% names(fit$random)
  if (divided && has_normal_price(fit, price)) {
    warn_ldvfit(
      "The coefficient of `", price,
      "` is normal, and so near zero for some people: willingness to ",
      "pay has no mean or sd. Use its quantiles, a \"-lognormal\" price, or `wtp_space`."
    )
  }
  result <- call_java("LatentRatios", c(
    specification_input(fit, character(length(columns)))[-1], spread,
    list(valued = match(valued, columns) - 1L, probabilities = as.double(probs))
  ))
  statistics <- c("mean", "sd", ifelse(probs == 0.5, "median", paste0(100 * probs, "%")))
  table <- wtp_table(rep(valued, each = length(statistics)), statistics, result)
  shown <- divided | table$term %in% names(fit$random) | table$statistic == "mean"
  data.frame(table[shown, ], row.names = NULL)
}

wtp_table <- function(term, statistic, result) {
  columns <- lapply(unclass(result)[c("estimate", "error", "low", "high")], as_missing)
  names(columns) <- c("estimate", "std.error", "conf.low", "conf.high")
  # Only a value that is held on its boundary has no error at all.
  columns[-1] <- lapply(columns[-1], replace, columns$std.error %in% 0, NA)
  data.frame(term = term, statistic = statistic, columns)
}

surplus_change <- function(fit, price, newdata, baseline, draws, spread) {
  if (!is_choice(fit)) {
    stop_ldvfit("`newdata` needs a choice model, whose choice sets it describes.")
  }
  if (has_normal_price(fit, price)) {
    stop_ldvfit(
      "The coefficient of `", price, "` is normal, and so near zero for some people: consumer ",
      "surplus has no mean. Fit it as fixed or, in a logit, as \"-lognormal\"."
    )
  }
  after <- mss_predict_frame(fit, newdata)
  before <- mss_predict_frame(fit, baseline)
  place <- match(set_labels(after), set_labels(before))
  if (anyNA(place) || length(place) != max(frame_sets(before))) {
    stop_ldvfit(
      "`newdata` must have the same ", set_noun(before), "s as ",
      if (is.null(baseline)) "the fit. Otherwise give a `baseline`." else "`baseline`."
    )
  }
  refuse_rows(!stats::complete.cases(after), "`newdata` has a missing value")
  refuse_rows(!stats::complete.cases(before), "`baseline` has a missing value")
  weights <- frame_weights(before)[!duplicated(frame_sets(before))]
  first <- observations_input(fit, before)
  second <- observations_input(fit, after)
  both <- replace(first, c("x", "offset", "unit", "position", "chooser", "task"), list(
    rbind(first$x, second$x), c(first$offset, second$offset),
    c(first$unit, second$unit + length(place)), c(first$position, second$position), NULL, NULL
  ))
  wtp_table("consumer surplus", "mean change", call_prediction(
    "LatentSurplus", fit, both, draws, spread,
    list(set_weights = c(-weights, weights[place]) / sum(weights))
  ))
}
