# Expected values are what each package makes of survreg or glm on the same model.
skip_if_not_installed("survival")

Surv <- survival::Surv # nolint: object_name_linter.
patients <- transform(survival::veteran, long = time > 80)
pairs_of_fits <- list(
  list(
    ours = durreg(Surv(time, status) ~ celltype + log(karno), patients),
    peer = survival::survreg(Surv(time, status) ~ celltype + log(karno), patients)
  ),
  # In a saturated model the observed information is the expected.
  list(
    ours = mss(long ~ celltype, patients), peer = glm(long ~ celltype, binomial("probit"), patients)
  )
)

test_that("emmeans gives the peer's means and contrasts, on the scale of the response", {
  skip_if_not_installed("emmeans")
  for (pair in pairs_of_fits) {
    means <- lapply(pair, emmeans::emmeans, "celltype", type = "response", data = patients)
    for (view in list(summary, function(grid) summary(pairs(grid)))) {
      expect_equal(
        view(means$ours)[2:3], view(means$peer)[2:3], tolerance = 1e-4, ignore_attr = TRUE
      )
    }
    expect_equal(
      summary(emmeans::emmeans(pair$ours, "celltype", type = "response")), summary(means$ours)
    )
  }
})

test_that("multcomp takes mcp(), and still a matrix over all coefficients", {
  skip_if_not_installed("multcomp")
  for (pair in pairs_of_fits) {
    tests <- lapply(pair, multcomp::glht, multcomp::mcp(celltype = "Tukey"))
    expect_equal(coef(tests$ours), coef(tests$peer), tolerance = 1e-4)
    expect_equal(vcov(tests$ours), vcov(tests$peer), tolerance = 1e-4)
    whole <- multcomp::glht(pair$ours, diag(length(coef(pair$ours))))
    expect_equal(unname(coef(whole)), unname(coef(pair$ours)))
  }
})

test_that("parameters and performance give the peer's table and AIC", {
  skip_if_not_installed("parameters")
  skip_if_not_installed("performance")
  for (pair in pairs_of_fits) {
    table <- parameters::model_parameters(pair$ours)
    expect_equal(table$SE, unname(sqrt(diag(vcov(pair$peer)))), tolerance = 1e-4)
    expect_output(print(table), "celltypeadeno")
    expect_equal(performance::model_performance(pair$ours)$AIC, AIC(pair$peer))
    expect_equal(insight::get_statistic(pair$ours)$Statistic, table$z)
  }
})

test_that("other packages' bootstraps resample the right things, or refuse", {
  skip_if_not_installed("sandwich")
  skip_if_not_installed("car")
  fit <- mss(long ~ karno, patients)
  set.seed(1)
  expect_equal(diag(sandwich::vcovBS(fit, R = 300)), diag(vcov(fit)), tolerance = 0.25)
  expect_refusal(car::Boot(update(fit, weights = trt)), "one by one")
})
