package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ldvfit.normal.Normal;
import org.ldvfit.npmle.curve.Bounds;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Work;

/**
 * Brookmeyer and Crowley's confidence limits for quantiles: where the pointwise limits of the
 * survival function, by the delta method on its log, first fall to the quantile's level.
 */
public final class QuantileLimits {
  /** A mass below this is a trace that the search has left. */
  private static final double TRACE = 1e-12;

  private QuantileLimits() {}

  /** The limits are NaN without convergence, and the upper is infinite if it is never reached. */
  public static Bounds of(IntervalSample sample, double[] probabilities, double level, Work work) {
    NpmleProblem problem = NpmleProblems.of(sample);
    NpmleSolver solver =
        NpmleSolver.run(problem, NpmleMethod.AUTO, null, StoppingRules.DEFAULT, work);
    double[] low = new double[probabilities.length];
    double[] high = new double[probabilities.length];
    if (!solver.converged()) {
      Arrays.fill(low, Double.NaN);
      return new Bounds(low, low);
    }
    double reach = Normal.quantile((1 + level) / 2);
    Curve curve = solver.curve();
    CurveInformation information = new CurveInformation(problem, work);
    for (int k = 0; k < probabilities.length; k++) {
      int first = crossing(information, information.earliest(), probabilities[k], -reach);
      int last = crossing(information, information.latest(), probabilities[k], reach);
      low[k] = curve.lower()[first];
      high[k] = last < 0 ? Double.POSITIVE_INFINITY : curve.upper()[last];
    }
    return new Bounds(low, high);
  }

  /**
   * The first class with mass after which a limit of the survival function is at most 1 - p, or -1.
   * Each limit costs a solve, so the search strides out from the estimate, and then bisects.
   */
  private static int crossing(
      CurveInformation information, double[] point, double probability, double reach) {
    double[] mass = information.massesAt(point);
    double[] tails = Sums.tails(mass);
    int[] support = IntStream.range(0, mass.length).filter(j -> mass[j] > TRACE).toArray();
    int last = support.length - 1;
    double target = 1 - probability;
    // After the last class survival is zero, whose log has no interval.
    IntPredicate above =
        k -> {
          double survival = tails[support[k] + 1];
          double error = information.error(survivalInfluence(information, point, support[k]));
          return survival * Math.exp(reach * error / survival) > target;
        };
    int start = Curve.countLeading(last, k -> tails[support[k] + 1] > target);
    int from = reach < 0 ? 0 : start;
    int to = reach < 0 ? start : last;
    for (int stride = 1; reach > 0 && from + stride < to; stride *= 2) {
      if (above.test(from + stride - 1)) {
        from += stride;
      } else {
        to = from + stride - 1;
      }
    }
    int offset = from;
    int found = offset + Curve.countLeading(to - from, k -> above.test(offset + k));
    return reach > 0 && found == last ? -1 : support[found];
  }

  private static double[] survivalInfluence(CurveInformation information, double[] point, int j) {
    double[] beyond = new double[information.massesAt(point).length];
    Arrays.fill(beyond, j + 1, beyond.length, 1);
    return information.influence(point, beyond);
  }
}
