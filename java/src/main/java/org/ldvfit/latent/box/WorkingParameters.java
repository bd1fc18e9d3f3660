package org.ldvfit.latent.box;

import java.util.Arrays;
import org.ldvfit.latent.errors.Dual;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;
import org.ldvfit.work.Refusal;

/**
 * The optimiser's vector, and its maps to and from the reported one. It holds the coefficients on
 * the sample's basis, the logs of the steps between thresholds, and the covariance's parameters.
 *
 * <p>An ordered model works with an intercept, the first column, and a first threshold of zero. It
 * reports all its thresholds and no intercept.
 */
public final class WorkingParameters {
  private final LatentSample sample;
  private final ErrorStructure covariance;
  private final int columns;
  private final int steps;
  private final boolean ordered;

  /** The model at one value of the vector. */
  public record Point(double[] vector, double[] thresholds, Dual elements) {}

  public WorkingParameters(LatentSample sample, ErrorStructure covariance) {
    this.sample = sample;
    this.covariance = covariance;
    columns = sample.columns();
    ordered = sample.rows().category() != null;
    steps = ordered ? sample.rows().thresholds() - 1 : 0;
  }

  public int size() {
    return firstOfCovariance() + covariance.size();
  }

  int firstOfCovariance() {
    return columns + steps;
  }

  double[] ofCovariance(double[] vector) {
    return Arrays.copyOfRange(vector, firstOfCovariance(), vector.length);
  }

  public Point at(double[] vector) {
    double[] thresholds = new double[steps + 1];
    for (int k = 0; k < steps; k++) {
      thresholds[k + 1] = thresholds[k] + Math.exp(vector[columns + k]);
    }
    return new Point(vector, thresholds, Dual.of(covariance::elements, ofCovariance(vector)));
  }

  /** The reported values and their derivatives. */
  public Report report(double[] vector) {
    double[][] fromBasis = sample.basis().fromBasisMatrix(columns);
    double[] own = ofCovariance(vector);
    Dual ofErrors = Dual.of(p -> covariance.report(p, sample.scale()), own);
    Dual normaliser = Dual.of(p -> new DualNumber[] {covariance.normaliser(p)}, own);
    double factor = normaliser.values()[0] * sample.scale();
    double[] coefficients = Vectors.times(fromBasis, Arrays.copyOf(vector, columns));

    double[] values = new double[size()];
    double[][] slopes = new double[size()][size()];
    for (int i = 0; i < columns; i++) {
      values[i] = factor * coefficients[i];
      for (int j = 0; j < columns; j++) {
        slopes[j][i] = factor * fromBasis[i][j];
      }
    }
    for (int k = 0; k < steps; k++) {
      double step = factor * Math.exp(vector[columns + k]);
      for (int later = columns + k; later < firstOfCovariance(); later++) {
        values[later] += step;
        slopes[columns + k][later] = step;
      }
    }
    System.arraycopy(ofErrors.values(), 0, values, firstOfCovariance(), own.length);
    for (int k = 0; k < own.length; k++) {
      double[] slope = slopes[firstOfCovariance() + k];
      for (int i = 0; i < columns; i++) {
        slope[i] = normaliser.slopes()[k][0] * sample.scale() * coefficients[i];
      }
      System.arraycopy(ofErrors.slopes()[k], 0, slope, firstOfCovariance(), own.length);
    }
    if (ordered) {
      absorbIntercept(values);
      Arrays.stream(slopes).forEach(this::absorbIntercept);
    }
    return new Report(values, slopes);
  }

  private void absorbIntercept(double[] values) {
    double intercept = values[0];
    System.arraycopy(values, 1, values, 0, columns - 1);
    values[columns - 1] = 0;
    for (int k = columns - 1; k < firstOfCovariance(); k++) {
      values[k] -= intercept;
    }
  }

  public double[] fromReport(double[] reported) {
    double[] own = covariance.fromReport(ofCovariance(reported), sample.scale());
    double[] vector = reported.clone();
    if (ordered) {
      System.arraycopy(reported, 0, vector, 1, columns - 1);
      vector[0] = -reported[columns - 1];
      for (int k = columns; k < firstOfCovariance(); k++) {
        vector[k] = Math.log((reported[k] - reported[k - 1]) / sample.scale());
      }
    }
    System.arraycopy(own, 0, vector, firstOfCovariance(), own.length);
    insideModel(vector);
    double normaliser = Dual.values(p -> new DualNumber[] {covariance.normaliser(p)}, own)[0];
    for (int j = 0; j < columns; j++) {
      vector[j] /= normaliser * sample.scale();
    }
    return sample.basis().toBasis(vector);
  }

  /** Refuses a vector that came from coefficients out of their range. */
  public static double[] insideModel(double[] vector) {
    if (!Vectors.isFinite(vector)) {
      throw new Refusal(
          "`start` is outside the model: standard deviations must be positive, thresholds must "
              + "rise, and correlations must be those of a positive definite matrix.");
    }
    return vector;
  }
}
