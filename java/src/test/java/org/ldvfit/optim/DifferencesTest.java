package org.ldvfit.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Numerical derivatives against known ones. */
class DifferencesTest {
  @Test
  void differencesGiveTheHessianEvenBesideAWall() {
    double[][] hessian = Differences.hessian(Problem.wall(), new double[] {0.5, 2});
    assertArrayEquals(new double[] {4, 0}, hessian[0], 1e-8);
    Objective half =
        (x, need) ->
            x[0] < 0 ? Evaluation.OUTSIDE : Evaluation.of(x[0] * x[0], new double[] {2 * x[0]});
    assertEquals(2, Differences.hessian(half, new double[1])[0][0], 1e-12);
  }
}
