# The counts of Carson et al. (1992), Appendix C.1, Tables A-15 to A-17.
exxon <- data.frame(
  bid1 = rep(c(10, 30, 60, 120), each = 4),
  answer1 = rep(c("yes", "yes", "no", "no"), 4),
  bid2 = rep(c(30, 5, 60, 10, 120, 30, 250, 60), each = 2),
  answer2 = rep(c("yes", "no"), 8),
  n = as.integer(c(119, 59, 8, 78, 69, 69, 31, 98, 54, 75, 25, 101, 35, 53, 30, 139))
)
