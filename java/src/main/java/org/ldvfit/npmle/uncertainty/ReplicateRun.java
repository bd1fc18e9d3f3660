package org.ldvfit.npmle.uncertainty;

import org.ldvfit.inference.Resampling;

/**
 * Replicates {@code first} to {@code first + count - 1} of a random experiment. Each depends on the
 * seed and its own index alone, so runs can be shared among processes.
 *
 * @param resampling the rows' weights in each replicate; null to resample within the groups
 */
public record ReplicateRun(int first, int count, long seed, Resampling resampling) {
  public ReplicateRun(int first, int count, long seed) {
    this(first, count, seed, null);
  }
}
