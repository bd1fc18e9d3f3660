package org.ldvfit.duration.family;

import java.util.List;

/**
 * Distributions of a time, indexed by a few predictors. A family need only give its density and its
 * survivor function: their derivatives come with the {@link Jet}, and the rest has defaults.
 */
public interface Family {
  /** An interval this short, as a share of its ends, counts as its width times the density. */
  double NARROW = 1e-7;

  List<Predictor> predictors();

  /** Whether the times are positive, so that quantities are best handled in logs. */
  boolean isLogged();

  List<Start> starts();

  Jet logDensity(double time, Jet[] predictors);

  /** The log of the probability of a later time. The time is finite, but may be out of range. */
  Jet logSurvival(double time, Jet[] predictors);

  /** The time at which the error is zero. */
  double response(double[] predictors);

  /** NaN so far out in the tail that the difference would be rounding error. */
  default Jet logHazard(double time, Jet[] predictors) {
    Jet survival = logSurvival(time, predictors);
    return logDensity(time, predictors)
        .minus(survival)
        .plus(survival.value() > -1e7 ? 0 : Double.NaN);
  }

  default Jet logCdf(double time, Jet[] predictors) {
    return logSurvival(time, predictors).logComplement();
  }

  /** The log probability between two ends, from the tail in which it keeps its digits. */
  default Jet logInterval(double lower, double upper, Jet[] predictors) {
    if (lower == Double.NEGATIVE_INFINITY || (isLogged() && lower <= 0)) {
      return logCdf(upper, predictors);
    }
    if (upper - lower < NARROW * Math.abs(upper)) {
      return logDensity((lower + upper) / 2, predictors).plus(Math.log(upper - lower));
    }
    Jet near = logSurvival(lower, predictors);
    if (near.value() < -1e-3) {
      return near.plus(logSurvival(upper, predictors).minus(near).logComplement());
    }
    near = logCdf(upper, predictors);
    return near.plus(logCdf(lower, predictors).minus(near).logComplement());
  }

  /** What must be positive for this to be a distribution. It is the same in every row. */
  default List<Jet> constraints(Jet[] predictors) {
    return List.of();
  }

  /** The share whose spells never end. */
  default double endless(double[] predictors) {
    return 0;
  }

  /** Infinite if so large a share never ends. */
  default double quantile(double probability, double[] predictors) {
    return curve(predictors).quantile(probability, isLogged());
  }

  /** The mean of values held between zero and a limit, which may be infinite. */
  default double area(double limit, double[] predictors) {
    return curve(predictors).area(limit);
  }

  default double mean(double[] predictors) {
    Jet[] at = Jet.numbers(predictors);
    double endless = Double.POSITIVE_INFINITY;
    return area(endless, predictors)
        - (isLogged() ? 0 : new SurvivorCurve(time -> logCdf(-time, at).value()).area(endless));
  }

  private SurvivorCurve curve(double[] predictors) {
    Jet[] at = Jet.numbers(predictors);
    return new SurvivorCurve(time -> logSurvival(time, at).value());
  }
}
