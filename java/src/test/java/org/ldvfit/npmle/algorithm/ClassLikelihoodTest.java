package org.ldvfit.npmle.algorithm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ldvfit.npmle.Samples.WORK;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.linalg.Indices;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.Samples;
import org.ldvfit.npmle.Samples.Scheme;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Streams;

/** Derivatives against differences, and the linear algebra against its definition. */
class ClassLikelihoodTest {
  private static ClassLikelihood atGuess(int size, boolean delayed) {
    ClassLikelihood likelihood =
        NpmleProblems.of(Samples.simulate(Scheme.PARTLY_EXACT, size, delayed, 0.5, 4)).likelihood();
    likelihood.guess();
    return likelihood;
  }

  /** A change that sums to zero, and is smaller than x in every class. */
  private static double[] direction(ClassLikelihood likelihood) {
    UniformRandomProvider random = Streams.of(5, 0);
    double[] direction = new double[likelihood.classes()];
    for (int j = 1; j < direction.length; j++) {
      double shift = (random.nextDouble() - 0.5) * Math.min(likelihood.x[j - 1], likelihood.x[j]);
      direction[j - 1] += shift;
      direction[j] -= shift;
    }
    return direction;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void derivativesMatchCentralDifferences(boolean delayed) {
    ClassLikelihood likelihood = atGuess(80, delayed);
    double[] direction = direction(likelihood);
    double[] gradient = likelihood.gradient();
    double[] bend =
        new LaplacianHessian(likelihood, WORK)
            .gradientAfter(new double[direction.length], direction);
    double h = 1e-4;
    likelihood.move(direction, h);
    double above = likelihood.logLikelihood();
    double[] difference = likelihood.gradient();
    likelihood.move(direction, -2 * h);
    assertEquals(
        Vectors.dot(gradient, direction), (above - likelihood.logLikelihood()) / (2 * h), 1e-7);
    InPlace.add(difference, -1, likelihood.gradient());
    InPlace.scale(difference, 1 / (2 * h));
    assertArrayEquals(difference, bend, 1e-5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void slopeAndRemainderAddUpToTheGain(boolean delayed) {
    for (double step : new double[] {0.9, 1e-2, 1e-3}) {
      ClassLikelihood likelihood = atGuess(80, delayed);
      double[] direction = direction(likelihood);
      double before = likelihood.logLikelihood();
      double gain =
          step * Vectors.dot(likelihood.gradient(), direction)
              + JongbloedSearch.remainderAlong(likelihood, direction).applyAsDouble(step);
      likelihood.move(direction, step);
      assertEquals(likelihood.logLikelihood() - before, gain, 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothSolversLevelTheGradientOfTheFreeClasses(boolean delayed) {
    ClassLikelihood likelihood = atGuess(1500, delayed);
    boolean[] free = new boolean[likelihood.classes()];
    for (int j = 0; j < free.length; j++) {
      free[j] = j % 3 == 0 || j == free.length - 1;
    }
    LaplacianHessian hessian = new LaplacianHessian(likelihood, WORK);
    for (double tolerance : new double[] {LaplacianHessian.EXACT, 1e-12}) {
      double[] change = hessian.solve(likelihood.gradient(), free, tolerance);
      double[] after = hessian.gradientAfter(likelihood.gradient(), change);
      assertEquals(0, Sums.total(change), 1e-9);
      for (int j : Indices.which(free)) {
        assertEquals(after[free.length - 1], after[j], 1e-6);
      }
    }
  }

  @Test
  void theQuadraticProgrammeSolvesItsComplementarityProblem() {
    for (Scheme scheme : Scheme.values()) {
      ClassLikelihood likelihood =
          NpmleProblems.of(Samples.simulate(scheme, 400, false, 1, 6)).likelihood();
      likelihood.guess();
      double[] change = new QuadraticProgramme(likelihood, LaplacianHessian.EXACT, WORK).solve();
      double[] after =
          new LaplacianHessian(likelihood, WORK).gradientAfter(likelihood.gradient(), change);
      double level = Arrays.stream(after).max().orElseThrow();
      assertEquals(0, Sums.total(change), 1e-12);
      for (int j = 0; j < change.length; j++) {
        double mass = likelihood.x[j] + change[j];
        assertTrue(mass >= 0);
        assertEquals(0, mass * (level - after[j]), 1e-8);
      }
    }
  }

  @Test
  void aTinyMassKeepsItsDigitsBesideLargeOnes() {
    ClassRanges ranges = ClassRanges.of(4, new int[] {0, 1}, new int[] {4, 3}, new double[] {1, 1});
    double[] byRow = new double[2];
    ranges.sum(new double[] {0.7, 1e-15, 2e-15, 0.3}, byRow);
    assertEquals(3e-15, byRow[1], 1e-28);
    assertEquals(1e-9, ranges.spread(new double[] {1e-9, 1e9})[3], 1e-22);
  }

  @Test
  void isotonicRegressionPoolsBackwardToo() {
    // The last value pulls its pool below the first: (0.5 + 0.6 + 2 * 0.1) / 4.
    double[] cdf =
        Isotonic.cdf(new double[] {0, 0.5, 0.6, 0.1, 1.2, 1}, new double[] {0, 1, 1, 2, 1, 0});
    assertArrayEquals(new double[] {0, 0.325, 0.325, 0.325, 1, 1}, cdf, 1e-15);
  }

  @Test
  void theLineSearchKeepsTheGainWithinJongbloedsBounds() {
    assertEquals(1, JongbloedSearch.length(1, t -> -t * t / 2));
    double step = JongbloedSearch.length(1, t -> -50 * t * t);
    assertTrue(50 * step >= 0.1 && 50 * step <= 0.9);
    assertEquals(0, JongbloedSearch.length(-1, t -> 0));
  }
}
