package org.ldvfit.inference;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Link;
import org.ldvfit.work.Work;

/**
 * Standard errors of functions of the coefficients, from their derivatives. These are taken along
 * the columns of a square root of the variance: steps along single coefficients would cancel badly
 * when they are as correlated as an intercept and a calendar year.
 */
public final class DeltaMethod {
  private final double[] coefficients;

  /** Null if the variance is not known. */
  private final double[][] directions;

  /** A coefficient whose variance is zero is held fixed. */
  public DeltaMethod(double[] coefficients, double[][] variance) {
    this.coefficients = coefficients;
    directions = Vectors.isFinite(variance) ? VarianceRoot.columns(variance) : null;
  }

  public Spread of(Estimand estimand, Confidence confidence, Work work) {
    Estimand.Tangent tangent = estimand.tangent(coefficients);
    double[] values = tangent.values();
    double[] squares = new double[values.length];
    if (directions == null) {
      Arrays.fill(squares, Double.NaN);
    }
    for (int j = 0; directions != null && j < directions.length; j++) {
      work.report("standard errors, " + (j + 1) + " of " + directions.length);
      double[] slopes = tangent.slopesAlong().apply(directions[j]);
      for (int k = 0; k < values.length; k++) {
        squares[k] += slopes[k] * slopes[k];
      }
    }
    double[] errors = Arrays.stream(squares).map(Math::sqrt).toArray();
    return estimand.link() == Link.Standard.IDENTITY
        ? Wald.intervals(values, errors, k -> estimand.range(), confidence)
        : Wald.onLine(values, errors, estimand.link(), confidence);
  }
}
