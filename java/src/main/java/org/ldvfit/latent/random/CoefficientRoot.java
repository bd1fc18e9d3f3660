package org.ldvfit.latent.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.work.Refusal;

/**
 * The covariance of random coefficients as the optimiser sees it: a lower triangle L, or just its
 * diagonal, with free signs. So a variance of zero or a singular matrix is an ordinary maximum.
 *
 * <p>L is for standardised regressors, which are the loadings times W. The reported covariance is S
 * L L' S', where S is W with a factor for each row that restores the units.
 *
 * @param whitener W, an upper triangle
 */
public record CoefficientRoot(RandomCoefficients random, double[][] whitener) {
  /** Within this many standard errors of zero, an element gains 0.005 in log-likelihood. */
  private static final double AT_ZERO = 0.2;

  /** At zero an element's score vanishes whatever the data, so a start there could never leave. */
  private static final double LEAST_START = 1e-2;

  /** So many times the errors' own size: beside such coefficients the errors have vanished. */
  private static final double RUNAWAY = 100;

  public static CoefficientRoot unscaled(RandomCoefficients random) {
    return new CoefficientRoot(random, Symmetric.diagonal(random.count(), 1));
  }

  /**
   * Gives the loadings a mean square of one.
   *
   * @param mixable whether correlated coefficients may be combined, which makes the loadings
   *     orthogonal too, and a calendar year as harmless as its distance from the mean
   */
  public static CoefficientRoot suiting(
      RandomCoefficients random, double[][] loadings, boolean mixable) {
    int size = random.count();
    boolean mixed = mixable && random.correlated();
    double[][] moments = new double[size][size];
    for (double[] row : loadings) {
      for (int i = 0; i < size; i++) {
        for (int j = mixed ? 0 : i; j <= i; j++) {
          moments[i][j] += row[i] * row[j] / loadings.length;
        }
      }
    }
    if (!Cholesky.factor(moments, size)) {
      throw new Refusal("The regressors with random coefficients are collinear.");
    }
    return new CoefficientRoot(random, Symmetric.transpose(Cholesky.inverse(moments, size)));
  }

  public double[] standardise(double[] loading) {
    double[] standardised = new double[loading.length];
    for (int k = 0; k < loading.length; k++) {
      Lanes.addScaled(standardised, loading[k], whitener[k], loading.length);
    }
    return standardised;
  }

  /** The row and column in L of each working parameter. The diagonal comes first. */
  public int[][] cells() {
    int[][] cells = new int[random.size()][];
    for (int j = 0, next = random.count(); j < random.count(); j++) {
      cells[j] = new int[] {j, j};
      for (int i = j + 1; random.correlated() && i < random.count(); i++) {
        cells[next++] = new int[] {i, j};
      }
    }
    return cells;
  }

  /** L, from the end of a working vector. */
  public double[][] root(double[] vector) {
    double[][] root = new double[random.count()][random.count()];
    int next = vector.length - random.size();
    for (int[] cell : cells()) {
      root[cell[0]][cell[1]] = vector[next++];
    }
    return root;
  }

  public double[] start(double sd) {
    double[] start = new double[random.size()];
    Arrays.fill(start, 0, random.count(), sd);
    return start;
  }

  /** S L L' S', for any upper triangle S. */
  public DualNumber[][] covariance(DualNumber[] parameters, double[][] map) {
    int size = random.count();
    DualNumber[][] root = new DualNumber[size][size];
    DualNumber[][] matrix = new DualNumber[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(root[i], new DualNumber(0, 0));
      Arrays.fill(matrix[i], root[i][0]);
    }
    int[][] cells = cells();
    for (int k = 0; k < cells.length; k++) {
      for (int i = 0; i <= cells[k][0]; i++) {
        root[i][cells[k][1]] =
            root[i][cells[k][1]].add(parameters[k].multiply(map[i][cells[k][0]]));
      }
    }
    for (int[] cell : cells) {
      matrix[cell[0]][cell[1]] = DualNumber.dot(root[cell[0]], root[cell[1]]);
      matrix[cell[1]][cell[0]] = matrix[cell[0]][cell[1]];
    }
    return matrix;
  }

  /** The standard deviations, and then the correlations. */
  public DualNumber[] report(DualNumber[] parameters, double[][] map) {
    DualNumber[][] matrix = covariance(parameters, map);
    DualNumber[] reported = new DualNumber[random.size()];
    int[][] cells = cells();
    for (int k = 0; k < cells.length; k++) {
      int i = cells[k][0];
      int j = cells[k][1];
      reported[k] =
          i == j ? matrix[i][i].sqrt() : matrix[i][j].divide(reported[i].multiply(reported[j]));
    }
    return reported;
  }

  /** The inverse of {@link #report}, from the end of some coefficients. NaN if out of range. */
  public double[] fromReport(double[] coefficients, double[][] map) {
    int size = random.count();
    double[][] back = Symmetric.transpose(Cholesky.inverse(Symmetric.transpose(map), size));
    double[][] root = Symmetric.transform(back, random.covariance(coefficients));
    boolean valid = Cholesky.factorSemidefinite(root, size);
    for (int k = 0; k < size; k++) {
      valid &= coefficients[coefficients.length - random.size() + k] >= 0;
      root[k][k] = Math.max(root[k][k], LEAST_START);
    }
    double factor = valid ? 1 : Double.NaN;
    return Arrays.stream(cells()).mapToDouble(cell -> factor * root[cell[0]][cell[1]]).toArray();
  }

  /**
   * The edges, counted among the standard deviations and correlations.
   *
   * @param measured whether exact values measure the errors, which may then be truly small
   */
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors, boolean measured) {
    int size = random.count();
    int[] zero =
        IntStream.range(0, size)
            .filter(k -> Math.abs(parameters[k]) < AT_ZERO * Math.min(standardErrors[k], 1))
            .toArray();
    List<Boundary> edges = new ArrayList<>();
    if (zero.length > 0 && random.size() > size) {
      edges.add(
          new Boundary(
              "SINGULAR_COEFFICIENTS",
              IntStream.range(size, random.size()).toArray(),
              false,
              true));
    } else {
      for (int k : zero) {
        edges.add(
            Boundary.at(
                random.columns()[k] == RandomCoefficients.INTERCEPT ? "NO_EFFECT" : "NO_SPREAD",
                k));
      }
    }
    if (!measured && Vectors.norm(parameters) > RUNAWAY) {
      edges.add(new Boundary("NO_NOISE", new int[0], true, false));
    }
    return edges;
  }
}
