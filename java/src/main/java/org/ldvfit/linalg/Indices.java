package org.ldvfit.linalg;

/** Counting sorts and gathers on small whole numbers. */
public final class Indices {
  private Indices() {}

  /** Replaces the size of each bucket with the place of its first member. */
  public static void countsToStarts(int[] counts, int first) {
    int place = first;
    for (int k = 0; k < counts.length; k++) {
      int count = counts[k];
      counts[k] = place;
      place += count;
    }
  }

  /** Sorts these rows by their keys, which lie below the bound, and keeps the order of ties. */
  public static int[] by(int[] keys, int bound, int[] rows) {
    int[] next = new int[bound];
    for (int row : rows) {
      next[keys[row]]++;
    }
    countsToStarts(next, 0);
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[next[keys[row]]++] = row;
    }
    return sorted;
  }

  public static int[] gather(int[] values, int[] places) {
    int[] gathered = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      gathered[i] = values[places[i]];
    }
    return gathered;
  }

  public static double[] gather(double[] values, int[] places) {
    double[] gathered = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      gathered[i] = values[places[i]];
    }
    return gathered;
  }

  /** For each place, and for the end, how many chosen places lie before it. */
  public static int[] countBefore(boolean[] chosen) {
    int[] before = new int[chosen.length + 1];
    for (int j = 0; j < chosen.length; j++) {
      before[j + 1] = before[j] + (chosen[j] ? 1 : 0);
    }
    return before;
  }

  public static int[] which(boolean[] chosen) {
    int count = 0;
    for (boolean flag : chosen) {
      count += flag ? 1 : 0;
    }
    int[] places = new int[count];
    int found = 0;
    for (int j = 0; found < count; j++) {
      places[found] = j;
      found += chosen[j] ? 1 : 0;
    }
    return places;
  }
}
