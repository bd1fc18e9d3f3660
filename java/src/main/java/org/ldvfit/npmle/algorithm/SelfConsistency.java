package org.ldvfit.npmle.algorithm;

/** Turnbull's self-consistent algorithm (Day, section 3). */
record SelfConsistency(MassLikelihood likelihood) implements Algorithm {
  @Override
  public boolean step() {
    likelihood.expectationStep();
    return true;
  }
}
