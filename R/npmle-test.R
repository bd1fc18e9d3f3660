#' Compare groups of censored values
#'
#' Tests whether the groups of an [npmle()] fit have the same distribution. Each row gets a score
#' from the estimate for all groups together, and the groups' sums of scores are compared with those
#' that arise when the scores are dealt to the groups at random.
#'
#' The test assumes that the groups share their scheme of bids, inspections and entries, as they do
#' when those are assigned at random. It has little power against curves that cross.
#'
#' @param fit A fit of [npmle()] with two or more groups.
#' @param scores `"logrank"` for Sun's scores, which for right-censored data are the usual ones;
#'   `"finkelstein"` for the logrank scores of grouped proportional hazards; or `"wilcoxon"`, which
#'   gives more weight to low values.
#' @param permutations The number of random permutations, or 0 for the chi-squared approximation to
#'   their distribution. By default it is 9,999 for up to 10,000 observations with whole weights,
#'   and otherwise 0.
#' @param seed A whole number; by default, one drawn from R's generator.
#' @return An `"htest"`. Its `estimate` is each group's sum of scores, which like observed less
#'   expected events is positive for a group with low values.
#' @references Fay, M. P. and Shaw, P. A. (2010). Exact and asymptotic weighted logrank tests for
#'   interval censored data: the interval R package. *Journal of Statistical Software* 36(2).
#' @examplesIf requireNamespace("KMsurv", quietly = TRUE)
#' data(bcdeter, package = "KMsurv")
#' fit <- npmle(cbind(lower, upper) ~ treat, bcdeter)
#' npmle_test(fit, seed = 1)
#' npmle_test(fit, scores = "wilcoxon", permutations = 0)
#' @export
npmle_test <- function(fit, scores = "logrank", permutations = NULL, seed) {
  if (!inherits(fit, "npmle") || length(fit$labels) < 2) {
    stop_ldvfit("`fit` must be a fit of npmle() with two or more groups.")
  }
  if (is_complex_sample(fit)) {
    stop_ldvfit(
      "A permutation test cannot allow for clusters or sampling weights. Compare the groups with ",
      "wtp(fit, difference = )."
    )
  }
  titles <- c(logrank = "logrank", finkelstein = "Finkelstein logrank", wilcoxon = "Wilcoxon")
  check_choice(scores, names(titles))
  input <- c(npmle_rows(fit)$input, list(scores = scores))
  if (sum(input$weight) < 2) {
    stop_ldvfit(
      "The test takes the weights as counts of observations, but they add up to ",
      signif(sum(input$weight), 4), ". Scale them to add up to the size of the sample."
    )
  }
  permutations <- check_permutations(permutations, input$weight)
  seed <- if (permutations > 0 || !missing(seed)) resolve_seed(seed)
  result <- call_java("NpmleRankTest", input)
  df <- length(fit$labels) - 1
  if (permutations == 0) {
    p_value <- stats::pchisq(result$statistic, df, lower.tail = FALSE)
    source <- "chi-squared approximation"
  } else {
    input$seed <- seed
    as_extreme <- map_replicates(permutations, java_replicates, "NpmlePermutations", input)
    p_value <- (1 + sum(as_extreme)) / (1 + permutations)
    source <- counted(permutations, "permutation")
  }
  structure(
    list(
      statistic = c("chi-squared" = result$statistic), parameter = c(df = df), p.value = p_value,
      estimate = stats::setNames(result$sums, fit$labels),
      method = paste0("Permutation ", titles[[scores]], " test (", source, ")"),
      data.name = deparse1(stats::formula(fit))
    ),
    class = "htest"
  )
}

# Each thread holds a score for every observation.
MOST_PERMUTED_OBSERVATIONS <- 1e6

check_permutations <- function(permutations, weights) {
  if (is.null(permutations)) {
    return(if (are_counts(weights) && sum(weights) <= 1e4) 9999L else 0L)
  }
  permutations <- check_count(permutations, least = 0, most = MOST_REPLICATE_NUMBERS)
  if (permutations > 0 && (!are_counts(weights) || sum(weights) > MOST_PERMUTED_OBSERVATIONS)) {
    stop_ldvfit(
      "Permutations need whole weights that add up to at most a million. Use permutations = 0."
    )
  }
  permutations
}
