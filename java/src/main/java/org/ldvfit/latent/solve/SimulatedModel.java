package org.ldvfit.latent.solve;

import java.util.List;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Report;
import org.ldvfit.work.Work;

/** All that the estimator needs to know of a model and its data. */
public interface SimulatedModel {
  Units units();

  SimulatedModel reweighted(double[] weights);

  /** The number of working parameters, which are unconstrained and of order one. */
  int size();

  /** How many of them, at the front, are the coefficients of regressors. */
  int regressors();

  Report report(double[] point);

  /** The inverse of {@link #report}. It refuses coefficients that are outside the model. */
  double[] fromReport(double[] coefficients);

  /** A point to climb from. */
  double[] start(Work work);

  /** Where else to climb from, if the likelihood often has several maxima. */
  default List<Restart> restarts() {
    return List.of();
  }

  /** A point in the terms in which two maxima are told apart, parameter for parameter. */
  default double[] comparable(double[] point) {
    return point;
  }

  /** The units' likelihoods, with samplers that are not yet fitted to any point. */
  UnitLikelihood.Source likelihoods(Work work);

  /** Those that the model has, which make its information matrix cheaper. */
  default List<LinearIndex> indices() {
    return List.of();
  }

  /** The share of the simulated rows for which {@link UnitLikelihood#followingScorer} differs. */
  default double followingShare() {
    return 0;
  }

  /** Whether the exact method serves at no cost, so that nothing need be simulated. */
  boolean hasClosedForm();

  /** A log-likelihood with more simulation error than this is simulated again, with more draws. */
  default double likelihoodAccuracy() {
    return Double.POSITIVE_INFINITY;
  }

  /** What the log-likelihood gains when standardised data return to their own units. */
  default double logJacobian() {
    return 0;
  }

  /** The edges that a point lies on, given the standard errors of its working parameters. */
  List<Boundary> boundaries(double[] point, double[] standardErrors);

  /**
   * Points like this one whose covariances are singular, if any lie within about a standard error.
   * The likelihood is often so flat on the way there that a climb stops short.
   */
  default List<double[]> nearbySingular(double[] point, double[] standardErrors) {
    return List.of();
  }

  /** The regressors whose coefficients can run off while the likelihood rises; often none. */
  int[] separated(Work work);

  /** A working parameter, and a value at which to hold it while the others adjust. */
  record Restart(int parameter, double value) {}
}
