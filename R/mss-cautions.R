# What a user must know before trusting an mss() fit. Each is a warning, and is printed again with
# the fit.

# A chosen number of draws is the user's to defend, until its noise rivals the standard errors.
NOISY_RATIO <- 0.5

# A maximum within this log-likelihood of the highest lies in a 95% likelihood-ratio interval.
CLOSE_RIVAL <- 1.92

mss_cautions <- function(fit, result, chosen_draws) {
  c(
    convergence_caution(fit, result),
    unname(EDGE_CAUTIONS[intersect(result$edges, names(EDGE_CAUTIONS))]),
    if ("NO_SPREAD" %in% result$edges) spread_caution(fit),
    if ("SINGULAR" %in% result$edges) singular_advice(fit),
    if (result$rival_gap < CLOSE_RIVAL) rival_caution(fit, result$rival_gap),
    if (result$verdict == "CONVERGED") accuracy_caution(fit, result, chosen_draws)
  )
}

# The coefficient that lies at each edge.
EDGE_PARAMETERS <- c(
  NO_EFFECT = "sigma_re", NO_AUTOCORRELATION = "rho", INITIAL_LOADING = "initial_loading"
)

EDGE_CAUTIONS <- c(
  NO_EFFECT = paste(
    "The random effect's variance is at zero, the boundary, so `sigma_re` has no standard error.",
    "The model without it fits as well."
  ),
  NO_NOISE = paste(
    "The variance of the period's own error is at zero, beside the random effect or the",
    "regressors: they predict the outcome perfectly, as when it never changes within a unit."
  ),
  INITIAL_LOADING = paste(
    "`initial_loading` is held at its bound of 10, and has no standard error: the random effect",
    "all but decides the first outcome. The other equation's estimates stand."
  ),
  SINGULAR_COEFFICIENTS = paste(
    "The random coefficients' covariance is singular, on the boundary: some combination of them is",
    "the same for everyone. The correlations have no standard errors, and those of the rest take",
    "that as known. Consider fewer random coefficients, or correlated = FALSE."
  ),
  LARGEST_LOADING = paste(
    "A loading is held at its bound of 10 times the independent error, and has no standard error:",
    "the factors all but decide that outcome. Consider fewer factors."
  ),
  NO_FACTOR = paste(
    "A factor's loadings are all at zero, the boundary, and have no standard errors. The model",
    "without it fits as well."
  ),
  WRONG_SIGN = paste(
    "A lognormal coefficient is running to zero: the data want the other sign. Exchange",
    "\"lognormal\" and \"-lognormal\" in `random`, or use \"normal\"."
  ),
  UNIT_ROOT = paste(
    "`rho` is at the boundary of 1 or -1, where the process is not stationary and the standard",
    "errors do not hold."
  ),
  NO_AUTOCORRELATION = paste(
    "`rho` is at zero, the boundary: with these gaps in `time` the correlation between",
    "neighbouring rows cannot be as negative as the data ask. If the gaps are equal, number the",
    "periods 1, 2, 3."
  )
)

spread_caution <- function(fit) {
  paste0(
    "At zero, the boundary, and so without a standard error: ",
    enumerate(backticked(intersect(fit$boundary, paste0("sd:", random_labels(fit)))), 20),
    ". A fixed coefficient fits as well."
  )
}

rival_caution <- function(fit, gap) {
  if (!is_autoregressive(fit)) {
    return(paste0(
      "The likelihood has a second maximum, only ", signif(gap, 2), " lower. The data barely tell ",
      "the two apart, and the standard errors understate that."
    ))
  }
  paste0(
    "The likelihood has a second maximum, only ", signif(gap, 2), " lower, with `rho` at ",
    round(rev(fit$second_maximum)[["rho"]], 2), ". The data barely tell ",
    if (is.null(fit$initial)) "its sign" else "the lagged outcome from autocorrelation",
    ", and the standard errors understate that."
  )
}

singular_advice <- function(fit) {
  spreads <- fit$coefficients[startsWith(names(fit$coefficients), "sigma:")]
  paste0(
    "The maximum is on the boundary, at a singular error covariance",
    if (length(fit$boundary) > 0) {
      paste0(", so there is no standard error for ", enumerate(backticked(fit$boundary)))
    },
    ". The others' are conditional on it, and the likelihood is evaluated just inside it. ",
    "confint(method = \"profile\") allows for the boundary.",
    if (is_choice(fit) && any(spreads > 10)) {
      paste0(
        " The errors of ", enumerate(quoted(fit$levels[1:2])), " all but coincide, so the size of ",
        "every coefficient is arbitrary: choose another `base`."
      )
    },
    if (is_choice(fit)) " Compare the fit with covariance = \"iid\"."
  )
}

convergence_caution <- function(fit, result) {
  reason <- switch(result$verdict,
    ITERATION_CAP = paste0(
      "it reached the cap of ", counted(fit$control$maxit, "iteration"),
      ". Raise `maxit` in mss_control()"
    ),
    STALLED = paste0(
      "no step improves on the last iterate. Try ", if (result$draws > 0) "more draws, or ",
      "another `start`"
    ),
    FLAT = paste(
      "the likelihood is flat or has a saddle point there, so the data may not identify every",
      "parameter"
    ),
    NO_FINITE_MAXIMUM = paste0(
      "the likelihood has no finite maximum",
      if (length(fit$separated) > 0) {
        paste0(
          ". There is separation: some outcomes are predicted perfectly by ",
          enumerate(backticked(fit$separated)), ", whose coefficients run off to infinity",
          if (all(startsWith(fit$separated, "initial:"))) {
            ". If the units all start alike, use initial = \"exogenous\""
          }
        )
      }
    )
  )
  if (!is.null(reason)) paste0("The fit did not converge: ", reason, ".")
}

accuracy_caution <- function(fit, result, chosen_draws) {
  if (result$nodes > 0) {
    return(if (!result$accurate) {
      paste0(
        "The finest quadrature grid is too coarse: a finer one changes the log-likelihood by ",
        signif(result$loglik_error, 2), ". Use method = \"",
        if (is_logit(fit)) "importance" else "ghk", "\"."
      )
    })
  }
  # On a singular covariance the draws stop early, and the printout gives their error.
  noisy <- if (chosen_draws && !"SINGULAR" %in% result$edges) {
    !result$accurate
  } else {
    result$error_ratio > NOISY_RATIO
  }
  c(
    if (noisy && !isFALSE(fit$enough_resamplings)) {
      paste0(
        "With ", counted(result$draws, "draw"), if (chosen_draws) ", the cap,",
        " the simulation error is up to ", percent(result$error_ratio), " of a standard error",
        if (chosen_draws) paste(", above the", percent(mss_options(fit, 0)$accuracy), "aimed for"),
        ". Raise ", if (chosen_draws && length(result$edges) == 0) "`max_draws`." else "`draws`."
      )
    },
    if (isFALSE(fit$enough_resamplings)) {
      paste0(
        "The Gibbs chains are too short: twice their ", counted(fit$resamplings, "resampling"),
        " give another answer. Raise `resamplings` in mss_control()."
      )
    }
  )
}

percent <- function(share) {
  paste0(format(round(100 * share, 2), digits = 2), "%")
}
