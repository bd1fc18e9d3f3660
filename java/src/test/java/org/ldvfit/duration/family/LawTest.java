package org.ldvfit.duration.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values against Commons Math and closed forms; derivatives against central differences. */
class LawTest {
  private static final int KINDS = 4;
  private static final double[] WIDTHS = {1e-12, 1e-6, 2e-4, 2e-3, 0.3, 5, 80};

  private static Term term(
      Law law, int kind, double u, double width, double shift, double logScale) {
    Term term = new Term();
    term.reset(shift);
    double precision = Math.exp(-logScale);
    switch (kind) {
      case 0 -> law.addDensity(u * precision, term);
      case 1 -> law.addSurvival(u * precision, term);
      case 2 -> law.addCdf(u * precision, term);
      default -> law.addInterval(u * precision, width * precision, term);
    }
    return term;
  }

  private static DoubleUnaryOperator cdf(String name) {
    return switch (name) {
      case "lognormal" -> new NormalDistribution()::cumulativeProbability;
      case "loglogistic" -> new LogisticDistribution(0, 1)::cumulativeProbability;
      default -> z -> -Math.expm1(-Math.exp(z));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "loglogistic"})
  void probabilitiesAgreeWithTheDistributionFunction(String name) {
    Law law = Families.locationScale(name).law();
    DoubleUnaryOperator cdf = cdf(name);
    for (double z = -4; z < 2; z += 0.37) {
      double below = cdf.applyAsDouble(z);
      assertEquals(Math.log1p(-below), term(law, 1, z, 0, 0, 0).value, 1e-12);
      assertEquals(Math.log(below), term(law, 2, z, 0, 0, 0).value, 1e-12);
      for (double width : new double[] {2e-4, 2e-3, 0.3, 5}) {
        double inside = Math.log(cdf.applyAsDouble(z + width) - below);
        assertEquals(inside, term(law, 3, z, width, 0, 0).value, 1e-9);
      }
      double density = term(law, 3, z, 1e-14, 0, 0).value - Math.log(1e-14);
      assertEquals(density, term(law, 0, z, 0, 0, 0).value, 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "loglogistic"})
  void derivativesHoldFarIntoBothTails(String name) {
    Law law = Families.locationScale(name).law();
    for (double u : new double[] {-900, -60, -12, -2.5, -0.1, 0.4, 3, 12, 60, 300}) {
      for (int kind = 0; kind < KINDS; kind++) {
        for (double width : WIDTHS) {
          checkDerivatives(law, kind, u, width);
        }
      }
    }
  }

  private static void checkDerivatives(Law law, int kind, double u, double width) {
    double step = 1e-4;
    double small = step / (1 + Math.abs(u));
    Term at = term(law, kind, u, width, 0.2, 0);
    Term right = term(law, kind, u, width, 0.2 + step, 0);
    Term left = term(law, kind, u, width, 0.2 - step, 0);
    Term wider = term(law, kind, u, width, 0.2, small);
    Term narrower = term(law, kind, u, width, 0.2, -small);
    String label = "kind " + kind + " at " + u + ", width " + width;
    assertSlope(right.value, left.value, step, at.shift, label);
    assertSlope(wider.value, narrower.value, small, at.scale, label);
    assertSlope(right.shift, left.shift, step, at.shiftShift, label);
    assertSlope(right.scale, left.scale, step, at.shiftScale, label);
    assertSlope(wider.scale, narrower.scale, small, at.scaleScale, label);
  }

  /** The bound allows for the difference's truncation, and for rounding in what it subtracts. */
  private static void assertSlope(
      double above, double below, double step, double actual, String label) {
    double expected = (above - below) / (2 * step);
    double bound = 1e-5 * (1 + Math.abs(expected)) + 1e-12 * Math.abs(above) / step;
    assertTrue(Double.isFinite(actual), label);
    assertEquals(expected, actual, bound, label);
  }

  /** Where the probability underflows, the leading terms of each tail are exact to rounding. */
  @Test
  void tailsKeepTheirLogarithms() {
    assertEquals(-900, term(new ExtremeValueLaw(), 2, -900, 0, 0, 0).value, 1e-12);
    double unitStep = Math.log(Math.E - 1);
    assertEquals(unitStep - 900, term(new ExtremeValueLaw(), 3, -900, 1, 0, 0).value, 1e-12);
    assertEquals(unitStep - 901, term(new LogisticLaw(), 3, 900, 1, 0, 0).value, 1e-12);
    double mills = -5e7 - Math.log(1e4 * Math.sqrt(2 * Math.PI)) - 1e-8;
    assertEquals(mills, term(new NormalLaw(), 1, 1e4, 0, 0, 0).value, 2e-8);
    assertEquals(mills, term(new NormalLaw(), 3, -1e4 - 1, 1, 0, 0).value, 2e-8);
    assertEquals(-1, term(new NormalLaw(), 1, 1e9, 0, 0, 0).shiftShift, 1e-12);
  }
}
