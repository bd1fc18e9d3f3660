package org.ldvfit.model;

import org.ldvfit.work.Work;

/** A model's predictions for some rows, as their regressors change. */
public interface Responsive {
  At at(double[] coefficients, Work work);

  /** The predictions at one value of the coefficients: for each row, one for each category. */
  interface At {
    double[][] expected();

    /**
     * The change in the predictions between two other sets of regressors for the same rows.
     *
     * @param small whether both are so near to the rows' own that a derivative will do
     */
    double[][] change(Regressors from, Regressors to, boolean small);
  }
}
