# A simulated survey of 60 people in 3 waves, on which all three functions can be fitted.
tidy_survey <- function() {
  withr::local_seed(1)
  survey <- data.frame(
    person = rep(1:60, each = 3), wave = c(1, 2, 4), bid = sample(c(2.5, 5, 10, 20), 180, TRUE),
    income = round(stats::runif(180, 1, 9), 2), region = sample(c("north", "south"), 180, TRUE),
    n = rep(sample(3, 60, TRUE), each = 3)
  )
  worth <- exp(1.5 + 0.1 * survey$income + stats::rnorm(180) + rep(stats::rnorm(60), each = 3))
  cbind(survey, answer = ifelse(worth > survey$bid, "yes", "no"), weeks = ceiling(worth))
}

# The same, with capitals, padding and empty rows.
untidy_survey <- function() {
  survey <- tidy_survey()
  survey$answer <- paste0(c("", " ", "\u00a0"), survey$answer, c("  ", ""))
  survey$answer[1:50] <- toupper(survey$answer[1:50])
  survey$region <- paste0(ifelse(survey$region == "south", c(" ", ""), ""), survey$region)
  survey[c(1:10, NA, 11:180, NA, NA), ]
}

SURVEY_FITS <- list(
  npmle = quote(npmle(wtp_single(bid, answer) ~ region, data, weights = n)),
  durreg = quote(durreg(wtp_single(bid, answer) ~ income + region, data, weights = n)),
  mss = quote(mss(
    answer ~ bid + income + region, data,
    weights = n, id = person, time = wave, covariance = "ar1", draws = 32, seed = 1
  ))
)

survey_estimates <- function(data) {
  fits <- lapply(SURVEY_FITS, eval, list(data = data))
  list(as.data.frame(fits$npmle), stats::coef(fits$durreg), stats::coef(fits$mss))
}

changed_survey <- function(...) {
  survey <- tidy_survey()
  changes <- eval(substitute(list(...)), survey, parent.frame())
  for (name in names(changes)) {
    survey[[name]] <- changes[[name]]
  }
  survey
}

expect_tidy_estimates <- function(data, tidy = tidy_survey()) {
  testthat::expect_equal(survey_estimates(data), survey_estimates(tidy), tolerance = 1e-10)
}

expect_all_refuse <- function(data, regexp, functions = names(SURVEY_FITS)) {
  for (call in SURVEY_FITS[functions]) {
    testthat::expect_error(eval(call, list(data = data)), regexp, class = "ldvfit_error")
  }
}

through_file <- function(data, write, read, extension = ".csv") {
  file <- withr::local_tempfile(fileext = extension)
  write(data, file)
  read(file)
}
