package org.ldvfit.npmle;

import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.npmle.algorithm.NpmleEstimate;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.algorithm.NpmleProblems;
import org.ldvfit.npmle.algorithm.NpmleSolver;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Data for the tests. */
public final class Samples {
  public static final double INFINITY = Double.POSITIVE_INFINITY;
  public static final Work WORK = new Work(1);

  /** How simulated values are observed. */
  public enum Scheme {
    TWO_VISITS,
    PARTLY_EXACT,
    ONE_VISIT,
    MIXED_WIDTHS,
    WHOLE_NUMBERS
  }

  private Samples() {}

  /** Rows of lower, upper and weight, closed on the right. */
  public static IntervalSample of(double[]... rows) {
    double[][] columns = new double[3][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < 3; k++) {
        columns[k][i] = rows[i][k];
      }
    }
    return IntervalSample.of(columns[0], columns[1], null, columns[2], ClosedEnds.RIGHT, WORK);
  }

  public static double[] row(double lower, double upper, double weight) {
    return new double[] {lower, upper, weight};
  }

  /** Counts that give the values in Day's Table 1. */
  public static IntervalSample tableOne() {
    return of(row(0, 1, 2), row(0, 2, 6), row(1, 3, 5), row(2, 3, 2));
  }

  /** Weights are lognormal with this standard deviation of their logarithm. */
  public static IntervalSample simulate(
      Scheme scheme, int size, boolean delayed, double spread, long seed) {
    UniformRandomProvider random = Streams.of(seed, scheme.ordinal());
    double[] lower = new double[size];
    double[] upper = new double[size];
    double[] entry = new double[size];
    double[] weight = new double[size];
    for (int i = 0; i < size; i++) {
      entry[i] = delayed && i % 3 > 0 ? random.nextDouble() : 0;
      double value = entry[i] - Math.log(1 - random.nextDouble());
      double[] ends = observe(scheme, value, entry[i], random);
      lower[i] = ends[0];
      upper[i] = ends[1];
      weight[i] = Math.exp(spread * Math.sqrt(12) * (random.nextDouble() - 0.5));
    }
    return IntervalSample.of(lower, upper, delayed ? entry : null, weight, ClosedEnds.RIGHT, WORK);
  }

  private static double[] observe(
      Scheme scheme, double value, double entry, UniformRandomProvider random) {
    double first = entry + random.nextDouble();
    double second = scheme == Scheme.ONE_VISIT ? first : first + random.nextDouble();
    if (scheme == Scheme.MIXED_WIDTHS) {
      double width = Math.exp(-8 * random.nextDouble());
      return new double[] {value - width * random.nextDouble(), value + width};
    }
    if (scheme == Scheme.WHOLE_NUMBERS) {
      double above = Math.ceil(4 * value);
      return new double[] {(above - 1 - random.nextInt(3)) / 4, (above + random.nextInt(3)) / 4};
    }
    if (scheme == Scheme.PARTLY_EXACT && random.nextDouble() < 0.3) {
      return new double[] {value, value};
    }
    if (value <= first) {
      return new double[] {0, first};
    }
    return value <= second ? new double[] {first, second} : new double[] {second, INFINITY};
  }

  public static NpmleEstimate fit(IntervalSample sample, NpmleMethod method) {
    return NpmleSolver.fit(NpmleProblems.of(sample), method, null, StoppingRules.DEFAULT, WORK);
  }
}
