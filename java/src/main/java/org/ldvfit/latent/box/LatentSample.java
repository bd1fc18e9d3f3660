package org.ldvfit.latent.box;

import java.util.Arrays;
import java.util.Optional;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.solve.Units;
import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.SeparatingDirection;
import org.ldvfit.work.Work;

/**
 * The data of a fit, standardised so that every parameter is of order one.
 *
 * @param x the regressors in an orthonormal basis, column after column
 * @param weights one for each unit
 * @param scale what the bounds were divided by
 * @param rank each unit's place in an order by content, which picks its random numbers: so neither
 *     the ids nor the order of the rows can change a fit
 */
public record LatentSample(
    LatentBounds rows, double[] x, ColumnBasis basis, double[] weights, double scale, int[] rank) {

  /**
   * Standardises.
   *
   * @param freeScale whether the outcome has a scale of its own, unlike a probit's
   */
  public static LatentSample of(
      LatentBounds rows,
      Handover design,
      double[] weights,
      boolean freeScale,
      ErrorStructure covariance,
      Work work) {
    double[] x = design.take();
    return ranked(
        rows, x, weights, freeScale, covariance, rankByContent(rows, x, weights, work), work);
  }

  /** The same, for units whose ranks are known. It takes over {@code x}. */
  public static LatentSample ranked(
      LatentBounds rows,
      double[] x,
      double[] weights,
      boolean freeScale,
      ErrorStructure covariance,
      int[] rank,
      Work work) {
    double[] rowWeights = rowWeights(rows, weights);
    ColumnBasis basis = ColumnBasis.orthonormalize(new Handover(x), rowWeights, work);
    LatentSample unscaled = new LatentSample(rows, x, basis, weights, 1, rank);
    double scale = freeScale ? unscaled.residualSd(rowWeights) : covariance.latentScale();
    return new LatentSample(rows.dividedBy(scale), x, basis, weights, scale, rank);
  }

  /** This sample without some columns, which are sorted, and with other bounds. */
  public LatentSample without(int[] dropped, LatentBounds bounds, double newScale, Work work) {
    double[] kept = new double[(columns() - dropped.length) * rows.count()];
    for (int j = 0, next = 0; j < columns(); j++) {
      if (Arrays.binarySearch(dropped, j) < 0) {
        System.arraycopy(column(j), 0, kept, rows.count() * next++, rows.count());
      }
    }
    ColumnBasis newBasis =
        ColumnBasis.orthonormalize(new Handover(kept), rowWeights(rows, weights), work);
    return new LatentSample(bounds, kept, newBasis, weights, newScale, rank);
  }

  /** A column as it was before the change of basis, with its zeros exact. */
  public double[] column(int j) {
    double[] coefficients = new double[columns()];
    coefficients[j] = 1;
    double[] inBasis = basis.toBasis(coefficients);
    double[] column = new double[rows.count()];
    double rounding = 1e-13 * basis.columnSize(j);
    for (int row = 0; row < column.length; row++) {
      double value = index(row, inBasis);
      column[row] = Math.abs(value) < rounding ? 0 : value;
    }
    return column;
  }

  public Units units() {
    return new Units(weights, rank, rows.count());
  }

  /** The columns whose coefficients can run off while the likelihood rises; often none. */
  public int[] separated(Work work) {
    return separation(work).map(SeparatingDirection::columns).orElse(new int[0]);
  }

  public LatentSample reweighted(double[] newWeights) {
    return new LatentSample(rows, x, basis, newWeights, scale, rank);
  }

  LatentSample pooled() {
    return new LatentSample(rows.pooled(), x, basis, weights, scale, rank);
  }

  public int columns() {
    return basis.columns();
  }

  double index(int row, double[] coefficients) {
    double sum = 0;
    for (int j = 0; j < columns(); j++) {
      sum += x[row + j * rows.count()] * coefficients[j];
    }
    return sum;
  }

  /** Least squares on a typical value from each row's bounds. */
  double[] leastSquares() {
    double[] rowWeights = rowWeights(rows, weights);
    double total = Arrays.stream(rowWeights).sum();
    double[] coefficients = new double[columns()];
    for (int row = 0; row < rows.count(); row++) {
      double term = rowWeights[row] * typicalValue(row) / total;
      for (int j = 0; j < coefficients.length; j++) {
        coefficients[j] += term * x[row + j * rows.count()];
      }
    }
    return coefficients;
  }

  private double typicalValue(int row) {
    double lower = rows.lower()[row];
    double upper = rows.upper()[row];
    if (Double.isFinite(lower)) {
      return Double.isFinite(upper) ? 0.5 * (lower + upper) : lower;
    }
    return Double.isFinite(upper) ? upper : 0;
  }

  private double residualSd(double[] rowWeights) {
    double[] coefficients = leastSquares();
    double squares = 0;
    double size = 0;
    for (int row = 0; row < rows.count(); row++) {
      double residual = typicalValue(row) - index(row, coefficients);
      squares += rowWeights[row] * residual * residual;
      size += rowWeights[row] * typicalValue(row) * typicalValue(row);
    }
    // A perfect fit has no finite maximum, which the estimator will report.
    double sd = Math.sqrt(Math.max(squares, 1e-24 * size) / Arrays.stream(rowWeights).sum());
    return sd > 0 ? sd : 1;
  }

  private Optional<SeparatingDirection> separation(Work work) {
    double[] rowWeights = rowWeights(rows, weights);
    byte[] signs = new byte[rows.count()];
    for (int row = 0; row < signs.length; row++) {
      boolean above = Double.isFinite(rows.lower()[row]);
      boolean below = Double.isFinite(rows.upper()[row]);
      if (rowWeights[row] == 0 || (!above && !below)) {
        signs[row] = SeparatingDirection.FREE;
      } else if (above != below) {
        signs[row] = above ? SeparatingDirection.UP : SeparatingDirection.DOWN;
      }
    }
    return SeparatingDirection.find(basis, signs, work);
  }

  private static double[] rowWeights(LatentBounds rows, double[] weights) {
    double[] expanded = new double[rows.count()];
    for (int unit = 0; unit < rows.units(); unit++) {
      Arrays.fill(expanded, rows.start()[unit], rows.start()[unit + 1], weights[unit]);
    }
    return expanded;
  }

  private static int[] rankByContent(LatentBounds rows, double[] x, double[] weights, Work work) {
    Integer[] order = new Integer[rows.units()];
    Arrays.setAll(order, unit -> unit);
    Arrays.sort(
        order,
        (a, b) -> {
          work.check();
          int byUse = Boolean.compare(weights[a] == 0, weights[b] == 0);
          int byContent = byUse != 0 ? byUse : compareContent(rows, x, a, b);
          return byContent != 0 ? byContent : Double.compare(weights[a], weights[b]);
        });
    int[] rank = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      rank[order[place]] = place;
    }
    return rank;
  }

  /** No shift or change of units alters this order. Floats ignore differences of rounding. */
  private static int compareContent(LatentBounds rows, double[] x, int a, int b) {
    int order = Integer.compare(rows.size(a), rows.size(b));
    for (int t = 0; order == 0 && t < rows.size(a); t++) {
      int first = rows.start()[a] + t;
      int second = rows.start()[b] + t;
      order = compare(rows.lower(), first, second);
      order = order != 0 ? order : compare(rows.upper(), first, second);
      order = order != 0 ? order : compare(rows.category(), first, second);
      order = order != 0 ? order : compare(rows.time(), first, second);
      order = order != 0 ? order : compare(rows.level(), first, second);
      order = order != 0 ? order : compare(rows.reference(), first, second);
      for (int column = 0; order == 0 && column < x.length; column += rows.count()) {
        order = compare(x, column + first, column + second);
      }
    }
    return order;
  }

  private static int compare(double[] values, int first, int second) {
    return values == null
        ? 0
        : Float.compare((float) values[first] + 0f, (float) values[second] + 0f);
  }

  private static int compare(int[] values, int first, int second) {
    return values == null ? 0 : Integer.compare(values[first], values[second]);
  }
}
