package org.ldvfit.duration;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Link;
import org.ldvfit.model.Regressors;

/** The predictions of any {@link Family}, with derivatives from differences. */
record FamilyPrediction(FamilySpecification specification) implements Predictive {
  /** With more distinct rows than this, looking them up costs more than it saves. */
  private static final int MOST_KNOWN = 1000;

  @Override
  public Estimand of(Quantity quantity, double at, Regressors regressors) {
    Link link = link(quantity, at);
    return new Estimand() {
      @Override
      public Link link() {
        return link;
      }

      @Override
      public double[] values(double[] coefficients) {
        // Rows often repeat, and an area takes a quadrature.
        Map<DoubleBuffer, Double> known = new HashMap<>();
        double[] values = new double[regressors.rows()];
        for (int row = 0; row < values.length; row++) {
          double[] predictors = specification.predictors(regressors, row, coefficients);
          values[row] =
              known.size() > MOST_KNOWN
                  ? onLine(quantity, at, link, predictors)
                  : known.computeIfAbsent(
                      DoubleBuffer.wrap(predictors), key -> onLine(quantity, at, link, predictors));
        }
        return values;
      }

      @Override
      public Tangent tangent(double[] coefficients) {
        double[] values = values(coefficients);
        return new Tangent(
            values,
            direction -> {
              double[] above = values(Vectors.plus(coefficients, STEP, direction));
              double[] below = values(Vectors.plus(coefficients, -STEP, direction));
              double[] slopes = new double[values.length];
              for (int k = 0; k < slopes.length; k++) {
                // A value at the end of its range is certain, unless it is an endless time.
                boolean certain = above[k] == below[k] && Double.isFinite(link.fromLine(values[k]));
                slopes[k] = certain ? 0 : (above[k] - below[k]) / (2 * STEP);
              }
              return slopes;
            });
      }
    };
  }

  private Link link(Quantity quantity, double at) {
    return switch (quantity) {
      case RESPONSE, MEAN, QUANTILE ->
          specification.family().isLogged() ? Link.Standard.LOG : Link.Standard.IDENTITY;
      case TRUNCATED_MEAN -> Double.isFinite(at) ? new Link.Share(at) : Link.Standard.LOG;
      case SURVIVAL -> Quantity.SURVIVAL_BY_HAZARD;
      case CUMHAZ, HAZARD -> Link.Standard.LOG;
      case CURE, SPIKE -> new Link.Share(1);
    };
  }

  private double onLine(Quantity quantity, double at, Link link, double[] predictors) {
    if (Arrays.stream(predictors).anyMatch(Double::isNaN)) {
      return Double.NaN;
    }
    Family family = specification.family();
    Jet[] numbers = Jet.numbers(predictors);
    return switch (quantity) {
      case RESPONSE -> link.toLine(family.response(predictors));
      case MEAN -> link.toLine(family.mean(predictors));
      case QUANTILE -> link.toLine(family.quantile(at, predictors));
      case TRUNCATED_MEAN -> link.toLine(family.area(at, predictors));
      case SURVIVAL, CUMHAZ -> Math.log(hazardTo(at, numbers));
      case HAZARD -> logHazard(at, numbers);
      case CURE -> link.toLine(family.endless(predictors));
      case SPIKE -> link.toLine(-Math.expm1(-hazardTo(0, numbers)));
    };
  }

  /** At a time of zero, the limit as the time falls. */
  private double logHazard(double time, Jet[] predictors) {
    Family family = specification.family();
    if (time == 0 && family.isLogged()) {
      double near = logHazard(1e-100, predictors);
      double trend = logHazard(1e-200, predictors) - near;
      return Math.abs(trend) < 1e-6
          ? near
          : trend > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return family.logHazard(time, predictors).value();
  }

  private double hazardTo(double time, Jet[] predictors) {
    return Math.max(-Observed.logSurvival(time, specification.family(), predictors).value(), 0);
  }

  @Override
  public double[] hazardsTo(double[] times, Regressors regressors, double[] coefficients) {
    double[] hazards = new double[times.length];
    Arrays.setAll(
        hazards,
        row ->
            hazardTo(
                times[row], Jet.numbers(specification.predictors(regressors, row, coefficients))));
    return hazards;
  }
}
