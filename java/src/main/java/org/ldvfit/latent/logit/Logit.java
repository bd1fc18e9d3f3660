package org.ldvfit.latent.logit;

import java.util.stream.IntStream;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.latent.random.Shape;
import org.ldvfit.model.Inputs;

/**
 * What a logit model has besides its outcome.
 *
 * @param price negative, unless the model is in WTP space. Then it is the price's column, whose
 *     coefficient is the scale in the utility scale × (the other columns' index - price)
 */
public record Logit(RandomCoefficients random, int price) {
  static final Logit FIXED = new Logit(RandomCoefficients.NONE, -1);

  public static Logit read(Inputs input) {
    return new Logit(RandomCoefficients.read(input), input.integer("price_column"));
  }

  boolean inWtpSpace() {
    return price >= 0;
  }

  /** The columns whose coefficients, or their means, do not enter the index linearly. */
  int[] nonlinearColumns() {
    IntStream lognormal =
        IntStream.range(0, random.count())
            .filter(k -> random.shapes().get(k) != Shape.NORMAL)
            .map(k -> random.columns()[k]);
    return IntStream.concat(lognormal, IntStream.of(price).filter(j -> j >= 0))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The coefficients that the kernel is given: the random ones, and then a scale that is not. */
  int kernelSize() {
    return random.count() + (inWtpSpace() && random.at(price) < 0 ? 1 : 0);
  }

  /** The place among those of a nonlinear column's coefficient. */
  int inKernel(int column) {
    return random.at(column) < 0 ? random.count() : random.at(column);
  }

  /** The scale's place among them; negative if there is none. */
  int scale() {
    return inWtpSpace() ? inKernel(price) : -1;
  }

  Shape shape(int inKernel) {
    return inKernel < random.count() ? random.shapes().get(inKernel) : Shape.NORMAL;
  }
}
