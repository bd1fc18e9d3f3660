package org.ldvfit.normal;

import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Streams;

/**
 * Sobol points under a linear scrambling of their digits and a random digital shift. The shift
 * alone makes each point uniform. The scrambling lowers the variance of smooth integrands, and is
 * picked from a few made in advance, so a point costs one XOR.
 */
final class SobolPoints {
  /** Commons Math has direction numbers for this many dimensions. */
  static final int DIMENSIONS = 1000;

  private static final int SCRAMBLINGS = 8;
  private static final int BITS = 31;
  private static final int BLOCK = Lanes.MOST;

  /** One scrambling of one dimension: its direction numbers and its first block of points. */
  private record Column(int[] directions, int[] points) {}

  /** The scramblings of the dimensions needed so far. */
  private static volatile Column[][] columns = new Column[0][];

  private final long seed;
  private final int length;

  SobolPoints(long seed, int length) {
    this.seed = seed;
    this.length = length;
  }

  /**
   * Fills {@code out} with one coordinate, below {@link #DIMENSIONS}, of the points from {@code
   * first} on.
   */
  void fill(int dimension, int first, int count, double[] out) {
    Column[][] known = columns;
    Column[] scramblings = (dimension < known.length ? known : extend(dimension))[dimension];
    int replicate = first / length;
    int index = first % length;
    for (int done = 0; done < count; ) {
      int offset = index % BLOCK;
      int run = Math.min(count - done, Math.min(BLOCK - offset, length - index));
      long key = Streams.derive(seed, (long) replicate * DIMENSIONS + dimension);
      Column column = scramblings[(int) key & (SCRAMBLINGS - 1)];
      // A point is the XOR of the directions of its index's bits, so a later block is a shift too.
      int shift = (int) (key >>> (Long.SIZE - BITS)) ^ combine(column.directions, index - offset);
      int[] points = column.points;
      for (int i = 0; i < run; i++) {
        out[done + i] = (points[offset + i] ^ shift) * 0x1p-31 + 0x1p-32;
      }
      done += run;
      index += run;
      if (index == length) {
        replicate++;
        index = 0;
      }
    }
  }

  /** The XOR of the vectors that the bits of {@code selector} pick. */
  private static int combine(int[] vectors, int selector) {
    int sum = 0;
    for (int rest = selector; rest != 0; rest &= rest - 1) {
      sum ^= vectors[Integer.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  private static synchronized Column[][] extend(int dimension) {
    int known = columns.length;
    if (dimension < known) {
      return columns;
    }
    int size = Math.min(DIMENSIONS, Math.max(16, 2 * dimension));
    SobolSequenceGenerator generator = new SobolSequenceGenerator(size);
    int[][] directions = new int[size][BITS - 1];
    for (int bit = 0; bit < BITS - 1; bit++) {
      // The generator runs in Gray-code order, where this index has the single bit set.
      double[] vector = generator.skipTo((2 << bit) - 1);
      for (int d = 0; d < size; d++) {
        directions[d][bit] = (int) (vector[d] * 0x1p31);
      }
    }
    Column[][] extended = Arrays.copyOf(columns, size);
    for (int d = known; d < size; d++) {
      UniformRandomProvider random = Streams.of(0, d);
      extended[d] = new Column[SCRAMBLINGS];
      for (int k = 0; k < SCRAMBLINGS; k++) {
        extended[d][k] = scramble(directions[d], random);
      }
    }
    columns = extended;
    return extended;
  }

  /** Each digit keeps itself and flips a random set of the less significant ones. */
  private static Column scramble(int[] plain, UniformRandomProvider random) {
    int[] flips = new int[BITS];
    for (int bit = 0; bit < BITS; bit++) {
      flips[bit] = (1 << bit) | (random.nextInt() & ((1 << bit) - 1));
    }
    int[] directions = new int[plain.length];
    for (int k = 0; k < plain.length; k++) {
      directions[k] = combine(flips, plain[k]);
    }
    int[] points = new int[BLOCK];
    for (int i = 1; i < BLOCK; i++) {
      points[i] = points[i & (i - 1)] ^ directions[Integer.numberOfTrailingZeros(i)];
    }
    return new Column(directions, points);
  }
}
