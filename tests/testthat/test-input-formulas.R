# Formulas and column arguments, in all three models.

test_that("no operator is read as something else", {
  data <- changed_survey(yes = answer == "yes", rich = income > 5)
  for (fit in list(npmle, durreg, mss)) {
    expect_refusal(fit(yes ~ income + (rich | region), data), "cannot hold `rich [|] region`")
    expect_refusal(fit(yes ~ income + (1 || person), data), "I\\(a [|] b\\)")
    expect_refusal(fit(yes ~ rich | wave, data), "cannot hold")
    expect_refusal(fit(yes | rich ~ wave, data), "response cannot be")
    expect_refusal(fit(yes ~ wave:survival::cluster(person), data), "cannot hold")
    expect_refusal(fit(yes ~ wave - offset(income), data), "cannot subtract")
    expect_refusal(fit(yes ~ wave + stats::offset(income), data), "without its package")
  }
  expect_caution(durreg(weeks ~ income + income^2, data), "`income\\^2` is read as `income`")
  expect_caution(mss(yes ~ income * income, data), "is read as `income`")
  expect_caution(mss(yes ~ income - bid, data), "`income - bid` is read as `income`")
  expect_caution(npmle(yes + rich ~ 1, data), "sum of two answers")
  expect_silent(durreg(weeks ~ (income + bid)^2 - income:bid - 1 + I(rich | yes), data))
})

test_that("a dot that takes in a column argument gives the same fit, with a warning", {
  data <- tidy_survey()[c("answer", "income", "person", "wave", "n")]
  expect_caution(
    fit <- mss(answer ~ ., data, weights = n, id = person, time = wave, covariance = "iid"),
    "takes in `n`, `person` and `wave`"
  )
  expect_identical(coef(fit), coef(update(fit, answer ~ income + person + wave + n)))
  expect_silent(mss(answer ~ . - person - n, data, weights = n, id = person, method = "exact"))
  expect_caution(durreg(income ~ ., data[-1], cluster = person), "takes in `person`")
  expect_caution(npmle(income ~ ., data[c("income", "n")], weights = n), "takes in `n`")
})

test_that("a column argument is looked up where the caller wrote it", {
  data <- tidy_survey()
  unit <- "wave"
  counts <- rep(1, nrow(data))
  least <- 0
  f <- answer ~ income
  expected <- coef(mss(f, data, id = person, method = "exact"))
  direct <- function(f, unit) mss(f, data, id = unit, method = "exact")
  passing <- function(...) mss(f, data, ..., method = "exact")
  passing_twice <- function(...) passing(...)
  expect_identical(coef(direct(f, "person")), expected)
  expect_identical(coef((function(unit) passing_twice(id = unit))("person")), expected)
  applied <- function(unit) lapply(list(f), mss, data = data, id = unit, method = "exact")[[1]]
  expect_identical(coef(applied("person")), expected)
  expect_identical(coef(update(direct(f, "person"))), expected)

  g <- weeks ~ 1
  for (fit in list(npmle, durreg)) {
    wrapped <- function(counts, least) fit(g, data, weights = counts, subset = income > least)
    expect_equal(nobs(wrapped(data$n, 5)), sum(data$n[data$income > 5]))
  }
  censored <- function(least) mss(g, data, model = "tobit", left = least + 0 * bid)
  expect_equal(predict(censored(1), data), predict(mss(g, data, model = "tobit", left = 1)))
})

test_that("too many columns are refused from the terms", {
  withr::local_seed(1)
  data <- data.frame(
    a = factor(sample(1000, 5000, TRUE)), b = factor(sample(1000, 5000, TRUE)), y = 0:1,
    person = rep(1:2500, each = 2), mode = c("bus", "car")
  )
  # A matrix of these million columns would take 40 GB.
  expect_refusal(durreg(exp(y) ~ a * b, data), "coefficients, and a model takes at most 1000")
  expect_refusal(mss(y ~ a * b, data), "at most 1000")
  expect_refusal(mss(y ~ a:b, data, model = "multinomial", id = person, alt = mode), "at most 1000")
  expect_refusal(mss(cbind(y, person > 9) ~ a, data), "at most 1000")
  expect_refusal(simulate(mss(y ~ 1, data), 1e6), "limit is 2\\^30")
})

test_that("columns are counted as model.matrix() makes them", {
  data <- changed_survey(rich = income > 5, wave = factor(wave))
  formulas <- list(
    ~1, ~ region * wave, ~ region:wave, ~ 0 + wave + region, ~ 0 + income, ~ wave / income,
    ~ poly(income, 3) * rich + offset(bid), ~ (wave + region + rich)^3 - wave
  )
  for (formula in formulas) {
    frame <- model.frame(formula, data)
    expect_equal(count_columns(terms(frame), frame), ncol(model.matrix(formula, frame)))
  }
})

test_that("messages name the real cause", {
  trips <- mss_choices(200)
  choose <- function(data) {
    mss(chosen ~ cost, data, model = "multinomial", id = person, alt = mode, covariance = "iid")
  }
  trips$cost[trips$mode == "c"] <- NA
  expect_refusal(choose(trips), "`cost` is missing .* \"c\".* whole chooser.* code `cost` as 0")
  some <- trips[trips$mode != "c" | trips$person > 190, ]
  expect_caution(choose(some[ave(some$chosen, some$person) > 0, ]), "whole chooser, here 10 of")

  data <- changed_survey(hits = weeks %% 5, misses = 5 - weeks %% 5)
  expect_refusal(mss(cbind(hits, misses) ~ income, data, id = person), "expanded to rows")
  expect_refusal(mss(cbind(hits, misses) ~ income, data), "expanded to rows")

  for (name in c("income", "bid", "n")) {
    for (as_read in list(identity, factor)) {
      data <- tidy_survey()
      data[[name]] <- as_read(replace(data[[name]], 17, "n/a"))
      for (call in SURVEY_FITS[if (name == "income") -1 else TRUE]) {
        call$subset <- quote(person > 1)
        expect_refusal(suppressWarnings(eval(call)), paste0("`", name, "`.*\"n/a\" in row 17"))
      }
    }
  }
})

test_that("a refit keeps the values that its call was written with", {
  data <- tidy_survey()
  withr::local_environment(list2env(list(top = 1000, counts = rep(1, nrow(data)))))
  censored <- function(top) mss(pmin(weeks, 20) ~ income + bid, data, model = "tobit", right = top)
  fit <- censored(20)
  top <- 1000
  expect_identical(coef(update(fit)), coef(fit))
  counted <- function(counts) durreg(weeks ~ income + bid, data, weights = counts)
  expect_equal(nobs(update(counted(data$n), . ~ . - bid)), sum(data$n))
})

test_that("a single new row keeps its offset", {
  panel <- mss_panel()
  expected <- predict(glm(yes ~ x + offset(z), binomial("probit"), panel), panel, "response")
  row <- which.max(panel$z)
  expect_equal(
    predict(mss(yes ~ x + offset(z), panel), panel[row, ]), expected[row], tolerance = 1e-5
  )
})
