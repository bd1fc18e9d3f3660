package org.ldvfit.work;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Random streams addressed by a seed and an index. A replicate or unit gets the same numbers
 * whichever thread or process computes it.
 */
public final class Streams {
  private Streams() {}

  /** A seed for the part of a computation with this index. */
  public static long derive(long seed, long index) {
    return new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong();
  }

  public static UniformRandomProvider of(long seed, long index) {
    SplitMix64 mixer = new SplitMix64(derive(seed, index));
    return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
  }
}
