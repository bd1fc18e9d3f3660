package org.ldvfit.model;

import java.util.Arrays;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Work;

/**
 * An estimate with all that its variances are made of, in working parameters.
 *
 * @param inverseInformation the inverse of J, minus the Hessian; NaN if there is none
 * @param simulationVariance Q, what simulation adds to the variance of the summed score
 */
public record Estimate(
    Report report, double[][] inverseInformation, double[][] simulationVariance, Scores scores) {
  /** Rebuilds the estimate of a model that simulates nothing from its coefficients. */
  public static Estimate at(LikelihoodModel model, double[] coefficients, Work work) {
    double[] point = model.toWorking(coefficients);
    Objective objective = model.objective(model.weights(), point, work);
    double[][] hessian = objective.evaluate(point, Objective.Need.HESSIAN).hessian();
    return new Estimate(
        model.report(point),
        Symmetric.inverseOrUnknown(
            hessian == null ? Differences.hessian(objective, point) : hessian),
        new double[point.length][point.length],
        new Scores(model.scores(point, work), model.weights(), false));
  }

  /** For each coefficient, how a change in the summed score moves it. */
  public double[][] influenceMap() {
    double[][] map = new double[inverseInformation.length][];
    Arrays.setAll(map, k -> Vectors.times(inverseInformation, report.gradient(k)));
    return map;
  }
}
