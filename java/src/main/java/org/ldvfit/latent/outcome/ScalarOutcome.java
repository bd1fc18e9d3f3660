package org.ldvfit.latent.outcome;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.ErrorDistribution;
import org.ldvfit.latent.errors.FittedErrors;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.work.Work;

/** An outcome whose every observation depends on its own latent value alone. */
abstract class ScalarOutcome implements Outcome {
  /** The bounds on a latent value. Those of a category are added to its thresholds. */
  record Interval(double lower, double upper) {
    static Interval above(double value) {
      return new Interval(value, Double.POSITIVE_INFINITY);
    }

    static Interval below(double value) {
      return new Interval(Double.NEGATIVE_INFINITY, value);
    }
  }

  /** A number for each observation, which is NaN just where it is not known. */
  final double[] values;

  ScalarOutcome(double[] values) {
    this.values = values;
  }

  abstract Interval bounds(int row);

  /**
   * The expected values from which every prediction follows. A forecast averages them over the
   * draws of a unit's history.
   */
  abstract double[] moments(int row, LatentValue latent, double[] thresholds);

  abstract double[] fromMoments(Target target, double[] moments);

  abstract double observe(int row, double draw, double[] thresholds);

  @Override
  public final double[] observe(double[] draw, double[] thresholds, Placement placement) {
    double[] observed = new double[draw.length];
    Arrays.setAll(observed, row -> observe(row, draw[row], thresholds));
    return observed;
  }

  @Override
  public final Inequalities inequalities(Placement placement) {
    int[] rows = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Interval bounds = bounds(rows[k]);
      lower[k] = bounds.lower();
      upper[k] = bounds.upper();
    }
    int[] categories =
        thresholds().isEmpty() ? null : Arrays.stream(rows).map(i -> (int) values[i]).toArray();
    return new Inequalities(rows, null, lower, upper, categories);
  }

  @Override
  public final double[][] predict(Target target, Latent latent, Work work) {
    FittedErrors.Moments moments = momentsOf(target, latent);
    ErrorDistribution errors = latent.errors().distribution();
    double[][] predictions = new double[latent.index().length][];
    for (int row = 0; row < predictions.length; row++) {
      work.check();
      double sd = target == Target.LINK ? 1 : errors.sd(latent.placement(), row);
      predictions[row] = finish(target, moments.of(row, 0, sd));
    }
    return predictions;
  }

  @Override
  public final double[] predict(Target target, int row, LatentValue latent, double[] thresholds) {
    return finish(target, moments(row, latent, thresholds));
  }

  @Override
  public final double[][] forecast(Target target, Latent latent, Work work) {
    Placement placement = latent.placement();
    IntPredicate placed =
        row ->
            !Double.isNaN(latent.index()[row])
                && (placement.position() == null || !Double.isNaN(placement.position()[row]));
    Inequalities seen =
        inequalities(placement).withThresholds(latent.thresholds()).less(latent.index());
    Inequalities history =
        seen.select(
            IntStream.range(0, seen.count())
                .filter(k -> placed.test(seen.row()[k]) && seen.lower()[k] <= seen.upper()[k])
                .toArray());
    int[] targets =
        IntStream.range(0, values.length)
            .filter(i -> Double.isNaN(values[i]) && placed.test(i))
            .toArray();
    FittedErrors.Moments moments = momentsOf(target, latent);
    double[][] expected = latent.errors().forecast(targets, history, moments, work);
    double[][] predictions = new double[values.length][];
    Arrays.fill(predictions, finish(target, moments.of(0, Double.NaN, Double.NaN)));
    for (int k = 0; k < targets.length; k++) {
      predictions[targets[k]] = finish(target, expected[k]);
    }
    return predictions;
  }

  private FittedErrors.Moments momentsOf(Target target, Latent latent) {
    return (row, errorMean, errorSd) -> {
      double mean = latent.index()[row] + errorMean;
      return target == Target.LINK
          ? new double[] {mean}
          : moments(row, new NormalLatent(mean, errorSd), latent.thresholds());
    };
  }

  final double[] finish(Target target, double[] moments) {
    if (target == Target.CLASS && Double.isNaN(moments[0])) {
      return new double[] {Double.NaN};
    }
    return target == Target.LINK ? moments : fromMoments(target, moments);
  }

  /** The summed weight of the known values. */
  final double knownWeight(double[] rowWeights) {
    return IntStream.range(0, values.length)
        .mapToDouble(row -> Double.isNaN(values[row]) ? 0 : rowWeights[row])
        .sum();
  }
}
