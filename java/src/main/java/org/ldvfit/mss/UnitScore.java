package org.ldvfit.mss;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Tilt;

/** One unit's log-likelihood and score at one point. An instance serves one thread. */
final class UnitScore {
  final Errors errors;

  private final Sample sample;
  private final Rows rows;
  private final Parameters.Point point;
  private final double[] elements;
  private final double[] elementScore;
  private final double[] thresholdScore;

  UnitScore(Sample sample, Parameters.Point point, Errors errors) {
    this.sample = sample;
    this.point = point;
    rows = sample.rows();
    this.errors = errors;
    elements = point.elements().values();
    elementScore = new double[elements.length];
    thresholdScore = new double[point.thresholds().length];
  }

  /** Fills the region, and returns the log-density of the exact rows, or NaN. */
  double load(int unit) {
    int first = rows.start()[unit];
    for (int t = 0; t < rows.size(unit); t++) {
      int row = first + t;
      double index = sample.index(row, point.vector());
      errors.lower[t] = rows.lower()[row] - index;
      errors.upper[t] = rows.upper()[row] - index;
      if (rows.category() != null) {
        int category = rows.category()[row];
        errors.lower[t] += point.thresholds()[Math.max(category - 1, 0)];
        errors.upper[t] += point.thresholds()[Math.min(category, thresholdScore.length - 1)];
      }
    }
    return errors.load(unit, elements);
  }

  void reorder(int unit) {
    errors.reorder(unit, elements);
  }

  /** Simulates the loaded unit, fills {@code score}, and returns what the scorer does. */
  double simulate(int unit, RegionScorer scorer, Tilt tilt, long seed, double[] score) {
    double result = errors.region().size() == 0 ? 0 : scorer.score(tilt, seed);
    Arrays.fill(elementScore, 0);
    errors.reverse(unit, elements, elementScore);
    int first = rows.start()[unit];
    int size = rows.size(unit);
    int columns = sample.columns();
    double[] x = sample.x();
    for (int j = 0; j < columns; j++) {
      double sum = 0;
      for (int t = 0, cell = first + j * rows.count(); t < size; t++) {
        sum -= (errors.lowerScore[t] + errors.upperScore[t]) * x[cell + t];
      }
      score[j] = sum;
    }
    if (rows.category() != null) {
      scoreThresholds(first, size, score);
    }
    double[][] slopes = point.elements().slopes();
    for (int k = 0; k < slopes.length; k++) {
      score[score.length - slopes.length + k] = Vectors.dot(slopes[k], elementScore);
    }
    return result;
  }

  /** A step moves every threshold above it. */
  private void scoreThresholds(int first, int size, double[] score) {
    Arrays.fill(thresholdScore, 0);
    int last = thresholdScore.length - 1;
    for (int t = 0; t < size; t++) {
      int category = rows.category()[first + t];
      thresholdScore[Math.max(category - 1, 0)] += errors.lowerScore[t];
      thresholdScore[Math.min(category, last)] += errors.upperScore[t];
    }
    double above = 0;
    for (int k = last; k > 0; k--) {
      above += thresholdScore[k];
      score[sample.columns() + k - 1] = above * (point.thresholds()[k] - point.thresholds()[k - 1]);
    }
  }
}
