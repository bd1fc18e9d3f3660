package org.ldvfit.bridge;

import static org.ldvfit.bridge.NpmleOutput.flags;
import static org.ldvfit.bridge.NpmleOutput.join;
import static org.ldvfit.bridge.NpmleOutput.numbers;

import java.util.List;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.npmle.algorithm.NpmleEstimate;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.work.Work;

/**
 * Fits each group. The extremes are empty if every maximum is unique, and the trace unless asked
 * for.
 */
final class NpmleFit implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<Npmle.GroupFit> groups =
        Npmle.fit(
            NpmleInput.rows(input),
            NpmleMethod.labelled(input.string("method")),
            input.optional("start"),
            NpmleInput.rules(input),
            work);
    List<NpmleEstimate> fits = groups.stream().map(Npmle.GroupFit::estimate).toList();
    List<Curve> curves = fits.stream().map(NpmleEstimate::curve).toList();
    List<Curve> ambiguous =
        curves.stream().anyMatch(curve -> curve.extremes() != null) ? curves : List.of();
    List<NpmleEstimate.Iterate> trace = fits.stream().flatMap(fit -> fit.trace().stream()).toList();
    return new Bundle()
        .put("classes", curves.stream().mapToInt(curve -> curve.mass().length).toArray())
        .put("right_censored", flags(groups, Npmle.GroupFit::rightCensored))
        .put("lower", join(curves, Curve::lower))
        .put("upper", join(curves, Curve::upper))
        .put("mass", join(curves, Curve::mass))
        .put("cdf", join(curves, Curve::cdf))
        .put("earliest", join(ambiguous, curve -> curve.earliest().mass()))
        .put("latest", join(ambiguous, curve -> curve.latest().mass()))
        .put("alpha", join(fits, NpmleEstimate::alpha))
        .put("multiplier", join(fits, NpmleEstimate::multiplier))
        .put("loglik", numbers(fits, NpmleEstimate::logLikelihood))
        .put("gap", numbers(fits, NpmleEstimate::gap))
        .put("iterations", fits.stream().mapToInt(NpmleEstimate::iterations).toArray())
        .put("converged", flags(fits, NpmleEstimate::converged))
        .put("stop", fits.stream().map(fit -> fit.stop().label()).toArray(String[]::new))
        .put("unidentified", fits.stream().mapToInt(fit -> fit.firstUnidentified() + 1).toArray())
        .put("trace_cdf", join(trace, NpmleEstimate.Iterate::cdf))
        .put("trace_loglik", numbers(trace, NpmleEstimate.Iterate::logLikelihood))
        .put("trace_gap", numbers(trace, NpmleEstimate.Iterate::gap));
  }
}
