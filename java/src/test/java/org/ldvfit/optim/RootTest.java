package org.ldvfit.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.work.Work;

class RootTest {
  private static final double[][] POOR_JACOBIAN = Symmetric.diagonal(2, 1.5);

  /** No gradient of any function, with its root at (1, -2). */
  private static double[] skewed(double[] x) {
    double a = x[0] - 1;
    double b = x[1] + 2;
    return new double[] {Math.sinh(a) + 0.6 * b, -0.3 * a + 2 * b + 0.1 * b * b * b};
  }

  @Test
  void broydenFindsTheRootFromAPoorJacobian() {
    Root root =
        Root.broyden(RootTest::skewed, new double[2], POOR_JACOBIAN, 1e-20, 50, new Work(1));
    assertArrayEquals(new double[] {1, -2}, root.point(), 1e-9);
  }

  @Test
  void dampedStepsEndWithinAJumpOfTheRootOfAStaircase() {
    Root root =
        Root.dampedSteps(
            x -> skewed(new double[] {Math.floor(100 * x[0]) / 100 + 0.005, x[1]}),
            new double[2],
            POOR_JACOBIAN,
            1e-20,
            500,
            new Work(1));
    assertArrayEquals(new double[] {1, -2}, root.point(), 0.011);
    assertTrue(root.iterations() < 500);
  }

  @Test
  void theCapReturnsTheIterate() {
    Root root = Root.broyden(RootTest::skewed, new double[2], POOR_JACOBIAN, 1e-20, 1, new Work(1));
    assertEquals(1, root.iterations());
    assertTrue(root.residual() > 1e-3);
  }
}
