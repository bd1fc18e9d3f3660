# What titles and axes call the response.

is_survey <- function(fit) {
  isTRUE(attr(fit$model[[1]], "survey"))
}

# What the response measures: `time` for Surv(time, status), and `bid` for two bids `bid1`, `bid2`.
response_name <- function(fit) {
  response <- fit$terms[[2]]
  measured <- measured_arguments(response)
  names <- vapply(unname(measured), deparse1, character(1))
  if (length(names) == 1) {
    return(names)
  }
  pieces <- strsplit(names, "(?<=[[:alpha:]])(?=[0-9])|[._$]", perl = TRUE)
  stem <- if (all(vapply(measured, is.name, logical(1)))) Reduce(intersect, pieces)
  if (any(nchar(stem) > 1)) {
    return(paste(stem, collapse = " "))
  }
  paste0("value (", paste(names, collapse = ", "), ")")
}

# What the model is of. A survey's bids measure it, but are not it.
outcome_name <- function(fit) {
  if (is_survey(fit)) {
    "willingness to pay"
  } else if (!is.null(fit[["outcomes"]])) {
    "each outcome"
  } else {
    response_name(fit)
  }
}

measured_arguments <- function(response) {
  name <- called_name(response)
  if (name == "cbind") {
    return(as.list(response)[-1])
  }
  if (name %in% c("wtp_single", "wtp_double", "wtp_oohb")) {
    given <- as.list(match.call(get(name), response))
    return(given[intersect(c("bid", "bid1", "bid2", "low", "high"), names(given))])
  }
  if (name != "Surv") {
    return(list(response))
  }
  given <- as.list(match.call(function(time, time2, event, type, origin) NULL, response))
  if (any(grepl("interval", given$type))) {
    return(given[c("time", "time2")])
  }
  given[if (is.null(given$event) || is.null(given$time2)) "time" else "time2"]
}

# The bids of a survey response, if they are wanted.
marked_bids <- function(fit, bids) {
  if (check_flag(bids) && is_survey(fit)) {
    ends <- unclass(fit$model[[1]])[frame_weights(fit$model) > 0, ]
    sort(unique(ends[is.finite(ends) & ends > ABOVE_ZERO]))
  }
}
