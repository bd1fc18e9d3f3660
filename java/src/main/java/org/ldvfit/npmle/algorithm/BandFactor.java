package org.ldvfit.npmle.algorithm;

import org.ldvfit.work.Work;

/**
 * Solves with the Laplacian of a graph whose edges span few nodes and whose two end nodes are held
 * at zero. Eliminating a node leaves another such graph, so pivots are sums of positive weights and
 * nothing cancels, however unequal the weights are.
 */
public final class BandFactor {
  private final int end;
  private final int width;

  /**
   * The weight from node k to node k + s is at k * width + s - 1; once factored, over the pivot.
   */
  private final double[] band;

  /** The weight from each node to the fixed ones; once factored, the reciprocal of the pivot. */
  private final double[] ground;

  /** For the nodes 0 to end. */
  public BandFactor(int end, int width) {
    this.end = end;
    this.width = width;
    band = new double[end * width];
    ground = new double[end + 1];
  }

  /** An edge too long for the band keeps only its share of the diagonal. */
  public void add(int a, int b, double weight) {
    if (a == 0 || b == end || b - a > width) {
      ground[a] += weight;
      ground[b] += weight;
    } else {
      band[a * width + b - a - 1] += weight;
    }
  }

  public BandFactor factor(Work work) {
    if (width == 1) {
      work.check();
      factorChain();
      return this;
    }
    for (int k = 1; k < end; k++) {
      int row = k * width;
      int reach = Math.min(width, end - 1 - k);
      double pivot = ground[k];
      for (int s = 0; s < reach; s++) {
        pivot += band[row + s];
      }
      for (int s = 0; s < reach; s++) {
        double share = band[row + s] / pivot;
        if (share != 0) {
          ground[k + s + 1] += share * ground[k];
          addMultiple(row + s + 1, (k + s + 1) * width, reach - s - 1, share);
        }
        band[row + s] = share;
      }
      ground[k] = 1 / pivot;
      work.check();
    }
    return this;
  }

  private void factorChain() {
    double carried = 0;
    for (int k = 1; k < end; k++) {
      double toGround = ground[k] + carried;
      ground[k] = 1 / (toGround + band[k]);
      band[k] *= ground[k];
      carried = band[k] * toGround;
    }
  }

  private void addMultiple(int source, int target, int length, double multiple) {
    for (int t = 0; t < length; t++) {
      band[target + t] += multiple * band[source + t];
    }
  }

  /** Replaces a right-hand side, with a value for each node, by the solution. */
  public void solve(double[] values) {
    values[0] = 0;
    values[end] = 0;
    if (width == 1) {
      solveChain(values);
      return;
    }
    for (int k = 1; k < end; k++) {
      for (int s = Math.min(width, end - 1 - k); s > 0; s--) {
        values[k + s] += band[k * width + s - 1] * values[k];
      }
    }
    for (int k = end - 1; k > 0; k--) {
      double value = values[k] * ground[k];
      for (int s = Math.min(width, end - 1 - k); s > 0; s--) {
        value += band[k * width + s - 1] * values[k + s];
      }
      values[k] = value;
    }
  }

  /** Conjugate gradients spend half their time here, and inner loops of length one are slow. */
  private void solveChain(double[] values) {
    double carried = 0;
    for (int k = 1; k < end; k++) {
      carried = values[k] + band[k - 1] * carried;
      values[k] = carried;
    }
    carried = 0;
    for (int k = end - 1; k > 0; k--) {
      carried = values[k] * ground[k] + band[k] * carried;
      values[k] = carried;
    }
  }
}
