# marginal_effects() for a system. The effects on one equation are those of a view of the fit, whose
# frame and terms join that equation's variables to those of the given ones.

# `settings` are the other arguments of marginal_effects().
system_effects <- function(fit, variables, ..., equation = NULL, given = NULL, settings) {
  check_no_dots(...)
  if (check_choice(settings$type, c("effect", "elasticity", "treatment"), "type") == "treatment") {
    if (!is.null(given)) {
      stop_ldvfit("`given` does not apply to type = \"treatment\".")
    }
    return(treatment_effects(fit, variables, equation, settings))
  }
  newdata <- settings$newdata
  given <- read_given(fit, given)
  names <- predicted_equations(fit, equation, given)
  views <- lapply(stats::setNames(nm = names), effects_view, fit = fit, given = given, newdata)
  known <- lapply(views, function(view) c(all.vars(view$terms), names(view$model)))
  if (!all(variables %in% unlist(known))) {
    available <- unique(unlist(lapply(views, function(view) all.vars(view$terms))))
    stop_ldvfit("`variables` must be among ", enumerate(backticked(available), 20), ".")
  }
  affected <- Map(function(view, known) {
    length(all.vars(view$terms)) > 0 && (is.null(variables) || any(variables %in% known))
  }, views, known)
  if (!any(unlist(affected))) {
    stop_ldvfit("There is no variable to take an effect of.")
  }
  bind_effects(lapply(names[unlist(affected)], function(name) {
    warn_unaveraged(views[[name]]$model[["(initial)"]] & is.null(newdata), name)
    own <- if (!is.null(variables)) intersect(variables, known[[name]])
    table <- in_equation(name, average_effects(views[[name]], own, settings = settings))
    data.frame(equation = name, table)
  }))
}

warn_unaveraged <- function(lacking, name) {
  if (any(lacking)) {
    warn_ldvfit(
      "The effects on `", name, "` leave out ", counted(sum(lacking), "row"),
      " without the regressors that they need."
    )
  }
}

# Only ordered equations have an `outcome`.
bind_effects <- function(tables) {
  columns <- names(tables[[which.max(lengths(tables))]])
  tables <- lapply(
    tables, function(table) replace(table, setdiff(columns, names(table)), NA)[columns]
  )
  do.call(rbind, c(unname(tables), make.row.names = FALSE))
}

effects_view <- function(name, fit, given, newdata) {
  view <- structure(fit, class = c("mss_system_view", class(fit)))
  view$fitted_rows <- system_rows(fit, name, given)
  view$rows <- if (is.null(newdata)) view$fitted_rows else system_rows(fit, name, given, newdata)
  equations <- fit$equations[names(view$rows$frames)]
  view$terms <- joined_terms(equations)
  view$xlevels <- do.call(c, unname(lapply(equations, `[[`, "xlevels")))
  view$model <- joined_frame(view, view$fitted_rows)
  special <- setdiff(grep("^[(]", names(fit$model), value = TRUE), "(pattern)")
  # As a panel's initial rows do, these count for the variance but not for the averages.
  view$model[c(special, "(initial)")] <- c(
    fit$model[special], list(lacks_regressors(fit, view$fitted_rows))
  )
  view
}

lacks_regressors <- function(fit, rows) {
  scenario <- system_scenario(fit, rows$frames)
  limits <- do.call(cbind, Filter(is.numeric, rows$outcomes[[1]][c("left", "right")]))
  !stats::complete.cases(cbind(scenario$x, matrix(scenario$offset, nrow(scenario$x)), limits))
}

# Terms with each of the equations' variables as a term of its own.
joined_terms <- function(equations) {
  collect <- function(what) {
    unlist(lapply(unname(equations), function(equation) {
      as.list(attr(equation$terms, what))[used_positions(equation$terms) + 1]
    }))
  }
  variables <- collect("variables")
  first <- !duplicated(vapply(variables, deparse1, ""))
  sum <- Reduce(function(a, b) call("+", a, b), variables[first], 1)
  terms <- stats::terms(stats::as.formula(call("~", sum), environment(equations[[1]]$terms)))
  structure(terms, predvars = as.call(c(quote(list), collect("predvars")[first])))
}

# The variables of those terms, and then any that a formula names but does not use.
joined_frame <- function(view, rows) {
  columns <- do.call(c, unname(lapply(rows$frames, as.list)))
  used <- unlist(lapply(view$equations[names(rows$frames)], function(equation) {
    names(equation$model)[used_positions(equation$terms)]
  }))
  structure(
    columns[union(used, setdiff(names(columns), c("(left)", "(right)")))],
    class = "data.frame", row.names = .set_row_names(nrow(rows$data)), terms = view$terms
  )
}

# nolint start: object_name_linter, object_length_linter.
#' @export
effect_rows.mss_system_view <- function(fit, newdata = NULL) {
  if (is.null(newdata)) {
    return(list(frame = fit$model, data = fit$fitted_rows$data))
  }
  list(frame = joined_frame(fit, fit$rows), data = fit$rows$data)
}

#' @export
frame_from.mss_system_view <- function(fit, frame, data, columns) {
  with_columns_from(fit, frame, data, columns, environment(fit$terms))
}

#' @export
scenario.mss_system_view <- function(fit, frame) {
  system_scenario(fit, lapply(fit$rows$frames, function(own) frame))
}

#' @export
effect_response.mss_system_view <- function(fit, frame, type, ...) {
  rows_response(fit, fit$rows, type)
}
# nolint end

rows_response <- function(fit, rows, type) {
  equation <- fit$equations[[rows$targets[1]]]
  type <- check_prediction(equation, first_given(type, "response"), FALSE, NULL)
  if (type == "class") {
    stop_ldvfit("A class has no marginal effect. Use type.predict = \"probability\".")
  }
  list(
    input = c(list(model = "system"), system_prediction_input(fit, rows, type, EFFECT_DRAWS)),
    outcomes = if (type != "link") equation_categories(equation)
  )
}
