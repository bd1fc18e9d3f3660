package org.ldvfit.latent.errors;

import org.ldvfit.normal.Region;

/**
 * Turns one unit's rows into a region: exact rows are conditioned on (footnote 14), and the others
 * become its coordinates. An instance is scratch space for one thread.
 */
public abstract class UnitErrors {
  /** Each row's bounds less its index, set before {@link #load}. */
  public final double[] lower;

  public final double[] upper;

  /** Their scores, set by {@link #reverse}. An exact row's is in lowerScore. */
  public final double[] lowerScore;

  public final double[] upperScore;

  /** The mean of each of the region's coordinates given the exact rows. */
  public final double[] offset;

  final LatentBounds rows;

  UnitErrors(LatentBounds rows) {
    int capacity = rows.largestUnit();
    this.rows = rows;
    lower = new double[capacity];
    upper = new double[capacity];
    lowerScore = new double[capacity];
    upperScore = new double[capacity];
    offset = new double[capacity];
  }

  /** Loads the unit again, after moving its rows into a better sequence if their order is free. */
  public void reorder(int unit, double[] elements) {}

  public abstract Region region();

  /**
   * Fills the region, and returns the log-density of the exact rows, or NaN if the elements are no
   * covariance.
   */
  public abstract double load(int unit, double[] elements);

  /** After a simulator has run: finds the scores of the rows, and adds those of the elements. */
  public abstract void reverse(int unit, double[] elements, double[] elementScore);

  /** The factor by which a row's error exceeds its coordinate in the region. */
  double scale(int row, double[] elements) {
    return 1;
  }
}
