package org.ldvfit.normal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.ldvfit.linalg.Vectors;

/**
 * Nodes and weights for the plain integral of a function, by the eigenvalue method of Golub and
 * Welsch. Commons Math's own factories build every smaller rule first, which takes too long.
 */
record GaussRule(double[] nodes, double[] weights) {
  private static final Map<Integer, GaussRule> HERMITE = new ConcurrentHashMap<>();
  private static final Map<Integer, GaussRule> LEGENDRE = new ConcurrentHashMap<>();

  /** Over the whole line; exact for a polynomial times the standard normal density. */
  static GaussRule hermite(int size) {
    return HERMITE.computeIfAbsent(
        size, n -> build(n, Math::sqrt, x -> Math.exp(0.5 * Normal.logDensity(x))));
  }

  /** From -1 to 1; exact for a polynomial. */
  static GaussRule legendre(int size) {
    return LEGENDRE.computeIfAbsent(
        size, n -> build(n, k -> k / Math.sqrt(4.0 * k * k - 1), x -> Math.sqrt(0.5)));
  }

  /** From -reach to reach: the trapezoid rule in the inverse sinh, dense only near zero. */
  static GaussRule stretched(int size, double reach) {
    double step = 2 * FastMath.asinh(reach) / (size - 1);
    double[] nodes = new double[size];
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      double growth = Math.exp(step * (i - 0.5 * (size - 1)));
      nodes[i] = 0.5 * (growth - 1 / growth);
      weights[i] = 0.5 * step * (growth + 1 / growth);
    }
    return new GaussRule(nodes, weights);
  }

  /** Weights come from the orthonormal functions, as eigenvectors lose the small ones. */
  private static GaussRule build(
      int size, IntToDoubleFunction recurrence, DoubleUnaryOperator firstFunction) {
    double[] offDiagonal = new double[size - 1];
    for (int k = 1; k < size; k++) {
      offDiagonal[k - 1] = recurrence.applyAsDouble(k);
    }
    double[] nodes = eigenvalues(offDiagonal);
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      double previous = 0;
      double current = firstFunction.applyAsDouble(nodes[i]);
      double sum = current * current;
      for (int k = 0; k < size - 1; k++) {
        double next = nodes[i] * current - (k == 0 ? 0 : offDiagonal[k - 1] * previous);
        previous = current;
        current = next / offDiagonal[k];
        sum += current * current;
      }
      weights[i] = 1 / sum;
    }
    return new GaussRule(nodes, weights);
  }

  /**
   * Those of the matrix with this off-diagonal and a zero diagonal, falling, by bisection on
   * Sturm's count. They come in pairs of opposite sign.
   */
  private static double[] eigenvalues(double[] offDiagonal) {
    double[] values = new double[offDiagonal.length + 1];
    double high = 2 * Vectors.norm(offDiagonal);
    for (int k = 0; k < values.length / 2; k++) {
      double low = 0;
      for (double middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
        double pivot = middle;
        int above = 0;
        for (double element : offDiagonal) {
          pivot = middle - element * element / pivot;
          above += pivot < 0 ? 1 : 0;
        }
        if (above > k) {
          low = middle;
        } else {
          high = middle;
        }
      }
      values[k] = high;
      values[values.length - 1 - k] = -high;
    }
    return values;
  }
}
