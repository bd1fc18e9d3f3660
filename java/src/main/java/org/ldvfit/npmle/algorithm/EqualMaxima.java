package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.npmle.data.ClassRanges;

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
    ClassRanges ranges = likelihood.ranges;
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
  Extremes extremes() {
    if (links.length == 0) {
      return null;
    }
    Extremes extremes = new Extremes(shifted(1, 0), shifted(0, 1));
    return Arrays.equals(extremes.earliest(), extremes.latest()) ? null : extremes;
  }

  /**
   * Shifts each block's cumulative hazard as far as it can go in one direction. A link's hazard
   * must not turn negative, so the block on one side can move at most that much further than the
   * block on the other. Those limits are applied until none changes, as in the Bellman-Ford
   * algorithm.
   *
   * @param holding the side of a link that sets the limit: 0 for its lower boundary, 1 for its
   *     upper
   * @param held the other side
   */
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
