package org.ldvfit.duration.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleFunction;
import org.apache.commons.numbers.gamma.LogBeta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numerical quantiles and areas, against closed forms. */
class SurvivorCurveTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @CsvSource({
    "weibull,0,0.01",
    "weibull,20,3",
    "lognormal,-20,2.5",
    "loglogistic,3,0.5",
    "loglogistic,1,0.99"
  })
  void theyMatchThoseOfLocationScaleFamilies(String name, double location, double scale) {
    Family family = Families.named(name, "aft", null);
    double[] predictors = {location, Math.log(scale)};
    SurvivorCurve curve =
        new SurvivorCurve(time -> family.logSurvival(time, Jet.numbers(predictors)).value());
    for (double p : new double[] {1e-6, 0.5, 0.999}) {
      double quantile = family.quantile(p, predictors);
      assertEquals(1, curve.quantile(p, true) / quantile, 1e-12);
      assertEquals(1, curve.area(quantile) / family.area(quantile, predictors), 1e-9);
    }
    assertEquals(1, curve.area(ENDLESS) / family.mean(predictors), 1e-9);
  }

  @Test
  void powerTailsHaveAnAreaOnlyIfSteepEnough() {
    // Burr's distribution, whose hazard overflows long before its tail is spent.
    DoubleFunction<SurvivorCurve> burr =
        power -> new SurvivorCurve(time -> -power * Math.log1p(Math.pow(time, 4)));
    assertEquals(Math.exp(LogBeta.value(0.01, 0.25)) / 4, burr.apply(0.26).area(ENDLESS), 1e-7);
    assertEquals(ENDLESS, burr.apply(0.24).area(ENDLESS));
  }

  @Test
  void aShareThatNeverEndsMakesLateQuantilesAndTheMeanInfinite() {
    SurvivorCurve curve = new SurvivorCurve(time -> 3 * Math.expm1(-time));
    assertEquals(ENDLESS, curve.quantile(0.96, true));
    assertEquals(ENDLESS, curve.area(ENDLESS));
  }
}
