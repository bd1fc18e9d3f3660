# The knots of durreg()'s spline.

DURREG_MOST_KNOTS <- 10

# The times of all the knots. The outer two are the first and last times at which a spell ended, and
# a count of inner ones is spread over the quantiles of those times' logs.
durreg_knots <- function(knots, spells, copies) {
  ended <- spells$upper < Inf & spells$weights > 0
  bracketed <- ended & spells$lower < spells$upper & spells$lower > 0
  times <- c(spells$upper[ended], spells$lower[bracketed])
  copies <- c(copies[ended], copies[bracketed])[times > 0]
  times <- times[times > 0]
  if (length(unique(times)) < 2) {
    stop_ldvfit("A spline needs spells that ended at two times or more.")
  }
  counted <- length(knots) == 1 && !inherits(knots, "AsIs") && knots == round(knots)
  if ((if (counted) knots else length(knots)) > DURREG_MOST_KNOTS) {
    stop_ldvfit(
      "A spline takes at most ", DURREG_MOST_KNOTS, " inner `knots`.",
      if (counted) paste0(" For one knot at that time, write I(", knots, ").")
    )
  }
  inner <- if (counted) log_quantiles(times, copies, seq_len(knots) / (knots + 1)) else sort(knots)
  all <- c(min(times), as.double(inner), max(times))
  if (any(diff(log(all)) < 1e-8)) {
    stop_ldvfit(
      if (counted) "Too many spells end at the same time for so many `knots`. Give fewer, or their",
      if (counted) " times. ", "The `knots` must differ, and lie between ", format(min(times)),
      " and ", format(max(times)), "."
    )
  }
  all
}

check_knots <- function(knots) {
  if (!is.numeric(knots) || !all(is.finite(knots) & knots >= 0)) {
    stop_ldvfit("`knots` must be the number of inner knots, or their times.")
  }
  knots
}

# As quantile() of the logs would give if each time were repeated so many times.
log_quantiles <- function(times, copies, shares) {
  ranked <- order(times)
  reached <- cumsum(copies[ranked] / min(1, copies))
  place <- shares * (reached[length(reached)] - 1)
  at <- function(place) log(times[ranked][pmin(findInterval(place, reached) + 1, length(times))])
  exp(at(floor(place)) + place %% 1 * (at(floor(place) + 1) - at(floor(place))))
}
