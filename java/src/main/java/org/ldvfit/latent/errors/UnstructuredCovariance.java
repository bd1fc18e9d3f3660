package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Parameter;

/**
 * Any correlation matrix and, if the scale is free, any standard deviations.
 *
 * <p>Each row of the correlations' factor is a point on a sphere, in stereographic coordinates. A
 * singular matrix then has finite parameters, and a floor under the eigenvalues keeps it
 * integrable, so data that ask for one end at an ordinary maximum.
 */
public record UnstructuredCovariance(List<String> levels, boolean freeScale)
    implements ErrorStructure {
  /** A singular matrix with such a correlation is put down to that pair. */
  private static final double NEARLY_PERFECT = 0.99;

  private double floor() {
    // Exact values can measure a correlation much nearer to one than discrete outcomes can.
    return freeScale ? 1e-6 : 1e-3;
  }

  private int count() {
    return levels.size();
  }

  @Override
  public List<Parameter> parameters() {
    return Matrices.parameters(levels, count() - sds());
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
    return new MatrixDistribution(
        MatrixDistribution.covarianceOf(reported, count()), 0, !freeScale);
  }

  private int sds() {
    return freeScale ? count() : 0;
  }

  @Override
  public int size() {
    return sds() + count() * (count() - 1) / 2;
  }

  private DualNumber[][] matrix(DualNumber[] parameters) {
    DualNumber[][] root = Matrices.zeros(count());
    for (int i = 0, next = sds(); i < count(); next += i++) {
      DualNumber norm = Dual.constant(1);
      for (int k = 0; k < i; k++) {
        norm = norm.add(parameters[next + k].multiply(parameters[next + k]));
      }
      DualNumber factor = norm.reciprocal().multiply(2);
      for (int k = 0; k < i; k++) {
        root[i][k] = parameters[next + k].multiply(factor);
      }
      root[i][i] = factor.add(-1);
    }
    DualNumber[][] matrix = Matrices.timesTranspose(root);
    for (int i = 0; i < count(); i++) {
      for (int j = 0; j < count(); j++) {
        matrix[i][j] = i == j ? Dual.constant(1) : matrix[i][j].multiply(1 - floor());
        if (freeScale) {
          matrix[i][j] = matrix[i][j].multiply(parameters[i].add(parameters[j]).exp());
        }
      }
    }
    return matrix;
  }

  @Override
  public DualNumber[] elements(DualNumber[] parameters) {
    return Matrices.flatten(matrix(parameters));
  }

  @Override
  public DualNumber[] report(DualNumber[] parameters, double scale) {
    return Matrices.report(matrix(parameters), count() - sds(), Dual.constant(scale));
  }

  @Override
  public double[] fromReport(double[] reported, double scale) {
    double[] parameters = new double[size()];
    for (int i = 0; i < sds(); i++) {
      parameters[i] = Math.log(reported[i] / scale);
    }
    double[][] root = Matrices.rootAboveFloor(Matrices.correlations(reported, count()), floor());
    for (int i = 0, next = sds(); i < count(); i++) {
      for (int k = 0; k < i; k++) {
        parameters[next++] = root[i][k] / (1 + root[i][i]);
      }
    }
    return parameters;
  }

  @Override
  public Guess guess(double pooledSd, double nearCorrelation, double farCorrelation) {
    double[] reported = new double[size()];
    Arrays.fill(reported, Math.max(0, Math.min(farCorrelation, 0.7)));
    Arrays.fill(reported, 0, sds(), pooledSd);
    return new Guess(fromReport(reported, 1), 1);
  }

  @Override
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    double[] reported = Dual.values(point -> report(point, 1), parameters);
    double least = Matrices.leastEigenvalue(Matrices.correlations(reported, count()));
    if (least >= 2 * floor()) {
      return List.of();
    }
    int[] perfect =
        IntStream.range(sds(), size())
            .filter(k -> Math.abs(reported[k]) > NEARLY_PERFECT)
            .toArray();
    return List.of(
        Boundary.singular(perfect.length > 0 ? perfect : IntStream.range(sds(), size()).toArray()));
  }

  /** A row of the factor ends in zero when its coordinates have a length of one. */
  @Override
  public List<double[]> nearbySingular(double[] parameters, double[] standardErrors) {
    List<double[]> points = new ArrayList<>();
    for (int i = 1, first = sds(); i < count(); first += i++) {
      double[] row = Arrays.copyOfRange(parameters, first, first + i);
      double length = Vectors.norm(row);
      double error = Vectors.norm(Arrays.copyOfRange(standardErrors, first, first + i));
      if (length > 0 && Math.abs(1 - length) < error) {
        points.add(Vectors.withPart(parameters, first, Vectors.times(1 / length, row)));
      }
    }
    return points;
  }
}
