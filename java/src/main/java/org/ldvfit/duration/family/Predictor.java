package org.ldvfit.duration.family;

/**
 * One of the numbers that pick a distribution from its family. Each is linear in coefficients.
 *
 * @param name that of its coefficient, or the prefix of its coefficients
 * @param timePower the power of the time's unit in which it is measured
 */
public record Predictor(String name, Role role, int timePower) {
  static final Predictor INDEX = new Predictor("", Role.INDEX, 0);
  static final Predictor LOG_SCALE = new Predictor("log_scale", Role.SCALE, 0);

  /** What a predictor does, which decides where its regressors come from. */
  public enum Role {
    /** The main formula's linear predictor, with its offset. It comes first. */
    INDEX,
    /** A log scale, or a log shape, which is minus that. It may have regressors, or be fixed. */
    SCALE,
    /** One coefficient for all rows. */
    SHAPE,
    /** The log odds of a share, with regressors of its own. */
    SHARE,
    /**
     * The square root of a variance, which is what is reported. The likelihood is even in the root,
     * so a variance of zero is an ordinary maximum.
     */
    ROOT
  }
}
