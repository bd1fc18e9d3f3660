package org.ldvfit.duration;

import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * A duration regression in working coordinates. The regressors are orthonormal, and the times are
 * measured from a least-squares fit in units of its residuals. So whatever the user's units, zero
 * is a fair start and the Hessian is near a multiple of the identity.
 */
final class WorkingModel {
  /** Residuals below this share of the times are rounding error. */
  private static final double PERFECT_FIT = 1e-13;

  /** For each unit of weight, the scaled gradient that rounding alone can leave. */
  private static final double GRADIENT_ROUNDING = 1e-25;

  private final Spells spells;
  private final double[] design;
  private final double[] weights;
  private final ColumnBasis basis;
  private final boolean freeScale;
  private final double[] centre;

  /**
   * The least-squares coefficients of the hazard offsets on the regressors. A hazard offset c moves
   * the location by -scale * c, so the part that the regressors explain is taken out of the offsets
   * and added, times the scale, to the coefficients. Otherwise an offset with a large mean would
   * tie the intercept to the scale along a narrow, bent ridge.
   */
  private final double[] absorbed;

  private final double unit;
  private final double logJacobian;

  /**
   * Standardises the data.
   *
   * @param regressors linearly independent columns, one after another
   * @param offsets null, or what is added to each row's location
   * @param scale the fixed scale, or NaN to estimate it
   */
  WorkingModel(
      Spells given,
      Handover regressors,
      double[] rowWeights,
      double[] offsets,
      double scale,
      Work work) {
    freeScale = Double.isNaN(scale);
    int rows = given.size();
    weights = new double[rows];
    double[] residuals = new double[rows];
    for (int i = 0; i < rows; i++) {
      weights[i] = given.kind(i) == Spells.EMPTY ? 0 : rowWeights[i];
      residuals[i] = given.middle(i) - (offsets == null ? 0 : offsets[i]);
    }
    basis = ColumnBasis.orthonormalize(regressors, weights, work);
    design = basis.orthonormal();
    double size = spread(residuals);
    centre = removeFit(residuals);
    double[] hazardOffsets = given.hazardOffsets() == null ? null : given.hazardOffsets().clone();
    absorbed = hazardOffsets == null ? new double[centre.length] : removeFit(hazardOffsets);
    unit = freeScale ? startingScale(given, residuals, size) : scale;
    double sum = 0;
    double[] origins = new double[rows];
    for (int i = 0; i < rows; i++) {
      sum += weights[i] * given.logJacobian(i, unit);
      origins[i] = given.middle(i) - residuals[i];
    }
    logJacobian = sum;
    spells = given.rescaled(origins, unit, hazardOffsets);
  }

  /** Leaves the residuals of least squares in the array, and returns the coefficients. */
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

  private double startingScale(Spells given, double[] residuals, double size) {
    double largest = 0;
    double widest = 0;
    for (int i = 0; i < residuals.length; i++) {
      if (weights[i] > 0) {
        largest = Math.max(largest, Math.abs(residuals[i]));
        widest = Math.max(widest, given.width(i));
      }
    }
    double spread = spread(residuals);
    if (spread > PERFECT_FIT * size) {
      // An outlier must not start so far out that exp(z) swamps every other row.
      return Math.max(spread, largest / (3 + Math.log(residuals.length)));
    }
    if (given.isOneSided(weights)) {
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

  int parameters() {
    return basis.columns() + (freeScale ? 1 : 0);
  }

  DurationLikelihood likelihood(double[] rowWeights, Work work) {
    return new DurationLikelihood(spells, design, rowWeights, freeScale, logJacobian, work);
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

  private double[] fromWorking(double[] point) {
    double[] inBasis = absorbedShift(point);
    for (int j = 0; j < centre.length; j++) {
      inBasis[j] += centre[j] + unit * point[j];
    }
    if (freeScale) {
      inBasis[centre.length] = Math.log(unit) + point[centre.length];
    }
    return basis.fromBasis(inBasis);
  }

  /** The location's coefficients and the log scale at a working point. */
  Report report(double[] point) {
    double[][] jacobian = basis.fromBasisMatrix(parameters());
    double[] byLogScale = basis.fromBasis(absorbedShift(point));
    for (int j = 0; j < centre.length; j++) {
      jacobian[j] = Vectors.times(unit, jacobian[j]);
      if (freeScale) {
        jacobian[j][centre.length] = byLogScale[j];
      }
    }
    return new Report(fromWorking(point), Symmetric.transpose(jacobian));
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

  double[] locations(double[] point) {
    return new Regressors(spells.size(), design, null).times(point);
  }

  /** Each row's score, column after column. */
  double[] scores(double[] point, Work work) {
    int rows = spells.size();
    Spells.Slopes slopes = spells.slopes(locations(point), freeScale ? point[centre.length] : 0);
    double[] scores = new double[Math.multiplyExact(rows, parameters())];
    for (int cell = 0; cell < design.length; cell += rows) {
      work.check();
      for (int i = 0; i < rows; i++) {
        scores[cell + i] = slopes.byLocation()[i] * design[cell + i];
      }
    }
    if (freeScale) {
      System.arraycopy(slopes.byLogScale(), 0, scores, design.length, rows);
    }
    return scores;
  }

  /** The settings of the fits that the user does not see. */
  Settings newton() {
    Settings newton = Settings.of(Method.NEWTON, Search.BACKTRACK);
    return adapt(newton.withTolerance(1e-16).withMaxIterations(100));
  }

  /** Makes the tolerance one that these weights can meet, and cannot meet too easily. */
  Settings adapt(Settings settings) {
    double tolerance = settings.tolerance() * weightUnit();
    return settings
        .withTolerance(Math.max(tolerance, GRADIENT_ROUNDING * totalWeight()))
        .withConfirm(true);
  }
}
