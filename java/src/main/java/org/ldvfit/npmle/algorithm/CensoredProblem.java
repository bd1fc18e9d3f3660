package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import java.util.Locale;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Day's problem (10), without truncation. */
final class CensoredProblem extends NpmleProblem {
  /** A dense Hessian of this order takes 32 MB, and about a second to factor. */
  static final int MOST_DENSE_CLASSES = 2000;

  private final MassLikelihood likelihood;

  CensoredProblem(EquivalenceClasses classes, ClassRanges ranges) {
    super(classes);
    likelihood = new MassLikelihood(ranges);
  }

  @Override
  public void check(NpmleMethod method) {
    if (method.isDense() && classCount() > MOST_DENSE_CLASSES) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "%s holds a dense matrix and takes at most %,d equivalence classes, but the data have"
                  + " %,d. Use method = \"auto\" or \"icm-sc\".",
              method.asArgument(),
              MOST_DENSE_CLASSES,
              classCount()));
    }
    if (method == NpmleMethod.PAVA && !likelihood.ranges.isSingleBounded()) {
      throw new Refusal(
          "method = \"pava\" is for single-bounded data, but some rows here are bounded on both"
              + " sides. Use method = \"auto\".");
    }
  }

  @Override
  ClassLikelihood likelihood() {
    return likelihood;
  }

  @Override
  void moveTo(double[] masses) {
    System.arraycopy(masses, 0, likelihood.x, 0, masses.length);
    likelihood.evaluate();
  }

  @Override
  Algorithm algorithm(NpmleMethod method, boolean started, double tolerance, Work work) {
    if (!started && method != NpmleMethod.AUTO) {
      likelihood.guess();
    }
    return switch (method) {
      case AUTO -> supportReduction(likelihood, started || solveInClosedForm(), tolerance, work);
      case SC -> new SelfConsistency(likelihood);
      case ICM -> new ConvexMinorant(likelihood);
      case ICM_SC -> new Hybrid(likelihood, new ConvexMinorant(likelihood));
      case GR -> new Rosen(likelihood);
      case GR_SC -> new Hybrid(likelihood, new Rosen(likelihood));
      case SQP -> new SequentialQuadratic(likelihood, work);
      case BARRIER -> new Barrier(likelihood, work);
      case PAVA -> new PooledViolators(likelihood);
    };
  }

  private boolean solveInClosedForm() {
    if (likelihood.ranges.isRightCensored()) {
      ProductLimit.solve(likelihood);
      return true;
    }
    return likelihood.ranges.isSingleBounded() && new PooledViolators(likelihood).step();
  }

  @Override
  double[] massesAt(double[] point) {
    return point.clone();
  }

  @Override
  Extremes extremePoints() {
    return null;
  }

  @Override
  double[] alpha() {
    return likelihood.alpha.clone();
  }

  @Override
  double[] costs() {
    double[] costs = new double[classCount()];
    Arrays.fill(costs, likelihood.total);
    return costs;
  }

  @Override
  double[] derivativeOfMean(double[] mass, double[] values) {
    return values;
  }

  @Override
  public int firstUnidentified() {
    return -1;
  }
}
