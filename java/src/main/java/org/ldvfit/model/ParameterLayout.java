package org.ldvfit.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A model's coefficients in their order. This is the only source of their names. */
public record ParameterLayout(List<Parameter> parameters) {
  /** A coefficient for each of these columns, and then the others. */
  public static ParameterLayout of(List<String> columns, List<Parameter> others) {
    List<Parameter> parameters = new ArrayList<>();
    for (String column : columns) {
      parameters.add(new Parameter(column, Parameter.Block.REGRESSION, Parameter.Range.REAL));
    }
    parameters.addAll(others);
    return new ParameterLayout(List.copyOf(parameters));
  }

  public int size() {
    return parameters.size();
  }

  /** Those of the coefficients that belong to a block. */
  public double[] part(Parameter.Block block, double[] coefficients) {
    double[] part = new double[size()];
    int count = 0;
    for (int k = 0; k < size(); k++) {
      if (parameters.get(k).block() == block) {
        part[count++] = coefficients[k];
      }
    }
    return Arrays.copyOf(part, count);
  }
}
