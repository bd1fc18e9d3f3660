package org.ldvfit.duration.mixture;

import java.util.List;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.family.Start;

/** Kristrom's spike model: a latent value at or below zero is seen as zero. */
public record Floored(Family latent) implements Family {
  @Override
  public List<Predictor> predictors() {
    return latent.predictors();
  }

  @Override
  public boolean isLogged() {
    return false;
  }

  @Override
  public List<Start> starts() {
    return latent.starts();
  }

  @Override
  public Jet logDensity(double time, Jet[] predictors) {
    return latent.logDensity(time, predictors);
  }

  @Override
  public Jet logSurvival(double time, Jet[] predictors) {
    return time < 0 ? predictors[0].constant(0) : latent.logSurvival(time, predictors);
  }

  @Override
  public Jet logCdf(double time, Jet[] predictors) {
    return latent.logCdf(time, predictors);
  }

  @Override
  public double response(double[] predictors) {
    return latent.response(predictors);
  }

  @Override
  public double quantile(double probability, double[] predictors) {
    return Math.max(latent.quantile(probability, predictors), 0);
  }

  @Override
  public double area(double limit, double[] predictors) {
    return latent.area(limit, predictors);
  }

  @Override
  public double mean(double[] predictors) {
    return area(Double.POSITIVE_INFINITY, predictors);
  }
}
