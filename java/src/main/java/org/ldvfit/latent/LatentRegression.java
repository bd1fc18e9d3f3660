package org.ldvfit.latent;

import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.Estimator;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.SimulatedRegression;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Regressors;
import org.ldvfit.work.Work;

/** Turns an outcome, its errors and their data into a model that can be fitted. */
public final class LatentRegression {
  private LatentRegression() {}

  public static SimulatedRegression read(Inputs input, Work work) {
    LatentSpecification specification = LatentSpecification.read(input);
    Placement placement = specification.placement(input);
    Regressors regressors =
        new Regressors(placement.rows(), input.take("x").take(), input.optional("offset"));
    SimulatedModel model =
        specification
            .kernel()
            .model(
                specification.observations(placement, regressors), input.doubles("weights"), work);
    return new SimulatedRegression(
        specification.layout(), new Estimator(model, SolverOptions.read(input)));
  }
}
