package org.ldvfit.bridge;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named flat arrays: an R list on the Java side. As in R, a scalar is an array of length one. */
public final class Bundle {
  private static final int R_MISSING_INTEGER = Integer.MIN_VALUE;

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, int[]> dimensions = new HashMap<>();

  public Bundle put(String name, double[] value) {
    return store(name, value);
  }

  public Bundle put(String name, int[] value) {
    return store(name, value);
  }

  public Bundle put(String name, boolean[] value) {
    return store(name, value);
  }

  public Bundle put(String name, String[] value) {
    return store(name, value);
  }

  public Bundle put(String name, double value) {
    return store(name, new double[] {value});
  }

  public Bundle put(String name, int value) {
    return store(name, new int[] {value});
  }

  public Bundle put(String name, boolean value) {
    return store(name, new boolean[] {value});
  }

  public Bundle put(String name, String value) {
    return store(name, new String[] {value});
  }

  /** Stores values, column after column, that R reads as a matrix. */
  Bundle putMatrix(String name, double[] columnMajor, int rows, int columns) {
    dimensions.put(name, new int[] {rows, columns});
    return store(name, columnMajor);
  }

  /** Stores a matrix given as its rows. */
  Bundle putMatrix(String name, double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[] flat = new double[rows.length * columns];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        flat[i + j * rows.length] = rows[i][j];
      }
    }
    return putMatrix(name, flat, rows.length, columns);
  }

  /** Stores an array of doubles, integers, flags or strings. */
  Bundle store(String name, Object value) {
    values.put(name, value);
    return this;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Numbers, whether R held them as doubles or as integers. A matrix comes column after column. */
  public double[] doubles(String name) {
    if (get(name) instanceof int[] whole) {
      double[] converted = new double[whole.length];
      for (int i = 0; i < whole.length; i++) {
        converted[i] = whole[i] == R_MISSING_INTEGER ? Double.NaN : whole[i];
      }
      return converted;
    }
    return (double[]) get(name);
  }

  public int[] ints(String name) {
    return (int[]) get(name);
  }

  public boolean[] flags(String name) {
    return (boolean[]) get(name);
  }

  public String[] strings(String name) {
    return (String[]) get(name);
  }

  double number(String name) {
    return doubles(name)[0];
  }

  int integer(String name) {
    return (int) number(name);
  }

  boolean flag(String name) {
    return flags(name)[0];
  }

  String string(String name) {
    return strings(name)[0];
  }

  public String[] names() {
    return values.keySet().toArray(new String[0]);
  }

  /** The rows and columns of a matrix; empty for a vector. */
  public int[] dimensions(String name) {
    return dimensions.getOrDefault(name, new int[0]);
  }

  /** Frees the arrays, even if something still holds the bundle. */
  public void clear() {
    values.clear();
    dimensions.clear();
  }

  /** An entry's array, of whichever type. */
  Object get(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no entry named " + name);
    }
    return value;
  }
}
