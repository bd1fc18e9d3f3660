#' Probabilities of, and draws from, a region of a normal distribution
#'
#' The simulators of [mss()] on their own, for the region `lower <= M y <= upper` of a normal vector
#' `y` with this `mean` and `sigma`.
#'
#' `mvn_prob()` uses the GHK simulator on eight independent randomisations of Sobol points, whose
#' spread gives the error. It works in logarithms, so `log = TRUE` is accurate for regions far too
#' rare to be a double. The scores are derivatives of the simulated value, with the draws and any
#' tilt held fixed.
#'
#' `mvn_draw()` has the paper's three simulators. `"accept-reject"` gives exact, independent draws.
#' `"gibbs"` gives the ends of independent chains, which are exact as the resamplings grow. `"ghk"`
#' gives draws that must be weighted by their attribute `weights`.
#'
#' @param lower,upper The bounds, which may be infinite. For `mvn_prob()`, a vector is one problem
#'   and a matrix has one problem in each row.
#' @param mean The mean of `y`: a vector or, for `mvn_prob()`, a matrix with a row for each problem.
#' @param sigma The covariance matrix of `y`, positive definite.
#' @param M A matrix with a column for each element of `y`; by default, the identity. Rows that
#'   depend on earlier ones, as the third side of a triangle does, are checked draw by draw. They
#'   allow no scores, and no method but `"accept-reject"`.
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
  region <- read_region(lower, upper, mean, if (!missing(sigma)) sigma, M)
  check_flag(log)
  tilting <- if (identical(tilt, "auto")) {
    "WHEN_RARE"
  } else if (check_flag(tilt)) {
    "ALWAYS"
  } else {
    "NEVER"
  }
  problems <- region$problems
  dimension <- region$dimension
  if (check_flag(score)) {
    check_cells(problems * dimension^2, "The scores")
  }
  result <- call_java("MvnProb", c(region, list(
    draws = check_count(draws, least = 2, most = MOST_DRAWS), score = score, tilting = tilting,
    seed = resolve_seed(seed)
  )))
  value <- if (log) result$log_probability else exp(result$log_probability)
  refuse_rows(is.nan(value), "The bounds are too extreme for the probability to be computed")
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

#' @rdname mvn_prob
#' @export
mvn_draw <- function(n, lower = -Inf, upper = Inf, mean = 0, sigma,
                     M = NULL, # nolint: object_name_linter.
                     method = "accept-reject", seed, resamplings = 100, proposal = "sequential",
                     tilt = TRUE) {
  region <- read_region(lower, upper, mean, if (!missing(sigma)) sigma, M)
  check_choice(method, c("accept-reject", "gibbs", "ghk"))
  if (region$problems > 1) {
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
  check_cells(as.double(check_count(n)) * region$dimension, "The draws")
  result <- call_java("MvnDraw", c(region, list(
    n = n, method = method, resamplings = check_count(resamplings, most = MOST_RESAMPLINGS),
    proposal = check_proposal(proposal), tilt = check_flag(tilt), seed = resolve_seed(seed)
  )))
  structure(
    result$values,
    dimnames = if (!is.null(colnames(sigma))) list(NULL, colnames(sigma)),
    weights = if (method == "ghk") result$weights,
    acceptance = if (method == "accept-reject") result$acceptance
  )
}

MOST_DIMENSIONS <- 1000

check_cells <- function(cells, what) {
  if (cells > 2^30) {
    stop_ldvfit(what, " would be ", counted(cells, "number"), ", and the limit is 2^30.")
  }
}

read_region <- function(lower, upper, mean, sigma, map) {
  sigma <- if (is.numeric(sigma)) as.matrix(sigma)
  if (is.null(sigma) || !all(is.finite(sigma)) || !isSymmetric(unname(sigma), tol = 1e-8)) {
    stop_ldvfit("`sigma` must be a symmetric matrix of finite numbers.")
  }
  dimension <- check_count(nrow(sigma), most = MOST_DIMENSIONS, name = "nrow(sigma)")
  if (!is.null(map)) {
    map <- problem_rows(map, dimension, "M", finite = TRUE)
  }
  constraints <- if (is.null(map)) dimension else nrow(map)
  rows <- list(
    lower = problem_rows(lower, constraints, "lower"),
    upper = problem_rows(upper, constraints, "upper"),
    mean = problem_rows(mean, dimension, "mean", finite = TRUE)
  )
  counts <- vapply(rows, nrow, integer(1))
  problems <- max(counts)
  if (!all(counts %in% c(1, problems))) {
    stop_ldvfit(
      "`lower`, `upper` and `mean` have ", enumerate(counts), " rows, which do not match."
    )
  }
  each <- function(bound) bound[rep_len(seq_len(nrow(bound)), problems), , drop = FALSE]
  refuse_rows(rowSums(each(rows$lower) > each(rows$upper)) > 0, "`lower` is above `upper`")
  c(rows, list(
    sigma = sigma, map = map, dimension = dimension, constraints = constraints, problems = problems
  ))
}

# A matrix of this many columns. A vector is one row, unless rows have a single element.
problem_rows <- function(values, columns, name, finite = FALSE) {
  if (is.data.frame(values)) {
    values <- as.matrix(values)
  }
  if (is.numeric(values) && is.null(dim(values)) &&
    (columns == 1 || length(values) %in% c(1, columns))) {
    values <- matrix(values, ncol = columns)
  }
  if (!is.numeric(values) || !is.matrix(values) || ncol(values) != columns || nrow(values) == 0) {
    stop_ldvfit("`", name, "` must be numbers, ", columns, " to a row.")
  }
  bad <- if (finite) !is.finite(values) else is.na(values)
  refuse_rows(rowSums(bad) > 0, "`", name, "` is missing", if (finite) " or infinite")
  values
}
