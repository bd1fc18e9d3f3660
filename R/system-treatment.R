# marginal_effects(type = "treatment"): the average effects of a probit outcome on a later one.

treatment_effects <- function(fit, variables, equation, settings) {
  found <- find_treatments(fit)
  if (length(found) == 0) {
    stop_ldvfit(
      "The system has no treatment: a probit outcome that is a regressor of another equation, or ",
      "that switches between two equations of one model."
    )
  }
  wanted <- function(names, argument) {
    if (is.null(names)) fit$levels else find_equations(fit, names, argument)
  }
  chosen <- Filter(function(one) {
    one$treatment %in% wanted(variables, "variables") &&
      all(one$outcome %in% wanted(equation, "equation"))
  }, found)
  if (length(chosen) == 0) {
    stop_ldvfit("The system's treatments are ", enumerate(vapply(found, function(one) {
      paste(backticked(one$treatment), "on", enumerate(backticked(one$outcome)))
    }, "")), ".")
  }
  spread <- spread_input(fit, settings$level, settings$vcov)
  bind_effects(lapply(chosen, function(one) {
    tables <- lapply(names(TREATMENT_GROUPS), function(contrast) {
      treatment_table(
        fit, one, contrast, settings$newdata, settings$by, settings$type.predict, spread
      )
    })
    data.frame(equation = paste(rev(one$outcome), collapse = " - "), do.call(rbind, tables))
  }))
}

# The values of the treatment in the rows that each effect is averaged over.
TREATMENT_GROUPS <- list(ATE = NULL, ATT = 1, ATU = 0)

# Each `treatment`, with its `outcome`: one equation, or the regimes without it and with it.
find_treatments <- function(fit) {
  endogenous <- endogenous_links(fit)
  do.call(c, lapply(fit$levels[fit$family == "probit"], function(name) {
    equation <- fit$equations[[name]]
    answer <- replace(rep(NA, nrow(fit$model)), equation$rows, equation$model[[1]])
    regime <- function(value) {
      names(Filter(function(other) all(answer[other$rows] %in% value), fit$equations))
    }
    pairs <- expand.grid(regime(0), regime(1), stringsAsFactors = FALSE)
    pairs <- Filter(function(pair) {
      regimes <- fit$equations[pair]
      alike <- function(part) identical(part(regimes[[1]]), part(regimes[[2]]))
      alike(function(one) list(one$family, equation_categories(one))) &&
        (nrow(pairs) == 1 || alike(function(one) one$terms[[2]]))
    }, Map(c, pairs[[1]], pairs[[2]], USE.NAMES = FALSE))
    lapply(c(as.list(fit$levels[endogenous[name, ]]), pairs), function(outcome) {
      list(treatment = name, outcome = outcome)
    })
  }))
}

treatment_table <- function(fit, one, contrast, newdata, by, type, spread) {
  status <- TREATMENT_GROUPS[[contrast]]
  given <- if (!is.null(status)) stats::setNames(list(NULL), one$treatment)
  rows <- system_rows(fit, one$outcome, given, newdata)
  at <- function(code) {
    data <- if (length(one$outcome) == 1) {
      with_outcome(fit, one$treatment, rows$data, rep(code, nrow(rows$data)))
    } else {
      rows$data
    }
    equations <- fit$equations[names(rows$frames)]
    system_scenario(fit, lapply(equations, equation_frame, data, is.null(newdata)))
  }
  lacking <- lacks_regressors(fit, rows)
  if (is.null(status)) {
    warn_unaveraged(lacking, one$outcome[1])
  }
  weights <- if (is.null(newdata)) frame_weights(fit$model) else rep(1, nrow(newdata))
  groups <- read_groups(by, fit, newdata, weights * !lacking)
  among <- if (is.null(status)) TRUE else rows$outcomes[[one$treatment]]$value %in% status
  weights <- weights * (among & !lacking)
  totals <- vapply(split(weights, factor(groups$group, seq_along(groups$labels))), sum, 1)
  response <- rows_response(fit, rows, type)
  result <- call_java("Effects", c(
    response$input, spread, changes_input(list(list(from = at(0), to = at(1))), response$input$x),
    list(
      relative = FALSE, groups = length(totals), group = groups$group - 1L,
      share = unname(weights / totals[groups$group])
    )
  ))
  outcomes <- max(1, length(response$outcomes))
  known <- ifelse(rep(unname(totals) > 0, each = outcomes), 1, NA)
  estimate <- stats::setNames(known * result$estimate, rep(one$treatment, length(known)))
  table <- tidy_table(wald_table(estimate, known * result$error, spread$level, fit))
  labels <- list(
    contrast = contrast, group = if (!is.null(by)) rep(groups$labels, each = outcomes),
    outcome = response$outcomes
  )
  data.frame(table[1], Filter(Negate(is.null), labels), table[-1])
}
