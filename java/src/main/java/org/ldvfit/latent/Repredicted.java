package org.ldvfit.latent;

import java.util.Arrays;
import java.util.function.Function;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;

/**
 * The responses of any model to its regressors, found by predicting again.
 *
 * @param sets null, or each row's choice set, whose rows respond to each other's regressors
 */
record Repredicted(Regressors own, int[] sets, Function<Regressors, double[][]> prediction)
    implements Responsive.At {
  @Override
  public double[][] expected() {
    return prediction.apply(own);
  }

  @Override
  public double[][] change(Regressors from, Regressors to) {
    return Symmetric.plus(prediction.apply(to), -1, prediction.apply(from));
  }

  /** The rows of a set must move by the same step, so they all take its shortest. */
  @Override
  public double[][] derivative(Regressors from, Regressors to, double[] steps) {
    double[] shortest = new double[steps.length];
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    for (int row = 0; row < steps.length; row++) {
      shortest[set(row)] = Math.min(shortest[set(row)], steps[row]);
    }
    double[] shares = new double[steps.length];
    Arrays.setAll(shares, row -> shortest[set(row)] / steps[row] / 2);
    double[][] changes = change(moved(to, from, shares), moved(from, to, shares));
    Arrays.setAll(changes, row -> Vectors.times(1 / shortest[set(row)], changes[row]));
    return changes;
  }

  private int set(int row) {
    return sets == null ? row : sets[row];
  }

  private Regressors moved(Regressors from, Regressors to, double[] shares) {
    return new Regressors(
        own.rows(),
        moved(own.x(), from.x(), to.x(), shares),
        own.offsets() == null ? null : moved(own.offsets(), from.offsets(), to.offsets(), shares));
  }

  private static double[] moved(double[] values, double[] from, double[] to, double[] shares) {
    double[] moved = new double[values.length];
    Arrays.setAll(
        moved, cell -> values[cell] + shares[cell % shares.length] * (to[cell] - from[cell]));
    return moved;
  }
}
