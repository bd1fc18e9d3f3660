package org.ldvfit.duration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldvfit.bridge.Bundle;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.work.Work;

/** The likelihood of every family and mixture, against central differences. */
class FamilyRegressionTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Work ONE = new Work(1);
  private static final String[] NONE = {};
  private static final String[] BOTH = {"(Intercept)", "x"};

  /** Every kind of row, half of them with delayed entry, with weights and an offset. */
  private static Bundle sample(String dist, String metric, String extras, int rows) {
    Random random = new Random(1);
    double[] x = random.doubles(rows, -1, 1).toArray();
    double[] lower = new double[rows];
    double[] upper = new double[rows];
    double[] entries = new double[rows];
    for (int i = 0; i < rows; i++) {
      double time = Math.exp(0.3 * x[i] + 0.7 * random.nextGaussian());
      lower[i] = i % 4 == 2 ? -OPEN : time;
      upper[i] = i % 4 == 1 ? OPEN : time * (i % 4 == 3 ? 1.5 : 1);
      entries[i] = random.nextBoolean() ? -OPEN : time * random.nextDouble();
    }
    Bundle input = new Bundle();
    DoubleStream.Builder design = DoubleStream.builder();
    for (String part : List.of("", "scale_", "cure_", "spike_")) {
      boolean used = part.isEmpty() || extras.contains(part.replace("_", ""));
      input.put(part + "columns", used ? BOTH : NONE);
      for (int cell = 0; used && cell < 2 * rows; cell++) {
        design.add(cell < rows ? 1 : x[cell - rows]);
      }
    }
    int[] groups =
        IntStream.range(0, extras.contains("shared") ? rows : 0).map(i -> i / 3).toArray();
    return input
        .put("dist", dist)
        .put("metric", metric)
        .put("scale", new double[0])
        .put("knots", new double[] {0.2, 0.8, 1.3, 3})
        .put(
            "frailty",
            extras.contains("gamma") ? "gamma" : extras.contains("logn") ? "lognormal" : "")
        .put("floored", false)
        .put("x", design.build().toArray())
        .put("offset", random.doubles(rows, 0, 0.1).toArray())
        .put("lower", lower)
        .put("upper", upper)
        .put("entry", entries)
        .put("weights", IntStream.range(0, rows).mapToDouble(i -> i / 3 % 4).toArray())
        .put("id", groups)
        .put("continued", new boolean[rows]);
  }

  @ParameterizedTest
  @CsvSource({
    "weibull,aft,scale",
    "weibull,ph,scale cure",
    "loglogistic,po,spike",
    "normal,aft,scale spike cure",
    "gamma,aft,scale",
    "gengamma,aft,scale",
    "gompertz,ph,cure",
    "spline,ph,none",
    "spline,po,gamma",
    "lognormal,aft,logn",
    "weibull,ph,gamma shared",
    "gompertz,ph,logn shared"
  })
  void derivativesMatchDifferences(String dist, String metric, String extras) {
    FamilyRegression model = FamilyRegression.read(sample(dist, metric, extras, 48), ONE);
    double[] point = new Random(2).doubles(model.layout().size(), 0.02, 0.1).toArray();
    for (int j = 0; j < point.length; j++) {
      String name = model.layout().parameters().get(j).name();
      point[j] += name.startsWith("spline") ? j : name.matches("Q|frailty.*") ? 0.9 : 0;
    }
    Objective objective = model.objective(model.weights(), point, ONE);
    Evaluation at = objective.evaluate(point, Need.HESSIAN);
    assertTrue(at.isFinite());
    assertArrayEquals(Differences.gradient(objective, point), at.gradient(), 1e-6);
    double[][] hessian = Differences.hessian(objective, point);
    double[] scores = model.scores(point, ONE);
    double[][] outer = objective.evaluate(point, Need.OUTER_PRODUCT).outerProduct();
    int units = model.weights().length;
    for (int j = 0; j < point.length; j++) {
      assertArrayEquals(hessian[j], at.hessian()[j], 1e-5);
      double sum = 0;
      double squares = 0;
      for (int unit = 0; unit < units; unit++) {
        sum += model.weights()[unit] * scores[unit + j * units];
        squares += model.weights()[unit] * Math.pow(scores[unit + j * units], 2);
      }
      assertEquals(-at.gradient()[j], sum, 1e-5);
      assertEquals(outer[j][j], squares, 1e-8 * squares);
    }
    assertArrayEquals(point, model.toWorking(model.report(point).coefficients()), 1e-12);
  }

  @Test
  void sumsDoNotDependOnThreads() {
    FamilyRegression model = FamilyRegression.read(sample("gompertz", "ph", "cure", 3000), ONE);
    double[] point = {0.1, 0.2, 0.3, -1, 0.2};
    Function<Work, double[]> gradient =
        work ->
            model.objective(model.weights(), point, work).evaluate(point, Need.HESSIAN).gradient();
    assertArrayEquals(gradient.apply(ONE), gradient.apply(new Work(3)), 0);
  }
}
