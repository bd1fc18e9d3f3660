# The multinomial model: its outcome, its three kinds of regressor, and its inequalities (III.8).

read_choices <- function(frame, base) {
  frame[[1]] <- as.double(as_answer(frame[[1]], names(frame)[1], labels = row.names(frame)))
  alternatives <- droplevels(frame[["(alt)"]])
  if (!is.null(base)) {
    base <- if (is.atomic(base)) as.character(base)
    alternatives <- stats::relevel(
      factor(alternatives, ordered = FALSE), check_choice(base, levels(alternatives))
    )
  }
  frame[["(alt)"]] <- alternatives
  # Without one of their rows, a chooser would seem to have had fewer alternatives.
  if (length(incomplete_columns(frame)) > 0) {
    id <- frame[["(id)"]]
    frame[[1]][id %in% id[!stats::complete.cases(frame)]] <- NA
  }
  frame
}

check_choices <- function(fit, frame) {
  choices <- rowsum(frame[[1]], frame_units(frame))[, 1]
  name <- backticked(names(frame)[1])
  labels <- unit_labels(frame)
  refuse_rows(choices == 0, name, " marks no choice", labels = labels, noun = "chooser")
  refuse_rows(choices > 1, name, " marks more than one choice", labels = labels, noun = "chooser")
  if (length(unique(frame[["(alt)"]][frame[[1]] == 1 & frame_weights(frame) > 0])) < 2) {
    stop_ldvfit("The outcome ", name, " never varies: every chooser takes the same alternative.")
  }
  if (fit$covariance == "unstructured") {
    counted <- frame_weights(frame) > 0
    check_seen_together(fit, frame_units(frame)[counted], choice_level(fit, frame)[counted])
  }
}

# The regressors of each part of the formula, and whether there are constants.
choice_parts <- function(fit, frame) {
  written <- attr(fit$formula, "rhs")
  parts <- lapply(c(written, 1, 1)[1:3], function(part) stats::terms(eval(call("~", part))))
  lacks <- vapply(parts, function(terms) attr(terms, "intercept") == 0, logical(1))
  # A first part of 0 only says that no regressor is generic.
  placeholder <- length(written) > 1 && length(attr(parts[[1]], "term.labels")) == 0
  matrices <- lapply(parts, function(terms) {
    attr(terms, "intercept") <- 1L
    used <- intersect(names(fit$contrasts), rownames(attr(terms, "factors")))
    stats::model.matrix(terms, frame, contrasts.arg = fit$contrasts[used])[, -1, drop = FALSE]
  })
  c(
    stats::setNames(matrices, c("generic", "chooser", "specific")),
    list(constants = !lacks[2] && (!lacks[1] || placeholder))
  )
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
  constant <- matrix(1, nrow(frame), 1, dimnames = list(NULL, "(Intercept)"))
  cbind(
    if (parts$constants) by_level(constant, level, fit$levels, others), parts$generic,
    by_level(parts$chooser, level, fit$levels, others),
    by_level(parts$specific, level, fit$levels, seq_along(fit$levels))
  )
}

# A copy of each column for each of the `kept` levels, zero in the rows of other levels.
by_level <- function(x, level, levels, kept) {
  column <- rep(seq_len(ncol(x)), each = length(kept))
  copy <- rep(kept, ncol(x))
  expanded <- x[, column, drop = FALSE] * outer(level, copy, "==")
  dimnames(expanded) <- list(NULL, paste0(colnames(x)[column], ":", levels[copy], recycle0 = TRUE))
  expanded
}

check_choice_regressors <- function(fit, frame) {
  if (!is.null(stats::model.offset(frame))) {
    stop_ldvfit(
      "A multinomial model takes no offset(), as its utilities have no scale of their own."
    )
  }
  parts <- choice_parts(fit, frame)
  unit <- frame_units(frame)
  varies <- function(x) colSums(x != x[match(unit, unit), , drop = FALSE]) > 0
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
  if (regressors == 0 && fit$covariance == "unstructured" && length(fit$levels) > 2) {
    stop_ldvfit("Constants alone cannot identify covariance = \"unstructured\". Use \"iid\".")
  }
}

# Each alternative that was not chosen gives one inequality: its utility is below the chosen one's.
choice_problem <- function(fit, frame, x) {
  unit <- frame_units(frame)
  level <- choice_level(fit, frame)
  chosen <- which(frame[[1]] == 1)
  chosen <- chosen[order(unit[chosen])]
  rows <- which(frame[[1]] == 0)
  rows <- rows[order(unit[rows], level[rows])]
  winner <- chosen[unit[rows]]
  list(
    first_row = c(0L, cumsum(tabulate(unit[rows], length(chosen)))),
    lower = rep(-Inf, length(rows)), upper = numeric(length(rows)),
    level = level[rows] - 1L, reference = level[winner] - 1L, levels = length(fit$levels),
    x = x[rows, , drop = FALSE] - x[winner, , drop = FALSE],
    weights = frame_weights(frame)[chosen]
  )
}
