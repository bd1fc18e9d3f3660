package org.ldvfit.latent.errors;

import java.util.Arrays;

/**
 * What an error structure knows of each of its rows. Whatever it has no use for is null.
 *
 * @param time in periods since the unit's first row
 * @param initial the rows that open a dynamic panel and have their own equation
 * @param level which error a row has, in a covariance matrix
 * @param reference the error that is subtracted from it, so that a row of M holds a 1 and a -1
 * @param task the choice set, among those of one chooser
 * @param loadings what a row's random coefficients multiply
 */
public record Coordinates(
    double[] time,
    boolean[] initial,
    int[] level,
    int[] reference,
    int[] task,
    double[][] loadings) {
  public static final Coordinates NONE = new Coordinates(null, null, null, null);

  public Coordinates(double[] time, boolean[] initial, int[] level, int[] reference) {
    this(time, initial, level, reference, null, null);
  }

  Coordinates with(int[] newTask, double[][] newLoadings) {
    return new Coordinates(time, initial, level, reference, newTask, newLoadings);
  }

  /** The places of these inequalities in a covariance matrix. */
  static Coordinates inMatrix(Placement placement, Inequalities seen) {
    int[] level = Arrays.stream(seen.row()).map(placement::level).toArray();
    int[] reference =
        seen.rival() == null ? null : Arrays.stream(seen.rival()).map(placement::level).toArray();
    return new Coordinates(null, null, level, reference);
  }
}
