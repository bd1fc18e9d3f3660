package org.ldvfit.npmle.algorithm;

/** A self-consistent step and then one of another algorithm (Day, section 5.5). */
record Hybrid(MassLikelihood likelihood, Algorithm other) implements Algorithm {
  @Override
  public boolean step() {
    likelihood.expectationStep();
    other.step();
    return true;
  }
}
