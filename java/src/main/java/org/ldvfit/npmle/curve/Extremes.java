package org.ldvfit.npmle.curve;

import java.util.function.UnaryOperator;

/**
 * Two of the equally likely maxima under delayed entry, between which all the others lie. Each has
 * a mass, or a hazard, for every class.
 *
 * @param earliest the maximum whose distribution function is the highest everywhere
 * @param latest the maximum whose distribution function is the lowest everywhere
 */
public record Extremes(double[] earliest, double[] latest) {
  public Extremes map(UnaryOperator<double[]> function) {
    return new Extremes(function.apply(earliest), function.apply(latest));
  }
}
