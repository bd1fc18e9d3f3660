package org.ldvfit.latent.errors;

import org.ldvfit.work.Refusal;

/**
 * A random effect plus a stationary AR(1) process, either of which may be absent. An initial row's
 * error is its own scale times the sum of the process and its own loading times the effect.
 *
 * @param processVariance that of the process, not of its innovation
 */
record PanelDistribution(
    double processVariance, double effectSd, double rho, double initialLoading, double initialScale)
    implements ErrorDistribution {
  @Override
  public double[] elements() {
    double[] elements = new double[PanelErrors.ELEMENTS];
    elements[PanelErrors.PROCESS_VARIANCE] = processVariance;
    elements[PanelErrors.EFFECT_VARIANCE] = effectSd * effectSd;
    elements[PanelErrors.RHO] = rho;
    elements[PanelErrors.INITIAL_LOADING] = initialLoading;
    elements[PanelErrors.INITIAL_SCALE] = initialScale;
    return elements;
  }

  private double loading(Placement placement, int row) {
    return placement.isInitial(row) ? initialLoading * effectSd : effectSd;
  }

  private double scale(Placement placement, int row) {
    return placement.isInitial(row) ? initialScale : 1;
  }

  private double correlation(Placement placement, int a, int b) {
    if (a == b || rho == 0) {
      return a == b || placement.position()[a] == placement.position()[b] ? 1 : 0;
    }
    double gap = TimeScale.rounded(Math.abs(placement.position()[a] - placement.position()[b]));
    checkGap(gap);
    return Math.pow(rho, gap);
  }

  private void checkGap(double gap) {
    if (rho < 0 && gap != Math.rint(gap)) {
      throw new Refusal("With a negative `rho`, periods must lie a whole number apart.");
    }
  }

  private double covariance(Placement placement, int a, int b) {
    double common = loading(placement, a) * loading(placement, b);
    return scale(placement, a)
        * scale(placement, b)
        * (processVariance * correlation(placement, a, b) + common);
  }

  @Override
  public double sd(Placement placement, int row) {
    return Math.sqrt(covariance(placement, row, row));
  }

  @Override
  public double[][] matrix(Placement placement) {
    double[][] matrix = new double[placement.rows()][placement.rows()];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        matrix[a][b] = covariance(placement, a, b);
      }
    }
    return matrix;
  }

  @Override
  public int normalsNeeded(Placement placement) {
    return placement.rows() + (effectSd > 0 ? placement.units() : 0);
  }

  /** The first numbers are the rows' innovations, and the rest the units' effects. */
  @Override
  public double[] draw(Placement placement, double[] normals) {
    double[] errors = new double[placement.rows()];
    double process = 0;
    int before = -1;
    for (int row : placement.sorted().order()) {
      int unit = placement.unit()[row];
      boolean follows = rho != 0 && before >= 0 && placement.unit()[before] == unit;
      double kept = follows ? correlation(placement, before, row) : 0;
      process = kept * process + Math.sqrt((1 - kept * kept) * processVariance) * normals[row];
      double effect = effectSd > 0 ? normals[errors.length + unit] : 0;
      errors[row] = scale(placement, row) * (loading(placement, row) * effect + process);
      before = row;
    }
    return errors;
  }

  @Override
  public double[] effectMeans(Placement placement, Inequalities seen, double[] indexScores) {
    double mean = 0;
    for (int k = 0; k < seen.count(); k++) {
      mean +=
          effectSd
              * scale(placement, seen.row()[k])
              * loading(placement, seen.row()[k])
              * indexScores[k];
    }
    return new double[] {mean};
  }

  @Override
  public void check(LatentBounds rows) {
    for (int row = 0; rows.time() != null && row < rows.count(); row++) {
      checkGap(rows.time()[row]);
    }
  }
}
