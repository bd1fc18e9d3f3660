package org.ldvfit.mss;

import java.util.Arrays;
import java.util.function.Function;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Minimax;
import org.ldvfit.normal.Tilt;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * The sample's log-likelihood and scores. Units are summed in fixed chunks, and the chunks in
 * order, so the number of threads changes no digit.
 */
final class Likelihood {
  private static final int MOST_CHUNKS = 128;

  /** The cells that the chunks' own matrices may take in all. */
  private static final int CELL_BUDGET = 1 << 22;

  final Sample sample;
  final Parameters parameters;
  final Work work;

  private final long seed;
  private final int capacity;
  private final int chunks;
  private final Tilt[] tilts;
  private final int[] sequence;

  /** What one thread does with each unit that has been loaded. */
  interface Visitor {
    void visit(int unit, double logDensity, Sums sums);
  }

  Likelihood(Sample sample, Covariance covariance, long seed, Work work) {
    this.sample = sample;
    this.seed = seed;
    this.work = work;
    parameters = new Parameters(sample, covariance);
    capacity = sample.rows().largestUnit();
    int affordable = Math.max(8, CELL_BUDGET / (1 + parameters.size() * parameters.size()));
    chunks = Math.min(sample.rows().units(), Math.min(MOST_CHUNKS, affordable));
    tilts = new Tilt[sample.rows().units()];
    sequence = Errors.naturalSequence(sample.rows());
  }

  /** Visits every unit with a positive weight. A point outside the model makes the sums NaN. */
  Sums sum(double[] vector, boolean withMatrix, Function<UnitScore, Visitor> visitors) {
    record Scratch(UnitScore scores, Visitor visitor) {}
    Parameters.Point point = parameters.at(vector);
    int units = sample.rows().units();
    Sums[] parts = new Sums[chunks];
    work.forEach(
        chunks,
        () -> {
          UnitScore scores =
              new UnitScore(sample, point, Errors.of(sample.rows(), capacity, sequence));
          return new Scratch(scores, visitors.apply(scores));
        },
        (scratch, chunk) -> {
          Sums part = new Sums(vector.length, withMatrix);
          int end = (int) ((chunk + 1L) * units / chunks);
          for (int unit = (int) ((long) chunk * units / chunks); unit < end; unit++) {
            if (sample.weights()[unit] > 0) {
              double logDensity = scratch.scores.load(unit);
              if (Double.isFinite(logDensity)) {
                scratch.visitor.visit(unit, logDensity, part);
              } else {
                part.numbers[0] = Double.NaN;
              }
            }
          }
          parts[chunk] = part;
        });
    for (int chunk = 1; chunk < chunks; chunk++) {
      parts[0].add(parts[chunk]);
    }
    return parts[0];
  }

  /**
   * Chooses each unit's order and tilt at this point. They then stay fixed, so that the simulated
   * likelihood is a smooth function whose derivative the simulator returns.
   */
  void tiltAt(double[] vector) {
    sum(
        vector,
        false,
        scores -> {
          Minimax minimax = new Minimax(scores.errors.region());
          return (unit, logDensity, sums) -> {
            scores.reorder(unit);
            tilts[unit] = minimax.tilt();
          };
        });
  }

  void untilt() {
    Arrays.fill(tilts, null);
  }

  RegionScorer scorer(Effort effort, UnitScore scores) {
    return RegionScorer.of(effort, scores.errors.region(), sample.rows().time() != null, work);
  }

  /** Simulates a loaded unit. Replicate 0 has the fit's own random numbers. */
  double simulate(UnitScore scores, RegionScorer scorer, int unit, int replicate, double[] score) {
    long stream = Streams.derive(seed, sample.rank()[unit] + ((long) replicate << 32));
    return scores.simulate(unit, scorer, tilts[unit], stream, score);
  }

  /**
   * Minus the log-likelihood, where the simulator has one, and minus the summed score.
   *
   * @param unitScores unless null, filled with the units' scores, column after column
   */
  Evaluation evaluate(double[] vector, Effort effort, boolean outerProduct, double[] unitScores) {
    int units = sample.rows().units();
    Sums total =
        sum(
            vector,
            outerProduct,
            scores -> {
              RegionScorer scorer = scorer(effort, scores);
              double[] score = new double[vector.length];
              return (unit, logDensity, sums) -> {
                double weight = sample.weights()[unit];
                sums.numbers[0] += weight * (logDensity + simulate(scores, scorer, unit, 0, score));
                sums.addVector(weight, score);
                sums.addOuterProduct(weight, score);
                for (int j = 0; unitScores != null && j < score.length; j++) {
                  unitScores[unit + j * units] = score[j];
                }
              };
            });
    return new Evaluation(
        -total.numbers[0],
        Vectors.times(-1, total.vector),
        outerProduct ? total.matrix() : null,
        null);
  }

  /** What the log-likelihood gains when exact values return to their own units. */
  double logJacobian() {
    Rows rows = sample.rows();
    double exact = 0;
    for (int unit = 0; unit < rows.units(); unit++) {
      for (int row = rows.start()[unit]; row < rows.start()[unit + 1]; row++) {
        exact += rows.isExact(row) ? sample.weights()[unit] : 0;
      }
    }
    return -exact * Math.log(sample.scale());
  }
}
