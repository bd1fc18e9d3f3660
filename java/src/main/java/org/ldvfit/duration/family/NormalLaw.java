package org.ldvfit.duration.family;

import org.ldvfit.normal.Normal;

/** The standard normal distribution. */
final class NormalLaw implements Law {
  /** An interval this short, against the scale on which the density changes, is a series. */
  private static final double NARROW = 1e-3;

  /** Beyond this the hazard minus z is taken from its series, since the difference cancels. */
  private static final double FAR = 200;

  @Override
  public double quantile(double probability) {
    return Normal.quantile(probability);
  }

  @Override
  public void addDensity(double u, Term term) {
    double z = u + term.constant;
    term.add(u, Normal.logDensity(z), -z, -1);
  }

  @Override
  public void addSurvival(double u, Term term) {
    addTail(u, 1, term);
  }

  @Override
  public void addCdf(double u, Term term) {
    addTail(u, -1, term);
  }

  @Override
  public void addInterval(double u, double width, Term term) {
    double middle = u + width / 2 + term.constant;
    if (width * (1 + Math.abs(middle)) < NARROW) {
      addNarrow(u + width / 2, width, term);
    } else if (middle > 0) {
      addWide(u, width, 1, term);
    } else {
      addWide(u + width, width, -1, term);
    }
  }

  private static void addTail(double u, int side, Term term) {
    double z = side * (u + term.constant);
    double hazard = Normal.hazard(z);
    // The tail is the density over the hazard, which saves a second error function.
    double log = z > -2 ? Normal.logDensity(z) - Math.log(hazard) : Normal.logCdf(-z);
    term.add(u, log, -side * hazard, -hazardSlope(z, hazard));
  }

  private static double hazardSlope(double z, double hazard) {
    double square = 1 / (z * z);
    return z > FAR ? 1 - square + 6 * square * square : hazard * (hazard - z);
  }

  /** The density at the middle, times the width, times 1 + width^2 (middle^2 - 1) / 24. */
  private static void addNarrow(double u, double width, Term term) {
    double z = u + term.constant;
    double k = width * width / 12;
    double correction = k * (z * z - 1) / 2;
    term.add(u, Normal.logDensity(z) + correction, (k - 1) * z, k - 1);
    term.addScaleOnly(Math.log(width), -1 - 2 * correction, 4 * correction + 4 * k * z * u);
    term.shiftScale -= 2 * k * z;
  }

  /**
   * The tail beyond the nearer end, times 1 - exp(-d), where d is the drop in the log tail from the
   * nearer end to the farther.
   */
  private static void addWide(double nearU, double width, int side, Term term) {
    addTail(nearU, side, term);
    double near = side * (nearU + term.constant);
    double far = near + width;
    double nearHazard = Normal.hazard(near);
    double farHazard = Normal.hazard(far);
    double drop =
        near > 0
            ? width * (near + far) / 2 + Math.log(farHazard / nearHazard)
            : Normal.logCdf(-near) - Normal.logCdf(-far);
    double first = 1 / Math.expm1(drop);
    double second = -first * (1 + first);
    double farU = nearU + side * width;
    double nearSlope = hazardSlope(near, nearHazard);
    double farSlope = hazardSlope(far, farHazard);
    double byShift = side * (farHazard - nearHazard);
    double byScale = -side * (farU * farHazard - nearU * nearHazard);
    double bend = farU * farU * farSlope - nearU * nearU * nearSlope - byScale;
    term.addScaleOnly(
        -Math.log1p(first), first * byScale, second * byScale * byScale + first * bend);
    term.shift += first * byShift;
    term.shiftShift += second * byShift * byShift + first * (farSlope - nearSlope);
    term.shiftScale += second * byShift * byScale - first * (farU * farSlope - nearU * nearSlope);
  }
}
