package org.ldvfit.work;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class StreamsTest {
  /** The JDK's SplittableRandom is SplitMix64 too. A change here would change seeded results. */
  @Test
  void seedsFollowSplitMix() {
    long expected = new SplittableRandom(new SplittableRandom(42).nextLong() + 7).nextLong();
    assertEquals(expected, Streams.derive(42, 7));
  }

  @Test
  void aStreamDependsOnItsSeedAndIndexAlone() {
    long[] first = Streams.of(1, 5).longs(10).toArray();
    Streams.of(1, 4).nextLong();
    assertArrayEquals(first, Streams.of(1, 5).longs(10).toArray());
  }

  @Test
  void neighbouringSeedsShareNoStream() {
    Set<Long> starts = new HashSet<>();
    for (int seed = -50; seed < 50; seed++) {
      for (int index = 0; index < 100; index++) {
        starts.add(Streams.of(seed, index).nextLong());
      }
    }
    assertEquals(10_000, starts.size());
  }

  @Test
  void firstDrawsOfNeighbouringStreamsAreUniformAndUncorrelated() {
    int count = 40_000;
    double[] draws = firstDraws(0, count);
    long[] observed = new long[20];
    for (double draw : draws) {
      observed[(int) (draw * observed.length)]++;
    }
    double[] even = IntStream.range(0, observed.length).mapToDouble(i -> 1).toArray();
    assertTrue(new ChiSquareTest().chiSquareTest(even, observed) > 0.001);
    double correlation = new PearsonsCorrelation().correlation(draws, firstDraws(1, count));
    assertEquals(0, correlation, 4 / Math.sqrt(count));
  }

  private static double[] firstDraws(int from, int count) {
    return IntStream.range(from, from + count)
        .mapToDouble(index -> Streams.of(1, index).nextDouble())
        .toArray();
  }
}
