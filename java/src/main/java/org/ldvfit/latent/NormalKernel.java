package org.ldvfit.latent;

import java.util.List;
import org.ldvfit.latent.box.BoxModel;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.FittedErrors;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.FittedNormal;
import org.ldvfit.latent.outcome.Latent;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/** Normal errors, under which each unit's likelihood is the probability of a box. */
record NormalKernel(ErrorStructure errors) implements Kernel {
  @Override
  public List<Parameter> parameters() {
    return errors.parameters();
  }

  @Override
  public RandomCoefficients random() {
    return errors.random();
  }

  @Override
  public SimulatedModel model(Observations data, double[] weights, Work work) {
    Inequalities seen = data.outcome().inequalities(data.placement());
    Placement.Grouping sorted = data.sort(seen, errors.isIndependent());
    seen = seen.select(sorted.order());
    ErrorStructure fitted =
        errors.fittedTo(data.placement(), weights).scaledTo(data.placement(), seen);
    return new BoxModel(
        data.sample(seen, sorted.start(), fitted, weights, work),
        fitted,
        data.outcome().hasOwnScale());
  }

  @Override
  public FittedNormal fitted(Observations data, Values values, Simulation simulation) {
    FittedErrors fitted =
        new FittedErrors(
            errors,
            errors.distribution(values.errors()),
            data.placement(),
            simulation.draws(),
            simulation.seed(),
            simulation.smooth());
    double[] slopes = values.tastes().centres();
    return new FittedNormal(
        data.outcome(),
        new Latent(data.regressors().index(slopes), values.thresholds(), fitted),
        slopes);
  }

  @Override
  public double[][] coefficientMeans(
      Observations data, Values values, Simulation simulation, Work work) {
    double[][] means = fitted(data, values, simulation).effectMeans(work);
    int[] columns = random().columns();
    for (double[] unit : means) {
      for (int k = 0; k < columns.length; k++) {
        unit[k] +=
            columns[k] == RandomCoefficients.INTERCEPT ? 0 : values.tastes().mean(columns[k]);
      }
    }
    return means;
  }
}
