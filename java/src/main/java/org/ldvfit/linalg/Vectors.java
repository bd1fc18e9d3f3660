package org.ldvfit.linalg;

import java.util.Arrays;

/** Arithmetic on short vectors and on matrices given as their rows. Results are new arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest == 0) {
      return 0;
    }
    // A gradient at a bad start can be finite while its square is not.
    double sum = 0;
    for (double value : a) {
      sum += (value / largest) * (value / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns a + factor * b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  public static double[] times(double[][] matrix, double[] a) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      product[i] = dot(matrix[i], a);
    }
    return product;
  }

  public static double[] join(double[] first, double[] second) {
    double[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isFinite(double[][] matrix) {
    for (double[] row : matrix) {
      if (!isFinite(row)) {
        return false;
      }
    }
    return true;
  }

  /** A copy of a vector with other values from an index on. */
  public static double[] withPart(double[] vector, int from, double[] part) {
    double[] copy = vector.clone();
    System.arraycopy(part, 0, copy, from, part.length);
    return copy;
  }
}
