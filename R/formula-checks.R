# Formulas that R would read, without a word, as something other than what was meant.

FORMULA_OPERATORS <- c("+", "-", "*", ":", "(", "^", "/", "%in%")

# A formula object of any package as a plain one.
as_plain_formula <- function(formula) {
  structure(unclass(formula), lhs = NULL, rhs = NULL, class = "formula")
}

# A formula that was given as text, or as a quoted call, becomes one in the environment `env`.
# Several make a list. Anything else stays as it is.
read_formula <- function(formula, env, name = deparse1(substitute(formula))) {
  force(name)
  if (inherits(formula, "formula")) {
    return(formula)
  }
  if ((is.list(formula) && !is.object(formula)) || (is.character(formula) && length(formula) > 1)) {
    return(lapply(formula, read_formula, env, name))
  }
  if (is.character(formula) && any(grepl("~", formula, fixed = TRUE))) {
    formula <- with_plain_errors(str2lang(formula), paste0("`", name, "` cannot be read"))
  }
  if (is_call_to(formula, "~")) eval(formula, env) else formula
}

check_has_response <- function(formula) {
  if (!inherits(formula, "formula") || length(as_plain_formula(formula)) != 3) {
    stop_ldvfit("`formula` must be a formula with a response on its left, such as y ~ x.")
  }
}

# `refused` says what to write in place of each function or operator that other packages give a
# meaning. It must name "|".
check_formula <- function(formula, refused) {
  check_has_response(formula)
  formula <- as_plain_formula(formula)
  response <- without_parentheses(formula[[2]])
  if (called_name(response) %in% c("|", "||", "~")) {
    stop_ldvfit(
      "The formula's response cannot be `", deparse1(response), "`. It has one part, and for a ",
      "logical or, write I(a | b)."
    )
  }
  check_terms(formula[[3]], refused)
}

check_terms <- function(expression, refused, removed = FALSE) {
  name <- sub("^frailty[.].*", "frailty", sub("||", "|", called_name(expression), fixed = TRUE))
  advice <- c(
    refused, "~" = "A formula has one `~`.",
    offset = if (removed) {
      "R would add it all the same. Write + offset(-x)."
    } else if (name == "offset" && !is.name(expression[[1]])) {
      "R would take it for a regressor. Write offset() without its package."
    }
  )
  if (name %in% names(advice)) {
    stop_ldvfit(
      "The formula cannot ", if (removed && name == "offset") "subtract" else "hold", " `",
      deparse1(expression), "`. ", advice[[name]],
      if (name == "|") " For a logical or, write I(a | b)."
    )
  }
  if (name %in% FORMULA_OPERATORS) {
    warn_idle_operator(expression, name)
    operands <- as.list(expression)[-1]
    for (k in seq_along(operands)) {
      check_terms(operands[[k]], refused, xor(removed, name == "-" && k == length(operands)))
    }
  }
}

# In a formula x^2 is x, x * x is x, and income - tax is income.
warn_idle_operator <- function(expression, name) {
  left <- without_parentheses(expression[[2]])
  right <- without_parentheses(expression[[length(expression)]])
  single <- function(term) !called_name(term) %in% FORMULA_OPERATORS && !identical(term, quote(.))
  idle <- length(expression) == 3 && switch(name,
    "^" = single(left),
    "*" = ,
    ":" = single(left) && identical(left, right),
    "-" = single(right) && length(all.vars(right)) > 0 && called_name(right) != "offset" &&
      !any(c(".", all.vars(right)) %in% all.vars(left)),
    FALSE
  )
  if (idle) {
    warn_ldvfit(
      "In a formula `", name, "` is no arithmetic, so `", deparse1(expression), "` is read as `",
      deparse1(left), "`. Write I() around arithmetic."
    )
  }
}

# Other packages list the answers to two bids, or two outcomes, as y1 + y2.
warn_summed_answers <- function(formula, data) {
  response <- without_parentheses(formula[[2]])
  if (!is_call_to(response, "+") || length(response) != 3) {
    return(invisible())
  }
  is_answer <- function(part) {
    is.language(part) && all(eval(part, data, environment(formula)) %in% c(0, 1, NA))
  }
  if (is_answer(response[[2]]) && is_answer(response[[3]])) {
    warn_ldvfit(
      "The response `", deparse1(response), "` is the sum of two answers. Write wtp_double() for ",
      "the answers to two bids, cbind() for two outcomes of mss(), or I() if the sum is meant."
    )
  }
}

# `y ~ .` takes in the columns of units, periods and weights too.
warn_dot_takes_columns <- function(formula, terms, arguments) {
  if (!"." %in% all.vars(formula[[3]])) {
    return(invisible())
  }
  regressors <- all.vars(str2expression(attr(terms, "term.labels")))
  columns <- unlist(lapply(arguments, function(argument) all.vars(argument$expression)))
  taken <- setdiff(intersect(columns, regressors), all.vars(formula[[3]]))
  if (length(taken) > 0) {
    roles <- names(Filter(function(a) any(all.vars(a$expression) %in% taken), arguments))
    warn_ldvfit(
      "The `.` in the formula takes in ", enumerate(backticked(taken)), ", given as ",
      enumerate(backticked(roles)), ". Write . - ", paste(taken, collapse = " - "),
      " unless that is meant."
    )
  }
}
