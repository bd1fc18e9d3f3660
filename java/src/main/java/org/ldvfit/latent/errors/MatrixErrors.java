package org.ldvfit.latent.errors;

import java.util.Arrays;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.normal.DenseRegion;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.Region;

/**
 * UnitErrors with any covariance matrix, whose elements come row after row. The factor of M Omega
 * M' takes the exact rows first, so its remaining square is that of the conditional covariance.
 */
class MatrixErrors extends UnitErrors {
  private final DenseRegion region;
  private final int[] sequence;
  private final int[] order;
  private final double[][] root;
  private final double[][] rootScore;
  private final double[] innovation;
  private int exact;

  MatrixErrors(LatentBounds rows, int[] sequence) {
    super(rows);
    int capacity = lower.length;
    this.sequence = sequence;
    region = new DenseRegion(capacity);
    order = new int[capacity];
    root = new double[capacity][capacity];
    rootScore = new double[capacity][capacity];
    innovation = new double[capacity];
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  public double load(int unit, double[] elements) {
    int first = rows.start()[unit];
    int size = rows.size(unit);
    arrange(first, size);
    int width = width(elements);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        root[i][j] = covariance(elements, width, first + order[i], first + order[j]);
      }
    }
    if (!Cholesky.factor(root, size)) {
      return Double.NaN;
    }
    region.setFactor(root, exact, size - exact);
    double logDensity = 0;
    for (int i = 0; i < size; i++) {
      double mean = 0;
      for (int k = 0; k < Math.min(i, exact); k++) {
        mean += root[i][k] * innovation[k];
      }
      if (i < exact) {
        innovation[i] = (lower[order[i]] - mean) / root[i][i];
        logDensity += Normal.logDensity(innovation[i]) - Math.log(root[i][i]);
      } else {
        offset[i - exact] = mean;
        region.lower[i - exact] = lower[order[i]] - mean;
        region.upper[i - exact] = upper[order[i]] - mean;
      }
    }
    return logDensity;
  }

  private void arrange(int first, int size) {
    System.arraycopy(sequence, first, order, 0, size);
    exact = 0;
    while (exact < size && rows.isExact(first + order[exact])) {
      exact++;
    }
  }

  @Override
  public void reorder(int unit, double[] elements) {
    int[] better = region.tightestFirst();
    for (int k = 0; k < better.length; k++) {
      sequence[rows.start()[unit] + exact + k] = order[exact + better[k]];
    }
    load(unit, elements);
  }

  int width(double[] elements) {
    return (int) Math.sqrt(elements.length);
  }

  double covariance(double[] elements, int width, int a, int b) {
    int[] level = rows.level();
    int[] reference = rows.reference();
    double direct = elements[level[a] * width + level[b]];
    return reference == null
        ? direct
        : direct
            - elements[level[a] * width + reference[b]]
            - elements[reference[a] * width + level[b]]
            + elements[reference[a] * width + reference[b]];
  }

  /**
   * Undoes {@link #load} from its last row to its first. Row i had the mean sum(root[i][k] *
   * innovation[k]) over the exact rows k before it, and a rise in that mean lowers both its bounds.
   * An exact row's innovation z = (value - mean) / root[i][i] adds -z² / 2 - log root[i][i] to the
   * log-density, so its score starts at -z and collects what the later means pass back.
   */
  @Override
  public void reverse(int unit, double[] elements, double[] elementScore) {
    int first = rows.start()[unit];
    int size = rows.size(unit);
    region.copyFactorScore(rootScore, exact);
    double[] innovationScore = new double[exact];
    Arrays.setAll(innovationScore, k -> -innovation[k]);
    for (int i = size - 1; i >= 0; i--) {
      int t = order[i];
      if (i < exact) {
        lowerScore[t] = innovationScore[i] / root[i][i];
        upperScore[t] = 0;
        rootScore[i][i] = -lowerScore[t] * innovation[i] - 1 / root[i][i];
      } else {
        lowerScore[t] = region.lowerScore[i - exact];
        upperScore[t] = region.upperScore[i - exact];
      }
      double meanScore = -lowerScore[t] - upperScore[t];
      for (int k = 0; k < Math.min(i, exact); k++) {
        rootScore[i][k] = meanScore * innovation[k];
        innovationScore[k] += meanScore * root[i][k];
      }
    }
    Cholesky.reverse(root, rootScore, size);
    int width = width(elements);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        addScore(elementScore, width, first + order[i], first + order[j], rootScore[i][j]);
      }
    }
  }

  void addScore(double[] elementScore, int width, int a, int b, double score) {
    int[] level = rows.level();
    int[] reference = rows.reference();
    elementScore[level[a] * width + level[b]] += score;
    if (reference != null) {
      elementScore[level[a] * width + reference[b]] -= score;
      elementScore[reference[a] * width + level[b]] -= score;
      elementScore[reference[a] * width + reference[b]] += score;
    }
  }
}
