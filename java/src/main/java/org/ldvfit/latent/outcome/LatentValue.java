package org.ldvfit.latent.outcome;

/** The distribution of one observation's latent variable. */
public interface LatentValue {
  double mean();

  double above(double value);

  double below(double value);

  double between(double lower, double upper);

  /** The integral of the latent variable times its density between two values. */
  double partialMean(double lower, double upper);
}
