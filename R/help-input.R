#' How data are read
#'
#' [npmle()], [durreg()] and [mss()] take `formula, data, subset, weights, na.action` as `lm()`
#' does, and share one reader. Untidy data give the same fit as clean data, or a message that names
#' the column and the first rows. Errors have the class `ldvfit_error` and warnings
#' `ldvfit_warning`. The data frame itself is never changed.
#'
#' `data` may be a data frame, tibble, data.table, `plm::pdata.frame`, list or environment. Only the
#' columns that the call uses are read. `weights`, `sampling_weights`, `entry`, `cluster`, `id`,
#' `time` and `alt` are bare column names, `~name`, or text. They and `subset` are looked up in the
#' data, then where the call was written, and last in the formula's environment. Weights are
#' frequencies: a weight of 3 stands for three copies, and weights that are not whole give a
#' warning. For a survey's weights, see [survey-samples].
#'
#' @section Formulas:
#' A formula may be given as text, such as `"y ~ x"`, and a system as several.
#'
#' * `a | b`, `(1 | g)`, `frailty(g)` and other packages' special terms: refused, with what to use.
#'   Only `durreg()` reads `strata()` and `cluster()`, and only a choice formula has parts. For a
#'   logical or, write `I(a | b)`.
#' * `- offset(x)`, `stats::offset(x)`: refused. R would add the first, and take the second for a
#'   regressor.
#' * `x^2`, `x * x`, or `a - b` where `b` is no term: read as R reads them, which is not as
#'   arithmetic, with a warning.
#' * `y1 + y2 ~ x` with two yes/no answers: their sum, with a warning.
#' * A `.` that takes in the column of `id`, `time`, `weights` or the like: fitted, with a warning
#'   that names them.
#'
#' `update(fit, . ~ . - income)` removes a term from whichever part of a choice formula holds it, so
#' `drop1()`, `step()` and `lmtest::lrtest()` test it. A term is added to the first part unless the
#' change has parts, as `. ~ . | . + size` has.
#'
#' @section Text and factors:
#' * Padding, including tabs and no-break spaces: removed, before `subset` is evaluated. Levels that
#'   were in alphabetical order stay so.
#' * An empty cell or row: missing.
#' * `NA`, `N/A`, `n/a`, `#N/A`, `NaN`, `.` or `NULL` as text: missing, with a warning. Recode a
#'   real value such as the country code `NA`.
#' * `North` beside `north` or `north.`: different categories, with a warning. Other near-twins,
#'   such as two Unicode spellings of one accent, give none.
#' * Numbers as text: `12`, `1,5`, `$3`, `1,200.50`: refused. Convert them, or write `factor(x)` if
#'   they are categories.
#' * A factor where a quantity is needed: a time, bid, weight or status: refused. Its codes are
#'   never used.
#' * A factor of plain numbers as a regressor: categories, as `factor(year)` is. As `time` in
#'   `mss()`, its labels are the periods.
#' * A factor of numbers with decimal commas, a marker such as `n/a`, or over 20 numbers beside
#'   other text: refused as a regressor.
#' * Names and levels outside ASCII: kept as they are, in UTF-8, latin1 or the C locale.
#' * Text that is not valid in the locale: refused. Read the file with `fileEncoding`.
#' * A regressor with one level, or more than 1,000: refused.
#'
#' @section Answers:
#' An answer is logical, 0 or 1, or `yes`, `no`, `y`, `n`, `true` or `false` in any case. Anything
#' else is refused, among it the unlabelled numbers 1 and 2. A probit outcome may also be any other
#' two-level factor or text: the second level is the success, as in `glm()`, and the printout names
#' it. So `factor(x)` with 1 for yes and 2 for no models the no.
#'
#' A "don't know" must be set to `NA`, recoded, or left out with `subset`:
#'
#' ```r
#' npmle(wtp_single(bid, answer) ~ 1, survey, subset = answer != "don't know")
#' ```
#'
#' @section Labelled columns from haven:
#' * An answer labelled yes and no: its labels, so 1 = yes and 2 = no works. With such codes, any
#'   other code is refused.
#' * A regressor or group whose every value has a label: a factor of the labels. A regressor coded 0
#'   and 1 stays a dummy; `as.numeric(x)` in the formula makes any other a score.
#' * A column with some values labelled: numbers. A label such as "refused" on a value in use gives
#'   a warning.
#' * SPSS's user-defined missing values, Stata's `.a` to `.z`: missing.
#' * A status whose event code in `Surv()` is labelled "no" or "censored": refused. `Surv()` takes 2
#'   for the event among 1 and 2.
#'
#' @section Dates, times and other classes:
#' * `difftime` as a response or `entry`: numbers in its own unit. Two different units are refused.
#' * `Date` or `POSIXt` as a response or `entry`: refused. Subtract the origin first.
#' * `Date`, `POSIXt` or `difftime` as a regressor: days or seconds since 1970, or its own unit, as
#'   in `lm()`. In `newdata` a `difftime` is converted to the fit's unit, and a date must be of the
#'   fit's class.
#' * `integer64`: numbers. Values from 2^53 up become text, which keeps identifiers distinct.
#' * A list column: refused where it is used.
#'
#' @section Periods:
#' One period of `time` in `mss()` is:
#'
#' * Numbers, or a factor or text of numbers: a step of 1.
#' * `difftime`: 1 in its own unit.
#' * `Date`, `POSIXt` at midnight, zoo's `yearqtr` and `yearmon`, tsibble's classes: the most
#'   months, or else days, that divide every gap.
#' * Text such as `2019Q1`, `Q1 2019`, `2019H1`, `2019-03`, `2019m3`, `03/2019`, `Mar 2019` or
#'   `2019-03-01`: as for those dates.
#' * Other text, among it `01/02/2019`: occasions without distances, so `lag()` and AR(1) errors
#'   refuse it.
#'
#' The printout says what a period is. Numbers that spell dates, such as 201912, 20194 or 2019.4,
#' give a warning with the conversion. So does a bare `lag(x)` that passes over rows, as it does
#' when quarters are written 2019.25.
#'
#' @section Rounding:
#' Values that differ only by rounding are made equal: the ends of intervals and entries, an outcome
#' and its Tobit limit, periods, and numbered categories. `merge_rounding = FALSE` in each model's
#' control turns that off. No tolerance depends on the units. Values are equal within:
#'
#' * Any two: 1e-10 of their size, or of the data's range if that is less, and always 1e-13 of their
#'   size. So seconds since 1970 stay apart.
#' * A value and zero: 1e-13 of the data's typical size, if no value lies between that and 1e-7 of
#'   it.
#' * A Tobit outcome and its limit, if one has only single precision: 5e-7 of the limit.
#'
#' A Tobit model whose limits censor no row gives a warning, as does a limit with a heap of values
#' just inside it.
#'
#' @section Missing and impossible values:
#' Rows with a missing value follow `na.action`, and the printout counts them. `na.exclude` pads
#' fitted values and residuals. In `cbind(lower, upper)` one missing end is an open end, and two
#' make the row missing. `NaN` in the data is missing; one that the formula makes, as `log(-1)`
#' does, is refused.
#'
#' These are refused too:
#'
#' * a lower end above its upper end, or an entry at or after the exit, also inside `Surv()`, which
#'   alone would give `NA`;
#' * a follow-up bid that contradicts the first answer, or a bid that is not positive;
#' * negative or infinite weights, and infinite regressors or offsets;
#' * a `subset` that is neither a condition nor row numbers, such as a column of 0 and 1;
#' * `stats::lag(x)` on a plain column, which would leave it unlagged (`mss()` has a `lag()` of its
#'   own);
#' * two columns of the same name, and data with no rows left.
#'
#' A missing column's message names a header that differs only in case, punctuation or a byte-order
#' mark, or asks about the separator when the data have a single column. Messages give row names,
#' except that those about bids and answers, and about text where numbers are needed, give
#' positions.
#' @name reading-data
NULL
