package org.ldvfit.latent.solve;

import java.util.function.Supplier;

/**
 * The log-likelihood and score of one unit after another, at one point. An instance serves one
 * thread.
 */
public interface UnitLikelihood {
  /** Takes up a unit, and returns the log-density of its exact rows, or NaN outside the model. */
  double load(int unit);

  /** Fits the loaded unit's sampler to this point. It then stays as it is at other points. */
  void adapt(int unit);

  Scorer scorer(SimulatorSettings settings);

  /** The same, with samplers that are fitted anew to this point where that is smooth. */
  default Scorer followingScorer(SimulatorSettings settings) {
    return scorer(settings);
  }

  /** A simulator for whichever unit is loaded. */
  interface Scorer {
    /**
     * Fills {@code score}. Returns the log-probability of the rows that are not exact; or, from the
     * simulators that have none, zero (Gibbs) or the log of the acceptance rate.
     */
    double simulate(int unit, long seed, double[] score);
  }

  /** The likelihoods of a whole sample, with the samplers that have been fitted to its units. */
  interface Source {
    /** Does what a point needs once, and then gives each thread its own instance. */
    Supplier<UnitLikelihood> at(double[] point);

    /** Goes back to samplers that are fitted to no point. */
    void forgetAdaptation();
  }
}
