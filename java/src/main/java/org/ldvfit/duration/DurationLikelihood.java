package org.ldvfit.duration;

import java.util.Arrays;
import org.ldvfit.duration.family.Term;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Work;

/**
 * Minus the weighted log-likelihood, in the coefficients and then, unless it is fixed at zero, the
 * log scale. Rows are summed in an order that does not depend on the threads.
 */
final class DurationLikelihood implements Objective {
  /** Rows whose columns stay in the first cache while they are multiplied together. */
  private static final int BLOCK = 256;

  /** Rows in one thread's task: enough to outweigh handing it over. */
  private static final int TASK = 32 * BLOCK;

  private final Spells spells;
  private final double[] design;
  private final double[] weights;
  private final double constant;
  private final Work work;
  private final int rows;
  private final int columns;
  private final int size;
  private final int stride;

  /** The constant is added to the log-likelihood. */
  DurationLikelihood(
      Spells spells,
      double[] design,
      double[] weights,
      boolean freeScale,
      double constant,
      Work work) {
    this(spells, design, weights, freeScale, constant, work, BLOCK);
  }

  private DurationLikelihood(
      Spells spells,
      double[] design,
      double[] weights,
      boolean freeScale,
      double constant,
      Work work,
      int stride) {
    this.stride = stride;
    this.spells = spells;
    this.design = design;
    this.weights = weights;
    this.constant = constant;
    this.work = work;
    rows = spells.size();
    columns = design.length / rows;
    size = columns + (freeScale ? 1 : 0);
  }

  /** The likelihood of one row in sixteen, spread over the data. */
  DurationLikelihood thinned() {
    return new DurationLikelihood(spells, design, weights, size > columns, 0, work, 16 * BLOCK);
  }

  /** As a function of the coefficients alone, with a free scale held at this value. */
  Objective atLogScale(double logScale) {
    return (coefficients, need) -> {
      double[] point = Arrays.copyOf(coefficients, size);
      point[columns] = logScale;
      Evaluation whole = evaluate(point, Need.HESSIAN);
      double[][] hessian = new double[columns][];
      Arrays.setAll(hessian, j -> Arrays.copyOf(whole.hessian()[j], columns));
      return new Evaluation(whole.value(), Arrays.copyOf(whole.gradient(), columns), null, hessian);
    };
  }

  @Override
  public Evaluation evaluate(double[] point, Need need) {
    Sums[] parts = new Sums[(rows + TASK - 1) / TASK];
    work.forEach(
        parts.length,
        () -> new Sweep(point, need),
        (sweep, task) -> parts[task] = sweep.sum(task * TASK, Math.min(rows, (task + 1) * TASK)));
    Sums total = parts[0];
    for (int task = 1; task < parts.length; task++) {
      total.add(parts[task]);
    }
    double[][] matrix = total.matrix.length == 0 && size > 0 ? null : total.symmetric();
    return new Evaluation(
        total.value - constant,
        need == Need.VALUE ? null : total.gradient,
        need == Need.OUTER_PRODUCT ? matrix : null,
        need == Need.HESSIAN ? matrix : null);
  }

  /** The value, the gradient and the lower triangle of a matrix, over some rows. */
  private final class Sums {
    private double value;
    private final double[] gradient = new double[size];
    private final double[][] matrix;

    Sums(boolean withMatrix) {
      matrix = new double[withMatrix ? size : 0][size];
    }

    void add(Sums other) {
      value += other.value;
      for (int j = 0; j < size; j++) {
        gradient[j] += other.gradient[j];
        for (int k = 0; j < matrix.length && k <= j; k++) {
          matrix[j][k] += other.matrix[j][k];
        }
      }
    }

