package org.ldvfit.normal;

/** A density g to draw from, with the psi of Proposition 4. */
interface Proposal {
  /** Finds the bound for the region as it is now. */
  void prepare();

  /** Draws a block into the region's lanes, and gives each its probability of acceptance. */
  void propose(Uniforms uniforms, int first, int count, double[] acceptance);
}
