package org.ldvfit.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are Gauss-Legendre integrals of the density, and numerical derivatives. */
class TruncatedBatchTest {
  private static final double SHARE = 0.3;

  private final Slopes lowerSlopes = Slopes.allocate(1, 1)[0];
  private final Slopes upperSlopes = Slopes.allocate(1, 1)[0];

  /** The log-probability and the draw. */
  private double[] run(double a, double b) {
    Weights weights = new Weights(1);
    weights.reset(1);
    TruncatedBatch batch = new TruncatedBatch(1);
    batch
        .with(new double[] {SHARE}, weights, lowerSlopes, upperSlopes)
        .run(a, b, new double[1], 1, 1);
    return new double[] {weights.log(0), batch.draw[0]};
  }

  /** The log of the integral of the density. */
  private static double logIntegral(double a, double b) {
    return Math.log(moment(a, b, 0)) + Normal.logDensity(nearest(a, b));
  }

  private static double nearest(double a, double b) {
    return Math.max(a, Math.min(b, 0));
  }

  private static double moment(double a, double b, int power) {
    double peak = nearest(a, b);
    double reach = 40 / (4 + Math.abs(peak));
    return new IterativeLegendreGaussIntegrator(20, 1e-11, 1e-14)
        .integrate(
            1 << 22,
            z -> Math.pow(z - peak, power) * Math.exp(0.5 * (peak - z) * (peak + z)),
            Math.max(a, peak - reach),
            Math.min(b, peak + reach));
  }

  @ParameterizedTest
  @CsvSource({
    "-Infinity, 0.4",
    "-Infinity, -7.9",
    "-Infinity, -9",
    "-Infinity, -60",
    "1.2, Infinity",
    "45, Infinity",
    "-1, 2",
    "-2, 1",
    "3, 3.5",
    "-12, -7",
    "20, 21",
    "-41, -40",
    "0.5, 0.5001",
    "-30, 25"
  })
  void probabilityDrawAndMomentsAreThoseOfTheInterval(double a, double b) {
    double[] result = run(a, b);
    assertEquals(logIntegral(a, b), result[0], 1e-8);
    assertTrue(a < result[1] && result[1] < b);
    boolean fromAbove = b == Double.POSITIVE_INFINITY;
    double below = fromAbove ? logIntegral(result[1], b) : logIntegral(a, result[1]);
    assertEquals(SHARE, Math.exp(below - result[0]), 1e-7);

    Truncated truncated = Truncated.between(a, b);
    double shift = moment(a, b, 1) / moment(a, b, 0);
    assertEquals(nearest(a, b) + shift, truncated.mean(), 1e-8);
    assertEquals(
        1, truncated.variance() / (moment(a, b, 2) / moment(a, b, 0) - shift * shift), 1e-5);

    double step = 1e-5 * Math.min(1, 10 * (b - a));
    if (Double.isFinite(a)) {
      assertSlopes(lowerSlopes, run(a - step, b), run(a + step, b), step, run(a, b));
    }
    if (Double.isFinite(b)) {
      assertSlopes(upperSlopes, run(a, b - step), run(a, b + step), step, run(a, b));
    }
  }

  /** The last run, at the bounds themselves, has left its slopes. */
  private static void assertSlopes(
      Slopes slopes, double[] below, double[] above, double step, double[] at) {
    assertTrue(Double.isFinite(at[0]));
    double ofLog = (above[0] - below[0]) / (2 * step);
    assertEquals(ofLog, slopes.logProbability()[0], 1e-5 * (1 + Math.abs(ofLog)));
    assertEquals((above[1] - below[1]) / (2 * step), slopes.draw()[0], 1e-5);
  }

  @Test
  void logCdfMatchesItsAsymptoticSeriesAndInverts() {
    for (double x : new double[] {-40, -300, -1e5}) {
      double series =
          Normal.logDensity(x) - Math.log(-x) + Math.log1p(-1 / (x * x) + 3 / Math.pow(x, 4));
      assertEquals(1, Normal.logCdf(x) / series, 1e-11);
      assertEquals(1, Normal.quantileOfLog(series) / x, 1e-11);
    }
  }
}
