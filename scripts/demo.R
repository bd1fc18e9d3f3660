library(ldvfit)

cat("\n== npmle(): willingness to pay to prevent another Exxon Valdez oil spill\n\n")
survey <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
print(wtp(survey, upper_limit = 250, boot = 5000, seed = 1))
cat("\n")
print(survey)

cat("\n== mss(): union membership of 545 young men, 1980 to 1987\n\n")
data("Males", package = "plm")
panel <- mss(union ~ exper + school + married + ethn, Males, id = nr, time = year, seed = 1)
print(summary(panel))
cat("\n")
print(marginal_effects(panel))
