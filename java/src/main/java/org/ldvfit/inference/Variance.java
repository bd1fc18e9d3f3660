package org.ldvfit.inference;

import java.util.Arrays;
import java.util.Locale;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** The variance of the coefficients, from the curvature of the likelihood, its scores, or both. */
public enum Variance {
  /** J⁻¹ (J + Q) J⁻¹, with J from the Hessian. */
  HESSIAN,
  /** The same, with J from the outer product of the scores. */
  OPG,
  /** The Hessian outside and the scores inside, which holds even if the model does not. */
  SANDWICH;

  /** A share of the Hessian's variance below which a fit that ran off has lost its scores. */
  private static final double VANISHED = 1e-4;

  public static Variance named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** The variance of an estimate, with NaN where there is none. Only a sandwich has a sampling. */
  public double[][] of(Estimate estimate, Sampling sampling, boolean converged, Work work) {
    double[][] variance =
        this == SANDWICH ? sandwich(estimate, sampling, work) : fromInformation(estimate, work);
    return converged ? variance : withoutRunaways(variance, estimate);
  }

  /** On the way to infinity the scores vanish, and a sandwich claims a precision that it lacks. */
  private static double[][] withoutRunaways(double[][] variance, Estimate estimate) {
    double[][] curvature = estimate.report().carry(estimate.inverseInformation());
    double[] factors = new double[variance.length];
    Arrays.setAll(factors, k -> variance[k][k] < VANISHED * curvature[k][k] ? Double.NaN : 1);
    double[][] known = new double[variance.length][variance.length];
    for (int i = 0; i < known.length; i++) {
      for (int j = 0; j < known.length; j++) {
        known[i][j] = factors[i] * factors[j] * variance[i][j];
      }
    }
    return known;
  }

  private double[][] fromInformation(Estimate estimate, Work work) {
    double[][] inverse = estimate.inverseInformation();
    if (this == OPG) {
      inverse =
          Symmetric.inverseOrUnknown(
              outerProduct(
                  estimate, Sampling.INDEPENDENT, Symmetric.diagonal(inverse.length, 1), work));
    }
    double[][] simulation = Symmetric.transform(inverse, estimate.simulationVariance());
    return estimate.report().carry(Symmetric.plus(inverse, 1, simulation));
  }

  /**
   * Each score is turned into its influence on the coefficients before it is squared. The other way
   * round, a direction with little information would drown the rest in rounding error.
   */
  private static double[][] sandwich(Estimate estimate, Sampling sampling, Work work) {
    double[][] map = estimate.influenceMap();
    double[][] simulation = Symmetric.transform(map, estimate.simulationVariance());
    if (sampling.clusters() == null) {
      return Symmetric.plus(outerProduct(estimate, sampling, map, work), 1, simulation);
    }
    double[][] between = betweenClusters(estimate.scores(), sampling.clusters(), map, work);
    return Symmetric.plus(between, estimate.scores().noisy() ? 0 : 1, simulation);
  }

  /**
   * The outer product of the mapped scores, less what their own simulation adds to it. A unit whose
   * weight w is shared by c respondents counts w² / c times here, but w² times in Q, because its
   * respondents share their draws. Under sampling weights, n respondents get the factor n / (n -
   * 1).
   */
  private static double[][] outerProduct(
      Estimate estimate, Sampling sampling, double[][] map, Work work) {
    Scores scores = estimate.scores();
    double[] weights = scores.weights();
    double[] respondents = sampling.respondents(weights);
    double count = Arrays.stream(respondents).sum();
    double factor = sampling.copies() == null ? 1 : count / (count - 1);
    double[][] sum = new double[scores.parameters()][scores.parameters()];
    double total = 0;
    for (int unit = 0; unit < scores.units(); unit++) {
      work.check();
      if (weights[unit] > 0) {
        double weight = factor * weights[unit] * (weights[unit] / respondents[unit]);
        addOuterProduct(sum, weight, Vectors.times(map, scores.of(unit)));
        total += weight;
      }
    }
    double share = scores.noisy() ? total / Vectors.dot(weights, weights) : 0;
    return Symmetric.plus(sum, -share, Symmetric.transform(map, estimate.simulationVariance()));
  }

  /** All of a unit's copies lie in its cluster. G clusters get the factor G / (G - 1). */
  private static double[][] betweenClusters(
      Scores scores, int[] clusters, double[][] map, Work work) {
    double[][] totals = new double[Arrays.stream(clusters).max().orElseThrow() + 1][];
    int count = 0;
    for (int unit = 0; unit < scores.units(); unit++) {
      if (scores.weights()[unit] > 0) {
        double[] total = totals[clusters[unit]];
        count += total == null ? 1 : 0;
        total = total == null ? new double[scores.parameters()] : total;
        totals[clusters[unit]] = Vectors.plus(total, scores.weights()[unit], scores.of(unit));
      }
    }
    if (count < 2) {
      throw new Refusal("`cluster` must have at least two clusters.");
    }
    double[][] sum = new double[scores.parameters()][scores.parameters()];
    for (double[] total : totals) {
      work.check();
      if (total != null) {
        addOuterProduct(sum, count / (count - 1.0), Vectors.times(map, total));
      }
    }
    return sum;
  }

  static void addOuterProduct(double[][] sum, double weight, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      double factor = weight * vector[i];
      for (int j = 0; j < sum.length; j++) {
        sum[i][j] += factor * vector[j];
      }
    }
  }
}
