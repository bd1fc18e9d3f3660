# Error against time for each simulator, on the union panel with re+ar1 errors.
# Run from the top folder; writes docs/error-against-time.png.
library(ldvfit)

data("Males", package = "plm")
fit <- function(men, ...) {
  suppressWarnings(mss(union ~ exper + school + married + ethn, men, id = "nr", time = "year", ...))
}
exact <- fit(Males, method = "exact")
errors <- sqrt(diag(vcov(exact)))

simulators <- list(
  ghk = list(), "ghk, no tilt" = list(control = mss_control(tilt = FALSE)),
  "ghk-moments" = list(method = "ghk-moments"), gibbs = list(method = "gibbs"),
  "accept-reject" = list(method = "accept-reject")
)

measure <- function(draws, settings, men) {
  runs <- vapply(1:2, function(seed) {
    time <- system.time(result <- do.call(fit, c(list(men, draws = draws, seed = seed), settings)))
    c(time[["elapsed"]], mean(((coef(result) - coef(exact)) / errors)^2))
  }, numeric(2))
  c(seconds = median(runs[1, ]), error = sqrt(mean(runs[2, ])))
}

draws <- c(32, 128, 512)
# Once through, so that Java has compiled each simulator before it is timed.
invisible(lapply(simulators, function(settings) measure(32, settings, Males)))
curves <- lapply(simulators, function(settings) sapply(draws, measure, settings, Males))
all <- do.call(cbind, curves)
colours <- palette.colors(9, "Okabe-Ito")[c(6, 3, 4, 7, 8)]

png("docs/error-against-time.png", width = 760, height = 480, res = 100)
par(mar = c(4, 5.5, 1, 1))
plot(t(all), log = "xy", type = "n", las = 1, xlab = "Seconds for the whole fit", ylab = "")
title(ylab = "Distance from the exact estimate, in s.e.", line = 4)
for (k in seq_along(curves)) {
  lines(t(curves[[k]]), type = "o", pch = 19, col = colours[k])
}
legend("bottomright", names(curves), col = colours, pch = 19, lty = 1, bty = "n", cex = 0.85)
invisible(dev.off())
