package org.ldvfit.npmle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Indices;
import org.ldvfit.npmle.algorithm.MethodComparison;
import org.ldvfit.npmle.algorithm.NpmleEstimate;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.algorithm.NpmleProblem;
import org.ldvfit.npmle.algorithm.NpmleProblems;
import org.ldvfit.npmle.algorithm.NpmleSolver;
import org.ldvfit.npmle.algorithm.QuantileLimits;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.algorithm.WelfareErrors;
import org.ldvfit.npmle.curve.Bounds;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.curve.RowProbabilities;
import org.ldvfit.npmle.curve.Welfare;
import org.ldvfit.npmle.curve.WelfareStatistics;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.GroupedRows;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.uncertainty.BootstrapTable;
import org.ldvfit.npmle.uncertainty.ConfidenceBand;
import org.ldvfit.npmle.uncertainty.PermutationTest;
import org.ldvfit.npmle.uncertainty.RankScores;
import org.ldvfit.npmle.uncertainty.ReplicateRun;
import org.ldvfit.npmle.uncertainty.WelfareTable;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * Everything that can be asked of the nonparametric estimate. Each group of rows is a sample of its
 * own, and lists of curves, points and results have an element for each group.
 */
public final class Npmle {
  private Npmle() {}

  /**
   * The estimate for one group.
   *
   * @param rightCensored whether it is a product-limit estimate, as for exact and right-censored
   *     values
   */
  public record GroupFit(NpmleEstimate estimate, boolean rightCensored) {}

  /**
   * A curve class by class, as a plot draws it.
   *
   * @param support whether a class has mass in some maximum
   * @param cdf the distribution function at its upper end, over all the maxima
   * @param unique whether those bounds agree
   */
  public record Steps(boolean[] support, Bounds cdf, boolean[] unique) {}

  /**
   * The start has a mass for each class, one group after another, or is null for the method's own.
   */
  public static List<GroupFit> fit(
      GroupedRows rows, NpmleMethod method, double[] start, StoppingRules rules, Work work) {
    NpmleProblem[] problems = problems(rows, work);
    for (NpmleProblem problem : problems) {
      problem.check(method);
    }
    double[][] starts = start == null ? new double[problems.length][] : starts(start, problems);
    GroupFit[] fits = new GroupFit[problems.length];
    work.forEach(
        problems.length,
        g ->
            fits[g] =
                new GroupFit(
                    NpmleSolver.fit(problems[g], method, starts[g], rules, work),
                    problems[g].isRightCensored()));
    return List.of(fits);
  }

  private static NpmleProblem[] problems(GroupedRows rows, Work work) {
    IntervalSample[] samples = rows.samples(work);
    NpmleProblem[] problems = new NpmleProblem[samples.length];
    work.forEach(samples.length, g -> problems[g] = NpmleProblems.of(samples[g]));
    return problems;
  }

  private static double[][] starts(double[] start, NpmleProblem[] problems) {
    int classes = Arrays.stream(problems).mapToInt(NpmleProblem::classCount).sum();
    if (start.length != classes) {
      throw new Refusal(
          "`start` must have one mass for each equivalence class: "
              + classes
              + ", not "
              + start.length
              + ".");
    }
    double[][] starts = new double[problems.length][];
    for (int g = 0, first = 0; g < problems.length; first += problems[g++].classCount()) {
      starts[g] = Arrays.copyOfRange(start, first, first + problems[g].classCount());
    }
    return starts;
  }

  /** Takes the classes in which the fit itself has more than a trace of mass. */
  public static List<Steps> steps(List<Curve> curves, List<boolean[]> hasMass) {
    return byGroup(
        curves.size(),
        g -> {
          Curve curve = curves.get(g);
          return new Steps(
              curve.support(hasMass.get(g)), curve.cdfAtClasses(), curve.isUniqueAtClasses());
        });
  }

  /** Bounds on each distribution function at its own points. */
  public static List<Bounds> cdf(List<Curve> curves, List<double[]> points, ClosedEnds closed) {
    return byGroup(curves.size(), g -> curves.get(g).cdfBounds(points.get(g), closed));
  }

  /** Bounds on quantiles, which lie only in classes that have mass in some maximum. */
  public static List<Bounds> quantiles(
      List<Curve> curves, List<boolean[]> hasMass, double[] probabilities) {
    return byGroup(
        curves.size(),
        g ->
            curves
                .get(g)
                .quantiles(probabilities, Indices.which(curves.get(g).support(hasMass.get(g)))));
  }

  /** Confidence limits for quantiles. */
  public static List<Bounds> quantileLimits(
      GroupedRows rows, double[] probabilities, double level, Work work) {
    IntervalSample[] samples = rows.samples(work);
    Bounds[] limits = new Bounds[samples.length];
    work.forEach(
        samples.length, g -> limits[g] = QuantileLimits.of(samples[g], probabilities, level, work));
    return List.of(limits);
  }

  /** The probability of each row's interval, given its entry. */
  public static List<double[]> fitted(List<Curve> curves, GroupedRows rows) {
    return byGroup(curves.size(), g -> RowProbabilities.of(curves.get(g), rows, g));
  }

