# Simulates panels shaped like the debt data of Hajivassiliou and McFadden (1990), which are
# confidential: 1,338 rows of 91 countries, each seen from some year until 1987.
# Run from the top folder, it writes data/debt_panel.rda.

CRISIS_TRUTH <- c(
  "(Intercept)" = -1.5, "lag(crisis)" = 0.7, debt = 0.6, reserves = -0.3, service = 4,
  sigma_re = 0.6, rho = 0.3
)
ARREARS_TRUTH <- c(
  "(Intercept)" = -3, "lag(arrears)" = 0.4, debt = 0.9, reserves = -0.35, service = 4, sigma = 2,
  sigma_re = 1.2, rho = 0.3
)

stationary_ar1 <- function(periods, rho) {
  shocks <- stats::rnorm(periods) * c(1 / sqrt(1 - rho^2), rep(1, periods - 1))
  as.vector(stats::filter(shocks, rho, "recursive"))
}

dynamic_outcome <- function(x, truth, observe) {
  sigma <- if ("sigma" %in% names(truth)) truth[["sigma"]] else 1
  latent <- truth[[1]] + as.vector(x %*% truth[colnames(x)]) +
    stats::rnorm(1, sd = truth[["sigma_re"]]) + sigma * stationary_ar1(nrow(x), truth[["rho"]])
  next_outcome <- function(last, rest) observe(truth[[2]] * last + rest)
  Reduce(next_outcome, latent, 0, accumulate = TRUE)[-1]
}

# Each country's history starts in 1950, so its first observed year is not a fresh start.
simulate_country <- function(country, first_year) {
  year <- 1950:1987
  around <- function(median, between, within) {
    spread <- stats::rnorm(1, sd = between) + within * stationary_ar1(length(year), 0.5)
    signif(median * exp(spread), 3)
  }
  x <- cbind(
    debt = around(1.6, 0.3, 0.3), reserves = around(3, 0.3, 0.35), service = around(0.18, 0.3, 0.35)
  )
  rows <- data.frame(
    country, year,
    crisis = dynamic_outcome(x, CRISIS_TRUTH, function(latent) as.integer(latent > 0)),
    arrears = round(dynamic_outcome(x, ARREARS_TRUTH, function(latent) max(latent, 0)), 3), x
  )
  rows[year >= first_year, ]
}

simulate_debt_panel <- function(seed) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion")
  first_years <- 1971 + c(rep(0, 53), rep(1:10, 3), 2:9)
  countries <- Map(simulate_country, seq_along(first_years), first_years)
  do.call(rbind, c(countries, make.row.names = FALSE))
}

if (sys.nframe() == 0) {
  debt_panel <- simulate_debt_panel(967)
  save(debt_panel, file = "data/debt_panel.rda", compress = "xz", version = 2)
}
