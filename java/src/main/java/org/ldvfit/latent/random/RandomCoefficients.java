package org.ldvfit.latent.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;

/**
 * Which coefficients differ between units, and how. Their standard deviations and correlations are
 * the last of a model's coefficients. There may be none.
 *
 * @param columns the design's column of each, or {@link #INTERCEPT}
 */
public record RandomCoefficients(
    int[] columns, List<Shape> shapes, List<String> labels, boolean correlated) {
  /** A panel's random effect, which needs no column. */
  public static final int INTERCEPT = -1;

  public static final RandomCoefficients NONE =
      new RandomCoefficients(new int[0], List.of(), List.of(), false);

  public static RandomCoefficients read(Inputs input) {
    return new RandomCoefficients(
        input.ints("random_columns"),
        Arrays.stream(input.strings("random_shapes")).map(Shape::named).toList(),
        List.of(input.strings("random_labels")),
        input.flag("correlated"));
  }

  public int count() {
    return columns.length;
  }

  /** How many standard deviations and correlations there are. */
  public int size() {
    return correlated ? count() * (count() + 1) / 2 : count();
  }

  /** Which of them multiplies a column; negative if none does. */
  public int at(int column) {
    return IntStream.range(0, count()).filter(k -> columns[k] == column).findFirst().orElse(-1);
  }

  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (int k = 0; k < count(); k++) {
      String name = columns[k] == INTERCEPT ? "sigma_re" : "sd:" + labels.get(k);
      parameters.add(Parameter.ofErrors(name, Parameter.Range.POSITIVE));
    }
    for (int j = 0; correlated && j < count(); j++) {
      for (int i = j + 1; i < count(); i++) {
        String name = "cor:" + labels.get(j) + ":" + labels.get(i);
        parameters.add(Parameter.ofErrors(name, Parameter.Range.CORRELATION));
      }
    }
    return parameters;
  }

  /** For each row of a design, what the coefficients multiply. */
  public double[][] loadings(double[] x, int rows) {
    double[][] loadings = new double[rows][];
    double[] none = new double[0];
    Arrays.setAll(loadings, row -> count() == 0 ? none : new double[count()]);
    for (int k = 0; k < count(); k++) {
      for (int row = 0; row < rows; row++) {
        loadings[row][k] = columns[k] == INTERCEPT ? 1 : x[row + columns[k] * rows];
      }
    }
    return loadings;
  }

  /** The covariance of the underlying normal variables, from the end of some coefficients. */
  public double[][] covariance(double[] coefficients) {
    int first = coefficients.length - size();
    double[][] matrix = new double[count()][count()];
    for (int j = 0, next = first + count(); j < count(); j++) {
      matrix[j][j] = coefficients[first + j] * coefficients[first + j];
      for (int i = j + 1; correlated && i < count(); i++) {
        matrix[i][j] = coefficients[next++] * coefficients[first + i] * coefficients[first + j];
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
