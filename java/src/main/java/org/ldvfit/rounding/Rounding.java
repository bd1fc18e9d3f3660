package org.ldvfit.rounding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds numbers that differ only by rounding, such as 0.3 and 0.1 + 0.2, and gives each such group
 * one value. Every tolerance is relative, so the units of the data change nothing.
 *
 * @param positions the numbers that change
 * @param replacements their new values
 */
public record Rounding(int[] positions, double[] replacements) {
  /** Enough for a day that was computed as the difference of two calendar years. */
  private static final double TOLERANCE = 1e-10;

  /** What fifteen digits in a file and a little arithmetic can do to any number. */
  private static final double LEAST_TOLERANCE = 1e-13;

  /** Beside the data's typical size, values below this are dust if nothing lies just above. */
  private static final double DUST = 1e-13;

  private static final double ABOVE_DUST = 1e-7;

  /** No rounding of numbers of the typical size leaves so little. */
  private static final double BELOW_DUST = 1e-22;

  /** Dropping this many bits puts numbers within the tolerance in the same or in adjacent cells. */
  private static final int CELL_BITS = 20;

  private static final int TYPICAL_SAMPLE = 1001;

  private static final MathContext SHORT_DECIMAL = new MathContext(8);

  /** Values that are remembered, so that plain repeats of one are not taken for its neighbours. */
  private static final int RECENT = 1 << 12;

  /** Merges the values of a matrix with so many rows. Infinite and missing ones are left alone. */
  public static Rounding of(double[] values, int rows) {
    double range = range(values);
    double dust = dust(values);
    int[] suspects = suspects(values, rows, dust);
    double[] suspected = new double[suspects.length];
    Arrays.setAll(suspected, k -> values[suspects[k]]);
    double[] distinct = distinct(suspected);
    double[] merged = merge(distinct, range, dust);
    IntStream.Builder positions = IntStream.builder();
    DoubleStream.Builder replacements = DoubleStream.builder();
    if (!Arrays.equals(distinct, merged)) {
      for (int i : suspects) {
        double value = merged[Arrays.binarySearch(distinct, values[i])];
        if (value != values[i]) {
          positions.add(i);
          replacements.add(value);
        }
      }
    }
    return new Rounding(positions.build().toArray(), replacements.build().toArray());
  }

  private static double[] merge(double[] distinct, double range, double dust) {
    double[] merged = distinct.clone();
    for (int first = 0, end = 1; first < distinct.length; first = end++) {
      double tolerance = tolerance(distinct[first], range);
      while (end < distinct.length && distinct[end] - distinct[first] <= tolerance) {
        end++;
      }
      if (Math.abs(distinct[first]) < dust) {
        Arrays.fill(merged, first, end, 0);
      } else if (end > first + 1) {
        // The number that the user meant is usually a short decimal.
        double rounded = new BigDecimal(distinct[first], SHORT_DECIMAL).doubleValue();
        boolean meant = Math.abs(rounded - distinct[first]) <= tolerance;
        Arrays.fill(merged, first, end, meant ? rounded : distinct[first]);
      }
    }
    return merged;
  }

  /** Far from zero, as in seconds since 1970, it is the range that says what is a small gap. */
  private static double tolerance(double value, double range) {
    double size = Math.abs(value);
    return Math.max(LEAST_TOLERANCE * size, TOLERANCE * Math.min(size, range));
  }

  private static double range(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    return most - least;
  }

  /**
   * The size below which a value is what is left of a zero, as 0.3 - 0.1 - 0.2 is. Data that run
   * through every order of magnitude have no such values, and the result is then zero.
   */
  private static double dust(double[] values) {
    double typical = typicalSize(values);
    boolean anchored = false;
    for (double value : values) {
      double size = Math.abs(value);
      if (size < ABOVE_DUST * typical) {
        if (size >= DUST * typical || (size > 0 && size < BELOW_DUST * typical)) {
          return 0;
        }
        // A tiny positive value is real unless it has a zero or a negative one beside it.
        anchored |= value <= 0;
      }
    }
    return anchored ? DUST * typical : 0;
  }

  /**
   * The upper quartile of the distinct sizes, as many values may be dust. It is never the largest,
   * which may be a code for infinity.
   */
  private static double typicalSize(double[] values) {
    double[] sizes = new double[Math.min(values.length, TYPICAL_SAMPLE)];
    int count = 0;
    for (int k = 0; k < sizes.length; k++) {
      double size = Math.abs(values[(int) ((long) k * values.length / sizes.length)]);
      if (size > 0 && size < Double.POSITIVE_INFINITY) {
        sizes[count++] = size;
      }
    }
    double[] distinct = distinct(Arrays.copyOf(sizes, count));
    return distinct.length < 2
        ? 0
        : distinct[Math.min(3 * distinct.length / 4, distinct.length - 2)];
  }

  /**
   * The positions of the values that may have a near neighbour. Sorting all of a million values
   * would take half as long as a whole fit, so a table of occupied cells rules most of them out.
   */
  private static int[] suspects(double[] values, int rows, double dust) {
    int mask = Integer.highestOneBit(Math.min(values.length, 1 << 21) + 1) * 32 - 1;
    BitSet occupied = new BitSet(mask + 1);
    BitSet crowded = new BitSet(mask + 1);
    double[] recent = new double[RECENT];
    for (int row = 0; row < rows; row++) {
      for (int i = row; i < values.length; i += rows) {
        int cell = cell(values[i]);
        int slot = ((cell * 0x9E3779B9) >>> 16) % RECENT;
        if (Double.isFinite(values[i]) && recent[slot] != values[i]) {
          recent[slot] = values[i];
          if (occupied.get(cell & mask)
              || occupied.get((cell + 1) & mask)
              || occupied.get((cell - 1) & mask)) {
            crowded.set(cell & mask);
            crowded.set((cell + 1) & mask);
            crowded.set((cell - 1) & mask);
          }
          occupied.set(cell & mask);
        }
      }
    }
    int[] suspects = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != 0
          && Double.isFinite(values[i])
          && (crowded.get(cell(values[i]) & mask) || Math.abs(values[i]) < dust)) {
        suspects[count++] = i;
      }
    }
    return Arrays.copyOf(suspects, count);
  }

  private static int cell(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> CELL_BITS);
  }

  private static double[] distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}
