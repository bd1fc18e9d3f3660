package org.ldvfit.model;

import org.ldvfit.linalg.Handover;

/**
 * Named values from which a model is built, so that each outcome, error structure and distribution
 * can read its own. Asking for a name that was not sent is an error, and so is leaving one unread.
 * A value that is optional is sent all the same, as an empty array.
 */
public interface Inputs {
  /** A matrix comes column after column, and a missing value as NaN. */
  double[] doubles(String name);

  int[] ints(String name);

  boolean[] flags(String name);

  String[] strings(String name);

  /** Whether an optional value is there. */
  boolean isGiven(String name);

  /** A large array, which cannot be read again. */
  Handover take(String name);

  /** Null if the value is not given. */
  default double[] optional(String name) {
    return isGiven(name) ? doubles(name) : null;
  }

  default double number(String name) {
    return doubles(name)[0];
  }

  default int integer(String name) {
    return (int) number(name);
  }

  default boolean flag(String name) {
    return flags(name)[0];
  }

  default String string(String name) {
    return strings(name)[0];
  }

  /** A matrix with this many columns, as its rows. */
  default double[][] matrix(String name, int columns) {
    double[] values = doubles(name);
    double[][] rows = new double[columns == 0 ? 0 : values.length / columns][columns];
    for (int cell = 0; cell < values.length; cell++) {
      rows[cell % rows.length][cell / rows.length] = values[cell];
    }
    return rows;
  }
}
