# Data on choices: the alternatives, and the three kinds of regressor.

read_alternatives <- function(frame, base) {
  alternatives <- droplevels(frame[["(alt)"]])
  if (!is.null(base)) {
    base <- if (is.atomic(base)) as.character(base)
    alternatives <- stats::relevel(
      factor(alternatives, ordered = FALSE), check_choice(base, levels(alternatives))
    )
  }
  frame[["(alt)"]] <- alternatives
  refuse_rows(
    is.na(frame[["(time)"]]) & !is.na(frame[["(id)"]]), "The task in `time` is missing",
    labels = row.names(frame)
  )
  # Without one of its rows, a task would seem to have had fewer alternatives.
  if (length(incomplete_columns(frame)) > 0) {
    check_unpriced_alternative(frame)
    set <- frame_sets(frame)
    frame[[1]][set %in% set[!stats::complete.cases(frame)]] <- NA
  }
  frame
}

# An opt-out has no price, which files record as missing.
check_unpriced_alternative <- function(frame) {
  alternative <- frame[["(alt)"]]
  id <- frame_sets(frame)
  for (name in grep("^[(]", incomplete_columns(frame[-1]), value = TRUE, invert = TRUE)) {
    known <- tapply(stats::complete.cases(frame[name]), alternative, any)
    if (any(known) && !all(known)) {
      lost <- unique(id[alternative %in% names(which(!known))])
      report <- if (length(lost) == length(unique(id))) stop_ldvfit else warn_ldvfit
      report(
        "`", name, "` is missing in every row of the alternative ",
        enumerate(quoted(names(which(!known)))), ". A missing value drops the whole ",
        set_noun(frame), ", here ", length(lost), " of ", length(unique(id)),
        ". If it is an opt-out, code `", name,
        "` as 0 in its rows."
      )
    }
  }
}

choice_terms <- function(fit) {
  parts <- c(attr(written_formula(fit$formula), "rhs"), 1, 1)[1:3]
  names(parts) <- c("generic", "chooser", "specific")
  lapply(parts, function(part) structure(stats::terms(part_formula(part)), intercept = 1L))
}

count_choice_columns <- function(fit, frame) {
  sizes <- vapply(choice_terms(fit), count_columns, numeric(1), frame) - c(1, 0, 1)
  sum(sizes * c(1, length(fit$levels) - 1, length(fit$levels)))
}

# The regressors of each part of the formula.
choice_parts <- function(fit, frame) {
  lapply(choice_terms(fit), function(terms) {
    used <- intersect(names(fit$contrasts), rownames(attr(terms, "factors")))
    x <- take_columns(stats::model.matrix(terms, frame, contrasts.arg = fit$contrasts[used]), -1)
    structure(x, assign = match(term_keys(terms), term_keys(fit$terms))[attr(x, "assign")])
  })
}

choice_level <- function(fit, frame) {
  alternative <- as.character(frame[["(alt)"]])
  refuse_rows(
    !alternative %in% fit$levels, column_name(fit, "alt"), " holds an alternative that the fit ",
    "has not seen: ", enumerate(quoted(setdiff(alternative, fit$levels)))
  )
  match(alternative, fit$levels)
}

choice_design <- function(fit, frame) {
  parts <- choice_parts(fit, frame)
  level <- choice_level(fit, frame)
  others <- seq_along(fit$levels)[-1]
  constant <- structure(matrix(1, nrow(frame), dimnames = list(NULL, "(Intercept)")), assign = 0L)
  constants <- has_constants(attr(written_formula(fit$formula), "rhs"))
  bind_designs(
    if (constants) by_level(constant, level, fit$levels, others), parts$generic,
    by_level(parts$chooser, level, fit$levels, others),
    by_level(parts$specific, level, fit$levels, seq_along(fit$levels))
  )
}

# A copy of each column for each of the `kept` levels, zero in the rows of other levels.
by_level <- function(x, level, levels, kept) {
  column <- rep(seq_len(ncol(x)), each = length(kept))
  copy <- rep(kept, ncol(x))
  expanded <- take_columns(x, column) * outer(level, copy, "==")
  dimnames(expanded) <- list(NULL, paste0(colnames(x)[column], ":", levels[copy], recycle0 = TRUE))
  expanded
}

check_choice_regressors <- function(fit, frame) {
  if (!is.null(stats::model.offset(frame)) && !is_logit(fit)) {
    stop_ldvfit(
      "A multinomial model takes no offset(), as its utilities have no scale of their own."
    )
  }
  parts <- choice_parts(fit, frame)
  unit <- frame_sets(frame)
  varies <- function(x) {
    colSums(abs(x - x[match(unit, unit), , drop = FALSE]) > 1e-13 * abs(x)) > 0
  }
  for (part in c("generic", "specific")) {
    constant <- colnames(parts[[part]])[!varies(parts[[part]])]
    if (length(constant) > 0) {
      stop_ldvfit(
        "Constant across each chooser's alternatives, so it cannot explain a choice where it ",
        "stands: ", enumerate(backticked(constant)), ". Move it to the second part of the ",
        "formula, as in chosen ~ cost | income."
      )
    }
  }
  varying <- colnames(parts$chooser)[varies(parts$chooser)]
  if (length(varying) > 0) {
    stop_ldvfit(
      "The second part of the formula is for a chooser's own traits, but this varies across ",
      "alternatives: ", enumerate(backticked(varying)), ". Move it to the first or third part."
    )
  }
  regressors <- ncol(parts$generic) + ncol(parts$chooser) + ncol(parts$specific)
  if (regressors == 0 && has_error_matrix(fit) && length(fit$levels) > 2) {
    stop_ldvfit("Constants alone cannot identify covariance = \"unstructured\". Use \"iid\".")
  }
}
