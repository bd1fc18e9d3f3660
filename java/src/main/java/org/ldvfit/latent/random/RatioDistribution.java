package org.ldvfit.latent.random;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ldvfit.normal.Normal;

/**
 * How willingness to pay is distributed across units: one coefficient over minus that of a price. A
 * moment that does not exist is NaN, as when the price's coefficient is normal, and so has some
 * density at zero.
 */
public final class RatioDistribution {
  /** The price's underlying variable is integrated over this many standard deviations each way. */
  private static final double REACH = 7;

  private static final double CELL = 0.01;

  private final Shape shape;
  private final double centre;
  private final double variance;
  private final Shape priceShape;
  private final double priceCentre;
  private final double priceVariance;
  private final double covariance;

  /** With a negative price column the coefficient is itself the ratio, as in WTP space. */
  public RatioDistribution(Tastes tastes, int column, int price) {
    shape = tastes.shape(column);
    centre = tastes.centres()[column];
    variance = tastes.covariance(column, column);
    priceShape = price < 0 ? Shape.NORMAL : tastes.shape(price);
    priceCentre = price < 0 ? -1 : tastes.centres()[price];
    priceVariance = price < 0 ? 0 : tastes.covariance(price, price);
    covariance = price < 0 ? 0 : tastes.covariance(column, price);
  }

  /**
   * Weighting by exp(-u), for a lognormal price, moves a variable by minus its covariance with u.
   */
  public double mean() {
    if (priceShape == Shape.NORMAL) {
      return priceVariance > 0 ? Double.NaN : -shape.mean(centre, variance) / priceCentre;
    }
    return -shape.mean(centre - covariance, variance)
        * priceShape.mean(-priceCentre, priceVariance);
  }

  public double sd() {
    if (priceVariance == 0 && shape == Shape.NORMAL) {
      return Math.sqrt(variance) / Math.abs(priceShape.of(priceCentre));
    }
    double inverseSquare =
        priceShape == Shape.NORMAL
            ? 1 / (priceCentre * priceCentre)
            : priceShape.meanSquare(-priceCentre, priceVariance);
    double square = shape.meanSquare(centre - 2 * covariance, variance) * inverseSquare;
    return Math.sqrt(Math.max(square - mean() * mean(), 0));
  }

  public double quantile(double probability) {
    double divisor = -priceShape.of(priceCentre);
    double sd = Math.sqrt(variance);
    double z = Normal.quantile(probability) * Math.signum(divisor) * (shape.sign < 0 ? -1 : 1);
    double guess = shape.of(centre + sd * z) / divisor;
    if (priceVariance == 0) {
      return guess;
    }
    double size =
        (Math.abs(shape.of(centre)) + Math.abs(shape.of(centre + sd))) / Math.abs(divisor);
    double reach = size;
    while (reach < Double.MAX_VALUE / 8
        && reach > 0
        && (below(guess - reach) > probability || below(guess + reach) < probability)) {
      reach *= 4;
    }
    if (!(below(guess - reach) <= probability && below(guess + reach) >= probability)) {
      return Double.NaN;
    }
    return new BrentSolver(1e-13, 1e-13 * size, 0)
        .solve(1000, ratio -> below(ratio) - probability, guess - reach, guess + reach);
  }

  /**
   * The share at or below a ratio. Given the price's coefficient that is a normal probability, of a
   * margin over a standard deviation which may be zero. So the margin is taken as linear within
   * short cells, and integrated exactly. A price coefficient of zero is the end of a cell.
   */
  private double below(double ratio) {
    double priceSd = Math.sqrt(priceVariance);
    double slope = covariance / priceSd;
    double sd = Math.sqrt(Math.max(variance - slope * slope, 0));
    double start = priceShape == Shape.NORMAL ? (-priceCentre / priceSd) % CELL - REACH : -REACH;
    double share = 0;
    double margin = margin(ratio, start, priceSd, slope);
    for (int cell = 1; cell <= 2 * REACH / CELL; cell++) {
      double middle = start + (cell - 0.5) * CELL;
      double next = margin(ratio, start + cell * CELL, priceSd, slope);
      double under = meanCdf(margin, next, sd);
      boolean flipped = (shape.sign < 0) != (priceShape.of(priceCentre + priceSd * middle) > 0);
      share += CELL * Normal.density(middle) * (flipped ? 1 - under : under);
      margin = next;
    }
    return share;
  }

  /** The value of the underlying variable that gives the ratio, less its conditional mean. */
  private double margin(double ratio, double z, double priceSd, double slope) {
    double value = -ratio * priceShape.of(priceCentre + priceSd * z);
    double underlying =
        shape == Shape.NORMAL ? value : Math.log(Math.max(shape.sign * value, Double.MIN_NORMAL));
    return underlying - centre - slope * z;
  }

  /** The mean of Φ(x / sd) over x between two values. */
  private static double meanCdf(double from, double to, double sd) {
    if (sd == 0) {
      return from == to ? (from >= 0 ? 1 : 0) : (Math.max(to, 0) - Math.max(from, 0)) / (to - from);
    }
    double a = from / sd;
    double b = to / sd;
    if (Math.abs(b - a) < 1e-4 * Math.max(1, Math.abs(a))) {
      return Normal.cdf((a + b) / 2);
    }
    return (b * Normal.cdf(b) + Normal.density(b) - a * Normal.cdf(a) - Normal.density(a))
        / (b - a);
  }
}
