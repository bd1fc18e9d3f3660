# Random coefficients and WTP space: from the arguments of mss() to columns of the design.
#
# `fit$random` names each random column's distribution, and `fit$wtp_space` is the price's column.
# A panel's random effect is not among them, but Java takes it as the first random coefficient.

MOST_RANDOM_COEFFICIENTS <- 20
RANDOM_SHAPES <- c("normal", "lognormal", "-lognormal")

specify_random <- function(fit, random, correlated, wtp_space) {
  fit$random <- read_random(random)
  fit$correlated <- if (check_flag(correlated)) TRUE
  if (!is.null(wtp_space) && !(is.character(wtp_space) && length(wtp_space) == 1)) {
    stop_ldvfit("`wtp_space` must be the name of the price, as text.")
  }
  fit$wtp_space <- wtp_space
  if (is.null(fit$random)) {
    if (correlated) stop_ldvfit("`correlated` would have no effect without `random`.")
    return(fit)
  }
  if (!is_logit(fit) && any(fit$random != "normal")) {
    stop_ldvfit("Lognormal coefficients need one of the logit models.")
  }
  if (!is_choice(fit)) {
    check_panel_slopes(fit)
  }
  fit
}

read_random <- function(random) {
  if (inherits(random, "formula") && length(random) == 2 && !"|" %in% all.names(random)) {
    labels <- with_plain_errors(labels(stats::terms(random)), "`random` is not valid")
    random <- stats::setNames(rep("normal", length(labels)), labels)
  }
  if (is.list(random) && all(lengths(random) == 1)) {
    random <- unlist(random)
  }
  named <- is.character(random) && length(random) > 0 && !is.null(names(random))
  if (!is.null(random) && !(named && all(random %in% RANDOM_SHAPES))) {
    stop_ldvfit(
      "`random` must be a formula of regressors, as in ~ time + cost, or give each a ",
      "distribution, as in c(time = \"normal\"): ",
      enumerate(quoted(RANDOM_SHAPES), last = "or"),
      ". Units go in ",
      "`id`, and a panel's random intercept is covariance = \"re\"."
    )
  }
  random
}

check_panel_slopes <- function(fit) {
  if (is.null(fit$call$id)) {
    stop_ldvfit("`random` needs `id`, the column of the units whose coefficients differ.")
  }
  if (has_error_matrix(fit)) {
    stop_ldvfit("Random slopes are not offered with covariance = \"", fit$covariance, "\".")
  }
  if (identical(fit$initial, "heckman")) {
    stop_ldvfit("Random slopes need initial = \"wooldridge\" or \"exogenous\".")
  }
  if (fit$method == "exact" && !is_logit(fit)) {
    stop_ldvfit("method = \"exact\" has no quadrature for random slopes. Use method = \"ghk\".")
  }
}

# The columns of the design `x` that a term, or the name of one coefficient, stands for.
named_columns <- function(name, fit, x, argument) {
  key <- tryCatch(term_keys(stats::terms(stats::reformulate(name))), error = function(error) NULL)
  term <- if (name == "(Intercept)") 0L else if (length(key) == 1) match(key, term_keys(fit$terms))
  own <- !grepl("^(first|mean):", colnames(x)) | is.null(fit$unit_terms)
  columns <- if (name %in% colnames(x) && !isTRUE(term >= 0)) {
    name
  } else {
    colnames(x)[own & attr(x, "assign") %in% term]
  }
  if (length(columns) == 0) {
    stop_ldvfit("`", argument, "` names `", name, "`, which is not a regressor of the formula.")
  }
  if (any(fit$aliased[columns])) {
    stop_ldvfit("`", argument, "` names `", name, "`, which is collinear with other regressors.")
  }
  columns
}

# The one column of a price, which must be all that its variable does to utility.
price_column <- function(name, fit, x, argument) {
  column <- named_columns(name, fit, x, argument)
  term <- attr(x, "assign")[match(column[1], colnames(x))]
  variables <- lapply(labels(fit$terms), function(label) all.vars(str2lang(label)))
  sharing <- vapply(variables, function(own) any(own %in% unlist(variables[term])), TRUE)
  if (term == 0 || sum(attr(x, "assign") %in% which(sharing)) > 1) {
    stop_ldvfit(
      "`", argument, "` must be a regressor with a single coefficient, and `", name, "` is ",
      if (term == 0) "a constant." else "in several, so that none alone is the worth of money."
    )
  }
  offsets <- as.list(attr(fit$terms, "variables"))[attr(fit$terms, "offset") + 1]
  if (any(unlist(lapply(offsets, all.vars)) %in% unlist(variables[term]))) {
    stop_ldvfit(
      "`", name, "` is also in an offset(), so its coefficient is not the worth of money."
    )
  }
  column
}

