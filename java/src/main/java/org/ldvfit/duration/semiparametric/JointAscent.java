package org.ldvfit.duration.semiparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Minimum;
import org.ldvfit.work.Work;

/**
 * Maximises a {@link JointLikelihood} by two kinds of step. A convex minorant step, which scales
 * each level by its own curvature, gives mass to the classes that want it. A Newton step then moves
 * the coefficients with the levels of the classes that have mass. Levels that would cross are
 * pooled.
 */
final class JointAscent {
  /** A coefficient's variance from one unit of weight that means it is running off. */
  static final double ENDLESS_VARIANCE = 1e8;

  /** For each unit of weight: the scaled gradient, and the change in value, of rounding alone. */
  private static final double GRADIENT_NOISE = 1e-16;

  private static final double VALUE_NOISE = 1e-12;

  private static final double SHORTEST_STEP = 1e-10;

  private final JointLikelihood joint;
  private final boolean free;
  private final Work work;
  private int evaluations = 1;

  /** Unless the coefficients are free, they stay where the likelihood has them. */
  JointAscent(JointLikelihood joint, boolean free, Work work) {
    this.joint = joint;
    this.free = free;
    this.work = work;
  }

  /** Leaves the likelihood at the maximum. The result is in the free coefficients. */
  Minimum run(double tolerance, int cap) {
    List<Minimum.Row> trace = new ArrayList<>();
    if (!Double.isFinite(joint.value)) {
      return new Minimum(
          joint.coefficients, Evaluation.OUTSIDE, null, Minimum.Reason.BAD_START, 0, 1, trace);
    }
    double rounding = GRADIENT_NOISE * joint.totalWeight;
    double enough = Math.max(Math.min(tolerance, tolerance * joint.totalWeight), rounding);
    double step = 0;
    for (int iteration = 0; ; iteration++) {
      work.report("iteration " + (iteration + 1));
      boolean opened = iteration > 0 && !isSupported() && minorantStep() > 0;
      ProfileCurvature curvature = new ProfileCurvature(joint, free, work);
      boolean finite = Vectors.isFinite(curvature.information);
      double[][] inverse =
          finite ? Symmetric.inverse(curvature.information) : curvature.information;
      double[] change = Vectors.times(inverse, curvature.gradient);
      double gain = curvature.ownGain + Vectors.dot(change, curvature.gradient);
      trace.add(
          new Minimum.Row(-joint.value, Vectors.norm(curvature.gradient), gain, step, evaluations));
      Minimum.Reason reason = null;
      if (gain <= enough && isSupported()) {
        reason = Minimum.Reason.CONVERGED;
      } else if (iteration == cap) {
        reason = Minimum.Reason.ITERATION_CAP;
      } else {
        step = finite && !runsOff(inverse) ? newtonStep(curvature, change) : Double.NaN;
        reason =
            step > 0 || (step == 0 && (opened || iteration == 0)) ? null : Minimum.Reason.STALLED;
      }
      if (reason != null) {
        double[] downhill = Vectors.times(-1, curvature.gradient);
        Evaluation last = new Evaluation(-joint.value, downhill, null, curvature.information);
        return new Minimum(
            joint.coefficients, last, inverse, reason, iteration, evaluations, trace);
      }
    }
  }

  private boolean isSupported() {
    return joint.violation(false) < StoppingRules.DEFAULT.tolerance();
  }

  private boolean runsOff(double[][] inverse) {
    return IntStream.range(0, inverse.length)
        .anyMatch(j -> inverse[j][j] * joint.totalWeight > 10 * ENDLESS_VARIANCE);
  }

  private double[] importance() {
    double[] importance = new double[joint.gradient.length];
    Arrays.setAll(
        importance,
        k ->
            Math.max(joint.diagonal[k], Math.abs(joint.gradient[k]) / ProfileCurvature.LONGEST_MOVE)
                + Double.MIN_NORMAL);
    return importance;
  }

  private double minorantStep() {
    double[] importance = importance();
    double[] move = new double[importance.length];
    for (int k = 1; k < move.length - 1; k++) {
      move[k] = joint.gradient[k] / importance[k];
    }
    return search(move, importance, new double[joint.coefficients.length]);
  }

  private double newtonStep(ProfileCurvature curvature, double[] change) {
    return search(
        curvature.levelStep(change),
        importance(),
        Arrays.copyOf(change, joint.coefficients.length));
  }

  /** Halves a step until it does not lower the likelihood. Returns its length, or zero. */
  private double search(double[] move, double[] importance, double[] change) {
    double[] levels = joint.levels;
    double[] coefficients = joint.coefficients;
    double least = joint.value - VALUE_NOISE * joint.totalWeight;
    for (double step = 1; step > SHORTEST_STEP; step /= 2) {
      evaluations++;
      joint.moveTo(
          joint.nodes.rising(Vectors.plus(levels, step, move), importance),
          Vectors.plus(coefficients, step, change));
      if (joint.value >= least) {
        return step;
      }
    }
    joint.moveTo(levels, coefficients);
    return 0;
  }
}
