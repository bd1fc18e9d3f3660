#' Summary of a system
#'
#' Prints a block of coefficients for each equation of a [system][mss-systems] and one for the
#' correlations, the rows that each equation and each pattern of equations has, and a test that the
#' equations are independent: that every correlation, those of the random effects included, is zero.
#' It is a likelihood-ratio test against the separate fits, or with other than the Hessian's
#' standard errors a Wald test of the correlations' Fisher transforms.
#'
#' @param object A system fitted by [mss()].
#' @param x A system or its summary.
#' @param digits Significant digits.
#' @param ... For `summary()`, the arguments of [vcov()][regression-variance].
#' @return A list with the table `coefficients`, the `equation` that each of its rows belongs to,
#'   `sim_error`, `loglik`, the table of `patterns`, and `independence`: a list of `test`,
#'   `statistic`, `df` and `p.value`.
#' @examples
#' summary(mss(
#'   list(crisis ~ debt + reserves, arrears ~ debt), debt_panel,
#'   model = c("probit", "tobit"), covariance = "iid"
#' ))
#' @export
summary.mss_system <- function(object, ...) {
  request <- variance_request(object, ...)
  independence <- independence_test(object, request)
  structure(
    list(
      call = object$call, title = system_title(object),
      coefficients = coefficient_table(object, request)[, 1:4, drop = FALSE],
      equation = object$parameters$equation, headings = equation_headings(object),
      sim_error = object$sim_error, loglik = object$loglik, patterns = pattern_table(object),
      independence = independence, converged = object$converged, draws = object$draws,
      notes = c(
        loglik_note(object), independence_note(independence),
        if (request$type != "hessian") variance_note(object, request), system_notes(object),
        wald_check_note(object, request)
      )
    ),
    class = "summary.mss_system"
  )
}

system_title <- function(fit) {
  paste0(
    "System of ", length(fit$levels), " equations with ",
    if (fit$covariance == "iid") "independent errors" else "correlated errors",
    if (has_effect(fit)) " and random effects"
  )
}

equation_headings <- function(fit) {
  copies <- frame_copies(fit$model)
  vapply(fit$levels, function(name) {
    equation <- fit$equations[[name]]
    paste0(
      name, ": ", mss_outcome(equation)$title, ", ",
      counted(sum(copies[equation$rows]), "observation")
    )
  }, "")
}

# How many observations show each combination of equations, the commonest first.
pattern_table <- function(fit) {
  counts <- rowsum(frame_copies(fit$model), fit$model[[1]])
  counts <- counts[counts > 0, 1, drop = FALSE]
  shown <- pattern_matrix(fit, as.integer(rownames(counts)))
  table <- data.frame(
    equations = apply(shown, 1, function(row) paste(fit$levels[row], collapse = " + ")),
    observations = unname(counts[, 1])
  )
  structure(table[order(-table$observations), ], row.names = seq_len(nrow(table)))
}

system_notes <- function(fit) {
  patterns <- pattern_table(fit)
  counts <- format(patterns$observations, big.mark = ",", scientific = FALSE, trim = TRUE)
  c(
    sample_note(fit),
    paste0("Patterns: ", enumerate(paste(counts, "with", patterns$equations), 8), "."),
    weights_note(fit), omitted_note(fit$na.action),
    unlist(
      Map(equation_notes, fit$equations, fit$levels, list(frame_copies(fit$model))),
      use.names = FALSE
    ),
    if (fit$covariance != "iid") unidentified_note(fit$in_row, "row", "errors"),
    if (has_effect(fit)) unidentified_note(fit$in_unit, "unit", "random effects"),
    method_note(fit), union(fit$cautions, rival_note(fit))
  )
}

equation_notes <- function(equation, name, copies) {
  equation$model[["(weights)"]] <- copies[equation$rows]
  notes <- c(
    mss_outcome(equation)$notes(equation),
    if (isTRUE(equation$unanswered > 0)) {
      paste0(
        "The outcome is missing in ", counted(equation$unanswered, "row"),
        " where `observed` holds. Those count for the other equations alone."
      )
    }
  )
  paste0("Equation `", name, "`: ", notes, recycle0 = TRUE)
}

unidentified_note <- function(together, place, errors) {
  apart <- which(!together & upper.tri(together), arr.ind = TRUE)
  names <- backticked(rownames(together))
  paste0(
    "No ", place, " shows both ", names[apart[, 1]], " and ", names[apart[, 2]],
    ", so the correlation of their ", errors, " is not identified, and is left out.",
    recycle0 = TRUE
  )
}

# NULL if there is nothing to test, or no valid test.
independence_test <- function(fit, request) {
  tested <- is_correlation(fit)
  if (!any(tested) || !fit$converged) {
    return(NULL)
  }
  test <- if (request$type == "hessian") {
    independence_ratio(fit, sum(tested))
  } else {
    independence_wald(fit, coefficient_variance(fit, request)[tested, tested, drop = FALSE])
  }
  if (!is.null(test)) c(test[1:2], df = sum(tested), test[3])
}

