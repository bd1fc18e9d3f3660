package org.ldvfit.normal;

import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.work.Streams;

/**
 * Uniform numbers strictly between 0 and 1, addressed by dimension and draw. They are made anew
 * whenever asked for, so they stay fixed through a fit without being stored.
 */
public interface Uniforms {
  /** Fills {@code out} with coordinate {@code dimension} of the draws from {@code first} on. */
  void fill(int dimension, int first, int count, double[] out);

  /** Independent pseudo-random numbers. */
  static Uniforms independent(long seed) {
    return (dimension, first, count, out) -> {
      UniformRandomProvider stream = Streams.of(Streams.derive(seed, dimension), first);
      for (int i = 0; i < count; i++) {
        out[i] = ((stream.nextLong() >>> 33) + 0.5) * 0x1p-31;
      }
    };
  }

  /** One randomisation of the Sobol sequence. */
  static Uniforms sobol(long seed) {
    return sobolReplicates(seed, Integer.MAX_VALUE);
  }

  /** Sobol points for the first {@code length} draws, and independent numbers after them. */
  static Uniforms sobolThenIndependent(long seed, int length) {
    Uniforms opening = sobol(seed);
    Uniforms rest = independent(Streams.derive(seed, -1));
    return (dimension, first, count, out) -> {
      if (first + count > length) {
        rest.fill(dimension, first, count, out);
      }
      opening.fill(dimension, first, Math.min(count, length - first), out);
    };
  }

  /**
   * Independent randomisations of the first {@code length} Sobol points, one after another.
   * Dimensions for which the sequence is not tabulated are pseudo-random.
   */
  static Uniforms sobolReplicates(long seed, int length) {
    SobolPoints points = new SobolPoints(seed, length);
    return (dimension, first, count, out) -> {
      if (dimension < SobolPoints.DIMENSIONS) {
        points.fill(dimension, first, count, out);
      } else {
        independent(seed).fill(dimension, first, count, out);
      }
    };
  }
}
