package org.ldvfit.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are the defining properties of a scrambled net. */
class UniformsTest {
  private static double[] column(Uniforms uniforms, int dimension, int first, int count) {
    double[] out = new double[count];
    uniforms.fill(dimension, first, count, out);
    return out;
  }

  @Test
  void everyCoordinateHasOnePointInEachStratum() {
    for (int dimension : new int[] {0, 1, 7, 40, 999}) {
      double[] points = column(Uniforms.sobol(5), dimension, 0, 2048);
      assertEquals(2048, Arrays.stream(points).map(u -> Math.floor(2048 * u)).distinct().count());
    }
  }

  @Test
  void theFirstTwoCoordinatesHaveOnePointInEachSquare() {
    double[] x = column(Uniforms.sobol(6), 0, 0, 1024);
    double[] y = column(Uniforms.sobol(6), 1, 0, 1024);
    assertEquals(
        1024,
        IntStream.range(0, 1024)
            .map(i -> 32 * (int) (32 * x[i]) + (int) (32 * y[i]))
            .distinct()
            .count());
  }

  @Test
  void aPointDoesNotDependOnTheBlockThatAsksForIt() {
    for (Uniforms uniforms : new Uniforms[] {Uniforms.sobol(7), Uniforms.sobolReplicates(7, 63)}) {
      double[] whole = column(uniforms, 3, 0, 700);
      assertArrayEquals(Arrays.copyOfRange(whole, 224, 624), column(uniforms, 3, 224, 400));
    }
  }

  @Test
  void eachPointIsUniformAndItsCoordinatesIndependentOverSeeds() {
    int seeds = 40_000;
    double sum = 0;
    double product = 0;
    for (int seed = 0; seed < seeds; seed++) {
      double u = column(Uniforms.sobol(seed), 2, 0, 1)[0];
      sum += u * u;
      product += u * column(Uniforms.sobol(seed), 1200, 0, 1)[0];
    }
    // Four standard errors.
    assertEquals(1.0 / 3, sum / seeds, 0.006);
    assertEquals(0.25, product / seeds, 0.0045);
  }
}
