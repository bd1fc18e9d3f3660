package org.ldvfit.duration;

import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * A duration regression in working coordinates. The regressors are orthonormal, and the times are
 * measured from a least-squares fit in units of its residuals. So whatever the user's units, zero
 * is a fair start and the Hessian is near a multiple of the identity.
 */
public final class Model {
  /** Residuals below this share of the times are rounding error. */
  private static final double PERFECT_FIT = 1e-13;

  private final Spells spells;
  private final double[] design;
  private final double[] weights;
  private final ColumnBasis basis;
  private final boolean freeScale;
  private final double[] centre;

  /**
   * The fit of the hazard offsets on the regressors. Times the scale, it joins the coefficients.
   */
  private final double[] absorbed;

  private final double unit;
  private final double logJacobian;

  /**
   * Takes over the spells and the arrays, and overwrites them.
   *
   * @param design linearly independent columns, one after another
   * @param offsets null, or what is added to each row's location
   * @param scale the fixed scale, or NaN to estimate it
   */
  public Model(
      Spells spells, double[] design, double[] weights, double[] offsets, double scale, Work work) {
    this.spells = spells;
    this.design = design;
    this.weights = weights;
    freeScale = Double.isNaN(scale);
    int rows = spells.size();
    double[] residuals = new double[rows];
    for (int i = 0; i < rows; i++) {
      weights[i] = spells.kind(i) == Spells.EMPTY ? 0 : weights[i];
      residuals[i] = middle(i) - (offsets == null ? 0 : offsets[i]);
    }
    basis = ColumnBasis.orthonormalize(design, weights, work);
    double size = spread(residuals);
    centre = removeFit(residuals);
    double[] hazardOffsets = spells.hazardOffsets();
    absorbed = hazardOffsets == null ? new double[centre.length] : removeFit(hazardOffsets);
    unit = freeScale ? startingScale(residuals, size) : scale;
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += weights[i] * spells.logJacobian(i, unit);
      spells.rescale(i, middle(i) - residuals[i], unit);
    }
    logJacobian = sum;
  }

  private double middle(int i) {
    return spells.end(i) + spells.width(i) / 2;
  }

  private double[] removeFit(double[] residuals) {
    int rows = residuals.length;
    double total = totalWeight();
    double[] fit = new double[basis.columns()];
    for (int j = 0; j < fit.length; j++) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        sum += weights[i] * design[i + j * rows] * residuals[i];
      }
      double coefficient = sum / total;
      for (int i = 0; i < rows; i++) {
        residuals[i] -= coefficient * design[i + j * rows];
      }
      fit[j] = coefficient;
    }
    return fit;
  }

  private double spread(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i] * values[i];
    }
    return Math.sqrt(sum / totalWeight());
  }

  private double startingScale(double[] residuals, double size) {
    double largest = 0;
    double widest = 0;
    for (int i = 0; i < residuals.length; i++) {
      if (weights[i] > 0) {
        largest = Math.max(largest, Math.abs(residuals[i]));
        widest = Math.max(widest, spells.width(i));
      }
    }
    double spread = spread(residuals);
    if (spread > PERFECT_FIT * size) {
      // An outlier must not start so far out that exp(z) swamps every other row.
      return Math.max(spread, largest / (3 + Math.log(residuals.length)));
    }
    if (spells.isOneSided(weights)) {
      throw new Refusal(
          "The scale cannot be identified: each row is only known to be above or below one value,"
              + " and that value does not vary apart from the regressors. Use dist ="
              + " \"exponential\", or fix `scale`. A bid is part of the response, not a regressor.");
    }
    return widest > 0 ? widest : size > 0 ? size : 1;
  }

  Spells spells() {
    return spells;
  }

  double[] design() {
    return design;
  }

  double[] weights() {
    return weights;
  }

  ColumnBasis basis() {
    return basis;
  }

  boolean hasFreeScale() {
    return freeScale;
  }

  double totalWeight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  /** The mean weight if that is below one: tiny weights must not make every gradient look small. */
  double weightUnit() {
    return Math.min(1, totalWeight() / weights.length);
  }

  public int parameters() {
    return basis.columns() + (freeScale ? 1 : 0);
  }

  Likelihood likelihood(double[] rowWeights, Work work) {
    return new Likelihood(spells, design, rowWeights, freeScale, logJacobian, work);
  }

  /** The working point of the user's coefficients and log scale. */
  double[] toWorking(double[] parameters) {
    double[] point = basis.toBasis(parameters);
    if (freeScale) {
      point[centre.length] -= Math.log(unit);
    }
    double[] shift = absorbedShift(point);
    for (int j = 0; j < centre.length; j++) {
      point[j] = (point[j] - centre[j] - shift[j]) / unit;
    }
    return point;
  }

  double[] fromWorking(double[] point) {
    double[] inBasis = absorbedShift(point);
    for (int j = 0; j < centre.length; j++) {
      inBasis[j] += centre[j] + unit * point[j];
    }
    if (freeScale) {
      inBasis[centre.length] = Math.log(unit) + point[centre.length];
    }
    return basis.fromBasis(inBasis);
  }

  /** The derivatives of the user's parameters in the working ones, at a working point. */
  public double[][] jacobian(double[] point) {
    double[][] jacobian = basis.fromBasisMatrix(parameters());
    double[] byLogScale = basis.fromBasis(absorbedShift(point));
    for (int j = 0; j < centre.length; j++) {
      jacobian[j] = Vectors.times(unit, jacobian[j]);
      if (freeScale) {
        jacobian[j][centre.length] = byLogScale[j];
      }
    }
    return jacobian;
  }

  private double[] absorbedShift(double[] point) {
    double scale = freeScale ? unit * Math.exp(point[centre.length]) : unit;
    double[] shift = new double[point.length];
    for (int j = 0; j < absorbed.length; j++) {
      // A runaway scale may be infinite.
      shift[j] = absorbed[j] == 0 ? 0 : scale * absorbed[j];
    }
    return shift;
  }
}
