package org.ldvfit.linalg;

/**
 * A number with its derivative in one direction. The DerivativeStructure of Commons Math does the
 * same, but its tables slow the first fit and every evaluation of a large covariance.
 */
public record DualNumber(double value, double slope) {
  public static DualNumber dot(DualNumber[] a, DualNumber[] b) {
    DualNumber sum = new DualNumber(0, 0);
    for (int k = 0; k < a.length; k++) {
      sum = sum.add(a[k].multiply(b[k]));
    }
    return sum;
  }

  public DualNumber add(DualNumber other) {
    return new DualNumber(value + other.value, slope + other.slope);
  }

  public DualNumber add(double constant) {
    return new DualNumber(value + constant, slope);
  }

  public DualNumber subtract(DualNumber other) {
    return add(other.negate());
  }

  public DualNumber negate() {
    return multiply(-1);
  }

  public DualNumber multiply(DualNumber other) {
    return new DualNumber(value * other.value, value * other.slope + slope * other.value);
  }

  public DualNumber multiply(double constant) {
    return new DualNumber(value * constant, slope * constant);
  }

  public DualNumber divide(DualNumber other) {
    return multiply(other.reciprocal());
  }

  public DualNumber divide(double constant) {
    return new DualNumber(value / constant, slope / constant);
  }

  public DualNumber reciprocal() {
    return chained(1 / value, -1 / (value * value));
  }

  public DualNumber abs() {
    return multiply(Math.copySign(1, value));
  }

  public DualNumber sqrt() {
    double root = Math.sqrt(value);
    return chained(root, 0.5 / root);
  }

  public DualNumber pow(double power) {
    return chained(Math.pow(value, power), power * Math.pow(value, power - 1));
  }

  public DualNumber exp() {
    double exp = Math.exp(value);
    return chained(exp, exp);
  }

  public DualNumber expm1() {
    return chained(Math.expm1(value), Math.exp(value));
  }

  public DualNumber log() {
    return chained(Math.log(value), 1 / value);
  }

  public DualNumber sin() {
    return chained(Math.sin(value), Math.cos(value));
  }

  public DualNumber tanh() {
    double tanh = Math.tanh(value);
    return chained(tanh, 1 - tanh * tanh);
  }

  private DualNumber chained(double result, double derivative) {
    return new DualNumber(result, derivative * slope);
  }
}
