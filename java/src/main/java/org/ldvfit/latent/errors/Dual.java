package org.ldvfit.latent.errors;

import java.util.function.UnaryOperator;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Lanes;

/**
 * A function's values with its derivatives, by automatic differentiation in one direction at a
 * time.
 *
 * @param slopes for each argument, the derivatives of all the values
 */
public record Dual(double[] values, double[][] slopes) {
  static DualNumber constant(double value) {
    return new DualNumber(value, 0);
  }

  public static Dual of(UnaryOperator<DualNumber[]> function, double[] at) {
    double[] values = values(function, at);
    double[][] slopes = new double[at.length][values.length];
    for (int k = 0; k < at.length; k++) {
      DualNumber[] arguments = constants(at);
      arguments[k] = new DualNumber(at[k], 1);
      DualNumber[] results = function.apply(arguments);
      for (int i = 0; i < values.length; i++) {
        slopes[k][i] = results[i].slope();
      }
    }
    return new Dual(values, slopes);
  }

  public static double[] values(UnaryOperator<DualNumber[]> function, double[] at) {
    DualNumber[] results = function.apply(constants(at));
    double[] values = new double[results.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = results[i].value();
    }
    return values;
  }

  /** Sets the last scores, which are those of the arguments, from the scores of the values. */
  public void passBack(double[] valueScores, double[] scores) {
    for (int k = 0; k < slopes.length; k++) {
      scores[scores.length - slopes.length + k] = Lanes.dot(slopes[k], valueScores, values.length);
    }
  }

  private static DualNumber[] constants(double[] at) {
    DualNumber[] constants = new DualNumber[at.length];
    for (int k = 0; k < at.length; k++) {
      constants[k] = constant(at[k]);
    }
    return constants;
  }
}
