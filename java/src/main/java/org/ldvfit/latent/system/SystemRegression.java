package org.ldvfit.latent.system;

import org.ldvfit.latent.solve.Estimator;
import org.ldvfit.latent.solve.SimulatedRegression;
import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.model.Inputs;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Turns equations and their data into a model that can be fitted. */
public final class SystemRegression {
  private SystemRegression() {}

  public static SimulatedRegression read(Inputs input, Work work) {
    SystemModel model = SystemModel.read(input, work);
    SolverOptions options = SolverOptions.read(input);
    if (model.hasClosedForm()) {
      options = options.withSettings(SimulatorSettings.exact(0));
    } else if (options.settings().simulator() == Simulator.EXACT) {
      throw new Refusal(
          "method = \"exact\" serves systems with at most two censored outcomes in a unit, and here "
              + "a unit has "
              + model.sample().mostCensored()
              + ". Use method = \"ghk\".");
    }
    return new SimulatedRegression(
        model.specification().layout(),
        new Estimator(Screening.ifUseful(model, options, work), options));
  }
}
