package org.ldvfit.duration.family;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ldvfit.normal.Normal;

/**
 * The law of w = log(G) / q, where G is gamma with mean 1 and variance q^2. Its log density is c(q)
 * - (exp(qw) - 1 - qw) / q^2, which is smooth in q and is the standard normal's at q = 0. Nothing
 * here divides by a small q.
 */
public final class LogGammaLaw {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);

  /** A tail is integrated until the log density has fallen by this much. */
  private static final double FALL = 33;

  /** Below this q, the series of the incomplete gamma function needs too many terms. */
  private static final double LEAST_SERIES_SHAPE = 0.3;

  /** The error of Stirling's formula for log Gamma(a), in odd powers of 1 / a, for a from 16 on. */
  private static final double[] STIRLING = {
    1 / 12.0, -1 / 360.0, 1 / 1260.0, -1 / 1680.0, 1 / 1188.0
  };

  /** The Taylor coefficients 1 / (k + 2)! of (exp(x) - 1 - x) / x^2. */
  private static final double[] REMAINDER =
      IntStream.range(2, 14).mapToDouble(k -> 1.0 / CombinatoricsUtils.factorial(k)).toArray();

  /** Most rows share their q. Threads may overwrite each other's, which only costs time. */
  private volatile Normaliser latest = Normaliser.at(0);

  /** A function of q with its first two derivatives. */
  private record Curved(double value, double first, double second) {}

  private record Normaliser(double q, Curved log) {
    /** c(q) is the normal's constant less Stirling's error at a = 1 / q^2, or at a + k by steps. */
    static Normaliser at(double q) {
      Jet shape = Jet.variable(q, 0, 1);
      Jet inverse = shape.times(shape);
      Jet error = shape.constant(Normal.LOG_ROOT_TWO_PI);
      while (inverse.value() > 1 / 16.0) {
        error = error.plus(inverse.reciprocal().plus(0.5).times(inverse.log1p())).plus(-1);
        inverse = inverse.reciprocal().plus(1).reciprocal();
      }
      Jet power = inverse;
      for (double coefficient : STIRLING) {
        error = error.plus(power.times(coefficient));
        power = power.times(inverse).times(inverse);
      }
      return new Normaliser(q, new Curved(-error.value(), -error.slope(0), -error.curvature(0, 0)));
    }
  }

  /** The drop (exp(qw) - 1 - qw) / q^2 in the log density, with its derivatives. */
  private record Drop(double value, double byQ, double byQq, double byW, double byWw, double byWq) {
    /** The drop is w^2 g(qw). */
    static Drop at(double w, double q) {
      double x = q * w;
      double g = 0;
      double first = 0;
      double second = 0;
      if (Math.abs(x) < 0.2) {
        for (int k = REMAINDER.length - 1; k >= 0; k--) {
          second = second * x + 2 * first;
          first = first * x + g;
          g = g * x + REMAINDER[k];
        }
      } else {
        double exp = Math.exp(x);
        double inverse = 1 / (x * x);
        g = (exp - 1 - x) * inverse;
        first = (exp - 1 - 2 * x * g) * inverse;
        second = (exp - 2 * g - 4 * x * first) * inverse;
      }
      double square = w * w;
      return new Drop(
          square * g,
          square * w * first,
          square * square * second,
          w * (1 + x * g),
          1 + x + x * x * g,
          square * (g + x * first));
    }
  }

  private Curved normaliser(double q) {
    Normaliser known = latest;
    if (known.q != q) {
      known = Normaliser.at(q);
      latest = known;
    }
    return known.log;
  }

  public Jet logDensity(Jet w, Jet q) {
    Curved c = normaliser(q.value());
    Drop drop = Drop.at(w.value(), q.value());
    return Jet.of(
        c.value - drop.value,
        new double[] {-drop.byW, c.first - drop.byQ},
        new double[][] {{-drop.byWw}, {-drop.byWq, c.second - drop.byQq}},
        w,
        q);
  }

  /** The log probability above w if the side is 1, or below it if the side is -1. */
  Jet logTail(Jet error, Jet shape, int side) {
    double w = error.value();
    double q = shape.value();
    Curved c = normaliser(q);
    Drop drop = Drop.at(w, q);
    boolean bySeries = Math.abs(q) >= LEAST_SERIES_SHAPE && drop.byWw < 1 + q * q;
    int own = (bySeries ? q < 0 : w > 0) ? 1 : -1;
    if (!(drop.value < 1e100)) {
      return error.constant(own == side ? -drop.value : 0);
    }
    Curved ratio = bySeries ? series(w, q) : quadrature(w, q, own, drop);
    // The slope in w is the density over the tail, so only those in q need the ratio's own.
    double byW = -own * Math.exp(-ratio.value);
    Jet tail =
        Jet.of(
            c.value - drop.value + ratio.value,
            new double[] {byW, c.first - drop.byQ + ratio.first},
            new double[][] {
              {-byW * (drop.byW + byW)}, {-byW * ratio.first, c.second - drop.byQq + ratio.second}
            },
            error,
            shape);
    return own == side ? tail : tail.logComplement();
  }

  /**
   * The log of the tail of small G over the density. That ratio is |q| times the sum over n of the
   * products of exp(qw) / (1 + j q^2), for j up to n.
   */
  private static Curved series(double w, double q) {
    double growth = Math.exp(q * w);
    LogSum sum = new LogSum();
    double term = Math.abs(q);
    double first = 1 / q;
    double second = -first * first;
    for (int j = 1; term > 1e-17 * sum.total; j++) {
      sum.add(term, first, second);
      double inverse = 1 / (1 + j * q * q);
      term *= growth * inverse;
      first += w - 2 * j * q * inverse;
      second -= 2 * j * (1 - j * q * q) * inverse * inverse;
    }
    return sum.log();
  }

  /** The log of the tail that leads away from the mode, over the density. */
  private static Curved quadrature(double w, double q, int side, Drop start) {
    double slope = Math.abs(start.byW);
    if (start.value > 1e8) {
      // The density falls so fast that differences of the drop are rounding error.
      return new Curved(-Math.log(slope), -start.byWq / start.byW, 0);
    }
    double length =
        2 * FALL / (slope + Math.sqrt(slope * slope + 2 * FALL * Math.max(start.byWw, 0)));
    if (side * q > 0) {
      length = Math.min(length, (1 + Math.log1p(FALL * q * q / start.byWw)) / Math.abs(q));
    }
    for (int step = 0; step < 2; step++) {
      Drop end = Drop.at(w + side * length, q);
      length -= (end.value - start.value - FALL) / Math.abs(end.byW);
    }
    LogSum sum = new LogSum();
    for (int k = 0; k < RULE.getNumberOfPoints(); k++) {
      Drop node = Drop.at(w + side * length * (1 + RULE.getPoint(k)) / 2, q);
      sum.add(
          RULE.getWeight(k) * length / 2 * Math.exp(start.value - node.value),
          start.byQ - node.byQ,
          start.byQq - node.byQq);
    }
    return sum.log();
  }

  /** A sum of positive terms, each given with the first two derivatives of its log. */
  private static final class LogSum {
    private double total;
    private double slope;
    private double bend;

    void add(double term, double first, double second) {
      total += term;
      slope += term * first;
      bend += term * (second + first * first);
    }

    Curved log() {
      double first = slope / total;
      return new Curved(Math.log(total), first, bend / total - first * first);
    }
  }
}
