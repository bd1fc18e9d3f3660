# What the plots share. Expected intervals are from prop.test() and the package survey.

panel <- mss_panel()

# The lines of an uncompressed PDF of a plot.
drawing <- function(code) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, code, compress = FALSE, useKerning = FALSE)
  readLines(file, warn = FALSE)
}

test_that("coefficients of different sizes or kinds do not share an axis", {
  withr::local_pdf(NULL)
  fit <- mss(yes ~ x + z + I(1000 * x^2), panel, id = id, method = "exact")
  expect_equal(plot(fit)$panel, c(1, 1, 2, 3))
  expect_equal(plot(durreg(dist ~ speed, cars), "coefficients")$panel, 1:2)
  expect_equal(plot(marginal_effects(fit))$estimate, marginal_effects(fit)$estimate)
  expect_caution(plot(wtp(fit_exxon())), "mean_upper")
  expect_refusal(plot(fit, log = "x"), "no `log`")
})

test_that("a calibration has Wilson's intervals, and allows for units", {
  withr::local_pdf(NULL)
  panel$high <- panel$x > 0
  halves <- plot(mss(yes ~ high, panel), "calibration", level = 0.9)
  low <- panel$yes[!panel$high]
  wilson <- prop.test(sum(low), length(low), correct = FALSE, conf.level = 0.9)$conf.int
  expect_equal(c(halves$low[1], halves$high[1]), c(wilson))
  skip_if_not_installed("survey")
  halves <- plot(mss(latent ~ high, panel, model = "normal", cluster = id), "calibration")
  means <- survey::svyby(~latent, ~high, survey::svydesign(~id, ~1, data = panel), survey::svymean)
  expect_equal(cbind(halves$low, halves$high), confint(means), ignore_attr = TRUE)
})

test_that("every plot can be drawn without colour", {
  is_coloured <- function(lines) {
    parts <- strsplit(grep("^[0-9. ]+ (SCN|scn)$", lines, value = TRUE, useBytes = TRUE), " ")
    any(vapply(parts, function(part) length(unique(part[1:3])) > 1, logical(1)))
  }
  fit <- mss(yes ~ x, panel)
  spells <- durreg(breaks ~ wool, warpbreaks)
  plots <- list(
    list(npmle(breaks ~ wool, warpbreaks)), list(fit_exxon()), list(fit), list(fit, "calibration"),
    list(spells, by = "wool", interval = "confidence"), list(marginal_effects(fit))
  )
  for (arguments in plots) {
    expect_true(is_coloured(drawing(do.call(plot, arguments))))
    grey <- drawing(do.call(plot, c(arguments, col = "black", lty = "44", lwd = 4)))
    expect_false(is_coloured(grey))
    expect_true(any(grepl("^\\[ [0-9. ]+\\] 0 d$", grey, useBytes = TRUE)))
  }
})

test_that("axes are named after the variable, and a survey's bids are marked", {
  name <- function(formula) response_name(list(terms = formula))
  expect_equal(name(survival::Surv(start, weeks, event) ~ 1), "weeks")
  expect_equal(name(Surv(days, event = died) ~ 1), "days")
  expect_equal(name(wtp_double(tax1, a, tax2, b) ~ 1), "tax")
  expect_equal(name(cbind(age_low, age_high) ~ 1), "age")
  has_top_bid <- function(...) {
    any(grepl("(120) Tj", drawing(plot(...)), fixed = TRUE, useBytes = TRUE))
  }
  expect_true(has_top_bid(fit_exxon()))
  expect_false(has_top_bid(fit_exxon(), bids = FALSE))
})

test_that("autoplot() takes a log axis and a style", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  for (fit in list(fit_exxon(), durreg(wtp_single(bid1, answer1) ~ 1, exxon, weights = n))) {
    expect_silent(print(ggplot2::autoplot(fit, log = "x")))
    logged <- ggplot2::autoplot(fit) + ggplot2::scale_x_log10()
    scaled <- suppressWarnings(ggplot2::layer_data(logged))
    expect_equal(10^scaled$xmin[2], if (inherits(fit, "npmle")) 5 else 10)
  }
  grey <- ggplot2::autoplot(npmle(breaks ~ wool, warpbreaks), col = "black", lty = 1:2)
  expect_equal(unique(ggplot2::layer_data(grey)$linetype), 1:2)
  expect_equal(unique(ggplot2::layer_data(grey)$colour), "black")
})

test_that("an open class can be left out, and an endless step of hazard is", {
  skip_if_not_installed("ggplot2")
  fit <- npmle(cbind(lower, upper) ~ 1, data.frame(lower = 1:3, upper = c(1, 2, Inf)))
  boxes <- function(...) {
    sum(vapply(ggplot2::autoplot(fit, ...)$layers, function(x) inherits(x$geom, "GeomRect"), NA))
  }
  expect_identical(c(boxes(), boxes(open = FALSE)), 1:0)
  path <- ggplot2::autoplot(durreg(dist ~ speed, cars), "cox-snell")$layers[[1]]$data
  # Of 50 exact values, the last finite step leaves 1 in 50.
  expect_equal(max(path$y[path$key == "Residuals"]), log(50))
})
