package org.ldvfit.latent.solve;

import java.util.function.Function;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * The sample's log-likelihood and scores. Units are summed in fixed chunks, and the chunks in
 * order, so the number of threads changes no digit.
 */
final class SimulatedLikelihood {
  private static final int MOST_CHUNKS = 128;

  /** The cells that the chunks' own matrices may take in all. */
  private static final int CELL_BUDGET = 1 << 22;

  final LatentSample sample;
  final WorkingParameters parameters;
  final Work work;

  private final long seed;
  private final int chunks;
  private final UnitLikelihood.Source source;

  /** What one thread does with each unit that has been loaded. */
  interface Visitor {
    void visit(int unit, double logDensity, Sums sums);
  }

  SimulatedLikelihood(LatentSample sample, ErrorStructure covariance, long seed, Work work) {
    this.sample = sample;
    this.seed = seed;
    this.work = work;
    parameters = new WorkingParameters(sample, covariance);
    int affordable = Math.max(8, CELL_BUDGET / (1 + parameters.size() * parameters.size()));
    chunks = Math.min(sample.rows().units(), Math.min(MOST_CHUNKS, affordable));
    source = new BoxLikelihood.Boxes(sample, covariance, work);
  }

  /** Visits every unit with a positive weight. A point outside the model makes the sums NaN. */
  Sums sum(double[] vector, boolean withMatrix, Function<UnitLikelihood, Visitor> visitors) {
    record Scratch(UnitLikelihood scores, Visitor visitor) {}
    WorkingParameters.Point point = parameters.at(vector);
    int units = sample.rows().units();
    Sums[] parts = new Sums[chunks];
    work.forEach(
        chunks,
        () -> {
          UnitLikelihood scores = source.at(point);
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
                part.logLikelihood = Double.NaN;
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
    sum(vector, false, scores -> (unit, logDensity, sums) -> scores.adapt(unit));
  }

  void untilt() {
    source.forgetAdaptation();
  }

  /** Simulates a loaded unit. Replicate 0 has the fit's own random numbers. */
  double simulate(UnitLikelihood.Scorer scorer, int unit, int replicate, double[] score) {
    long stream = Streams.derive(seed, sample.rank()[unit] + ((long) replicate << 32));
    return scorer.simulate(unit, stream, score);
  }

  /**
   * Minus the log-likelihood, where the simulator has one, and minus the summed score.
   *
   * @param unitScores unless null, filled with the units' scores, column after column
   */
  Evaluation evaluate(
      double[] vector, SimulatorSettings settings, boolean outerProduct, double[] unitScores) {
    int units = sample.rows().units();
    Sums total =
        sum(
            vector,
            outerProduct,
            scores -> {
              UnitLikelihood.Scorer scorer = scores.scorer(settings);
              double[] score = new double[vector.length];
              return (unit, logDensity, sums) -> {
                double weight = sample.weights()[unit];
                sums.logLikelihood += weight * (logDensity + simulate(scorer, unit, 0, score));
                sums.addVector(weight, score);
                sums.addOuterProduct(weight, score);
                for (int j = 0; unitScores != null && j < score.length; j++) {
                  unitScores[unit + j * units] = score[j];
                }
              };
            });
    return new Evaluation(
        -total.logLikelihood,
        Vectors.times(-1, total.vector),
        outerProduct ? total.matrix() : null,
        null);
  }

  /** Each unit's score, column after column. */
  double[] unitScores(double[] vector, SimulatorSettings settings) {
    double[] scores = new double[Math.multiplyExact(sample.rows().units(), vector.length)];
    evaluate(vector, settings, false, scores);
    return scores;
  }

  /** What the log-likelihood gains when exact values return to their own units. */
  double logJacobian() {
    LatentBounds rows = sample.rows();
    double exact = 0;
    for (int unit = 0; unit < rows.units(); unit++) {
      for (int row = rows.start()[unit]; row < rows.start()[unit + 1]; row++) {
        exact += rows.isExact(row) ? sample.weights()[unit] : 0;
      }
    }
    return -exact * Math.log(sample.scale());
  }
}
