package org.ldvfit.latent.box;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.UnitErrors;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.normal.Minimax;
import org.ldvfit.normal.Tilt;
import org.ldvfit.work.Work;

/** A unit whose likelihood is the probability of a box under a normal distribution. */
final class BoxLikelihood implements UnitLikelihood {
  private final Boxes boxes;
  private final UnitErrors errors;

  private final LatentBounds rows;
  private final UnitIndex index;
  private final WorkingParameters.Point point;
  private final double[] elements;
  private final double[] elementScore;

  /** Made when first needed, as most evaluations adapt nothing. */
  private Minimax minimax;

  /** A sample's boxes, with each unit's tilt and the order in which its rows are taken. */
  record Boxes(
      LatentSample sample, ErrorStructure structure, Tilt[] tilts, int[] sequence, Work work)
      implements Source {
    Boxes(LatentSample sample, ErrorStructure structure, Work work) {
      this(
          sample,
          structure,
          new Tilt[sample.rows().units()],
          sample.rows().naturalSequence(),
          work);
    }

    @Override
    public Supplier<UnitLikelihood> at(double[] vector) {
      WorkingParameters.Point point = new WorkingParameters(sample, structure).at(vector);
      return () -> new BoxLikelihood(this, point);
    }

    @Override
    public void forgetAdaptation() {
      Arrays.fill(tilts, null);
    }
  }

  private BoxLikelihood(Boxes boxes, WorkingParameters.Point point) {
    this.boxes = boxes;
    this.point = point;
    rows = boxes.sample.rows();
    index = new UnitIndex(boxes.sample, point);
    errors = boxes.structure.unitErrors(rows, boxes.sequence);
    elements = point.elements().values();
    elementScore = new double[elements.length];
  }

  @Override
  public double load(int unit) {
    index.load(unit, errors.lower, errors.upper);
    return errors.load(unit, elements);
  }

  @Override
  public void adapt(int unit) {
    minimax = minimax == null ? new Minimax(errors.region()) : minimax;
    errors.reorder(unit, elements);
    boxes.tilts[unit] = minimax.tilt();
  }

  @Override
  public Scorer scorer(SimulatorSettings settings) {
    return scorer(settings, null);
  }

  @Override
  public Scorer followingScorer(SimulatorSettings settings) {
    return scorer(settings, new Minimax(errors.region()));
  }

  private Scorer scorer(SimulatorSettings settings, Minimax following) {
    RegionScorer scorer =
        RegionScorer.of(settings, errors.region(), rows.time() != null, boxes.work);
    return (unit, seed, score) -> {
      Tilt tilt = following == null ? null : following.smoothTilt();
      double result =
          errors.region().size() == 0
              ? 0
              : scorer.score(tilt != null ? tilt : boxes.tilts[unit], seed);
      passBack(unit, score);
      return result;
    };
  }

  /** After a simulation, the derivative of the unit's log-likelihood as one row's index falls. */
  double shiftScore(int t) {
    return errors.lowerScore[t] + errors.upperScore[t];
  }

  /** Carries the scores that a simulator left in the region to the working parameters. */
  private void passBack(int unit, double[] score) {
    Arrays.fill(elementScore, 0);
    errors.reverse(unit, elements, elementScore);
    index.passBack(unit, errors.lowerScore, errors.upperScore, score);
    point.elements().passBack(elementScore, score);
  }
}
