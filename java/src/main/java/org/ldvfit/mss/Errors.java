package org.ldvfit.mss;

import org.ldvfit.normal.Region;

/**
 * Turns one unit's rows into a region: exact rows are conditioned on (footnote 14), and the others
 * become its coordinates. An instance is scratch space for one thread.
 */
abstract class Errors {
  /** Each row's bounds less its index, set before {@link #load}. */
  final double[] lower;

  final double[] upper;

  /** Their scores, set by {@link #reverse}. An exact row's is in lowerScore. */
  final double[] lowerScore;

  final double[] upperScore;

  /** The mean of each of the region's coordinates given the exact rows. */
  final double[] offset;

  final Rows rows;

  Errors(Rows rows, int capacity) {
    this.rows = rows;
    lower = new double[capacity];
    upper = new double[capacity];
    lowerScore = new double[capacity];
    upperScore = new double[capacity];
    offset = new double[capacity];
  }

  /** The errors of these rows. {@code sequence} is one from {@link #naturalSequence}. */
  static Errors of(Rows rows, int capacity, int[] sequence) {
    return rows.level() == null
        ? new PanelErrors(rows, capacity)
        : new MatrixErrors(rows, capacity, sequence);
  }

  /** For a covariance matrix, the order in which each unit's rows are taken: exact ones first. */
  static int[] naturalSequence(Rows rows) {
    int[] sequence = new int[rows.level() == null ? 0 : rows.count()];
    for (int unit = 0, next = 0; next < sequence.length; unit++) {
      for (boolean exact : new boolean[] {true, false}) {
        for (int t = 0; t < rows.size(unit); t++) {
          if (rows.isExact(rows.start()[unit] + t) == exact) {
            sequence[next++] = t;
          }
        }
      }
    }
    return sequence;
  }

  /** Loads the unit again, after moving its rows into a better sequence if their order is free. */
  void reorder(int unit, double[] elements) {}

  abstract Region region();

  /**
   * Fills the region, and returns the log-density of the exact rows, or NaN if the elements are no
   * covariance.
   */
  abstract double load(int unit, double[] elements);

  /** After a simulator has run: finds the scores of the rows, and adds those of the elements. */
  abstract void reverse(int unit, double[] elements, double[] elementScore);

  /** The factor by which a row's error exceeds its coordinate in the region. */
  double scale(int row, double[] elements) {
    return 1;
  }
}
