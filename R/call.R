# Reading and rewriting what the user wrote in a call or a formula.

is_call_to <- function(expression, name) {
  is.call(expression) && identical(expression[[1]], as.name(name))
}

# The function that an expression calls, without its package; "" if it calls none.
called_name <- function(expression) {
  if (is.call(expression)) sub("^\\w+:::?", "", deparse1(expression[[1]])) else ""
}

without_parentheses <- function(expression) {
  if (is_call_to(expression, "(")) without_parentheses(expression[[2]]) else expression
}

# Writes summaries such as mean(age) into the terms as their values in the fit, so that predictions
# and effects do not compute them again from other rows.
freeze_summaries <- function(terms, data, variables) {
  evaluate <- function(expression) {
    tryCatch(suppressWarnings(eval(expression, data, environment(terms))), error = identity)
  }
  size <- NROW(evaluate(as.name(c(variables, "none")[1])))
  freeze <- function(expression) {
    for (k in which(vapply(as.list(expression), is.call, logical(1)))) {
      part <- expression[[k]]
      if (k > 1 && !is_call_to(part, "lag") && any(all.vars(part) %in% variables)) {
        value <- evaluate(part)
        expression[[k]] <- if (is.atomic(value) && NROW(value) < size) value else freeze(part)
      }
    }
    expression
  }
  predvars <- attr(terms, "predvars")
  for (k in which(vapply(as.list(predvars), is.call, logical(1)))) {
    predvars[[k]] <- if (is_call_to(predvars[[k]], "lag")) predvars[[k]] else freeze(predvars[[k]])
  }
  structure(terms, predvars = predvars)
}