independence_ratio <- function(fit, restrictions) {
  input <- model_input(fit)
  input$in_row <- input$in_row & FALSE
  input["in_unit"] <- list(if (has_effect(fit)) input$in_unit & FALSE)
  input[c("simulator", "draws")] <- list("GHK", 0L)
  separate <- call_java("LatentEstimate", c(input, list(start = NULL)))
  if (separate$verdict != "CONVERGED") {
    return(NULL)
  }
  result <- call_java("RatioTests", list(
    smaller = separate$loglik, larger = fit$loglik, restrictions = restrictions, on_boundary = 0L
  ))
  list(test = "likelihood-ratio", statistic = result$statistic, p.value = result$probability)
}

independence_wald <- function(fit, variance) {
  correlations <- fit$coefficients[is_correlation(fit)]
  if (anyNA(variance) || rcond(variance) < 1e-12) {
    return(NULL)
  }
  # A Fisher transform over its slope has the correlation's own variance.
  scaled <- atanh(correlations) * (1 - correlations^2)
  statistic <- sum(scaled * solve(variance, scaled))
  count <- length(scaled)
  list(
    test = "Wald", statistic = statistic,
    p.value = stats::pf(statistic / count, count, degrees_of_freedom(fit), lower.tail = FALSE)
  )
}

independence_note <- function(test) {
  if (!is.null(test)) {
    p <- format.pval(test$p.value, digits = 2, eps = 1e-4, scientific = FALSE)
    sprintf(
      "Independence of the equations: %s statistic %.2f on %d df, p %s.", test$test, test$statistic,
      test$df, if (startsWith(p, "<")) sub("< ?", "< ", p) else paste("=", p)
    )
  }
}

# The rows of each equation's block and of the correlations', named without their equation.
coefficient_blocks <- function(names, equation, headings) {
  blocks <- lapply(names(headings), function(name) {
    rows <- which(equation == name)
    stats::setNames(rows, substring(names[rows], 1, nchar(names[rows]) - nchar(name) - 1))
  })
  joint <- which(is.na(equation))
  blocks <- c(blocks, list(stats::setNames(joint, names[joint])))
  Filter(length, stats::setNames(blocks, c(paste("Equation", headings), "Correlations")))
}

#' @rdname summary.mss_system
#' @export
print.mss_system <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(system_title(x), "\n\n", sep = "")
  print_call(x$call)
  blocks <- coefficient_blocks(names(x$coefficients), x$parameters$equation, equation_headings(x))
  for (heading in names(blocks)) {
    cat(heading, "\n", sep = "")
    values <- stats::setNames(x$coefficients[blocks[[heading]]], names(blocks[[heading]]))
    print(format(values, digits = digits), print.gap = 2, quote = FALSE)
    cat("\n")
  }
  print_notes(c(loglik_note(x), system_notes(x)))
  invisible(x)
}

#' @rdname summary.mss_system
#' @export
print.summary.mss_system <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  cat(x$title, "\n\n", sep = "")
  print_call(x$call)
  table <- printed_coefficients(x)
  blocks <- coefficient_blocks(rownames(table), x$equation, x$headings)
  starred <- Filter(function(rows) any(table[rows, ncol(table)] < 0.1, na.rm = TRUE), blocks)
  for (heading in names(blocks)) {
    cat(heading, "\n", sep = "")
    block <- table[blocks[[heading]], , drop = FALSE]
    rownames(block) <- names(blocks[[heading]])
    do.call(stats::printCoefmat, utils::modifyList(list(
      block,
      digits = digits, cs.ind = 1:2, tst.ind = ncol(table) - 1, na.print = "",
      signif.legend = identical(heading, utils::tail(names(starred), 1))
    ), list(...)))
    cat("\n")
  }
  print_notes(x$notes)
  invisible(x)
}

# nolint start: object_name_linter, object_length_linter.
#' @exportS3Method knitr::knit_print
knit_print.mss_system <- function(x, ...) {
  notes <- c(headings_note(equation_headings(x)), loglik_note(x), system_notes(x))
  knit_coefficients(coefficient_table(x), system_title(x), notes)
}

#' @exportS3Method knitr::knit_print
knit_print.summary.mss_system <- function(x, ...) {
  rows <- unlist(coefficient_blocks(rownames(x$coefficients), x$equation, x$headings))
  knit_coefficients(
    x$coefficients[rows, , drop = FALSE], x$title, c(headings_note(x$headings), x$notes)
  )
}
# nolint end

headings_note <- function(headings) {
  paste0("Equation ", headings, ".")
}
