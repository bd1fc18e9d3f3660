package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import org.ldvfit.linalg.Indices;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * The quadratic approximation of a {@link JointLikelihood}, on the classes that have mass, with the
 * levels maximised out. If L is minus the Hessian in the levels, C that between them and the
 * coefficients, and D that in the coefficients, then a change b in the coefficients moves the best
 * levels by -inverse(L) C b, and the profile likelihood has the curvature D - C' inverse(L) C.
 */
final class ProfileCurvature {
  /** A level so far out in a tail that Newton's step is longer than this is damped. */
  static final double LONGEST_MOVE = 3;

  private final JointLikelihood joint;
  private final int[] runs;
  private final int[] from;
  private final int[] to;

  /** The step of the levels for fixed coefficients, and twice the gain that it promises. */
  private final double[] ownStep;

  final double ownGain;

  /** The rows of inverse(L) C, one for each coefficient. */
  private final double[][] responses;

  final double[] gradient;
  final double[][] information;

  /** Unless the coefficients are free, only the levels' own step is found. */
  ProfileCurvature(JointLikelihood joint, boolean free, Work work) {
    this.joint = joint;
    runs = joint.nodes.runs(joint.levels);
    from = Indices.gather(runs, joint.nodes.from);
    to = Indices.gather(runs, joint.nodes.to);
    double[] slopes = byRun(Proportion.LOWER_SLOPE, Proportion.UPPER_SLOPE, null, 0);
    double[] own = byRun(Proportion.LOWER_SHIFT, Proportion.UPPER_SHIFT, null, 0);
    double[] edges = byRun(Proportion.EDGE, Proportion.EDGE, null, 0);
    for (int k = 0; k < own.length; k++) {
      double least = Math.max(Math.abs(slopes[k]) / LONGEST_MOVE, Double.MIN_NORMAL);
      own[k] += Math.max(0, least - own[k] - edges[k]);
    }
    LevelHessian hessian = new LevelHessian(from, to, joint.terms[Proportion.EDGE], own, work);
    ownStep = hessian.solve(slopes);
    ownGain = Vectors.dot(ownStep, slopes);
    int size = free ? joint.coefficients.length : 0;
    responses = new double[size][];
    gradient = new double[size];
    information = new double[size][size];
    work.forEach(size, j -> responses[j] = hessian.solve(cross(j)));
    work.forEach(size, this::addCoefficient);
  }

  private double[] cross(int column) {
    return byRun(Proportion.LOWER_SHIFT, Proportion.UPPER_SHIFT, joint.regressors.x(), column);
  }

  /** Adds up two terms of each row at its two ends, times a column unless the design is null. */
  private double[] byRun(int lowerTerm, int upperTerm, double[] x, int column) {
    double[] sums = new double[runs[runs.length - 1] + 1];
    for (int i = 0; i < from.length; i++) {
      double factor = x == null ? 1 : x[i + column * from.length];
      sums[from[i]] += factor * joint.terms[lowerTerm][i];
      sums[to[i]] += factor * joint.terms[upperTerm][i];
    }
    return sums;
  }

  private void addCoefficient(int j) {
    double[] x = joint.regressors.x();
    double[][] terms = joint.terms;
    int rows = from.length;
    double[] bends = new double[rows];
    double slope = 0;
    for (int i = 0; i < rows; i++) {
      double regressor = x[i + j * rows];
      slope += regressor * (terms[Proportion.LOWER_SLOPE][i] + terms[Proportion.UPPER_SLOPE][i]);
      bends[i] = regressor * (terms[Proportion.LOWER_SHIFT][i] + terms[Proportion.UPPER_SHIFT][i]);
    }
    double[] cross = cross(j);
    gradient[j] = slope - Vectors.dot(cross, ownStep);
    for (int k = 0; k <= j; k++) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        sum += bends[i] * x[i + k * rows];
      }
      information[j][k] = sum - Vectors.dot(cross, responses[k]);
      information[k][j] = information[j][k];
    }
  }

  /** The move of each node that goes with this change in the free coefficients. */
  double[] levelStep(double[] change) {
    double[] step = ownStep;
    for (int j = 0; j < responses.length; j++) {
      step = Vectors.plus(step, -change[j], responses[j]);
    }
    double[] byRun = step;
    return Arrays.stream(runs).mapToDouble(run -> byRun[run]).toArray();
  }

  /** Each row's unweighted score, less what the levels explain of it, column after column. */
  double[] efficientScores() {
    int rows = from.length;
    double[] scores = new double[rows * responses.length];
    for (int j = 0; j < responses.length; j++) {
      for (int i = 0; i < rows; i++) {
        double x = joint.regressors.x()[i + j * rows];
        double weighted =
            joint.terms[Proportion.LOWER_SLOPE][i] * (x - responses[j][from[i]])
                + joint.terms[Proportion.UPPER_SLOPE][i] * (x - responses[j][to[i]]);
        scores[i + j * rows] = weighted == 0 ? 0 : weighted / joint.nodes.weights[i];
      }
    }
    return scores;
  }
}
