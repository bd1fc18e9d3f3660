package org.ldvfit.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Minimum.Reason;
import org.ldvfit.work.Work;

/** One suite over every direction and line search. */
class MinimizerTest {
  private static final double[][] CURVATURE = {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}};
  private static final double[] START = {3, 1, -2};
  private static final Objective BOWL =
      (x, need) -> {
        double[] gradient = Vectors.times(CURVATURE, x);
        return new Evaluation(0.5 * Vectors.dot(x, gradient), gradient, CURVATURE, CURVATURE);
      };

  private static Minimum run(Objective objective, double[] start, Settings settings) {
    return Minimizer.minimize(objective, start, settings, new Work(1));
  }

  static List<Arguments> pairs() {
    List<Arguments> pairs = new ArrayList<>();
    for (Method method : Method.values()) {
      for (Search search : Search.values()) {
        if (search != Search.NONE) {
          pairs.add(Arguments.of(method, search));
        }
      }
    }
    return pairs;
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void solvesEveryProblemGoingDownhill(Method method, Search search) {
    for (Problem problem : Problem.all()) {
      for (boolean normalize : new boolean[] {false, true}) {
        Settings settings =
            Settings.of(method, search)
                .withTolerance(1e-12)
                .withMaxIterations(method == Method.INITIAL_HESSIAN ? 20_000 : 200_000)
                .withNormalize(normalize)
                .withConfirm(true);
        Minimum found = run(problem.objective(), problem.start(), settings);
        String label = problem + (normalize ? ", normalised" : "");
        // A Hessian frozen at a bad start zigzags for ever, and must say that it did not arrive.
        if (method == Method.INITIAL_HESSIAN && problem.curvatureChanges() && !found.converged()) {
          assertEquals(Reason.ITERATION_CAP, found.reason(), label);
        } else {
          assertEquals(Reason.CONVERGED, found.reason(), label);
          assertArrayEquals(problem.solution(), found.point(), 1e-5, label);
        }
        assertEquals(found.iterations() + 1, found.trace().size());
        for (int i = 1; i < found.trace().size(); i++) {
          assertTrue(found.trace().get(i).value() <= found.trace().get(i - 1).value() + 1e-10);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void convergesWhenRoundingHidesTheDecrease(Method method, Search search) {
    Objective raised =
        (x, need) -> {
          Evaluation at = Problem.rates().evaluate(x, need);
          return new Evaluation(at.value() + 1e9, at.gradient(), at.outerProduct(), at.hessian());
        };
    Settings settings = Settings.of(method, search).withTolerance(1e-16).withConfirm(true);
    Minimum found = run(raised, new double[2], settings);
    assertTrue(found.converged());
    assertArrayEquals(Problem.RATES, found.point(), 1e-7);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void returnsTheIterateAtTheCapAndKeepsStepsShort(Method method, Search search) {
    Settings settings = Settings.of(method, search).withMaxIterations(2).withMaxStep(0.1);
    Minimum found = run(BOWL, START, settings);
    assertEquals(Reason.ITERATION_CAP, found.reason());
    assertEquals(2, found.iterations());
    assertTrue(found.value() < found.trace().get(0).value());
    assertTrue(Vectors.norm(Vectors.plus(found.point(), -1, START)) <= 0.2 + 1e-12);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void neverCallsAnEndlessSlopeConverged(Method method, Search search) {
    Objective slope =
        (x, need) -> new Evaluation(-x[0], new double[] {-1}, new double[][] {{1}}, null);
    assertFalse(run(slope, new double[1], Settings.of(method, search)).converged());
  }

  @ParameterizedTest
  @EnumSource(names = {"NEWTON", "INITIAL_HESSIAN", "BHHH"})
  void theExactCurvatureSolvesAQuadraticInOneWholeStep(Method method) {
    Minimum found = run(BOWL, START, Settings.of(method, Search.NONE));
    assertEquals(1, found.iterations());
    assertArrayEquals(new double[3], found.point(), 1e-14);
  }

  /** Quadratic termination: with exact searches, p steps find the minimum and the curvature. */
  @ParameterizedTest
  @EnumSource(names = {"DFP", "BFGS"})
  void updatesRecoverTheCurvatureOfAQuadratic(Method method) {
    double[][] identity = Symmetric.diagonal(3, 1);
    Minimum found =
        Minimizer.minimize(BOWL, START, identity, Settings.of(method, Search.NEWTON), new Work(1));
    assertEquals(3, found.iterations());
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(CURVATURE[i], found.curvature()[i], 1e-9);
    }
  }

  /** From A = I with p = (1, 0) and q = (2, 1), worked on paper. */
  @Test
  void dfpAndBfgsAreDifferentUpdates() {
    Direction dfp = Method.DFP.start(Symmetric.diagonal(2, 1));
    Direction bfgs = Method.BFGS.start(Symmetric.diagonal(2, 1));
    dfp.update(new double[] {1, 0}, new double[] {2, 1});
    bfgs.update(new double[] {1, 0}, new double[] {2, 1});
    assertArrayEquals(new double[] {0.7, -0.4}, dfp.metric(null)[0], 1e-15);
    assertArrayEquals(new double[] {0.75, -0.5}, bfgs.metric(null)[0], 1e-15);
  }

  /** Along minus the gradient g of a quadratic, the best step is g'g / g'Hg. */
  @ParameterizedTest
  @EnumSource(names = {"GOLDEN", "NEWTON", "QUADRATIC"})
  void exactSearchesFindTheBestStepFromAnyTrial(Search search) {
    Iterate origin = new Iterate(BOWL, START, BOWL.evaluate(START, Objective.Need.HESSIAN));
    double[] g = origin.gradient();
    double best = Vectors.dot(g, g) / Vectors.dot(g, Vectors.times(CURVATURE, g));
    for (double trial : new double[] {1e-6, 0.3, 1, 1e6}) {
      Line line =
          new Line(BOWL, origin, Vectors.times(-1, g), Objective.Need.GRADIENT, Double.MAX_VALUE);
      assertEquals(best, search.create().step(line, trial), 1e-3 * best);
    }
  }

  @Test
  void theNormalisedStepIsSOverOnePlusItsLength() {
    Settings settings = Settings.of(Method.NEWTON, Search.NONE).withNormalize(true);
    double[] expected = Vectors.plus(START, -1 / (1 + Math.sqrt(14)), START);
    assertArrayEquals(expected, run(BOWL, START, settings.withMaxIterations(1)).point(), 1e-14);
  }

  @Test
  void anAcceptedWholeStepCostsOneEvaluation() {
    double[][] near = {{4.4, 1, 0}, {1, 2.8, 1}, {0, 1, 2.1}};
    Settings settings = Settings.of(Method.BFGS, Search.BACKTRACK);
    Minimum found = Minimizer.minimize(BOWL, START, near, settings, new Work(1));
    assertTrue(found.converged());
    assertEquals(found.iterations() + 1, found.evaluations());
  }

  @Test
  void confirmationSeesThroughAnInflatedCurvature() {
    Settings settings = Settings.of(Method.BFGS, Search.GOLDEN).withConfirm(true);
    Minimum found =
        Minimizer.minimize(BOWL, START, Symmetric.diagonal(3, 1e12), settings, new Work(1));
    assertArrayEquals(new double[3], found.point(), 1e-5);
  }

  @Test
  void namesWhatWentWrong() {
    Settings whole = Settings.of(Method.NEWTON, Search.NONE).withConfirm(true);
    assertEquals(Reason.BAD_START, run(Problem.wall(), new double[] {-1, 1}, whole).reason());
    assertEquals(Reason.LEFT_DOMAIN, run(Problem.wall(), new double[] {9, 1}, whole).reason());
    Objective saddle =
        (x, need) -> Evaluation.of(x[0] * x[0] - x[1] * x[1], new double[] {2 * x[0], -2 * x[1]});
    assertEquals(Reason.SADDLE, run(saddle, new double[] {1, 0}, whole).reason());
    Objective wrongGradient = (x, need) -> Evaluation.of(x[0] * x[0], new double[] {-2 * x[0]});
    Settings searching = Settings.of(Method.BFGS, Search.BACKTRACK);
    assertEquals(Reason.STALLED, run(wrongGradient, new double[] {1}, searching).reason());
  }

  @Test
  void stopsWhenCancelled() {
    Work work = new Work(1);
    work.cancel();
    Settings settings = Settings.of(Method.BFGS, Search.BACKTRACK);
    assertThrows(
        CancellationException.class, () -> Minimizer.minimize(BOWL, START, settings, work));
  }
}
