package org.ldvfit.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.work.Streams;

/** Against Sheppard's formula, independence, and Simpson's rule on a fine grid. */
class BivariateNormalTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static BivariateNormal.Rectangle box(double a, double b, double c, double d, double r) {
    return new BivariateNormal.Rectangle(a, b, c, d, r, Math.sqrt(1 - r * r));
  }

  private static double log(BivariateNormal.Rectangle box) {
    return new BivariateNormal().logProbability(box);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.999999, -0.95, -0.75, -0.2, 0, 0.5, 0.76, 0.999999})
  void aQuadrantHasSheppardsProbability(double r) {
    double expected = Math.log(0.25 + Math.asin(r) / (2 * Math.PI));
    assertEquals(expected, log(box(-OPEN, 0, -OPEN, 0, r)), 1e-10);
    assertEquals(expected, log(box(0, OPEN, 0, OPEN, r)), 1e-10);
  }

  @Test
  void farTailsKeepTheirDigits() {
    assertEquals(
        Normal.logCdf(-40) + Normal.logInterval(25, 26), log(box(-OPEN, -40, 25, 26, 0)), 1e-8);
  }

  @Test
  void rectanglesMatchAFineGrid() {
    UniformRandomProvider random = Streams.of(1, 0);
    for (int trial = 0; trial < 60; trial++) {
      double a = 10 * random.nextDouble() - 5;
      double c = 10 * random.nextDouble() - 5;
      double d = trial % 2 == 0 ? OPEN : c + 3 * random.nextDouble();
      double r = 0.995 * Math.sin(Math.PI * (random.nextDouble() - 0.5));
      BivariateNormal.Rectangle box = box(a, a + 2 * random.nextDouble(), c, d, r);
      double found = log(box);
      int steps = 20_000;
      double step = (box.upperX() - a) / steps;
      double ratio = 0;
      for (int i = 0; i <= steps; i++) {
        double weight = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2);
        ratio += weight * step / 3 * Math.exp(box.logSlice(a + i * step) - found);
      }
      assertEquals(1, ratio, 1e-7, box.toString());
    }
  }
}
