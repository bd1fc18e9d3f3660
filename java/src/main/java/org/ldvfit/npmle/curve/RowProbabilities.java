package org.ldvfit.npmle.curve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.GroupedRows;
import org.ldvfit.npmle.data.Sums;

/** The probability that a curve gives to each row's interval, given the row's entry. */
public final class RowProbabilities {
  private RowProbabilities() {}

  /**
   * A row covers the classes from {@code from} up to {@code to}, and was seen from {@code entry}
   * on.
   */
  private record Run(int from, int to, int entry) {
    /** Takes the mass of the classes from each one on. */
    double probability(double[] beyond) {
      return Math.max(0, beyond[from] - beyond[to]) / beyond[entry];
    }
  }

  /** For the rows of one group. It is NaN where no mass lies beyond a row's entry. */
  public static double[] of(Curve curve, GroupedRows rows, int group) {
    double[] beyond = Sums.tails(curve.mass());
    return IntStream.range(rows.groupStart(group), rows.groupEnds()[group])
        .mapToDouble(i -> run(curve, rows, i).probability(beyond))
        .toArray();
  }

  /**
   * The log-likelihood of a group with three classes. Entry (a, b) is at F1 = grid[a] and F2 =
   * grid[b], and is NaN where F1 is above F2 or the value is not finite.
   */
  public static double[][] logLikelihoodSurface(
      Curve curve, GroupedRows rows, int group, double[] grid) {
    Map<Run, Double> weights = new LinkedHashMap<>();
    for (int i = rows.groupStart(group); i < rows.groupEnds()[group]; i++) {
      if (rows.weight()[i] > 0) {
        weights.merge(run(curve, rows, i), rows.weight()[i], Double::sum);
      }
    }
    double[][] surface = new double[grid.length][grid.length];
    for (int a = 0; a < grid.length; a++) {
      for (int b = 0; b < grid.length; b++) {
        double[] beyond = {1, 1 - grid[a], 1 - grid[b], 0};
        double sum = 0;
        for (Map.Entry<Run, Double> run : weights.entrySet()) {
          sum += run.getValue() * Math.log(run.getKey().probability(beyond));
        }
        surface[a][b] = grid[a] <= grid[b] && Double.isFinite(sum) ? sum : Double.NaN;
      }
    }
    return surface;
  }

  private static Run run(Curve curve, GroupedRows rows, int i) {
    double lower = rows.lower()[i];
    double upper = rows.upper()[i];
    boolean exact = lower == upper;
    boolean openBelow = rows.closed() == ClosedEnds.RIGHT;
    boolean closedAbove =
        rows.closed() != ClosedEnds.LEFT || exact || upper == Double.POSITIVE_INFINITY;
    // A class that ends at a closed entry stops short of it, even if both ends are closed.
    ClosedEnds atStart = openBelow ? ClosedEnds.RIGHT : ClosedEnds.LEFT;
    int entry = rows.entry() == null ? 0 : curve.classesBelow(rows.entry()[i], openBelow, atStart);
    int from = curve.classesBelow(lower, openBelow && !exact, atStart);
    return new Run(
        Math.max(entry, from), curve.classesBelow(upper, closedAbove, rows.closed()), entry);
  }
}
