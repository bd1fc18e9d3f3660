# Which model the arguments of durreg() ask for, and the combinations that are refused.

DURREG_TITLES <- c(
  exponential = "Exponential", weibull = "Weibull", lognormal = "Lognormal",
  loglogistic = "Log-logistic", normal = "Normal", logistic = "Logistic", gamma = "Gamma",
  gengamma = "Generalised gamma", gompertz = "Gompertz", spline = "Spline",
  nonparametric = "Semiparametric"
)
DURREG_WITHOUT_SCALE <- c("gompertz", "spline", "nonparametric")

# A shared frailty's work grows with the square of a group's rows that are intervals.
DURREG_MOST_SHARED_INTERVALS <- 500

# `formulas` are those of the scale, the cured share and the spike that were given.
durreg_specification <- function(dist, metric, scale, knots, frailty, formulas) {
  dist <- check_choice(
    if (identical(dist, "gaussian")) "normal" else dist, names(DURREG_TITLES), "dist"
  )
  family <- call_java("DurationFamily", list(dist = dist))
  metric <- check_choice(first_given(metric, family$metrics[1]), c("aft", "ph", "po"), "metric")
  if (!metric %in% family$metrics) {
    stop_ldvfit(
      "The ", dist, " model does not have ", METRIC_NAMES[[metric]], ": its `metric` must be ",
      enumerate(quoted(family$metrics), last = "or"), "."
    )
  }
  mixed <- c(names(formulas), if (!is.null(frailty)) "frailty")
  check_distribution_takes(dist, family, scale, knots, mixed)
  fixed <- !is.null(scale) && is.null(formulas$scale)
  scale <- if (fixed) check_positive(scale) else family$fixed_scale
  fit <- list(
    dist = dist, metric = metric, fixed_scale = if (!is.na(scale)) scale, logged = family$logged
  )
  fit$knots <- if (dist == "spline") check_knots(first_given(knots, 2))
  fit$frailty <- if (!is.null(frailty)) check_choice(frailty, c("gamma", "lognormal"))
  fit$engine <- if (dist == "nonparametric") {
    "semiparametric"
  } else if (family$location_scale && length(mixed) == 0) {
    "location-scale"
  } else {
    "family"
  }
  # The work of one row's likelihood, where a Weibull row's is about one.
  fit$row_cost <- if (fit$engine != "location-scale") if (is.null(frailty)) 10 else 100
  structure(fit, class = c("durreg", "ldvfit_regression"))
}

# `mixed` names the further formulas and any frailty.
check_distribution_takes <- function(dist, family, scale, knots, mixed) {
  if (!is.null(scale) && !is.na(family$fixed_scale)) {
    stop_ldvfit(
      "The ", dist, " model fixes `scale` at ", family$fixed_scale,
      ". Use dist = \"weibull\" for another."
    )
  }
  if (!is.null(scale) && dist %in% DURREG_WITHOUT_SCALE) {
    stop_ldvfit("The ", dist, " model has no `scale`.")
  }
  if (!is.null(knots) && dist != "spline") {
    stop_ldvfit("`knots` needs dist = \"spline\".")
  }
  if (dist == "nonparametric" && length(mixed) > 0) {
    stop_ldvfit(
      "A nonparametric baseline takes no `", mixed[1], "`. It has its own mass at zero and beyond ",
      "the last time. Otherwise, use dist = \"spline\"."
    )
  }
}

METRIC_NAMES <- c(aft = "accelerated times", ph = "proportional hazards", po = "proportional odds")

# The formulas of the scale, the cured share and the spike, in the order of their columns.
durreg_formulas <- function(scale, cure, spike, strata, dist) {
  if (!is.null(strata) && !is.null(scale) && !inherits(scale, "formula")) {
    stop_ldvfit("strata() gives each stratum its scale, so `scale` cannot be fixed.")
  }
  scale <- if (inherits(scale, "formula")) scale
  formulas <- Filter(Negate(is.null), list(scale = scale, cure = cure, spike = spike))
  formulas <- Map(check_part_formula, formulas, names(formulas))
  if (is.null(strata) || identical(dist, "nonparametric")) {
    return(formulas)
  }
  terms <- if (is.null(scale)) strata else call("+", scale[[2]], strata)
  c(
    list(scale = stats::as.formula(call("~", terms), baseenv())),
    formulas[names(formulas) != "scale"]
  )
}

