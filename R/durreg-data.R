# From the model frame of durreg() to what Java reads.

DURREG_REFUSED_TERMS <- c(
  "|" = paste(
    "For dependent rows use the argument `cluster`, or `frailty` with `id`, or mss() with `id`.",
    "A bid belongs in the response, as in wtp_single(bid, answer) ~ x."
  ),
  strata = "It must be a term of its own in the main formula.",
  cluster = "It must be a term of its own in the main formula.",
  frailty = "Use the arguments `frailty` and `id`.",
  pspline = "Use splines::ns().", ridge = "Penalised fits are not offered.",
  tt = "Split the rows with survival::survSplit()."
)

# `special` is from read_special_terms(), and `formulas` are the further ones.
read_durreg_data <- function(request, special, formulas, control) {
  formula <- special$formula
  check_formula(formula, DURREG_REFUSED_TERMS)
  if (!is.null(special$cluster)) {
    if (!is.null(request$call$cluster)) {
      stop_ldvfit("Give `cluster` either as an argument or in the formula, not in both.")
    }
    request$call$cluster <- special$cluster
    request$places$cluster <- environment(formula)
  }
  further <- unique(c(part_variables(formulas), special$strata))
  read <- read_model_data(
    request, with_variables(formula, further, formulas), c("entry", "id"),
    function(frame) read_interval(frame, control)
  )
  terms <- attr(read$frame, "terms")
  if (length(c(further, special$cluster)) > 0) {
    read$given_formula <- with_special_terms(terms, special)
    read$part_variables <- vapply(further, deparse1, character(1))
    if (!is.null(special$cluster)) read$call$cluster <- NULL
  }
  variables <- row_variables(terms, read$data)
  terms <- freeze_summaries(terms, read$data, names(variables))
  attr(terms, "sample_bound") <- sample_bound_terms(terms, variables)
  attr(read$frame, "terms") <- terms
  # Effects need the variables inside terms such as log(age), which the frame lacks.
  inner <- variables[setdiff(names(variables), names(read$frame))]
  if (length(inner) > 0) {
    size <- .set_row_names(NROW(inner[[1]]))
    read$variables <- take_rows(structure(inner, class = "data.frame", row.names = size), read$rows)
  }
  read
}

# The variables of the right-hand side that have a value for each row.
row_variables <- function(terms, data) {
  evaluate <- function(expression) {
    tryCatch(suppressWarnings(eval(expression, data, environment(terms))), error = function(e) NULL)
  }
  if (all(vapply(as.list(attr(terms, "variables"))[-(1:2)], is.name, logical(1)))) {
    return(list())
  }
  size <- if (is.data.frame(data)) nrow(data) else NROW(evaluate(terms[[2]]))
  values <- lapply(stats::setNames(nm = all.vars(terms[[3]])), function(x) evaluate(as.name(x)))
  Filter(function(value) is.atomic(value) && NROW(value) == size, values)
}

# Terms such as rank(age) or I(scale(age)^2), which give a row another value when it stands alone.
sample_bound_terms <- function(terms, variables) {
  size <- if (length(variables) > 0) NROW(variables[[1]])
  row_of <- function(value, row) if (is.matrix(value)) value[row, , drop = FALSE] else value[row]
  is_bound <- function(expression) {
    evaluate <- function(data) suppressWarnings(eval(expression, data, environment(terms)))
    whole <- evaluate(variables)
    any(vapply(round(seq(1, size, length.out = 5)), function(row) {
      alone <- evaluate(lapply(variables, row_of, row))
      NROW(alone) == 1 && !isTRUE(all.equal(as.vector(alone), as.vector(row_of(whole, row))))
    }, logical(1)))
  }
  bound <- vapply(as.list(attr(terms, "predvars"))[-(1:2)], function(expression) {
    is.call(expression) && tryCatch(is_bound(expression), error = function(error) FALSE)
  }, logical(1))
  if (any(bound)) vapply(as.list(attr(terms, "variables"))[-(1:2)][bound], deparse1, character(1))
}

# The rows as given, except that a survey's "below the bid" reaches down to the `origin`, the least
# possible time. A row is `informative` unless it only says that the time is after its entry.
durreg_spells <- function(frame, fit) {
  response <- frame[[1]]
  origin <- if (is_logged(fit)) 0 else -Inf
  lower <- interval_end(response, "lower")
  upper <- interval_end(response, "upper")
  entry <- frame[["(entry)"]]
  if (has_spike(fit)) {
    # Java sees a zero as the interval up to zero.
    entry <- if (!is.null(entry)) replace(entry, entry <= origin, -Inf)
    origin <- -Inf
    lower[lower == 0 & upper == 0] <- origin
  }
  if (isTRUE(attr(response, "survey")) && !is_semiparametric(fit)) {
    lower[lower == 0] <- origin
    lower[lower == ABOVE_ZERO] <- 0
  }
  start <- if (is.null(entry)) origin else pmax(entry, origin)
  list(
    lower = lower, upper = upper, entry = entry, origin = origin, weights = frame_weights(frame),
    informative = lower > start | upper < Inf
  )
}

