#' Probabilities of, and draws from, a region of a normal distribution
#'
#' The simulators of [mss()] on their own, for the region `lower <= M y <= upper` of a normal vector
#' `y` with this `mean` and `sigma`.
#'
#' `mvn_prob()` uses the GHK simulator on eight independent randomisations of Sobol points, whose
#' spread gives the error. It works in logarithms, so `log = TRUE` is accurate for regions far too
#' rare to be a double. The scores are derivatives of the simulated value, with the draws and any
#' tilt held fixed. It warns, naming the rows, if an error is over a quarter of its probability, or
#' if so few draws carry the weight that the error cannot be trusted.
#'
#' `mvn_draw()` has the paper's three simulators. `"accept-reject"` gives exact, independent draws.
#' `"gibbs"` gives the ends of independent chains, which are exact as the resamplings grow. `"ghk"`
#' gives draws that must be weighted by their attribute `weights`, and warns if a few of
#' them outweigh the rest.
#'
#' A Gibbs chain redraws one element of `M y` at a time. Where that would be too slow to forget the
#' start, as with high correlations, or where rows are dependent, each round also redraws along
#' directions that move the elements together. At least 256 chains are then run, and a warning says
#' if their ends still depend on where they were halfway, or still drift.
#'
#' Rows of `M y` may depend on each other, as the sides of a triangle do, or because `sigma` is
#' singular. Each such row is folded into the bounds of the variables that it involves, and their
#' order does not matter unless `tilt = FALSE`. A row without variance holds if its mean is within
#' its bounds, ends included. Such regions have no scores. If no draw falls in one and it is not
#' shown to be empty, its probability is 0, with an error of `NaN` and a warning.
#'
#' The limits are 1,000 elements of `y`, 5,000 rows of `M`, 2^24 `draws`, 100,000 `resamplings`, and
#' 2^30 numbers in the draws or the scores. They are checked before any work is done.
#'
#' @param lower,upper The bounds, which may be infinite. For `mvn_prob()`, a vector is one problem
#'   and a matrix has one problem in each row.
#' @param mean The mean of `y`: a vector or, for `mvn_prob()`, a matrix with a row for each problem.
#' @param sigma The covariance matrix of `y`, positive definite or, within rounding, semidefinite.
#' @param M A matrix with a column for each element of `y`; by default, the identity.
#' @param draws The draws for each problem, rounded up to a multiple of 8.
#' @param log Whether to return log-probabilities. Errors and scores follow the same scale.
#' @param score Whether to return the derivatives too.
#' @param seed Fixes the draws. By default it is drawn from R's generator.
#' @param tilt Whether to take the tightest bounds first and use minimax tilting, which keeps rare
#'   regions accurate and acceptance rates usable. In `mvn_prob()`, `"auto"` does so where it is
#'   worth its time. Only without it is the result a smooth function of the arguments.
#' @param n The number of draws.
#' @param method `"accept-reject"`, `"gibbs"` or `"ghk"`.
#' @param resamplings The rounds of each Gibbs chain.
#' @param proposal For acceptance-rejection, as in [mss_control()].
#' @return `mvn_prob()`: a vector with the attribute `error`, the standard errors. With `score`,
#'   also `score_mean`, a matrix with a row for each problem, and `score_sigma`, an array of one
#'   symmetric matrix `G` for each problem: a symmetric change `D` in `sigma` adds `sum(G * D)`.
#'
#'   `mvn_draw()`: a matrix with a row for each draw of `y`. For `"accept-reject"` its attribute
#'   `acceptance` is the rate.
#' @examples
#' sigma <- 0.5 + diag(0.5, 3)
#' mvn_prob(lower = 0, upper = Inf, sigma = sigma, seed = 1) # exactly 1/4
#' mvn_prob(lower = 40, upper = Inf, sigma = sigma, log = TRUE, seed = 1)
#'
#' # Draws in which the first element is the largest
#' first_largest <- rbind(c(1, -1, 0), c(1, 0, -1))
#' mvn_draw(5, lower = 0, upper = Inf, sigma = sigma, M = first_largest, seed = 1)
#' @export
mvn_prob <- function(lower = -Inf, upper = Inf, mean = 0, sigma,
                     M = NULL, # nolint: object_name_linter.
                     draws = 4096, log = FALSE, score = FALSE, seed, tilt = "auto") {
  sizes <- region_sizes(lower, upper, mean, if (!missing(sigma)) sigma, M)
  check_flag(log)
  draws <- check_count(draws, least = 2, most = MOST_DRAWS)
  tilting <- if (identical(tilt, "auto")) {
    "WHEN_RARE"
  } else if (check_flag(tilt)) {
    "ALWAYS"
  } else {
    "NEVER"
  }
  problems <- sizes$problems
  dimension <- sizes$dimension
  if (check_flag(score)) {
    check_cells(problems * dimension^2, "The scores")
  }
  region <- read_region(lower, upper, mean, sigma, M, sizes)
  result <- call_java("MvnProb", c(region, list(
    constraints = sizes$constraints, problems = problems, draws = draws, score = score,
    tilting = tilting, seed = resolve_seed(seed)
  )))
  value <- if (log) result$log_probability else exp(result$log_probability)
  refuse_rows(is.nan(value), "The bounds are too extreme for the probability to be computed")
  warn_doubtful_probabilities(which(result$doubtful), tilting)
  scale <- if (log) rep(1, problems) else value
  structure(
    value,
    error = scale * result$relative_error,
    score_mean = if (score) scale * matrix(result$mean_score, problems),
    score_sigma = if (score) {
      array(result$sigma_score * rep(scale, each = dimension^2), c(dimension, dimension, problems))
    }
  )
}

