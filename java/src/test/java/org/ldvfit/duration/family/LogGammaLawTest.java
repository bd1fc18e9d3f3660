package org.ldvfit.duration.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.normal.Normal;

/** The generalised gamma's error, against Commons Numbers, the normal limit and differences. */
class LogGammaLawTest {
  private static final double[] ERRORS = {-8, -3, -0.7, 0, 0.05, 0.4, 1.5, 4};
  private static final double STEP = 1e-5;

  private final LogGammaLaw law = new LogGammaLaw();

  private Jet tail(double w, double q, int side) {
    return law.logTail(Jet.variable(w, 0, 2), Jet.variable(q, 1, 2), side);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-6, -1, -0.31, -0.29, -0.02, 0.1, 0.29, 0.31, 1, 2.5})
  void tailsAreIncompleteGammaFunctions(double q) {
    for (double w : ERRORS) {
      double shape = 1 / (q * q);
      double x = shape * Math.exp(q * w);
      double small = Math.log(RegularizedGamma.P.value(shape, x));
      double large = Math.log(RegularizedGamma.Q.value(shape, x));
      assertEquals(small, tail(w, q, q > 0 ? -1 : 1).value(), 1e-10 * (1 - small));
      if (large > -700) {
        assertEquals(large, tail(w, q, q > 0 ? 1 : -1).value(), 1e-9 * (1 - large));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-14, -1e-300})
  void theLimitIsNormal(double q) {
    for (double w : ERRORS) {
      assertEquals(Normal.logCdf(w), tail(w, q, -1).value(), 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.2, -0.3, 0, 1e-7, 0.25, 0.3, 1, 2})
  void derivativesMatchDifferences(double q) {
    for (double w : ERRORS) {
      Jet at = tail(w, q, 1);
      for (int k = 0; k < 2; k++) {
        Jet above = tail(w + (1 - k) * STEP, q + k * STEP, 1);
        Jet below = tail(w - (1 - k) * STEP, q - k * STEP, 1);
        double tolerance = 2e-5 * (1 + Math.abs(at.curvature(1, 1)));
        assertEquals((above.value() - below.value()) / (2 * STEP), at.slope(k), tolerance);
        assertEquals((above.slope(1) - below.slope(1)) / (2 * STEP), at.curvature(1, k), tolerance);
        assertEquals((above.slope(0) - below.slope(0)) / (2 * STEP), at.curvature(k, 0), tolerance);
      }
    }
  }
}
