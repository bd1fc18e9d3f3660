# The rows for which a system predicts: the fit's or new ones, with any outcomes that are given.

# The names of the equations that an argument picks, by name or by number.
find_equations <- function(fit, wanted, argument) {
  found <- match(wanted, if (is.numeric(wanted)) seq_along(fit$levels) else fit$levels)
  if (length(found) == 0 || anyNA(found) || anyDuplicated(found)) {
    stop_ldvfit(
      "`", argument, "` must name equations of the fit, which has ",
      enumerate(backticked(fit$levels), MOST_EQUATIONS), "."
    )
  }
  fit$levels[found]
}

# A list under the names of equations, with the value that each is set to, or NULL for its own.
read_given <- function(fit, given) {
  if (length(given) == 0) {
    return(list())
  }
  if (is.null(names(given))) {
    if (!is.character(given)) {
      stop_ldvfit("`given` must name equations, or be a list such as list(works = 1).")
    }
    return(stats::setNames(vector("list", length(given)), find_equations(fit, given, "given")))
  }
  stats::setNames(as.list(given), find_equations(fit, names(given), "given"))
}

# The equations to predict: by default all those for which these outcomes can be given.
predicted_equations <- function(fit, equation, given) {
  wanted <- if (is.null(equation)) fit$levels else find_equations(fit, equation, "equation")
  faults <- lapply(wanted, given_fault, fit = fit, given = names(given))
  possible <- vapply(faults, is.null, TRUE)
  if (!any(possible) || (!is.null(equation) && !all(possible))) {
    stop_ldvfit(utils::tail(unlist(faults), 1))
  }
  wanted[possible]
}

given_fault <- function(fit, name, given) {
  if (length(given) == 0) {
    return(NULL)
  }
  involved <- c(name, given)
  apart <- which(!seen_together(fit)[involved, involved], arr.ind = TRUE)
  later <- given[reaches(endogenous_links(fit))[name, given]]
  if (name %in% given) {
    paste0("`", name, "` cannot be both predicted and given.")
  } else if (length(later) > 0) {
    paste0("`", later[1], "` depends on the outcome of `", name, "`, so it cannot be given for it.")
  } else if (nrow(apart) > 0) {
    paste0(
      "No row shows both ", enumerate(backticked(involved[sort(apart[1, ])])),
      ", so nothing is known of one given the other."
    )
  }
}

# What predictions of the `targets` rest on: the `data`, and for the targets and then the given
# equations their `frames`, and the `outcomes` that Java is to read.
system_rows <- function(fit, targets, given, newdata = NULL) {
  if (!is.null(newdata) && (!is.data.frame(newdata) || nrow(newdata) == 0)) {
    stop_ldvfit("`newdata` must be a data frame with at least one row.")
  }
  data <- if (is.null(newdata)) fitted_variables(fit) else clean_data(newdata, names(fit$data))
  involved <- stats::setNames(nm = c(targets, names(given)))
  set <- Filter(Negate(is.null), given)
  set <- Map(given_outcome, set, names(set), list(fit), nrow(data))
  for (name in names(set)) {
    if (any(endogenous_links(fit)[name, involved])) {
      data <- with_outcome(fit, name, data, outcome_codes(fit$equations[[name]], set[[name]]))
    }
  }
  frames <- lapply(fit$equations[involved], equation_frame, data, is.null(newdata))
  outcomes <- lapply(involved, function(name) {
    equation <- fit$equations[[name]]
    if (name %in% targets || name %in% names(set)) {
      outcome_input(equation, frames[[name]], set[[name]])
    } else {
      own_outcome_input(fit, name, frames[[name]], newdata)
    }
  })
  list(targets = targets, data = data, frames = frames, outcomes = outcomes)
}

# An equation's regressors and limits in all the rows of `data`. A fitted row in which the equation
# is not observed may have a level that it has not seen, which is no fault.
equation_frame <- function(equation, data, fitted) {
  if (!fitted) {
    return(mss_predict_frame(equation, data, c("left", "right")))
  }
  frame <- suppressWarnings(evaluate_formula(stats::delete.response(equation$terms), data))
  limits <- equation$columns[intersect(c("left", "right"), names(equation$columns))]
  limits <- limits[!names(limits) %in% names(equation$limits)]
  add_columns(in_equation_levels(equation, frame), Map(
    read_column, limits, names(limits), MoreArgs = list(data, environment(equation$terms))
  ))
}

# Predictions evaluate the terms again on the rows that were kept. One that depends on the rows that
# were left out, such as ave() or rank(), would then mean something else.
check_repeatable_terms <- function(equation, data) {
  variables <- frame_variables(equation$model)[-1]
  computed <- names(equation$model)[1 + which(!vapply(variables, is.name, logical(1)))]
  frame <- if (
    length(computed) > 0
  ) equation_frame(equation, data, TRUE)[equation$rows, , drop = FALSE]
  for (name in computed) {
    if (!isTRUE(all.equal(as.vector(frame[[name]]), as.vector(equation$model[[name]])))) {
      stop_ldvfit("`", name, "` depends on rows that are left out. Make it a column of the data.")
    }
  }
}

