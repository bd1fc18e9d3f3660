package org.ldvfit.bridge;

import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.inference.RatioTest;
import org.ldvfit.work.Work;

/** Likelihood-ratio tests between pairs of fits. */
final class RatioTests implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] smaller = input.doubles("smaller");
    double[] larger = input.doubles("larger");
    int[] restrictions = input.ints("restrictions");
    int[] onBoundary = input.ints("on_boundary");
    List<RatioTest> tests =
        IntStream.range(0, smaller.length)
            .mapToObj(k -> new RatioTest(smaller[k], larger[k], restrictions[k], onBoundary[k]))
            .toList();
    return new Bundle()
        .put("statistic", tests.stream().mapToDouble(RatioTest::statistic).toArray())
        .put("probability", tests.stream().mapToDouble(RatioTest::probability).toArray());
  }
}
