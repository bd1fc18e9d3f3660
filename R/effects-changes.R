# The changes whose effects marginal_effects() reports. Each is a pair of scenarios, `from` and
# `to`, with a `term` and a `contrast`. A derivative divides their difference by its `step`.

# The variables of an expression. What is inside a lag() counts only as that lag.
own_variables <- function(expression) {
  if (is_call_to(expression, "lag")) {
    return(deparse1(expression))
  }
  if (is.call(expression)) {
    unlist(lapply(as.list(expression)[-1], own_variables))
  } else {
    all.vars(expression)
  }
}

with_columns_from <- function(fit, frame, data, columns, env) {
  for (k in columns) {
    name <- names(fit$model)[k]
    value <- suppressWarnings(eval(attr(fit$terms, "predvars")[[k + 1]], data, env))
    levels <- fit$xlevels[[name]]
    frame[[name]] <- if (is.null(levels)) {
      value
    } else {
      factor(as_category(value, keep_dummy = FALSE), levels)
    }
  }
  frame
}

is_discrete <- function(values) {
  is.factor(values) || !is.numeric(unclass(values)) || is.factor(as_category(values)) ||
    (NCOL(values) == 1 && all(values %in% c(0, 1, NA)))
}

# The fitted rows decide which variables are discrete and what values they take. The changes are
# made to the rows of the `sample`.
effect_changes <- function(fit, sample, wanted, elastic) {
  data <- effect_rows(fit)$data
  frame <- fit$model
  in_terms <- which(rowSums(as.matrix(attr(fit$terms, "factors"))) > 0)
  used <- union(in_terms, c(attr(fit$terms, "offset"), match(fit$part_variables, names(frame))))
  sources <- lapply(as.list(attr(fit$terms, "predvars"))[used + 1], own_variables)
  for (k in used[!vapply(sources, function(names) any(names %in% names(data)), TRUE)]) {
    stop_ldvfit(
      "Effects need terms made of plain columns of `data`, unlike `", names(frame)[k], "`."
    )
  }
  layout <- if (isTRUE(sample$by_alternative)) unlist(lapply(fit$columns[c("id", "alt")], all.vars))
  names <- setdiff(intersect(unlist(sources), names(data)), layout)
  continuous <- names[!vapply(data[names], is_discrete, TRUE)]
  feeds <- function(name) used[vapply(sources, function(names) name %in% names, TRUE)]
  # A category made from a number has no derivative in it, so it is changed on its own.
  stepped <- Filter(function(k) is_discrete(frame[[k]]), unique(unlist(lapply(continuous, feeds))))
  columns <- lapply(stats::setNames(nm = names), function(name) {
    setdiff(feeds(name), if (name %in% continuous) stepped)
  })
  available <- c(names[lengths(columns) > 0], names(frame)[stepped])
  if (!all(wanted %in% available)) {
    stop_ldvfit("`variables` must be among ", enumerate(backticked(available), 20), ".")
  }
  do.call(c, lapply(first_given(wanted, available), function(name) {
    fitted <- if (is.null(columns[[name]])) frame[[name]] else data[[name]]
    term_changes(fit, sample, name, fitted, columns[[name]], name %in% continuous, elastic)
  }))
}

# `columns` are the frame's columns that a variable feeds; NULL if `name` is itself such a column.
term_changes <- function(fit, sample, name, fitted, columns, continuous, elastic) {
  frame <- sample$frame
  values <- if (is.null(columns)) frame[[name]] else sample$data[[name]]
  if (NCOL(values) > 1) {
    stop_ldvfit(
      "`", name, "` is a matrix, which has no single effect. Choose others in `variables`."
    )
  }
  with_values <- function(values) {
    if (is.null(columns)) {
      levels <- fit$xlevels[[name]]
      return(replace(frame, name, list(if (is.null(levels)) values else factor(values, levels))))
    }
    frame_from(fit, frame, replace(sample$data, name, list(values)), columns)
  }
  changes <- if (continuous) {
    step <- derivative_step(values, fitted)
    check_smooth(frame, name, names(fit$model)[columns], function(times) {
      with_values(values + times * step)
    })
    list(derivative_change(fit, values, step, with_values, elastic))
  } else if (!elastic) {
    discrete_changes(fit, fitted, nrow(frame), with_values)
  }
  changes <- lapply(changes, c, list(term = name))
  if (!isTRUE(sample$by_alternative)) {
    return(changes)
  }
  do.call(c, lapply(changes, split_by_alternative, fit, frame, fitted))
}

discrete_changes <- function(fit, values, rows, with_values) {
  distinct <- sort(unique(values[averaging_weights(fit$model) > 0]))
  labels <- as.character(as_category(structure(distinct, labels = attr(values, "labels", TRUE))))
  at <- function(k) {
    level <- structure(rep(distinct[k], rows), labels = attr(values, "labels", TRUE))
    scenario(fit, with_values(level))
  }
  from <- at(1)
  lapply(seq_along(distinct)[-1], function(k) {
    list(contrast = paste(labels[k], "-", labels[1]), from = from, to = at(k))
  })
}

# A step in proportion to a small value stays inside the domain of a logarithm.
derivative_step <- function(values, fitted) {
  size <- abs(as.vector(unclass(values)))
  spread <- stats::sd(unclass(fitted), na.rm = TRUE)
  pmax(1e-5 * pmin(if (spread > 0) spread else 1, replace(size, size == 0, Inf)), 1e-10 * size)
}

derivative_change <- function(fit, values, step, with_values, elastic) {
  step <- if (elastic) 1e-5 * as.vector(unclass(values)) else step
  list(
    contrast = if (elastic) "elasticity" else "derivative", step = if (elastic) 2e-5 else 2 * step,
    from = scenario(fit, with_values(values - step)), to = scenario(fit, with_values(values + step))
  )
}

# A derivative needs each term to be a smooth function of the variable in its own row.
check_smooth <- function(frame, name, columns, stepped) {
  rows <- averaging_weights(frame) > 0
  # A few new rows may well lie where a term is flat.
  is_new <- attr(attr(frame, "terms"), "response") == 0
  odd <- seq_along(rows) %% 2 == 1
  frames <- lapply(list(0, odd, -1, 1, -3, 3), stepped)
  for (k in columns) {
    at <- lapply(frames, function(frame) as.matrix(unclass(frame[[k]]))[rows, , drop = FALSE])
    short <- at[[4]] - at[[3]]
    smooth <- all(is.finite(unlist(at))) && (any(short != 0) || is_new) &&
      max(abs(at[[6]] - at[[5]] - 3 * short)) <= 0.1 * max(abs(short))
    own_row <- isTRUE(all((at[[2]] == at[[1]])[!odd[rows], ]))
    if (!smooth || !own_row) {
      stop_ldvfit(
        "`", k, "` ",
        if (own_row) "has no derivative in" else "mixes the rows of",
        " `", name, "`. Make it a column of the data, or choose other `variables`."
      )
    }
  }
}

split_by_alternative <- function(change, fit, frame, values) {
  unit <- frame_sets(fit$model)
  if (all(values == values[match(unit, unit)])) {
    return(list(c(change, list(changed = "all", rows = TRUE))))
  }
  level <- choice_level(fit, frame)
  lapply(seq_along(fit$levels), function(k) {
    c(change, list(changed = fit$levels[k], rows = level == k))
  })
}
