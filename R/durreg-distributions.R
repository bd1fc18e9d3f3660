# The distributions of durreg(), and the two metrics in which their parameters are written.

# Each error law gives, at a standardised value z: the log of its survivor function and of its
# hazard, the slope of that log hazard, and its quantiles.
EXTREME_VALUE_LAW <- list(
  log_survival = function(z) -exp(z),
  log_hazard = function(z) z,
  hazard_slope = function(z) 1,
  quantile = function(p) log(-log1p(-p))
)

normal_log_hazard <- function(z) {
  stats::dnorm(z, log = TRUE) - stats::pnorm(z, lower.tail = FALSE, log.p = TRUE)
}

NORMAL_LAW <- list(
  log_survival = function(z) stats::pnorm(z, lower.tail = FALSE, log.p = TRUE),
  log_hazard = normal_log_hazard,
  hazard_slope = function(z) exp(normal_log_hazard(z)) - z,
  quantile = function(p) stats::qnorm(p)
)

LOGISTIC_LAW <- list(
  log_survival = function(z) stats::plogis(z, lower.tail = FALSE, log.p = TRUE),
  log_hazard = function(z) stats::plogis(z, log.p = TRUE),
  hazard_slope = function(z) stats::plogis(-z),
  quantile = function(p) stats::qlogis(p)
)

# Each distribution adds, for a location m and a scale s:
# * `mean_shift(s)`: the mean, or its log if the time is `logged`, less m; and `mean_slope(s)`, the
#   derivative of that in log(s).
# * `area(limit, m, s)`: the integral of the survivor function from 0 to a finite limit.
WEIBULL_FAMILY <- c(EXTREME_VALUE_LAW, list(
  logged = TRUE,
  mean_shift = function(s) lgamma(1 + s),
  mean_slope = function(s) s * digamma(1 + s),
  area = function(limit, m, s) {
    z <- (log(limit) - m) / s
    # Far enough below the location exp(z) underflows, and everyone survives to the limit.
    ifelse(z < -700, limit, exp(m + lgamma(1 + s) + stats::pgamma(exp(z), s, log.p = TRUE)))
  }
))

LOGNORMAL_FAMILY <- c(NORMAL_LAW, list(
  logged = TRUE,
  mean_shift = function(s) s^2 / 2,
  mean_slope = function(s) s^2,
  area = function(limit, m, s) {
    z <- (log(limit) - m) / s
    exp(m + s^2 / 2 + stats::pnorm(z - s, log.p = TRUE)) + limit * stats::pnorm(-z)
  }
))

loglogistic_area <- function(limit, m, s) {
  z <- (log(limit) - m) / s
  if (is.na(z)) {
    return(NA_real_)
  }
  # The incomplete beta function needs s below 1, and loses digits as s nears it.
  if (s < 0.9 && z > -700) {
    share <- if (z < 0) {
      stats::pbeta(stats::plogis(z), s, 1 - s)
    } else {
      stats::pbeta(stats::plogis(-z), 1 - s, s, lower.tail = FALSE)
    }
    return(exp(m) * s * beta(s, 1 - s) * share)
  }
  integrand <- function(v) exp(-v) * stats::plogis(v / s - z)
  # In v = log(limit / t) the integrand has one peak, at or before the location.
  piece <- function(from, to) {
    stats::integrate(integrand, from, to, rel.tol = 1e-11, abs.tol = 0)$value
  }
  knee <- min(max(z * s, 0), 700)
  limit * (piece(0, knee) + piece(knee, knee + 40))
}

LOGLOGISTIC_FAMILY <- c(LOGISTIC_LAW, list(
  logged = TRUE,
  mean_shift = function(s) ifelse(s < 1, log(pi * s / abs(sinpi(s))), Inf),
  mean_slope = function(s) ifelse(s < 1, 1 - pi * s * cospi(s) / sinpi(s), NA_real_),
  area = function(limit, m, s) mapply(loglogistic_area, limit, m, s)
))

# `positive_part(x)` is the mean of max(x + error, 0).
symmetric_family <- function(law, positive_part) {
  c(law, list(
    logged = FALSE, mean_shift = function(s) 0, mean_slope = function(s) 0,
    positive_part = positive_part,
    area = function(limit, m, s) s * (positive_part(m / s) - positive_part((m - limit) / s))
  ))
}

