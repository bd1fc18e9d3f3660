package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Ghk;
import org.ldvfit.normal.Minimax;
import org.ldvfit.normal.Region;
import org.ldvfit.normal.Sink;
import org.ldvfit.normal.Tilt;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * Probabilities and forecasts under a fitted covariance. All units share their random numbers, so
 * equal units get equal answers.
 *
 * @param smooth whether forecasts do without a tilt, which is more accurate but can jump
 */
public record FittedErrors(
    ErrorStructure structure,
    ErrorDistribution distribution,
    Placement placement,
    int draws,
    long seed,
    boolean smooth) {
  /** The most inequalities that are laid out at once. */
  private static final int BATCH = 1 << 20;

  private record Scratch(UnitErrors errors, Ghk ghk, Minimax minimax) {}

  /**
   * A region's probability.
   *
   * @param shiftScores for each inequality, the derivative of its log in a shift of both bounds
   */
  public record Probability(double log, double[] shiftScores) {}

  /** Expected values of an observation, given that its error has this normal distribution. */
  public interface Moments {
    double[] of(int row, double errorMean, double errorSd);
  }

  /** The probabilities of some regions, each given by inequalities on the errors of one unit. */
  public Probability[] probabilities(int count, IntFunction<Inequalities> regions, Work work) {
    // No tilt: effects are differences of these values, which must be smooth.
    return probabilities(count, regions, false, work);
  }

  /** For each independent unit, the means of its random effects given the bounds on its errors. */
  public double[][] effectMeans(Inequalities seen, Work work) {
    Placement.Grouping units = placement.byChooser().sort(seen.row(), null);
    Probability[] results =
        probabilities(units.units(), unit -> seen.select(units.of(unit)), true, work);
    double[][] means = new double[results.length][];
    Arrays.setAll(
        means,
        unit ->
            distribution.effectMeans(
                placement,
                seen.select(units.of(unit)),
                Vectors.times(-1, results[unit].shiftScores)));
    return means;
  }

  private Probability[] probabilities(
      int count, IntFunction<Inequalities> regions, boolean tilted, Work work) {
    Probability[] results = new Probability[count];
    forEachRegion(
        count,
        regions,
        work,
        (scratch, rows, unit, index) -> {
          UnitErrors errors = scratch.errors;
          double log = load(errors, unit);
          if (errors.region().size() > 0) {
            Tilt tilt = tilted ? scratch.minimax.tilt() : null;
            log += scratch.ghk.logProbability(tilt, Uniforms.sobol(seed), draws, true, null);
          }
          double[] elements = distribution.elements();
          errors.reverse(unit, elements, new double[elements.length]);
          double[] shifts = new double[rows.size(unit)];
          Arrays.setAll(shifts, t -> errors.lowerScore[t] + errors.upperScore[t]);
          results[index] = new Probability(log, shifts);
        });
    return results;
  }

  /**
   * The moments of some observations, each given the bounds on its unit's earlier errors. Given a
   * draw of those errors the observation's own is normal, so it is integrated, not drawn.
   */
  public double[][] forecast(int[] targets, Inequalities history, Moments moments, Work work) {
    Placement.Grouping past = placement.sort(history.row(), null);
    double[][] results = new double[targets.length][];
    forEachRegion(
        targets.length,
        k -> withHistory(targets[k], history, past),
        work,
        (scratch, rows, unit, index) -> {
          UnitErrors errors = scratch.errors;
          load(errors, unit);
          Region region = errors.region();
          int last = region.size() - 1;
          double scale = errors.scale(rows.start()[unit + 1] - 1, distribution.elements());
          double sd = scale * region.conditionalSd(last);
          double[] sums = new double[moments.of(targets[index], 0, sd).length];
          Sink mixture =
              (count, weights, carry) -> {
                Arrays.setAll(sums, k -> carry * sums[k]);
                for (int lane = 0; lane < count; lane++) {
                  double mean = scale * (errors.offset[last] + region.conditionalMean(last, lane));
                  double[] values = moments.of(targets[index], mean, sd);
                  for (int k = 0; k < sums.length; k++) {
                    sums[k] += weights[lane] * values[k];
                  }
                }
              };
          int needed = region.independent() ? 1 : draws;
          scratch.ghk.logProbability(
              smooth ? null : scratch.minimax.tilt(), Uniforms.sobol(seed), needed, false, mixture);
          results[index] = sums;
        });
    return results;
  }

  /** The earlier entries of the target's unit, and then the target without bounds. */
  private Inequalities withHistory(int target, Inequalities history, Placement.Grouping past) {
    double[] position = placement.position();
    Inequalities earlier =
        history.select(
            Arrays.stream(past.of(placement.unit()[target]))
                .filter(
                    entry -> position == null || position[history.row()[entry]] < position[target])
                .toArray());
    double[] open = {Double.POSITIVE_INFINITY};
    return Inequalities.join(
        List.of(
            earlier,
            new Inequalities(new int[] {target}, null, Vectors.times(-1, open), open, null)));
  }

  private interface Task {
    void run(Scratch scratch, LatentBounds rows, int unit, int index);
  }

  /** Makes each region a unit of its own, a batch at a time. */
  private void forEachRegion(int count, IntFunction<Inequalities> regions, Work work, Task task) {
    for (int next = 0; next < count; ) {
      int first = next;
      List<Inequalities> batch = new ArrayList<>();
      for (int size = 0; next < count && size < BATCH; next++) {
        work.check();
        batch.add(regions.apply(next));
        size += batch.get(next - first).count() + 1;
      }
      int[] start = new int[batch.size() + 1];
      for (int k = 0; k < batch.size(); k++) {
        start[k + 1] = start[k] + batch.get(k).count();
      }
      Inequalities joined = Inequalities.join(batch);
      LatentBounds rows =
          LatentBounds.of(start, joined, structure.locate(placement, joined, start));
      distribution.check(rows);
      int[] sequence = rows.naturalSequence();
      work.forEach(
          rows.units(),
          () -> scratch(structure.unitErrors(rows, sequence), work),
          (scratch, unit) -> task.run(scratch, rows, unit, first + unit));
    }
  }

  private static Scratch scratch(UnitErrors errors, Work work) {
    return new Scratch(errors, new Ghk(errors.region(), work), new Minimax(errors.region()));
  }

  private double load(UnitErrors errors, int unit) {
    LatentBounds rows = errors.rows;
    System.arraycopy(rows.lower(), rows.start()[unit], errors.lower, 0, rows.size(unit));
    System.arraycopy(rows.upper(), rows.start()[unit], errors.upper, 0, rows.size(unit));
    double logDensity = errors.load(unit, distribution.elements());
    if (Double.isNaN(logDensity)) {
      throw new Refusal("The fitted covariance is not positive definite for these rows.");
    }
    return logDensity;
  }
}
