package org.ldvfit.latent.solve;

import java.util.List;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;

/** The sampling error of an estimate, against which its simulation error is judged. */
final class Precision {
  final int rows;
  final Report report;
  final double[][] inverseInformation;
  final List<ErrorStructure.Edge> edges;

  /** For each reported parameter, how a change in the summed score moves it. */
  final double[][] influence;

  private final double[] standardErrors;
  private final boolean curved;

  Precision(
      SimulatedLikelihood likelihood,
      ErrorStructure covariance,
      double[] vector,
      double[][] information) {
    WorkingParameters parameters = likelihood.parameters;
    rows = likelihood.sample.rows().count();
    int size = vector.length;
    report = parameters.report(vector);
    inverseInformation = Symmetric.inverse(information);
    curved = Symmetric.isPositiveDefinite(information);
    influence = new double[size][];
    standardErrors = new double[size];
    double[] workingErrors = new double[size];
    for (int k = 0; k < size; k++) {
      double[] slope = report.gradient(k);
      influence[k] = Vectors.times(inverseInformation, slope);
      standardErrors[k] = Math.sqrt(Vectors.dot(slope, influence[k]));
      workingErrors[k] = Math.sqrt(inverseInformation[k][k]);
    }
    edges =
        covariance.edges(parameters.ofCovariance(vector), parameters.ofCovariance(workingErrors));
  }

  /** Whether there are no standard errors to speak of, which more draws could be judged by. */
  boolean degenerate() {
    return !curved || edges.stream().anyMatch(ErrorStructure.Edge::degenerate);
  }

  /** The largest simulation error as a share of its standard error. */
  double errorRatio(SimulationError error) {
    return largestShare(error.errors(influence));
  }

  double biasRatio(SimulationError error) {
    return largestShare(error.biases(influence));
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
