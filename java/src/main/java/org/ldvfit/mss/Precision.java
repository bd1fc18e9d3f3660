package org.ldvfit.mss;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/** The sampling error of an estimate, against which its simulation error is judged. */
final class Precision {
  final int rows;
  final Dual report;
  final double[][] inverseInformation;
  final List<Covariance.Edge> edges;

  /** For each reported parameter, how a change in the summed score moves it. */
  final double[][] influence;

  private final double[] standardErrors;
  private final boolean curved;

  Precision(Likelihood likelihood, Covariance covariance, double[] vector, double[][] information) {
    Parameters parameters = likelihood.parameters;
    rows = likelihood.sample.rows().count();
    int size = vector.length;
    report = parameters.report(vector);
    inverseInformation = Symmetric.inverse(information);
    curved = Symmetric.isPositiveDefinite(information);
    influence = new double[size][];
    standardErrors = new double[size];
    double[] workingErrors = new double[size];
    for (int k = 0; k < size; k++) {
      int reported = k;
      double[] slope = new double[size];
      Arrays.setAll(slope, j -> report.slopes()[j][reported]);
      influence[k] = Vectors.times(inverseInformation, slope);
      standardErrors[k] = Math.sqrt(Vectors.dot(slope, influence[k]));
      workingErrors[k] = Math.sqrt(inverseInformation[k][k]);
    }
    edges =
        covariance.edges(parameters.ofCovariance(vector), parameters.ofCovariance(workingErrors));
  }

  /** Whether there are no standard errors to speak of, which more draws could be judged by. */
  boolean degenerate() {
    return !curved || edges.stream().anyMatch(Covariance.Edge::degenerate);
  }

  /** The largest simulation error as a share of its standard error. */
  double errorRatio(Audit audit) {
    return largestShare(audit.errors(influence));
  }

  double biasRatio(Audit audit) {
    return largestShare(audit.biases(influence));
  }

  private double largestShare(double[] errors) {
    double largest = 0;
    for (int k = 0; k < errors.length; k++) {
      if (standardErrors[k] > 0) {
        largest = Math.max(largest, Math.abs(errors[k]) / standardErrors[k]);
      }
    }
    return largest;
  }
}
