package org.ldvfit.mss;

import java.util.Arrays;
import org.ldvfit.normal.Ghk;
import org.ldvfit.normal.Minimax;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.Region;
import org.ldvfit.normal.Sink;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * Probabilities and forecasts under a fitted covariance. The rows' bounds are already net of their
 * index. All units share their random numbers, so equal units get equal answers.
 */
public record Prediction(Rows rows, double[] elements, int draws, long seed) {
  private record Scratch(Errors errors, Ghk ghk, Minimax minimax) {}

  /**
   * Each unit's log-probability.
   *
   * @param shiftScores for each row, filled with the derivative in a shift of both its bounds
   */
  public double[] logProbabilities(double[] shiftScores, Work work) {
    double[] result = new double[rows.units()];
    int[] sequence = Errors.naturalSequence(rows);
    work.forEach(
        rows.units(),
        () -> scratch(sequence, work),
        (scratch, unit) -> {
          Errors errors = scratch.errors;
          result[unit] = load(errors, unit);
          if (errors.region().size() > 0) {
            // No tilt: effects are differences of these values, which must be smooth.
            result[unit] +=
                scratch.ghk.logProbability(null, Uniforms.sobol(seed), draws, true, null);
          }
          errors.reverse(unit, elements, new double[elements.length]);
          for (int t = 0; t < rows.size(unit); t++) {
            shiftScores[rows.start()[unit] + t] = errors.lowerScore[t] + errors.upperScore[t];
          }
        });
    return result;
  }

  /**
   * The distribution of the error u of each unit's last row, which must be unbounded, given the
   * rows before it.
   *
   * @param cuts points c for each unit, column after column
   * @return for each unit: E[u], then P(u below c) for each c, then E[u; u below c] for each c
   */
  public double[][] forecast(double[] cuts, Work work) {
    int units = rows.units();
    int[] sequence = Errors.naturalSequence(rows);
    double[][] result = new double[units][];
    work.forEach(
        units,
        () -> scratch(sequence, work),
        (scratch, unit) -> {
          Errors errors = scratch.errors;
          load(errors, unit);
          double[] own = new double[cuts.length / units];
          Arrays.setAll(own, k -> cuts[unit + k * units]);
          result[unit] = new double[1 + 2 * own.length];
          double scale = errors.scale(rows.start()[unit + 1] - 1, elements);
          Sink sink = mixture(errors, scale, own, result[unit]);
          int needed = errors.region().independent() ? 1 : draws;
          scratch.ghk.logProbability(
              scratch.minimax.tilt(), Uniforms.sobol(seed), needed, false, sink);
        });
    return result;
  }

  /** Given a draw of the earlier rows the last is normal, so it is integrated, not drawn. */
  private static Sink mixture(Errors errors, double scale, double[] cuts, double[] sums) {
    Region region = errors.region();
    int last = region.size() - 1;
    double sd = scale * region.conditionalSd(last);
    return (count, weights, carry) -> {
      Arrays.setAll(sums, k -> carry * sums[k]);
      for (int lane = 0; lane < count; lane++) {
        double mean = scale * (errors.offset[last] + region.conditionalMean(last, lane));
        sums[0] += weights[lane] * mean;
        for (int k = 0; k < cuts.length; k++) {
          double z = (cuts[k] - mean) / sd;
          double below = Normal.cdf(z);
          sums[1 + k] += weights[lane] * below;
          sums[1 + cuts.length + k] += weights[lane] * (mean * below - sd * Normal.density(z));
        }
      }
    };
  }

  private Scratch scratch(int[] sequence, Work work) {
    Errors errors = Errors.of(rows, rows.largestUnit(), sequence);
    return new Scratch(errors, new Ghk(errors.region(), work), new Minimax(errors.region()));
  }

  private double load(Errors errors, int unit) {
    System.arraycopy(rows.lower(), rows.start()[unit], errors.lower, 0, rows.size(unit));
    System.arraycopy(rows.upper(), rows.start()[unit], errors.upper, 0, rows.size(unit));
    double logDensity = errors.load(unit, elements);
    if (Double.isNaN(logDensity)) {
      throw new Refusal("The fitted covariance is not positive definite for these rows.");
    }
    return logDensity;
  }
}
