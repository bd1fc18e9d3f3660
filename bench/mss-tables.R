# The five columns of Tables 1 and 2 of Hajivassiliou and McFadden (1990), on the simulated panel.
#   Rscript bench/mss-tables.R

library(ldvfit)

# As in the paper, the simulated columns use simulator (1).
columns <- data.frame(
  label = c("MLE, iid", "MLE, RE", "MSS, iid", "MSS, RE", "MSS, RE and AR(1)"),
  covariance = c("iid", "re", "iid", "re", "re+ar1"), simulated = c(FALSE, FALSE, TRUE, TRUE, TRUE)
)

table_column <- function(covariance, simulated, formula, model) {
  how <- if (simulated) list(method = "ghk-moments", seed = 1) else list(method = "exact")
  fit <- do.call(mss, c(how, list(
    formula = formula, data = ldvfit::debt_panel, model = model, id = "country", time = "year",
    covariance = covariance, initial = "heckman"
  )))
  result <- summary(fit)
  table <- result$coefficients[!startsWith(rownames(result$coefficients), "initial"), ]
  measures <- c(
    "log-likelihood" = result$loglik, constrained = result$loglik_constrained,
    "pseudo R^2" = result$pseudo_r_squared, "% correct" = result$percent_correct
  )
  c(
    stats::setNames(sprintf("%.3f [%.2f]", table[, 1], table[, 3]), rownames(table)),
    formatC(measures[!is.na(measures)], digits = 2, format = "f"), draws = if (simulated) fit$draws
  )
}

print_table <- function(formula, model) {
  cells <- Map(table_column, columns$covariance, columns$simulated, list(formula), model)
  rows <- names(cells[[length(cells)]])
  table <- vapply(cells, function(column) column[rows], character(length(rows)))
  dimnames(table) <- list(rows, columns$label)
  print(knitr::kable(table, align = "r"))
}

options(knitr.kable.NA = "")
print_table(crisis ~ lag(crisis) + debt + reserves + service, "probit")
print_table(arrears ~ lag(arrears) + debt + reserves + service, "tobit")
