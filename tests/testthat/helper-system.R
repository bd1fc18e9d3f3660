# Three latent variables with correlated errors, and outcomes of each kind made from them.
system_data <- function(size = 300, seed = 1) {
  withr::local_seed(seed)
  rows <- data.frame(x = rnorm(size), z = rnorm(size), g = gl(3, 1, size, c("a", "b", "c")))
  errors <- matrix(rnorm(3 * size), size) %*% chol(
    matrix(c(1, 0.5, -0.3, 0.5, 1, 0, -0.3, 0, 1), 3)
  )
  rows$d <- as.numeric(0.3 + 0.5 * rows$x + rows$z + errors[, 1] > 0)
  rows$y <- 1 + rows$x + 0.7 * rows$d + 2 * errors[, 2]
  rows$seen <- ifelse(rows$d == 1, rows$y, NA)
  rows$v <- rows$x + errors[, 3]
  rows$grade <- cut(rows$y, c(-Inf, 0, 2, 3, Inf), c("f", "c", "b", "a"), ordered_result = TRUE)
  rows
}

selection_system <- function(rows = system_data(), ...) {
  mss(list(d ~ x + z, seen ~ x), rows, model = c("probit", "normal"), ...)
}

# The probability of a rectangle under standard normal variables, from mvtnorm.
rectangle <- function(lower, upper, r) {
  mvtnorm::pmvnorm(lower, upper, corr = matrix(c(1, r, r, 1), 2), keepAttr = FALSE)
}

# Heckman's likelihood for the rows with a probit index and a normal residual.
heckman_loglik <- function(sign, index, residual, sigma, r) {
  sum(
    dnorm(residual, 0, sigma, log = TRUE),
    pnorm(sign * (index + r * residual / sigma) / sqrt(1 - r^2), log.p = TRUE)
  )
}
