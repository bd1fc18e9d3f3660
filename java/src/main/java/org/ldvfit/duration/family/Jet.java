package org.ldvfit.duration.family;

import java.util.Arrays;

/**
 * A number with its first and second derivatives in a few variables. Arithmetic on jets applies the
 * chain rule, so a distribution is written once, as a formula, and its derivatives follow. With no
 * variables a jet is a plain number.
 */
public final class Jet {
  private static final double[] NONE = {};

  private final double value;
  private final int size;

  /** The gradient, and then the lower triangle of the Hessian row by row. Never changed. */
  private final double[] slopes;

  private Jet(double value, int size, double[] slopes) {
    this.value = value;
    this.size = size;
    this.slopes = slopes;
  }

  /** How many first and second derivatives there are in this many variables. */
  public static int length(int size) {
    return size * (size + 3) / 2;
  }

  public static Jet variable(double value, int index, int size) {
    double[] slopes = new double[length(size)];
    slopes[index] = 1;
    return new Jet(value, size, slopes);
  }

  public static Jet[] numbers(double... values) {
    Jet[] jets = new Jet[values.length];
    Arrays.setAll(jets, k -> new Jet(values[k], 0, NONE));
    return jets;
  }

  /**
   * A function of some jets, from its own value, gradient and the lower triangle of its Hessian.
   */
  public static Jet of(double value, double[] gradient, double[][] hessian, Jet... arguments) {
    int size = arguments[0].size;
    double[] result = linear(gradient, arguments).slopes;
    double[] mixed = new double[size];
    for (int a = 0; size > 0 && a < arguments.length; a++) {
      Arrays.fill(mixed, 0);
      for (int b = 0; b <= a; b++) {
        double factor = hessian[a][b] * (a == b ? 0.5 : 1);
        for (int i = 0; i < size; i++) {
          mixed[i] += factor * arguments[b].slopes[i];
        }
      }
      addSymmetricProduct(result, arguments[a].slopes, mixed, size);
    }
    return new Jet(value, size, result);
  }

  /** The sum of the first jets, each times its factor. */
  public static Jet linear(double[] factors, Jet... jets) {
    double sum = 0;
    double[] result = jets[0].room();
    for (int k = 0; k < factors.length; k++) {
      double factor = factors[k];
      double[] slopes = jets[k].slopes;
      sum += factor * jets[k].value;
      for (int i = 0; factor != 0 && i < result.length; i++) {
        result[i] += factor * slopes[i];
      }
    }
    return new Jet(sum, jets[0].size, result);
  }

  private static void addSymmetricProduct(double[] target, double[] a, double[] b, int size) {
    for (int i = 0, cell = size; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        target[cell++] += a[i] * b[j] + a[j] * b[i];
      }
    }
  }

  private double[] room() {
    return size == 0 ? NONE : new double[slopes.length];
  }

  public double value() {
    return value;
  }

  public double slope(int variable) {
    return slopes[variable];
  }

  /** A second derivative. The first variable must not come before the second. */
  public double curvature(int first, int second) {
    return slopes[size + first * (first + 1) / 2 + second];
  }

  /** Another value with the same derivatives. */
  public Jet at(double other) {
    return new Jet(other, size, slopes);
  }

  public Jet constant(double other) {
    return new Jet(other, size, room());
  }

  public Jet plus(double term) {
    return at(value + term);
  }

  public Jet plus(Jet other) {
    return plus(1, other);
  }

  public Jet minus(Jet other) {
    return plus(-1, other);
  }

  private Jet plus(double factor, Jet other) {
    double[] result = room();
    for (int i = 0; i < result.length; i++) {
      result[i] = slopes[i] + factor * other.slopes[i];
    }
    return new Jet(value + factor * other.value, size, result);
  }

  public Jet times(double factor) {
    double[] result = room();
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * slopes[i];
    }
    return new Jet(factor * value, size, result);
  }

  public Jet times(Jet other) {
    double[] result = room();
    for (int i = 0; i < result.length; i++) {
      result[i] = slopes[i] * other.value + value * other.slopes[i];
    }
    addSymmetricProduct(result, slopes, other.slopes, size);
    return new Jet(value * other.value, size, result);
  }

  /** A function g of this jet, given with its first two derivatives. */
  public Jet apply(double g, double first, double second) {
    double[] result = room();
    for (int i = 0, cell = size; i < size; i++) {
      result[i] = first * slopes[i];
      double bend = second * slopes[i];
      for (int j = 0; j <= i; j++, cell++) {
        result[cell] = first * slopes[cell] + bend * slopes[j];
      }
    }
    return new Jet(g, size, result);
  }

  public Jet reciprocal() {
    double inverse = 1 / value;
    return apply(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
  }

  public Jet exp() {
    double exp = Math.exp(value);
    return apply(exp, exp, exp);
  }

  public Jet log() {
    return apply(Math.log(value), 1 / value, -1 / (value * value));
  }

  public Jet log1p() {
    double inverse = 1 / (1 + value);
    return apply(Math.log1p(value), inverse, -inverse * inverse);
  }

  /** log(1 - exp(this)): from the log of a probability, that of its complement. */
  public Jet logComplement() {
    if (!(value > -700)) {
      return constant(Double.isNaN(value) ? value : 0);
    }
    double odds = 1 / Math.expm1(-value);
    return apply(-Math.log1p(odds), -odds, -odds * (1 + odds));
  }

  /** log(exp(this) + exp(other)). */
  public Jet logPlus(Jet other) {
    if (other.value > value) {
      return other.logPlus(this);
    }
    return other.value < value - 700 ? this : plus(other.minus(this).exp().log1p());
  }

  /** The log of the probability whose log odds this is. */
  public Jet logShare() {
    return constant(0).logPlus(times(-1)).times(-1);
  }

  /**
   * Adds a multiple of the derivatives in some coefficients to a gradient and a triangle, laid out
   * as a jet's own. Coefficient j moves only the variable owners[j], by rates[j]. Owners ascend.
   */
  public void addTo(double[] sums, double factor, int[] owners, double[] rates) {
    for (int j = 0, cell = owners.length; j < owners.length; j++) {
      double rate = factor * rates[j];
      int row = size + owners[j] * (owners[j] + 1) / 2;
      sums[j] += rate * slopes[owners[j]];
      for (int k = 0; k <= j; k++) {
        sums[cell++] += rate * rates[k] * slopes[row + owners[k]];
      }
    }
  }

  /** Adds a multiple of the derivatives themselves. */
  public void addTo(double[] sums, double factor) {
    for (int i = 0; i < slopes.length; i++) {
      sums[i] += factor * slopes[i];
    }
  }

  /** This jet as one in such coefficients. */
  public Jet inCoefficients(int[] owners, double[] rates) {
    if (size == 0) {
      return this;
    }
    double[] result = new double[length(owners.length)];
    addTo(result, 1, owners, rates);
    return new Jet(value, owners.length, result);
  }
}
