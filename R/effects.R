#' Average marginal effects and elasticities
#'
#' The effect of each variable on the mean outcome, averaged over the fit's rows, with their
#' weights, and over the errors. Standard errors are by the delta method, and take the regressors as
#' given. For the effect at chosen values, give them as one row of `newdata`.
#'
#' A variable acts through every term that it appears in, such as its square or an interaction. A
#' factor, or a variable of zeros and ones, gets the change from its first value to each other.
#' A lag is a variable of its own, as is a category made from a number, such as `I(age > 65)`. The
#' initial rows of a dynamic model are left out.
#'
#' In a multinomial model, a variable that differs between alternatives is changed for one at a
#' time.
#'
#' An elasticity is the percentage change in the average outcome when the variable rises by one per
#' cent in every row. Only continuous variables have one.
#'
#' @param fit A fit of [mss()] or [durreg()].
#' @param variables The names of the variables; by default, all.
#' @param type `"effect"` or `"elasticity"`.
#' @param level The confidence level.
#' @param vcov The variance of the coefficients: a matrix, clusters as `~ region`, or a name such as
#'   `"HC1"`: see [regression-ecosystem].
#' @param newdata Rows to average over instead, with equal weights.
#' @param by Groups of rows, each to get its own average: columns, as a bare name, as text or as
#'   `~ region + sex`, or a value for each row.
#' @param type.predict What responds, as the `type` of `predict()`. By default it is the
#'   `"response"` of [predict.mss()], or the `"mean"` of [predict.durreg()].
#' @param ... For [durreg()], a single `p`, or one of `times` or `at`.
#' @seealso [predict.mss_system()] for a system's `equation`, `given` and `type = "treatment"`.
#' @return A [table][result-tables] of `term`, `contrast`, `estimate`, `std.error`, `statistic`,
#'   `p.value`, `conf.low` and `conf.high`. Where they apply, `group` is that of `by`, `outcome` is
#'   the category, outcome or alternative that responds, and `changed` the alternative whose
#'   variable is changed.
#' @examples
#' fit <- mss(crisis ~ debt + I(debt^2) + reserves, debt_panel, id = country, method = "exact")
#' marginal_effects(fit)
#' marginal_effects(fit, "debt", type = "elasticity")
#' marginal_effects(fit, "debt", by = year > 1981)
#'
#' marginal_effects(durreg(dist ~ speed, cars), newdata = data.frame(speed = c(10, 20)), by = speed)
#' @export
marginal_effects <- function(fit, variables = NULL, type = "effect", level = 0.95,
                             vcov = stats::vcov(fit), newdata = NULL, by = NULL,
                             type.predict = NULL, ...) {
  if (!inherits(fit, c("mss", "durreg"))) {
    stop_ldvfit("`fit` must be a fit of mss() or durreg().")
  }
  by <- by_argument(by, substitute(by), parent.frame(), fit, newdata)
  if (!missing(vcov) && (is.character(vcov) || is.function(vcov) || inherits(vcov, "formula"))) {
    vcov <- requested_variance(fit, vcov)
  }
  if (!missing(vcov) && !(is.matrix(vcov) && all(dim(vcov) == length(fit$coefficients)))) {
    stop_ldvfit("`vcov` must be a matrix with a row and a column for each coefficient.")
  }
  settings <- list(
    type = type, level = check_level(level), vcov = if (!missing(vcov)) vcov, newdata = newdata,
    by = by, type.predict = type.predict
  )
  effects <- if (is_system(fit)) system_effects else average_effects
  table <- effects(fit, variables, ..., settings = settings)
  estimates_table(
    table, effects_title(fit, settings, list(...)), effects_notes(fit, settings), level,
    nobs = fit$nobs
  )
}

