# What a table of marginal_effects() says of itself.

effects_title <- function(fit, settings, more) {
  type <- first_given(settings$type.predict, if (inherits(fit, "durreg")) "mean" else "response")
  if (type == "response" && !is_system(fit) && inherits(fit, "mss")) {
    type <- if (mss_outcome(fit)$own_scale) "mean" else "probability"
  }
  what <- if (is_system(fit)) "each outcome" else outcome_name(fit)
  target <- if (type %in% names(EFFECT_TARGETS)) EFFECT_TARGETS[[type]] else type
  at <- unlist(more[intersect(names(more), c("p", "times", "at"))])
  paste0(
    c(
      effect = "Average effects on", elasticity = "Elasticities of",
      treatment = "Average treatment effects on"
    )[[settings$type]],
    if (type != "response") paste(" the", target, "of"),
    " ", what, if (length(at) > 0) paste(" at", format(at)),
    if (!is.null(more$given)) {
      paste(", given", enumerate(if (is.list(more$given)) {
        paste(names(more$given), "=", more$given)
      } else {
        more$given
      }))
    }
  )
}

EFFECT_TARGETS <- c(
  lp = "linear predictor", link = "latent index", cumhaz = "cumulative hazard",
  rmst = "restricted mean", cure = "cured share", spike = "share at zero",
  uncensored = "uncensored mean"
)

effects_notes <- function(fit, settings) {
  c(
    paste0(
      "Averaged over the rows of ", if (is.null(settings$newdata)) "the fit" else "`newdata`",
      if (!is.null(settings$by)) " in each group", "."
    ),
    if (settings$type == "treatment") "ATE is for all, ATT for the treated, ATU for the rest.",
    paste0(
      level_label(settings$level), " intervals by the delta method",
      if (is.null(settings$vcov)) sampling_clause(fit) else ", from the `vcov` that was given", "."
    )
  )
}
