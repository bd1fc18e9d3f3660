# Draws the README's figure. Run from the top folder.
library(ldvfit)

survey <- npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon, weights = n)
png("docs/exxon.png", width = 760, height = 400, res = 100)
par(mar = c(4, 4, 1.5, 1))
plot(survey, band = confint(survey, type = "survival", seed = 1), log = "x", xlab = "Dollars")
invisible(dev.off())
