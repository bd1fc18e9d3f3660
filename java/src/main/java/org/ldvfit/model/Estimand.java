package org.ldvfit.model;

import java.util.function.UnaryOperator;
import org.ldvfit.linalg.Vectors;

/** Functions of the coefficients that a user wants to know: predictions, effects, mean values. */
public interface Estimand {
  /** Directions are a standard error long, so this step leaves a relative error near 1e-7. */
  double STEP = 1e-3;

  /** The values, on the scale of the {@link #link}. */
  double[] values(double[] coefficients);

  default Link link() {
    return Link.Standard.IDENTITY;
  }

  /** For values that are not on a link's scale, the scale that keeps their intervals in range. */
  default Link range() {
    return Link.Standard.IDENTITY;
  }

  static Estimand within(Link range, Estimand values) {
    return new Estimand() {
      @Override
      public double[] values(double[] coefficients) {
        return values.values(coefficients);
      }

      @Override
      public Tangent tangent(double[] coefficients) {
        return values.tangent(coefficients);
      }

      @Override
      public Link range() {
        return range;
      }
    };
  }

  default Estimand minus(Estimand other) {
    return coefficients ->
        Vectors.plus(quantities(coefficients), -1, other.quantities(coefficients));
  }

  /** The values at these coefficients with their derivatives, by default from differences. */
  default Tangent tangent(double[] coefficients) {
    double[] values = values(coefficients);
    return new Tangent(
        values,
        direction -> {
          double[] above = values(Vectors.plus(coefficients, STEP, direction));
          double[] below = values(Vectors.plus(coefficients, -STEP, direction));
          return Vectors.times(0.5 / STEP, Vectors.plus(above, -1, below));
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
