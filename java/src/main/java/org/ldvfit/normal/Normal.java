package org.ldvfit.normal;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, one value at a time, accurate however far into the tails. */
public final class Normal {
  public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_TWO_OVER_PI = Math.sqrt(2 / Math.PI);

  /** Below this a probability is too near underflow to be inverted without its logarithm. */
  private static final double SMALLEST_LOG_PROBABILITY = -700;

  /** An interval this short, against the scale on which the density changes, is one midpoint. */
  private static final double NARROW = 1e-3;

  private Normal() {}

  public static double logDensity(double x) {
    return -0.5 * x * x - LOG_ROOT_TWO_PI;
  }

  public static double density(double x) {
    return Math.exp(logDensity(x));
  }

  public static double cdf(double x) {
    return 0.5 * Erfc.value(-x / ROOT_TWO);
  }

  public static double logCdf(double x) {
    if (x > 0) {
      return Math.log1p(-cdf(-x));
    }
    return Math.log(0.5 * Erfcx.value(-x / ROOT_TWO)) - 0.5 * x * x;
  }

  /** The density over the upper tail: the inverse Mills ratio, never 0/0. */
  public static double hazard(double x) {
    return ROOT_TWO_OVER_PI / Erfcx.value(x / ROOT_TWO);
  }

  public static double quantile(double p) {
    return -ROOT_TWO * InverseErfc.value(2 * p);
  }

  /** The quantile of exp(logP), for probabilities that may underflow. */
  public static double quantileOfLog(double logP) {
    if (logP > SMALLEST_LOG_PROBABILITY) {
      return logP > -0.5 ? -quantile(-Math.expm1(logP)) : quantile(Math.exp(logP));
    }
    if (logP == Double.NEGATIVE_INFINITY) {
      return logP;
    }
    double x = -Math.sqrt(-2 * logP);
    for (int i = 0; i < 4; i++) {
      x -= (logCdf(x) - logP) / hazard(-x);
    }
    return x;
  }

  /** The log of the probability between a and b, for a below b. */
  public static double logInterval(double a, double b) {
    if (a == Double.NEGATIVE_INFINITY) {
      return logCdf(b);
    }
    if (a + b > 0) {
      return logInterval(-b, -a);
    }
    double width = b - a;
    double middle = 0.5 * (a + b);
    if (width * (1 - middle) < NARROW) {
      double curvature = width * width * (middle * middle - 1) / 24;
      return logDensity(middle) + Math.log(width) + Math.log1p(curvature);
    }
    if (b > 0) {
      return Math.log(0.5 * (Erf.value(b / ROOT_TWO) + Erf.value(-a / ROOT_TWO)));
    }
    double upper = logCdf(b);
    return upper + Math.log(-Math.expm1(logCdf(a) - upper));
  }
}
