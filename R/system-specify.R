# Checks that the arguments of mss() describe a system, before any data are read. Each equation is
# held as a fit of mss() with independent errors would be, so that the same readers serve it.

SYSTEM_MODELS <- c("probit", "ordered", "tobit", "interval", "normal")
MOST_EQUATIONS <- 12

# The arguments of mss() that belong to other models.
NOT_IN_SYSTEMS <- c(
  "alt", "base", "initial", "random", "correlated", "factors", "wtp_space"
)

specify_system <- function(fit, model, observed, covariance) {
  formulas <- fit$formula
  if (length(formulas) < 2 || length(formulas) > MOST_EQUATIONS) {
    stop_ldvfit("A system is a list of 2 to ", MOST_EQUATIONS, " formulas.")
  }
  given <- names(Filter(Negate(is.null), as.list(fit$call)))
  for (name in intersect(NOT_IN_SYSTEMS, given)) {
    stop_ldvfit("`", name, "` does not apply to a system of equations.")
  }
  lapply(formulas, check_formula, MSS_REFUSED_TERMS)
  names <- equation_names(formulas)
  model <- for_each_equation(
    if (length(model) == 1) rep(model, length(names)) else model, names, "model"
  )
  if (is.null(observed)) {
    observed <- vector("list", length(names))
  }
  observed <- for_each_equation(observed, names, "observed", partial = TRUE)
  fit$equations <- stats::setNames(
    Map(specify_equation, formulas, model, observed, list(fit$control)), names
  )
  fit$family <- stats::setNames(unlist(model, use.names = FALSE), names)
  fit$levels <- names
  fit$covariance <- system_covariance(covariance, given)
  for (name in intersect(c("left", "right"), given[!"tobit" %in% model])) {
    stop_ldvfit("`", name, "` applies only to model = \"tobit\".")
  }
  fit
}

equation_names <- function(formulas) {
  responses <- vapply(formulas, function(formula) deparse1(as_plain_formula(formula)[[2]]), "")
  given <- first_given(names(formulas), character(length(formulas)))
  names <- unname(ifelse(nzchar(given), given, responses))
  if (anyDuplicated(names)) {
    stop_ldvfit(
      "Two equations are called `", names[duplicated(names)][1], "`. Name them in the list, as in ",
      "list(d ~ z, untreated = y ~ x, treated = y ~ x)."
    )
  }
  names
}

# An argument with a value for each equation, in their order or under their names, as a list. If it
# may be `partial`, an equation that is not named gets NULL.
for_each_equation <- function(values, names, argument, partial = FALSE) {
  labels <- names(values)
  by_name <- !is.null(labels) && all(nzchar(labels))
  valid <- if (inherits(values, "formula")) {
    FALSE
  } else if (by_name) {
    all(labels %in% names) && !anyDuplicated(labels) && (partial || all(names %in% labels))
  } else {
    length(values) == length(names) && all(!nzchar(labels) | labels == names)
  }
  if (!valid) {
    stop_ldvfit(
      "`", argument, "` must ", if (partial) "be a list with" else "have", " a value for each of ",
      enumerate(backticked(names), MOST_EQUATIONS), ", in that order or under those names."
    )
  }
  unname(as.list(values)[if (by_name) names else TRUE])
}

specify_equation <- function(formula, model, observed, control) {
  formula <- as_plain_formula(formula)
  if (!is.null(observed) && (!inherits(observed, "formula") || length(observed) != 2)) {
    stop_ldvfit(
      "Each element of `observed` must be NULL or a one-sided formula, as in ~ works == 1."
    )
  }
  if (length(lag_calls(formula)) > 0) {
    stop_ldvfit(
      "A system takes no lag(). Make a lagged regressor a column of the data. A lagged outcome ",
      "would need initial conditions, which only single equations have."
    )
  }
  if (check_choice(model, SYSTEM_MODELS) != "interval" && is_call_to(formula[[2]], "cbind")) {
    stop_ldvfit("In a system each outcome has its own formula, so cbind() can only be an interval.")
  }
  structure(class = "mss", list(
    formula = formula, family = model, observed = observed, control = control, covariance = "iid"
  ))
}

system_covariance <- function(covariance, given) {
  if ("time" %in% given && !"id" %in% given) {
    stop_ldvfit("`time` needs `id`, the column of units.")
  }
  allowed <- if ("id" %in% given) "re" else c("unstructured", "iid")
  if (!is.null(covariance) && !check_choice(covariance, names(MSS_ERRORS)) %in% allowed) {
    stop_ldvfit(
      "A system takes covariance = \"unstructured\" or \"iid\" without `id`, and \"re\" with it. ",
      "For units without random effects, give them as `cluster`."
    )
  }
  first_given(covariance, allowed[1])
}