# What depends on the data: a latent spike, the knots, the strata and a shared frailty.
specify_from_data <- function(fit, frame) {
  response <- frame[[1]]
  ends <- unclass(response)
  if (is_semiparametric(fit)) {
    fit$logged <- !any(ends < 0 & ends > -Inf)
    check_semiparametric(fit, frame)
  } else if (!is.null(fit$strata)) {
    if (!is.null(fit$fixed_scale) || fit$dist %in% DURREG_WITHOUT_SCALE) {
      stop_ldvfit(
        "strata() gives each stratum its scale, and this model has none to estimate. Use another ",
        "`dist`, such as \"weibull\" or \"nonparametric\"."
      )
    }
    check_strata_count(nlevels(frame[[fit$strata]]), DURREG_MOST_SCALES)
  }
  asked <- attr(response, "survey") && any(ends[, "upper"] == 0 | ends[, "lower"] == ABOVE_ZERO)
  if (asked && !fit$logged && !has_spike(fit)) {
    fit[c("floored", "engine")] <- list(TRUE, "family")
  }
  if (!is.null(frame[["(id)"]])) {
    check_shared_frailty(fit, frame)
    fit$periods <- are_periods(frame)
  }
  if (!is.null(fit$knots)) {
    fit$knots <- durreg_knots(fit$knots, durreg_spells(frame, fit), frame_copies(frame))
  }
  fit
}

check_shared_frailty <- function(fit, frame) {
  if (is.null(fit$frailty)) {
    stop_ldvfit("`id` names the rows that share a `frailty`. For robust errors, use `cluster`.")
  }
  if (has_spike(fit) || !is.null(fit$parts$cure)) {
    stop_ldvfit("A frailty that is shared within `id` cannot go with a cured share or a spike.")
  }
  unit <- frame_units(frame)
  copies <- frame_copies(frame)
  refuse_rows(
    copies != copies[match(unit, unit)], "`weights` vary within an `id`", labels = row.names(frame)
  )
  ends <- unclass(frame[[1]])
  bracketed <- ends[, "lower"] < ends[, "upper"] & ends[, "upper"] < Inf
  if (max(tabulate(unit[bracketed])) > DURREG_MOST_SHARED_INTERVALS) {
    stop_ldvfit(
      "An `id` can have at most ", DURREG_MOST_SHARED_INTERVALS, " left- or interval-censored rows."
    )
  }
}

# Whether each id's rows follow one another in time, as the periods of one history do. Rows that
# overlap are separate spells, such as the lives of twins.
are_periods <- function(frame) {
  entry <- frame[["(entry)"]]
  unit <- frame_units(frame)
  if (is.null(entry) || !anyDuplicated(unit)) {
    return(FALSE)
  }
  upper <- interval_end(frame[[1]], "upper")
  exit <- ifelse(upper < Inf, upper, interval_end(frame[[1]], "lower"))
  ranked <- order(unit, entry)
  later <- which(duplicated(unit[ranked]))
  gaps <- entry[ranked[later]] - exit[ranked[later - 1]]
  if (any(gaps < 0) && mean(gaps == 0) > 0.25) {
    warn_ldvfit(
      "Many rows start where another of their `id` stops, but some overlap. So each counts as a ",
      "spell with its own delayed entry, which is wrong if they are periods of one spell."
    )
  }
  all(gaps >= 0)
}

# For a shared frailty, each row's unit, and whether it continues that unit's history.
shared_frailty_input <- function(fit) {
  if (is.null(fit$model[["(id)"]])) {
    return(list(id = NULL))
  }
  unit <- frame_units(fit$model)
  entry <- fit$model[["(entry)"]]
  continued <- if (fit$periods) {
    entry > stats::ave(entry, unit, FUN = min)
  } else {
    logical(length(unit))
  }
  list(id = unit - 1L, continued = continued)
}

# Which likelihood Java uses. Release 0.1.0 had only the first.
durreg_engine <- function(fit) {
  first_given(fit[["engine"]], "location-scale")
}

has_spike <- function(fit) {
  isTRUE(fit$floored) || "spike" %in% names(fit$parts)
}
