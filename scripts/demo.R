library(ldvfit)

cat("\n== npmle(): willingness to pay to prevent another Exxon Valdez oil spill\n\n")
survey <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
print(survey)
cat("\n")
print(wtp(survey, boot = 1000, seed = 1))

cat("\n== mss(): union membership of 545 young men, 1980 to 1987\n\n")
data("Males", package = "plm")
panel <- mss(
  union ~ exper + school + married, Males,
  model = "probit", id = nr, time = year, covariance = "re+ar1", seed = 1
)
print(summary(panel))
