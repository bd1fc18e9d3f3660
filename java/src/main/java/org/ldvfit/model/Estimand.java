package org.ldvfit.model;

import java.util.function.UnaryOperator;
import org.ldvfit.linalg.Vectors;

/** Functions of the coefficients that a user wants to know: predictions, effects, mean values. */
public interface Estimand {
  /** Directions are a standard error long, so this step leaves a relative error near 1e-5. */
  double STEP = 1e-4;

  /** The values, on the scale of the {@link #link}. */
  double[] values(double[] coefficients);

  default Link link() {
    return Link.Standard.IDENTITY;
  }

  /** The values at these coefficients with their derivatives, by default from differences. */
  default Tangent tangent(double[] coefficients) {
    double[] values = values(coefficients);
    return new Tangent(
        values,
        direction -> {
          double[] moved = values(Vectors.plus(coefficients, STEP, direction));
          return Vectors.times(1 / STEP, Vectors.plus(moved, -1, values));
        });
  }

  /** The values as the user reads them. */
  default double[] quantities(double[] coefficients) {
    double[] values = values(coefficients);
    double[] quantities = new double[values.length];
    Link link = link();
    for (int k = 0; k < values.length; k++) {
      quantities[k] = link.fromLine(values[k]);
    }
    return quantities;
  }

  /**
   * Values at one point.
   *
   * @param slopesAlong gives their derivatives in a direction of the coefficients
   */
  record Tangent(double[] values, UnaryOperator<double[]> slopesAlong) {}
}
