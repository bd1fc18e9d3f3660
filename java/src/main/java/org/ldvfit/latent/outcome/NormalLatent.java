package org.ldvfit.latent.outcome;

import org.ldvfit.normal.Normal;

/** One observation's latent variable, when that is normal. */
public record NormalLatent(double mean, double sd) implements LatentValue {
  @Override
  public double above(double value) {
    return Normal.cdf((mean - value) / sd);
  }

  @Override
  public double below(double value) {
    return Normal.cdf((value - mean) / sd);
  }

  /** From the nearer tail, which keeps the digits of a small probability. */
  @Override
  public double between(double lower, double upper) {
    return lower > mean ? above(lower) - above(upper) : below(upper) - below(lower);
  }

  @Override
  public double partialMean(double lower, double upper) {
    return mean * between(lower, upper)
        + sd * (Normal.density((lower - mean) / sd) - Normal.density((upper - mean) / sd));
  }
}