DURREG_DISTRIBUTIONS <- list(
  exponential = c(WEIBULL_FAMILY, title = "Exponential"),
  weibull = c(WEIBULL_FAMILY, title = "Weibull"),
  lognormal = c(LOGNORMAL_FAMILY, title = "Lognormal"),
  loglogistic = c(LOGLOGISTIC_FAMILY, title = "Log-logistic"),
  normal = c(
    symmetric_family(NORMAL_LAW, function(x) x * stats::pnorm(x) + stats::dnorm(x)),
    title = "Normal"
  ),
  logistic = c(
    symmetric_family(LOGISTIC_LAW, function(x) -stats::plogis(-x, log.p = TRUE)),
    title = "Logistic"
  )
)

durreg_family <- function(fit) {
  DURREG_DISTRIBUTIONS[[fit$dist]]
}

# Times on the scale where the model is linear, and back.
durreg_link <- function(time, fit) {
  if (durreg_family(fit)$logged) log(pmax(time, 0)) else time
}

durreg_unlink <- function(value, fit) {
  if (durreg_family(fit)$logged) exp(value) else value
}

durreg_cumulative_hazard <- function(time, location, fit) {
  -durreg_family(fit)$log_survival((durreg_link(time, fit) - location) / fit$scale)
}

# NULL when the scale is fixed.
durreg_scale_name <- function(fit) {
  if (is.null(fit$fixed_scale)) c(aft = "log_scale", ph = "log_shape")[[fit$metric]]
}

# Named, for every coefficient.
durreg_aliased <- function(fit) {
  name <- durreg_scale_name(fit)
  c(fit$aliased, stats::setNames(logical(length(name)), name))
}

# The coefficients that were estimated.
durreg_parameters <- function(fit) {
  fit$coefficients[!durreg_aliased(fit)]
}

durreg_log_scale <- function(parameters, fit, metric = fit$metric) {
  if (!is.null(fit$fixed_scale)) {
    return(log(fit$fixed_scale))
  }
  parameters[[length(parameters)]] * if (metric == "ph") -1 else 1
}

# Java always fits the "aft" form. For a "ph" fit, this takes parameters in the metric `from` to the
# other: both ways it is -b exp(-last) and -last.
durreg_switch_metric <- function(parameters, fit, from) {
  if (fit$metric == "aft") {
    return(parameters)
  }
  scale <- exp(durreg_log_scale(parameters, fit, from))
  slopes <- seq_len(sum(!fit$aliased))
  parameters[slopes] <- parameters[slopes] * if (from == "aft") 1 / scale else scale
  -parameters
}

# The derivatives of the user's parameters in Java's.
durreg_metric_jacobian <- function(parameters, fit) {
  size <- length(parameters)
  if (fit$metric == "aft") {
    return(diag(size))
  }
  shape <- exp(-durreg_log_scale(parameters, fit, "aft"))
  jacobian <- diag(-shape, size)
  if (is.null(fit$fixed_scale)) {
    jacobian[, size] <- c(shape * parameters[-size], -1)
  }
  jacobian
}

durreg_linear_predictor <- function(fit, design, parameters = durreg_parameters(fit)) {
  index <- as.vector(design$x %*% parameters[seq_len(ncol(design$x))])
  if (is.null(design$offset)) index else index + as.vector(design$offset)
}

# The location of the log time, or of the time, in either metric.
durreg_location <- function(fit, design, parameters = durreg_parameters(fit)) {
  index <- durreg_linear_predictor(fit, design, parameters)
  if (fit$metric == "ph") -index * exp(durreg_log_scale(parameters, fit)) else index
}

# From the derivatives of some quantity in each row's location and in the log scale, to its
# derivatives in the estimated coefficients: a row for each row of the design.
durreg_chain_rule <- function(fit, design, by_location, by_log_scale) {
  if (fit$metric == "ph") {
    by_log_scale <- -by_log_scale - by_location * durreg_location(fit, design)
    by_location <- -by_location * fit$scale
  }
  gradient <- design$x * by_location
  if (is.null(fit$fixed_scale)) {
    gradient <- cbind(gradient, rep_len(by_log_scale, nrow(gradient)))
  }
  dimnames(gradient) <- list(NULL, names(durreg_parameters(fit)))
  gradient
}

# The delta method's standard error of such a quantity.
durreg_delta_error <- function(fit, design, by_location, by_log_scale) {
  gradient <- durreg_chain_rule(fit, design, by_location, by_log_scale)
  variance <- stats::vcov(fit, complete = FALSE)
  sqrt(pmax(rowSums((gradient %*% variance) * gradient), 0))
}
