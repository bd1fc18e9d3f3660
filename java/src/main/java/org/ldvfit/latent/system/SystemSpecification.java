package org.ldvfit.latent.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.errors.PanelCovariance;
import org.ldvfit.latent.errors.SeenTogether;
import org.ldvfit.latent.errors.SystemCovariance;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Outcomes;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;

/**
 * What a system is. Its coefficients are those of each equation's regressors, then each equation's
 * thresholds, and then those of the errors.
 *
 * @param equations each as it would be on its own
 */
public record SystemSpecification(List<LatentSpecification> equations, SystemCovariance errors) {
  public static SystemSpecification read(Inputs input) {
    List<String> names = List.of(input.strings("equations"));
    List<LatentSpecification> equations = new ArrayList<>();
    boolean[] ownScale = new boolean[names.size()];
    for (int k = 0; k < ownScale.length; k++) {
      Inputs own = new EquationInputs(input, k);
      Outcome outcome = Outcomes.read(own);
      ownScale[k] = outcome.hasOwnScale();
      equations.add(
          new LatentSpecification(
              outcome, PanelCovariance.independent(ownScale[k]), List.of(own.strings("columns"))));
    }
    SeenTogether inRow = new SeenTogether(input.flags("in_row"), names.size());
    SeenTogether inUnit =
        input.isGiven("in_unit") ? new SeenTogether(input.flags("in_unit"), names.size()) : null;
    return new SystemSpecification(equations, new SystemCovariance(names, ownScale, inRow, inUnit));
  }

  Outcome outcome(int equation) {
    return equations.get(equation).outcome();
  }

  /** The columns of an equation's design, with the constant that stands for any thresholds. */
  int columns(int equation) {
    return equations.get(equation).columns().size();
  }

  private int regressors(int equation) {
    return columns(equation) - equations.get(equation).hiddenColumns();
  }

  public ParameterLayout layout() {
    List<String> columns = new ArrayList<>();
    List<Parameter> others = new ArrayList<>();
    for (int k = 0; k < equations.size(); k++) {
      LatentSpecification equation = equations.get(k);
      columns.addAll(equation.columns().subList(equation.hiddenColumns(), columns(k)));
      for (Parameter threshold : outcome(k).thresholds()) {
        String name = threshold.name() + ":" + errors.names().get(k);
        others.add(new Parameter(name, threshold.block(), threshold.range()));
      }
    }
    others.addAll(errors.parameters());
    return ParameterLayout.of(columns, others);
  }

  /** Where an equation's own coefficients lie among the system's. */
  int[] reportedPlaces(int equation) {
    return places(equation, this::regressors, k -> outcome(k).thresholds().size());
  }

  /** The same for its working parameters, which have a constant in place of a first threshold. */
  int[] workingPlaces(int equation) {
    return places(equation, this::columns, k -> Math.max(0, outcome(k).thresholds().size() - 1));
  }

  private int[] places(int equation, IntUnaryOperator slopes, IntUnaryOperator thresholds) {
    IntUnaryOperator sds = k -> outcome(k).hasOwnScale() ? 1 : 0;
    IntStream.Builder places = IntStream.builder();
    int next = 0;
    for (IntUnaryOperator block : List.of(slopes, thresholds, sds)) {
      for (int k = 0; k < equations.size(); k++) {
        int count = block.applyAsInt(k);
        if (k == equation) {
          IntStream.range(next, next + count).forEach(places);
        }
        next += count;
      }
    }
    return places.build().toArray();
  }

  /** The coefficients that an equation would have on its own. */
  double[] own(int equation, double[] coefficients) {
    return Arrays.stream(reportedPlaces(equation)).mapToDouble(k -> coefficients[k]).toArray();
  }

  /** The errors' part of the coefficients, or of the working parameters. */
  double[] ofErrors(double[] vector) {
    return Arrays.copyOfRange(vector, vector.length - errors.size(), vector.length);
  }

  /** The covariance between the equations' errors in one row, their random effects included. */
  public double[][] covariance(double[] coefficients) {
    double[][] row = errors.rowLoadings(ofErrors(coefficients));
    double[][] effect = errors.effectLoadings(ofErrors(coefficients));
    double[][] matrix = new double[row.length][row.length];
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < row.length; j++) {
        matrix[i][j] = Vectors.dot(row[i], row[j]) + Vectors.dot(effect[i], effect[j]);
      }
    }
    return matrix;
  }

  /**
   * Errors for each row and equation.
   *
   * @param normals standard normal numbers, one for each equation: for each row, and then for each
   *     unit if there are random effects
   */
  public double[][] draw(double[] coefficients, int[] unit, double[][] normals) {
    double[][] row = errors.rowLoadings(ofErrors(coefficients));
    double[][] effect = errors.effectLoadings(ofErrors(coefficients));
    double[][] drawn = new double[unit.length][];
    for (int i = 0; i < unit.length; i++) {
      drawn[i] = Vectors.times(row, normals[i]);
      if (errors.inUnit() != null) {
        drawn[i] = Vectors.plus(drawn[i], 1, Vectors.times(effect, normals[unit.length + unit[i]]));
      }
    }
    return drawn;
  }
}
