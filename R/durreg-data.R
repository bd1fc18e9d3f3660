# From the model frame of durreg() to what Java reads.

DURREG_REFUSED_TERMS <- c(
  "|" = paste(
    "durreg() has no random effect: use the argument `cluster` for dependent rows, or mss() with",
    "`id`. A bid belongs in the response, as in wtp_single(bid, answer) ~ x."
  ),
  strata = "Fit each stratum with `subset`.", cluster = "Use the argument `cluster`.",
  frailty = "Use the argument `cluster` for dependent rows.",
  pspline = "Use splines::ns().", ridge = "Penalised fits are not offered.",
  tt = "Split the rows with survival::survSplit()."
)

read_durreg_data <- function(request, formula, control) {
  check_formula(formula, DURREG_REFUSED_TERMS)
  read <- read_model_data(
    request, as_plain_formula(formula), "entry",
    function(frame) read_interval(frame, control)
  )
  terms <- attr(read$frame, "terms")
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

durreg_is_survey <- function(fit) {
  isTRUE(attr(fit$model[[1]], "survey"))
}

# The rows as given, except that a survey's "below the bid" reaches down to the `origin`, the least
# possible time. A row is `informative` unless it only says that the time is after its entry.
durreg_spells <- function(frame, fit) {
  response <- frame[[1]]
  origin <- if (is_logged(fit)) 0 else -Inf
  lower <- interval_end(response, "lower")
  upper <- interval_end(response, "upper")
  if (isTRUE(attr(response, "survey"))) {
    lower[lower == 0] <- origin
  }
  entry <- frame[["(entry)"]]
  start <- if (is.null(entry)) origin else pmax(entry, origin)
  list(
    lower = lower, upper = upper, entry = entry, origin = origin, weights = frame_weights(frame),
    informative = lower > start | upper < Inf
  )
}

check_durreg_spells <- function(spells, frame, fit) {
  name <- names(frame)[1]
  if (is_logged(fit)) {
    refuse_rows(
      spells$upper <= 0 | (spells$lower < 0 & spells$lower > -Inf),
      "The ", fit$dist, " distribution needs positive times, but `", name, "` is zero or ",
      "negative. Write a time that was rounded to zero as an interval from 0, or use dist = ",
      "\"normal\" or \"logistic\"",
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
  if (!any(parameters$estimated)) {
    stop_ldvfit("The model has nothing to estimate: it has no regressor and a fixed scale.")
  }
  for (name in intersect(parameters$name[parameters$block != "regression"], names(fit$aliased))) {
    stop_ldvfit("The name `", name, "` belongs to the last coefficient. Rename that regressor.")
  }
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

# The design of the rows that were fitted, or of new ones.
durreg_design <- function(fit, newdata = NULL) {
  if (is.null(newdata)) {
    return(new_design(fit, fit$model))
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
  new_design(fit, frame)
}

# The starting values of the estimated coefficients.
durreg_start <- function(start, fit) {
  if (is.null(start)) {
    return(NULL)
  }
  aliased <- stats::setNames(!is_estimated(fit), fit$parameters$name)
  if (!is.numeric(start) || !length(start) %in% c(length(aliased), length(fit$aliased))) {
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
