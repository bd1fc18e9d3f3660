package org.ldvfit.optim;

/** The update of Davidon, Fletcher and Powell. */
final class Dfp extends QuasiNewton {
  Dfp(double[][] curvature) {
    super(curvature);
  }

  @Override
  double correction(int i, int j, double[] p, double[] aq, double pq, double qaq) {
    return p[i] * p[j] / pq - aq[i] * aq[j] / qaq;
  }

  /** DFP mends a matrix that is too small only if the search goes near the line's minimum. */
  @Override
  double nextTrial(double shortfall) {
    return shortfall > 1 ? shortfall : 1;
  }
}
