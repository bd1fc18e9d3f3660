package org.ldvfit.latent.solve;

/** How a unit's score is computed. */
public enum Simulator {
  /** The derivative of the GHK likelihood. */
  GHK,
  /** Simulator (1): h(u) averaged with the GHK weights, (A2.11). */
  GHK_MOMENTS,
  /** Simulator (2): h(u) averaged over the ends of Gibbs chains. */
  GIBBS,
  /** Simulator (3), method (a): h(u) averaged over exact draws. */
  REJECT_INDEPENDENT,
  /** Simulator (3), method (b). */
  REJECT_SEQUENTIAL,
  /** No simulation: a closed form or quadrature. */
  EXACT;

  boolean rejects() {
    return this == REJECT_INDEPENDENT || this == REJECT_SEQUENTIAL;
  }

  public boolean givesLikelihood() {
    return this == GHK || this == GHK_MOMENTS || this == EXACT;
  }
}
