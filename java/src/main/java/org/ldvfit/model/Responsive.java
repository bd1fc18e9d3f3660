package org.ldvfit.model;

import org.ldvfit.work.Work;

/** A model's predictions for some rows, as their regressors change. */
public interface Responsive {
  At at(double[] coefficients, Work work);

  /** The predictions at one value of the coefficients: for each row, one for each category. */
  interface At {
    double[][] expected();

    /** The change in the predictions between two other sets of regressors for the same rows. */
    double[][] change(Regressors from, Regressors to);

    /** The derivatives, from regressors that lie either side of each row's own, a step apart. */
    double[][] derivative(Regressors from, Regressors to, double[] steps);
  }
}
