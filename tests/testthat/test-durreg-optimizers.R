skip_if_not_installed("survival")
spells <- simulated_spells()

test_that("every direction and line search reaches the reference on the unemployment spells", {
  data <- shared_data("unemployment")
  formula <- survival::Surv(spell, censor1) ~ age + ui + reprate + logwage + tenure
  for (dist in c("exponential", "weibull")) {
    reference <- shared_reference(paste("unemployment", dist))$loglik
    for (optimizer in DURREG_OPTIMIZERS) {
      for (search in setdiff(DURREG_LINE_SEARCHES, "none")) {
        fit <- durreg(formula, data, dist = dist, optimizer = optimizer, line_search = search)
        expect_true(fit$converged, label = paste(dist, optimizer, search))
        expect_within(logLik(fit), reference, 1e-5)
      }
    }
  }
})

test_that("bad starts reach the maximum", {
  best <- durreg(cbind(lower, upper) ~ x + g, spells)
  starts <- list(c(0, 0, 0, 0), c(8, -2, 2, 1, 2), c(-3, 1, 0, 0, 0), c(1, 0, 0, 0, -2))
  for (optimizer in setdiff(DURREG_OPTIMIZERS, "initial-hessian")) {
    for (search in setdiff(DURREG_LINE_SEARCHES, "none")) {
      for (start in starts) {
        fit <- update(best, optimizer = optimizer, line_search = search, start = start)
        expect_true(fit$converged, label = paste(optimizer, search, start[1]))
        expect_within(coef(fit), coef(best), 1e-6)
      }
    }
  }
})

test_that("whole steps are those of the formulas for the exponential model", {
  x <- cbind(1, spells$x)
  scores <- function(b) x * drop(spells$event - spells$time * exp(x %*% b))
  hessian <- function(b) crossprod(x, x * drop(spells$time * exp(x %*% b)))
  matrices <- list(
    newton = hessian, "initial-hessian" = function(b) hessian(c(-1, 0)),
    bhhh = function(b) crossprod(scores(b))
  )
  for (optimizer in names(matrices)) {
    b <- c(-1, 0)
    for (step in 1:2) {
      b <- b + solve(matrices[[optimizer]](b), colSums(scores(b)))
    }
    expect_caution(
      fit <- durreg(
        survival::Surv(time, event) ~ x, spells,
        dist = "exponential", metric = "ph", optimizer = optimizer, line_search = "none",
        start = c(-1, 0), control = list(maxit = 2)
      ),
      "iteration cap"
    )
    expect_within(coef(fit), b, 1e-12)
    expect_false(fit$converged)
    expect_identical(fit$iterations, 2L)
  }
  expect_output(print(fit), "did not converge")
})

test_that("normalising keeps a step below one in the root mean square of the index", {
  fit <- suppressWarnings(durreg(
    time ~ x, spells,
    dist = "exponential", line_search = "none", start = c(9, 0),
    control = durreg_control(maxit = 1, normalize = TRUE)
  ))
  expect_within(sqrt(mean((predict(fit) - 9)^2)), 0.9995, 0.0005)
  expect_true(update(fit, control = list(normalize = TRUE))$converged)
})

test_that("the trace records each iterate, and the tolerance acts", {
  fit <- durreg(time ~ x, spells, optimizer = "dfp", line_search = "golden")
  expect_identical(fit$trace$iteration, 0:fit$iterations)
  expect_true(all(diff(fit$trace$objective) < 1e-9) && all(diff(fit$trace$evaluations) > 0))
  last <- fit$trace[nrow(fit$trace), ]
  expect_equal(last$objective, -fit$loglik)
  expect_lte(last$scaled_gradient, 1e-16)
  expect_lt(update(fit, control = list(tol = 1e-2))$iterations, fit$iterations)
})

test_that("a diverging whole step is reported, never passed as converged", {
  expect_caution(
    fit <- durreg(time ~ x, spells, optimizer = "steepest", line_search = "none"),
    "did not converge"
  )
  expect_false(fit$converged)
  expect_true(all(is.finite(c(coef(fit), fit$loglik))))
})
