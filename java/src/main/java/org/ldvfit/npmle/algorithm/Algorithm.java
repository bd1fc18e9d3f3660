package org.ldvfit.npmle.algorithm;

/** A way to climb a likelihood, which the algorithm holds and leaves evaluated after each step. */
interface Algorithm {
  /** Takes one iteration, and says whether it found a step to take. */
  boolean step();
}
