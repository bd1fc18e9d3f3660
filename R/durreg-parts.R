# The further formulas of durreg(): for the scale, a cured share and a spike, and the terms strata()
# and cluster(). All their variables share one model frame, and their columns follow the main ones.

DURREG_MOST_STRATA <- 1000

# Each stratum's scale is a coefficient, where a baseline is not.
DURREG_MOST_SCALES <- 100

# Takes strata() and cluster() out of a sum of terms. Returns the `rest`, and the terms `found`.
split_special_terms <- function(expression) {
  name <- called_name(expression)
  if (name %in% c("strata", "cluster")) {
    return(list(rest = NULL, found = stats::setNames(list(expression), name)))
  }
  if (!name %in% c("+", "-") || length(expression) != 3) {
    return(list(rest = expression, found = list()))
  }
  left <- split_special_terms(expression[[2]])
  right <- if (name == "+") split_special_terms(expression[[3]]) else list(rest = expression[[3]])
  sides <- c(left$rest, right$rest)
  rest <- if (length(sides) == 2 || name == "-") as.call(c(expression[[1]], sides)) else sides[[1]]
  list(rest = rest, found = c(left$found, right$found))
}

# Returns the main `formula` without its special terms, and the calls of its `strata` and `cluster`.
read_special_terms <- function(formula) {
  check_has_response(formula)
  formula <- as_plain_formula(formula)
  split <- split_special_terms(formula[[3]])
  for (name in names(split$found)[duplicated(names(split$found))]) {
    stop_ldvfit("The formula can hold one ", name, "() term. List its variables within that.")
  }
  for (term in Filter(function(term) length(term) < 2, split$found)) {
    stop_ldvfit("`", deparse1(term), "` needs a variable.")
  }
  if (length(split$found$cluster) > 2) {
    stop_ldvfit("cluster() takes one variable.")
  }
  formula[[3]] <- first_given(split$rest, 1)
  strata <- split$found$strata
  if (!is.null(strata)) {
    strata[[1]] <- quote(strata)
  }
  list(formula = formula, strata = strata, cluster = split$found$cluster[[2]])
}

# What strata() means here, whether or not survival is attached. Unlike survival's own, its labels
# do not depend on the other rows, so new data get the same ones.
stratum_of <- function(...) {
  variables <- list(...)
  if (any(names(variables) %in% c("na.group", "shortlabel", "sep"))) {
    stop_ldvfit("strata() takes only variables here.")
  }
  labels <- vapply(as.list(substitute(list(...)))[-1], deparse1, character(1))
  factors <- Map(function(values, label) {
    values <- factor(as_category(values, keep_dummy = FALSE))
    structure(values, levels = paste0(label, "=", levels(values), recycle0 = TRUE))
  }, variables, labels)
  check_strata_count(max(vapply(factors, nlevels, 1)), DURREG_MOST_STRATA)
  interaction(factors, sep = ", ", lex.order = TRUE, drop = TRUE)
}

check_strata_count <- function(count, most) {
  if (count > most) {
    stop_ldvfit(
      "strata() gives ", format(count, big.mark = ","), " strata, and this model takes at most ",
      format(most, big.mark = ","), "."
    )
  }
}

check_part_formula <- function(formula, name) {
  if (!inherits(formula, "formula") || length(formula) != 2) {
    stop_ldvfit("`", name, "` must be a formula without a response, such as ~ 1 or ~ group.")
  }
  if ("." %in% all.vars(formula)) {
    stop_ldvfit("The formula of `", name, "` must name its variables, without a `.`.")
  }
  check_terms(formula[[2]], DURREG_REFUSED_TERMS)
  terms <- stats::terms(formula)
  if (!is.null(attr(terms, "offset"))) {
    stop_ldvfit("The formula of `", name, "` cannot hold an offset.")
  }
  if (attr(terms, "intercept") == 0 && length(labels(terms)) == 0) {
    stop_ldvfit("The formula of `", name, "` has no term. Write ~ 1 for a constant.")
  }
  formula
}

