package org.ldvfit.latent.logit;

import org.ldvfit.normal.Weights;

/** One unit's kernel as a function of its deviations from the population's means, lane by lane. */
interface Integrand {
  /** For the caller to fill. */
  double[][] deviation();

  /** Multiplies each lane's weight by the kernel. */
  void evaluate(int count, Weights weights);

  /** The slopes of its log in the deviations, after {@link #evaluate}. */
  double[][] gradient();
}
