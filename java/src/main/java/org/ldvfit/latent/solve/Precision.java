package org.ldvfit.latent.solve;

import java.util.List;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Report;

/** The sampling error of an estimate, against which its simulation error is judged. */
final class Precision {
  final int rows;
  final Report report;
  final double[][] inverseInformation;
  final List<Boundary> boundaries;

  /** For each reported parameter, how a change in the summed score moves it. */
  final double[][] influence;

  final double[] workingErrors;

  private final double[] standardErrors;
  private final boolean curved;

  Precision(SimulatedLikelihood likelihood, double[] vector, double[][] information) {
    rows = likelihood.units.rows();
    int size = vector.length;
    report = likelihood.model.report(vector);
    curved = Symmetric.isPositiveDefinite(information);
    double[][] inverse = Symmetric.inverse(information);
    workingErrors = new double[size];
    for (int k = 0; k < size; k++) {
      workingErrors[k] = Math.sqrt(inverse[k][k]);
    }
    boundaries = likelihood.model.boundaries(vector, workingErrors);
    boolean[] held = new boolean[size];
    for (Boundary boundary : boundaries) {
      for (int k : boundary.coefficients()) {
        double value = Math.abs(report.coefficients()[k]);
        held[k] = !boundary.isSingular() || Math.abs(value - 1) < 2e-3;
        // The likelihood is even in a parameter that leads away from zero or from a singular
        // matrix, so there the others' variance is conditional already.
        if (!boundary.isSingular() && value > 0.5) {
          inverse = Symmetric.given(inverse, report.gradient(k));
        }
      }
    }
    inverseInformation = inverse;
    influence = new double[size][];
    standardErrors = new double[size];
    for (int k = 0; k < size; k++) {
      double[] slope = report.gradient(k);
      influence[k] = Vectors.times(inverseInformation, slope);
      standardErrors[k] = held[k] ? 0 : Math.sqrt(Vectors.dot(slope, influence[k]));
    }
  }

  boolean isSingular() {
    return boundaries.stream().anyMatch(Boundary::isSingular);
  }

  /** Whether there are no standard errors to speak of, which more draws could be judged by. */
  boolean degenerate() {
    return !curved || boundaries.stream().anyMatch(Boundary::degenerate);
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
