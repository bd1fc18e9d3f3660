package org.ldvfit.mss;

import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * A covariance structure as a function of unconstrained parameters. The functions run once for each
 * evaluation, not for each unit, so their derivatives are left to automatic differentiation.
 */
public interface Covariance {
  /** The number of parameters, which is also the number reported. */
  int size();

  /** What {@link Errors} reads. */
  DerivativeStructure[] elements(DerivativeStructure[] parameters);

  /** The parameters as users read them, for errors multiplied by {@code scale}. */
  DerivativeStructure[] report(DerivativeStructure[] parameters, double scale);

  /** The factor from the working normalisation of the latent scale to the reported one. */
  default DerivativeStructure normaliser(DerivativeStructure[] parameters) {
    return Dual.constant(1);
  }

  /** The order of the errors' size in a model whose scale is fixed. */
  default double latentScale() {
    return 1;
  }

  /** The inverse of {@link #report}. Values out of range give NaN or an infinity. */
  double[] fromReport(double[] reported, double scale);

  /** Starting parameters that agree with the pooled fit and the correlations of its residuals. */
  Guess guess(double pooledSd, double nearCorrelation, double farCorrelation);

  /** Starting parameters, and the factor that they imply for the pooled coefficients. */
  record Guess(double[] parameters, double coefficientFactor) {}

  /** The edges of the parameter space that an estimate with these standard errors lies on. */
  List<Edge> edges(double[] parameters, double[] standardErrors);

  /** An edge of the parameter space. */
  enum Edge {
    NO_EFFECT,
    NO_NOISE,
    UNIT_ROOT,
    NO_AUTOCORRELATION,
    INITIAL_LOADING,
    SINGULAR;

    /** Whether the region becomes so thin that no number of draws gives the usual accuracy. */
    boolean degenerate() {
      return this == NO_NOISE || this == UNIT_ROOT || this == SINGULAR;
    }
  }
}
