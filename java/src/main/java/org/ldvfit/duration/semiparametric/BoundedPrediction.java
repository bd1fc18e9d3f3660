package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ldvfit.duration.DurationPrediction.CoxSnell;
import org.ldvfit.duration.Quantity;
import org.ldvfit.duration.semiparametric.SemiparametricRegression.Fit;
import org.ldvfit.inference.Averaging;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Regressors;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.work.Work;

/**
 * What a semiparametric regression says of some rows, as the least and greatest values that its
 * baseline allows.
 *
 * @param strata each row's, or a negative number if it is missing
 */
public record BoundedPrediction(Regressors regressors, int[] strata, Work work) {
  public static BoundedPrediction read(Inputs input, Work work) {
    return new BoundedPrediction(Regressors.read(input), input.ints("stratum"), work);
  }

  /** One bound on a quantity for each row. */
  public double[] bound(Fit fit, Quantity quantity, double at, boolean greatest) {
    double[] values = regressors.index(fit.coefficients());
    for (int row = 0; row < values.length; row++) {
      work.check();
      values[row] = fit.baseline().bound(quantity, at, strata[row], values[row], greatest);
    }
    return values;
  }

  /** For each group of rows, the bounds on its truncated mean and then those on its median. */
  public double[] welfare(Fit fit, double limit, Averaging averaging) {
    DoubleStream.Builder values = DoubleStream.builder();
    double[] least = bound(fit, Quantity.TRUNCATED_MEAN, limit, false);
    double[] greatest = bound(fit, Quantity.TRUNCATED_MEAN, limit, true);
    double[] index = regressors.index(fit.coefficients());
    for (int[] rows : averaging.members()) {
      Function<IntToDoubleFunction, Double> mean =
          value ->
              Arrays.stream(rows)
                  .mapToDouble(i -> averaging.shares()[i] * value.applyAsDouble(i))
                  .sum();
      values.add(mean.apply(i -> least[i])).add(mean.apply(i -> greatest[i]));
      for (boolean late : new boolean[] {false, true}) {
        DoubleUnaryOperator survival =
            time -> mean.apply(i -> fit.baseline().survivalBeyond(time, strata[i], index[i], late));
        values.add(median(late ? fit.baseline().upper() : fit.baseline().lower(), survival, late));
      }
    }
    return values.build().toArray();
  }

  /** The first of the ends at which a curve reaches a half or, if it is the late one, passes it. */
  private static double median(double[] ends, DoubleUnaryOperator survival, boolean late) {
    double[] sorted = Arrays.stream(ends).sorted().toArray();
    double half = 0.5 + (late ? -Baseline.TIE : Baseline.TIE);
    double end =
        sorted[
            Curve.countLeading(sorted.length - 1, k -> survival.applyAsDouble(sorted[k]) > half)];
    return Double.isNaN(survival.applyAsDouble(end)) ? Double.NaN : end;
  }

  /** The hazard that each row accumulated up to its two ends. */
  public CoxSnell residuals(Fit fit, double[] lower, double[] upper) {
    Baseline baseline = fit.baseline();
    double[] index = regressors.index(fit.coefficients());
    double[] before = new double[index.length];
    double[] after = new double[index.length];
    for (int i = 0; i < index.length; i++) {
      boolean exact = lower[i] == upper[i];
      boolean inclusive = !baseline.leftClosed();
      before[i] = baseline.hazardTo(lower[i], inclusive && !exact, strata[i], index[i], false);
      after[i] = baseline.hazardTo(upper[i], inclusive || exact, strata[i], index[i], true);
    }
    return new CoxSnell(before, after);
  }
}
