package org.ldvfit.npmle.algorithm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ldvfit.npmle.Samples.WORK;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.ldvfit.npmle.Samples;
import org.ldvfit.npmle.Samples.Scheme;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** One suite for every algorithm. */
class NpmleSolverTest {
  private static final double[] NEAR_LOCATION_B = {0.5, 1e-12, 0.5};

  @ParameterizedTest
  @EnumSource(mode = Mode.EXCLUDE, names = "PAVA")
  void reachesLocationAOfTableOne(NpmleMethod method) {
    for (double[] start : new double[][] {null, NEAR_LOCATION_B}) {
      NpmleEstimate fit =
          NpmleSolver.fit(
              NpmleProblems.of(Samples.tableOne()), method, start, StoppingRules.DEFAULT, WORK);
      assertTrue(fit.converged());
      assertArrayEquals(new double[] {2.0 / 7, 0.75, 1}, fit.curve().cdf(), 1e-7);
      assertArrayEquals(new double[] {15, 15, 15}, fit.alpha(), 1e-6);
    }
  }

  @Test
  void theStepRuleStopsAtLocationB() {
    StoppingRules control = new StoppingRules(1e-8, 0, true, false);
    NpmleEstimate fit =
        NpmleSolver.fit(
            NpmleProblems.of(Samples.tableOne()), NpmleMethod.SC, NEAR_LOCATION_B, control, WORK);
    assertFalse(fit.converged());
    assertArrayEquals(new double[] {8.0 / 15, 8.0 / 15, 1}, fit.curve().cdf(), 1e-9);
    assertArrayEquals(new double[] {0, -6.9643, 0}, fit.multiplier(), 5e-5);
  }

  @ParameterizedTest
  @EnumSource
  void meetsTheKuhnTuckerConditionsAndNeverDescends(NpmleMethod method) {
    for (Scheme scheme :
        method == NpmleMethod.PAVA ? new Scheme[] {Scheme.ONE_VISIT} : Scheme.values()) {
      for (int seed = 0; seed < 12; seed++) {
        IntervalSample sample = Samples.simulate(scheme, 1 + 5 * seed, false, 0.3, seed);
        StoppingRules control = new StoppingRules(1e-8, 0, false, true);
        NpmleEstimate fit = NpmleSolver.fit(NpmleProblems.of(sample), method, null, control, WORK);
        assertTrue(fit.converged(), scheme + " " + seed);
        assertTrue(directGap(sample, fit) < 1.001e-8);
        // A barrier's iterates maximise another function.
        for (int k = 1; method != NpmleMethod.BARRIER && k < fit.trace().size(); k++) {
          double gain = fit.trace().get(k).logLikelihood() - fit.trace().get(k - 1).logLikelihood();
          assertTrue(gain > -1e-11, scheme + " " + seed);
        }
      }
    }
  }

  /** Equation (16) over N, less one, at every stretch of the line and by plain loops. */
  private static double directGap(IntervalSample sample, NpmleEstimate fit) {
    EquivalenceClasses classes = new EquivalenceClasses(sample);
    int[] from = classes.above(sample.lower);
    int[] to = classes.above(sample.upper);
    double[] alpha = new double[sample.cuts()];
    for (int i = 0; i < sample.rows(); i++) {
      double eta = 0;
      for (int j = from[i]; j < to[i]; j++) {
        eta += fit.curve().mass()[j];
      }
      for (int cut = sample.lower[i]; cut < sample.upper[i]; cut++) {
        alpha[cut] += sample.weight[i] / eta;
      }
    }
    double largest = 0;
    for (double value : alpha) {
      largest = Math.max(largest, value);
    }
    return largest / Sums.total(sample.weight) - 1;
  }

  @ParameterizedTest
  @EnumSource
  void autoCopesWithWeightsOfEveryMagnitude(Scheme scheme) {
    for (int seed = 0; seed < 40; seed++) {
      IntervalSample sample = Samples.simulate(scheme, 10 + 7 * seed, false, 5, seed);
      NpmleEstimate fit = Samples.fit(sample, NpmleMethod.AUTO);
      assertTrue(fit.converged() && directGap(sample, fit) < 1.001e-8, "seed " + seed);
      IntervalSample delayed = Samples.simulate(scheme, 10 + 7 * seed, true, 5, seed);
      assertTrue(Samples.fit(delayed, NpmleMethod.AUTO).converged(), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void autoNeedsFewIterationsOnLargeSamples(Scheme scheme) {
    for (boolean delayed : new boolean[] {false, true}) {
      NpmleEstimate fit =
          Samples.fit(Samples.simulate(scheme, 20_000, delayed, 0, 1), NpmleMethod.AUTO);
      assertTrue(fit.converged() && fit.iterations() < 20);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theGapBoundsTheDistanceFromTheMaximumAtEveryIterate(Scheme scheme) {
    for (boolean delayed : new boolean[] {false, true}) {
      IntervalSample sample = Samples.simulate(scheme, 60, delayed, 0, 2);
      double maximum = Samples.fit(sample, NpmleMethod.AUTO).logLikelihood();
      StoppingRules control = new StoppingRules(1e-6, 0, false, true);
      NpmleEstimate slow =
          NpmleSolver.fit(NpmleProblems.of(sample), NpmleMethod.SC, null, control, WORK);
      assertEquals(maximum, slow.logLikelihood(), 60e-6);
      for (NpmleEstimate.Iterate iterate : slow.trace()) {
        assertTrue(maximum - iterate.logLikelihood() <= iterate.gap() + 1e-12);
      }
    }
  }

  @Test
  void theCapIsNotConvergence() {
    StoppingRules control = new StoppingRules(1e-8, 2, false, false);
    NpmleEstimate fit =
        NpmleSolver.fit(NpmleProblems.of(Samples.tableOne()), NpmleMethod.SC, null, control, WORK);
    assertEquals(NpmleEstimate.Stop.CAP, fit.stop());
    assertEquals(2, fit.iterations());
    assertFalse(fit.converged());
  }

  @Test
  void methodsRefuseWhatTheyCannotSolve() {
    IntervalSample large = Samples.simulate(Scheme.PARTLY_EXACT, 8000, false, 0, 3);
    for (NpmleMethod method :
        new NpmleMethod[] {NpmleMethod.SQP, NpmleMethod.BARRIER, NpmleMethod.PAVA}) {
      assertThrows(Refusal.class, () -> Samples.fit(large, method));
    }
    IntervalSample delayed = Samples.simulate(Scheme.TWO_VISITS, 50, true, 0, 3);
    assertThrows(Refusal.class, () -> Samples.fit(delayed, NpmleMethod.ICM));
  }

  @Test
  void aCancelledFitStops() {
    Work work = new Work(1);
    work.cancel();
    NpmleProblem problem = NpmleProblems.of(Samples.tableOne());
    assertThrows(
        CancellationException.class,
        () -> NpmleSolver.fit(problem, NpmleMethod.SC, null, StoppingRules.DEFAULT, work));
  }
}
