package org.ldvfit.duration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.duration.Diagnosis.Fault;
import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** The likelihood and its maximum, against closed forms and central differences. */
class FitTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final double FREE = Double.NaN;
  private static final Work ONE = new Work(1);
  private static final Settings NEWTON =
      Settings.of(Method.NEWTON, Search.BACKTRACK).withTolerance(1e-16);

  /** A maximum with its location's coefficients and log scale, and their variance. */
  private record Fit(DurationMaximum maximum, double[] parameters, double[][] variance) {
    static Fit of(WorkingModel model, double[] start, Settings settings, Work work) {
      DurationMaximum maximum = DurationMaximum.of(model, start, settings, work);
      Report report = model.report(maximum.minimum().point());
      return new Fit(maximum, report.coefficients(), report.carry(maximum.inverseInformation()));
    }
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static Fit constantOnly(
      LocationScale distribution, double[] lower, double[] upper, double[] entries, double scale) {
    Spells spells = new Spells(distribution, lower, upper, entries, null);
    WorkingModel model =
        new WorkingModel(
            spells, new Handover(ones(lower.length)), ones(lower.length), null, scale, ONE);
    return Fit.of(model, null, NEWTON, ONE);
  }

  /** Every kind of row, half of them with delayed entry, with weights and both offsets. */
  private static WorkingModel mixed(LocationScale distribution, int rows, Work work) {
    Random random = new Random(1);
    double[] design = ones(2 * rows);
    double[] lower = new double[rows];
    double[] upper = new double[rows];
    double[] entries = new double[rows];
    for (int i = 0; i < rows; i++) {
      design[rows + i] = random.nextGaussian();
      double time = Math.exp(0.3 * design[rows + i] + 0.5 * random.nextGaussian());
      lower[i] = i % 4 == 2 ? -OPEN : time;
      upper[i] = i % 4 == 1 ? OPEN : time * (i % 4 == 3 ? 1.5 : 1);
      entries[i] = random.nextBoolean() ? -OPEN : time * random.nextDouble();
    }
    Spells spells = new Spells(distribution, lower, upper, entries, random.doubles(rows).toArray());
    double[] weights = random.ints(rows, 0, 4).asDoubleStream().toArray();
    return new WorkingModel(
        spells, new Handover(design), weights, random.doubles(rows, 0, 0.1).toArray(), FREE, work);
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "loglogistic", "normal", "logistic"})
  void theGradientAndHessianAreThoseOfTheValue(String name) {
    LocationScale distribution = Families.locationScale(name);
    WorkingModel model = mixed(distribution, 301, ONE);
    DurationLikelihood likelihood = model.likelihood(model.weights(), ONE);
    double[] point = {0.3, -0.2, 0.25};
    Evaluation at = likelihood.evaluate(point, Need.HESSIAN);
    assertArrayEquals(Differences.gradient(likelihood, point), at.gradient(), 1e-6);
    for (int j = 0; j < 3; j++) {
      assertArrayEquals(Differences.hessian(likelihood, point)[j], at.hessian()[j], 1e-6);
    }
  }

  @Test
  void theOuterProductSumsEachCopysOwnGradient() {
    WorkingModel model = mixed(Families.locationScale("weibull"), 40, ONE);
    double[] point = {0.3, -0.2, 0.25};
    double[][] expected = new double[3][3];
    for (int i = 0; i < 40; i++) {
      double[] alone = new double[40];
      alone[i] = 1;
      double[] score = model.likelihood(alone, ONE).evaluate(point, Need.GRADIENT).gradient();
      for (int entry = 0; entry < 9; entry++) {
        expected[entry / 3][entry % 3] += model.weights()[i] * score[entry / 3] * score[entry % 3];
      }
    }
    Evaluation at = model.likelihood(model.weights(), ONE).evaluate(point, Need.OUTER_PRODUCT);
    for (int j = 0; j < 3; j++) {
      assertArrayEquals(expected[j], at.outerProduct()[j], 1e-10);
    }
  }

  @Test
  void threadsChangeNoBit() {
    Work three = new Work(3);
    Fit alone = Fit.of(mixed(Families.locationScale("weibull"), 60_000, ONE), null, NEWTON, ONE);
    Fit shared =
        Fit.of(mixed(Families.locationScale("weibull"), 60_000, three), null, NEWTON, three);
    assertTrue(alone.maximum().converged());
    assertArrayEquals(alone.parameters(), shared.parameters(), 0);
    assertEquals(alone.maximum().logLikelihood(), shared.maximum().logLikelihood(), 0);
  }

  /** Three events in 18 units of time at risk. The variance of the log rate is one over three. */
  @Test
  void theExponentialRateIsEventsOverTimeAtRisk() {
    double[] lower = {2, 3, 7, 10};
    double[] upper = {2, 3, OPEN, 10};
    Fit fit =
        constantOnly(Families.locationScale("weibull"), lower, upper, new double[] {0, 1, 0, 3}, 1);
    assertEquals(Math.log(6), fit.parameters()[0], 1e-8);
    assertEquals(1.0 / 3, fit.variance()[0][0], 1e-8);
    assertEquals(-3 * Math.log(6) - 3, fit.maximum().logLikelihood(), 1e-12);
  }

  @Test
  void exactNormalValuesGiveTheirMeanAndSpreadAtAnyOrigin() {
    double[] values = {1e9 + 1, 1e9 + 2, 1e9 + 6};
    Fit fit = constantOnly(Families.locationScale("normal"), values, values.clone(), null, FREE);
    assertArrayEquals(new double[] {1e9 + 3, Math.log(14.0 / 3) / 2}, fit.parameters(), 1e-7);
  }

  @Test
  void namesEachWayToLackAMaximum() {
    LocationScale weibull = Families.locationScale("weibull");
    Fit censored = constantOnly(weibull, new double[] {1, 2}, new double[] {OPEN, OPEN}, null, 1);
    assertEquals(Fault.SEPARATION, censored.maximum().diagnosis().fault());
    assertFalse(censored.maximum().converged());
    Fit overlapping = constantOnly(weibull, new double[] {1, 2}, new double[] {3, 4}, null, FREE);
    assertEquals(Fault.ZERO_SCALE, overlapping.maximum().diagnosis().fault());
    Fit lastEnds = constantOnly(weibull, new double[] {1, 5}, new double[] {OPEN, 5}, null, FREE);
    assertEquals(Fault.ZERO_SCALE, lastEnds.maximum().diagnosis().fault());
    // More have ended by time 1 than by time 2, which only an endless scale comes near.
    double[] lower = {0, 0, 1, 0, 2, 2};
    double[] upper = {1, 1, OPEN, 2, OPEN, OPEN};
    assertEquals(
        Fault.ENDLESS_SCALE,
        constantOnly(weibull, lower, upper, null, FREE).maximum().diagnosis().fault());
  }

  @Test
  void refusesAScaleThatOneInspectionTimeCannotIdentify() {
    double[] lower = {0, 3, 3};
    double[] upper = {3, OPEN, OPEN};
    assertThrows(
        Refusal.class,
        () -> constantOnly(Families.locationScale("weibull"), lower, upper, null, FREE));
  }
}
