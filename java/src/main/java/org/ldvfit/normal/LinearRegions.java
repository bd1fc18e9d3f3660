package org.ldvfit.normal;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Refusal;

/**
 * Regions lower <= M y <= upper for y ~ N(mean, sigma). If w = M y has a covariance of full rank, a
 * region is a box in w: see {@link LinearRegion}. Otherwise some rows are functions of the others:
 * see {@link FoldedRegion}.
 */
public final class LinearRegions {
  /** A row whose terms cancel down to this share of their standard deviations is a constant. */
  private static final double CANCELLED = 1e-7;

  final RealMatrix sigma;

  /** S, for which y = mean + S z with z standard normal. It has a column for each unit of rank. */
  final double[][] root;

  /** M, or null for the identity. */
  final RealMatrix map;

  /** The covariance of w, or null unless the regions are boxes. */
  final double[][] covariance;

  /** M is null for the identity. */
  public LinearRegions(double[][] sigma, double[][] map) {
    this.sigma = new Array2DRowRealMatrix(sigma, false);
    root = CovarianceRoot.of(sigma);
    if (root == null) {
      throw new Refusal("`sigma` must be positive definite or semidefinite.");
    }
    if (map != null && Arrays.stream(map).flatMapToDouble(Arrays::stream).allMatch(x -> x == 0)) {
      throw new Refusal("`M` is zero.");
    }
    this.map = map == null ? null : new Array2DRowRealMatrix(map, false);
    covariance = size() > rank() ? null : map == null ? sigma : mappedCovarianceOfFullRank();
  }

  private double[][] mappedCovarianceOfFullRank() {
    double[][] mapped = map.multiply(sigma).multiply(map.transpose()).getData();
    for (int i = 0; i < mapped.length; i++) {
      if (isConstant(i, Math.sqrt(mapped[i][i]))) {
        return null;
      }
    }
    double[][] factor = CovarianceRoot.of(mapped);
    return factor != null && factor[0].length == mapped.length ? mapped : null;
  }

  /** The number of rows. */
  int size() {
    return isMapped() ? map.getRowDimension() : root.length;
  }

  int rank() {
    return root[0].length;
  }

  boolean isBox() {
    return covariance != null;
  }

  boolean isMapped() {
    return map != null;
  }

  double[] centre(double[] mean) {
    return isMapped() ? map.operate(mean) : mean;
  }

  /** The sum of the sizes of the terms in a row of M y, which sets the scale of its rounding. */
  double magnitude(int row, double[] y) {
    if (!isMapped()) {
      return Math.abs(y[row]);
    }
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      sum += Math.abs(map.getEntry(row, j) * y[j]);
    }
    return sum;
  }

  /** Whether a row with this standard deviation varies by rounding error alone. */
  boolean isConstant(int row, double sd) {
    double[] sds = new double[root.length];
    Arrays.setAll(sds, j -> Math.sqrt(Math.max(sigma.getEntry(j, j), 0)));
    return !(sd > CANCELLED * magnitude(row, sds));
  }

  /** A row of M S, in a new array. */
  double[] loadings(int row) {
    if (!isMapped()) {
      return root[row].clone();
    }
    double[] sum = new double[rank()];
    for (int j = 0; j < root.length; j++) {
      double entry = map.getEntry(row, j);
      if (entry != 0) {
        Lanes.addScaled(sum, entry, root[j], sum.length);
      }
    }
    return sum;
  }

  /** The inverse of the covariance of w, for boxes. */
  RealMatrix precision() {
    double[][] factor = new Array2DRowRealMatrix(covariance).getDataRef();
    Cholesky.factor(factor, size());
    return new Array2DRowRealMatrix(Cholesky.precision(factor, size()), false);
  }
}
