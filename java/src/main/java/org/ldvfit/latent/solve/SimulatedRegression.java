package org.ldvfit.latent.solve;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** A model that the estimator fits, as inference sees it. */
public record SimulatedRegression(ParameterLayout layout, Estimator estimator)
    implements LikelihoodModel {
  /** Fits from these coefficients or, if they are null, from the model's own starts. */
  public LatentFit fit(double[] start, Work work) {
    return estimator.fit(start, start == null, work);
  }

  @Override
  public double[] weights() {
    return estimator.model().units().weights();
  }

  @Override
  public double[] toWorking(double[] coefficients) {
    return estimator.model().fromReport(coefficients);
  }

  @Override
  public Report report(double[] point) {
    return estimator.model().report(point);
  }

  @Override
  public Objective objective(double[] weights, double[] anchor, Work work) {
    return estimator.reweighted(weights).objective(anchor, work);
  }

  @Override
  public double[] scores(double[] point, Work work) {
    return estimator.scores(point, work);
  }

  @Override
  public Optional<double[]> refit(double[] weights, double[] start, long seed, Work work) {
    try {
      LatentFit fit = estimator.reweighted(weights).withSeed(seed).fit(start, true, work);
      return fit.ending().converged() ? Optional.of(fit.coefficients()) : Optional.empty();
    } catch (Refusal failed) {
      return Optional.empty();
    }
  }

  /** By content, so that the ids do not change a replicate. */
  @Override
  public int[] resamplingOrder() {
    int[] rank = estimator.model().units().rank();
    int[] order = new int[rank.length];
    for (int unit = 0; unit < rank.length; unit++) {
      order[rank[unit]] = unit;
    }
    return order;
  }

  @Override
  public UniformRandomProvider resamplingStream(long seed, int replicate) {
    return Streams.of(Streams.derive(seed, replicate), 0);
  }
}
