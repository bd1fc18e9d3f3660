package org.ldvfit.normal;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.work.Refusal;

/** One of some linear regions at a time, as a box whose coordinates may be reordered. */
final class LinearRegion {
  final DenseRegion box;

  private final LinearRegions regions;
  private final int size;
  private final double[][] root;

  /** The element of w that each coordinate of the box is. */
  private int[] order;

  private boolean reordered = true;
  private double[] lower;
  private double[] upper;
  private double[] centre;

  LinearRegion(LinearRegions regions) {
    this.regions = regions;
    size = regions.size();
    box = new DenseRegion(size);
    root = new double[size][size];
  }

  /** Takes a region, in the order given, and says whether it has any volume. */
  boolean load(double[] lower, double[] upper, double[] mean) {
    this.lower = lower;
    this.upper = upper;
    centre = regions.centre(mean);
    if (reordered) {
      int[] given = new int[size];
      Arrays.setAll(given, t -> t);
      factor(given);
      reordered = false;
    }
    setBounds();
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] - centre[i] < upper[i] - centre[i])) {
        return false;
      }
    }
    return true;
  }

  void takeTightestFirst() {
    factor(box.tightestFirst());
    reordered = true;
    setBounds();
  }

  private void factor(int[] newOrder) {
    order = newOrder;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        root[i][j] = regions.covariance[order[i]][order[j]];
      }
    }
    if (!Cholesky.factor(root, size)) {
      throw new Refusal("`sigma` is too near to singular.");
    }
    box.setFactor(root, 0, size);
  }

  private void setBounds() {
    for (int t = 0; t < size; t++) {
      int row = order[t];
      box.lower[t] = lower[row] - centre[row];
      box.upper[t] = upper[row] - centre[row];
    }
  }

  /** The centred w in a lane of the current block. */
  double[] draw(int lane) {
    double[] w = new double[size];
    for (int t = 0; t < size; t++) {
      w[order[t]] = box.value(t, lane);
    }
    return w;
  }

  /** The score of the mean of y, once a simulator has run. */
  double[] meanScore() {
    double[] score = new double[size];
    for (int t = 0; t < size; t++) {
      score[order[t]] = -box.lowerScore[t] - box.upperScore[t];
    }
    return regions.isMapped() ? regions.map.preMultiply(score) : score;
  }

  /** The symmetric matrix G for which a symmetric change D in sigma adds sum(G * D). */
  double[][] sigmaScore() {
    double[][] triangle = new double[size][size];
    box.copyFactorScore(triangle, 0);
    Cholesky.reverse(root, triangle, size);
    double[][] score = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        score[order[i]][order[j]] += triangle[i][j] / 2;
        score[order[j]][order[i]] += triangle[i][j] / 2;
      }
    }
    return regions.isMapped()
        ? regions
            .map
            .transpose()
            .multiply(new Array2DRowRealMatrix(score, false))
            .multiply(regions.map)
            .getData()
        : score;
  }
}
