#' Average marginal effects and elasticities
#'
#' The effect of each variable on the mean outcome of [predict.mss()], averaged over the fit's rows
#' and over the errors, with standard errors by the delta method.
#'
#' A variable acts through every term that it appears in, such as its square or an interaction. A
#' factor, or a variable of zeros and ones, gets the change from its first value to each other. A
#' lag is a variable of its own, and the initial rows of a dynamic model are left out. In a
#' multinomial model, a variable that differs between alternatives is changed for one at a time.
#'
#' An elasticity is the percentage change in the average outcome when the variable rises by one per
#' cent in every row. Only continuous variables have one.
#'
#' @param fit A fit of [mss()].
#' @param variables The names of the variables; by default, all.
#' @param type `"effect"` or `"elasticity"`.
#' @param level The confidence level.
#' @param vcov The variance of the coefficients.
#' @return A data frame of `term`, `contrast`, `estimate`, `std.error`, `statistic`, `p.value`,
#'   `conf.low` and `conf.high`. Where they apply, `outcome` is the category, outcome or alternative
#'   that responds, and `changed` the alternative whose variable is changed.
#' @examples
#' fit <- mss(crisis ~ debt + I(debt^2) + reserves, debt_panel, id = country, method = "exact")
#' marginal_effects(fit)
#' marginal_effects(fit, "debt", type = "elasticity")
#' @export
marginal_effects <- function(fit, variables = NULL, type = "effect", level = 0.95,
                             vcov = stats::vcov(fit)) {
  check_mss_fit(fit)
  elastic <- check_choice(type, c("effect", "elasticity")) == "elasticity"
  if (!is.matrix(vcov) || !all(dim(vcov) == length(fit$coefficients))) {
    stop_ldvfit("`vcov` must be a matrix with a row and a column for each coefficient.")
  }
  changes <- do.call(c, lapply(effect_variables(fit, variables), variable_changes, fit, elastic))
  if (length(changes) == 0) {
    stop_ldvfit("There is no ", if (elastic) "continuous ", "variable to take an effect of.")
  }
  design <- mss_design(fit, fit$model)
  effects <- function(coefficients) {
    unlist(average_effects(fit, design, changes, split_coefficients(fit, coefficients), elastic))
  }
  estimate <- effects(fit$coefficients)
  variance <- diag(delta_variances(effects, fit$coefficients, estimate, vcov), length(estimate))
  outcomes <- effect_outcomes(fit)
  field <- function(name) rep(vapply(changes, `[[`, "", name), each = max(1, length(outcomes)))
  names(estimate) <- field("term")
  intervals <- wald_intervals(estimate, variance, level)
  table <- as.data.frame(tidy_table(wald_table(estimate, variance), intervals))
  labels <- list(
    contrast = field("contrast"), changed = if (fit$family == "multinomial") field("changed"),
    outcome = outcomes
  )
  data.frame(table[1], Filter(Negate(is.null), labels), table[-1])
}

effect_outcomes <- function(fit) {
  switch(fit$family, ordered = levels(fit$model[[1]]), multinomial = fit$levels, fit$outcomes)
}

# The variables of the formula's terms. What is inside a lag() counts only as that lag.
effect_variables <- function(fit, wanted) {
  walk <- function(expression) {
    if (is_call_to(expression, "lag")) {
      return(deparse1(expression))
    }
    if (is.call(expression)) unlist(lapply(as.list(expression)[-1], walk)) else all.vars(expression)
  }
  terms <- attr(fit$terms, "term.labels")
  used <- unique(unlist(lapply(lapply(terms, str2lang), walk)))
  for (name in setdiff(used, names(fit$data))) {
    if (NROW(get0(name, environment(fit$terms))) > 1 && any(grepl("[$[]", terms))) {
      stop_ldvfit("Effects need a formula of plain columns of `data`, not parts of `", name, "`.")
    }
  }
  available <- intersect(used, names(fit$data))
  if (!all(wanted %in% available)) {
    stop_ldvfit("`variables` must be among ", enumerate(backticked(available), 20), ".")
  }
  first_given(wanted, available)
}

# The fit's design with one variable replaced.
design_with <- function(fit, name, values) {
  data <- fit$data
  data[[name]] <- values
  frame <- mss_new_frame(fit, data)
  special <- grep("^\\(.*\\)$", names(fit$model), value = TRUE)
  frame[special] <- fit$model[special]
  mss_design(fit, mark_initial_rows(frame, fit, fit$model[["(initial)"]]))
}

