# A ranking of each task's alternatives, or of the best few. The frame holds ranks from 1 without
# gaps, and 0 for an alternative that lies below all that were ranked.

ranked_reader <- function() {
  utils::modifyList(multinomial_reader(), list(
    title = "ranked probit", read = read_ranks, check = check_ranks,
    observed = function(fit) as.double(fit$model[[1]] == 1)
  ))
}

read_ranks <- function(frame, fit, given) {
  name <- names(frame)[1]
  if (NCOL(frame[[1]]) > 1) {
    stop_ldvfit("`", name, "` must be one column of ranks. See stack_choices().")
  }
  ranks <- as_number(frame[[1]], name)
  refuse_rows(
    ranks < 1 | ranks != round(ranks) | is.infinite(ranks), "`", name, "` must hold whole ranks ",
    "from 1, the best, or NA for an alternative below all that were ranked",
    labels = row.names(frame)
  )
  set <- frame_sets(frame)
  known <- !is.na(ranks)
  refuse_rows(
    duplicated(pair_key(set, ranks), incomparables = NA), "`", name, "` has a tie. Give NA to ",
    "alternatives that tie for last", task_advice(fit),
    labels = row.names(frame)
  )
  ordering <- order(set, ranks)
  place <- replace(ranks, ordering, sequence(tabulate(set)))
  # A 1, an NA and a 3 could mean a best and a worst, which NA would turn upside down.
  refuse_rows(
    place != ranks & set %in% set[!known], "`", name, "` skips a rank where others are NA, which ",
    "means below all that were ranked",
    labels = row.names(frame)
  )
  frame[[1]] <- ifelse(set %in% set[known], place * known, NA)
  read_alternatives(frame, given$base)
}

check_ranks <- function(fit) {
  frame <- fit$model
  rows <- frame_weights(frame) > 0
  if (nrow(unique(data.frame(frame[[1]], frame[["(alt)"]])[rows, ])) <= length(fit$levels)) {
    stop_ldvfit("The outcome `", names(frame)[1], "` never varies: every ranking is the same.")
  }
}
