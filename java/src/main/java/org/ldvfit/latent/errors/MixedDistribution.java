package org.ldvfit.latent.errors;

import java.util.Arrays;
import org.ldvfit.latent.random.Tastes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/**
 * Fitted errors, plus each row's loadings times its unit's deviations from the mean coefficients.
 */
record MixedDistribution(ErrorDistribution base, double[][] covariance)
    implements ErrorDistribution {
  @Override
  public double[] elements() {
    return Vectors.join(
        base.elements(), Arrays.stream(covariance).flatMapToDouble(Arrays::stream).toArray());
  }

  @Override
  public double sd(Placement placement, int row) {
    double own = base.sd(placement, row);
    return Math.sqrt(own * own + Symmetric.quadratic(covariance, placement.loadings()[row]));
  }

  /** A matrix over alternatives has no rows, and is that of the other errors alone. */
  @Override
  public double[][] matrix(Placement placement) {
    double[][] matrix = base.matrix(placement);
    return placement.rows() == 0
        ? matrix
        : Symmetric.plus(matrix, 1, Symmetric.transform(placement.loadings(), covariance));
  }

  @Override
  public int normalsNeeded(Placement placement) {
    return base.normalsNeeded(placement) + placement.byChooser().units() * covariance.length;
  }

  @Override
  public double[] draw(Placement placement, double[] normals) {
    Placement choosers = placement.byChooser();
    double[][] deviations =
        Tastes.deviations(
            covariance, Tastes.lastRows(normals, covariance.length, choosers.units()));
    double[] errors = base.draw(placement, normals);
    for (int k = 0; k < deviations.length; k++) {
      for (int row = 0; row < errors.length; row++) {
        errors[row] += placement.loadings()[row][k] * deviations[k][choosers.unit()[row]];
      }
    }
    return errors;
  }

  @Override
  public double[] effectMeans(Placement placement, Inequalities seen, double[] indexScores) {
    double[] score = new double[covariance.length];
    for (int k = 0; k < seen.count(); k++) {
      score = Vectors.plus(score, indexScores[k], seen.apply(k, placement.loadings()));
    }
    return Vectors.times(covariance, score);
  }

  @Override
  public void check(LatentBounds rows) {
    base.check(rows);
  }
}
