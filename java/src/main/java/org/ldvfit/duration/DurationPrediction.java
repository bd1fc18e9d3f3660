package org.ldvfit.duration;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;

/** What a duration regression says of some rows of regressors, as functions of its coefficients. */
public record DurationPrediction(Predictive model, Regressors regressors) {
  public static DurationPrediction read(Inputs input) {
    Predictive model =
        input.string("engine").equals("family")
            ? new FamilyPrediction(FamilySpecification.read(input))
            : new LocationScalePrediction(DurationSpecification.read(input));
    return new DurationPrediction(model, Regressors.read(input));
  }

  /** The same model for other rows. */
  public DurationPrediction with(Regressors rows) {
    return new DurationPrediction(model, rows);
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
    return model.of(quantity, at, regressors);
  }

  /**
   * The hazard that each row accumulated from its entry, which may be null, to each of its ends.
   */
  public CoxSnell residuals(double[] coefficients, double[] lower, double[] upper, double[] entry) {
    double[] from = new double[lower.length];
    Arrays.setAll(from, i -> entry == null ? lower[i] : Math.max(lower[i], entry[i]));
    double[] before =
        entry == null ? new double[lower.length] : model.hazardsTo(entry, regressors, coefficients);
    return new CoxSnell(
        Vectors.plus(model.hazardsTo(from, regressors, coefficients), -1, before),
        Vectors.plus(model.hazardsTo(upper, regressors, coefficients), -1, before));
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
