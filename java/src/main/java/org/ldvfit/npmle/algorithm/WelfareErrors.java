package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.curve.RowProbabilities;
import org.ldvfit.npmle.curve.Welfare;
import org.ldvfit.npmle.curve.Welfare.Placement;
import org.ldvfit.npmle.curve.WelfareStatistics;
import org.ldvfit.npmle.data.GroupedRows;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.work.Work;

/** Standard errors of the means, by the delta method. */
public final class WelfareErrors {
  private static final double DIFFERENCE_SHARE = 1e-4;

  private final Welfare welfare;
  private final NpmleProblem problem;
  private final Curve curve;
  private final CurveInformation information;

  private WelfareErrors(Welfare welfare, NpmleProblem problem, Curve curve, Work work) {
    this.welfare = welfare;
    this.problem = problem;
    this.curve = curve;
    information = new CurveInformation(problem, work);
  }

  /** An error is NaN for a median, for a mean that is not finite, and without convergence. */
  public static WelfareStatistics of(Welfare welfare, IntervalSample sample, Work work) {
    NpmleProblem problem = NpmleProblems.of(sample);
    NpmleSolver solver =
        NpmleSolver.run(problem, NpmleMethod.AUTO, null, StoppingRules.DEFAULT, work);
    if (!solver.converged()) {
      return new WelfareStatistics(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    WelfareErrors errors = new WelfareErrors(welfare, problem, solver.curve(), work);
    return new WelfareStatistics(
        errors.ofMean(Placement.LOWER_END),
        errors.ofMean(Placement.SPREAD_EVENLY),
        errors.ofMean(Placement.UPPER_END),
        Double.NaN,
        Double.NaN);
  }

  /**
   * For each row of a group, how much a unit of its weight moves each of the three means: the row's
   * score in the direction v. The values are NaN where {@link #of} gives no error.
   */
  public static double[][] influence(
      Welfare welfare, IntervalSample sample, GroupedRows rows, int group, Work work) {
    NpmleProblem problem = NpmleProblems.of(sample);
    NpmleSolver solver =
        NpmleSolver.run(problem, NpmleMethod.AUTO, null, StoppingRules.DEFAULT, work);
    WelfareErrors errors = new WelfareErrors(welfare, problem, solver.curve(), work);
    Placement[] means = {Placement.LOWER_END, Placement.SPREAD_EVENLY, Placement.UPPER_END};
    double[][] influence =
        new double[rows.groupEnds()[group] - rows.groupStart(group)][means.length];
    for (int mean = 0; mean < means.length; mean++) {
      boolean known =
          solver.converged() && Double.isFinite(welfare.mean(means[mean], errors.curve));
      List<double[]> maxima = errors.maximaBehind(means[mean]);
      for (double[] point : maxima) {
        double[] scores = known ? errors.rowScores(means[mean], point, rows, group) : null;
        for (int row = 0; row < influence.length; row++) {
          influence[row][mean] += known ? scores[row] / maxima.size() : Double.NaN;
        }
      }
    }
    return influence;
  }

  /** By central differences, with a step that changes no mass by more than a small share of it. */
  private double[] rowScores(Placement placement, double[] point, GroupedRows rows, int group) {
    double[] direction = influence(placement, point);
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < point.length; j++) {
      largest = Math.max(largest, point[j] > 0 ? Math.abs(direction[j]) / point[j] : 0);
    }
    double step = DIFFERENCE_SHARE / largest;
    double[] above = rowProbabilities(Vectors.plus(point, step, direction), rows, group);
    double[] below = rowProbabilities(Vectors.plus(point, -step, direction), rows, group);
    double[] scores = new double[above.length];
    Arrays.setAll(
        scores, row -> above[row] > 0 ? Math.log(above[row] / below[row]) / (2 * step) : 0);
    return scores;
  }

  private double[] rowProbabilities(double[] point, GroupedRows rows, int group) {
    return RowProbabilities.of(
        new Curve(curve.lower(), curve.upper(), problem.massesAt(point)), rows, group);
  }

  private double ofMean(Placement placement) {
    if (!Double.isFinite(welfare.mean(placement, curve))) {
      return Double.NaN;
    }
    int size = problem.likelihood().classes();
    List<double[]> maxima = maximaBehind(placement);
    double[] influence = new double[size];
    for (double[] point : maxima) {
      InPlace.add(influence, 1.0 / maxima.size(), influence(placement, point));
    }
    return information.error(influence);
  }

  /** The points of the likelihood over which this mean is an average. */
  private List<double[]> maximaBehind(Placement placement) {
    if (information.isUnique()) {
      return List.of(information.earliest());
    }
    return switch (placement) {
      case LOWER_END -> List.of(information.earliest());
      case SPREAD_EVENLY -> List.of(information.earliest(), information.latest());
      case UPPER_END -> List.of(information.latest());
    };
  }

  private double[] influence(Placement placement, double[] point) {
    double[] values = new double[problem.classCount()];
    Arrays.setAll(values, j -> welfare.value(placement, curve.lower()[j], curve.upper()[j]));
    return information.influence(point, values);
  }
}
