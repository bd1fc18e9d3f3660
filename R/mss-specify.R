# Checks that the arguments of mss() describe a model, before any data are read.

specify_mss <- function(fit, covariance, initial) {
  formula <- fit$formula
  check_has_response(formula)
  given <- names(Filter(Negate(is.null), as.list(fit$call)))
  response <- as_plain_formula(formula)[[2]]
  wide <- !is.null(mss_outcome(fit)$wide) && is_call_to(response, "cbind")
  check_applicable(fit, given, wide)
  fit$method <- resolve_method(fit)
  if (is_choice(fit)) {
    fit$formula <- read_choice_formula(formula)
  } else {
    check_formula(formula, MSS_REFUSED_TERMS)
  }
  fit$outcomes <- if (wide) outcome_names(response)
  fit$covariance <- resolve_covariance(covariance, fit, given)
  if (fit$method == "exact" && !is_logit(fit) && (is_choice(fit) || has_error_matrix(fit))) {
    stop_ldvfit(
      "method = \"exact\" has no quadrature for ",
      if (is_choice(fit)) "multinomial models" else mss_errors_of(fit)$title,
      ". Use method = \"ghk\"."
    )
  }
  specify_dynamics(fit, initial, given)
}

UNITS_ADVICE <- "Give units in `id`, for a random effect."
MSS_REFUSED_TERMS <- c(
  "|" = paste(UNITS_ADVICE, "Parts divided by `|` need model = \"multinomial\"."),
  cluster = UNITS_ADVICE, strata = UNITS_ADVICE, frailty = UNITS_ADVICE,
  pspline = "Use splines::ns().", ridge = "Penalised fits are not offered."
)

read_choice_formula <- function(formula) {
  require_package("Formula", "for a multinomial model")
  formula <- Formula::as.Formula(formula)
  if (length(attr(formula, "lhs")) != 1 || length(attr(formula, "rhs")) > 3) {
    stop_ldvfit("The formula must read chosen ~ generic | chooser-specific | alternative-specific.")
  }
  if ("." %in% all.vars(formula)) {
    stop_ldvfit("A multinomial formula must name its regressors: `.` cannot tell their kinds.")
  }
  lapply(attr(formula, "rhs"), check_terms, MSS_REFUSED_TERMS)
  formula
}

outcome_names <- function(response) {
  outcomes <- as.list(response)[-1]
  names <- vapply(outcomes, deparse1, character(1), USE.NAMES = FALSE)
  names <- ifelse(
    nzchar(first_given(names(outcomes), character(length(names)))), names(outcomes), names
  )
  if (length(names) < 2 || anyDuplicated(names)) {
    stop_ldvfit("cbind() must hold two or more different outcomes.")
  }
  names
}

check_applicable <- function(fit, given, wide) {
  owned <- lapply(mss_outcomes(), function(reader) reader()$arguments)
  for (name in intersect(setdiff(unlist(owned), owned[[fit$family]]), given)) {
    owners <- names(Filter(function(arguments) name %in% arguments, owned))
    stop_ldvfit(
      "`", name, "` applies only to model = ", enumerate(quoted(owners), last = "or"), "."
    )
  }
  if (is_choice(fit) && !all(c("id", "alt") %in% given)) {
    stop_ldvfit(
      "A multinomial model needs long data, with choosers in `id` and alternatives in `alt`."
    )
  }
  if (wide && any(c("id", "time") %in% given)) {
    stop_ldvfit(
      "With cbind() outcomes each row is a unit, so `id` and `time` do not apply.",
      if (!mss_outcome(fit)$own_scale) paste("", COUNTS_ADVICE)
    )
  }
  if ("time" %in% given && !"id" %in% given) {
    stop_ldvfit("`time` needs `id`, the column of units.")
  }
}

resolve_covariance <- function(covariance, fit, given) {
  allowed <- if (is_choice(fit)) {
    c(if (!is_logit(fit)) c("unstructured", "factor"), "iid")
  } else if (!is.null(fit$outcomes)) {
    c("unstructured", "factor", "re", "iid")
  } else if ("time" %in% given && !is_logit(fit)) {
    c("re+ar1", "re", "ar1", "unstructured", "factor", "iid")
  } else {
    c(if ("id" %in% given) "re", "iid")
  }
  if (is.null(covariance)) {
    return(allowed[1])
  }
  check_choice(covariance, names(MSS_ERRORS))
  if (!covariance %in% allowed) {
    stop_ldvfit(
      "covariance = \"", covariance, "\" ",
      if (is_logit(fit) && (is_choice(fit) || covariance != "re")) {
        "does not apply to a logit, whose errors are correlated only through its random terms"
      } else if (allowed[1] == "unstructured") {
        paste("does not apply here. Use", enumerate(quoted(allowed), last = "or"))
      } else {
        paste("needs", if (covariance == "re") "`id`" else "`id` and `time`")
      },
      "."
    )
  }
  covariance
}
