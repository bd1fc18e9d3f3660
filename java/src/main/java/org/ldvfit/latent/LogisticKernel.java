package org.ldvfit.latent;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.PanelCovariance;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.logit.Comparisons;
import org.ldvfit.latent.logit.FittedLogit;
import org.ldvfit.latent.logit.Logit;
import org.ldvfit.latent.logit.LogitModel;
import org.ldvfit.latent.outcome.FittedKernel;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/** Logistic errors or, in a choice, extreme-value ones, beside any random coefficients. */
record LogisticKernel(Logit logit) implements Kernel {
  @Override
  public List<Parameter> parameters() {
    return random().parameters();
  }

  @Override
  public RandomCoefficients random() {
    return logit.random();
  }

  @Override
  public int price() {
    return logit.price();
  }

  @Override
  public LogitModel model(Observations data, double[] weights, Work work) {
    Inequalities seen = data.outcome().inequalities(data.placement());
    Comparisons rows;
    if (data.outcome().isChoice()) {
      rows = Comparisons.ofChoices(seen, data.placement());
    } else {
      Placement.Grouping sorted = data.sort(seen, random().count() == 0);
      rows = Comparisons.ofRows(seen.select(sorted.order()), sorted.start());
    }
    LatentSample sample =
        data.sample(rows.seen(), rows.start(), PanelCovariance.independent(false), weights, work);
    return LogitModel.of(logit, sample, rows.stages(), work);
  }

  @Override
  public FittedKernel fitted(Observations data, Values values, Simulation simulation) {
    return new FittedLogit(
        logit,
        data.outcome(),
        values.tastes(),
        values.thresholds(),
        data.regressors(),
        data.placement(),
        simulation.draws(),
        simulation.seed());
  }

  @Override
  public double[][] coefficientMeans(
      Observations data, Values values, Simulation simulation, Work work) {
    double[] weights = new double[data.placement().byChooser().units()];
    Arrays.fill(weights, 1);
    return model(data, weights, work)
        .coefficientMeans(values.all(), simulation.draws(), simulation.seed(), work);
  }
}
