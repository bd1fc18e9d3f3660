#' A simulated panel of debt crises
#'
#' Simulated data, not observations of any country. The panel has the shape of the confidential one
#' in Hajivassiliou and McFadden (1990): 91 countries, each seen for up to 17 years.
#'
#' Both outcomes follow dynamic models with a random effect and AR(1) errors, independently of each
#' other, and began before the first year shown. The true coefficients are:
#'
#' | | constant | lag | `debt` | `reserves` | `service` | `sigma` | `sigma_re` | `rho` |
#' |---|---|---|---|---|---|---|---|---|
#' | `crisis` | -1.5 | 0.7 | 0.6 | -0.3 | 4 | 1 | 0.6 | 0.3 |
#' | `arrears` | -3 | 0.4 | 0.9 | -0.35 | 4 | 2 | 1.2 | 0.3 |
#'
#' @format A data frame of 1,338 rows.
#' \describe{
#'   \item{country}{A number from 1 to 91.}
#'   \item{year}{1971 to 1987.}
#'   \item{crisis}{1 if the country had a repayment problem.}
#'   \item{arrears}{Arrears in per cent of exports, censored at zero.}
#'   \item{debt}{Debt over exports.}
#'   \item{reserves}{Reserves, in months of imports.}
#'   \item{service}{Debt service due, over exports.}
#' }
#' @source `scripts/debt-panel.R` in the package's repository.
#' @examples
#' mss(crisis ~ lag(crisis) + debt + reserves, debt_panel, id = country, time = year, seed = 1)
"debt_panel"
