#' Survey answers as intervals
#'
#' Turn the bids and answers of a contingent-valuation survey into the interval that holds each
#' respondent's willingness to pay, for the left of a formula. A yes means that it is at least the
#' bid, so intervals are closed on the left: \eqn{[0, bid)} or \eqn{[bid, \infty)}.
#'
#' Answers may be logical, 0 and 1, or yes, no, y and n as text, a factor or a labelled column, in
#' any case and with stray spaces. Anything else is refused, as is a follow-up bid that contradicts
#' the first answer. A row without its first bid or first answer is missing.
#'
#' In the one-and-one-half-bounded format, a respondent starts from the low or the high bid, and is
#' asked the other only after a yes to the low or a no to the high. So a lone no is below `low`, a
#' lone yes is at least `high`, and two different answers lie between the two.
#'
#' `positive` is the answer to "would you pay anything?". A no is an exact zero, whose bids and
#' other answers may be missing, and a yes takes zero out of the interval. Where it is missing, the
#' bids' interval stands. [npmle()] then has a class at zero, and [durreg()] a spike there.
#'
#' For payment cards and open-ended answers use `cbind(lower, upper)`: equal ends are an exact
#' value, such as a zero, and `NA` or an infinity is an open end.
#'
#' @param bid,bid1 The (first) bid.
#' @param answer,answer1 The answer to the first question.
#' @param bid2 The follow-up bid that was offered.
#' @param answer2 The answer to the second question. Where it is missing, the first answer's
#'   interval stands. In `wtp_oohb()`, `NA` or -9 says that no second question was put.
#' @param low,high The pair of bids of a one-and-one-half-bounded question.
#' @param positive Whether the respondent would pay anything at all, if that was asked.
#' @return A matrix of the columns `lower` and `upper`, which subsets and prints as a vector of
#'   intervals.
#' @examples
#' wtp_single(c(10, 20), c("yes", "no"))
#' wtp_single(c(10, 10, NA), c("yes", "no", NA), positive = c("yes", "yes", "no"))
#' wtp_double(c(10, 10, 10), c(1, 0, 1), c(20, 5, 20), c(0, 0, NA))
#' wtp_oohb(c(5, 5, 5), c(15, 15, 15), c("no", "yes", "no"), c(NA, "no", "yes"))
#' @name wtp_response
NULL

#' @rdname wtp_response
#' @export
wtp_single <- function(bid, answer, positive = NULL) {
  call <- match.call()
  columns <- read_survey(list(bid = bid), list(answer = answer, positive = positive), call)
  yes <- columns$answer
  survey_interval(ifelse(yes, columns$bid, 0), ifelse(yes, Inf, columns$bid), columns, call)
}

#' @rdname wtp_response
#' @export
wtp_double <- function(bid1, answer1, bid2, answer2, positive = NULL) {
  call <- match.call()
  columns <- read_survey(
    list(bid1 = bid1, bid2 = bid2),
    list(answer1 = answer1, answer2 = answer2, positive = positive), call,
    check_bids = FALSE
  )
  first <- columns$answer1
  second <- columns$answer2
  asked <- !is.na(second) & !is.na(first)
  bid1 <- columns$bid1
  bid2 <- replace(columns$bid2, !asked, NA)
  check_bid(bid1, column_label(call, "bid1"))
  name <- column_label(call, "bid2")
  check_bid(bid2, name)
  refuse_rows(asked & is.na(bid2), "`", name, "` is missing, though it was answered")
  refuse_rows(
    asked & ifelse(first, bid2 - bid1, bid1 - bid2) <= 1e-10 * bid1, "`", name,
    "` contradicts the first answer: it must be higher after a yes, and lower after a no"
  )
  lower <- ifelse(asked & second, bid2, ifelse(first, bid1, 0))
  upper <- ifelse(asked & !second, bid2, ifelse(first, Inf, bid1))
  survey_interval(replace(lower, is.na(bid1), NA), upper, columns, call)
}

#' @rdname wtp_response
#' @export
wtp_oohb <- function(low, high, answer1, answer2, positive = NULL) {
  call <- match.call()
  columns <- read_survey(
    list(low = low, high = high),
    list(answer1 = answer1, answer2 = answer2, positive = positive), call,
    not_asked = list(answer2 = "-9")
  )
  refuse_rows(
    columns$low >= columns$high,
    "`", column_label(call, "low"), "` must be below `", column_label(call, "high"), "`"
  )
  first <- columns$answer1
  between <- !is.na(columns$answer2) & columns$answer2 != first
  survey_interval(
    ifelse(between, columns$low, ifelse(first, columns$high, 0)),
    ifelse(between, columns$high, ifelse(first, Inf, columns$low)), columns, call
  )
}

read_survey <- function(bids, answers, call, check_bids = TRUE, not_asked = list()) {
  answers <- answers[names(answers) != "positive" | !vapply(answers, is.null, logical(1))]
  sizes <- lengths(c(bids, answers))
  if (!all(sizes %in% c(1, max(sizes)))) {
    stop_ldvfit("The bids and answers differ in length: ", enumerate(sizes), ".")
  }
  for (name in names(bids)) {
    bids[[name]] <- as_number(bids[[name]], column_label(call, name))
    if (check_bids) {
      check_bid(bids[[name]], column_label(call, name))
    }
  }
  for (name in names(answers)) {
    answers[[name]] <- as_answer(answers[[name]], column_label(call, name), not_asked[[name]])
  }
  lapply(c(bids, answers), rep_len, max(sizes))
}

check_bid <- function(bid, name) {
  refuse_rows(bid <= 0 | is.infinite(bid), "The bids in `", name, "` must be positive and finite")
}

survey_interval <- function(lower, upper, columns, call) {
  positive <- columns[["positive"]]
  if (!is.null(positive)) {
    refuse_rows(
      !positive & lower > 0, "`", column_label(call, "positive"),
      "` says that nothing would be paid, but a bid was accepted"
    )
    lower[which(positive & lower == 0)] <- ABOVE_ZERO
    lower[which(!positive)] <- upper[which(!positive)] <- 0
  }
  missing <- is.na(lower) | is.na(upper)
  new_interval(
    replace(as.double(lower), missing, NA), replace(as.double(upper), missing, NA),
    closed = "left", survey = TRUE
  )
}
