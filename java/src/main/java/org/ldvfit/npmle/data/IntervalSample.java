package org.ldvfit.npmle.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Indices;
import org.ldvfit.linalg.RadixRanks;
import org.ldvfit.work.Work;

/**
 * Weighted intervals, with each end replaced by a cut of the line. Cut 2k lies just below the k-th
 * distinct value and cut 2k + 1 just above it, which orders tied ends by (value, side).
 */
public final class IntervalSample {
  private final double[] values;
  public final int[] lower;
  public final int[] upper;

  /** The cut beyond which a row's value had to lie for it to be seen; null without truncation. */
  public final int[] entry;

  public final double[] weight;

  private IntervalSample(double[] values, int[] lower, int[] upper, int[] entry, double[] weight) {
    this.values = values;
    this.lower = lower;
    this.upper = upper;
    this.entry = entry;
    this.weight = weight;
  }

  /**
   * Equal ends are an exact value and an open end is infinite. The entry, which may be null, is
   * open or closed as lower ends are, and must lie below the upper end.
   */
  public static IntervalSample of(
      double[] lower,
      double[] upper,
      double[] entry,
      double[] weight,
      ClosedEnds closed,
      Work work) {
    int rows = lower.length;
    int[] ranks = new int[(entry == null ? 2 : 3) * rows];
    double[] values = rank(lower, upper, entry, ranks, work);
    int lowerSide = closed == ClosedEnds.RIGHT ? 1 : 0;
    int upperSide = closed == ClosedEnds.LEFT ? 0 : 1;
    int[] lowerCut = new int[rows];
    int[] upperCut = new int[rows];
    for (int i = 0; i < rows; i++) {
      boolean exact = lower[i] == upper[i];
      int upperRank = upper[i] == Double.POSITIVE_INFINITY ? values.length - 1 : ranks[rows + i];
      lowerCut[i] = 2 * ranks[i] + (exact ? 0 : lowerSide);
      upperCut[i] = exact ? lowerCut[i] + 1 : 2 * upperRank + upperSide;
    }
    int[] entryCut = entry == null ? null : new int[rows];
    for (int i = 0; entry != null && i < rows; i++) {
      entryCut[i] = 2 * ranks[2 * rows + i] + lowerSide;
      lowerCut[i] = Math.max(lowerCut[i], entryCut[i]);
    }
    return new IntervalSample(values, lowerCut, upperCut, entryCut, weight);
  }

  private static double[] rank(
      double[] lower, double[] upper, double[] entry, int[] ranks, Work work) {
    int rows = lower.length;
    RadixRanks ends = new RadixRanks(ranks.length, work);
    for (int i = 0; i < rows; i++) {
      if (!(lower[i] <= upper[i]) || (entry != null && !(entry[i] < upper[i]))) {
        throw new IllegalArgumentException("row " + i + " is not an interval");
      }
      if (Double.isFinite(lower[i])) {
        ends.add(lower[i], i);
      }
      if (Double.isFinite(upper[i]) && upper[i] != lower[i]) {
        ends.add(upper[i], rows + i);
      }
      if (entry != null && Double.isFinite(entry[i])) {
        ends.add(entry[i], 2 * rows + i);
      }
    }
    return ends.assign(ranks);
  }

  public int rows() {
    return weight.length;
  }

  public int cuts() {
    return 2 * values.length;
  }

  double valueAt(int cut) {
    return values[cut / 2];
  }

  IntervalSample reweighted(double[] newWeight) {
    return new IntervalSample(values, lower, upper, entry, newWeight);
  }

  /**
   * The distinct rows in a fixed order, so that resamples do not depend on the order of the data.
   */
  IntervalSample aggregated() {
    int[] order = IntStream.range(0, rows()).filter(i -> weight[i] > 0).toArray();
    if (entry != null) {
      order = Indices.by(entry, cuts(), order);
    }
    order = Indices.by(lower, cuts(), Indices.by(upper, cuts(), order));
    double[] total = new double[order.length];
    int distinct = 0;
    for (int row : order) {
      if (distinct == 0 || !isSame(row, order[distinct - 1])) {
        order[distinct++] = row;
      }
      total[distinct - 1] += weight[row];
    }
    int[] kept = Arrays.copyOf(order, distinct);
    return new IntervalSample(
        values,
        Indices.gather(lower, kept),
        Indices.gather(upper, kept),
        entry == null ? null : Indices.gather(entry, kept),
        Arrays.copyOf(total, distinct));
  }

  private boolean isSame(int a, int b) {
    return lower[a] == lower[b] && upper[a] == upper[b] && (entry == null || entry[a] == entry[b]);
  }
}