# A formula whose frame holds these variables too, although they are none of its terms. What the
# data lack is looked up where the main formula was written, or else where the other `formulas`
# were.
with_variables <- function(formula, variables, formulas) {
  if (length(variables) == 0) {
    return(formula)
  }
  for (variable in variables) {
    formula[[3]] <- call("+", formula[[3]], call("(", call("-", variable, variable)))
  }
  home <- environment(formula)
  if (any(vapply(variables, is_call_to, logical(1), "strata"))) {
    home <- list2env(list(strata = stratum_of), parent = home)
  }
  for (other in formulas) {
    outside <- Filter(
      function(name) !exists(name, home) && exists(name, environment(other)), all.names(other)
    )
    if (length(outside) > 0) {
      home <- list2env(mget(outside, environment(other), inherits = TRUE), parent = home)
    }
  }
  structure(formula, .Environment = home)
}

# The formula as the user wrote it, but for any `.`, from the terms of with_variables().
with_special_terms <- function(terms, special) {
  formula <- special$formula
  if ("." %in% all.vars(formula[[3]])) {
    offsets <- vapply(as.list(attr(terms, "variables"))[attr(terms, "offset") + 1], deparse1, "")
    formula[[3]] <- stats::reformulate(
      c(labels(terms), offsets), NULL, attr(terms, "intercept") == 1
    )[[2]]
  }
  for (term in c(special$strata, if (!is.null(special$cluster)) call("cluster", special$cluster))) {
    formula[[3]] <- call("+", formula[[3]], term)
  }
  formula
}

part_variables <- function(formulas) {
  unique(unlist(lapply(formulas, function(formula) {
    as.list(attr(stats::terms(formula), "variables"))[-1]
  }), use.names = FALSE))
}

# For each formula its `terms`, and the `contrasts` and `aliased` that new_design() needs.
read_parts <- function(formulas, frame, weights) {
  Map(function(formula, name) {
    terms <- stats::terms(formula)
    check_design_size(count_columns(terms, frame), nrow(frame))
    design <- full_design(frame, terms)
    aliased <- suppressWarnings(find_aliased(design$x, weights))
    if (any(aliased)) {
      stop_ldvfit(
        "In the formula of `", name, "`, ", enumerate(backticked(names(which(aliased)))),
        " is collinear with earlier regressors. Remove it."
      )
    }
    list(terms = terms, contrasts = design$contrasts, aliased = aliased)
  }, formulas, names(formulas))
}

# The labels of each part's columns. A stratum's level already names its variables.
part_columns <- function(fit) {
  lapply(fit$parts, function(part) {
    labels <- names(part$aliased)
    stratum <- startsWith(labels, first_given(fit$strata, "\n"))
    replace(labels, stratum, substring(labels[stratum], nchar(first_given(fit$strata, "")) + 1))
  })
}

# Java names the scale's intercept apart, so that one label crosses as it is.
part_columns_input <- function(fit) {
  columns <- part_columns(fit)
  labels <- unlist(columns, use.names = FALSE)
  codes <- ifelse(labels == "(Intercept)", labels, label_codes("part", labels))
  parts <- c("scale", "cure", "spike")
  stats::setNames(
    split(as.character(codes), factor(rep(names(columns), lengths(columns)), parts)),
    paste0(parts, "_columns")
  )
}

frame_design <- function(fit, frame) {
  intercept <- if (is_semiparametric(fit)) c("(Intercept)" = TRUE)
  main <- list(contrasts = fit$contrasts, aliased = c(intercept, fit$aliased))
  with_part_columns(fit, frame, new_design(main, frame))
}

# The main design followed by the columns of the other formulas, or with its baselines' strata.
with_part_columns <- function(fit, frame, design) {
  for (part in fit$parts) {
    design$x <- cbind(design$x, new_design(part, frame, part$terms)$x)
  }
  if (is_semiparametric(fit)) {
    design$stratum <- stratum_codes(fit, frame)
  }
  design
}

stratum_codes <- function(fit, frame) {
  if (is.null(fit$strata)) {
    return(integer(nrow(frame)))
  }
  match(frame[[fit$strata]], levels(first_given(fit$model, frame)[[fit$strata]]), nomatch = 0L) - 1L
}

take_design_rows <- function(design, rows) {
  lapply(design, function(part) if (is.matrix(part)) part[rows, , drop = FALSE] else part[rows])
}
