package org.ldvfit.latent.errors;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * A function's values with its derivatives, by automatic differentiation in one direction at a
 * time: the tables for many directions at once would grow with their cube.
 *
 * @param slopes for each argument, the derivatives of all the values
 */
public record Dual(double[] values, double[][] slopes) {
  static DerivativeStructure constant(double value) {
    return new DerivativeStructure(1, 1, value);
  }

  public static Dual of(UnaryOperator<DerivativeStructure[]> function, double[] at) {
    double[][] slopes = new double[at.length][];
    for (int k = 0; k < at.length; k++) {
      DerivativeStructure[] arguments = constants(at);
      arguments[k] = new DerivativeStructure(1, 1, 0, at[k]);
      slopes[k] =
          Arrays.stream(function.apply(arguments))
              .mapToDouble(value -> value.getPartialDerivative(1))
              .toArray();
    }
    return new Dual(values(function, at), slopes);
  }

  public static double[] values(UnaryOperator<DerivativeStructure[]> function, double[] at) {
    return Arrays.stream(function.apply(constants(at)))
        .mapToDouble(DerivativeStructure::getValue)
        .toArray();
  }

  private static DerivativeStructure[] constants(double[] at) {
    return Arrays.stream(at).mapToObj(Dual::constant).toArray(DerivativeStructure[]::new);
  }
}
