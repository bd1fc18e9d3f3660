package org.ldvfit.duration.mixture;

import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;

/**
 * A share at exactly zero. The others follow the base distribution, given that they are positive. A
 * zero is seen as the interval up to zero, and an interval from zero leaves the share out.
 */
public final class Spiked extends Mixture {
  public Spiked(Family base) {
    super(base, new Predictor("spike", Predictor.Role.SHARE, 0), -3, 0);
  }

  /** The log of the factor on each of the base distribution's probabilities above zero. */
  private Jet logFactor(Jet[] predictors) {
    return logRest(predictors).minus(base.logSurvival(0, predictors));
  }

  @Override
  public Jet logDensity(double time, Jet[] predictors) {
    return logFactor(predictors).plus(base.logDensity(time, predictors));
  }

  @Override
  public Jet logSurvival(double time, Jet[] predictors) {
    return time < 0
        ? predictors[0].constant(0)
        : logFactor(predictors).plus(base.logSurvival(time, predictors));
  }

  @Override
  public Jet logCdf(double time, Jet[] predictors) {
    Jet share = own(predictors).logShare();
    return time > 0 ? share.logPlus(logInterval(0, time, predictors)) : share;
  }

  @Override
  public Jet logInterval(double lower, double upper, Jet[] predictors) {
    return lower < 0
        ? logCdf(upper, predictors)
        : logFactor(predictors).plus(base.logInterval(lower, upper, predictors));
  }

  @Override
  public double endless(double[] predictors) {
    return factor(predictors) * base.endless(predictors);
  }

  @Override
  public double quantile(double probability, double[] predictors) {
    return 1 - probability >= rest(predictors)
        ? 0
        : base.quantile(1 - (1 - probability) / factor(predictors), predictors);
  }

  @Override
  public double area(double limit, double[] predictors) {
    return factor(predictors) * base.area(limit, predictors);
  }

  @Override
  public double mean(double[] predictors) {
    return area(Double.POSITIVE_INFINITY, predictors);
  }

  private double factor(double[] predictors) {
    return Math.exp(logFactor(Jet.numbers(predictors)).value());
  }
}
