test_that("Java starts on first use, prints nothing and leaves R's generator alone", {
  run <- run_r({
    loaded <- isNamespaceLoaded("rJava")
    set.seed(1)
    before <- .Random.seed
    converged <- vapply(quick(), `[[`, TRUE, "converged")
    c(loaded = loaded, converged = all(converged), seed = identical(before, .Random.seed))
  })
  expect_identical(run$value, c(loaded = FALSE, converged = TRUE, seed = TRUE))
  expect_identical(run$output, character())
})

test_that("fits are the same when another package started Java first", {
  run <- run_r({
    rJava::.jinit(parameters = c("-Xmx200m", "-XX:+UseG1GC", "-Duser.language=tr"))
    list(loglik = lapply(quick(), logLik), heap = ldvfit_info()$heap_max_mb)
  })
  expect_identical(run$value$loglik, lapply(QUICK_FITS, function(call) logLik(eval(call))))
  expect_equal(run$value$heap, 200)
  expect_identical(run$output, character())
})

test_that("Ctrl-C stops each kind of long work in R and in Java, and R goes on", {
  skip_on_os("windows")
  # Each would run far longer than it takes to signal it.
  endless <- list(
    npmle = quote(npmle(
      cbind(time, time + width) ~ 1, rows,
      method = "sc", control = npmle_control(tol = 1e-300, maxit = 1e9)
    )),
    durreg = quote(durreg(
      cbind(time, time + width) ~ factor(id %% 40), rows,
      optimizer = "steepest", line_search = "grid", start = c(30, numeric(39), -3),
      control = durreg_control(tol = 1e-300, maxit = 1e6)
    )),
    mss = quote(mss(time > 1 ~ width, rows, id = id, time = period, draws = 2^20, seed = 1))
  )
  started <- start_r(endless = endless, {
    options(ldvfit.progress = TRUE)
    set.seed(1)
    rows <- expand.grid(period = 1:10, id = 1:20000)
    rows <- cbind(rows, time = rexp(nrow(rows)), width = runif(nrow(rows)))
    busy <- function() {
      group <- rJava::J("java.lang.Thread")$currentThread()$getThreadGroup()
      threads <- rJava::.jarray(vector("list", 100), "java/lang/Thread")
      count <- rJava::.jcall(group, "I", "enumerate", threads)
      states <- lapply(rJava::.jevalArray(threads)[seq_len(count)], function(thread) {
        if (thread$getName() == "ldvfit") thread$getState()$name()
      })
      stopifnot(length(unlist(states)) > 0)
      "RUNNABLE" %in% unlist(states)
    }
    vapply(names(endless), function(name) {
      message("starting ", name)
      stopped <- tryCatch(is.null(eval(endless[[name]])), interrupt = function(signal) TRUE)
      while (busy()) Sys.sleep(0.05)
      stopped && all(vapply(quick(), `[[`, TRUE, "converged"))
    }, logical(1))
  })
  withr::defer(started$process$kill_tree())
  for (name in names(endless)) {
    # The progress line shows that the work has reached Java.
    wait_for_output(started, paste0("starting ", name, ".*ldvfit, [0-9]+ s"))
    started$process$interrupt()
  }
  expect_identical(finish_r(started)$value, c(npmle = TRUE, durreg = TRUE, mss = TRUE))
})

test_that("a full heap gives the error that says how to raise it, and R goes on", {
  run <- run_r(heap = "-Xmx32m", {
    set.seed(1)
    rows <- data.frame(time = rexp(3e6))
    list(
      copying = refusal(durreg(time ~ 1, rows)),
      fitting = refusal(npmle(time ~ 1, rows[1:5e5, , drop = FALSE])),
      drawing = refusal(mvn_draw(4e6, c(0, 0), c(1, 1), c(0, 0), diag(2), seed = 1)),
      converged = vapply(quick(), `[[`, TRUE, "converged")
    )
  })
  for (stage in c("copying", "fitting", "drawing")) {
    expect_match(run$value[[stage]], "options(java.parameters = \"-Xmx4g\")", fixed = TRUE)
  }
  expect_true(all(run$value$converged))
  expect_identical(run$output, character())
})

test_that("many fits in a row grow neither the heap nor the threads", {
  run <- run_r(rounds = as.integer(Sys.getenv("LDVFIT_SOAK_FITS", "600")) %/% 3, {
    options(ldvfit.threads = 2)
    after <- function(rounds) {
      for (round in seq_len(rounds)) quick()
      gc()
      ldvfit_info()
    }
    list(before = after(30), after = after(rounds))
  })
  expect_lt(run$value$after$heap_used_mb - run$value$before$heap_used_mb, 1)
  # The pool may hold an idle thread or two more at one moment than at another.
  expect_lte(run$value$after$live_threads - run$value$before$live_threads, 3)
})

test_that("large results do not pile up in the heap while R has memory to spare", {
  run <- run_r(heap = "-Xmx200m", env = c(R_VSIZE = "4G"), {
    draw <- function(seed) nrow(mvn_draw(1e6, c(0, 0), c(9, 9), c(0, 0), diag(2), seed = seed))
    sum(vapply(1:16, draw, numeric(1)))
  })
  expect_equal(run$value, 16e6)
})

test_that("a fault in Java is a plain error without a stack trace", {
  run <- run_r(c(
    refusal(ldvfit:::call_java("NoSuchRoutine")),
    refusal(ldvfit:::call_java("DurationFit", list(optimizer = 1)))
  ))
  expect_match(run$value, "^ldvfit failed unexpectedly [^\n]*ldvfit_info")
  expect_length(run$value, 2)
  expect_identical(run$output, character())
})

test_that("an old Java and a bad thread count are refused", {
  expect_refusal(check_java_version("1.8"), "needs Java 17 .* Java 1.8")
  expect_refusal(check_java_version("11"), "javareconf")
  expect_null(check_java_version("25"))
  withr::local_options(ldvfit.threads = 0)
  expect_refusal(ldvfit_info(), "ldvfit.threads")
})

test_that("ldvfit_info() reports Java, the heap and the threads", {
  withr::local_options(ldvfit.threads = 2)
  expect_output(print(ldvfit_info()), "Java +[0-9]+.*Heap +[0-9]+ MB in use.*Threads 2 per fit")
})
