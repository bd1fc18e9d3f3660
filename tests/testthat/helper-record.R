# A fit of each kind, and what its methods return. scripts/record.R saved both with release 0.1.0.

record_data <- function() {
  panel <- mss_panel(40, 4)
  panel$t <- c(1, 2, 3, 5)
  panel$w <- panel$id %% 3 + 1
  panel$g <- factor(c("a", "b", "c"))[(panel$id + panel$t) %% 3 + 1]
  panel$twice <- 2 * panel$x
  panel$site <- panel$id %% 8
  panel$cap <- 1.5 + panel$id %% 2
  panel$other <- replace(pmax(panel$latent[c(2:160, 1)] + panel$x, 0), 3, NA)
  panel$x[7] <- NA
  trips <- mss_choices(90)
  list(
    panel = panel, long = mss_panel(60, 4, seed = 2), spells = simulated_spells(60), trips = trips,
    some_trips = trips[trips$chosen | seq_len(nrow(trips)) %% 7 != 0, ]
  )
}

RECORD_CALLS <- alist(
  survey = npmle(wtp_double(bid1, answer1, bid2, answer2) ~ 1, ldvfit::exxon, weights = n),
  entered = npmle(cbind(lower, upper) ~ event, spells, entry = entry / 2),
  both = npmle(cbind(floor(time), ceiling(time)) ~ g, spells, closed = "both", weights = w),
  weibull = durreg(cbind(lower, upper) ~ x + g + offset(o), spells, weights = w, entry = entry / 2),
  hazards = durreg(cbind(lower, upper) ~ x + offset(o), spells, metric = "ph", cluster = id),
  exponential = durreg(time ~ x, spells, dist = "exponential", metric = "ph", vcov = "opg"),
  lognormal = durreg(cbind(lower, upper) ~ x + I(2 * x) + g, spells, dist = "lognormal"),
  loglogistic = durreg(cbind(lower, upper) ~ x, spells, dist = "loglogistic", scale = 1.2),
  normal = durreg(cbind(lower, upper) ~ x, spells, dist = "normal", vcov = "sandwich"),
  logistic = durreg(
    wtp_double(bid1, answer1, bid2, answer2) ~ 1, ldvfit::exxon,
    weights = n, dist = "logistic"
  ),
  pooled = mss(yes ~ x + g + offset(z), panel, weights = w, na.action = na.exclude, seed = 1),
  effect = mss(yes ~ x + twice + z, panel, id = id, weights = w, method = "exact", seed = 1),
  serial = mss(yes ~ x + I(x^2), panel, id = id, time = t, seed = 1),
  tobit = mss(amount ~ x, panel, model = "tobit", id = id, time = t, right = cap, seed = 1),
  ordered = mss(
    grade ~ x + g, panel,
    model = "ordered", id = id, time = t, covariance = "ar1", seed = 1
  ),
  interval = mss(
    cbind(low, high) ~ x, panel,
    model = "interval", id = id, method = "exact", seed = 1
  ),
  free = mss(
    amount ~ x, long,
    model = "tobit", id = id, time = t, covariance = "unstructured", seed = 1
  ),
  wide = mss(cbind(yes, other = other > 0) ~ x, panel, seed = 1),
  wide_tobit = mss(cbind(amount, other) ~ x, panel, model = "tobit", covariance = "re", seed = 1),
  heckman = mss(
    amount ~ lag(amount) + x, long,
    model = "tobit", id = id, time = t, covariance = "re", seed = 1
  ),
  wooldridge = mss(
    yes ~ lag(yes) + x, long,
    id = id, time = t, covariance = "re", initial = "wooldridge", seed = 1
  ),
  gibbs = mss(yes ~ x, long, id = id, method = "gibbs", draws = 64, seed = 1),
  choice = mss(
    chosen ~ cost | income, trips,
    model = "multinomial", id = person, alt = mode, seed = 1
  ),
  varying = mss(
    chosen ~ cost, some_trips,
    model = "multinomial", id = person, alt = mode, covariance = "iid", seed = 1
  )
)

