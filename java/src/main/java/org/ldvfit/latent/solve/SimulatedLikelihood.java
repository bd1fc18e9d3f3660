package org.ldvfit.latent.solve;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * The sample's log-likelihood and scores. Units are summed in fixed chunks, and the chunks in
 * order, so the number of threads changes no digit.
 */
public final class SimulatedLikelihood {
  private static final int MOST_CHUNKS = 128;

  /** The cells that the chunks' own matrices may take in all. */
  private static final int CELL_BUDGET = 1 << 22;

  /** Up to this many scores are kept with each evaluation, in case it is the last. */
  private static final int KEPT_SCORES = 1 << 17;

  public final SimulatedModel model;
  final Units units;
  final Work work;

  private final long seed;
  private final int chunks;
  private final UnitLikelihood.Source source;

  /** The last evaluation, since each stage of a fit begins where the one before it ended. */
  private volatile Remembered last;

  private record Remembered(
      double[] vector, SimulatorSettings settings, Evaluation evaluation, double[] unitScores) {}

  /** What one thread does with each unit that has been loaded. */
  public interface Visitor {
    void visit(int unit, double logDensity, Sums sums);
  }

  public SimulatedLikelihood(SimulatedModel model, long seed, Work work) {
    this.model = model;
    units = model.units();
    this.seed = seed;
    this.work = work;
    int affordable = Math.max(8, CELL_BUDGET / (1 + model.size() * model.size()));
    chunks = Math.min(units.count(), Math.min(MOST_CHUNKS, affordable));
    source = model.likelihoods(work);
  }

  /** Visits every unit with a positive weight. A point outside the model makes the sums NaN. */
  public Sums sum(double[] vector, boolean withMatrix, Function<UnitLikelihood, Visitor> visitors) {
    record Scratch(UnitLikelihood scores, Visitor visitor) {}
    Supplier<UnitLikelihood> likelihoods = source.at(vector);
    int count = units.count();
    Sums[] parts = new Sums[chunks];
    work.forEach(
        chunks,
        () -> {
          UnitLikelihood scores = likelihoods.get();
          return new Scratch(scores, visitors.apply(scores));
        },
        (scratch, chunk) -> {
          Sums part = new Sums(vector.length, withMatrix);
          int end = (int) ((chunk + 1L) * count / chunks);
          for (int unit = (int) ((long) chunk * count / chunks); unit < end; unit++) {
            if (units.weights()[unit] > 0) {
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
  public void tiltAt(double[] vector) {
    last = null;
    sum(vector, false, scores -> (unit, logDensity, sums) -> scores.adapt(unit));
  }

  /** For a visitor that compares each unit at a second point. */
  Supplier<UnitLikelihood> at(double[] vector) {
    return source.at(vector);
  }

  void untilt() {
    last = null;
    source.forgetAdaptation();
  }

  /** Simulates a loaded unit. Replicate 0 has the fit's own random numbers. */
  public double simulate(UnitLikelihood.Scorer scorer, int unit, int replicate, double[] score) {
    long stream = Streams.derive(seed, units.rank()[unit] + ((long) replicate << 32));
    return scorer.simulate(unit, stream, score);
  }

  /**
   * Minus the log-likelihood, where the simulator has one, and minus the summed score.
   *
   * @param unitScores unless null, filled with the units' scores, column after column
   */
  public Evaluation evaluate(
      double[] vector, SimulatorSettings settings, boolean outerProduct, double[] unitScores) {
    Remembered known = remembered(vector, settings);
    if (unitScores == null
        && known != null
        && (!outerProduct || known.evaluation.outerProduct() != null)) {
      return known.evaluation;
    }
    long cells = (long) units.count() * vector.length;
    double[] kept = unitScores == null && cells <= KEPT_SCORES ? new double[(int) cells] : null;
    Evaluation evaluation =
        evaluateAnew(
            vector,
            scores -> scores.scorer(settings),
            outerProduct,
            kept != null ? kept : unitScores);
    last = new Remembered(vector.clone(), settings, evaluation, kept);
    return evaluation;
  }

  /** An evaluation off the path of a climb, which leaves the last one in memory. */
  Evaluation evaluateAside(double[] vector, SimulatorSettings settings) {
    Remembered known = remembered(vector, settings);
    return known != null
        ? known.evaluation
        : evaluateAnew(vector, scores -> scores.scorer(settings), false, null);
  }

  /** An estimate of the true gradient, though the gradient of no one simulated function. */
  Evaluation evaluateFollowing(double[] vector, SimulatorSettings settings) {
    return evaluateAnew(vector, scores -> scores.followingScorer(settings), false, null);
  }

  /** The field is read once, as inference may evaluate one objective from several threads. */
  private Remembered remembered(double[] vector, SimulatorSettings settings) {
    Remembered known = last;
    return known != null && Arrays.equals(vector, known.vector) && settings.sameAs(known.settings)
        ? known
        : null;
  }

  private Evaluation evaluateAnew(
      double[] vector,
      Function<UnitLikelihood, UnitLikelihood.Scorer> scorers,
      boolean outerProduct,
      double[] unitScores) {
    int count = units.count();
    Sums total =
        sum(
            vector,
            outerProduct,
            scores -> {
              UnitLikelihood.Scorer scorer = scorers.apply(scores);
              double[] score = new double[vector.length];
              return (unit, logDensity, sums) -> {
                double weight = units.weights()[unit];
                sums.logLikelihood += weight * (logDensity + simulate(scorer, unit, 0, score));
                sums.addVector(weight, score);
                sums.addOuterProduct(weight, score);
                for (int j = 0; unitScores != null && j < score.length; j++) {
                  unitScores[unit + j * count] = score[j];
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
    Remembered known = remembered(vector, settings);
    if (known != null && known.unitScores != null) {
      return known.unitScores;
    }
    double[] scores = new double[Math.multiplyExact(units.count(), vector.length)];
    evaluate(vector, settings, false, scores);
    return scores;
  }
}
