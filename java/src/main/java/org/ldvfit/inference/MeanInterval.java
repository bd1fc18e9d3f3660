package org.ldvfit.inference;

/** An interval for a sample's mean, which reaches a given number of standard errors. */
public record MeanInterval(double low, double high) {
  private static final double NEGLIGIBLE = 1e-20;

  public static MeanInterval of(double mean, double variance, double reach) {
    double half = reach * Math.sqrt(variance);
    return new MeanInterval(mean - half, mean + half);
  }

  /**
   * Wilson's interval, for the number of independent trials that would give this variance. A share
   * of 0 or 1 has no variance, and then each unit counts as one trial.
   */
  public static MeanInterval ofShare(double share, double variance, double units, double reach) {
    double spread = Math.max(0, share * (1 - share));
    double trials = variance > NEGLIGIBLE && spread > NEGLIGIBLE ? spread / variance : units;
    double pull = reach * reach / trials;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * spread + pull * pull / 4) / (1 + pull);
    return new MeanInterval(Math.max(0, centre - half), Math.min(1, centre + half));
  }
}
