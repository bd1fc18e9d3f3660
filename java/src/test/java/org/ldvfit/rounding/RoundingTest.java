package org.ldvfit.rounding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoundingTest {
  private static double[] merged(double... values) {
    Rounding rounding = Rounding.of(values, values.length);
    double[] merged = values.clone();
    for (int k = 0; k < rounding.positions().length; k++) {
      merged[rounding.positions()[k]] = rounding.replacements()[k];
    }
    return merged;
  }

  @Test
  void aGroupTakesTheShortDecimalThatWasMeant() {
    double open = Double.POSITIVE_INFINITY;
    assertArrayEquals(
        new double[] {0.3, 0.3, 0, 0.5, -0.3, -0.3, open, Double.NaN},
        merged(0.1 + 0.2, 50.3 - 50, 0.3 - 0.1 - 0.2, 0.5, -0.3, -0.1 - 0.2, open, Double.NaN));
  }

  @Test
  void everyPlantedPairIsFoundWhereverItLiesInItsCell() {
    int pairs = 50_000;
    double[] values = new double[2 * pairs];
    Random random = new Random(1);
    for (int k = 0; k < pairs; k++) {
      values[k] = 1 + k + 0.5 * random.nextDouble();
      values[pairs + k] = values[k] * (1 + 8e-11 * random.nextDouble());
    }
    double[] merged = merged(values);
    assertArrayEquals(Arrays.copyOf(merged, pairs), Arrays.copyOfRange(merged, pairs, 2 * pairs));
    assertEquals(pairs, Arrays.stream(merged).distinct().count());
  }

  @Test
  void nothingToMergeIsNoChange() {
    assertEquals(0, Rounding.of(new double[0], 0).positions().length);
    assertEquals(
        0, Rounding.of(new double[] {Double.NaN, 1, 1, 1 + 1e-9, 0}, 5).positions().length);
  }
}
