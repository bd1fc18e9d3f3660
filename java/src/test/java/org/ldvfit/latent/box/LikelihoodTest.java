package org.ldvfit.latent.box;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;

/** Every model with every covariance structure. Scores are checked by central differences. */
class LikelihoodTest {
  static Stream<Arguments> panels() {
    return Stream.of("probit", "tobit", "ordered", "interval")
        .flatMap(
            family ->
                Stream.of(
                        "iid",
                        "re",
                        "ar1",
                        "re+ar1",
                        "re+ar1 uneven",
                        "re heckman",
                        "re+ar1 heckman")
                    .map(structure -> Arguments.of(family, structure)));
  }

  static Stream<Arguments> models() {
    Stream<Arguments> matrices =
        Stream.of("probit", "tobit", "ordered", "interval", "multinomial")
            .map(family -> Arguments.of(family, "unstructured"));
    return Stream.concat(
        Stream.concat(panels(), matrices), Stream.of(Arguments.of("multinomial", "iid")));
  }

  private static void assertGradient(
      SimulatedLikelihood likelihood, double[] point, SimulatorSettings settings) {
    double[] numerical =
        Differences.gradient((at, need) -> likelihood.evaluate(at, settings, false, null), point);
    assertArrayEquals(
        numerical, likelihood.evaluate(point, settings, false, null).gradient(), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theGhkScoreIsTheDerivativeOfTheSimulatedLikelihood(String family, String structure) {
    Models.Model model = Models.of(family, structure);
    SimulatedLikelihood likelihood = model.likelihood(1);
    assertGradient(likelihood, model.point(), SimulatorSettings.ghk(false, 5));
    likelihood.tiltAt(Vectors.times(0.8, model.point()));
    assertGradient(likelihood, model.point(), SimulatorSettings.ghk(true, 300));
  }

  @ParameterizedTest
  @MethodSource("panels")
  void quadratureHasItsDerivativeAndAgreesWithGhk(String family, String structure) {
    Models.Model model = Models.of(family, structure);
    SimulatedLikelihood likelihood = model.likelihood(1);
    assertGradient(likelihood, model.point(), SimulatorSettings.exact(1));
    likelihood.tiltAt(model.point());
    assertEquals(
        likelihood.evaluate(model.point(), SimulatorSettings.exact(1), false, null).value(),
        likelihood.evaluate(model.point(), SimulatorSettings.ghk(true, 8192), false, null).value(),
        1e-3);
  }

  /** (III.5): the mean of h(u) over the region is the score. */
  @ParameterizedTest
  @MethodSource("models")
  void everySimulatorOfMomentsTendsToTheScore(String family, String structure) {
    Models.Model model = Models.of(family, structure);
    SimulatedLikelihood likelihood = model.likelihood(2);
    double[] point = Vectors.times(0.7, model.point());
    likelihood.tiltAt(point);
    double[] score =
        likelihood.evaluate(point, SimulatorSettings.ghk(true, 16384), false, null).gradient();
    for (Simulator simulator :
        new Simulator[] {Simulator.GHK_MOMENTS, Simulator.GIBBS, Simulator.REJECT_SEQUENTIAL}) {
      SimulatorSettings settings = new SimulatorSettings(simulator, true, 16384, 12, 0);
      assertArrayEquals(
          score,
          likelihood.evaluate(point, settings, false, null).gradient(),
          0.15,
          simulator.name());
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void threadsChangeNoDigit(String family, String structure) {
    Models.Model model = Models.of(family, structure);
    Evaluation one =
        model.likelihood(1).evaluate(model.point(), SimulatorSettings.ghk(false, 64), false, null);
    Evaluation five =
        model.likelihood(5).evaluate(model.point(), SimulatorSettings.ghk(false, 64), false, null);
    assertEquals(one.value(), five.value());
    assertArrayEquals(one.gradient(), five.gradient());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theReportInvertsAndHasItsDerivatives(String family, String structure) {
    Models.Model model = Models.of(family, structure);
    WorkingParameters parameters = new WorkingParameters(model.sample(), model.covariance());
    double[] point = Vectors.times(0.7, model.point());
    Report report = parameters.report(point);
    assertArrayEquals(point, parameters.fromReport(report.coefficients()), 1e-9);
    for (int k = 0; k < point.length; k++) {
      int reported = k;
      double[] numerical =
          Differences.gradient(
              (at, need) -> Evaluation.of(parameters.report(at).coefficients()[reported]), point);
      for (int j = 0; j < point.length; j++) {
        assertEquals(numerical[j], report.slopes()[j][k], 1e-7);
      }
    }
  }
}
