package org.ldvfit.model;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/** A model's predictions for some rows, as their regressors change. */
public interface Responsive {
  At at(double[] coefficients, Work work);

  /** For a model that predicts one number for each row from that row alone. */
  static Responsive byRow(Regressors own, Function<Regressors, Estimand> prediction) {
    return (coefficients, work) ->
        new At() {
          @Override
          public double[][] expected() {
            return asColumn(prediction.apply(own).quantities(coefficients), row -> 1);
          }

          @Override
          public double[][] change(Regressors from, Regressors to) {
            return asColumn(difference(from, to), row -> 1);
          }

          @Override
          public double[][] derivative(Regressors from, Regressors to, double[] steps) {
            return asColumn(difference(from, to), row -> steps[row]);
          }

          private double[] difference(Regressors from, Regressors to) {
            work.check();
            return Vectors.plus(
                prediction.apply(to).quantities(coefficients),
                -1,
                prediction.apply(from).quantities(coefficients));
          }
        };
  }

  private static double[][] asColumn(double[] values, IntToDoubleFunction divisors) {
    double[][] column = new double[values.length][];
    Arrays.setAll(column, row -> new double[] {values[row] / divisors.applyAsDouble(row)});
    return column;
  }

  /** The predictions at one value of the coefficients: for each row, one for each category. */
  interface At {
    double[][] expected();

    /** The change in the predictions between two other sets of regressors for the same rows. */
    double[][] change(Regressors from, Regressors to);

    /** The derivatives, from regressors that lie either side of each row's own, a step apart. */
    double[][] derivative(Regressors from, Regressors to, double[] steps);
  }
}
