# How a system's equations depend on each other, and what its data can identify.

MOST_UNIT_OUTCOMES <- 300

response_variables <- function(equation) {
  intersect(all.vars(equation$terms[[2]]), names(equation$data))
}

# Those of the variables of some terms that are regressors or offsets.
used_positions <- function(terms) {
  sort(c(unname(which(rowSums(as.matrix(attr(terms, "factors"))) > 0)), attr(terms, "offset")))
}

regressor_variables <- function(equation) {
  terms <- equation$terms
  unlist(lapply(as.list(attr(terms, "variables"))[used_positions(terms) + 1], all.vars))
}

# A matrix of `holds(j, k)` for the equations j in its rows and k in its columns.
between_equations <- function(fit, holds) {
  vapply(
    fit$equations, function(k) vapply(fit$equations, holds, TRUE, k), logical(length(fit$levels))
  )
}

# A response may hold more than its outcome, such as a survey's bids. So it takes all its variables
# to stand for the outcome.
is_outcome_among <- function(equation, variables) {
  own <- response_variables(equation)
  length(own) > 0 && all(own %in% variables)
}

# Whether the outcome of j is among the regressors of k.
endogenous_links <- function(fit) {
  between_equations(fit, function(j, k) is_outcome_among(j, regressor_variables(k)))
}

# Whether `observed` makes the outcome of j decide where k is seen.
stated_selection <- function(fit) {
  between_equations(fit, function(j, k) {
    is_outcome_among(j, all.vars(k$observed)) && !identical(j$terms[[2]], k$terms[[2]]) &&
      length(j$rows) > length(k$rows)
  })
}

# The same, or whether the data show it: some censored value of j is never seen beside k.
selection_links <- function(fit) {
  stated_selection(fit) | between_equations(fit, function(j, k) {
    if (j$family %in% c("normal", "interval") || length(k$rows) == nrow(fit$model)) {
      return(FALSE)
    }
    beside <- replace(logical(nrow(fit$model)), k$rows, TRUE)[j$rows]
    class <- j$model[[1]]
    if (j$family == "tobit") {
      limits <- tobit_limits(j, j$model)
      class <- (class >= limits$right) - (class <= limits$left)
    }
    any(beside) && !all(unique(class) %in% class[beside])
  })
}

# Whether j leads to k through any chain of these links.
reaches <- function(links) {
  for (k in seq_len(nrow(links))) {
    links <- links | outer(links[, k], links[k, ], "&")
  }
  links
}

check_recursive <- function(fit) {
  stated <- between_equations(fit, function(j, k) {
    is_outcome_among(j, all.vars(k$observed)) && !is_outcome_among(j, response_variables(k))
  })
  cycle <- fit$levels[diag(reaches(endogenous_links(fit) | stated))]
  if (length(cycle) > 0) {
    stop_ldvfit(
      "The outcomes form a cycle: ", enumerate(backticked(cycle), MOST_EQUATIONS),
      if (length(cycle) == 1) " depends on itself" else " depend on each other",
      ". A system must be recursive, so give one equation in its reduced form, without the ",
      "outcomes that follow from it."
    )
  }
}

seen_together <- function(fit) {
  crossprod(pattern_matrix(fit, unique(fit$model[[1]][frame_weights(fit$model) > 0]))) > 0
}

# `in_row`: the pairs of equations whose correlation is estimated. `in_unit`: the same for their
# random effects, or NULL.
identified_pairs <- function(fit) {
  counted <- frame_weights(fit$model) > 0
  in_row <- seen_together(fit)
  if (fit$covariance == "iid") {
    return(list(in_row = in_row & FALSE))
  }
  check_nested(in_row, "row")
  if (!has_effect(fit)) {
    return(list(in_row = in_row))
  }
  shown <- pattern_matrix(fit)[counted, , drop = FALSE]
  counts <- rowsum(shown + 0, frame_units(fit$model)[counted])
  if (max(rowSums(counts)) > MOST_UNIT_OUTCOMES) {
    stop_ldvfit(
      "A unit of ", column_name(fit, "id"), " has ", counted(max(rowSums(counts)), "outcome"),
      " over its rows and equations, and the limit is ", MOST_UNIT_OUTCOMES, "."
    )
  }
  if (nrow(counts) < 2) {
    stop_unidentified(fit, column_name(fit, "id"), " has a single unit")
  }
  in_unit <- crossprod(counts) > 0
  confounded <- crossprod(counts) == crossprod(shown) & in_unit
  for (name in fit$levels[diag(confounded)]) {
    stop_unidentified(fit, "no unit of ", column_name(fit, "id"), " shows `", name, "` twice")
  }
  if (any(confounded)) {
    pair <- backticked(fit$levels[sort(which(confounded, arr.ind = TRUE)[1, ])])
    stop_unidentified(fit, "no unit shows ", enumerate(pair), " in different rows")
  }
  check_nested(in_unit, "unit")
  list(in_row = in_row, in_unit = in_unit)
}

