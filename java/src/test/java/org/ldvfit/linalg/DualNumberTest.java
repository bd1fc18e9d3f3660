package org.ldvfit.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DualNumberTest {
  private static DualNumber everything(DualNumber x) {
    DualNumber size = x.abs().add(0.5);
    DualNumber[] first = {size.sqrt(), size.pow(1.7), x.exp(), x.expm1().divide(3)};
    DualNumber[] second = {size.log(), x.sin(), x.tanh().negate(), x.divide(size).multiply(2)};
    return DualNumber.dot(first, second).subtract(size.reciprocal());
  }

  private static double plain(double x) {
    double size = Math.abs(x) + 0.5;
    return Math.sqrt(size) * Math.log(size)
        + Math.pow(size, 1.7) * Math.sin(x)
        - Math.exp(x) * Math.tanh(x)
        + Math.expm1(x) / 3 * 2 * x / size
        - 1 / size;
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.3, 0.2, 2})
  void slopesAreTheDifferencesOfTheValues(double x) {
    DualNumber result = everything(new DualNumber(x, 1));
    assertEquals(plain(x), result.value(), 1e-14);
    assertEquals((plain(x + 1e-6) - plain(x - 1e-6)) / 2e-6, result.slope(), 1e-8);
  }
}
