package org.ldvfit.normal;

import java.util.function.DoubleUnaryOperator;

/**
 * The probability of a rectangle under two standard normal variables X and Y. Its logarithm is
 * accurate however far into the tails. An instance is scratch space for one thread.
 */
final class BivariateNormal {
  private static final GaussRule RULE = GaussRule.legendre(12);

  /** Up to this correlation the rule gives Plackett's integral to 1e-15 (Genz 2004). */
  private static final double MODERATE = 0.75;

  /** Orthants have an absolute error, so below this probability they keep too few digits. */
  private static final double SMALL = 1e-6;

  /** The log of the share of the integrand's peak beyond which a tail is left out. */
  private static final double NEGLIGIBLE = -32;

  private static final double TAIL_TOLERANCE = 1e-9;
  private static final int MOST_HALVINGS = 60;
  private static final int MOST_SPLITS = 12;

  private final double[] sines = new double[RULE.nodes().length];
  private final double[] squaredSecants = new double[sines.length];
  private double tabulated = Double.NaN;
  private double angle;

  /** The bounds of X and of Y, with their correlation r and the sd of each given the other. */
  record Rectangle(
      double lowerX, double upperX, double lowerY, double upperY, double r, double sd) {
    Rectangle swapped() {
      return new Rectangle(lowerY, upperY, lowerX, upperX, r, sd);
    }

    Rectangle mirroredInX() {
      return new Rectangle(-upperX, -lowerX, lowerY, upperY, -r, sd);
    }

    /** The log of the density of X at x, times the probability of Y's interval there. */
    double logSlice(double x) {
      return Double.isInfinite(x)
          ? Double.NEGATIVE_INFINITY
          : Normal.logDensity(x) + Normal.logInterval((lowerY - r * x) / sd, (upperY - r * x) / sd);
    }

    private double logSliceSlope(double x) {
      return -x + r / sd * Truncated.between((lowerY - r * x) / sd, (upperY - r * x) / sd).mean();
    }

    /** The derivative of the log-probability in r: the densities at the corners, with signs. */
    double correlationScore(double logProbability) {
      return corner(upperX, upperY, logProbability)
          - corner(lowerX, upperY, logProbability)
          - corner(upperX, lowerY, logProbability)
          + corner(lowerX, lowerY, logProbability);
    }

    private double corner(double x, double y, double logProbability) {
      return Double.isInfinite(x) || Double.isInfinite(y)
          ? 0
          : Math.exp(Normal.logDensity(x) + Normal.logDensity((y - r * x) / sd) - logProbability)
              / sd;
    }
  }

  double logProbability(Rectangle given) {
    // Mirrored to the lower side, the orthants are small and cancel least.
    Rectangle box = lowered(lowered(given).swapped());
    double probability =
        orthant(box.upperX, box.upperY, box.r)
            - orthant(box.lowerX, box.upperY, box.r)
            - orthant(box.upperX, box.lowerY, box.r)
            + orthant(box.lowerX, box.lowerY, box.r);
    return probability < SMALL ? logTail(box) : Math.log(probability);
  }

  private static Rectangle lowered(Rectangle box) {
    return box.lowerX + box.upperX > 0 ? box.mirroredInX() : box;
  }

  /** P(X &lt; h, Y &lt; k). */
  private double orthant(double h, double k, double r) {
    if (Double.isInfinite(h) || Double.isInfinite(k)) {
      return Normal.cdf(Math.min(h, k));
    }
    if (Math.abs(r) <= MODERATE) {
      return plackett(h, k, r);
    }
    if (r < 0) {
      return Normal.cdf(h) - orthant(h, -k, -r);
    }
    // Where Y - X is below k - h only X's bound matters, and elsewhere only Y's. The difference is
    // but weakly correlated with either.
    double gap = (k - h) / Math.sqrt(2 * (1 - r));
    double weak = -Math.sqrt(0.5 * (1 - r));
    return plackett(h, gap, weak) + plackett(k, -gap, weak);
  }

  /** The probability at r = 0, plus the integral of its derivative over the angle asin(r). */
  private double plackett(double h, double k, double r) {
    if (Math.abs(r) != tabulated) {
      tabulated = Math.abs(r);
      angle = Math.asin(tabulated);
      for (int i = 0; i < sines.length; i++) {
        sines[i] = Math.sin(0.5 * angle * (1 + RULE.nodes()[i]));
        squaredSecants[i] = 1 / (1 - sines[i] * sines[i]);
      }
    }
    double sign = Math.signum(r);
    double squares = 0.5 * (h * h + k * k);
    double sum = 0;
    for (int i = 0; i < sines.length; i++) {
      sum += RULE.weights()[i] * Math.exp((sign * h * k * sines[i] - squares) * squaredSecants[i]);
    }
    return Normal.cdf(h) * Normal.cdf(k) + sign * angle * sum / (4 * Math.PI);
  }

  /**
   * Integrates the slices outwards from the largest. Their logarithm is concave, with a second
   * derivative below -1, which bounds both where the peak is and how far the tails reach.
   */
  private static double logTail(Rectangle box) {
    double peak = peak(box);
    double top = box.logSlice(peak);
    if (!Double.isFinite(top)) {
      return top;
    }
    DoubleUnaryOperator slice = x -> Math.exp(box.logSlice(x) - top);
    double farthest = Math.sqrt(-2 * NEGLIGIBLE);
    double sum = 0;
    for (double room : new double[] {box.lowerX - peak, box.upperX - peak}) {
      double reach = Math.max(-farthest, Math.min(room, farthest));
      for (int k = 0; k < MOST_HALVINGS && box.logSlice(peak + reach / 2) < top + NEGLIGIBLE; k++) {
        reach /= 2;
      }
      double whole = gauss(slice, peak, peak + reach);
      // Far out, rounding in the slices' logarithms is what limits the accuracy.
      double tolerance = Math.max(TAIL_TOLERANCE, 1e-14 * Math.abs(top)) * whole;
      sum += refine(slice, peak, peak + reach, whole, tolerance, MOST_SPLITS);
    }
    return top + Math.log(sum);
  }

  private static double peak(Rectangle box) {
    double from = Math.max(box.lowerX, Math.min(0, box.upperX));
    double to = Math.max(box.lowerX, Math.min(from + box.logSliceSlope(from), box.upperX));
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    for (int k = 0; k < MOST_HALVINGS && high - low > 1e-3 * box.sd; k++) {
      double middle = 0.5 * (low + high);
      if (box.logSliceSlope(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return box.logSlice(low) > box.logSlice(high) ? low : high;
  }

  private static double refine(
      DoubleUnaryOperator slice, double a, double b, double whole, double tolerance, int splits) {
    double middle = 0.5 * (a + b);
    double left = gauss(slice, a, middle);
    double right = gauss(slice, middle, b);
    return splits > 0 && Math.abs(left + right - whole) > tolerance
        ? refine(slice, a, middle, left, tolerance, splits - 1)
            + refine(slice, middle, b, right, tolerance, splits - 1)
        : left + right;
  }

  private static double gauss(DoubleUnaryOperator slice, double a, double b) {
    double sum = 0;
    for (int i = 0; a != b && i < RULE.nodes().length; i++) {
      sum += RULE.weights()[i] * slice.applyAsDouble(a + 0.5 * (b - a) * (1 + RULE.nodes()[i]));
    }
    return 0.5 * Math.abs(b - a) * sum;
  }
}
