# How often the interval of npmle()'s median covers the true one, for docs/npmle.md.
library(ldvfit)

# Each design turns Weibull times into intervals.
designs <- list(
  "Right-censored" = function(time) {
    end <- runif(length(time), 0, 3)
    cbind(pmin(time, end), ifelse(time <= end, time, Inf))
  },
  "Two free visits" = function(time) {
    first <- runif(length(time), 0, 1.5)
    second <- first + runif(length(time))
    cbind(
      ifelse(time <= first, 0, ifelse(time <= second, first, second)),
      ifelse(time <= first, first, ifelse(time <= second, second, Inf))
    )
  },
  "One free visit" = function(time) {
    visit <- runif(length(time), 0, 2)
    cbind(ifelse(time <= visit, 0, visit), ifelse(time <= visit, visit, Inf))
  }
)
truth <- qweibull(0.5, 1.5)
set.seed(1)
for (name in names(designs)) {
  covered <- vapply(c(100, 1000), function(rows) {
    mean(replicate(1000, {
      ends <- designs[[name]](rweibull(rows, 1.5))
      limits <- median(npmle(ends ~ 1), interval = "confidence")
      limits$conf.low <= truth && truth <= limits$conf.high
    }))
  }, numeric(1))
  cat(sprintf("| %s | %.1f%% | %.1f%% |\n", name, 100 * covered[1], 100 * covered[2]))
}
