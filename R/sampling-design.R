# Designs of the survey package. A fit's `survey` holds the `design` without its variables, the
# `rows` of it that were fitted, and the `degrees` of freedom.

is_survey_design <- function(data) {
  inherits(data, c("survey.design", "svyrep.design"))
}

is_replicate_design <- function(fit) {
  inherits(fit$survey$design, "svyrep.design")
}

design_weights <- function(design) {
  as.double(unlist(stats::weights(design, "sampling"), use.names = FALSE))
}

check_design <- function(design, call) {
  require_package("survey", "for a survey design")
  if (!is.data.frame(design$variables)) {
    stop_ldvfit("A design must hold its variables: two-phase and database designs do not.")
  }
  for (name in intersect(c("weights", "sampling_weights", "cluster"), names(call))) {
    if (!is.null(call[[name]])) stop_ldvfit("`", name, "` cannot be given with a survey design.")
  }
  design
}

# A subset of a calibrated design keeps the other rows, with no weight.
design_subset <- function(design, keep) {
  weighted <- design_weights(design) != 0
  if (is.null(keep)) {
    return(if (!all(weighted)) weighted)
  }
  weighted & seq_along(weighted) %in% subset_rows(keep, length(weighted))
}

fitted_design <- function(design, frame, rows) {
  if (!inherits(design, "svyrep.design")) {
    unit <- frame_units(frame)
    psu <- design$cluster[rows, 1]
    refuse_rows(
      psu != psu[match(unit, unit)], "A unit's rows lie in different clusters of the design. ",
      "Give svydesign() the units, or groups of them, as `ids`",
      labels = row.names(frame)
    )
  }
  degrees <- survey::degf(design[seq_len(nrow(design$variables)) %in% rows, ])
  if (degrees < 1) {
    stop_ldvfit("The rows that are used leave the design no degrees of freedom.")
  }
  design$variables <- design$variables[0]
  design$call <- NULL
  list(design = design, rows = rows, degrees = degrees)
}

# The variance of the sums of the columns of `influence`, which has a weighted row for each unit.
# The design's other rows count as zeros, as they must in a subpopulation.
design_variance <- function(fit, influence) {
  design <- fit$survey$design
  weights <- design_weights(design)
  rows <- fit$survey$rows
  unit <- frame_units(fit$model)
  known <- colSums(!is.finite(influence)) == 0
  values <- matrix(0, length(weights), ncol(influence))
  values[rows, known] <- influence[unit, known] / (tabulate(unit)[unit] * weights[rows])
  variance <- with_plain_errors(
    stats::vcov(survey::svytotal(values, design)), "The design gives no variance"
  )
  variance[!known, ] <- variance[, !known] <- NA
  unname(variance)
}

# The variance of `estimate` from its `replicates` under the design's replicate weights.
replicate_variance <- function(fit, replicates, estimate) {
  design <- fit$survey$design
  known <- is.finite(estimate)
  failed <- rowSums(!is.finite(replicates[, known, drop = FALSE])) > 0
  variance <- matrix(NA_real_, length(known), length(known))
  if (any(failed)) {
    warn_ldvfit(
      sum(failed), " of the design's ", counted(length(failed), "replicate"), " had no finite ",
      "estimate. They are left out, so the standard errors are too small."
    )
  }
  if (sum(!failed) > 1 && any(known)) {
    variance[known, known] <- survey::svrVar(
      replicates[!failed, known, drop = FALSE], design$scale,
      rep_len(design$rscales, length(failed))[!failed],
      mse = design$mse, coef = estimate[known]
    )
  }
  variance
}

# Each unit's weight in each replicate of a design, on the scale of the fit's weights.
replicate_weights <- function(fit, design = fit$survey$design) {
  rows <- fit$survey$rows
  weights <- as.matrix(stats::weights(design, "analysis"))[rows, , drop = FALSE]
  unit <- frame_units(fit$model)
  refuse_rows(
    rowSums(weights < 0 | abs(weights - weights[match(unit, unit), ]) > 1e-12 * weights) > 0,
    "The replicate weights are negative, or vary within a unit",
    labels = row.names(fit$model)
  )
  scale <- frame_weights(fit$model) / design_weights(fit$survey$design)[rows]
  unname(scale * weights)[!duplicated(unit), , drop = FALSE]
}

design_bootstrap_weights <- function(fit, count, seed) {
  design <- fit$survey$design
  if (is_replicate_design(fit)) {
    stop_ldvfit(
      "A design with replicate weights cannot be bootstrapped. The default errors use them."
    )
  }
  if (!is.null(design$postStrata) || !inherits(design, "survey.design2")) {
    stop_ldvfit(
      "A bootstrap cannot repeat this design's calibration or unequal-probability sampling. Make ",
      "replicate weights with survey::as.svrepdesign() first, and calibrate those."
    )
  }
  clusters <- tapply(design$cluster[[1]], design$strata[[1]], function(psu) length(unique(psu)))
  if (any(clusters == 1, na.rm = TRUE)) {
    stop_ldvfit(
      "A bootstrap needs two clusters in each stratum, and there is one in ",
      enumerate(quoted(names(which(clusters == 1)))), ". Merge strata, or use the default errors."
    )
  }
  check_size(as.double(count) * nrow(design$variables), "The replicate weights")
  type <- if (is.null(design$fpc$popsize)) "subbootstrap" else "mrbbootstrap"
  replicate_weights(fit, with_seed(seed, with_plain_errors(
    survey::as.svrepdesign(design, type = type, replicates = count),
    "The design cannot be bootstrapped"
  )))
}

# Runs code that draws from R's generator, and leaves that as it was.
with_seed <- function(seed, code) {
  saved <- get0(".Random.seed", globalenv(), inherits = FALSE)
  on.exit(restore_generator(saved))
  set.seed(seed, kind = "Mersenne-Twister", sample.kind = "Rejection")
  code
}
