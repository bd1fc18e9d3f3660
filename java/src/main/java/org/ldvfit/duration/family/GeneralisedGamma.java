package org.ldvfit.duration.family;

import java.util.List;

/**
 * Prentice's generalised gamma: log T is a location plus a scale times a {@link LogGammaLaw} error
 * with shape Q. It is the lognormal at Q = 0, and the Weibull at Q = 1.
 */
class GeneralisedGamma implements Family {
  private final LogGammaLaw law = new LogGammaLaw();

  Jet shape(Jet[] predictors) {
    return predictors[2];
  }

  @Override
  public List<Predictor> predictors() {
    return List.of(
        Predictor.INDEX, Predictor.LOG_SCALE, new Predictor("Q", Predictor.Role.SHAPE, 0));
  }

  @Override
  public final boolean isLogged() {
    return true;
  }

  @Override
  public List<Start> starts() {
    return List.of(from(new Weibull()).with(1), from(new Lognormal()).with(0));
  }

  static Start from(LocationScale simpler) {
    return new Start(simpler, scale -> new double[] {1, Math.log(scale)});
  }

  private static Jet error(double logTime, Jet[] predictors) {
    return predictors[0].times(-1).plus(logTime).times(predictors[1].times(-1).exp());
  }

  @Override
  public final Jet logDensity(double time, Jet[] predictors) {
    double y = Math.log(time);
    return law.logDensity(error(y, predictors), shape(predictors)).minus(predictors[1]).plus(-y);
  }

  @Override
  public final Jet logSurvival(double time, Jet[] predictors) {
    return time <= 0
        ? predictors[0].constant(0)
        : law.logTail(error(Math.log(time), predictors), shape(predictors), 1);
  }

  @Override
  public final Jet logCdf(double time, Jet[] predictors) {
    return law.logTail(error(Math.log(time), predictors), shape(predictors), -1);
  }

  @Override
  public final double response(double[] predictors) {
    return Math.exp(predictors[0]);
  }
}
