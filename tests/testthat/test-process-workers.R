test_that("every kind of replicate is the same on workers as in sequence", {
  skip_if_not_installed("future")
  run <- run_r({
    fits <- quick()
    groups <- npmle(extra ~ group, sleep)
    replicates <- function() {
      set.seed(1)
      compared <- npmle_compare(
        wtp_double(bid1, answer1, bid2, answer2) ~ 1, exxon,
        weights = n, methods = c("icm", "sqp"), boot = 7, size = 200
      )
      list(
        compared[!startsWith(names(compared), "time")],
        wtp(fits$npmle, boot = 51), confint(fits$npmle, boot = 51),
        npmle_test(groups, permutations = 99)$p.value,
        wtp(fits$durreg, boot = 51), wtp(fits$durreg, boot = 51, method = "bootstrap"),
        vcov(fits$mss, type = "bootstrap", boot = 21),
        runif(1)
      )
    }
    sequential <- suppressWarnings(replicates())
    future::plan("multisession", workers = 2)
    multisession <- suppressWarnings(replicates())
    started <- future::value(future::future(isNamespaceLoaded("rJava")))
    future::plan("cluster", workers = parallel::makeCluster(1))
    list(
      sequential = sequential, multisession = multisession, started = started,
      cluster = suppressWarnings(replicates())
    )
  })$value
  expect_true(run$started)
  expect_identical(run$multisession, run$sequential)
  expect_identical(run$cluster, run$sequential)
})

test_that("a worker killed midway gives an error, and a new plan works", {
  skip_if_not_installed("future")
  skip_on_os("windows")
  workers <- withr::local_tempfile()
  started <- start_r(workers = workers, {
    options(ldvfit.progress = TRUE)
    future::plan("multisession", workers = 2)
    ids <- future::value(lapply(1:2, function(k) future::future(Sys.getpid())))
    saveRDS(unlist(ids), workers)
    fit <- quick()$mss
    killed <- refusal(vcov(fit, type = "bootstrap", boot = 1e6, seed = 1))
    future::plan("sequential")
    future::plan("multisession", workers = 2)
    list(killed = killed, again = wtp(quick()$npmle, boot = 50, seed = 1))
  })
  withr::defer(started$process$kill_tree())
  wait_for_output(started, "2 of 2 workers still running")
  tools::pskill(readRDS(workers)[2], tools::SIGKILL)
  value <- finish_r(started)$value
  expect_match(value$killed, "A worker failed, so the replicates are incomplete")
  expect_identical(value$again, wtp(eval(QUICK_FITS$npmle), boot = 50, seed = 1))
})

test_that("a raised heap reaches the workers that have no Java or setting of their own", {
  skip_if_not_installed("future")
  heaps <- run_r(heap = c("-Xmx700m", "-XX:+UseG1GC"), {
    # R CMD check allows two workers, but these three take turns.
    Sys.setenv("_R_CHECK_LIMIT_CORES_" = "false")
    workers <- parallel::makeCluster(3)
    parallel::clusterEvalQ(workers[2], loadNamespace("rJava"))
    parallel::clusterEvalQ(workers[3], options(java.parameters = c("-Xmx300m", "-XX:+UseG1GC")))
    heap <- function(first, count) matrix(ldvfit::ldvfit_info()$heap_max_mb, count)
    on_worker <- function(k) {
      future::plan("cluster", workers = workers[k])
      ldvfit:::map_replicates(1, heap)
    }
    first <- vapply(1:3, on_worker, numeric(1))
    options(java.parameters = "-Xmx900m")
    c(first, on_worker(1))
  })$value
  expect_identical(heaps, c(700, 700, 300, 700))
})
