# How often the 95% intervals of the semiparametric regression cover. Run from the top folder, with
# the number of samples as an argument.
library(ldvfit)
samples <- as.integer(c(commandArgs(trailingOnly = TRUE), 1000)[1])
truth <- c(dose = 0.5, treated = -0.7)

# The times at which each of `n` rows is seen, as columns in order.
designs <- list(
  "Current status" = function(n) cbind(stats::runif(n, 0, 2.5)),
  "Four visits" = function(n) t(apply(matrix(stats::runif(4 * n, 0.1, 0.9), n), 1, cumsum)),
  "Five fixed bids" = function(n) cbind(sample(c(0.3, 0.6, 1, 1.5, 2.2), n, replace = TRUE))
)

simulate_sample <- function(n, design, metric) {
  data <- data.frame(dose = stats::rnorm(n), treated = stats::rbinom(n, 1, 0.5))
  error <- if (metric == "ph") log(stats::rexp(n)) else stats::rlogis(n)
  time <- exp((error - drop(as.matrix(data) %*% truth)) / 1.5)
  visits <- cbind(0, design(n), Inf)
  before <- rowSums(visits < time)
  cbind(data, lower = visits[cbind(1:n, before)], upper = visits[cbind(1:n, before + 1)])
}

cat("| Design | Metric | Rows | Bias / SD | Error / SD | Wald covers | Profile covers |\n")
for (name in names(designs)) {
  for (metric in c("ph", "po")) {
    for (n in c(300, 3000)) {
      set.seed(1)
      runs <- replicate(samples, {
        data <- simulate_sample(n, designs[[name]], metric)
        fit <- durreg(
          cbind(lower, upper) ~ dose + treated, data, dist = "nonparametric", metric = metric
        )
        profiled <- if (n < 1000) confint(fit, method = "profile") else matrix(NA, 2, 2)
        cbind(
          coef(fit) - truth, sqrt(diag(vcov(fit))), profiled[, 1] < truth & truth < profiled[, 2]
        )
      })
      spread <- apply(runs[, 1, ], 1, stats::sd)
      cat(sprintf(
        "| %s | %s | %d | %.2f | %.2f | %.1f%% | %s |\n", name, metric, n,
        mean(rowMeans(runs[, 1, ]) * sign(truth) / spread), mean(rowMeans(runs[, 2, ]) / spread),
        100 * mean(abs(runs[, 1, ]) < stats::qnorm(0.975) * runs[, 2, ]),
        if (n < 1000) sprintf("%.1f%%", 100 * mean(runs[, 3, ])) else ""
      ))
    }
  }
}