    double[][] symmetric() {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < j; k++) {
          matrix[k][j] = matrix[j][k];
        }
      }
      return matrix;
    }
  }

  /** One thread's pass over blocks of rows. The arrays hold what multiplies each row of X. */
  private final class Sweep {
    private final double[] point;
    private final Need need;
    private final boolean withMatrix;
    private final double logScale;
    private final double precision;
    private final Term term = new Term();
    private final int capacity = Math.min(rows, BLOCK);
    private final double[] locations = new double[capacity];
    private final double[] slopes = new double[capacity];
    private final double[] curvatures = new double[capacity];
    private final double[] crosses = new double[capacity];
    private final double[] products = new double[capacity];

    Sweep(double[] point, Need need) {
      this.point = point;
      this.need = need;
      withMatrix = need == Need.HESSIAN || need == Need.OUTER_PRODUCT;
      logScale = size > columns ? point[columns] : 0;
      precision = Math.exp(-logScale);
    }

    Sums sum(int from, int to) {
      Sums sums = new Sums(withMatrix);
      for (int first = from; first < to; first += stride) {
        work.check();
        int count = Math.min(BLOCK, to - first);
        Arrays.fill(locations, 0);
        for (int j = 0; j < columns; j++) {
          addColumn(point[j], j * rows + first, count);
        }
        addTerms(first, count, sums);
        for (int j = 0; need != Need.VALUE && j < columns; j++) {
          addDerivatives(j, first, count, sums);
        }
      }
      return sums;
    }

    private void addColumn(double coefficient, int start, int count) {
      for (int i = 0; i < count; i++) {
        locations[i] += coefficient * design[start + i];
      }
    }

    private void addTerms(int first, int count, Sums sums) {
      double value = 0;
      double slope = 0;
      double curvature = 0;
      for (int i = 0; i < count; i++) {
        double weight = weights[first + i];
        if (weight > 0) {
          spells.evaluate(first + i, locations[i], logScale, precision, term);
        } else {
          term.reset(0);
        }
        // A rise in the location lowers z by the precision, which itself falls with the scale.
        double factor = weight * precision;
        value -= weight * term.value;
        slope -= weight * term.scale;
        slopes[i] = factor * term.shift;
        if (need == Need.OUTER_PRODUCT) {
          curvatures[i] = slopes[i] * precision * term.shift;
          crosses[i] = -slopes[i] * term.scale;
          curvature += weight * term.scale * term.scale;
        } else {
          curvatures[i] = -factor * precision * term.shiftShift;
          crosses[i] = factor * (term.shiftScale - term.shift);
          curvature -= weight * term.scaleScale;
        }
      }
      sums.value += value;
      if (size > columns) {
        sums.gradient[columns] += slope;
        if (withMatrix) {
          sums.matrix[columns][columns] += curvature;
        }
      }
    }

    private void addDerivatives(int j, int first, int count, Sums sums) {
      int start = j * rows + first;
      sums.gradient[j] += dot(slopes, start, count);
      if (!withMatrix) {
        return;
      }
      if (size > columns) {
        sums.matrix[columns][j] += dot(crosses, start, count);
      }
      for (int i = 0; i < count; i++) {
        products[i] = curvatures[i] * design[start + i];
      }
      int k = 0;
      for (; k + 3 <= j; k += 4) {
        addFourProducts(sums.matrix[j], k, first, count);
      }
      for (; k <= j; k++) {
        sums.matrix[j][k] += dot(products, k * rows + first, count);
      }
    }

    /** Four columns at a time share each load of the products. */
    private void addFourProducts(double[] target, int column, int first, int count) {
      double[] x = design;
      double[] factors = products;
      int startA = column * rows + first;
      int startB = startA + rows;
      int startC = startB + rows;
      int startD = startC + rows;
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < count; i++) {
        a += factors[i] * x[startA + i];
        b += factors[i] * x[startB + i];
        c += factors[i] * x[startC + i];
        d += factors[i] * x[startD + i];
      }
      target[column] += a;
      target[column + 1] += b;
      target[column + 2] += c;
      target[column + 3] += d;
    }

    /** Four running sums, because the compiler may not reorder one. */
    private double dot(double[] factors, int start, int count) {
      double[] x = design;
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      int i = 0;
      for (; i < count - 3; i += 4) {
        a += factors[i] * x[start + i];
        b += factors[i + 1] * x[start + i + 1];
        c += factors[i + 2] * x[start + i + 2];
        d += factors[i + 3] * x[start + i + 3];
      }
      for (; i < count; i++) {
        a += factors[i] * x[start + i];
      }
      return (a + b) + (c + d);
    }
  }
}
