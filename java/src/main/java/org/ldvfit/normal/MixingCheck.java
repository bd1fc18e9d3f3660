package org.ldvfit.normal;

import java.util.Arrays;

/**
 * Compares independent chains halfway and at their end. Chains that have mixed have forgotten where
 * they were, and no longer drift. The statistics are the coordinates, the innovations, the sum of
 * the coordinates and the squared length of the innovations.
 */
final class MixingCheck {
  /** With fewer chains the check would miss too much, so more are run than are returned. */
  static final int LEAST_CHAINS = 256;

  /** Standard errors that count as evidence. There are many statistics, and all get a chance. */
  private static final double SIGNIFICANT = 4.8;

  /** Over half a chain. Memory decays geometrically, so its square is left after a whole one. */
  private static final double HARMLESS_CORRELATION = 0.15;

  /** In standard deviations, over the second half. */
  private static final double HARMLESS_DRIFT = 0.03;

  private final Region region;
  private final Moments[] moments;
  private double[][] halfway = new double[0][];

  MixingCheck(Region region) {
    this.region = region;
    moments = new Moments[2 * region.size + 2];
    Arrays.setAll(moments, k -> new Moments());
  }

  /** Notes the chains in the region's lanes. */
  void seeHalfway(int count) {
    halfway = statistics(count);
  }

  /** Takes the ends of the chains last seen halfway. */
  void seeEnd(int count) {
    double[][] end = statistics(count);
    for (int k = 0; k < moments.length; k++) {
      for (int i = 0; i < count; i++) {
        moments[k].add(halfway[k][i], end[k][i]);
      }
    }
  }

  boolean hasMixed() {
    return Arrays.stream(moments).allMatch(Moments::hasMixed);
  }

  private double[][] statistics(int count) {
    int size = region.size;
    double[][] statistics = new double[moments.length][count];
    for (int t = 0; t < size; t++) {
      for (int i = 0; i < count; i++) {
        double innovation = region.innovation[t][i];
        statistics[t][i] = region.value(t, i);
        statistics[size + t][i] = innovation;
        statistics[2 * size][i] += region.value(t, i);
        statistics[2 * size + 1][i] += innovation * innovation;
      }
    }
    return statistics;
  }

  /** Running means and centred sums of products of one statistic at the two times. */
  private static final class Moments {
    private double count;
    private double halfwayMean;
    private double endMean;
    private double halfwaySquares;
    private double endSquares;
    private double products;

    void add(double halfway, double end) {
      count++;
      double halfwayGap = halfway - halfwayMean;
      double endGap = end - endMean;
      halfwayMean += halfwayGap / count;
      endMean += endGap / count;
      halfwaySquares += halfwayGap * (halfway - halfwayMean);
      endSquares += endGap * (end - endMean);
      products += halfwayGap * (end - endMean);
    }

    boolean hasMixed() {
      double correlation = products / Math.sqrt(halfwaySquares * endSquares);
      double drift = Math.abs(endMean - halfwayMean);
      double driftError = Math.sqrt(halfwaySquares + endSquares - 2 * products) / count;
      return correlation < HARMLESS_CORRELATION + SIGNIFICANT / Math.sqrt(count)
          && drift < HARMLESS_DRIFT * Math.sqrt(endSquares / count) + SIGNIFICANT * driftError;
    }
  }
}
