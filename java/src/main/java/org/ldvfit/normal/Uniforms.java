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
    return new SobolUniforms(seed, Integer.MAX_VALUE);
  }

  /** Independent randomisations of the first {@code length} Sobol points, one after another. */
  static Uniforms sobolReplicates(long seed, int length) {
    return new SobolUniforms(seed, length);
  }
}
