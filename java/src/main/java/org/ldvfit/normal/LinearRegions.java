package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldvfit.work.Refusal;

/**
 * Regions lower <= M y <= upper for y ~ N(mean, sigma). The independent rows of M make a box in w =
 * M y. Any other row is a function of those, and can only be checked draw by draw.
 */
public final class LinearRegions {
  /** A row with less than this share of its variance left by the earlier ones depends on them. */
  private static final double DEPENDENT = 1e-12;

  final RealMatrix sigma;

  /** The independent rows of M, their positions, and the covariance of their w. */
  final RealMatrix map;

  final int[] independent;
  final double[][] covariance;

  /** The other rows' positions, and each as a combination of w. */
  final int[] dependent;

  final double[][] combinations;

  private final RealMatrix wholeMap;

  /** M is null for the identity. */
  public LinearRegions(double[][] sigma, double[][] map) {
    this.sigma = new Array2DRowRealMatrix(sigma);
    if (!Cholesky.factor(this.sigma.getData(), sigma.length)) {
      throw new Refusal("`sigma` must be positive definite.");
    }
    wholeMap = map == null ? null : new Array2DRowRealMatrix(map);
    RealMatrix whole =
        map == null ? this.sigma : wholeMap.multiply(this.sigma).multiply(wholeMap.transpose());
    List<Integer> kept =
        map == null ? IntStream.range(0, sigma.length).boxed().toList() : independentRows(whole);
    independent = kept.stream().mapToInt(Integer::intValue).toArray();
    dependent =
        IntStream.range(0, whole.getRowDimension()).filter(i -> !kept.contains(i)).toArray();
    covariance = whole.getSubMatrix(independent, independent).getData();
    this.map =
        map == null
            ? MatrixUtils.createRealIdentityMatrix(sigma.length)
            : wholeMap.getSubMatrix(independent, IntStream.range(0, sigma.length).toArray());
    combinations =
        dependent.length == 0
            ? new double[0][]
            : whole.getSubMatrix(dependent, independent).multiply(precision()).getData();
  }

  /** Sweeps out each row that still has variance of its own. */
  private List<Integer> independentRows(RealMatrix whole) {
    double[][] left = whole.getData();
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < left.length && kept.size() < sigma.getRowDimension(); i++) {
      if (left[i][i] > DEPENDENT * whole.getEntry(i, i)) {
        kept.add(i);
        for (int j = i + 1; j < left.length; j++) {
          Lanes.addScaled(left[j], -left[j][i] / left[i][i], left[i], left.length);
        }
      }
    }
    if (kept.isEmpty()) {
      throw new Refusal("`M` is zero.");
    }
    return kept;
  }

  int size() {
    return independent.length;
  }

  boolean isMapped() {
    return wholeMap != null;
  }

  double[] centre(double[] mean) {
    return isMapped() ? wholeMap.operate(mean) : mean;
  }

  RealMatrix precision() {
    double[][] root = new Array2DRowRealMatrix(covariance).getDataRef();
    Cholesky.factor(root, size());
    return new Array2DRowRealMatrix(Cholesky.precision(root, size()), false);
  }

  /** Refuses what needs the whole region to be a box. */
  void requireBox(String purpose) {
    if (dependent.length > 0) {
      throw new Refusal("For " + purpose + " the rows of `M` must be linearly independent.");
    }
  }
}
