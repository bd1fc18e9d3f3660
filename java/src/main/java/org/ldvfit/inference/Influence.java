package org.ldvfit.inference;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Work;

/** Each unit's part in an estimate, for packages that build variances of their own. */
public final class Influence {
  private Influence() {}

  /** The weighted scores in the coefficients, with a row for each unit, column after column. */
  public static double[] scores(Estimate estimate, Work work) {
    RealMatrix slopes = new Array2DRowRealMatrix(estimate.report().slopes());
    var solver = new LUDecomposition(slopes, Double.MIN_VALUE).getSolver();
    int size = slopes.getRowDimension();
    // On a boundary some working parameters move no coefficient, and have no score.
    boolean singular =
        Arrays.stream(estimate.report().slopes()).anyMatch(row -> Vectors.norm(row) == 0);
    double[][] inverse =
        !Vectors.isFinite(slopes.getData())
            ? Symmetric.unknown(size)
            : (singular || !solver.isNonSingular()
                    ? new SingularValueDecomposition(slopes).getSolver()
                    : solver)
                .getInverse()
                .getData();
    return mapped(inverse, estimate.scores(), work);
  }

  /** How far each unit, with its weight, moves the coefficients, in the same layout. */
  public static double[] onCoefficients(Estimate estimate, Work work) {
    return mapped(estimate.influenceMap(), estimate.scores(), work);
  }

  private static double[] mapped(double[][] map, Scores scores, Work work) {
    int units = scores.units();
    double[] result = new double[units * map.length];
    for (int unit = 0; unit < units; unit++) {
      work.check();
      double weight = scores.weights()[unit];
      double[] row = weight > 0 ? Vectors.times(map, scores.of(unit)) : new double[map.length];
      for (int j = 0; j < row.length; j++) {
        result[unit + j * units] = weight * row[j];
      }
    }
    return result;
  }
}
