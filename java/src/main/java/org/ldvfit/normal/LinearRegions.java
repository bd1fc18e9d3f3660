package org.ldvfit.normal;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldvfit.work.Refusal;

/** Regions lower <= M y <= upper for y ~ N(mean, sigma). They are boxes in w = M y. */
public final class LinearRegions {
  final RealMatrix sigma;
  final RealMatrix map;
  final int size;

  /** The Cholesky factor of M sigma M'. */
  final double[][] root;

  private final boolean mapped;

  /** M is null for the identity, and must otherwise have independent rows. */
  public LinearRegions(double[][] sigma, double[][] map) {
    this.sigma = new Array2DRowRealMatrix(sigma);
    if (!Cholesky.factor(this.sigma.getData(), sigma.length)) {
      throw new Refusal("`sigma` must be positive definite.");
    }
    mapped = map != null;
    this.map =
        mapped ? new Array2DRowRealMatrix(map) : MatrixUtils.createRealIdentityMatrix(sigma.length);
    size = this.map.getRowDimension();
    root =
        (mapped ? this.map.multiply(this.sigma).multiply(this.map.transpose()) : this.sigma)
            .getData();
    if (size > sigma.length || !Cholesky.factor(root, size)) {
      throw new Refusal("The rows of `M` must be linearly independent.");
    }
  }

  DenseRegion newRegion() {
    DenseRegion region = new DenseRegion(size);
    region.setFactor(root, 0, size);
    return region;
  }

  /** Sets the region's bounds, and says whether it has any volume. */
  boolean load(Region region, double[] lower, double[] upper, double[] mean) {
    double[] centre = mapped ? map.operate(mean) : mean;
    boolean solid = true;
    for (int t = 0; t < size; t++) {
      region.lower[t] = lower[t] - centre[t];
      region.upper[t] = upper[t] - centre[t];
      solid &= region.lower[t] < region.upper[t];
    }
    return solid;
  }

  /** The score of the mean of y, once a simulator has run. */
  double[] meanScore(Region region) {
    double[] score = new double[size];
    Lanes.combine(-1, region.lowerScore, -1, region.upperScore, size, score);
    return mapped ? map.preMultiply(score) : score;
  }

  /** The symmetric matrix G for which a symmetric change D in sigma adds sum(G * D). */
  double[][] sigmaScore(DenseRegion region) {
    double[][] score = new double[size][size];
    region.copyFactorScore(score, 0);
    Cholesky.reverse(root, score, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        score[i][j] /= 2;
        score[j][i] = score[i][j];
      }
    }
    return mapped
        ? map.transpose().multiply(new Array2DRowRealMatrix(score, false)).multiply(map).getData()
        : score;
  }
}
