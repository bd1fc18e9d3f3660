package org.ldvfit.npmle.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.ldvfit.npmle.Samples.WORK;
import static org.ldvfit.npmle.Samples.row;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.ldvfit.linalg.RadixRanks;
import org.ldvfit.npmle.Samples;
import org.ldvfit.work.Streams;

/** Sorting, ties and equivalence classes. */
class IntervalSampleTest {
  @Test
  void ranksAgreeWithTheLibrarySort() {
    UniformRandomProvider random = Streams.of(1, 0);
    List<DoubleSupplier> sources =
        List.of(
            random::nextDouble,
            () -> random.nextInt(7) - 3,
            () -> 1.7e9 + random.nextInt(5000) * Math.ulp(1.7e9),
            () -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2100) - 1080));
    for (DoubleSupplier source : sources) {
      for (int size : new int[] {0, 1, 2, 25, 30_000}) {
        double[] numbers = new double[size];
        RadixRanks ranks = new RadixRanks(size, WORK);
        for (int i = 0; i < size; i++) {
          numbers[i] = source.getAsDouble();
          ranks.add(numbers[i], i);
        }
        int[] rank = new int[size];
        double[] values = ranks.assign(rank);
        double[] expected = Arrays.stream(numbers).map(x -> x + 0.0).sorted().distinct().toArray();
        assertArrayEquals(expected, Arrays.copyOfRange(values, 1, values.length - 1));
        for (int i = 0; i < size; i++) {
          assertEquals(numbers[i] + 0.0, values[rank[i]]);
        }
      }
    }
  }

  private static void assertClasses(ClosedEnds closed, double[] lower, double[] upper) {
    double[] weight = {1, 1, 1};
    EquivalenceClasses classes =
        new EquivalenceClasses(
            IntervalSample.of(
                new double[] {0, 1, 2}, new double[] {1, 2, 2}, null, weight, closed, WORK));
    assertArrayEquals(lower, classes.lower);
    assertArrayEquals(upper, classes.upper);
  }

  @Test
  void tiedEndsMeetOnlyWhereBothAreClosed() {
    assertClasses(ClosedEnds.RIGHT, new double[] {0, 2}, new double[] {1, 2});
    assertClasses(ClosedEnds.LEFT, new double[] {0, 1, 2}, new double[] {1, 2, 2});
    assertClasses(ClosedEnds.BOTH, new double[] {1, 2}, new double[] {1, 2});
  }

  @Test
  void aRowWithoutWeightMakesNoClass() {
    EquivalenceClasses classes = new EquivalenceClasses(Samples.of(row(0, 4, 1), row(1, 2, 0)));
    assertArrayEquals(new double[] {0}, classes.lower);
    assertArrayEquals(new double[] {4}, classes.upper);
  }

  @Test
  void equalRowsAreAddedUp() {
    IntervalSample sample =
        Samples.of(row(1, 2, 1), row(0, 2, 4), row(1, 2, 2), row(0, 1, 8), row(5, 6, 0));
    assertArrayEquals(new double[] {8, 4, 3}, sample.aggregated().weight);
    EquivalenceClasses classes = new EquivalenceClasses(sample);
    assertEquals(
        3,
        ClassRanges.of(
                classes.count(),
                classes.above(sample.lower),
                classes.above(sample.upper),
                sample.weight)
            .rows());
  }
}
