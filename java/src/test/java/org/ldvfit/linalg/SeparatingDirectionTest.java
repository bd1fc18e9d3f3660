package org.ldvfit.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ldvfit.work.Work;

/** Each design is separated, or not, by construction. */
class SeparatingDirectionTest {
  private static Optional<SeparatingDirection> find(double[] matrix, byte[] signs) {
    double[] weights = new double[signs.length];
    Arrays.fill(weights, 1);
    double[] q = matrix.clone();
    return SeparatingDirection.find(
        ColumnBasis.orthonormalize(new Handover(q), weights, new Work(1)), signs, new Work(1));
  }

  /** A constant, a year, noise, and a dummy for the first three rows. */
  private static double[] design(int rows, Random random) {
    double[] matrix = new double[4 * rows];
    for (int i = 0; i < rows; i++) {
      matrix[i] = 1;
      matrix[i + rows] = 2000 + random.nextInt(20);
      matrix[i + 2 * rows] = 1e-6 * random.nextGaussian();
      matrix[i + 3 * rows] = i < 3 ? 1 : 0;
    }
    return matrix;
  }

  @Test
  void findsARareLevelWithOneKindOfOutcome() {
    Random random = new Random(1);
    for (byte other : new byte[] {SeparatingDirection.DOWN, SeparatingDirection.FIXED}) {
      for (int rows : new int[] {60, 1000, 100_000}) {
        double[] matrix = design(rows, random);
        byte[] signs = new byte[rows];
        for (int i = 0; i < rows; i++) {
          signs[i] = i < 3 || random.nextBoolean() ? SeparatingDirection.UP : other;
        }
        SeparatingDirection found = find(matrix, signs).orElseThrow();
        assertArrayEquals(new int[] {3}, found.columns());
        assertEquals(3, found.rows());
        assertTrue(found.direction()[3] > 0);
        signs[0] = other;
        assertTrue(find(matrix, signs).isEmpty());
        signs[0] = SeparatingDirection.FREE;
        assertEquals(2, find(matrix, signs).orElseThrow().rows());
      }
    }
  }

  @Test
  void namesOnlyTheColumnsThatCompleteSeparationNeeds() {
    int rows = 500;
    double[] matrix = design(rows, new Random(2));
    byte[] signs = new byte[rows];
    for (int i = 0; i < rows; i++) {
      signs[i] = matrix[i + rows] > 2009 ? SeparatingDirection.UP : SeparatingDirection.DOWN;
    }
    SeparatingDirection found = find(matrix, signs).orElseThrow();
    assertArrayEquals(new int[] {0, 1}, found.columns());
    assertEquals(rows, found.rows());
  }

  /** With a constant and one regressor, separation means that the two ranges at most touch. */
  @Test
  void agreesWithTheRangesOfOneRegressor() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      int rows = 4 + random.nextInt(5);
      double[] matrix = new double[2 * rows];
      byte[] signs = new byte[rows];
      double[] least = {9, 9};
      double[] most = {-9, -9};
      for (int i = 0; i < rows; i++) {
        int group = random.nextInt(2);
        matrix[i] = 1;
        matrix[i + rows] = i < 2 ? i + 1 : random.nextInt(4);
        signs[i] = group == 1 ? SeparatingDirection.UP : SeparatingDirection.DOWN;
        least[group] = Math.min(least[group], matrix[i + rows]);
        most[group] = Math.max(most[group], matrix[i + rows]);
      }
      assertEquals(most[0] <= least[1] || most[1] <= least[0], find(matrix, signs).isPresent());
    }
  }
}
