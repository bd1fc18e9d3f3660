package org.ldvfit.latent.errors;

import java.util.Arrays;

/**
 * What the gaps between a panel's rows can say about an AR(1) process.
 *
 * @param period the length, in the user's time, of the period in which the optimiser works: a
 *     typical gap, so that days or seconds do it no harm
 * @param signed whether rho may be negative. Only whole gaps, some of them odd, can tell its sign,
 *     and over long ones a sign that flips means nothing
 * @param unitShare the share of the gaps that are one period long
 * @param typicalGap their median, in periods
 */
public record TimeScale(double period, boolean signed, double unitShare, double typicalGap) {
  /** Rows that follow each other at gaps of one. */
  public static final TimeScale REGULAR = new TimeScale(1, true, 1, 1);

  private static final double LONGEST_SIGNED_GAP = 10;

  static TimeScale of(Placement placement, double[] unitWeights) {
    int[] order = placement.sorted().order();
    double[] gaps = new double[order.length];
    int count = 0;
    for (int k = 1; k < order.length; k++) {
      int unit = placement.unit()[order[k]];
      if (unit == placement.unit()[order[k - 1]] && unitWeights[unit] > 0) {
        gaps[count++] =
            rounded(placement.position()[order[k]] - placement.position()[order[k - 1]]);
      }
    }
    Arrays.sort(gaps, 0, count);
    boolean whole = true;
    boolean odd = false;
    int ones = 0;
    for (int k = 0; k < count; k++) {
      whole &= gaps[k] == Math.rint(gaps[k]);
      odd |= gaps[k] % 2 == 1;
      ones += gaps[k] == 1 ? 1 : 0;
    }
    double median = (gaps[(count - 1) / 2] + gaps[count / 2]) / 2;
    return whole && odd && median <= LONGEST_SIGNED_GAP
        ? new TimeScale(1, true, (double) ones / count, median)
        : new TimeScale(median, false, 1, 1);
  }

  /** To ten digits, which makes whole a gap such as 2.1 - 1.1. */
  static double rounded(double gap) {
    if (gap == Math.rint(gap) || Double.isNaN(gap)) {
      return gap;
    }
    double factor = Math.pow(10, 9 - Math.floor(Math.log10(Math.abs(gap))));
    return Math.rint(gap * factor) / factor;
  }

  double inPeriods(double elapsed) {
    return Math.rint(elapsed / period * 1e9) / 1e9;
  }
}
