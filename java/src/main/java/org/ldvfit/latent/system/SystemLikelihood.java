package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ldvfit.latent.box.RegionScorer;
import org.ldvfit.latent.errors.Dual;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.SystemErrors;
import org.ldvfit.latent.errors.UnitErrors;
import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.normal.ClosedForm;
import org.ldvfit.normal.Minimax;
import org.ldvfit.normal.Tilt;
import org.ldvfit.work.Work;

/**
 * A unit of a system: the density of its exact outcomes, times the probability of the others given
 * those. Up to two others have a closed form, whichever simulator is asked for.
 */
final class SystemLikelihood implements UnitLikelihood {
  private final Samplers samplers;
  private final Point point;
  private final SystemErrors errors;
  private final int[] start;
  private final int[] level;
  private final int[] place;
  private final double[] elements;
  private final double[] elementScore;
  private final boolean independent;

  /** Made when first needed, as most evaluations adapt nothing. */
  private Minimax minimax;

  /** A sample's equations, with each unit's tilt and the order in which its entries are taken. */
  record Samplers(
      SystemSpecification specification,
      List<Equation> equations,
      SystemSample sample,
      Tilt[] tilts,
      int[] sequence,
      Work work)
      implements Source {
    @Override
    public Supplier<UnitLikelihood> at(double[] vector) {
      Point point =
          new Point(
              equations.stream().map(equation -> new Index(equation, vector)).toArray(Index[]::new),
              Dual.of(specification.errors()::elements, specification.ofErrors(vector)));
      return () -> new SystemLikelihood(this, point);
    }

    @Override
    public void forgetAdaptation() {
      Arrays.fill(tilts, null);
    }
  }

  private record Point(Index[] indices, Dual elements) {}

  /** An equation at one point: it turns a row into bounds on its error, and scores back again. */
  private static final class Index {
    private final double[] vector;
    private final double[] x;
    private final LatentBounds bounds;
    private final double[] thresholds;
    private final int[] working;
    private final int columns;

    Index(Equation equation, double[] vector) {
      this.vector = Equation.select(vector, equation.working());
      x = equation.alone().sample().x();
      bounds = equation.bounds();
      thresholds = equation.thresholds(vector);
      working = equation.working();
      columns = equation.columns();
    }

    void setBounds(int row, UnitErrors errors, int t) {
      double index = 0;
      for (int j = 0, rows = bounds.count(); j < columns; j++) {
        index += x[row + j * rows] * vector[j];
      }
      errors.lower[t] = bounds.lower()[row] - index;
      errors.upper[t] = bounds.upper()[row] - index;
      if (bounds.category() != null) {
        errors.lower[t] += thresholds[below(row)];
        errors.upper[t] += thresholds[above(row)];
      }
    }

    private int below(int row) {
      return Math.max(bounds.category()[row] - 1, 0);
    }

    private int above(int row) {
      return Math.min(bounds.category()[row], thresholds.length - 1);
    }

    /** A step between thresholds moves every threshold above it. */
    void addScores(int row, double lowerScore, double upperScore, double[] score) {
      double shift = lowerScore + upperScore;
      for (int j = 0, rows = bounds.count(); j < columns; j++) {
        score[working[j]] -= shift * x[row + j * rows];
      }
      for (int k = 1; bounds.category() != null && k <= above(row); k++) {
        score[working[columns + k - 1]] +=
            (k <= below(row) ? shift : upperScore) * (thresholds[k] - thresholds[k - 1]);
      }
    }
  }

  private SystemLikelihood(Samplers samplers, Point point) {
    this.samplers = samplers;
    this.point = point;
    LatentBounds entries = samplers.sample.entries();
    errors = new SystemErrors(entries, samplers.sequence, point.indices.length);
    start = entries.start();
    level = entries.level();
    place = samplers.sample.place();
    elements = point.elements.values();
    elementScore = new double[elements.length];
    independent = samplers.specification.errors().isIndependent();
  }

  @Override
  public double load(int unit) {
    for (int entry = start[unit]; entry < start[unit + 1]; entry++) {
      point.indices[level[entry]].setBounds(place[entry], errors, entry - start[unit]);
    }
    return errors.load(unit, elements);
  }

  private boolean isSimulated() {
    return errors.region().size() > ClosedForm.MOST_CORRELATED && !independent;
  }

  @Override
  public void adapt(int unit) {
    if (isSimulated()) {
      minimax = minimax == null ? new Minimax(errors.region()) : minimax;
      errors.reorder(unit, elements);
      samplers.tilts[unit] = minimax.tilt();
    }
  }

  @Override
  public Scorer scorer(SimulatorSettings settings) {
    ClosedForm closedForm = new ClosedForm(errors.region());
    RegionScorer simulator =
        settings.simulator() == Simulator.EXACT
            ? null
            : RegionScorer.of(settings, errors.region(), false, samplers.work);
    boolean givesLikelihood = settings.simulator().givesLikelihood();
    return (unit, seed, score) -> {
      double result;
      if (isSimulated()) {
        result = simulator.score(samplers.tilts[unit], seed);
      } else {
        double logProbability = closedForm.logProbability();
        result = givesLikelihood ? logProbability : 0;
      }
      passBack(unit, score);
      return result;
    };
  }

  /** Carries the scores that were left in the region to the working parameters. */
  private void passBack(int unit, double[] score) {
    Arrays.fill(score, 0);
    Arrays.fill(elementScore, 0);
    errors.reverse(unit, elements, elementScore);
    for (int entry = start[unit], t = 0; entry < start[unit + 1]; entry++, t++) {
      point.indices[level[entry]].addScores(
          place[entry], errors.lowerScore[t], errors.upperScore[t], score);
    }
    point.elements.passBack(elementScore, score);
  }
}
