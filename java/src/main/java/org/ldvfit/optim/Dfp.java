package org.ldvfit.optim;

/** The update of Davidon, Fletcher and Powell. */
final class Dfp extends QuasiNewton {
  /**
   * After inexact searches DFP's matrix can turn nearly singular and never recover. The usual cure
   * is to start afresh every so often: here, after this many steps for each parameter.
   */
  private static final int CYCLE = 20;

  private int steps;

  Dfp(double[][] curvature) {
    super(curvature);
  }

  @Override
  public void update(double[] p, double[] q) {
    steps++;
    if (steps % (CYCLE * p.length) == 0) {
      restart();
    }
    super.update(p, q);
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
