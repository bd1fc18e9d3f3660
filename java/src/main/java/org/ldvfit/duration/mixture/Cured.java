package org.ldvfit.duration.mixture;

import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;

/** A share whose spells never end. The others follow the base distribution. */
public final class Cured extends Mixture {
  public Cured(Family base) {
    super(base, new Predictor("cure", Predictor.Role.SHARE, 0), -3, 0);
  }

  @Override
  public Jet logDensity(double time, Jet[] predictors) {
    return logRest(predictors).plus(base.logDensity(time, predictors));
  }

  @Override
  public Jet logSurvival(double time, Jet[] predictors) {
    Jet uncured = base.logSurvival(time, predictors);
    return uncured.value() == 0
        ? uncured
        : logRest(predictors).plus(own(predictors).logPlus(uncured));
  }

  @Override
  public Jet logCdf(double time, Jet[] predictors) {
    return logRest(predictors).plus(base.logCdf(time, predictors));
  }

  @Override
  public Jet logInterval(double lower, double upper, Jet[] predictors) {
    return logRest(predictors).plus(base.logInterval(lower, upper, predictors));
  }

  @Override
  public double endless(double[] predictors) {
    return 1 - rest(predictors) * (1 - base.endless(predictors));
  }

  @Override
  public double quantile(double probability, double[] predictors) {
    double among = probability / rest(predictors);
    return among < 1 ? base.quantile(among, predictors) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double area(double limit, double[] predictors) {
    double rest = rest(predictors);
    return (rest < 1 ? (1 - rest) * limit : 0) + rest * base.area(limit, predictors);
  }

  @Override
  public double mean(double[] predictors) {
    return rest(predictors) < 1 ? Double.POSITIVE_INFINITY : base.mean(predictors);
  }
}
