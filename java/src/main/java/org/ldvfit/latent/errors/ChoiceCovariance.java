package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Parameter;

/**
 * The covariance of utility differences from the first alternative, which is all that choices
 * identify, and that only up to scale.
 *
 * <p>It is C W C', where C C' is the matrix of independent utilities. Reports fix the first
 * variance at one, but the optimiser fixes the trace of W instead: otherwise every parameter would
 * run off when that variance is the one that vanishes. W keeps a floor under its eigenvalues, so
 * data that ask for a singular matrix end at an ordinary maximum.
 */
public record ChoiceCovariance(List<String> alternatives, boolean unstructured)
    implements ErrorStructure {
  private static final double FLOOR = 2e-3;
  private static final int FEW_ALTERNATIVES = 5;
  private static final int LEAST_SYMMETRIC = 4;

  /** An angle, a little wider than what the floor blurs. */
  private static final double BESIDE = 0.1;

  /**
   * Where several eigenvalues vanish, a triangular factor has columns that the likelihood barely
   * sees, and a climb crawls. A symmetric one has none. Small matrices do not need it.
   */
  private boolean hasSymmetricRoot() {
    return differences() >= LEAST_SYMMETRIC;
  }

  private int differences() {
    return alternatives.size() - 1;
  }

  @Override
  public int size() {
    return unstructured ? alternatives.size() * differences() / 2 - 1 : 0;
  }

  @Override
  public List<Parameter> parameters() {
    return unstructured
        ? Matrices.parameters(alternatives.subList(1, alternatives.size()), 1)
        : List.of();
  }

  @Override
  public Coordinates locate(Placement placement, Inequalities seen, int[] start) {
    return Coordinates.inMatrix(placement, seen);
  }

  @Override
  public UnitErrors unitErrors(LatentBounds rows, int[] sequence) {
    return new MatrixErrors(rows, sequence);
  }

  @Override
  public ErrorDistribution distribution(double[] reported) {
    // Differences between independent utilities share half of their variance.
    double[] halves = new double[differences() * (differences() - 1) / 2];
    Arrays.fill(halves, 0.5);
    return new MatrixDistribution(
        MatrixDistribution.covarianceOf(unstructured ? reported : halves, differences()), 1, false);
  }

  /** Element (i, k) of C, the Cholesky factor of (I + 11') / 2. */
  private static double independentRoot(int i, int k) {
    return (i == k ? k + 2 : 1) / Math.sqrt(2.0 * (k + 1) * (k + 2));
  }

  /**
   * The factor of W: the identity plus the parameters, with a last element that keeps its trace.
   */
  private DualNumber[][] root(DualNumber[] parameters) {
    int size = differences();
    DualNumber[][] root = Matrices.zeros(size);
    DualNumber last = Dual.constant(size);
    for (int i = 0, next = 0; i < size; i++) {
      for (int k = 0; k <= i && next < parameters.length; k++) {
        root[i][k] = parameters[next++];
        if (k < i && hasSymmetricRoot()) {
          root[i][k] = root[i][k].multiply(0.5);
          root[k][i] = root[i][k];
        }
      }
      root[i][i] = i == size - 1 ? last : root[i][i].add(1);
      last = last.subtract(root[i][i]);
    }
    return root;
  }

  private DualNumber[][] matrix(DualNumber[] parameters) {
    int size = differences();
    DualNumber[][] root = root(parameters);
    DualNumber[][] coloured = Matrices.zeros(size);
    DualNumber trace = Dual.constant(0);
    for (int k = 0; k < size; k++) {
      DualNumber above = Dual.constant(0);
      for (int i = 0; i < size; i++) {
        coloured[i][k] = above.add(root[i][k].multiply(independentRoot(i, i)));
        above = above.add(root[i][k].multiply(independentRoot(i + 1, i)));
        trace = trace.add(root[i][k].multiply(root[i][k]));
      }
    }
    DualNumber factor = trace.reciprocal().multiply((1 - FLOOR) * size);
    DualNumber[][] matrix = Matrices.timesTranspose(coloured);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = matrix[i][j].multiply(factor).add(i == j ? FLOOR : FLOOR / 2);
      }
    }
    return matrix;
  }

  /** The base's own difference is zero, which borders the matrix. */
  @Override
  public DualNumber[] elements(DualNumber[] parameters) {
    DualNumber[][] matrix = matrix(parameters);
    DualNumber[][] bordered = Matrices.zeros(alternatives.size());
    for (int i = 0; i < differences(); i++) {
      System.arraycopy(matrix[i], 0, bordered[i + 1], 1, differences());
    }
    return Matrices.flatten(bordered);
  }

  @Override
  public DualNumber normaliser(DualNumber[] parameters) {
    return matrix(parameters)[0][0].sqrt().reciprocal();
  }

  @Override
  public DualNumber[] report(DualNumber[] parameters, double scale) {
    if (!unstructured) {
      return new DualNumber[0];
    }
    DualNumber[][] matrix = matrix(parameters);
    return Matrices.report(matrix, 1, matrix[0][0].sqrt().reciprocal());
  }

  /** W of a report, scaled to the trace of the identity. */
  private double[][] whitened(double[] reported) {
    int size = differences();
    double[][] matrix = Matrices.correlations(reported, size);
    double[][] whitener = new double[size][size];
    for (int i = 0; i < size; i++) {
      // A row of the inverse of C compares one difference with the mean of those before it.
      for (int k = 0; k <= i; k++) {
        double sd = k == 0 ? 1 : reported[k - 1] > 0 ? reported[k - 1] : Double.NaN;
        whitener[i][k] = sd * (k == i ? 1 : -1.0 / (i + 1)) / independentRoot(i, i);
      }
    }
    double[][] whitened = Symmetric.transform(whitener, matrix);
    double mean = trace(whitened) / size;
    for (double[] row : whitened) {
      Arrays.setAll(row, k -> row[k] / mean);
    }
    return whitened;
  }

  private static double trace(double[][] matrix) {
    double trace = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
    }
    return trace;
  }

  @Override
  public double[] fromReport(double[] reported, double scale) {
    return size() == 0
        ? new double[0]
        : fromRoot(Matrices.rootAboveFloor(whitened(reported), FLOOR));
  }

  /**
   * With three alternatives the singular matrices form a circle. Where a pair's errors nearly
   * coincide their coefficients can shrink to match, so there is often a maximum on either side.
   */
  private List<double[]> besideEqualPairs() {
    List<double[]> directions = new ArrayList<>();
    for (int a = 0; a < 3; a++) {
      double[] u = Vectors.plus(whitenedDifference(a), -1, whitenedDifference((a + 1) % 3));
      double[] across = {-u[1], u[0]};
      directions.add(Vectors.plus(u, BESIDE, across));
      directions.add(Vectors.plus(u, -BESIDE, across));
    }
    return directions;
  }

  private double[] fromRoot(double[][] triangle) {
    double[][] root = hasSymmetricRoot() ? Matrices.symmetricRoot(triangle) : triangle;
    double[] parameters = new double[size()];
    double mean = trace(root) / differences();
    for (int i = 0, next = 0; i < differences(); i++) {
      for (int k = 0; k <= i && next < parameters.length; k++) {
        parameters[next++] = (k == i ? root[i][i] - mean : root[i][k] + root[k][i]) / mean;
      }
    }
    return parameters;
  }

  @Override
  public Guess guess(double pooledSd, double nearCorrelation, double farCorrelation) {
    return new Guess(new double[size()], 1);
  }

  @Override
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    boolean singular =
        size() > 0
            && Matrices.leastEigenvalue(whitened(Dual.values(p -> report(p, 1), parameters)))
                < 2 * FLOOR;
    return singular ? List.of(Boundary.singular(IntStream.range(0, size()).toArray())) : List.of();
  }

  /**
   * W without its least eigenvalue and, with few alternatives, with each pair's errors made equal.
   * These are the same matrices whatever the base.
   */
  @Override
  public List<double[]> nearbySingular(double[] parameters, double[] standardErrors) {
    if (size() == 0) {
      return List.of();
    }
    double[][] whitened = whitened(Dual.values(p -> report(p, 1), parameters));
    List<double[]> directions = new ArrayList<>(List.of(Matrices.leastEigenvector(whitened)));
    for (int a = 0; a <= differences() && alternatives.size() <= FEW_ALTERNATIVES; a++) {
      for (int b = 0; b < a; b++) {
        directions.add(Vectors.plus(whitenedDifference(a), -1, whitenedDifference(b)));
      }
    }
    double reach = Vectors.dot(standardErrors, standardErrors);
    directions.removeIf(
        u -> !(Symmetric.quadratic(whitened, u) / Vectors.dot(u, u) - FLOOR < reach));
    if (differences() == 2 && !directions.isEmpty()) {
      directions.addAll(besideEqualPairs());
    }
    return directions.stream().map(u -> fromRoot(Matrices.rootWithout(whitened, u))).toList();
  }

  /** The row of C for an alternative; zero for the base. */
  private double[] whitenedDifference(int alternative) {
    double[] row = new double[differences()];
    Arrays.setAll(row, k -> k < alternative ? independentRoot(alternative - 1, k) : 0);
    return row;
  }
}