# Java's factor of the correlations spans all that the data allow only for a nested pattern.
check_nested <- function(together, place) {
  exceeds <- together %*% (!together) > 0
  crossed <- which(together & exceeds & t(exceeds), arr.ind = TRUE)
  if (nrow(crossed) > 0) {
    stop_ldvfit(
      "The equations ", enumerate(backticked(rownames(together)[sort(crossed[1, ])])), " share a ",
      place, ", and each also shares one with an equation that the other never meets. Such a ",
      "pattern is not offered: leave out one of those equations."
    )
  }
}

# What the user must know of selection and endogenous equations that nothing else moves.
exclusion_cautions <- function(fit, designs) {
  lapply(fit$equations, check_repeatable_terms, fit$data)
  endogenous <- endogenous_links(fit)
  selection <- selection_links(fit)
  pairs <- which((endogenous | selection) & fit$in_row, arr.ind = TRUE)
  cautions <- lapply(seq_len(nrow(pairs)), function(pair) {
    j <- pairs[pair, 1]
    k <- pairs[pair, 2]
    first <- fit$equations[[j]]
    common <- match(first$rows, fit$equations[[k]]$rows)
    shared <- which(!is.na(common))
    explained <- function(x) {
      spans(cbind(designs[[k]][common[shared], , drop = FALSE], 1), x[shared, , drop = FALSE])
    }
    excluded <- setdiff(colnames(designs[[j]]), colnames(designs[[k]]))
    new_variables <- setdiff(regressor_variables(first), regressor_variables(fit$equations[[k]]))
    # On many rows a variable of its own settles it, without a decomposition of the design.
    plain <- length(new_variables) > 0 &&
      (length(attr(first$terms, "offset")) > 0 || (length(excluded) > 0 && length(shared) > 5e4))
    if (plain || !explained(designs[[j]][, excluded, drop = FALSE])) {
      return(NULL)
    }
    lacks <- paste0(
      "The equation `", fit$levels[j], "` has no regressor that is excluded from `", fit$levels[k],
      "`"
    )
    if (first$family == "normal" && explained(as.matrix(first$model[[1]]))) {
      stop_ldvfit(lacks, ", so nothing tells its effect from their correlation. Add an instrument.")
    }
    paste0(
      lacks, ", so only normality identifies ",
      if (endogenous[j, k]) "its effect" else "the selection", ", and the estimates are fragile."
    )
  })
  for (k in seq_along(fit$levels)) {
    check_enough_instruments(fit, designs, k, which(endogenous[, k] & fit$in_row[, k]))
  }
  c(unlist(cautions), truncation_cautions(fit, selection), placeholder_cautions(fit))
}

# Each linear endogenous regressor of equation `k` needs an instrument of its own.
check_enough_instruments <- function(fit, designs, k, sources) {
  sources <- sources[fit$family[sources] == "normal"]
  if (length(sources) < 2) {
    return(invisible())
  }
  involved <- c(k, sources)
  rows <- Reduce(intersect, lapply(fit$equations[involved], `[[`, "rows"))
  parts <- lapply(involved, function(j) {
    designs[[j]][match(rows, fit$equations[[j]]$rows), , drop = FALSE]
  })
  instruments <- qr(cbind(1, do.call(cbind, parts)))$rank - qr(cbind(1, parts[[1]]))$rank
  if (instruments < length(sources)) {
    stop_ldvfit(
      "The equation `", fit$levels[k], "` has ", length(sources), " endogenous regressors and ",
      counted(instruments, "instrument"),
      ", so their effects are not identified. Add an instrument."
    )
  }
}

# A sample that is chosen by its own outcome needs an equation for that choice.
truncation_cautions <- function(fit, selection) {
  truncated <- vapply(fit$equations, function(equation) {
    is_outcome_among(equation, all.vars(equation$observed)) &&
      !any(c("is.na", "is.finite") %in% all.names(equation$observed))
  }, TRUE)
  paste0(
    "`", fit$levels[truncated & colSums(selection) == 0], "` is observed according to its own ",
    "value, and no equation models that, so its estimates are biased. Consider model = \"tobit\".",
    recycle0 = TRUE
  )
}

# Files often hold a zero for the wage of those who do not work.
placeholder_cautions <- function(fit) {
  filled <- between_equations(fit, function(j, k) {
    if (j$family != "probit" || k$family != "normal") {
      return(FALSE)
    }
    answer <- replace(rep(NA, nrow(fit$model)), j$rows, j$model[[1]])[k$rows]
    constant <- function(values) length(values) > 2 && all(values == values[1])
    constant(k$model[[1]][which(answer == 0)]) || constant(k$model[[1]][which(answer == 1)])
  })
  pairs <- which(filled, arr.ind = TRUE)
  paste0(
    "`", fit$levels[pairs[, 2]], "` has a single value in all the rows with one answer to `",
    fit$levels[pairs[, 1]], "`. If that stands for no value, leave those rows out with `observed`.",
    recycle0 = TRUE
  )
}
