package org.ldvfit.latent.outcome;

import org.ldvfit.work.Work;

/** What a fitted model says of some observations, whether its errors are normal or logistic. */
public interface FittedKernel {
  /**
   * For each observation, one number, or one for each category.
   *
   * @param history whether to forecast the unknown outcomes from the known ones before them
   */
  double[][] predict(Target target, boolean history, Work work);

  /** The mean of each error given its own observation's outcome; NaN where that is missing. */
  double[] generalizedResiduals();

  /** For each choice set, the expected best utility in units of a price, up to a constant. */
  double[] surplus(int price, Work work);

  /** How many standard normal numbers one {@link #draw} takes. */
  int normalsNeeded();

  /** A latent value for each observation. */
  double[] draw(double[] normals);
}
