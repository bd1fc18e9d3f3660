package org.ldvfit.duration.family;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Starting values, taken from the fit of a simpler model.
 *
 * @param origin what is taken from the location of that fit
 * @param fromScale from its scale: the factor that turns the rest of the location into the index,
 *     and then the value of each other predictor
 */
public record Start(LocationScale simpler, double origin, DoubleFunction<double[]> fromScale) {
  Start(LocationScale simpler, DoubleFunction<double[]> fromScale) {
    this(simpler, 0, fromScale);
  }

  /** For a family with one more predictor. */
  public Start with(double value) {
    return new Start(
        simpler,
        origin,
        scale ->
            DoubleStream.concat(Arrays.stream(fromScale.apply(scale)), DoubleStream.of(value))
                .toArray());
  }
}
