package org.ldvfit.duration;

import org.ldvfit.duration.family.Family;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Link;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;

/** What a duration regression says of some rows of regressors, as functions of its coefficients. */
public record DurationPrediction(DurationSpecification specification, Regressors regressors) {
  public static DurationPrediction read(Inputs input) {
    return new DurationPrediction(DurationSpecification.read(input), Regressors.read(input));
  }

  /** The same model for other rows. */
  public DurationPrediction with(Regressors rows) {
    return new DurationPrediction(specification, rows);
  }

  /** A quantity, or "lp" for the linear predictor, by the name that R gives it. */
  public Estimand named(String quantity, double at) {
    return quantity.equals("lp") ? index() : of(Quantity.named(quantity), at);
  }

  public Responsive responsive(String quantity, double at) {
    return Responsive.byRow(regressors, rows -> with(rows).named(quantity, at));
  }

  /** The linear predictor, in the metric of the coefficients. */
  public Estimand index() {
    return new Estimand() {
      @Override
      public double[] values(double[] coefficients) {
        return regressors.index(coefficients);
      }

      @Override
      public Tangent tangent(double[] coefficients) {
        return new Tangent(values(coefficients), regressors::times);
      }
    };
  }

  /** One quantity for each row, at a probability, time or limit if it needs one. */
  public Estimand of(Quantity quantity, double at) {
    Family family = specification.family();
    return new Estimand() {
      @Override
      public Link link() {
        return quantity.link(family, at);
      }

      @Override
      public double[] values(double[] coefficients) {
        double scale = specification.scale(coefficients);
        double[] values = locations(coefficients);
        for (int i = 0; i < values.length; i++) {
          values[i] = quantity.value(family, at, values[i], scale);
        }
        return values;
      }

      @Override
      public Tangent tangent(double[] coefficients) {
        return tangentOf(quantity, at, coefficients);
      }
    };
  }

  private Estimand.Tangent tangentOf(Quantity quantity, double at, double[] coefficients) {
    double scale = specification.scale(coefficients);
    double[] locations = locations(coefficients);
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

  private double[] locations(double[] coefficients) {
    double factor = specification.locationPerIndex(specification.scale(coefficients));
    return Vectors.times(factor, regressors.index(coefficients));
  }

  /**
   * The hazard that each row accumulated from its entry, which may be null, to each of its ends.
   */
  public CoxSnell residuals(double[] coefficients, double[] lower, double[] upper, double[] entry) {
    double scale = specification.scale(coefficients);
    double[] locations = locations(coefficients);
    CoxSnell residuals = new CoxSnell(new double[lower.length], new double[lower.length]);
    for (int i = 0; i < lower.length; i++) {
      double start = entry == null ? Double.NEGATIVE_INFINITY : entry[i];
      double before = hazardTo(start, locations[i], scale);
      residuals.lower[i] = hazardTo(Math.max(lower[i], start), locations[i], scale) - before;
      residuals.upper[i] = hazardTo(upper[i], locations[i], scale) - before;
    }
    return residuals;
  }

  private double hazardTo(double time, double location, double scale) {
    Family family = specification.family();
    return -family.law().logSurvival((family.linear(time) - location) / scale);
  }

  /** Bounds on residuals that, under a correct model, have the unit exponential distribution. */
  public record CoxSnell(double[] lower, double[] upper) {
    /** The mean of a row's residual, if its spell is known to have ended between its bounds. */
    public double expected(int row) {
      double width = upper[row] - lower[row];
      // The closed form cancels for a narrow interval, and overflows for a wide one.
      return lower[row]
          + (width < 1e-6 ? width / 2 : width > 700 ? 1 : 1 - width / Math.expm1(width));
    }
  }
}
