# Expected values are the fits to the same data, clean.

test_that("padding, capitals and empty rows change nothing, through each reader", {
  skip_if_not(l10n_info()[["UTF-8"]])
  for (factors in c(FALSE, TRUE)) {
    expect_tidy_estimates(through_file(
      untidy_survey(), function(data, file) write.csv(data, file, na = "", row.names = FALSE),
      function(file) read.csv(file, stringsAsFactors = factors)
    ))
  }
  expect_tidy_estimates(through_file(untidy_survey(), write.csv2, read.csv2))
  skip_if_not_installed("haven")
  expect_tidy_estimates(through_file(untidy_survey(), haven::write_dta, haven::read_dta, ".dta"))
  expect_tidy_estimates(through_file(untidy_survey(), haven::write_sav, haven::read_sav, ".sav"))
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  expect_tidy_estimates(
    through_file(untidy_survey(), openxlsx::write.xlsx, readxl::read_excel, ".xlsx")
  )
})

test_that("a file read in the wrong way is refused with the cause", {
  commas <- through_file(tidy_survey(), write.csv2, function(file) read.csv(file, sep = ";"))
  expect_all_refuse(commas, "`bid` holds text.*\"2,5\".*read.csv2")
  expect_refusal(wtp_single(c("900", "1,200.50"), 1), "commas between thousands")
  expect_refusal(wtp_single(c("900", "1,200"), 1), "may mark thousands, or decimals")
  joined <- through_file(tidy_survey(), write.csv, read.csv2)
  expect_refusal(npmle(wtp_single(bid, answer) ~ 1, joined), "wrong separator")
  expect_refusal(durreg(cbind(weeks, bid) ~ 1, joined), "wrong separator")
  expect_all_refuse(joined, "wrong separator")
  for (header in c("Bid", "bid ", "X.U.FEFF.bid", "\u00ef..bid", "X...bid")) {
    survey <- tidy_survey()
    names(survey)[3] <- header
    expect_all_refuse(survey, "no column `bid`, but they have")
  }
})

test_that("numbers held as text or as a factor are never read as codes or categories", {
  expect_all_refuse(changed_survey(n = factor(n + 1)), "`n` holds a factor")
  expect_all_refuse(changed_survey(bid = as.character(bid)), "`bid` holds text")
  expect_all_refuse(changed_survey(bid = factor(bid)), "`bid` holds a factor", c("npmle", "durreg"))
  for (unit in c("$", "\u20ac", "\u00a3")) {
    expect_all_refuse(changed_survey(income = paste0(unit, income)), "`income` holds text", 2:3)
  }
  marked <- changed_survey(income = factor(replace(round(income), 2, "n/a")))
  suppressWarnings(expect_all_refuse(marked, "`income` holds text", 2:3))
  coded <- changed_survey(weeks = factor(weeks), status = factor(rep(0:1, 90)))
  expect_refusal(npmle(cbind(weeks, Inf) ~ 1, coded), "`weeks` holds a factor")
  expect_refusal(durreg(bid ~ log(weeks), coded), "`weeks` holds a factor")
  expect_refusal(durreg(bid ~ I(weeks / 2), coded), "`weeks` holds a factor")
  expect_refusal(durreg(bid ~ 1, coded, entry = status), "`entry` holds a factor")
  expect_refusal(mss(weeks ~ bid, coded, model = "tobit"), "`weeks` holds a factor")
  skip_if_not_installed("survival")
  expect_refusal(durreg(survival::Surv(bid, status) ~ 1, coded), "`status` holds a factor")
  expect_tidy_estimates(changed_survey(wave = factor(wave), person = factor(person)))
})

test_that("NA held as text is missing, with a warning", {
  marked <- changed_survey(region = replace(region, 1, "NA"), answer = replace(answer, 5, " n/a"))
  suppressWarnings(expect_tidy_estimates(marked, tidy_survey()[-c(1, 5), ]))
  expect_caution(npmle(weeks ~ region, marked), "`region` holds the text \"NA\"")
})

test_that("names and levels outside ASCII work in UTF-8, latin1 and the C locale", {
  accented <- function(text) ifelse(tidy_survey()$region == "north", "north", paste0(text, " "))
  expected <- unname(coef(durreg(weeks ~ income, tidy_survey(), subset = region == "south")))
  check <- function(text) {
    data <- changed_survey(region = accented(text))
    estimates <- survey_estimates(data)
    expect_true(text %in% estimates[[1]]$group)
    expect_equal(unname(estimates[[2]]), unname(survey_estimates(tidy_survey())[[2]]))
    expect_equal(unname(coef(durreg(weeks ~ income, data, subset = region == text))), expected)
    fit <- durreg(weeks ~ region, data)
    new <- predict(fit, data.frame(region = text))
    expect_equal(new, predict(fit)[data$region != "north"][1], ignore_attr = TRUE)
  }
  # The last byte of this word in UTF-8 is latin1's no-break space.
  word <- "sud-citt\u00e0"
  withr::with_locale(c(LC_CTYPE = "C"), {
    check(rawToChar(charToRaw(word)))
    check(rawToChar(charToRaw(iconv(word, "UTF-8", "latin1"))))
  })
  skip_if_not(l10n_info()[["UTF-8"]])
  check(word)
  check(iconv(word, "UTF-8", "latin1"))
  expect_all_refuse(changed_survey(region = accented("citt\xe0")), "`region` .*fileEncoding")
  named <- tidy_survey()
  names(named)[4] <- "r\u00e9mun\u00e9ration \u6536\u5165"
  expect_equal(
    unname(coef(durreg(weeks ~ ., named[c(4, 8)]))),
    unname(coef(durreg(weeks ~ income, tidy_survey())))
  )
})

