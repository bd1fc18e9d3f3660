package org.ldvfit.duration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.mixture.Cured;
import org.ldvfit.duration.mixture.Floored;
import org.ldvfit.duration.mixture.Frail;
import org.ldvfit.duration.mixture.GammaFrailty;
import org.ldvfit.duration.mixture.IntegratedFrailty;
import org.ldvfit.duration.mixture.Spiked;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Regressors;

/**
 * A regression in which each predictor of a {@link Family} is linear in coefficients of its own.
 * The design holds the columns of all the predictors side by side.
 *
 * @param proportional whether the index is that of proportional hazards or odds
 * @param fixedScale NaN if the scale is estimated
 */
public record FamilySpecification(
    Family family, boolean proportional, double fixedScale, List<Part> parts) {
  /**
   * One predictor's coefficients.
   *
   * @param first the position of the first
   * @param firstColumn in the design; -1 for a single coefficient that serves all rows
   * @param fixed what is added to the predictor, which is all of it if it has no coefficient
   */
  record Part(Predictor predictor, List<String> names, int first, int firstColumn, double fixed) {
    int size() {
      return names.size();
    }

    boolean is(Predictor.Role role) {
      return predictor.role() == role;
    }

    double[] of(double[] all) {
      return Arrays.copyOfRange(all, first, first + size());
    }
  }

  public static FamilySpecification read(Inputs input) {
    String dist = input.string("dist");
    String metric = input.string("metric");
    Map<String, List<String>> columns = new HashMap<>();
    for (String part : List.of("scale", "cure", "spike")) {
      columns.put(part, List.of(input.strings(part + "_columns")));
    }
    columns.put("", List.of(input.strings("columns")));
    Family family = Families.named(dist, metric, input.doubles("knots"));
    family =
        switch (input.string("frailty")) {
          case "gamma" -> new Frail(family, new GammaFrailty());
          case "lognormal" -> new Frail(family, IntegratedFrailty.lognormal());
          default -> family;
        };
    family = columns.get("cure").isEmpty() ? family : new Cured(family);
    family = columns.get("spike").isEmpty() ? family : new Spiked(family);
    family = input.flag("floored") ? new Floored(family) : family;
    double scale = input.isGiven("scale") ? input.number("scale") : Double.NaN;
    return of(family, !metric.equals("aft"), scale, columns);
  }

  /** The columns are listed under "" for the index, "scale", and the name of each share. */
  static FamilySpecification of(
      Family family, boolean proportional, double scale, Map<String, List<String>> columns) {
    List<Part> parts = new ArrayList<>();
    int first = 0;
    int firstColumn = 0;
    for (Predictor predictor : family.predictors()) {
      boolean isScale = predictor.role() == Predictor.Role.SCALE;
      List<String> own = columns.getOrDefault(isScale ? "scale" : predictor.name(), List.of());
      Part part;
      if (isScale && !Double.isNaN(scale)) {
        part = new Part(predictor, List.of(), first, -1, (proportional ? -1 : 1) * Math.log(scale));
      } else if (own.isEmpty() && predictor.role() != Predictor.Role.INDEX) {
        part = new Part(predictor, List.of(predictor.name()), first, -1, 0);
      } else {
        List<String> names = own.stream().map(column -> name(predictor, column)).toList();
        part = new Part(predictor, names, first, firstColumn, 0);
        firstColumn += own.size();
      }
      parts.add(part);
      first += part.size();
    }
    return new FamilySpecification(family, proportional, scale, List.copyOf(parts));
  }

  private static String name(Predictor predictor, String column) {
    if (predictor.role() == Predictor.Role.INDEX) {
      return column;
    }
    boolean plain = predictor.role() == Predictor.Role.SCALE && column.equals("(Intercept)");
    return plain ? predictor.name() : predictor.name() + ":" + column;
  }

  public ParameterLayout layout() {
    List<Parameter> others = new ArrayList<>();
    for (Part part : parts.subList(1, parts.size())) {
      Parameter.Range range =
          part.is(Predictor.Role.ROOT) ? Parameter.Range.POSITIVE : Parameter.Range.REAL;
      part.names().forEach(name -> others.add(Parameter.ofErrors(name, range)));
    }
    return ParameterLayout.of(parts.get(0).names(), others);
  }

  /** The scale, or NaN if there is none or it varies from row to row. */
  public double scale(double[] coefficients) {
    for (Part part : parts) {
      if (part.is(Predictor.Role.SCALE) && part.firstColumn() < 0) {
        double log = part.size() == 0 ? part.fixed() : coefficients[part.first()];
        return Math.exp(proportional ? -log : log);
      }
    }
    return Double.NaN;
  }

  /** One row's predictors. A variance that was drawn below zero counts as zero. */
  double[] predictors(Regressors regressors, int row, double[] coefficients) {
    double[] values = new double[parts.size()];
    for (int k = 0; k < values.length; k++) {
      Part part = parts.get(k);
      double sum =
          k == 0 && regressors.offsets() != null ? regressors.offsets()[row] : part.fixed();
      for (int j = 0; j < part.size(); j++) {
        int cell = row + (part.firstColumn() + j) * regressors.rows();
        sum += coefficients[part.first() + j] * (part.firstColumn() < 0 ? 1 : regressors.x()[cell]);
      }
      values[k] = part.is(Predictor.Role.ROOT) ? Math.sqrt(Math.max(sum, 0)) : sum;
    }
    return values;
  }
}
