# A simulated experiment: unequal numbers of tasks, choice sets that vary, and an opt-out.
experiment <- function(people = 120, tasks = 6, seed = 1, spread = 1) {
  set.seed(seed)
  data <- expand.grid(alt = c("a", "b", "none"), task = seq_len(tasks), person = seq_len(people))
  data <- data[data$task <= tasks - data$person %% 3 & (data$alt != "b" | data$task != 2), ]
  offered <- data$alt != "none"
  data$price <- offered * runif(nrow(data), 0, 3)
  data$speed <- offered * rnorm(nrow(data))
  data$none <- 1 - offered
  first <- spread * rnorm(people)
  second <- 0.5 * first + 0.8 * spread * rnorm(people)
  utility <- -exp(0.6 * first)[data$person] * data$price + (1 + second[data$person]) * data$speed -
    1.5 * data$none - log(rexp(nrow(data)))
  data$rank <- ave(-utility, data$person, data$task, FUN = rank)
  data$chosen <- data$rank == 1
  data
}

fit_experiment <- function(data, ..., formula = chosen ~ price + speed + none | 0,
                           model = "multinomial-logit") {
  do.call("mss", list(
    formula, data,
    model = model, id = "person", time = "task", alt = "alt", seed = 1, ...
  ))
}

# The trapezoid rule for two correlated normal variables.
normal_grid <- function(means, sds, correlation, step = 0.4) {
  z <- expand.grid(seq(-5.2, 5.2, step), seq(-5.2, 5.2, step))
  list(
    first = means[1] + sds[1] * z[[1]], weight = step^2 * dnorm(z[[1]]) * dnorm(z[[2]]),
    second = means[2] + sds[2] * (correlation * z[[1]] + sqrt(1 - correlation^2) * z[[2]])
  )
}

# Each person's logit likelihood at each node, from utilities with a column for each.
logit_kernels <- function(data, utility) {
  task <- paste(data$person, data$task)
  totals <- rowsum(exp(utility), task)[task[data$chosen], ]
  exp(rowsum(utility[data$chosen, ] - log(totals), data$person[data$chosen]))
}

# That a fit has the exact log-likelihood, and is within so many standard errors of its maximum.
expect_maximum <- function(fit, loglik, error = 0.15) {
  at <- coef(fit)
  errors <- sqrt(diag(vcov(fit)))
  height <- loglik(at)
  slope <- vapply(seq_along(at), function(k) {
    (loglik(replace(at, k, at[k] + 1e-4 * errors[k])) - height) / (1e-4 * errors[k])
  }, 1)
  testthat::expect_true(fit$converged)
  testthat::expect_lt(abs(fit$loglik - height), 4 * fit$loglik_error + 2e-3)
  testthat::expect_lt(max(abs(vcov(fit) %*% slope) / errors), error)
}
