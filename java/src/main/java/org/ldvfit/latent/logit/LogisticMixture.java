package org.ldvfit.latent.logit;

import java.util.function.DoubleUnaryOperator;
import org.ldvfit.latent.outcome.LatentValue;

/** A standard logistic error plus one of some equally likely indices. */
record LogisticMixture(double[] indices) implements LatentValue {
  private double average(DoubleUnaryOperator function) {
    double sum = 0;
    for (double index : indices) {
      sum += function.applyAsDouble(index);
    }
    return sum / indices.length;
  }

  private static double cdf(double value) {
    return 1 / (1 + Math.exp(-value));
  }

  @Override
  public double mean() {
    return average(index -> index);
  }

  @Override
  public double above(double value) {
    return average(index -> cdf(index - value));
  }

  @Override
  public double below(double value) {
    return average(index -> cdf(value - index));
  }

  /** As a product, which keeps the digits of a small probability in either tail. */
  private static double between(double index, double lower, double upper) {
    return cdf(index - lower) * cdf(upper - index) * -Math.expm1(lower - upper);
  }

  @Override
  public double between(double lower, double upper) {
    return average(index -> between(index, lower, upper));
  }

  @Override
  public double partialMean(double lower, double upper) {
    return average(
        index ->
            index * between(index, lower, upper)
                + tailMean(lower - index)
                - tailMean(upper - index));
  }

  /** The integral of the error times its density above a value, which is even in that value. */
  private static double tailMean(double value) {
    double size = Math.abs(value);
    return Double.isInfinite(size) ? 0 : size * cdf(-size) + Math.log1p(Math.exp(-size));
  }
}
