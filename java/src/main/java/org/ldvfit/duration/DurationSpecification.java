package org.ldvfit.duration;

import java.util.List;
import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;

/**
 * What a duration regression is, apart from its data.
 *
 * <p>The likelihood is always written for the location b and the log scale s of the log time. With
 * proportional hazards the user reads the log hazard ratios -b exp(-s) and the log shape -s.
 *
 * @param hazards whether the coefficients are those of proportional hazards, or odds
 * @param fixedScale NaN if the scale is estimated
 * @param columns the names of the regressors
 */
public record DurationSpecification(
    LocationScale family, boolean hazards, double fixedScale, List<String> columns) {
  public static DurationSpecification read(Inputs input) {
    LocationScale family = Families.locationScale(input.string("dist"));
    boolean hazards = !input.string("metric").equals("aft");
    double scale = input.isGiven("scale") ? input.number("scale") : family.fixedScale();
    return new DurationSpecification(family, hazards, scale, List.of(input.strings("columns")));
  }

  public ParameterLayout layout() {
    Parameter scale = Parameter.ofErrors(hazards ? "log_shape" : "log_scale", Parameter.Range.REAL);
    return ParameterLayout.of(columns, hasFreeScale() ? List.of(scale) : List.of());
  }

  boolean hasFreeScale() {
    return Double.isNaN(fixedScale);
  }

  /** How much the log scale changes when the coefficients change by this. */
  double logScaleChange(double[] change) {
    return hasFreeScale() ? (hazards ? -1 : 1) * change[columns.size()] : 0;
  }

  public double scale(double[] coefficients) {
    return hasFreeScale() ? Math.exp(logScaleChange(coefficients)) : fixedScale;
  }

  /** The location for each unit of the linear predictor. */
  double locationPerIndex(double scale) {
    return hazards ? -scale : 1;
  }

  /** The location's coefficients and the log scale, from the user's coefficients. */
  double[] toLocationScale(double[] coefficients) {
    double[] parameters = Vectors.times(locationPerIndex(scale(coefficients)), coefficients);
    if (hasFreeScale()) {
      parameters[columns.size()] = logScaleChange(coefficients);
    }
    return parameters;
  }

  /** The user's coefficients, from a report of the location's coefficients and the log scale. */
  Report fromLocationScale(Report report) {
    if (!hazards) {
      return report;
    }
    int last = columns.size();
    double shape = hasFreeScale() ? Math.exp(-report.coefficients()[last]) : 1 / fixedScale;
    double[] coefficients = Vectors.times(-shape, report.coefficients());
    double[][] slopes = new double[coefficients.length][];
    for (int j = 0; j < slopes.length; j++) {
      double[] slope = report.slopes()[j];
      slopes[j] = Vectors.times(-shape, slope);
      if (hasFreeScale()) {
        slopes[j] = Vectors.plus(slopes[j], -slope[last], coefficients);
        slopes[j][last] = -slope[last];
      }
    }
    if (hasFreeScale()) {
      coefficients[last] = -report.coefficients()[last];
    }
    return new Report(coefficients, slopes);
  }
}
