# A number that is censored at `left` and `right`.

tobit_reader <- function() {
  outcome_reader(
    "Tobit", read_censored,
    arguments = c("left", "right"), wide = as_number, own_scale = TRUE,
    predictions = c("response", "link", "probability", "uncensored"),
    check = function(fit) {
      check_outcome_varies(fit)
      warn_idle_limits(fit, fit$model)
    },
    read_new = function(value, name, fit, frame) {
      limits <- tobit_limits(fit, frame)
      snap_to_limits(as_number(value, name), limits$left, limits$right, fit$control)
    },
    values = function(fit, frame, outcome) {
      c(list(value = as.double(outcome)), tobit_limits(fit, frame))
    },
    observed = function(fit) {
      limits <- tobit_limits(fit, fit$model)
      pmin(pmax(fit$model[[1]], limits$left), limits$right)
    },
    notes = function(fit) {
      bounds <- outcome_bounds(fit)
      count <- function(open) sum(bounds$weight[is.infinite(open)])
      paste0(
        "Censored: ", count(bounds$lower), " on the left and ", count(bounds$upper),
        " on the right."
      )
    }
  )
}

# The `left` and `right` limit of each row. The fit's `limits` are those given as numbers.
tobit_limits <- function(fit, frame) {
  limits <- utils::modifyList(list(left = 0, right = Inf), as.list(fit$limits))
  Map(function(limit, side) {
    column <- frame[[paste0("(", side, ")")]]
    if (is.null(column)) rep(limit, NROW(frame)) else as_number(column, side)
  }, limits, names(limits))
}

read_censored <- function(frame, fit, given) {
  name <- names(frame)[1]
  if (inherits(frame[[1]], c("Surv", "ldvfit_interval"))) {
    stop_ldvfit("`", name, "` holds intervals, which need model = \"interval\".")
  }
  if (is.null(fit$outcomes)) {
    frame[[1]] <- as_number(frame[[1]], name)
  }
  limits <- tobit_limits(list(limits = given$limits), frame)
  left <- limits$left
  right <- limits$right
  frame[[1]] <- snap_to_limits(frame[[1]], left, right, fit$control)
  outcome <- as.matrix(frame[[1]])
  refuse_rows(left >= right, "`left` must be below `right`", labels = row.names(frame))
  refuse_rows(
    rowSums(is.infinite(outcome)) > 0, "`", name, "` is infinite", labels = row.names(frame)
  )
  beyond <- which(rowSums(outcome < left | outcome > right, na.rm = TRUE) > 0)
  if (length(beyond) > 0) {
    warn_ldvfit(
      "`", name, "` lies beyond `left` or `right` in ", counted(length(beyond), "row"), " (",
      enumerate(row.names(frame)[beyond]), "), and is taken as censored at the limit."
    )
  }
  if (is.null(fit$outcomes)) frame else hide_missing_outcomes(frame)
}

snap_to_limits <- function(outcome, left, right, control) {
  for (limit in if (!isFALSE(control$merge_rounding)) list(left, right)) {
    outcome <- snap_to_limit(outcome, rep_len(limit, length(outcome)))
  }
  outcome
}

# A limit that is a little off, or in other units, turns censored rows into exact ones.
warn_idle_limits <- function(fit, frame) {
  counted <- frame_weights(frame) > 0
  outcome <- as.matrix(frame[[1]])[counted, , drop = FALSE]
  limits <- tobit_limits(fit, frame)
  gaps <- list(left = outcome - limits$left[counted], right = limits$right[counted] - outcome)
  nearest <- vapply(gaps, min, numeric(1), na.rm = TRUE)
  for (side in names(which(is.finite(nearest) & nearest > 0))) {
    tied <- sum(gaps[[side]] == nearest[[side]], na.rm = TRUE)
    heaped <- tied > 2 && nearest[[side]] < 1e-3 * diff(range(outcome, na.rm = TRUE))
    if (heaped || all(nearest > 0)) {
      warn_ldvfit(
        "No row of `", names(frame)[1], "` is censored at `", side, "`: the nearest ",
        if (tied > 1) paste(tied, "are") else "is", " ", signif(nearest[[side]], 3), " from it. ",
        "Check the limit, or give ", side, " = ", if (side == "left") "-", "Inf if there is none."
      )
    }
  }
}