# `settings` are the other arguments of marginal_effects().
average_effects <- function(fit, variables, ..., settings) {
  newdata <- settings$newdata
  by <- settings$by
  elastic <- check_choice(settings$type, c("effect", "elasticity"), "type") == "elasticity"
  sample <- effect_sample(fit, newdata)
  changes <- effect_changes(fit, sample, variables, elastic)
  if (length(changes) == 0) {
    stop_ldvfit("There is no ", if (elastic) "continuous ", "variable to take an effect of.")
  }
  response <- effect_response(fit, sample$frame, settings$type.predict, ...)
  groups <- read_groups(by, fit, newdata, averaging_weights(sample$frame))
  input <- c(
    response$input, averaging_input(response, groups, sample$frame), list(relative = elastic),
    spread_input(fit, settings$level, settings$vcov)
  )
  # Each change is two designs, of which a call takes about 80 MB.
  batch <- (seq_along(changes) - 1) %/% max(1, 5e6 %/% length(input$x))
  results <- lapply(split(changes, batch), function(changes) {
    call_java("Effects", c(input, changes_input(changes, input$x)))
  })
  outcomes <- max(1, length(response$outcomes))
  each <- outcomes * length(groups$labels)
  field <- function(name) rep(vapply(changes, `[[`, "", name), each = each)
  # A change that moves only collinear columns has no estimate.
  unmoved <- rep(
    vapply(changes, function(change) identical(change$from, change$to), TRUE), each = each
  )
  collect <- function(name) {
    stats::setNames(replace(unlist(lapply(results, `[[`, name)), unmoved, NA), field("term"))
  }
  table <- tidy_table(wald_table(collect("estimate"), collect("error"), settings$level, fit))
  labels <- list(
    contrast = field("contrast"), changed = if (!is.null(changes[[1]]$changed)) field("changed"),
    group = if (!is.null(by)) rep(groups$labels, each = outcomes), outcome = response$outcomes
  )
  data.frame(table[1], Filter(Negate(is.null), labels), table[-1])
}

# The fitted rows or new ones: their model `frame`, and the variables that it is made from as
# `data`.
effect_rows <- function(fit, newdata = NULL) UseMethod("effect_rows")

# The frame with the columns at these positions of the fit's computed again from `data`.
frame_from <- function(fit, frame, data, columns) UseMethod("frame_from")

# The design `x` and the `offset` of a frame.
scenario <- function(fit, frame) UseMethod("scenario")

# What responds: the `input` for Java, the names of any `outcomes` and, if each observation belongs
# to one of those, its `level`. `units` says that the average is over units, not rows.
effect_response <- function(fit, frame, type, ...) UseMethod("effect_response")

effect_sample <- function(fit, newdata) {
  sample <- effect_rows(fit, newdata)
  if (!is.null(newdata)) {
    refuse_rows(
      !stats::complete.cases(sample$frame), "`newdata` has a missing value",
      labels = row.names(newdata)
    )
    if (!any(averaging_weights(sample$frame) > 0)) {
      stop_ldvfit("`newdata` has no rows to average over.")
    }
  }
  sample
}

averaging_weights <- function(frame) {
  frame_weights(frame) * !first_given(frame[["(initial)"]], FALSE)
}

# The group and the share of each observation.
averaging_input <- function(response, groups, frame) {
  weights <- averaging_weights(frame)
  group <- groups$group
  unit <- frame_sets(frame)
  counted <- !isTRUE(response$units) | !duplicated(unit)
  refuse_rows(
    !counted & group != group[match(unit, unit)], "`by` varies within a chooser",
    labels = row.names(frame)
  )
  share <- weights / rowsum(weights * counted, group)[group]
  levels <- if (is.null(response$level)) 1L else length(response$outcomes)
  cell <- (group - 1L) * levels + first_given(response$level, 1L) - 1L
  list(groups = length(groups$labels) * levels, group = cell, share = rep_len(share, length(cell)))
}

# A change that is limited to some `rows` leaves the others as they are in the design `x`.
changes_input <- function(changes, x) {
  parts <- lapply(seq_along(changes), function(k) {
    change <- changes[[k]]
    design <- function(at) if (is.null(change$rows)) at$x else x + change$rows * (at$x - x)
    part <- list(
      from_x = design(change$from), from_offset = change$from$offset,
      to_x = design(change$to), to_offset = change$to$offset,
      step = if (!is.null(change$step)) rep_len(change$step, nrow(x))
    )
    stats::setNames(part, paste0(names(part), "_", k - 1))
  })
  c(list(changes = length(changes)), do.call(c, parts))
}