  /** The log-likelihood of a group with three classes, over a grid of F1 and F2. */
  public static double[][] logLikelihoodSurface(
      List<Curve> curves, GroupedRows rows, int group, double[] grid) {
    return RowProbabilities.logLikelihoodSurface(curves.get(group), rows, group, grid);
  }

  /** Replicates of the distribution function, for {@link #bands}. */
  public static BootstrapTable bootstrapCdf(
      GroupedRows rows, List<double[]> points, StoppingRules rules, ReplicateRun run, Work work) {
    return BootstrapTable.draw(
        rows,
        ConfidenceBand.widths(points),
        (g, curve) -> ConfidenceBand.statistics(curve.cdfBounds(points.get(g), rows.closed())),
        rules,
        run,
        work);
  }

  /** The stacked cells of {@link #bootstrapCdf}, as a table again. */
  public static BootstrapTable cdfReplicates(double[] cells, List<double[]> points) {
    return new BootstrapTable(cells, ConfidenceBand.widths(points));
  }

  /** Confidence limits around the result of {@link #cdf}, from replicates at the same points. */
  public static List<ConfidenceBand> bands(
      List<Bounds> cdf, BootstrapTable table, double level, boolean simultaneous, Work work) {
    return byGroup(
        cdf.size(),
        g ->
            simultaneous
                ? ConfidenceBand.simultaneous(cdf.get(g), table, g, level)
                : ConfidenceBand.pointwise(cdf.get(g), table, g, level, work));
  }

  /** Means and medians, with errors by the delta method. */
  public static List<WelfareTable.Row> welfare(
      List<Curve> curves,
      Welfare welfare,
      GroupedRows rows,
      Optional<WelfareTable.Difference> difference,
      double level,
      Work work) {
    IntervalSample[] samples = rows.samples(work);
    WelfareStatistics[] errors = new WelfareStatistics[samples.length];
    work.forEach(samples.length, g -> errors[g] = WelfareErrors.of(welfare, samples[g], work));
    return WelfareTable.normal(
        curves.stream().map(welfare::statistics).toList(), List.of(errors), difference, level);
  }

  /** For each row, how much a unit of its weight moves each of its group's three means. */
  public static double[][] influence(GroupedRows rows, Welfare welfare, Work work) {
    IntervalSample[] samples = rows.samples(work);
    return byGroup(samples.length, g -> WelfareErrors.influence(welfare, samples[g], rows, g, work))
        .stream()
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  /** Replicates of the means and medians, for {@link #welfarePercentiles}. */
  public static BootstrapTable bootstrapWelfare(
      GroupedRows rows, Welfare welfare, StoppingRules rules, ReplicateRun run, Work work) {
    return BootstrapTable.draw(
        rows,
        welfareWidths(rows.groups()),
        (g, curve) -> welfare.statistics(curve).toArray(),
        rules,
        run,
        work);
  }

  /** The stacked cells of {@link #bootstrapWelfare}, as a table again. */
  public static BootstrapTable welfareReplicates(double[] cells, int groups) {
    return new BootstrapTable(cells, welfareWidths(groups));
  }

  private static int[] welfareWidths(int groups) {
    return IntStream.range(0, groups).map(g -> WelfareStatistics.COUNT).toArray();
  }

  /** Means and medians, with errors and limits from replicates. */
  public static List<WelfareTable.Row> welfarePercentiles(
      List<Curve> curves,
      Welfare welfare,
      BootstrapTable table,
      Optional<WelfareTable.Difference> difference,
      double level,
      Work work) {
    return WelfareTable.percentile(
        curves.stream().map(welfare::statistics).toList(), table, difference, level, work);
  }

  /** The test that all the groups have one distribution. */
  public static PermutationTest rankTest(GroupedRows rows, RankScores scores, Work work) {
    int[] group = new int[rows.weight().length];
    for (int g = 1; g < rows.groups(); g++) {
      Arrays.fill(group, rows.groupStart(g), rows.groupEnds()[g], g);
    }
    return new PermutationTest(
        scores.of(rows.pooled(work), work), rows.weight(), group, rows.groups());
  }

  /**
   * Day's Monte Carlo experiment, on one thread so that the times are fair. Each replicate has a
   * trial for each method within each group, on a resample of this size.
   */
  public static MethodComparison.Trial[][] compare(
      GroupedRows rows,
      List<NpmleMethod> methods,
      int size,
      StoppingRules rules,
      ReplicateRun run,
      Work work) {
    IntervalSample[] samples = rows.samples(work);
    int count = run.count();
    MethodComparison.Trial[][] trials =
        new MethodComparison.Trial[count][samples.length * methods.size()];
    for (int g = 0; g < samples.length; g++) {
      MethodComparison comparison =
          new MethodComparison(samples[g], size, rules, Streams.derive(run.seed(), g));
      for (NpmleMethod method : methods) {
        comparison.warmUp(method, work);
      }
      for (int r = 0; r < count; r++) {
        work.report("sample " + (g * count + r) + " of " + samples.length * count);
        for (int m = 0; m < methods.size(); m++) {
          trials[r][g * methods.size() + m] =
              comparison.trial(methods.get(m), run.first() + r, work);
        }
      }
    }
    return trials;
  }

  private static <T> List<T> byGroup(int groups, IntFunction<T> result) {
    return IntStream.range(0, groups).mapToObj(result).toList();
  }
}
