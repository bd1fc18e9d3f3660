package org.ldvfit.latent.box;

import java.util.Arrays;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.solve.Ascent;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.normal.Normal;
import org.ldvfit.work.Work;

/**
 * Starting values. The fit with independent errors gives the coefficients up to scale, and the
 * correlations of its residuals give a first covariance.
 */
public final class PooledStart {
  private static final double TOLERANCE = 1e-2;
  private static final int MOST_ITERATIONS = 50;

  private PooledStart() {}

  private record Correlations(double near, double far) {}

  static double[] find(
      SimulatedModel pooled,
      LatentSample sample,
      ErrorStructure covariance,
      boolean freeScale,
      Work work) {
    SimulatedLikelihood likelihood = new SimulatedLikelihood(pooled, 0, work);
    double[] fit = roughFit(likelihood, sample);
    int first = pooled.size() - (freeScale ? 1 : 0);
    double sd = freeScale ? Math.exp(fit[first]) : 1;
    Correlations correlations = residualCorrelations(likelihood, sample, fit, sd);
    ErrorStructure.Guess guess = covariance.guess(sd, correlations.near, correlations.far);
    double[] start = Arrays.copyOf(fit, first + covariance.size());
    double factor = guess.coefficientFactor();
    for (int j = 0; j < first; j++) {
      start[j] = j < sample.columns() ? start[j] * factor : start[j] + Math.log(factor);
    }
    System.arraycopy(guess.parameters(), 0, start, first, covariance.size());
    return start;
  }

  /** Near the maximum of a model that has a closed form. */
  public static double[] roughFit(SimulatedLikelihood likelihood, LatentSample sample) {
    Ascent ascent = new Ascent(likelihood, crude(sample, likelihood.model.size()), MOST_ITERATIONS);
    ascent.climb(SimulatorSettings.exact(0), TOLERANCE, MOST_ITERATIONS);
    return ascent.vector();
  }

  /** Least squares; for an ordered outcome, the thresholds that give the observed shares. */
  private static double[] crude(LatentSample sample, int size) {
    double[] start = Arrays.copyOf(sample.leastSquares(), size);
    LatentBounds rows = sample.rows();
    if (rows.category() == null) {
      return start;
    }
    double[] counts = new double[rows.thresholds() + 1];
    for (int unit = 0; unit < rows.units(); unit++) {
      for (int row = rows.start()[unit]; row < rows.start()[unit + 1]; row++) {
        counts[rows.category()[row]] += sample.weights()[unit];
      }
    }
    // A resample may miss a category, whose thresholds must still differ.
    double padding = 1e-9 * Arrays.stream(counts).sum();
    Arrays.setAll(counts, k -> counts[k] + padding);
    double total = Arrays.stream(counts).sum();
    double below = counts[0];
    double threshold = Normal.quantile(below / total);
    start[0] -= threshold;
    for (int k = 1; k < rows.thresholds(); k++) {
      below += counts[k];
      double next = Normal.quantile(below / total);
      start[sample.columns() + k - 1] = Math.log(next - threshold);
      threshold = next;
    }
    return start;
  }

  /**
   * The latent errors' correlation between neighbouring rows, and between all of a unit's rows. To
   * first order it is the generalised residuals' covariance over their squared variance.
   */
  private static Correlations residualCorrelations(
      SimulatedLikelihood likelihood, LatentSample sample, double[] fit, double sd) {
    LatentBounds rows = sample.rows();
    int size = fit.length;
    // For each unit, the sums of squares, of products of neighbours, and of products of all pairs.
    double[][] moments = new double[3][rows.units()];
    likelihood.sum(
        fit,
        false,
        scores -> {
          UnitLikelihood.Scorer scorer = scores.scorer(SimulatorSettings.exact(0));
          double[] score = new double[size];
          return (unit, logDensity, sums) -> {
            likelihood.simulate(scorer, unit, 0, score);
            double earlier = 0;
            double last = 0;
            for (int t = 0; t < rows.size(unit); t++) {
              double residual = sd * ((BoxLikelihood) scores).shiftScore(t);
              moments[0][unit] += residual * residual;
              moments[1][unit] += residual * last;
              moments[2][unit] += residual * earlier;
              earlier += residual;
              last = residual;
            }
          };
        });
    double[] means = new double[3];
    for (int k = 0; k < 3; k++) {
      double terms = 0;
      for (int unit = 0; unit < rows.units(); unit++) {
        double weight = sample.weights()[unit];
        int n = rows.size(unit);
        means[k] += weight * moments[k][unit];
        terms += weight * (k == 2 ? 0.5 * n * (n - 1) : Math.max(n - k, 0));
      }
      means[k] = terms > 0 ? means[k] / terms : 0;
    }
    double divisor = Math.max(means[0] * means[0], 1e-2);
    return new Correlations(means[1] / divisor, means[2] / divisor);
  }
}