# These coefficients are the means of logarithms, so zero is no hypothesis of interest.
lognormal_coefficients <- function(fit) {
  names(fit[["random"]])[fit[["random"]] %in% c("lognormal", "-lognormal")]
}

add_random_columns <- function(fit, x) {
  if (!is.null(fit$wtp_space)) {
    if (!is.null(stats::model.offset(fit$model))) {
      stop_ldvfit("A model in WTP space takes no offset().")
    }
    fit$wtp_space <- price_column(fit$wtp_space, fit, x, "wtp_space")
    if ("scale" %in% setdiff(colnames(x), fit$wtp_space)) {
      stop_ldvfit("In WTP space `scale` is a coefficient's name. Rename that regressor.")
    }
  }
  if (is.null(fit$random)) {
    return(fit)
  }
  asked <- fit$random
  if (!is.null(fit$wtp_space)) {
    # The scale is minus the price's coefficient, and `random` may describe either.
    flipped <- names(asked) == fit$wtp_space & asked != "normal"
    asked[flipped] <- ifelse(asked[flipped] == "lognormal", "-lognormal", "lognormal")
    names(asked)[names(asked) == "scale"] <- fit$wtp_space
    if ("-lognormal" %in% asked[names(asked) == fit$wtp_space]) {
      stop_ldvfit(
        "The scale must be able to be positive. Give `random` the entry scale = \"lognormal\"."
      )
    }
  }
  if (!is_choice(fit) && "(Intercept)" %in% names(asked)) {
    stop_ldvfit("A panel's random intercept is covariance = \"re\". Leave it out of `random`.")
  }
  columns <- lapply(names(asked), named_columns, fit, x, "random")
  shapes <- stats::setNames(rep(asked, lengths(columns)), unlist(columns))
  for (name in names(shapes)[duplicated(names(shapes))]) {
    stop_ldvfit("`random` names `", name, "` twice.")
  }
  fit$random <- shapes[order(match(names(shapes), colnames(x)))]
  check_random_count(fit)
  fit
}

check_random_count <- function(fit) {
  count <- length(random_labels(fit))
  if (count > MOST_RANDOM_COEFFICIENTS) {
    stop_ldvfit(
      "There are ", count, " random coefficients, and the limit is ", MOST_RANDOM_COEFFICIENTS, "."
    )
  }
  if (count < 2 && isTRUE(fit$correlated)) {
    stop_ldvfit("`correlated` would have no effect with a single random coefficient.")
  }
}

# Whether Java takes the random effect as a random coefficient, and not as part of the errors.
effect_is_coefficient <- function(fit) {
  has_effect(fit) && (is_logit(fit) || !is.null(fit$random))
}

random_labels <- function(fit) {
  names <- names(fit$random)
  c(
    if (effect_is_coefficient(fit)) "(Intercept)", replace(names, names %in% fit$wtp_space, "scale")
  )
}

# `columns` are the names of the columns that Java is sent.
random_input <- function(fit, columns) {
  needed <- union(names(fit$random), fit$wtp_space)
  if (!all(needed %in% columns)) {
    stop_ldvfit(
      "A model without ", enumerate(backticked(setdiff(needed, columns))), " needs another ",
      "`random` or `wtp_space`. Fit it, and compare the two with anova()."
    )
  }
  effect <- effect_is_coefficient(fit)
  c(
    list(
      random_columns = c(if (effect) -1L, match(names(fit$random), columns) - 1L),
      random_shapes = c(if (effect) "normal", unname(fit$random)),
      random_labels = label_codes("random", random_labels(fit)), correlated = isTRUE(fit$correlated)
    ),
    if (is_logit(fit)) list(price_column = c(match(fit$wtp_space, columns), 0L)[1] - 1L)
  )
}

# Random coefficients show themselves in the covariance that they add to a unit's rows, Z S Z'. A
# variance or covariance in S is not identified if the others can add the same, in every unit.
check_random_identified <- function(fit, compared, seen) {
  used <- seen$weight > 0
  unit <- frame_units(fit$model)[seen$row[used]]
  z <- cbind(if (effect_is_coefficient(fit)) 1, compared[used, , drop = FALSE])
  if (length(unique(unit)) < 2 || (!is_choice(fit) && !anyDuplicated(unit))) {
    stop_ldvfit(
      "The data cannot identify random coefficients: ", column_name(fit, "id"), " has ",
      if (anyDuplicated(unit)) "a single unit." else "no unit that is seen more than once."
    )
  }
  check_random_constants(fit)
  count <- ncol(z)
  z <- if (isTRUE(fit$correlated)) qr.Q(qr(z, tol = 1e-12)) else z
  cells <- which(lower.tri(diag(count), TRUE) & (isTRUE(fit$correlated) | diag(count)), TRUE)
  moments <- crossprod(do.call(cbind, lapply(seq_len(count), function(k) rowsum(z * z[, k], unit))))
  product <- function(a, b) outer(cells[, a], (cells[, b] - 1) * count, "+")
  overlap <- moments[cbind(c(product(1, 1)), c(product(2, 2)))] +
    moments[cbind(c(product(1, 2)), c(product(2, 1)))]
  overlap <- matrix(overlap, nrow(cells))
  sizes <- sqrt(pmax(diag(overlap), 1e-12 * isTRUE(fit$correlated) * max(overlap)))
  if (min(eigen(overlap / outer(sizes, sizes), TRUE, TRUE)$values) < 1e-11) {
    stop_ldvfit(
      "The data cannot identify the variances", if (isTRUE(fit$correlated)) " and correlations",
      " of ", enumerate(backticked(random_labels(fit))),
      ": their regressors vary too little within ",
      "a unit of ", column_name(fit, "id"), ", or never in the same one. Make fewer of them random",
      if (isTRUE(fit$correlated)) ", or use correlated = FALSE", "."
    )
  }
}

