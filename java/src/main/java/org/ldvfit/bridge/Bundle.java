package org.ldvfit.bridge;

import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Inputs;

/** Named flat arrays: an R list on the Java side. As in R, a scalar is an array of length one. */
public final class Bundle implements Inputs {
  private static final int R_MISSING_INTEGER = Integer.MIN_VALUE;

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, int[]> dimensions = new HashMap<>();
  private final Set<String> read = ConcurrentHashMap.newKeySet();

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

  @Override
  public boolean isGiven(String name) {
    return Array.getLength(get(name)) > 0;
  }

  @Override
  public Handover take(String name) {
    Handover handover = new Handover(doubles(name));
    values.remove(name);
    return handover;
  }

  /** An entry that nothing read is a misspelling, or a setting that had no effect. */
  void requireAllRead() {
    for (String name : values.keySet()) {
      if (!read.contains(name)) {
        throw new IllegalArgumentException("nothing read the entry " + name);
      }
    }
  }

  /** Numbers, whether R held them as doubles or as integers. A matrix comes column after column. */
  @Override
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

  @Override
  public int[] ints(String name) {
    return isGiven(name) ? (int[]) get(name) : new int[0];
  }

  @Override
  public boolean[] flags(String name) {
    return isGiven(name) ? (boolean[]) get(name) : new boolean[0];
  }

  @Override
  public String[] strings(String name) {
    return isGiven(name) ? (String[]) get(name) : new String[0];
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
    read.add(name);
    return value;
  }
}
