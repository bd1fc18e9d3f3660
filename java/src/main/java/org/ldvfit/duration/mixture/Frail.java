package org.ldvfit.duration.mixture;

import java.util.List;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;

/** The population's distribution, when each hazard is the base one times an unseen frailty. */
public final class Frail extends Mixture {
  private final Frailty frailty;

  public Frail(Family base, Frailty frailty) {
    super(base, new Predictor("frailty_variance", Predictor.Role.ROOT, 0), 0.2, 1);
    this.frailty = frailty;
  }

  public Frailty frailty() {
    return frailty;
  }

  /** The distribution at a frailty of one. */
  public Family conditional() {
    return base;
  }

  @Override
  public Jet logDensity(double time, Jet[] predictors) {
    Jet hazard = base.logSurvival(time, predictors).times(-1);
    return base.logHazard(time, predictors)
        .plus(frailty.logMean(1, hazard, List.of(), own(predictors)));
  }

  @Override
  public double endless(double[] predictors) {
    double share = base.endless(predictors);
    Jet[] numbers = Jet.numbers(predictors);
    Jet hazard = numbers[0].at(-Math.log(share));
    return share == 0 ? 0 : Math.exp(frailty.logMean(0, hazard, List.of(), own(numbers)).value());
  }

  @Override
  public Jet logSurvival(double time, Jet[] predictors) {
    Jet conditional = base.logSurvival(time, predictors);
    return conditional.value() == 0 || !Double.isFinite(conditional.value())
        ? conditional
        : frailty.logMean(0, conditional.times(-1), List.of(), own(predictors));
  }
}