test_that("labelled columns mean what their labels say", {
  skip_if_not_installed("haven")
  labelled <- changed_survey(
    answer = haven::labelled(2 - (answer == "yes"), c(Yes = 1, No = 2)),
    region = haven::labelled(ifelse(region == "north", 3, 7), c(north = 3, south = 7)),
    income = haven::labelled(income, c(refused = 99), label = "Income"),
    person = haven::labelled(person, c(first = 1L))
  )
  expect_tidy_estimates(labelled)
  expect_tidy_estimates(through_file(labelled, haven::write_dta, haven::read_dta, ".dta"))
  expect_tidy_estimates(
    changed_survey(bid = haven::labelled_spss(replace(bid, 1, 99), c(none = 99), na_values = 99)),
    tidy_survey()[-1, ]
  )
  labelled$income[1] <- 99
  expect_caution(durreg(weeks ~ income, labelled), "`income` holds 99 \\(refused\\)")
  unsure <- haven::labelled(c(1, 2, 0), c(unsure = 0, yes = 1, no = 2))
  expect_refusal(wtp_single(5, unsure), "`unsure` must be yes or no.*row 3")
  twins <- changed_survey(region = haven::labelled(wave, c(a = 1, other = 2, other = 4)))
  expect_length(coef(durreg(weeks ~ region, twins)), 4)
  skip_if_not_installed("survival")
  expect_refusal(npmle(survival::Surv(weeks, answer) ~ 1, labelled), "code 2 of `answer`.*\"no\"")
})

test_that("tibbles, data.tables, integer64 and panel data frames are ordinary data", {
  for (package in c("tibble", "data.table", "bit64", "plm")) {
    skip_if_not_installed(package)
  }
  expect_tidy_estimates(tibble::as_tibble(tidy_survey()))
  table <- data.table::as.data.table(untidy_survey())
  expect_tidy_estimates(table)
  expect_identical(table$answer, untidy_survey()$answer)
  expect_tidy_estimates(plm::pdata.frame(tidy_survey(), c("person", "wave")))
  # Doubles cannot tell these identifiers apart.
  long <- changed_survey(
    person = bit64::as.integer64("9007199254740992000") + person, n = bit64::as.integer64(n),
    income = bit64::as.integer64(income), wave = bit64::as.integer64(wave)
  )
  expect_tidy_estimates(long, changed_survey(income = floor(income)))
})

test_that("a list column is refused where it is used, and harmless elsewhere", {
  expect_tidy_estimates(changed_survey(notes = as.list(region)))
  for (name in c("region", "answer", "bid")) {
    survey <- tidy_survey()
    survey[[name]] <- as.list(survey[[name]])
    expect_all_refuse(survey, name)
  }
  expect_all_refuse(changed_survey(n = as.list(n)), "`weights` must be a single column")
})

test_that("times keep their units, and dates are not durations", {
  timed <- changed_survey(
    spell = as.difftime(weeks, units = "weeks"), wait = as.difftime(income, units = "days"),
    day = as.Date("2020-01-01") + bid
  )
  expect_equal(coef(durreg(spell ~ income, timed)), coef(durreg(weeks ~ income, timed)))
  expect_equal(
    logLik(npmle(cbind(spell, spell + 1) ~ 1, timed)),
    logLik(npmle(cbind(weeks, weeks + 1) ~ 1, timed))
  )
  tobit <- function(formula) coef(mss(formula, timed, model = "tobit", left = 1))
  expect_equal(tobit(spell ~ bid), tobit(weeks ~ bid))
  expect_refusal(npmle(cbind(wait, spell) ~ 1, timed), "`wait` in days and `spell` in weeks")
  expect_refusal(durreg(spell ~ 1, timed, entry = wait / 10), "different units")
  expect_refusal(npmle(day ~ 1, timed), "`day` holds dates")
  expect_refusal(mss(day ~ bid, timed, model = "tobit"), "`day` holds dates")
  for (fit in list(durreg(weeks ~ wait + day, timed), mss(answer ~ wait + day, timed))) {
    new <- timed[1:3, ]
    units(new$wait) <- "hours"
    expect_equal(predict(fit, new), predict(fit)[1:3])
    new$day <- as.POSIXct(new$day)
    expect_refusal(predict(fit, new), "`day` in `newdata` must hold dates")
  }
})
