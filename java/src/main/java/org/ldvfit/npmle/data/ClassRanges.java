package org.ldvfit.npmle.data;

import java.util.Arrays;
import org.ldvfit.linalg.Indices;

/**
 * Distinct runs of classes with their weights, in order of their first class. Row i covers the
 * classes from {@code from[i]} up to but not including {@code to[i]}. This stands for Day's matrix
 * d, whose entry (i, j) is 1 if row i covers class j, and multiplies by d or its transpose in
 * O(rows + classes).
 *
 * <p>Both products take differences of running sums. Each sum is kept with its rounding error,
 * since otherwise a mass of 1e-9, found as the difference of two sums near one, would keep only
 * seven digits. An instance is for one thread.
 */
public final class ClassRanges {
  public final int classes;
  public final int[] from;
  public final int[] to;
  public final double[] weight;

  /** Pairs of a running sum and its error, one for each boundary between classes. */
  private final double[] running;

  private ClassRanges(int classes, int[] from, int[] to, double[] weight) {
    this.classes = classes;
    this.from = from;
    this.to = to;
    this.weight = weight;
    running = new double[2 * classes + 2];
  }

  /** Adds up equal rows, and leaves out those that are empty or have no weight. */
  public static ClassRanges of(int classes, int[] from, int[] to, double[] weight) {
    int[] next = new int[classes + 1];
    for (int first : from) {
      next[first]++;
    }
    Indices.countsToStarts(next, 0);
    int[] sortedTo = new int[from.length];
    double[] sortedWeight = new double[from.length];
    int[] sortedFrom = new int[from.length];
    for (int i = 0; i < from.length; i++) {
      int place = next[from[i]]++;
      sortedFrom[place] = from[i];
      sortedTo[place] = to[i];
      sortedWeight[place] = weight[i];
    }
    return merge(classes, sortedFrom, sortedTo, sortedWeight);
  }

  /** The same rows on the chosen classes alone. */
  public ClassRanges restrict(boolean[] chosen) {
    int[] before = Indices.countBefore(chosen);
    return merge(
        before[classes], Indices.gather(before, from), Indices.gather(before, to), weight.clone());
  }

  /** Works in place, on rows in order of their first class. */
  private static ClassRanges merge(int classes, int[] from, int[] to, double[] weight) {
    int[] latestEndingAt = new int[classes + 1];
    Arrays.fill(latestEndingAt, -1);
    int kept = 0;
    int firstOfRun = 0;
    for (int i = 0; i < from.length; i++) {
      if (from[i] >= to[i] || weight[i] == 0) {
        continue;
      }
      if (kept > 0 && from[kept - 1] != from[i]) {
        firstOfRun = kept;
      }
      int twin = latestEndingAt[to[i]];
      if (twin >= firstOfRun) {
        weight[twin] += weight[i];
      } else {
        latestEndingAt[to[i]] = kept;
        from[kept] = from[i];
        to[kept] = to[i];
        weight[kept++] = weight[i];
      }
    }
    return new ClassRanges(
        classes, Arrays.copyOf(from, kept), Arrays.copyOf(to, kept), Arrays.copyOf(weight, kept));
  }

  public int rows() {
    return weight.length;
  }

  /** For each row, the sum of the values of its classes. */
  public void sum(double[] byClass, double[] out) {
    double sum = 0;
    double error = 0;
    running[0] = 0;
    running[1] = 0;
    for (int j = 0; j < classes; j++) {
      double next = sum + byClass[j];
      error += roundingError(sum, byClass[j], next);
      sum = next;
      running[2 * j + 2] = sum;
      running[2 * j + 3] = error;
    }
    for (int i = 0; i < out.length; i++) {
      int a = 2 * from[i];
      int b = 2 * to[i];
      out[i] = (running[b] - running[a]) + (running[b + 1] - running[a + 1]);
    }
  }

  /** For each class, the sum of the values of the rows that cover it. */
  public void spread(double[] byRow, double[] out) {
    Arrays.fill(running, 0);
    for (int i = 0; i < byRow.length; i++) {
      accumulate(2 * from[i], byRow[i]);
      accumulate(2 * to[i], -byRow[i]);
    }
    double sum = 0;
    double error = 0;
    for (int j = 0; j < classes; j++) {
      double next = sum + running[2 * j];
      error += roundingError(sum, running[2 * j], next) + running[2 * j + 1];
      sum = next;
      out[j] = sum + error;
    }
  }

  public double[] spread(double[] byRow) {
    double[] byClass = new double[classes];
    spread(byRow, byClass);
    return byClass;
  }

  private void accumulate(int place, double value) {
    double sum = running[place] + value;
    running[place + 1] += roundingError(running[place], value, sum);
    running[place] = sum;
  }

  /** Knuth's two-sum. */
  private static double roundingError(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  /** Whether some row covers each class. */
  public boolean[] covered() {
    return coveredByRowsWithout(new boolean[classes]);
  }

  /** Whether each class is covered by a row that covers none of the chosen classes. */
  public boolean[] coveredByRowsWithout(boolean[] chosen) {
    int[] before = Indices.countBefore(chosen);
    boolean[] covered = new boolean[classes];
    int reach = 0;
    for (int j = 0, i = 0; j < classes; j++) {
      for (; i < rows() && from[i] <= j; i++) {
        if (before[to[i]] == before[j]) {
          reach = Math.max(reach, to[i]);
        }
      }
      covered[j] = j < reach;
    }
    return covered;
  }

  /** Whether every row is one class or reaches the last, as with right censoring. */
  public boolean isRightCensored() {
    for (int i = 0; i < rows(); i++) {
      if (to[i] - from[i] > 1 && to[i] < classes) {
        return false;
      }
    }
    return true;
  }

  /** Whether every row reaches the first or the last class, as with one question each. */
  public boolean isSingleBounded() {
    for (int i = 0; i < rows(); i++) {
      if (from[i] > 0 && to[i] < classes) {
        return false;
      }
    }
    return true;
  }
}
