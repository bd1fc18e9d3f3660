package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.inference.Resampling;
import org.ldvfit.work.Work;

/** A run of replicates of {@link DurationBoundedWelfare}, each with its baseline refitted. */
final class DurationBoundedBootstrap implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    var model = (SemiparametricRegression) Models.withData(input, work);
    var statistics = DurationBoundedWelfare.statistics(input, work);
    long seed = input.integer("replicate_seed");
    Resampling resampling =
        Resampling.read(
            input, model.weights(), model.resamplingOrder(), k -> model.resamplingStream(seed, k));
    double[] start = input.doubles("coefficients");
    int first = input.integer("first");
    double[] failed = new double[4 * input.integer("groups")];
    Arrays.fill(failed, Double.NaN);
    double[][] replicates = new double[input.integer("count")][];
    work.forEach(
        replicates.length,
        k ->
            replicates[k] =
                model
                    .refit(resampling.weights(first + k, work), start, work.nested())
                    .map(statistics)
                    .filter(values -> Arrays.stream(values).noneMatch(Double::isNaN))
                    .orElse(failed));
    return new Bundle().putMatrix("replicates", replicates);
  }
}
