package org.ldvfit.duration;

import org.ldvfit.model.Estimand;
import org.ldvfit.model.Regressors;

/** How a parametric model turns coefficients and regressors into predictions. */
public interface Predictive {
  /** One quantity for each row, at a probability, time or limit if it needs one. */
  Estimand of(Quantity quantity, double at, Regressors regressors);

  /** Each row's cumulative hazard at its own time, which may be infinite. */
  double[] hazardsTo(double[] times, Regressors regressors, double[] coefficients);
}
