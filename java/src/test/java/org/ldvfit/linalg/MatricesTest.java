package org.ldvfit.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Symmetric, Differences and ColumnBasis, against values worked on paper. */
class MatricesTest {
  @Test
  void invertsWhateverTheUnits() {
    double[][] matrix = {{2e20, 1}, {1, 2e-20}};
    assertTrue(Symmetric.isPositiveDefinite(matrix));
    double[][] inverse = Symmetric.inverse(matrix);
    assertEquals(2e-20 / 3, inverse[0][0], 1e-34);
    assertEquals(-1.0 / 3, inverse[0][1], 1e-14);
  }

  /** The eigenvalues 3 and -1 become 3 and 1, which is the matrix (2, 1; 1, 2). */
  @Test
  void repairsAnIndefiniteMatrix() {
    double[][] matrix = {{1, 2}, {2, 1}};
    assertTrue(Symmetric.isIndefinite(matrix));
    assertArrayEquals(new double[] {1, 1}, Symmetric.solve(matrix, new double[] {3, 3}), 1e-14);
    assertArrayEquals(new double[] {1, -1}, Symmetric.solve(matrix, new double[] {1, -1}), 1e-14);
    assertFalse(Symmetric.isIndefinite(new double[][] {{1, 1}, {1, 1}}));
    assertFalse(Symmetric.isPositiveDefinite(new double[][] {{1, 1}, {1, 1}}));
  }

  @Test
  void theBasisIsOrthonormalAndKeepsTheIndex() {
    double[] weights = {1, 2, 0, 3, 1};
    double[] original = {1, 1, 1, 1, 1, 2001, 2002, 2003, 2005, 2009, 3e-6, 1e-6, 4e-6, 1e-6, 5e-6};
    double[] q = original.clone();
    ColumnBasis basis = ColumnBasis.orthonormalize(new Handover(q), weights, new Work(2));
    for (int j = 0; j < 3; j++) {
      for (int k = 0; k <= j; k++) {
        double product = 0;
        for (int i = 0; i < 5; i++) {
          product += weights[i] * q[i + 5 * j] * q[i + 5 * k] / 7;
        }
        assertEquals(j == k ? 1 : 0, product, 1e-12);
      }
    }
    double[] b = {-1000, 0.5, 2e5, 7};
    double[] c = basis.toBasis(b);
    for (int i = 0; i < 5; i++) {
      double index = b[0] + b[1] * original[i + 5] + b[2] * original[i + 10];
      assertEquals(index, c[0] * q[i] + c[1] * q[i + 5] + c[2] * q[i + 10], 1e-11);
    }
    assertArrayEquals(b, basis.fromBasis(c), 1e-6);
  }

  @Test
  void refusesDependentColumns() {
    double[] matrix = {1, 2, 3, 2, 4, 6};
    double[] weights = {1, 1, 1};
    assertThrows(
        Refusal.class,
        () -> ColumnBasis.orthonormalize(new Handover(matrix), weights, new Work(1)));
  }
}
