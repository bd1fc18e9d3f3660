# The fits that users wait for, beside an earlier release. Run from the top folder:
#   LDVFIT_RELEASE=LIBRARY Rscript bench/waits.R [JOB ...]
# LIBRARY holds that release. Every time is from a process of its own, so both can be installed.
source("bench/harness.R")

# Simulated: a rare event, with a random effect and an AR(1) process of 0.8.
long_panel <- function(units = 70, periods = 200) {
  set.seed(1)
  process <- replicate(units, stats::arima.sim(list(ar = 0.8), periods))
  rows <- expand.grid(t = seq_len(periods), id = seq_len(units))
  rows$x <- rnorm(nrow(rows))
  effect <- rnorm(units, sd = 0.5)[rows$id]
  rows$y <- -3 + 0.005 * (rows$t - 100) + 0.2 * rows$x + effect + c(process) > 0
  rows
}

# Simulated: ten alternatives, of which the last two share their errors.
ten_alternatives <- function(choosers = 2000) {
  set.seed(1)
  rows <- expand.grid(alt = factor(1:10), id = seq_len(choosers))
  rows[c("cost", "time")] <- matrix(rnorm(2 * nrow(rows)), ncol = 2)
  errors <- matrix(rnorm(nrow(rows)), 10) + outer(rep(0:1, each = 5), rnorm(choosers))
  errors[10, ] <- errors[9, ]
  utility <- -0.5 * rows$cost - 0.3 * rows$time + errors
  rows$chosen <- c(outer(1:10, max.col(t(utility), "first"), "=="))
  rows
}

# Simulated: no row of a small group has the event.
separated_panel <- function(units = 20000) {
  set.seed(1)
  rows <- expand.grid(t = 1:8, id = seq_len(units))
  rows[c("x", "rare")] <- list(rnorm(nrow(rows)), rows$id <= units / 100)
  rows$y <- rows$x + rnorm(units)[rows$id] + rnorm(nrow(rows)) > 0 & !rows$rare
  rows
}

heating <- function() {
  wide <- get(data("Heating", package = "mlogit", envir = environment()))
  rows <- stats::reshape(wide, 3:12, direction = "long", idvar = "idcase", timevar = "alt")
  cbind(rows, chosen = rows$depvar == rows$alt)
}

crises <- function() {
  wide <- get(data("bankingCrises", package = "Ecdat", envir = environment()))
  rows <- data.frame(id = c(col(wide[-1])), t = wide$year, y = unlist(wide[-1], use.names = FALSE))
  transform(rows, gold = t %in% 1945:1971)
}

# Each job has its `target` ratio, the package that it `needs`, its `data` and its `fit`.
JOBS <- list(
  first = list(
    title = "First fit in a process: union, random effect, \"exact\"", target = 1.4, needs = "plm",
    data = function() get(data("Males", package = "plm", envir = environment())), cold = TRUE,
    fit = function(rows, seed) {
      mss(union ~ exper + school + married + ethn, rows, id = "nr", method = "exact", seed = seed)
    }
  ),
  long = list(
    title = "\"re+ar1\", 70 units of 200 periods, one thread", target = 4, threads = 1,
    data = long_panel,
    fit = function(rows, seed) mss(y ~ t + x, rows, id = "id", time = "t", seed = seed)
  ),
  crises = list(
    title = "The same, banking crises: 70 countries, 211 years", target = 4, threads = 1,
    needs = "Ecdat", data = crises,
    fit = function(rows, seed) mss(y ~ t + gold, rows, id = "id", time = "t", seed = seed)
  ),
  toenail = list(
    title = "\"exact\" \"re+ar1\", toenail", target = 5, needs = "mice",
    data = function() mice::toenail,
    fit = function(rows, seed) {
      mss(
        outcome ~ treatment * month, rows,
        id = "ID", time = "month", method = "exact", seed = seed
      )
    }
  ),
  heating = list(
    title = "Multinomial probit, heating: 5 alternatives, 900 choosers", target = 4,
    needs = "mlogit", data = heating,
    fit = function(rows, seed) {
      mss(chosen ~ ic + oc, rows, model = "multinomial", id = "idcase", alt = "alt", seed = seed)
    }
  ),
  ten = list(
    title = "Multinomial probit: 10 alternatives, 2,000 choosers", target = 4,
    data = ten_alternatives,
    fit = function(rows, seed) {
      mss(chosen ~ cost + time, rows, model = "multinomial", id = "id", alt = "alt", seed = seed)
    }
  ),
  separated = list(
    title = "\"re+ar1\" with separation, 160,000 rows", target = 1, data = separated_panel,
    fit = function(rows, seed) mss(y ~ x + rare, rows, id = "id", time = "t", seed = seed)
  )
)

# Runs in a new process, and sums over seeds, since a flat likelihood's time depends on them. Unless
# the job is `cold`, one fit goes first, so that Java has compiled it.
time_job <- function(job, rows) {
  library(ldvfit)
  options(ldvfit.threads = job$threads)
  run <- function(seed) suppressWarnings(job$fit(rows, seed))
  if (!isTRUE(job$cold)) run(4)
  started <- Sys.time()
  fits <- lapply(if (isTRUE(job$cold)) 1 else 1:3, run)
  seconds <- as.numeric(Sys.time() - started, units = "secs") / length(fits)
  c(seconds, rowMeans(vapply(fits, function(fit) c(fit$loglik, fit$converged), numeric(2))))
}

chosen <- commandArgs(TRUE)
release <- Sys.getenv("LDVFIT_RELEASE")
libraries <- c(list(.libPaths()), if (nzchar(release)) list(c(release, .libPaths())))
for (job in if (length(chosen) > 0) JOBS[chosen] else JOBS) {
  if (!is.null(job$needs) && !has_peer(job$needs)) next
  rows <- job$data()
  in_each <- function() {
    vapply(libraries, function(path) callr::r(time_job, list(job, rows), path), numeric(3))
  }
  runs <- replicate(if (isTRUE(job$cold)) 15 else 1, in_each(), simplify = "array")
  figures <- apply(runs, 1:2, stats::median)[, c(1, length(libraries))]
  ends <- sprintf("%.2f (%.0f%% converged)", figures[2, ], 100 * figures[3, ])
  report_ratio(
    job$title, figures[1, 1], if (nzchar(release)) "the release" else "itself", figures[1, 2],
    job$target, paste("mean log-likelihoods", ends[1], "and", ends[2])
  )
}
