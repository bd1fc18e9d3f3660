package org.ldvfit.npmle.algorithm;

/**
 * When to stop, and what to keep.
 *
 * @param tolerance Day's epsilon divided by N
 * @param iterationCap the most iterations, or 0 for a cap that suits the method and the data
 * @param stopOnStep whether to stop by rule (25), when no F moves by as much as the tolerance
 * @param trace whether to keep the iterates
 */
public record StoppingRules(double tolerance, int iterationCap, boolean stopOnStep, boolean trace) {
  public static final StoppingRules DEFAULT = new StoppingRules(1e-8, 0, false, false);
}
