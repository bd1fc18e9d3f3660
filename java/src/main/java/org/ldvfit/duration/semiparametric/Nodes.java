package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldvfit.npmle.algorithm.Isotonic;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.algorithm.NpmleProblem;
import org.ldvfit.npmle.algorithm.NpmleProblems;
import org.ldvfit.npmle.algorithm.NpmleSolver;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.work.Work;

/**
 * The nodes of all the strata in one sequence, and those between which each row lies. Node 0 comes
 * before every class, with a level of minus infinity, and the last after them, with infinity.
 */
final class Nodes {
  final int[] from;
  final int[] to;
  final double[] weights;

  /** The first node of each stratum, and then the last node of all. */
  final int[] firsts;

  /** Null for a stratum without weight. */
  final EquivalenceClasses[] classes;

  /** The levels of npmle()'s estimate, which is the maximum when the coefficients are zero. */
  final double[] start;

  /** The rows with each one's stratum, numbered from zero. */
  record Sample(double[] lower, double[] upper, ClosedEnds closed, int[] strata, int count) {}

  Nodes(Sample sample, double[] weights, Proportion proportion, Work work) {
    this.weights = weights;
    from = new int[weights.length];
    to = new int[weights.length];
    Arrays.fill(to, -1);
    firsts = new int[sample.count + 1];
    firsts[0] = 1;
    classes = new EquivalenceClasses[sample.count];
    IntStream.Builder[] members = new IntStream.Builder[sample.count];
    Arrays.setAll(members, s -> IntStream.builder());
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        members[sample.strata[i]].add(i);
      }
    }
    DoubleStream.Builder levels = DoubleStream.builder().add(Double.NEGATIVE_INFINITY);
    for (int s = 0; s < sample.count; s++) {
      int[] rows = members[s].build().toArray();
      firsts[s + 1] = firsts[s];
      if (rows.length > 0) {
        addLevels(place(s, rows, sample, work), proportion, levels);
        firsts[s + 1] += classes[s].count() - 1;
      }
    }
    start = levels.add(Double.POSITIVE_INFINITY).build().toArray();
    Arrays.setAll(to, i -> to[i] < 0 ? end() : to[i]);
  }

  /** Finds a stratum's classes and the nodes of its rows, and returns npmle()'s masses. */
  private double[] place(int stratum, int[] rows, Sample sample, Work work) {
    Function<double[], double[]> own =
        all -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
    IntervalSample intervals =
        IntervalSample.of(
            own.apply(sample.lower),
            own.apply(sample.upper),
            null,
            own.apply(weights),
            sample.closed,
            work);
    NpmleProblem problem = NpmleProblems.of(intervals);
    classes[stratum] = problem.classes;
    int[] first = problem.classes.above(intervals.lower);
    int[] beyond = problem.classes.above(intervals.upper);
    int before = firsts[stratum] - 1;
    for (int k = 0; k < rows.length; k++) {
      from[rows[k]] = first[k] == 0 ? 0 : before + first[k];
      to[rows[k]] = beyond[k] == problem.classCount() ? -1 : before + beyond[k];
    }
    NpmleSolver.run(problem, NpmleMethod.AUTO, null, StoppingRules.DEFAULT, work);
    return problem.masses();
  }

  private static void addLevels(double[] mass, Proportion proportion, DoubleStream.Builder levels) {
    double[] later = new double[mass.length];
    for (int j = mass.length - 1; j > 0; j--) {
      later[j - 1] = later[j] + mass[j];
    }
    double earlier = 0;
    for (int j = 0; j < mass.length - 1; j++) {
      earlier += mass[j];
      levels.add(Math.log(proportion.multiple(Math.log1p(earlier / later[j]))));
    }
  }

  int end() {
    return firsts[firsts.length - 1];
  }

  int strata() {
    return classes.length;
  }

  /** The levels nearest to these targets that rise within each stratum. */
  double[] rising(double[] targets, double[] importance) {
    double[] levels = targets.clone();
    for (int s = 0; s < strata(); s++) {
      Isotonic.fit(targets, importance, firsts[s], firsts[s + 1], levels);
    }
    return levels;
  }

  /** Numbers the runs of nodes that have one level, which a Newton step moves together. */
  int[] runs(double[] levels) {
    int[] runs = new int[levels.length];
    for (int s = 0; s < strata(); s++) {
      for (int k = firsts[s]; k < firsts[s + 1]; k++) {
        runs[k] = runs[k - 1] + (k == firsts[s] || levels[k] > levels[k - 1] ? 1 : 0);
      }
    }
    runs[end()] = runs[end() - 1] + 1;
    return runs;
  }
}
