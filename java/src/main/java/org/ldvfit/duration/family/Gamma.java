package org.ldvfit.duration.family;

import java.util.List;

/**
 * The gamma distribution: the generalised one whose Q is its scale. The index is then the log of
 * the mean, the scale is the coefficient of variation, and the usual shape is 1 / scale^2.
 */
final class Gamma extends GeneralisedGamma {
  @Override
  Jet shape(Jet[] predictors) {
    return predictors[1].exp();
  }

  @Override
  public List<Predictor> predictors() {
    return List.of(Predictor.INDEX, Predictor.LOG_SCALE);
  }

  @Override
  public List<Start> starts() {
    return List.of(from(new Weibull()));
  }

  @Override
  public double mean(double[] predictors) {
    return Math.exp(predictors[0]);
  }
}
