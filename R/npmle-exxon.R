#' Willingness to pay to prevent another Exxon Valdez oil spill
#'
#' The answers of 1,043 households in the United States to a double-bounded question on a one-time
#' tax, as counts. Each was asked one of four first bids, then a higher bid after a yes or a lower
#' one after a no.
#'
#' @format A data frame with 16 rows:
#' * `bid1`, `bid2`: the first bid and the follow-up that was offered, in US dollars.
#' * `answer1`, `answer2`: `"yes"` or `"no"`.
#' * `n`: the number of households.
#' @source Carson, R. T., Mitchell, R. C., Hanemann, W. M., Kopp, R. J., Presser, S. and Ruud, P. A.
#'   (1992). *A Contingent Valuation Study of Lost Passive Use Values Resulting from the Exxon
#'   Valdez Oil Spill*. Report to the Attorney General of the State of Alaska. Appendix C.1, Tables
#'   A-15 to A-17, as tabulated in the package DCchoice.
#' @examples
#' npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
"exxon"
