package org.ldvfit.latent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.bridge.Bundle;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Work;

/**
 * Models with random coefficients, tasks, rankings and factors, built as R builds them. Scores are
 * checked by central differences.
 */
class RandomCoefficientsTest {
  private static final int UNITS = 6;
  private static final int PERIODS = 4;
  private static final int LEVELS = 4;
  private static final Work WORK = new Work(1);

  /** A description's words pick the features; see the tests for the words. */
  private static SimulatedModel model(String outcome, String errors, String features) {
    boolean choice = outcome.equals("multinomial") || outcome.equals("ranked");
    int size = PERIODS * (choice ? LEVELS : 1);
    int rows = UNITS * size;
    Random random = new Random(7);
    double[] x = random.doubles(3L * rows, -1.5, 1.5).toArray();
    Arrays.fill(x, 0, choice ? 0 : rows, 1);
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      int rank = (row + row / LEVELS * 3 + row / 20) % LEVELS + 1;
      values[row] =
          switch (outcome) {
            case "multinomial" -> rank == 1 ? 1 : 0;
            case "ranked" -> rank > 2 + row / LEVELS % 3 ? 0 : rank;
            case "tobit" -> Math.max(random.nextGaussian(), 0);
            case "ordered" -> random.nextInt(4);
            default -> random.nextInt(2);
          };
    }
    boolean mixed = !errors.equals("logit") && !features.equals("plain");
    int[] columns =
        features.contains("fixed") ? new int[0] : choice ? new int[] {0, 1} : new int[] {-1, 1};
    String[] shapes = {"normal", features.contains("lognormal") ? "lognormal" : "normal"};
    Bundle input =
        new Bundle()
            .put("outcome", outcome)
            .put("value", values)
            .put("left", 0)
            .put("right", Double.POSITIVE_INFINITY)
            .put("categories", new String[] {"a", "b", "c", "d"})
            .put("levels", new String[] {"a", "b", "c", "d"})
            .put("errors", mixed ? "mixed" : errors)
            .put("base_errors", errors)
            .put("factors", choice ? 2 : 1)
            .put("lagged_outcome", false)
            .put("initial_equation", false)
            .put("random_columns", columns)
            .put("random_shapes", Arrays.copyOf(shapes, columns.length))
            .put("random_labels", Arrays.copyOf(shapes, columns.length))
            .put("correlated", features.contains("correlated"))
            .put(
                "price_column",
                features.contains("scaled") ? 2 : features.contains("scale") ? 1 : -1)
            .put("columns", new String[] {"x", "y", "z"})
            .put("unit", each(rows, row -> row / (choice ? LEVELS : PERIODS)))
            .put(
                "position",
                each(rows, row -> errors.equals("ar1") ? row % 4 + row % 4 / 3 : row % 4))
            .put("initial", new boolean[0])
            .put("chooser", each(mixed || errors.equals("logit") ? rows : 0, row -> row / size))
            .put("task", each(rows, row -> row / LEVELS % PERIODS));
    LatentSpecification specification = LatentSpecification.read(input);
    Placement placement = specification.placement(input);
    double[] weights = random.doubles(placement.byChooser().units(), 1, 2).toArray();
    return specification
        .kernel()
        .model(specification.observations(placement, new Regressors(rows, x, null)), weights, WORK);
  }

  private static int[] each(int rows, IntUnaryOperator value) {
    return IntStream.range(0, rows).map(value).toArray();
  }

  private static double[] point(SimulatedModel model) {
    return new Random(3).doubles(model.size(), 0.2, 0.7).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "probit, iid, independent",
    "probit, ar1, correlated",
    "tobit, iid, correlated",
    "tobit, ar1, correlated",
    "ordered, ar1, correlated",
    "probit, factor, plain",
    "tobit, factor, plain",
    "multinomial, factor utilities, plain",
    "multinomial, iid utilities, fixed",
    "multinomial, unstructured utilities, correlated",
    "ranked, factor utilities, independent",
    "probit, logit, fixed",
    "probit, logit, correlated",
    "ordered, logit, fixed",
    "ordered, logit, correlated lognormal",
    "multinomial, logit, independent",
    "multinomial, logit, correlated lognormal",
    "multinomial, logit, fixed scale",
    "multinomial, logit, correlated scaled",
    "multinomial, logit, scale",
    "ranked, logit, fixed",
    "ranked, logit, correlated",
    "ranked, logit, correlated lognormal scale"
  })
  void scoresAndReportsHaveTheirDerivatives(String outcome, String errors, String features) {
    SimulatedModel model = model(outcome, errors, features);
    SimulatedLikelihood likelihood = new SimulatedLikelihood(model, 1, WORK);
    double[] point = point(model);
    for (int draws : new int[] {5, 300}) {
      Objective objective =
          (at, need) -> likelihood.evaluate(at, SimulatorSettings.ghk(true, draws), false, null);
      assertArrayEquals(
          Differences.gradient(objective, point),
          objective.evaluate(point, Objective.Need.GRADIENT).gradient(),
          1e-5);
      likelihood.tiltAt(Vectors.times(0.8, point));
    }
    Report report = model.report(point);
    assertArrayEquals(
        report.coefficients(),
        model.report(model.fromReport(report.coefficients())).coefficients(),
        1e-9);
    for (int j = 0; j < point.length; j++) {
      double[] step = new double[point.length];
      step[j] = 1e-6;
      double[] rise =
          Vectors.plus(
              model.report(Vectors.plus(point, 1, step)).coefficients(),
              -1,
              model.report(Vectors.plus(point, -1, step)).coefficients());
      assertArrayEquals(Vectors.times(5e5, rise), report.slopes()[j], 1e-6);
    }
  }

  /** (III.5): the mean of h(u) over the region is the score. */
  @ParameterizedTest
  @ValueSource(strings = {"GHK_MOMENTS", "GIBBS", "REJECT_INDEPENDENT", "REJECT_SEQUENTIAL"})
  void everySimulatorServesRandomSlopes(String simulator) {
    SimulatedModel model = model("tobit", "ar1", "correlated");
    SimulatedLikelihood likelihood = new SimulatedLikelihood(model, 1, WORK);
    double[] point = Vectors.times(0.7, point(model));
    likelihood.tiltAt(point);
    SimulatorSettings settings =
        new SimulatorSettings(Simulator.valueOf(simulator), true, 16384, 10, 0);
    assertArrayEquals(
        likelihood.evaluate(point, SimulatorSettings.ghk(true, 16384), false, null).gradient(),
        likelihood.evaluate(point, settings, false, null).gradient(),
        0.05);
  }

  /** With no spread, the kernel that works on blocks of draws must give the closed form. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 40, 3000})
  void extremeUtilitiesDoNotOverflow(double size) {
    SimulatedModel fixed = model("ranked", "logit", "fixed");
    double[] point = Vectors.times(size, point(fixed));
    Evaluation exact =
        new SimulatedLikelihood(fixed, 1, WORK)
            .evaluate(point, SimulatorSettings.exact(0), false, null);
    Evaluation drawn =
        new SimulatedLikelihood(model("ranked", "logit", "independent"), 1, WORK)
            .evaluate(
                Arrays.copyOf(point, point.length + 2),
                SimulatorSettings.ghk(false, 8),
                false,
                null);
    assertEquals(exact.value(), drawn.value(), 1e-8 * size);
    assertArrayEquals(exact.gradient(), Arrays.copyOf(drawn.gradient(), point.length), 1e-6);
  }
}
