package org.ldvfit.duration;

import java.util.Arrays;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Link;
import org.ldvfit.model.Regressors;

/** The predictions of a location-scale model, in closed form and with their derivatives. */
record LocationScalePrediction(DurationSpecification specification) implements Predictive {
  @Override
  public Estimand of(Quantity quantity, double at, Regressors regressors) {
    LocationScale family = specification.family();
    return new Estimand() {
      @Override
      public Link link() {
        return quantity.link(family, at);
      }

      @Override
      public double[] values(double[] coefficients) {
        double scale = specification.scale(coefficients);
        double[] values = locations(regressors, coefficients);
        for (int i = 0; i < values.length; i++) {
          values[i] = quantity.value(family, at, values[i], scale);
        }
        return values;
      }

      @Override
      public Tangent tangent(double[] coefficients) {
        return tangentOf(quantity, at, regressors, coefficients);
      }
    };
  }

  private Estimand.Tangent tangentOf(
      Quantity quantity, double at, Regressors regressors, double[] coefficients) {
    double scale = specification.scale(coefficients);
    double[] locations = locations(regressors, coefficients);
    double[] values = new double[locations.length];
    double[] byIndex = new double[locations.length];
    double[] byLogScale = new double[locations.length];
    for (int i = 0; i < locations.length; i++) {
      Quantity.Graded graded = quantity.graded(specification.family(), at, locations[i], scale);
      values[i] = graded.value();
      byIndex[i] = graded.byLocation() * specification.locationPerIndex(scale);
      // Under proportional hazards the location is itself in proportion to the scale.
      byLogScale[i] =
          graded.byLogScale() + (specification.hazards() ? graded.byLocation() * locations[i] : 0);
    }
    return new Estimand.Tangent(
        values,
        direction -> {
          double[] slopes = regressors.times(direction);
          double change = specification.logScaleChange(direction);
          for (int i = 0; i < slopes.length; i++) {
            slopes[i] = slopes[i] * byIndex[i] + (change == 0 ? 0 : change * byLogScale[i]);
          }
          return slopes;
        });
  }

  private double[] locations(Regressors regressors, double[] coefficients) {
    double factor = specification.locationPerIndex(specification.scale(coefficients));
    return Vectors.times(factor, regressors.index(coefficients));
  }

  @Override
  public double[] hazardsTo(double[] times, Regressors regressors, double[] coefficients) {
    LocationScale family = specification.family();
    double scale = specification.scale(coefficients);
    double[] locations = locations(regressors, coefficients);
    double[] hazards = new double[times.length];
    Arrays.setAll(
        hazards, i -> -family.law().logSurvival((family.linear(times[i]) - locations[i]) / scale));
    return hazards;
  }
}
