package org.ldvfit.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.ldvfit.work.Work;

class StructuredSecantTest {
  private static final double[] SAMPLE = {-1, 0, 0.5, 2, 3.5, 7};
  private static final Settings SETTINGS =
      Settings.of(Method.BFGS, Search.BACKTRACK).withTolerance(1e-12);

  /** Minus a normal log-likelihood, in the mean and the standard deviation. */
  private static Evaluation normal(double[] point, Objective.Need need) {
    double value = 0;
    double[] gradient = new double[2];
    double[][] outer = new double[2][2];
    for (double y : SAMPLE) {
      double z = (y - point[0]) / point[1];
      value += Math.log(point[1]) + z * z / 2;
      double[] score = {-z / point[1], (1 - z * z) / point[1]};
      for (int i = 0; i < 2; i++) {
        gradient[i] += score[i];
        outer[i][0] += score[i] * score[0];
        outer[i][1] += score[i] * score[1];
      }
    }
    return new Evaluation(value, gradient, outer, null);
  }

  private static Minimum from(double[] start, Settings settings) {
    return new StructuredSecant(2, 1e-3)
        .minimize(StructuredSecantTest::normal, start, settings, new Work(1));
  }

  @Test
  void findsTheMeanAndTheRootMeanSquare() {
    for (double[] start : new double[][] {{0, 1}, {-20, 0.1}, {2, 30}}) {
      Minimum minimum = from(start, SETTINGS);
      assertEquals(Minimum.Reason.CONVERGED, minimum.reason());
      assertArrayEquals(new double[] {2, Math.sqrt(42.5 / 6)}, minimum.point(), 1e-5);
    }
  }

  @Test
  void saysWhyItStoppedShort() {
    assertEquals(Minimum.Reason.BAD_START, from(new double[] {0, -1}, SETTINGS).reason());
    Minimum capped = from(new double[] {0, 1}, SETTINGS.withMaxIterations(2));
    assertEquals(Minimum.Reason.ITERATION_CAP, capped.reason());
    assertEquals(2, capped.iterations());
  }
}
