package org.ldvfit.latent.random;

import java.util.Arrays;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;

/**
 * The fitted distribution of the coefficients across units. A fixed coefficient is a normal one of
 * variance zero.
 *
 * @param centres for each column of the design, the mean of its underlying normal variable
 * @param covariance that of the random coefficients' underlying variables
 */
public record Tastes(RandomCoefficients random, double[] centres, double[][] covariance) {
  public Shape shape(int column) {
    return random.at(column) < 0 ? Shape.NORMAL : random.shapes().get(random.at(column));
  }

  /** Between the underlying variables of two columns. */
  public double covariance(int a, int b) {
    return random.at(a) < 0 || random.at(b) < 0 ? 0 : covariance[random.at(a)][random.at(b)];
  }

  public double mean(int column) {
    return shape(column).mean(centres[column], covariance(column, column));
  }

  /** The mean of the product of two columns' coefficients. */
  public double meanProduct(int a, int b) {
    if (shape(a) == Shape.NORMAL && shape(b) == Shape.NORMAL) {
      return centres[a] * centres[b] + covariance(a, b);
    }
    // Weighting by exp(u) moves a normal variable by its covariance with u.
    return shape(a) == Shape.NORMAL
        ? meanProduct(b, a)
        : mean(a) * shape(b).mean(centres[b] + covariance(a, b), covariance(b, b));
  }

  /**
   * For each random coefficient, its value in each of some draws.
   *
   * @param normals for each, as many standard normal numbers
   */
  public double[][] draw(double[][] normals) {
    double[][] draws = deviations(covariance, normals);
    for (int k = 0; k < draws.length; k++) {
      int column = random.columns()[k];
      double centre = column == RandomCoefficients.INTERCEPT ? 0 : centres[column];
      for (int i = 0; i < draws[k].length; i++) {
        draws[k][i] = random.shapes().get(k).of(centre + draws[k][i]);
      }
    }
    return draws;
  }

  /** Gives rows of standard normal numbers a covariance, which may be singular. */
  public static double[][] deviations(double[][] covariance, double[][] normals) {
    double[][] root = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    Cholesky.factorSemidefinite(root, root.length);
    double[][] deviations = new double[root.length][];
    for (int k = 0; k < root.length; k++) {
      deviations[k] = new double[normals[k].length];
      for (int j = 0; j <= k; j++) {
        Lanes.addScaled(deviations[k], root[k][j], normals[j], normals[j].length);
      }
    }
    return deviations;
  }

  /** The last of some numbers, as a row of this length for each random coefficient. */
  public static double[][] lastRows(double[] numbers, int rows, int length) {
    double[][] matrix = new double[rows][];
    int first = numbers.length - rows * length;
    Arrays.setAll(
        matrix, k -> Arrays.copyOfRange(numbers, first + k * length, first + (k + 1) * length));
    return matrix;
  }
}
