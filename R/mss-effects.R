#' Average marginal effects and elasticities
#'
#' The effect of each variable on the mean outcome of [predict.mss()], averaged over the fit's rows
#' and over the errors, with standard errors by the delta method.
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
#' @param fit A fit of [mss()].
#' @param variables The names of the variables; by default, all.
#' @param type `"effect"` or `"elasticity"`.
#' @param level The confidence level.
#' @param vcov The variance of the coefficients.
#' @return A data frame of `term`, `contrast`, `estimate`, `std.error`, `statistic`, `p.value`,
#'   `conf.low` and `conf.high`. Where they apply, `outcome` is the category, outcome or alternative
#'   that responds, and `changed` the alternative whose variable is changed.
#' @examples
#' fit <- mss(crisis ~ debt + I(debt^2) + reserves, debt_panel, id = country, method = "exact")
#' marginal_effects(fit)
#' marginal_effects(fit, "debt", type = "elasticity")
#' @export
marginal_effects <- function(fit, variables = NULL, type = "effect", level = 0.95,
                             vcov = stats::vcov(fit)) {
  check_mss_fit(fit)
  elastic <- check_choice(type, c("effect", "elasticity")) == "elasticity"
  if (!is.matrix(vcov) || !all(dim(vcov) == length(fit$coefficients))) {
    stop_ldvfit("`vcov` must be a matrix with a row and a column for each coefficient.")
  }
  changes <- effect_changes(fit, variables, elastic)
  if (length(changes) == 0) {
    stop_ldvfit("There is no ", if (elastic) "continuous ", "variable to take an effect of.")
  }
  averaging <- effect_averaging(fit)
  spread <- spread_input(fit, check_level(level), vcov)
  observations <- observations_input(fit, fit$model)
  # Each change is two designs, of which a call takes about 80 MB.
  batch <- (seq_along(changes) - 1) %/% max(1, 5e6 %/% length(observations$x))
  results <- lapply(split(changes, batch), function(changes) {
    call_prediction(
      "Effects", fit, observations, EFFECT_DRAWS, spread, averaging$input,
      list(relative = elastic), changes_input(changes, observations$x)
    )
  })
  each <- max(1, length(averaging$outcomes))
  field <- function(name) rep(vapply(changes, `[[`, "", name), each = each)
  # A change that moves only collinear columns has no estimate.
  unmoved <- rep(
    vapply(changes, function(change) identical(change$from, change$to), TRUE), each = each
  )
  collect <- function(name) {
    stats::setNames(replace(unlist(lapply(results, `[[`, name)), unmoved, NA), field("term"))
  }
  table <- tidy_table(wald_table(collect("estimate"), collect("error"), level))
  labels <- list(
    contrast = field("contrast"), changed = if (is_choice(fit)) field("changed"),
    outcome = averaging$outcomes
  )
  data.frame(table[1], Filter(Negate(is.null), labels), table[-1])
}

# Errors of simulation largely cancel in an average over choosers.
EFFECT_DRAWS <- 256L

# What responds, as `outcomes`, and for Java the group and the share of each observation.
effect_averaging <- function(fit) {
  frame <- fit$model
  weights <- frame_weights(frame) * averaged_rows(fit)
  levelled <- is_choice(fit) || !is.null(fit$outcomes)
  group <- if (levelled) observation_level(fit, frame) - 1L else integer(nrow(frame))
  list(
    outcomes = if (levelled) fit$levels else mss_outcome(fit)$categories(fit),
    input = list(
      groups = max(group) + 1L, group = group,
      share = rep_len(weights / if (is_choice(fit)) fit$nobs else sum(weights), length(group))
    )
  )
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
