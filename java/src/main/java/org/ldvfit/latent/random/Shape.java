package org.ldvfit.latent.random;

import java.util.Locale;

/** How a random coefficient follows from an underlying normal variable. */
public enum Shape {
  NORMAL(0),
  LOGNORMAL(1),
  NEGATIVE_LOGNORMAL(-1);

  /** The only sign that the coefficient can have; zero if it can have either. */
  public final int sign;

  Shape(int sign) {
    this.sign = sign;
  }

  static Shape named(String name) {
    return valueOf(name.replace("-", "negative_").toUpperCase(Locale.ROOT));
  }

  public double of(double underlying) {
    return this == NORMAL ? underlying : sign * Math.exp(underlying);
  }

  /** The coefficient's mean, from the mean and variance of the underlying variable. */
  public double mean(double centre, double variance) {
    return this == NORMAL ? centre : of(centre + variance / 2);
  }

  double meanSquare(double centre, double variance) {
    return this == NORMAL ? centre * centre + variance : Math.exp(2 * (centre + variance));
  }
}
