# What await() writes while it waits for one poll past its quiet time.
progress_output <- function() {
  polls <- 0
  has_ended <- function() {
    polls <<- polls + 1
    Sys.sleep(if (polls == 1) QUIET_SECONDS + 0.1 else 0)
    polls > 1
  }
  paste(utils::capture.output(await(has_ended, function() "half"), type = "message"), collapse = "")
}

test_that("long work shows its progress and wipes it, but not under knitr", {
  withr::local_options(ldvfit.progress = TRUE)
  expect_match(progress_output(), "ldvfit, [0-9]+ s: half *\r\r +\r$")
  withr::local_options(knitr.in.progress = TRUE)
  expect_identical(progress_output(), "")
})

test_that("progress is on in a console and off in a script", {
  skip_on_cran()
  skip_on_os("windows")
  answer <- function(...) {
    output <- system2(
      file.path(R.home("bin"), "R"), c("--no-save", "--no-echo", ...),
      input = "cat('progress:', ldvfit:::wants_progress(), '\\n'); quit()",
      stdout = TRUE, env = "R_TESTS="
    )
    grep("progress: [TF]", output, value = TRUE)
  }
  expect_match(answer("--interactive"), "TRUE")
  expect_match(answer(), "FALSE")
})

test_that("cached chunks give the same report in a new process", {
  skip_if_not_installed("knitr")
  folder <- withr::local_tempdir()
  writeLines(con = file.path(folder, "report.Rmd"), c(
    "```{r, cache = TRUE}", "fits <- quick()", "fitted_here <<- Sys.getpid()", "```",
    "```{r}", "fits$npmle", "fits$durreg", "fits$mss",
    "wtp(fits$npmle, boot = 20, seed = 1)", "wtp(fits$durreg)", "head(predict(fits$mss))", "```"
  ))
  knit <- function() {
    run_r(folder = folder, {
      setwd(folder)
      options(ldvfit.progress = TRUE)
      knitr::opts_chunk$set(error = FALSE)
      report <- readLines(knitr::knit("report.Rmd", quiet = TRUE))
      list(report = report, refitted = identical(get0("fitted_here"), Sys.getpid()))
    })
  }
  first <- knit()
  second <- knit()
  expect_identical(c(first$value$refitted, second$value$refitted), c(TRUE, FALSE))
  expect_identical(second$value$report, first$value$report)
  expect_gte(sum(startsWith(first$value$report, "Table:")), 3)
  expect_identical(c(first$output, second$output), character())
})

test_that("saved fits work whole in a new process, without their data", {
  skip_if_not_installed("broom")
  skip_if_not_installed("sandwich")
  file <- withr::local_tempfile()
  uses <- quote({
    grDevices::pdf(NULL)
    shared <- lapply(fits, function(fit) {
      plot(fit)
      list(
        utils::capture.output(fit, summary(fit)), logLik(fit), nobs(fit), dim(model.frame(fit)),
        predict(fit), broom::tidy(fit), broom::glance(fit)
      )
    })
    regressions <- lapply(fits[-1], function(fit) {
      list(confint(fit), sandwich::sandwich(fit), predict(fit, data.frame(group = "2")))
    })
    list(
      shared, regressions, lapply(fits[1:2], wtp, boot = 30, seed = 1),
      marginal_effects(fits$mss), simulate(fits$mss, seed = 1)
    )
  })
  saved <- run_r(file = file, uses = uses, {
    # Copies in the workspace, which is not saved, hide the packages' data.
    exxon <- exxon[-1, ]
    sleep <- sleep[-1, ]
    fits <- quick()
    saveRDS(fits, file)
    eval(uses)
  })
  opened <- run_r(file = file, uses = uses, {
    fits <- readRDS(file)
    eval(uses)
  })
  expect_identical(opened$value, saved$value)
})

test_that("a fit from a newer format gives an error in place of a wrong answer", {
  for (call in QUICK_FITS) {
    fit <- eval(call)
    expect_identical(fit$format_version, 1L)
    fit$format_version <- 2L
    expect_identical(fit$format_version, 2L)
    for (method in list(print, summary, logLik, predict, plot, model.frame, nobs)) {
      expect_refusal(utils::capture.output(method(fit)), "later release of ldvfit, in format 2")
    }
  }
})
