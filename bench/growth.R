# Ten times the size, for the models that have no peer's script. Run from the top folder:
#   Rscript bench/growth.R
library(ldvfit)
source("bench/harness.R")

# Simulated: tasks of four alternatives, with a coefficient that differs between people.
tasks <- function(people, each = 1) {
  set.seed(1)
  rows <- expand.grid(alt = factor(1:4), task = seq_len(each), person = seq_len(people))
  rows[c("price", "x")] <- matrix(rnorm(2 * nrow(rows)), ncol = 2)
  utility <- rnorm(people, 1)[rows$person] * rows$x - rows$price + rnorm(nrow(rows))
  rows$rank <- c(apply(matrix(-utility, 4), 2, rank))
  transform(rows, chosen = rank == 1)
}

mixed <- function(model, people, each, draws) {
  rows <- tasks(people, each)
  function() {
    mss(
      chosen ~ price + x | 0, rows,
      model = model, id = "person", time = "task", alt = "alt", random = ~x, draws = draws, seed = 1
    )
  }
}

# Simulated: units of five rows, with a random slope and three outcomes that share a factor.
panel <- function(units) {
  set.seed(1)
  rows <- data.frame(id = rep(seq_len(units), each = 5), x = rnorm(5 * units))
  latent <- rnorm(units, 1, 0.5)[rows$id] * rows$x + rnorm(units)[rows$id]
  rows[c("a", "b", "c")] <- latent + matrix(rnorm(3 * nrow(rows)), ncol = 3) > 0
  time <- exp(latent / 2) * rexp(nrow(rows))
  time[runif(nrow(rows)) < 0.2] <- Inf
  transform(rows, lower = pmin(time, 8), upper = ifelse(time < 8, time, Inf))
}

on_panel <- function(fit) {
  function(size) {
    rows <- panel(size)
    function() fit(rows)
  }
}

for (model in c("multinomial-logit", "multinomial")) {
  report_growth(paste("Mixed", model, "choosers"), 200, function(n) mixed(model, n, 4, 128))
  report_growth(paste("Mixed", model, "tasks"), 4, function(n) mixed(model, 200, n, 128))
  report_growth(paste("Mixed", model, "draws"), 256, function(n) mixed(model, 200, 4, n))
}
report_growth("Ranked probit, choosers", 500, function(people) {
  rows <- tasks(people)
  function() {
    mss(rank ~ price + x, rows, model = "ranked", id = "person", alt = "alt", draws = 128, seed = 1)
  }
})
report_growth("Random slope, units", 500, on_panel(function(rows) {
  mss(a ~ x, rows, id = "id", random = ~x, draws = 128, seed = 1)
}))
report_growth("Factor, units", 500, on_panel(function(rows) {
  mss(cbind(a, b, c) ~ x, rows, covariance = "factor", draws = 128, seed = 1)
}))
report_growth("System of three probits, units", 500, on_panel(function(rows) {
  mss(list(a ~ x, b ~ x, c ~ x), rows, model = rep("probit", 3), draws = 128, seed = 1)
}))
DURATIONS <- list(
  "Generalised gamma" = list(dist = "gengamma"), Spline = list(dist = "spline"),
  Cure = list(cure = ~1), "Shared frailty" = list(frailty = "gamma", id = "id")
)
for (name in names(DURATIONS)) {
  report_growth(paste0(name, ", units"), 4000, on_panel(function(rows) {
    do.call(durreg, c(list(cbind(lower, upper) ~ x, quote(rows)), DURATIONS[[name]]))
  }))
}
