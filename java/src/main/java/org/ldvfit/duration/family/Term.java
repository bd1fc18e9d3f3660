package org.ldvfit.duration.family;

/**
 * One row's log-likelihood with its first two derivatives, built up from functions g(z) of the
 * row's standardised ends z = u + constant, where u = (end - location) / scale.
 *
 * <p>Derivatives are taken in a shift that adds to every z, and in the log scale s. As u is in
 * proportion to exp(-s), dz/ds = -u and d²z/ds² = u. So g adds -u g' to the derivative in s, and u²
 * g'' + u g' to the second. That is why each piece comes with its u.
 */
public final class Term {
  public double value;
  public double shift;
  public double scale;
  public double shiftShift;
  public double shiftScale;
  public double scaleScale;

  /** The part of z that the scale leaves alone: an offset of the log hazard. */
  double constant;

  public void reset(double newConstant) {
    value = 0;
    shift = 0;
    scale = 0;
    shiftShift = 0;
    shiftScale = 0;
    scaleScale = 0;
    constant = newConstant;
  }

  /** Turns the sign of everything added so far. */
  public void negate() {
    value = -value;
    shift = -shift;
    scale = -scale;
    shiftShift = -shiftShift;
    shiftScale = -shiftScale;
    scaleScale = -scaleScale;
  }

  /** Adds g(z), given with its first two derivatives. */
  void add(double u, double g, double first, double second) {
    add(u, u, g, first, second);
  }

  /** Adds g(z) for a z whose first two derivatives in the log scale are -rate and bend. */
  void add(double rate, double bend, double g, double first, double second) {
    value += g;
    shift += first;
    scale -= rate * first;
    shiftShift += second;
    shiftScale -= rate * second;
    scaleScale += rate * second * rate + bend * first;
  }

  /** Adds a function that no shift changes, with its first two derivatives in the log scale. */
  public void addScaleOnly(double g, double first, double second) {
    value += g;
    scale += first;
    scaleScale += second;
  }
}
