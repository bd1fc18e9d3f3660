# Fits saved in format 1: a dynamic Tobit on part of debt_panel, and a multinomial probit on the
# first hundred travellers of AER::TravelMode. Each must agree with a new fit of the rows it holds.

saved <- readRDS(test_path("fixtures", "mss-format-1.rds"))

for (name in names(saved)) {
  test_that(paste("the saved", name, "fit works whole"), {
    skip_if_not_installed("broom")
    skip_if_not_installed("sandwich")
    old <- saved[[name]]
    rows <- as.data.frame(broom::augment(old))
    new <- update(old, data = rows)
    expect_identical(old$format_version, 1L)
    expect_within(coef(old), coef(new), 0.15 * mss_errors(new))
    expect_equal(confint(old), confint(new), tolerance = 0.02)
    expect_equal(predict(old, rows), predict(new), tolerance = 0.01)
    expect_equal(error_cov(old), error_cov(new), tolerance = 0.02)
    expect_equal(sandwich::sandwich(old), vcov(new, "sandwich"), tolerance = 0.05)
    expect_equal(marginal_effects(old)$estimate, marginal_effects(new)$estimate, tolerance = 0.02)
    expect_equal(summary(old)$loglik_constrained, summary(new)$loglik_constrained)
    expect_identical(dim(simulate(old, 2, seed = 1)), c(nrow(rows), 2L))
    expect_true(all(is.finite(suppressWarnings(confint(old, boot = 5, seed = 1)))))
    expect_output(print(old), "Log-likelihood")
  })
}
