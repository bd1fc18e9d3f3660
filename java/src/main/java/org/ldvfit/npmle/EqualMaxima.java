package org.ldvfit.npmle;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The two extreme maxima under delayed entry, where the maximum need not be unique.
 *
 * <p>Every maximum gives each row the same rise of the cumulative hazard, and gives no hazard to a
 * class with a positive multiplier. Those equations tie the boundaries between classes into blocks.
 * A block that is not tied to the first boundary can shift, so long as no hazard turns negative.
 * These are difference constraints, so shortest paths give one maximum whose cumulative hazard is
 * the highest everywhere and one whose is the lowest.
 */
final class EqualMaxima {
  /** A multiplier below this share of its class's cost counts as zero. */
  private static final double ZERO_MULTIPLIER = 1e-5;

  private final double[] hazard;

  /** The block of each boundary, named by its first one. Class j lies from j to j + 1. */
  private final int[] block;

  /** The classes that lie between two blocks. */
  private final int[] links;

  /** The likelihood must be at a maximum. */
  EqualMaxima(HazardLikelihood likelihood) {
    hazard = likelihood.x;
    block = IntStream.range(0, hazard.length).toArray();
    Ranges ranges = likelihood.ranges;
    for (int i = 0; i < ranges.rows(); i++) {
      tie(ranges.from[i], ranges.to[i]);
    }
    int last = hazard.length - 1;
    for (int j = 0; j < last; j++) {
      // Self-consistent steps leave a trace of hazard in a class that should have none.
      if (1 - likelihood.alpha[j] / likelihood.cost(j) > Math.max(ZERO_MULTIPLIER, hazard[j])) {
        tie(j, j + 1);
      }
    }
    Arrays.setAll(block, this::root);
    links = IntStream.range(0, last).filter(j -> block[j] != block[j + 1]).toArray();
  }

  /** The hazards that put the mass earliest and those that put it latest; null if they agree. */
  double[][] extremes() {
    if (links.length == 0) {
      return null;
    }
    double[][] extremes = {shifted(1, 0), shifted(0, 1)};
    return Arrays.equals(extremes[0], extremes[1]) ? null : extremes;
  }

  /** Shifts each block as far as it can go. Across a link, one side holds the other back. */
  private double[] shifted(int holding, int held) {
    double[] shift = new double[block.length];
    Arrays.fill(shift, 1, shift.length, Double.POSITIVE_INFINITY);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int j : links) {
        double most = shift[block[j + holding]] + hazard[j];
        if (most < shift[block[j + held]]) {
          shift[block[j + held]] = most;
          changed = true;
        }
      }
    }
    double[] shifted = hazard.clone();
    for (int j : links) {
      shifted[j] = (shift[block[j + holding]] + hazard[j]) - shift[block[j + held]];
    }
    return shifted;
  }

  private void tie(int a, int b) {
    int first = root(a);
    int second = root(b);
    block[Math.max(first, second)] = Math.min(first, second);
  }

  private int root(int boundary) {
    int at = boundary;
    while (block[at] != at) {
      block[at] = block[block[at]];
      at = block[at];
    }
    return at;
  }
}