in_equation_levels <- function(equation, frame) {
  for (name in names(equation$xlevels)) {
    text <- as.character(as_category(frame[[name]], keep_dummy = FALSE))
    frame[[name]] <- factor(text, equation$xlevels[[name]], exclude = NULL)
  }
  frame
}

# A value of `given`, in the form that the equation's frame has its outcome.
given_outcome <- function(value, name, fit, rows) {
  equation <- fit$equations[[name]]
  if (!is.atomic(value) || length(value) != 1 || is.na(value) || equation$family == "interval") {
    stop_ldvfit(
      "`given` can set `", name, "` only to a single value that is no interval. For other values, ",
      "put them in `newdata` and give its name alone."
    )
  }
  value <- rep(value, rows)
  if (equation$family == "probit" && !is.character(value) && !is.factor(value)) {
    return(as_answer(value, name))
  }
  if (equation$family == "probit" && !is.null(attr(equation$terms, "success"))) {
    known <- unlist(lapply(fit$data[response_variables(equation)], as.character))
    if (!value[1] %in% known) stop_ldvfit(
      "`", name, "` never has the value ", quoted(value[1]), "."
    )
  }
  mss_outcome(equation)$read_new(value, name, equation, data.frame(value))
}

outcome_codes <- function(equation, outcome) {
  if (equation$family == "ordered") as.integer(outcome) - 1 else as.double(outcome)
}

# An equation's outcome in the fitted rows or in `newdata`, missing where it is not observed.
own_outcome_input <- function(fit, name, frame, newdata) {
  equation <- fit$equations[[name]]
  if (is.null(newdata)) {
    input <- outcome_input(equation, equation$model, equation$model[[1]])
    shown <- match(seq_len(nrow(frame)), equation$rows)
  } else {
    outcome <- new_outcome(equation, newdata, frame)
    if (is.null(outcome)) {
      stop_ldvfit("`newdata` lacks the outcome of `", name, "`, which is given.")
    }
    input <- outcome_input(equation, frame, outcome)
    shown <- seq_len(nrow(frame))
    if (all(intersect(all.vars(equation$observed), names(fit$data)) %in% names(newdata))) {
      shown[!is_observed(equation, newdata, nrow(frame)) %in% TRUE] <- NA
    }
  }
  by_row <- vapply(input, is.numeric, TRUE)
  input[by_row] <- lapply(input[by_row], function(values) as.double(values)[shown])
  input
}

# `data` with an equation's outcome written into it, in its own coding, for the equations after it.
with_outcome <- function(fit, name, data, codes) {
  equation <- fit$equations[[name]]
  response <- equation$terms[[2]]
  discrete <- !mss_outcome(equation)$own_scale
  if (is.name(response) && !discrete && equation$family != "interval") {
    return(replace(data, as.character(response), list(codes)))
  }
  uses <- unlist(lapply(fit$equations, function(other) {
    c(as.list(attr(other$terms, "variables"))[-(1:2)], other$observed[[2]])
  }))
  own <- response_variables(equation)
  repeats <- vapply(uses, function(use) {
    !any(all.vars(use) %in% own) || deparse1(use) %in% c(deparse1(response), sub(
      "^I[(](.*)[)]$", "\\1", deparse1(response)
    ))
  }, TRUE)
  if (!discrete || !(is.name(response) || all(repeats))) {
    stop_ldvfit(
      "Other equations use the outcome of `", name, "`, so it must be a plain column of the data, ",
      "unlike `", deparse1(response), "`."
    )
  }
  example <- equation$rows[match(codes, outcome_codes(equation, equation$model[[1]]))]
  data[own] <- take_rows(fit$data[own], example)
  data
}

# The designs of some equations side by side as `x`, and their offsets. `frames` has a frame for
# each, which may hold other variables too.
system_scenario <- function(fit, frames) {
  designs <- Map(function(equation, frame) {
    terms <- stats::delete.response(equation$terms)
    variables <- vapply(as.list(attr(terms, "variables"))[-1], deparse1, "")
    own <- names(equation$model)[seq_along(variables) + 1]
    frame <- structure(in_equation_levels(equation, frame[own]), terms = terms)
    design <- new_design(equation, frame)
    list(x = design$x, offset = first_given(design$offset, numeric(nrow(frame))))
  }, fit$equations[names(frames)], frames)
  x <- do.call(cbind, lapply(designs, `[[`, "x"))
  x[is.infinite(x)] <- NA
  list(x = x, offset = unlist(lapply(designs, `[[`, "offset"), use.names = FALSE))
}

# What Java needs to predict for the rows of system_rows().
system_prediction_input <- function(fit, rows, type, draws) {
  input <- system_input(fit)
  involved <- match(names(rows$frames), fit$levels)
  outcomes <- replace(rep(list(list()), length(fit$levels)), involved, rows$outcomes)
  own <- each_equation_input(outcomes)
  input[names(own)] <- own
  c(input, system_scenario(fit, rows$frames), list(
    rows = nrow(rows$data), involved = involved - 1L, predicted = length(rows$targets),
    target = type, draws = draws, seed = fit$seed
  ))
}
