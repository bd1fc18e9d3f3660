package org.ldvfit.normal;

import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.ldvfit.work.Streams;

/** Sobol points under a hashed form of Owen's scrambling. Digits are held in reverse. */
final class SobolUniforms implements Uniforms {
  /** Commons Math has direction numbers for this many dimensions. Later ones are pseudo-random. */
  private static final int DIMENSIONS = 1000;

  private static final int BITS = 31;
  private static final int BLOCK = Lanes.MOST;

  /** The first block of points and the direction numbers, for the dimensions needed so far. */
  private record Table(int[][] points, int[][] directions) {}

  private static volatile Table table = new Table(new int[0][], new int[0][]);

  private final long seed;
  private final int length;

  SobolUniforms(long seed, int length) {
    this.seed = seed;
    this.length = length;
  }

  @Override
  public void fill(int dimension, int first, int count, double[] out) {
    if (dimension >= DIMENSIONS) {
      Uniforms.independent(seed).fill(dimension, first, count, out);
      return;
    }
    Table known = table;
    if (dimension >= known.points().length) {
      known = extend(dimension);
    }
    int[] points = known.points()[dimension];
    int done = 0;
    while (done < count) {
      int replicate = (first + done) / length;
      int index = (first + done) % length;
      int offset = index % BLOCK;
      int run = Math.min(count - done, Math.min(BLOCK - offset, length - index));
      // A point is the XOR of the directions of its index's bits, so a block needs one more XOR.
      int base = point(known.directions()[dimension], index - offset);
      long key = Streams.derive(seed, (long) replicate * DIMENSIONS + dimension);
      for (int i = 0; i < run; i++) {
        out[done + i] = scramble(points[offset + i] ^ base, (int) key, (int) (key >> 32) | 1);
      }
      done += run;
    }
  }

  /**
   * Owen's scrambling flips each digit by a random function of the digits before it. With the
   * digits reversed, sums and products do that, as they carry only upwards. The added key alone
   * makes the result uniform.
   */
  private static double scramble(int reversedDigits, int addend, int oddFactor) {
    int x = reversedDigits ^ (reversedDigits * 0x3d20adea);
    x = (x + addend) * oddFactor;
    x ^= x * 0x05526c56;
    x ^= x * 0x53a22864;
    return (Integer.reverse(x) >>> 1) * 0x1p-31 + 0x1p-32;
  }

  private static int point(int[] directions, int index) {
    int point = 0;
    for (int rest = index; rest != 0; rest &= rest - 1) {
      point ^= directions[Integer.numberOfTrailingZeros(rest)];
    }
    return point;
  }

  private static synchronized Table extend(int dimension) {
    if (dimension < table.points().length) {
      return table;
    }
    int size = Math.min(DIMENSIONS, Math.max(32, 4 * dimension));
    SobolSequenceGenerator generator = new SobolSequenceGenerator(size);
    int[][] directions = new int[size][BITS];
    for (int bit = 0; bit < BITS - 1; bit++) {
      // The generator runs in Gray-code order, where this index has the single bit set.
      double[] vector = generator.skipTo((2 << bit) - 1);
      for (int d = 0; d < size; d++) {
        directions[d][bit] = Integer.reverse((int) (vector[d] * 0x1p31) << 1);
      }
    }
    int[][] points = new int[size][BLOCK];
    for (int d = 0; d < size; d++) {
      for (int i = 1; i < BLOCK; i++) {
        points[d][i] = points[d][i & (i - 1)] ^ directions[d][Integer.numberOfTrailingZeros(i)];
      }
    }
    table = new Table(points, directions);
    return table;
  }
}
