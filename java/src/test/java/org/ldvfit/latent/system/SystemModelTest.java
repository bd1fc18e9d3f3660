package org.ldvfit.latent.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldvfit.bridge.Bundle;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Differences;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Scores and the derivatives of the coefficients are checked by central differences. */
class SystemModelTest {
  private static final int ROWS = 48;

  /**
   * Equations are separated by blanks. One marked + is seen only in the even units, and one marked
   * - only in the odd ones.
   */
  private static SystemModel model(String description, boolean panel) {
    String[] kinds = description.split(" ", -1);
    UniformRandomProvider random = Streams.of(7, 0);
    int[] unit = IntStream.range(0, ROWS).map(row -> panel ? row / 3 : row).toArray();
    boolean[] together = new boolean[kinds.length * kinds.length];
    for (int cell = 0; cell < together.length; cell++) {
      String both = kinds[cell / kinds.length] + kinds[cell % kinds.length];
      together[cell] = !(both.contains("+") && both.contains("-"));
    }
    Bundle input =
        new Bundle()
            .put("equations", kinds)
            .put("in_row", together)
            .put("in_unit", panel ? together : new boolean[0])
            .put("unit", unit)
            .put("weights", random.doubles(unit[ROWS - 1] + 1, 0.5, 2).toArray());
    for (int k = 0; k < kinds.length; k++) {
      String kind = kinds[k];
      int[] rows =
          IntStream.range(0, ROWS)
              .filter(i -> !kind.endsWith(unit[i] % 2 == 0 ? "-" : "+"))
              .toArray();
      double[] x = random.doubles(2L * rows.length, -1, 1).toArray();
      Arrays.fill(x, 0, rows.length, 1);
      double[] y = random.doubles(rows.length, 0, 3).toArray();
      String name = kind.replaceAll("[+-]", "");
      double classes = name.equals("probit") ? 1.5 : 0.75;
      String end = "_of_" + k;
      input
          .put("outcome" + end, name)
          .put("columns" + end, new String[] {"one", "x"})
          .put("categories" + end, new String[] {"a", "b", "c", "d"})
          .put("rows" + end, rows)
          .put("x" + end, x)
          .put("offset" + end, random.doubles(rows.length, 0, 0.3).toArray())
          .put(
              "value" + end,
              name.equals("tobit")
                  ? y
                  : Arrays.stream(y).map(v -> Math.floor(v / classes)).toArray())
          .put("left" + end, 1.0)
          .put("right" + end, 2.5)
          .put("lower" + end, y)
          .put(
              "upper" + end,
              Arrays.stream(y).map(v -> name.equals("normal") ? v : v + 0.7).toArray());
    }
    return SystemModel.read(input, new Work(1));
  }

  private static double[] point(SystemModel model) {
    return Streams.of(3, 0).doubles(model.size(), 0.1, 0.5).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "probit normal+, false",
    "probit probit, false",
    "ordered interval, false",
    "tobit+ probit tobit-, false",
    "normal ordered tobit interval+, false",
    "probit normal+, true",
    "ordered+ tobit normal-, true"
  })
  void derivativesAreRight(String description, boolean panel) {
    SystemModel model = model(description, panel);
    double[] point = point(model);
    SimulatedLikelihood likelihood = new SimulatedLikelihood(model, 1, new Work(1));
    likelihood.tiltAt(Vectors.times(0.8, point));
    SimulatorSettings settings = SimulatorSettings.ghk(true, 16);
    assertArrayEquals(
        Differences.gradient((at, need) -> likelihood.evaluate(at, settings, false, null), point),
        likelihood.evaluate(point, settings, false, null).gradient(),
        1e-5);

    Report report = model.report(point);
    assertArrayEquals(point, model.fromReport(report.coefficients()), 1e-9);
    for (int j = 0; j < point.length; j++) {
      double[] above = point.clone();
      double[] below = point.clone();
      above[j] += 1e-5;
      below[j] -= 1e-5;
      double[] rise =
          Vectors.plus(model.report(above).coefficients(), -1, model.report(below).coefficients());
      assertArrayEquals(Vectors.times(1 / 2e-5, rise), report.slopes()[j], 1e-7);
    }
  }
}
