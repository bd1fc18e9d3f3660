package org.ldvfit.duration.family;

import java.util.List;

/** The hazard exp(index + shape t). With a negative shape, some spells never end. */
final class Gompertz extends Transformation {
  /** Below this the closed form cancels. */
  private static final double SMALL = 0.02;

  Gompertz() {
    super(new ExtremeValueLaw());
  }

  @Override
  public List<Predictor> predictors() {
    return List.of(Predictor.INDEX, new Predictor("shape", Predictor.Role.SHAPE, -1));
  }

  @Override
  public List<Start> starts() {
    return List.of(new Start(new Exponential(), scale -> new double[] {-1, 0}));
  }

  /** The log of the cumulative hazard. */
  @Override
  Jet error(double time, Jet[] predictors) {
    return predictors[0].plus(logGrowth(predictors[1].times(time))).plus(Math.log(time));
  }

  @Override
  Jet logSlope(double time, Jet[] predictors) {
    Jet exponent = predictors[1].times(time);
    return exponent.minus(logGrowth(exponent)).plus(-Math.log(time));
  }

  @Override
  public double endless(double[] predictors) {
    return predictors[1] < 0 ? Math.exp(Math.exp(predictors[0]) / predictors[1]) : 0;
  }

  /** log((exp(x) - 1) / x). */
  private static Jet logGrowth(Jet exponent) {
    double x = exponent.value();
    double square = x * x;
    if (Math.abs(x) < SMALL) {
      return exponent.apply(
          x / 2 + square * (1.0 / 24 - square * (1.0 / 2880 - square / 181440)),
          0.5 + x * (1.0 / 12 - square * (1.0 / 720 - square / 30240)),
          1.0 / 12 - square * (1.0 / 240 - square / 6048));
    }
    double gap = -Math.expm1(-Math.abs(x));
    return exponent.apply(
        Math.max(x, 0) + Math.log(gap / Math.abs(x)),
        (x > 0 ? 1 / gap : 1 - 1 / gap) - 1 / x,
        1 / square - (1 - gap) / (gap * gap));
  }
}
