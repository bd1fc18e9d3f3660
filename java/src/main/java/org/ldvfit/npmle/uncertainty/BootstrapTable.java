package org.ldvfit.npmle.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.algorithm.NpmleProblems;
import org.ldvfit.npmle.algorithm.NpmleSolver;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.data.GroupedRows;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.data.Resampler;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * Statistics of refitted resamples, with a row for each replicate. Each group in turn has a column
 * that is 1 where its fit converged, and then a column for each of its statistics. The tables of
 * several runs can be stacked.
 */
public final class BootstrapTable {
  private static final int REPORT_EVERY = 16;

  private final double[] cells;
  private final int count;

  /** Each group's first column, and then the number of columns. */
  private final int[] starts;

  /** What is kept from a refitted curve of a group. */
  public interface Statistics {
    double[] of(int group, Curve curve);
  }

  /** Takes the cells column after column, and the number of statistics of each group. */
  public BootstrapTable(double[] cells, int[] widths) {
    this.cells = cells;
    starts = new int[widths.length + 1];
    for (int g = 0; g < widths.length; g++) {
      starts[g + 1] = starts[g] + 1 + widths[g];
    }
    count = cells.length / columns();
  }

  /** Refits a run of replicates. */
  public static BootstrapTable draw(
      GroupedRows rows,
      int[] widths,
      Statistics statistics,
      StoppingRules rules,
      ReplicateRun run,
      Work work) {
    int columns = widths.length + Arrays.stream(widths).sum();
    BootstrapTable table = new BootstrapTable(new double[run.count() * columns], widths);
    Work nested = work.nested();
    List<IntFunction<IntervalSample>> withinGroups =
        run.resampling() == null ? withinGroups(rows, run, work) : null;
    work.forEach(
        run.count(),
        r -> {
          int replicate = run.first() + r;
          GroupedRows drawn =
              withinGroups == null
                  ? rows.reweighted(run.resampling().weights(replicate, nested))
                  : null;
          for (int g = 0; g < rows.groups(); g++) {
            IntervalSample sample =
                drawn == null ? withinGroups.get(g).apply(replicate) : drawn.sample(g, nested);
            NpmleSolver solver =
                sample == null
                    ? null
                    : NpmleSolver.run(
                        NpmleProblems.of(sample), NpmleMethod.AUTO, null, rules, nested);
            if (solver != null && solver.converged()) {
              table.set(g, r, statistics.of(g, solver.curve()));
            }
          }
          if (r % REPORT_EVERY == 0) {
            work.report("replicate " + r + " of " + run.count());
          }
        });
    return table;
  }

  /** For each group, resamples of as many observations as its weights add up to, rounded. */
  private static List<IntFunction<IntervalSample>> withinGroups(
      GroupedRows rows, ReplicateRun run, Work work) {
    List<IntFunction<IntervalSample>> groups = new ArrayList<>();
    for (IntervalSample sample : rows.samples(work)) {
      Resampler resampler = new Resampler(sample);
      long size = Math.max(1, Math.round(resampler.total()));
      long seed = Streams.derive(run.seed(), groups.size());
      groups.add(replicate -> resampler.draw(size, Streams.of(seed, replicate)));
    }
    return groups;
  }

  /** The statistics alone, group after group, and NaN where a fit did not converge. */
  public double[][] statistics() {
    double[][] rows = new double[count][];
    for (int r = 0; r < count; r++) {
      DoubleStream.Builder row = DoubleStream.builder();
      for (int g = 0; g + 1 < starts.length; g++) {
        for (int column = starts[g] + 1; column < starts[g + 1]; column++) {
          row.add(hasConverged(g, r) ? cells[column * count + r] : Double.NaN);
        }
      }
      rows[r] = row.build().toArray();
    }
    return rows;
  }

  private void set(int group, int replicate, double[] values) {
    cells[starts[group] * count + replicate] = 1;
    for (int k = 0; k < values.length; k++) {
      cells[(starts[group] + 1 + k) * count + replicate] = values[k];
    }
  }

  public double[] cells() {
    return cells;
  }

  public int rows() {
    return count;
  }

  public int columns() {
    return starts[starts.length - 1];
  }

  /** For each group, how many fits did not converge. */
  public int[] failures() {
    return IntStream.range(0, starts.length - 1).map(g -> count - converged(g).length).toArray();
  }

  /** The replicates in which the fit of a group converged. */
  int[] converged(int group) {
    return IntStream.range(0, count).filter(r -> hasConverged(group, r)).toArray();
  }

  boolean hasConverged(int group, int replicate) {
    return cells[starts[group] * count + replicate] == 1;
  }

  /** One statistic of a group, in these replicates. */
  double[] column(int group, int statistic, int[] replicates) {
    int offset = (starts[group] + 1 + statistic) * count;
    double[] column = new double[replicates.length];
    for (int k = 0; k < column.length; k++) {
      column[k] = cells[offset + replicates[k]];
    }
    return column;
  }
}
