package org.ldvfit.duration;

/**
 * One row's log-likelihood and its derivatives, built up from functions of standardised ends z. A
 * shift adds to every z. The log scale s acts through z = u + constant with u proportional to
 * exp(-s), which is why each piece comes with its u.
 */
final class Term {
  double value;
  double shift;
  double scale;
  double shiftShift;
  double shiftScale;
  double scaleScale;

  /** The part of z that the scale leaves alone: an offset of the log hazard. */
  double constant;

  void reset(double newConstant) {
    value = 0;
    shift = 0;
    scale = 0;
    shiftShift = 0;
    shiftScale = 0;
    scaleScale = 0;
    constant = newConstant;
  }

  /** Turns the sign of everything added so far. */
  void negate() {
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
  void addScaleOnly(double g, double first, double second) {
    value += g;
    scale += first;
    scaleScale += second;
  }
}
