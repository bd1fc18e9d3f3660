package org.ldvfit.optim;

/** The update of Broyden, Fletcher, Goldfarb and Shanno. */
final class Bfgs extends QuasiNewton {
  Bfgs(double[][] curvature) {
    super(curvature);
  }

  @Override
  double correction(int i, int j, double[] p, double[] aq, double pq, double qaq) {
    return ((1 + qaq / pq) * p[i] * p[j] - p[i] * aq[j] - aq[i] * p[j]) / pq;
  }
}