check_durreg_spells <- function(spells, frame, fit) {
  name <- names(frame)[1]
  if (has_spike(fit)) {
    ends <- unclass(frame[[1]])
    refuse_rows(
      rowSums(ends < 0 & ends > -Inf) > 0, "A spike at zero allows no negative value of `", name,
      "`",
      labels = row.names(frame)
    )
    if (!any(spells$upper > 0 & spells$weights > 0)) {
      stop_ldvfit("`", name, "` is zero in every row.")
    }
  } else if (is_logged(fit) && !is_semiparametric(fit)) {
    refuse_rows(
      spells$upper <= 0 | (spells$lower < 0 & spells$lower > -Inf),
      "The ", fit$dist, " distribution needs positive times, but `", name, "` is zero or ",
      "negative. Write a time that was rounded to zero as an interval from 0, give true zeros ",
      "a share with spike = ~ 1, or use dist = \"normal\" or \"logistic\"",
      labels = row.names(frame)
    )
    refuse_rows(
      spells$entry < 0 & spells$entry > -Inf,
      "The ", fit$dist, " distribution needs positive times, but `entry` is negative",
      labels = row.names(frame)
    )
  }
  used <- spells$informative & spells$weights > 0
  if (!any(used)) {
    stop_ldvfit("No rows are left: `", name, "` has no upper or lower bound in any row.")
  }
  first <- which.max(used)
  lower <- spells$lower[first]
  upper <- spells$upper[first]
  # One time that is bounded on both sides does identify a model whose scale is known.
  bounded <- lower > spells$origin && upper < Inf
  if (!(bounded && !is.null(fit$fixed_scale)) &&
    !any(used & (spells$lower != lower | spells$upper != upper))) {
    stop_ldvfit("`", name, "` never varies: it is ", format(frame[[1]][first]), " in every row.")
  }
}

check_durreg_parameters <- function(fit) {
  parameters <- fit$parameters
  if (!any(parameters$estimated) && !is_semiparametric(fit)) {
    stop_ldvfit("The model has nothing to estimate: it has no regressor and a fixed scale.")
  }
  for (name in intersect(parameters$name[parameters$block != "regression"], names(fit$aliased))) {
    stop_ldvfit(
      "The name `", name, "` belongs to a coefficient of the distribution. Rename that regressor."
    )
  }
  check_design_size(length(parameters$name), nrow(fit$model))
}

# In a logit the bid is a regressor. Here that is identified by the shape of the curve alone.
warn_bid_as_regressor <- function(terms) {
  if (called_name(terms[[2]]) != "wtp_single") {
    return(invisible())
  }
  bid <- match.call(wtp_single, terms[[2]])$bid
  used <- all.vars(str2expression(attr(terms, "term.labels")))
  if (is.name(bid) && as.character(bid) %in% used) {
    warn_ldvfit(
      "The bid `", as.character(bid), "` is already part of the response. As a regressor it makes ",
      "willingness to pay depend on the bid, so remove it from the right of the formula."
    )
  }
}

# As design_matrix(), for the main formula. Zeros say nothing of the others' distribution.
read_durreg_design <- function(fit, frame, spells) {
  weights <- spells$weights * spells$informative
  if (!is_semiparametric(fit)) {
    zero <- if (is.null(fit$parts$spike)) FALSE else spells$upper <= 0
    return(design_matrix(frame, weights = weights * !zero))
  }
  design <- full_design(frame, attr(frame, "terms"))
  design$aliased <- semiparametric_aliased(fit, frame, design$x, weights)
  design$x <- design$x[, c(FALSE, !design$aliased), drop = FALSE]
  design
}

# The design of the rows that were fitted, or of new ones.
durreg_design <- function(fit, newdata = NULL) {
  if (is.null(newdata)) {
    return(frame_design(fit, fit$model))
  }
  if (any(fit$aliased)) {
    warn_ldvfit(
      "Predictions take the NA coefficient of ", enumerate(backticked(names(which(fit$aliased)))),
      " as 0, which misleads unless `newdata` is collinear in the same way."
    )
  }
  frame <- new_frame(stats::delete.response(fit$terms), newdata, fit$xlevels)
  bound <- attr(fit$terms, "sample_bound")
  if (!is.null(bound)) {
    warn_ldvfit(
      "The value of ", enumerate(backticked(bound)), " depends on the other rows, so it may mean ",
      "something else in `newdata`. Make it a column before the fit."
    )
  }
  frame_design(fit, frame)
}

# The starting values of the estimated coefficients.
durreg_start <- function(start, fit) {
  if (is.null(start)) {
    return(NULL)
  }
  aliased <- stats::setNames(!is_estimated(fit), fit$parameters$name)
  short <- if (durreg_engine(fit) == "location-scale") length(fit$aliased)
  if (!is.numeric(start) || !length(start) %in% c(length(aliased), short)) {
    stop_ldvfit(
      "`start` must hold ", counted(length(aliased), "number"), ", for ",
      enumerate(backticked(names(aliased)), most = 10), "."
    )
  }
  wanted <- names(aliased)[seq_along(start)]
  if (!is.null(names(start)) && all(nzchar(names(start)))) {
    lacking <- setdiff(wanted, names(start))
    if (length(lacking) > 0) {
      stop_ldvfit("`start` lacks a value for ", enumerate(backticked(lacking)), ".")
    }
    start <- start[wanted]
  }
  start <- c(as.double(start), 0)[seq_along(aliased)][!aliased]
  if (!all(is.finite(start))) {
    stop_ldvfit("`start` must be finite.")
  }
  start
}
