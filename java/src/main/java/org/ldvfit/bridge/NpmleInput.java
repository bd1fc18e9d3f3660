package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldvfit.inference.Resampling;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.npmle.curve.Welfare;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.npmle.data.GroupedRows;
import org.ldvfit.npmle.uncertainty.RankScores;
import org.ldvfit.npmle.uncertainty.ReplicateRun;
import org.ldvfit.npmle.uncertainty.WelfareTable;
import org.ldvfit.work.Streams;

/**
 * Reads what the routines of npmle() share. Rows, classes and points come in order of their groups.
 */
final class NpmleInput {
  private NpmleInput() {}

  static GroupedRows rows(Bundle input) {
    return new GroupedRows(
        input.doubles("lower"),
        input.doubles("upper"),
        input.optional("entry"),
        input.doubles("weight"),
        input.ints("group_ends"),
        closed(input));
  }

  static ClosedEnds closed(Bundle input) {
    return ClosedEnds.valueOf(input.string("closed").toUpperCase(Locale.ROOT));
  }

  /** The curves of a saved fit. */
  static List<Curve> curves(Bundle input) {
    int[] ends = input.ints("class_ends");
    List<double[]> lower = split(input.doubles("class_lower"), ends);
    List<double[]> upper = split(input.doubles("class_upper"), ends);
    List<double[]> mass = split(input.doubles("mass"), ends);
    List<double[]> earliest = split(input.optional("earliest"), ends);
    List<double[]> latest = split(input.optional("latest"), ends);
    return IntStream.range(0, ends.length)
        .mapToObj(
            g ->
                new Curve(
                    lower.get(g),
                    upper.get(g),
                    mass.get(g),
                    earliest == null ? null : new Extremes(earliest.get(g), latest.get(g))))
        .toList();
  }

  static List<boolean[]> hasMass(Bundle input) {
    boolean[] all = input.flags("has_mass");
    int[] ends = input.ints("class_ends");
    return IntStream.range(0, ends.length)
        .mapToObj(g -> Arrays.copyOfRange(all, g == 0 ? 0 : ends[g - 1], ends[g]))
        .toList();
  }

  static List<double[]> points(Bundle input) {
    return split(input.doubles("points"), input.ints("point_ends"));
  }

  private static List<double[]> split(double[] all, int[] ends) {
    if (all == null) {
      return null;
    }
    if (ends.length == 1) {
      return List.of(all);
    }
    return IntStream.range(0, ends.length)
        .mapToObj(g -> Arrays.copyOfRange(all, g == 0 ? 0 : ends[g - 1], ends[g]))
        .toList();
  }

  static StoppingRules rules(Bundle input) {
    return new StoppingRules(
        input.number("tol"),
        input.isGiven("maxit") ? input.integer("maxit") : 0,
        input.string("stop").equals("step"),
        input.flag("trace"));
  }

  static ReplicateRun run(Bundle input) {
    return new ReplicateRun(input.integer("first"), input.integer("count"), input.integer("seed"));
  }

  /** A run of bootstrap replicates, of the kind that the key "resampling" names. */
  static ReplicateRun resamples(Bundle input) {
    ReplicateRun run = run(input);
    if (input.string("resampling").equals("within groups")) {
      return run;
    }
    double[] weights = input.doubles("weight");
    int[] order = IntStream.range(0, weights.length).toArray();
    Resampling resampling =
        Resampling.read(input, weights, order, replicate -> Streams.of(run.seed(), replicate));
    return new ReplicateRun(run.first(), run.count(), run.seed(), resampling);
  }

  static RankScores scores(Bundle input) {
    return RankScores.valueOf(input.string("scores").toUpperCase(Locale.ROOT));
  }

  static Welfare welfare(Bundle input) {
    return new Welfare(input.number("lower_limit"), input.number("upper_limit"));
  }

  /** R numbers the groups from one. */
  static Optional<WelfareTable.Difference> difference(Bundle input) {
    int[] pair = input.ints("difference");
    return pair.length == 0
        ? Optional.empty()
        : Optional.of(new WelfareTable.Difference(pair[0] - 1, pair[1] - 1));
  }
}
