package org.ldvfit.duration.family;

import java.util.List;

/**
 * A {@link LocationScale} distribution as a family in two predictors. They are the location and the
 * log scale or, for proportional hazards or odds, the index and the log shape.
 */
final class Scaled extends Transformation {
  private final LocationScale base;
  private final boolean proportional;

  Scaled(LocationScale base, boolean proportional) {
    super(base.law());
    this.base = base;
    this.proportional = proportional;
  }

  @Override
  public List<Predictor> predictors() {
    return List.of(
        new Predictor("", Predictor.Role.INDEX, isLogged() ? 0 : 1),
        proportional ? new Predictor("log_shape", Predictor.Role.SCALE, 0) : Predictor.LOG_SCALE);
  }

  @Override
  public boolean isLogged() {
    return base.isLogged();
  }

  @Override
  public List<Start> starts() {
    return List.of(
        new Start(
            base,
            scale ->
                proportional
                    ? new double[] {-1 / scale, -Math.log(scale)}
                    : new double[] {1, Math.log(scale)}));
  }

  @Override
  Jet error(double time, Jet[] predictors) {
    return proportional
        ? predictors[0].plus(predictors[1].exp().times(base.linear(time)))
        : predictors[0].times(-1).plus(base.linear(time)).times(predictors[1].times(-1).exp());
  }

  @Override
  Jet logSlope(double time, Jet[] predictors) {
    return predictors[1].times(proportional ? 1 : -1).plus(isLogged() ? -Math.log(time) : 0);
  }

  @Override
  public double quantile(double probability, double[] predictors) {
    return time(location(predictors) + scale(predictors) * base.law().quantile(probability));
  }

  @Override
  public double area(double limit, double[] predictors) {
    return Double.isFinite(limit)
        ? base.area(limit, location(predictors), scale(predictors))
        : base.positiveMean(location(predictors), scale(predictors));
  }

  @Override
  public double mean(double[] predictors) {
    return time(location(predictors) + base.meanShift(scale(predictors)));
  }

  private double time(double linear) {
    return isLogged() ? Math.exp(linear) : linear;
  }

  private double location(double[] predictors) {
    return predictors[0] * (proportional ? -scale(predictors) : 1);
  }

  private double scale(double[] predictors) {
    return Math.exp(proportional ? -predictors[1] : predictors[1]);
  }
}
