package org.ldvfit.latent.errors;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.linalg.Vectors;

/**
 * What was seen: each entry bounds one observation's latent value, or its excess over that of a
 * rival. These are the rows of the paper's matrix M. Equal bounds are an exact value.
 *
 * @param row the observation of each entry
 * @param rival the observation that is subtracted from it; null if none is
 * @param category null or, for an ordered outcome, counted from zero: the thresholds on either side
 *     are added to the bounds
 */
public record Inequalities(int[] row, int[] rival, double[] lower, double[] upper, int[] category) {
  /** That each of the rows lies below its rival. */
  public static Inequalities below(int[] row, int[] rival) {
    double[] lower = new double[row.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    return new Inequalities(row, rival, lower, new double[row.length], null);
  }

  /** The entries of some inequalities without categories, one after another. */
  static Inequalities join(List<Inequalities> parts) {
    int count = 0;
    for (Inequalities part : parts) {
      count += part.count();
    }
    int[] rival = parts.get(0).rival == null ? null : new int[count];
    Inequalities joined =
        new Inequalities(new int[count], rival, new double[count], new double[count], null);
    int next = 0;
    for (Inequalities part : parts) {
      System.arraycopy(part.row, 0, joined.row, next, part.count());
      System.arraycopy(part.lower, 0, joined.lower, next, part.count());
      System.arraycopy(part.upper, 0, joined.upper, next, part.count());
      if (rival != null) {
        System.arraycopy(part.rival, 0, rival, next, part.count());
      }
      next += part.count();
    }
    return joined;
  }

  public int count() {
    return row.length;
  }

  /** These entries, in this order. */
  public Inequalities select(int[] entries) {
    return new Inequalities(
        select(row, entries),
        select(rival, entries),
        select(lower, entries),
        select(upper, entries),
        select(category, entries));
  }

  private static int[] select(int[] values, int[] entries) {
    if (values == null) {
      return null;
    }
    int[] selected = new int[entries.length];
    Arrays.setAll(selected, k -> values[entries[k]]);
    return selected;
  }

  private static double[] select(double[] values, int[] entries) {
    double[] selected = new double[entries.length];
    Arrays.setAll(selected, k -> values[entries[k]]);
    return selected;
  }

  /**
   * An entry's row of M times a value for each observation.
   *
   * @param first where those values begin
   */
  public double apply(int entry, double[] values, int first) {
    double own = values[first + row[entry]];
    return rival == null ? own : own - values[first + rival[entry]];
  }

  /** The same for a row of values for each observation. */
  public double[] apply(int entry, double[][] values) {
    return rival == null
        ? values[row[entry]]
        : Vectors.plus(values[row[entry]], -1, values[rival[entry]]);
  }

  /** The bounds on what is left of the latent values when these are taken from them. */
  public Inequalities less(double[] values) {
    double[] newLower = new double[count()];
    double[] newUpper = new double[count()];
    for (int k = 0; k < count(); k++) {
      newLower[k] = lower[k] - apply(k, values, 0);
      newUpper[k] = upper[k] - apply(k, values, 0);
    }
    return new Inequalities(row, rival, newLower, newUpper, category);
  }

  /** The same, with the categories replaced by their thresholds. */
  public Inequalities withThresholds(double[] thresholds) {
    if (category == null) {
      return this;
    }
    double[] newLower = new double[count()];
    double[] newUpper = new double[count()];
    for (int k = 0; k < count(); k++) {
      newLower[k] = lower[k] + thresholds[Math.max(category[k] - 1, 0)];
      newUpper[k] = upper[k] + thresholds[Math.min(category[k], thresholds.length - 1)];
    }
    return new Inequalities(row, rival, newLower, newUpper, null);
  }
}