record_fit <- function(name, data = record_data()) {
  fit <- suppressWarnings(eval(RECORD_CALLS[[name]], list2env(data, parent = globalenv())))
  structure(fit, rows = eval(RECORD_CALLS[[name]][[3]], data)[c(1:6, 9:12), ])
}

RECORD_METHODS <- list(
  npmle = alist(
    as.data.frame(fit), logLik(fit), fitted(fit), predict(fit), predict(fit, at = c(0, 1, 2.5, 30)),
    quantile(fit, c(0, 0.1, 0.5, 1)), wtp(fit), wtp(fit, boot = 20, upper_limit = 300, seed = 1),
    confint(fit, boot = 20, seed = 1), broom::glance(fit), summary(fit)$censoring
  ),
  durreg = alist(
    coef(fit), logLik(fit), fit$scale, vcov(fit), vcov(fit, "hessian"), vcov(fit, "opg"),
    vcov(fit, "sandwich"), vcov(fit, cluster = seq_len(nrow(fit$model)) %% 5), confint(fit),
    sandwich::estfun(fit), sandwich::bread(fit), sandwich::vcovHC(fit, "HC1"), fitted(fit),
    predict(fit, se.fit = TRUE), predict(fit, rows, "mean", se.fit = TRUE, interval = "confidence"),
    predict(fit, rows, "median", interval = "confidence"),
    predict(fit, rows, "quantile", p = c(0.01, 0.7), se.fit = TRUE),
    predict(fit, rows, "survival", times = c(0, 2), se.fit = TRUE, interval = "confidence"),
    predict(fit, rows, "hazard", times = c(0, 2), se.fit = TRUE, interval = "confidence"),
    predict(fit, rows, "cumhaz", times = c(0, 2), se.fit = TRUE, interval = "confidence"),
    residuals(fit), residuals(fit, "martingale"), anova(fit), extractAIC(fit),
    wtp(fit), wtp(fit, newdata = rows[1:2, ], truncate = Inf), wtp(fit, boot = 20, seed = 1),
    wtp(fit, method = "bootstrap", boot = 20, seed = 1), summary(fit)$coefficients,
    broom::tidy(fit, conf.int = TRUE, exponentiate = TRUE), broom::glance(fit), broom::augment(fit),
    lapply(plot(fit), utils::head, 60), lapply(plot(fit, "cox-snell"), utils::head, 60)
  ),
  mss = alist(
    coef(fit), logLik(fit), fit$sim_error, vcov(fit), vcov(fit, "opg"), vcov(fit, "sandwich"),
    vcov(fit, cluster = seq_len(nrow(sandwich::estfun(fit))) %% 5), confint(fit),
    confint(fit, boot = 4, seed = 1), sandwich::estfun(fit), sandwich::bread(fit), fitted(fit),
    predict(fit, rows), predict(fit, rows, "link"), predict(fit, type = "probability"),
    predict(fit, rows, "class"), predict(fit, rows, history = TRUE),
    predict(fit, rows, "link", history = TRUE), residuals(fit), residuals(fit, "generalized"),
    error_cov(fit), simulate(fit, 2, seed = 1), marginal_effects(fit),
    marginal_effects(fit, type = "elasticity"), extractAIC(fit),
    summary(fit)[c("coefficients", "loglik_constrained", "loglik_equal_shares", "percent_correct")],
    broom::tidy(fit, conf.int = TRUE), utils::head(broom::augment(fit), 12), plot(fit),
    plot(fit, "calibration")
  )
)

# What each method returns, or "refused".
record_results <- function(fit) {
  rows <- attr(fit, "rows")
  attr(fit, "rows") <- NULL
  withr::local_pdf(NULL)
  calls <- RECORD_METHODS[[class(fit)[1]]]
  results <- lapply(calls, function(call) {
    tryCatch(
      suppressWarnings(eval(call, list(fit = fit, rows = rows))),
      ldvfit_error = function(error) "refused"
    )
  })
  stats::setNames(results, vapply(calls, deparse1, character(1)))
}
