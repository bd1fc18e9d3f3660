package org.ldvfit.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from Commons Numbers and the JDK. */
class NormalTablesTest {
  private static final int COUNT = 20_000;

  @ParameterizedTest
  @CsvSource({
    "-8, -5, 1e-10, 3e-8",
    "-5, -3, 1e-11, 3e-9",
    "-3, 3, 2e-13, 1e-10",
    "3, 8.5, 1e-15, 3e-8"
  })
  void cdfAndDensityKeepTheirRelativeErrorBudget(
      double from, double to, double cdfBudget, double densityBudget) {
    double[] x = new Random(1).doubles(COUNT, from, to).toArray();
    double[] cdf = new double[COUNT];
    double[] density = new double[COUNT];
    assertTrue(NormalTables.cdf(x, COUNT, cdf, density));
    for (int i = 0; i < COUNT; i++) {
      assertEquals(1, cdf[i] / (0.5 * Erfc.value(-x[i] / Math.sqrt(2))), cdfBudget);
      assertEquals(
          1, density[i] * Math.sqrt(2 * Math.PI) / Math.exp(-x[i] * x[i] / 2), densityBudget);
    }
  }

  @Test
  void cdfReportsArgumentsBelowItsTable() {
    double[] out = new double[1];
    assertFalse(NormalTables.cdf(new double[] {-8.01}, 1, out, null));
    assertFalse(NormalTables.cdf(new double[] {Double.NaN}, 1, out, null));
    assertTrue(NormalTables.cdf(new double[] {Double.POSITIVE_INFINITY}, 1, out, null));
    assertEquals(1, out[0]);
  }

  @Test
  void quantileIsAccurateInBothTailsAndBeyondItsTable() {
    Random random = new Random(2);
    double[] p = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      double tail = Math.exp(-random.nextDouble() * (i % 3 == 0 ? 90 : i % 3 == 1 ? 3 : 25));
      p[i] = i % 3 == 2 ? 1 - tail : tail;
    }
    p[0] = 0.5;
    double[] z = new double[COUNT];
    double[] slope = new double[COUNT];
    NormalTables.quantile(p, COUNT, z, slope);
    for (int i = 0; i < COUNT; i++) {
      double expected = -Math.sqrt(2) * InverseErfc.value(2 * p[i]);
      assertEquals(expected, z[i], 2e-12);
      assertEquals(1, slope[i] * Normal.density(expected), 2e-9);
    }
  }

  @Test
  void exponentialHasTwelveDigits() {
    new Random(3)
        .doubles(COUNT, -699, 0)
        .forEach(x -> assertEquals(1, NormalTables.exp(x) / Math.exp(x), 1e-12));
    assertEquals(1, NormalTables.exp(0));
    assertEquals(0, NormalTables.exp(Double.NEGATIVE_INFINITY));
    assertEquals(Double.NaN, NormalTables.exp(Double.NaN));
  }
}
