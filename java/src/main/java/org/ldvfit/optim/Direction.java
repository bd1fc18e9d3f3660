package org.ldvfit.optim;

import org.ldvfit.optim.Objective.Need;

/** A rule for the positive definite matrix A in the direction -A g. One instance serves one run. */
interface Direction {
  /** What the rule reads at each iterate. */
  default Need need() {
    return Need.GRADIENT;
  }

  /** The matrix A at this iterate. */
  double[][] metric(Iterate at);

  /** The multiple of -A g that a line search should try first. */
  default double trialStep(Iterate at) {
    return 1;
  }

  /** Learns from a step and the change in the gradient over it. */
  default void update(double[] step, double[] gradientChange) {}

  /** Forgets what was learnt, after a direction that led nowhere; false if there is nothing. */
  default boolean restart() {
    return false;
  }
}
