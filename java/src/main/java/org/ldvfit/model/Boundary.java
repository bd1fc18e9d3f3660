package org.ldvfit.model;

import java.util.Arrays;

/**
 * An edge of the parameter space that an estimate lies on.
 *
 * @param kind names it to R, which has a sentence for each kind
 * @param coefficients the positions of those that are at the edge
 * @param degenerate whether a unit's region is so thin there that draws buy little accuracy
 * @param attained false if the likelihood only rises towards it, and has no finite maximum
 */
public record Boundary(String kind, int[] coefficients, boolean degenerate, boolean attained) {
  /** An ordinary edge, such as a variance of zero. */
  public static Boundary at(String kind, int coefficient) {
    return new Boundary(kind, new int[] {coefficient}, false, true);
  }

  /** A singular covariance, which these coefficients describe. */
  public static Boundary singular(int[] coefficients) {
    return new Boundary("SINGULAR", coefficients, true, true);
  }

  /** Here no one coefficient need be at the end of its range: they move along the edge together. */
  public boolean isSingular() {
    return kind.startsWith("SINGULAR");
  }

  /** The same, where this many coefficients come before those that it counts. */
  public Boundary after(int earlier) {
    int[] moved = Arrays.stream(coefficients).map(k -> k + earlier).toArray();
    return new Boundary(kind, moved, degenerate, attained);
  }
}