# In a single task, a random constant is only more variance in an alternative's error.
check_random_constants <- function(fit) {
  constants <- sum(startsWith(names(fit$random), "(Intercept):"))
  single <- is_choice(fit) && max(frame_sets(fit$model)) == max(frame_units(fit$model))
  others <- length(fit$levels) - 1
  saturated <- constants == others && (others == 1 || isTRUE(fit$correlated))
  if (single && constants > 0 && (has_error_matrix(fit) || saturated)) {
    stop_ldvfit(
      "The data cannot identify these random constants: with one task for each chooser they ",
      "cannot be told from the errors. Give the column that numbers repeated tasks as `time`."
    )
  }
}

random_notes <- function(fit) {
  labels <- utils::tail(random_labels(fit), length(fit$random))
  named <- function(shape) enumerate(backticked(labels[fit$random == shape]), 20)
  c(
    if (!is.null(fit$wtp_space)) {
      paste0("Coefficients are willingness to pay, in units of `", fit$wtp_space, "`.")
    },
    if ("lognormal" %in% fit$random) {
      paste0("Lognormal, with the mean and sd of its log shown: ", named("lognormal"), ".")
    },
    if ("-lognormal" %in% fit$random) {
      paste0("Minus a lognormal, with the mean and sd of its log shown: ", named("-lognormal"), ".")
    },
    if (any(fit$random != "normal")) "The mean of a log has no p-value: zero is an effect too."
  )
}

# How many variances the larger fit adds to the smaller's random coefficients; NA if they do not
# nest.
added_variances <- function(smaller, larger) {
  own <- smaller$random
  added <- larger$random[setdiff(names(larger$random), names(own))]
  nested <- all(names(own) %in% names(larger$random)) && all(own == larger$random[names(own)]) &&
    (!isTRUE(smaller$correlated) || isTRUE(larger$correlated)) &&
    (is.null(own) || identical(smaller$wtp_space, larger$wtp_space)) &&
    (is.null(own) || identical(frame_units(smaller$model), frame_units(larger$model)))
  if (nested) length(added) else NA
}

#' Each unit's coefficients, given its outcomes
#'
#' The mean of each random coefficient for one person, firm or chooser, given what that unit did and
#' the estimates for the population. They are whole coefficients, not deviations from the mean. They
#' are pulled towards that mean, the more so the fewer a unit's outcomes, so they spread less than
#' the true coefficients do.
#'
#' @param object A fit of [mss()] with random coefficients or a random effect.
#' @param draws The draws for each unit.
#' @param ... Unused.
#' @return A data frame with a row for each unit and a column for each random coefficient. A random
#'   effect is in `(Intercept)`, added to the intercept if the model has one.
#' @examplesIf requireNamespace("nlme", quietly = TRUE)
#' fit <- mss(crisis ~ debt, debt_panel, id = country, method = "exact")
#' head(nlme::ranef(fit))
#' @exportS3Method nlme::ranef
ranef.mss <- function(object, draws = 4096, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  if (!has_effect(object) && is.null(object$random)) {
    stop_ldvfit("The fit has no random effect and no random coefficients.")
  }
  frame <- object$model
  means <- call_prediction(
    "LatentCoefficientMeans", object, observations_input(object, frame, outcome = frame[[1]]),
    check_count(draws, most = MOST_DRAWS), list(coefficients = estimated_coefficients(object))
  )$means
  colnames(means) <- union(if (has_effect(object)) "(Intercept)", random_labels(object))
  if (has_effect(object) && "(Intercept)" %in% names(object$coefficients)) {
    means[, 1] <- means[, 1] + object$coefficients[["(Intercept)"]]
  }
  data.frame(as_missing(means), row.names = unit_labels(frame), check.names = FALSE)
}
