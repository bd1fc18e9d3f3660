package org.ldvfit.npmle.curve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.ldvfit.npmle.data.ClosedEnds;

/** Cases solved on paper. */
class CurveTest {
  /** The classes (0, 1], {2} and (3, 4]. */
  private static final Curve AMBIGUOUS =
      new Curve(
          new double[] {0, 2, 3},
          new double[] {1, 2, 4},
          new double[] {0.25, 0.375, 0.375},
          new Extremes(new double[] {0.5, 0.25, 0.25}, new double[] {0, 0.5, 0.5}));

  @Test
  void boundsAtAnExactValueCoverEveryMaximum() {
    Bounds cdf = AMBIGUOUS.cdfBounds(new double[] {2, 0.5, Double.NaN, 4, 0}, ClosedEnds.RIGHT);
    assertArrayEquals(new double[] {0.5, 0, Double.NaN, 1, 0}, cdf.lower());
    assertArrayEquals(new double[] {0.75, 0.5, Double.NaN, 1, 0}, cdf.upper());
  }

  @Test
  void aQuantileSpansTheStretchWhereTheCurveCanEqualItsProbability() {
    Bounds quantiles = AMBIGUOUS.quantiles(new double[] {0.5, 0.9, 1}, new int[] {0, 1, 2});
    assertArrayEquals(new double[] {0, 3, 3}, quantiles.lower());
    assertArrayEquals(new double[] {4, 4, 4}, quantiles.upper());
  }
}
