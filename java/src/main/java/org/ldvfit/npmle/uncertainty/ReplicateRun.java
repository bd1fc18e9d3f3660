package org.ldvfit.npmle.uncertainty;

/**
 * Replicates {@code first} to {@code first + count - 1} of a random experiment. Each depends on the
 * seed and its own index alone, so runs can be shared among processes.
 */
public record ReplicateRun(int first, int count, long seed) {}
