package org.ldvfit.latent;

import java.util.List;
import org.ldvfit.latent.outcome.FittedKernel;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.latent.random.Tastes;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/** The kind of a latent regression's errors: normal, with some covariance, or those of a logit. */
public interface Kernel {
  /** The coefficients that follow the regressors' and the thresholds. */
  List<Parameter> parameters();

  RandomCoefficients random();

  /** The column of the price in WTP space; otherwise negative. */
  default int price() {
    return -1;
  }

  /** The model to fit. The design is given up to it. */
  SimulatedModel model(Observations data, double[] weights, Work work);

  FittedKernel fitted(Observations data, Values values, Simulation simulation);

  /** For each independent unit, the means of its random coefficients given its outcomes. */
  double[][] coefficientMeans(Observations data, Values values, Simulation simulation, Work work);

  /** A model's coefficients: all of them, and their parts. */
  record Values(double[] all, Tastes tastes, double[] thresholds, double[] errors) {}

  /**
   * How a prediction is simulated.
   *
   * @param smooth whether it must be smooth in the coefficients, at some cost in accuracy
   */
  record Simulation(int draws, long seed, boolean smooth) {}
}