# Each change is a pair of designs, `from` and `to`. A derivative divides by its `step`.
variable_changes <- function(name, fit, elastic) {
  values <- fit$data[[name]]
  if (NCOL(values) > 1) {
    stop_ldvfit(
      "`", name, "` is a matrix, which has no single effect. Choose others in `variables`."
    )
  }
  distinct <- sort(unique(values))
  as_levels <- vapply(names(fit$xlevels), function(variable) {
    variable == name || grepl(paste0("factor(", name), variable, fixed = TRUE)
  }, logical(1))
  discrete <- any(as_levels) || !is.numeric(unclass(values)) || is.factor(values) ||
    all(distinct %in% 0:1)
  changes <- if (!discrete) {
    list(derivative_change(fit, name, values, elastic))
  } else if (!elastic) {
    labels <- as.character(as_category(structure(distinct, labels = attr(values, "labels", TRUE))))
    at <- function(k) design_with(fit, name, replace(values, TRUE, distinct[k]))
    from <- at(1)
    lapply(seq_along(distinct)[-1], function(k) {
      list(contrast = paste(labels[k], "-", labels[1]), from = from, to = at(k))
    })
  }
  changes <- lapply(changes, c, list(term = name))
  if (fit$family == "multinomial") {
    do.call(c, lapply(changes, split_by_alternative, fit, values))
  } else {
    changes
  }
}

derivative_change <- function(fit, name, values, elastic) {
  number <- as.vector(unclass(values))
  # A step in proportion to a small value stays inside the domain of a logarithm.
  step <- 1e-5 * pmin(stats::sd(number, na.rm = TRUE), replace(abs(number), number == 0, Inf))
  step <- pmax(step, 1e-10 * abs(number))
  if (elastic) {
    step <- 1e-5 * number
  }
  list(
    contrast = if (elastic) "elasticity" else "derivative", step = if (elastic) 2e-5 else 2 * step,
    from = design_with(fit, name, values - step), to = design_with(fit, name, values + step)
  )
}

split_by_alternative <- function(change, fit, values) {
  unit <- frame_units(fit$model)
  if (all(values == values[match(unit, unit)])) {
    return(list(c(change, list(changed = "all", rows = TRUE))))
  }
  level <- choice_level(fit, fit$model)
  lapply(seq_along(fit$levels), function(k) {
    c(change, list(changed = fit$levels[k], rows = level == k))
  })
}

average_effects <- function(fit, design, changes, parts, elastic) {
  frame <- fit$model
  if (fit$family == "multinomial") {
    return(average_choice_effects(fit, design, changes, parts, elastic))
  }
  weights <- frame_weights(frame) * !first_given(frame[["(initial)"]], FALSE)
  mean_at <- function(x) as.matrix(mss_predict(fit, frame, "response", parts = parts, x = x))
  average <- function(values) {
    colSums((weights * values)[weights > 0, , drop = FALSE]) / sum(weights)
  }
  divisor <- if (elastic) average(mean_at(design)) else 1
  lapply(changes, function(change) {
    average((mean_at(change$to) - mean_at(change$from)) / first_given(change$step, 1)) / divisor
  })
}

# Errors of simulation largely cancel in an average over choosers.
EFFECT_DRAWS <- 256L

average_choice_effects <- function(fit, design, changes, parts, elastic) {
  frame <- fit$model
  level <- choice_level(fit, frame)
  weights <- frame_weights(frame)
  average <- function(values) rowsum(weights * values, level)[, 1] / fit$nobs
  index <- mss_index(fit, frame, parts, design)
  shares <- choice_shares(fit, frame, index, parts, EFFECT_DRAWS)
  divisor <- if (elastic) average(shares$share) else 1
  lapply(changes, function(change) {
    ends <- lapply(change[c("from", "to")], function(x) {
      index + change$rows * (mss_index(fit, frame, parts, x) - index)
    })
    if (!is.null(change$step)) {
      return(average(shares$respond((ends$to - ends$from) / change$step)) / divisor)
    }
    ends <- lapply(ends, function(end) choice_shares(fit, frame, end, parts, EFFECT_DRAWS)$share)
    average(ends$to - ends$from)
  })
}

# The delta method, stepping along a square root of the variance: steps along single coefficients
# would cancel badly when they are as correlated as an intercept and a calendar year.
delta_variances <- function(effects, coefficients, estimate, variance) {
  free <- which(diag(variance) > 0)
  if (length(free) == 0 || anyNA(variance[free, free])) {
    return(rep(NA_real_, length(estimate)))
  }
  spectrum <- eigen(stats::cov2cor(variance[free, free, drop = FALSE]), symmetric = TRUE)
  root <- sqrt(diag(variance)[free]) * t(t(spectrum$vectors) * sqrt(pmax(spectrum$values, 0)))
  step <- 1e-3
  slopes <- vapply(seq_along(free), function(k) {
    (effects(replace(coefficients, free, coefficients[free] + step * root[, k])) - estimate) / step
  }, estimate)
  rowSums(matrix(slopes, length(estimate))^2)
}
