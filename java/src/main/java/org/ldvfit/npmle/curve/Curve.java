package org.ldvfit.npmle.curve;

import java.util.function.IntPredicate;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.Sums;

/**
 * Masses on classes. Within a class the data do not say where the mass lies, so what follows from a
 * curve is a pair of bounds.
 *
 * @param extremes null if the masses are unique, and otherwise the equally likely masses that lie
 *     earliest and those that lie latest
 */
public record Curve(double[] lower, double[] upper, double[] mass, Extremes extremes) {
  /** Probabilities this near each other are taken as equal: a fit is no more accurate. */
  private static final double TIE = 1e-7;

  public Curve(double[] lower, double[] upper, double[] mass) {
    this(lower, upper, mass, null);
  }

  /** The maximum whose distribution function is the highest everywhere. */
  public Curve earliest() {
    return extremes == null ? this : new Curve(lower, upper, extremes.earliest());
  }

  /** The maximum whose distribution function is the lowest everywhere. */
  public Curve latest() {
    return extremes == null ? this : new Curve(lower, upper, extremes.latest());
  }

  /** The distribution function at the upper end of each class. */
  public double[] cdf() {
    double[] cdf = new double[mass.length];
    double total = Sums.total(mass);
    double sum = 0;
    for (int j = 0; j < cdf.length; j++) {
      sum += mass[j];
      cdf[j] = sum / total;
    }
    return cdf;
  }

  /** The distribution function at the upper end of each class, over all the maxima. */
  public Bounds cdfAtClasses() {
    double[] lowest = latest().cdf();
    return new Bounds(lowest, extremes == null ? lowest : earliest().cdf());
  }

  /** For each class, whether all the maxima agree on the distribution function at its upper end. */
  public boolean[] isUniqueAtClasses() {
    Bounds cdf = cdfAtClasses();
    boolean[] unique = new boolean[mass.length];
    for (int j = 0; j < unique.length; j++) {
      unique[j] = Math.abs(cdf.upper()[j] - cdf.lower()[j]) < TIE;
    }
    return unique;
  }

  /** The classes with mass in some maximum, given those that have it in this one. */
  public boolean[] support(boolean[] hasMass) {
    boolean[] support = hasMass.clone();
    for (int j = 0; extremes != null && j < support.length; j++) {
      support[j] |= Math.max(extremes.earliest()[j], extremes.latest()[j]) > mass[j] + TIE;
    }
    return support;
  }

  /**
   * Bounds on the distribution function, which are NaN at a point that is. The function is P(X &lt;
   * t) if intervals are closed on the left alone, and otherwise P(X &le; t).
   */
  public Bounds cdfBounds(double[] points, ClosedEnds closed) {
    Bounds cdf = cdfAtClasses();
    double[] least = new double[points.length];
    double[] most = new double[points.length];
    // The bootstrap asks for points in order, where walking on is quicker than a search for each.
    boolean inOrder = isInOrder(points);
    int surely = 0;
    int possibly = 0;
    for (int k = 0; k < points.length; k++) {
      double t = points[k];
      boolean inclusive = closed != ClosedEnds.LEFT || t == Double.POSITIVE_INFINITY;
      if (k == 0 || !inOrder) {
        surely = classesBelow(t, inclusive, closed);
        possibly = countLeading(mass.length, j -> isPartlyBelow(j, t, inclusive, closed));
      }
      while (surely < mass.length && isBelow(surely, t, inclusive, closed)) {
        surely++;
      }
      while (possibly < mass.length && isPartlyBelow(possibly, t, inclusive, closed)) {
        possibly++;
      }
      least[k] = Double.isNaN(t) ? t : surely == 0 ? 0 : cdf.lower()[surely - 1];
      most[k] = Math.max(least[k], possibly == 0 ? 0 : cdf.upper()[possibly - 1]);
    }
    return new Bounds(least, most);
  }

  /**
   * Bounds on quantiles: from the start of the class in which the curve can first reach a
   * probability, to the end of the class in which it must have passed it.
   *
   * @param among the classes in which a quantile may lie, in order
   */
  public Bounds quantiles(double[] probabilities, int[] among) {
    Bounds cdf = cdfAtClasses();
    int last = among.length - 1;
    double[] least = new double[probabilities.length];
    double[] most = new double[probabilities.length];
    for (int k = 0; k < probabilities.length; k++) {
      double p = probabilities[k];
      least[k] = lower[among[countLeading(last, j -> cdf.upper()[among[j]] < p - TIE)]];
      most[k] = upper[among[countLeading(last, j -> cdf.lower()[among[j]] <= p + TIE)]];
    }
    return new Bounds(least, most);
  }

  /** How many classes lie wholly below t, where t itself counts as below if {@code inclusive}. */
  int classesBelow(double t, boolean inclusive, ClosedEnds closed) {
    return countLeading(mass.length, j -> isBelow(j, t, inclusive, closed));
  }

  private boolean isBelow(int j, double t, boolean inclusive, ClosedEnds closed) {
    return upper[j] < t
        || (upper[j] == t && (inclusive || !holdsEnd(j, t, closed != ClosedEnds.LEFT)));
  }

  private boolean isPartlyBelow(int j, double t, boolean inclusive, ClosedEnds closed) {
    return lower[j] < t
        || (lower[j] == t && inclusive && holdsEnd(j, t, closed != ClosedEnds.RIGHT));
  }

  private static boolean isInOrder(double[] points) {
    for (int k = 1; k < points.length; k++) {
      if (!(points[k - 1] <= points[k])) {
        return false;
      }
    }
    return true;
  }

  /** A class that is a single point holds it, and no class holds an infinite end. */
  private boolean holdsEnd(int j, double end, boolean closedThere) {
    return lower[j] == upper[j] || (closedThere && Double.isFinite(end));
  }

  /** How many of 0 to size - 1 pass a test that the first few pass and the rest fail. */
  public static int countLeading(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
