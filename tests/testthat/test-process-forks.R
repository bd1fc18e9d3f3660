test_that("forks give the parent's results, each from one Java process that leaves nothing", {
  skip_if_not_installed("future")
  run <- run_forking_r(heap = c("-Xmx200m", "-XX:+UseG1GC"), {
    results <- function() {
      fits <- quick()
      list(
        lapply(fits, logLik), lapply(fits[-1], vcov), lapply(fits, predict),
        # A reply of many windows.
        mvn_draw(20001, c(0, 0), c(1, 1), c(0, 0), diag(2), seed = 1),
        refusal(mvn_prob(0, 1, c(0, 0), matrix(c(1, 2, 2, 1), 2))), ldvfit_info()$heap_max_mb
      )
    }
    before <- in_fork(list(logLik(quick()$mss), java_ids()))
    parent <- results()
    files <- list.files(tempdir())
    children <- parallel::mclapply(1:2, mc.cores = 2, function(k) {
      ldvfit_info()
      first <- java_ids()
      nested <- if (k == 1) in_fork(list(logLik(quick()$mss), java_ids()))
      list(results = results(), first = first, last = java_ids(), nested = nested)
    })
    sequential <- wtp(quick()$npmle, boot = 50, seed = 1)
    options(parallelly.fork.enable = TRUE)
    future::plan("multicore", workers = 2)
    list(
      before = before, parent = parent, children = children, sequential = sequential,
      multicore = wtp(quick()$npmle, boot = 50, seed = 1),
      files = setdiff(list.files(tempdir()), files)
    )
  })
  value <- run$value
  for (child in value$children) {
    expect_identical(child$results, value$parent)
    expect_length(child$first, 1)
    expect_identical(child$last, child$first)
  }
  expect_match(value$parent[[5]], "`sigma` must be positive")
  expect_identical(value$parent[[6]], 200)
  # Before the parent starts Java, a fork can hold a Java itself.
  expect_identical(value$before, list(value$parent[[1]]$mss, integer()))
  expect_identical(value$children[[1]]$nested[[1]], value$parent[[1]]$mss)
  expect_length(value$children[[1]]$nested[[2]], 1)
  expect_identical(value$multicore, value$sequential)
  expect_identical(c(value$files, run$output), character())
})

test_that("a fork that first loads ldvfit avoids the Java that another package started", {
  run <- run_forking_r(heap = c("-Xmx200m", "-XX:+UseG1GC"), {
    unloadNamespace("ldvfit")
    rJava::.jinit()
    in_fork({
      library(ldvfit)
      list(logLik(quick()$mss), ldvfit_info()$heap_max_mb, length(java_ids()))
    })
  })
  expect_identical(run$value, list(logLik(eval(QUICK_FITS$mss)), 200, 1L))
  expect_identical(run$output, character())
})

test_that("a fork gets plain errors from a full, killed or unstartable Java, and goes on", {
  run <- run_forking_r(heap = "-Xmx32m", {
    ldvfit_info()
    in_fork({
      fill <- function() ldvfit:::call_java("RuntimeInfo", list(x = numeric(5e6), after = "text"))
      full <- c(
        refusal(fill()), refusal(mvn_draw(4e6, c(0, 0), c(1, 1), c(0, 0), diag(2), seed = 1))
      )
      killed <- lapply(list(ldvfit_info, fill), function(call) {
        ldvfit_info()
        tools::pskill(java_ids(), tools::SIGKILL)
        while (length(java_ids()) > 0) Sys.sleep(0.01)
        refusal(call())
      })
      usual <- options(java.parameters = "-Xmx1nonsense")
      unstartable <- refusal(ldvfit_info())
      options(usual)
      list(
        full = full, killed = unlist(killed), unstartable = unstartable,
        loglik = logLik(quick()$npmle)
      )
    })
  })
  expect_match(run$value$full, "Java ran out of memory")
  expect_match(run$value$killed, "Java process .* has ended.*Repeat the call")
  expect_match(run$value$unstartable, "Java could not be started.*-Xmx1nonsense")
  expect_identical(run$value$loglik, logLik(eval(QUICK_FITS$npmle)))
  expect_identical(run$output, character())
})

test_that("Ctrl-C cancels a fork's work, and killing the fork ends its Java", {
  ids <- withr::local_tempfile()
  started <- start_forking_r(ids = ids, {
    ldvfit_info()
    in_fork({
      options(ldvfit.progress = TRUE, ldvfit.threads = 1)
      assignInNamespace("QUIET_SECONDS", 0, "ldvfit")
      set.seed(1)
      time <- rexp(2000)
      endless <- function() {
        control <- npmle_control(tol = 1e-300, maxit = 1e9)
        npmle(cbind(time, time + runif(2000)) ~ 1, method = "sc", control = control)
      }
      ldvfit_info()
      java <- java_ids()
      # An inner fork keeps the pipe open after this one is killed.
      parallel::mcparallel(Sys.sleep(600), detached = TRUE)
      saveRDS(c(fork = Sys.getpid(), java = java), ids)
      message("first")
      tryCatch(endless(), interrupt = identity)
      ldvfit_info()
      message("second, same Java: ", identical(java_ids(), java))
      endless()
    })
  })
  withr::defer(started$process$kill_tree())
  wait_for_output(started, "first.*ldvfit, [0-9]+ s")
  ids <- readRDS(ids)
  # A terminal signals both.
  tools::pskill(ids, tools::SIGINT)
  wait_for_output(started, "second, same Java: TRUE.*ldvfit, [0-9]+ s")
  expect_true(is_running(ids[["java"]]))
  tools::pskill(ids[["fork"]], tools::SIGKILL)
  wait_until(function() !is_running(ids[["java"]]))
  expect_false(is_running(ids[["java"]]))
})