warn_doubtful_probabilities <- function(rows, tilting) {
  if (length(rows) > 0) {
    warn_ldvfit(
      "The error may be as large as the probability itself, and larger than reported, as few or ",
      "none of the draws carry weight (row", if (length(rows) > 1) "s", " ", enumerate(rows), "). ",
      "Raise `draws`", if (tilting != "ALWAYS") ", or use `tilt = TRUE`", "."
    )
  }
}

#' @rdname mvn_prob
#' @export
mvn_draw <- function(n, lower = -Inf, upper = Inf, mean = 0, sigma,
                     M = NULL, # nolint: object_name_linter.
                     method = "accept-reject", seed, resamplings = 100, proposal = "sequential",
                     tilt = TRUE) {
  sizes <- region_sizes(lower, upper, mean, if (!missing(sigma)) sigma, M)
  check_choice(method, c("accept-reject", "gibbs", "ghk"))
  if (sizes$problems > 1) {
    stop_ldvfit("mvn_draw() takes one region: `lower`, `upper` and `mean` must be vectors.")
  }
  idle <- c(
    resamplings = !missing(resamplings) && method != "gibbs",
    proposal = !missing(proposal) && method != "accept-reject",
    tilt = !missing(tilt) && check_proposal(proposal) == "independent"
  )
  if (any(idle)) {
    stop_ldvfit(enumerate(backticked(names(idle)[idle])), " would have no effect with this method.")
  }
  n <- check_count(n)
  check_cells(as.double(n) * sizes$dimension, "The draws")
  settings <- c(
    list(n = n, method = method, tilt = check_flag(tilt)),
    switch(method,
      gibbs = list(resamplings = check_count(resamplings, most = MOST_RESAMPLINGS)),
      "accept-reject" = list(proposal = check_proposal(proposal))
    )
  )
  region <- read_region(lower, upper, mean, sigma, M, sizes)
  result <- call_java("MvnDraw", c(region, settings, list(seed = resolve_seed(seed))))
  if (result$doubtful) {
    warn_doubtful_draws(method, resamplings, tilt)
  }
  structure(
    result$values,
    dimnames = if (!is.null(colnames(sigma))) list(NULL, colnames(sigma)),
    weights = if (method == "ghk") result$weights,
    acceptance = if (method == "accept-reject") result$acceptance
  )
}

warn_doubtful_draws <- function(method, resamplings, tilt) {
  trouble <- if (method == "gibbs") {
    paste0(
      "The Gibbs chains have not mixed after ", counted(resamplings, "resampling"),
      ", so the draws may be biased. Raise `resamplings`"
    )
  } else {
    "A few draws carry nearly all the weight, so weighted means may be far off. Raise `n`"
  }
  warn_ldvfit(trouble, ", or use ", if (!tilt) "`tilt = TRUE` or ", "method = \"accept-reject\".")
}
