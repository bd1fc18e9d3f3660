package org.ldvfit.latent.box;

import java.util.Arrays;
import org.ldvfit.latent.errors.LatentBounds;

/** How the regressors and thresholds move one unit's bounds. An instance serves one thread. */
public final class UnitIndex {
  private final LatentSample sample;
  private final LatentBounds rows;
  private final WorkingParameters.Point point;
  private final double[] thresholdScore;

  public UnitIndex(LatentSample sample, WorkingParameters.Point point) {
    this.sample = sample;
    this.point = point;
    rows = sample.rows();
    thresholdScore = new double[point.thresholds().length];
  }

  /** Fills in the bounds on each row's error. */
  public void load(int unit, double[] lower, double[] upper) {
    int first = rows.start()[unit];
    for (int t = 0; t < rows.size(unit); t++) {
      int row = first + t;
      double index = sample.index(row, point.vector());
      lower[t] = rows.lower()[row] - index;
      upper[t] = rows.upper()[row] - index;
      if (rows.category() != null) {
        int category = rows.category()[row];
        lower[t] += point.thresholds()[Math.max(category - 1, 0)];
        upper[t] += point.thresholds()[Math.min(category, thresholdScore.length - 1)];
      }
    }
  }

  /** Sets the scores of the coefficients and thresholds from those of the bounds. */
  public void passBack(int unit, double[] lowerScore, double[] upperScore, double[] score) {
    int first = rows.start()[unit];
    int size = rows.size(unit);
    double[] x = sample.x();
    for (int j = 0; j < sample.columns(); j++) {
      double sum = 0;
      for (int t = 0, cell = first + j * rows.count(); t < size; t++) {
        sum -= (lowerScore[t] + upperScore[t]) * x[cell + t];
      }
      score[j] = sum;
    }
    if (rows.category() == null) {
      return;
    }
    Arrays.fill(thresholdScore, 0);
    int last = thresholdScore.length - 1;
    for (int t = 0; t < size; t++) {
      int category = rows.category()[first + t];
      thresholdScore[Math.max(category - 1, 0)] += lowerScore[t];
      thresholdScore[Math.min(category, last)] += upperScore[t];
    }
    // A step moves every threshold above it.
    double above = 0;
    for (int k = last; k > 0; k--) {
      above += thresholdScore[k];
      score[sample.columns() + k - 1] = above * (point.thresholds()[k] - point.thresholds()[k - 1]);
    }
  }
}
