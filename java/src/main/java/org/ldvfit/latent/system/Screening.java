package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.latent.solve.Restarts;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.work.Work;

/**
 * A first round of the search for several maxima. The estimator's own round then starts from the
 * best point found, and only where that is in doubt.
 *
 * <p>In a large sample the first round runs on a subsample, which saves most of the work. With
 * several correlations it also reaches the maxima at which two of them differ from the start.
 */
final class Screening implements SystemModel.Starts {
  /** The rows of each equation that a subsample keeps, at least and for each of its regressors. */
  private static final int ROWS = 2000;

  private static final int ROWS_FOR_EACH_COLUMN = 50;
  private static final int UNITS = 500;

  /** Above this standard error a subsample cannot rule out another maximum in a correlation. */
  private static final double DOUBTFUL = 0.15;

  private static final int DRAWS = 64;

  private final SystemModel model;
  private final int stride;
  private final SolverOptions options;
  private final Work oneThread;
  private double[] start;
  private List<SimulatedModel.Restart> restarts;

  private Screening(SystemModel model, int stride, SolverOptions options, Work work) {
    this.model = model;
    this.stride = stride;
    this.options = options;
    oneThread = work.nested();
  }

  /** The model, with a first round if it gains by one. */
  static SystemModel ifUseful(SystemModel model, SolverOptions options, Work work) {
    long stride = weighted(model.weights()) / UNITS;
    for (Equation equation : model.equations()) {
      long rows = weighted(equation.alone().units().weights());
      stride = Math.min(stride, rows / Math.max(ROWS, ROWS_FOR_EACH_COLUMN * equation.columns()));
    }
    long correlations =
        model.restarts().stream().map(SimulatedModel.Restart::parameter).distinct().count();
    return correlations > (stride > 1 ? 0 : 1)
        ? model.withStarts(new Screening(model, (int) Math.max(stride, 1), options, work))
        : model;
  }

  private static long weighted(double[] weights) {
    return Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  @Override
  public synchronized double[] start(Work work) {
    screen(work);
    return start.clone();
  }

  @Override
  public synchronized List<SimulatedModel.Restart> restarts() {
    screen(oneThread);
    return restarts;
  }

  private void screen(Work work) {
    if (start != null) {
      return;
    }
    work.report("trying other starts");
    SystemModel part = stride > 1 ? subsample() : model;
    SimulatedLikelihood likelihood = new SimulatedLikelihood(part, options.seed(), work);
    Restarts found = Restarts.from(likelihood, part.start(work), options);
    restarts = found.rival() == null ? List.of() : model.restarts();
    start = found.best();
    if (stride == 1) {
      return;
    }
    double[] errors = new double[start.length];
    Arrays.fill(errors, 1);
    if (!part.boundaries(start, errors).isEmpty()) {
      // A climb cannot leave a boundary, on which only the subsample may lie.
      restarts = model.restarts();
      start = model.start(work);
    } else if (restarts.isEmpty()) {
      Evaluation there =
          likelihood.evaluate(start, SimulatorSettings.ghk(false, DRAWS), true, null);
      double[][] variance = part.report(start).carry(Symmetric.inverse(there.outerProduct()));
      restarts =
          model.restarts().stream()
              .filter(one -> !(Math.sqrt(variance[one.parameter()][one.parameter()]) < DOUBTFUL))
              .toList();
    }
  }

  /** Units are picked by content. Weights that average one give the standard errors of its size. */
  private SystemModel subsample() {
    double[] weights = model.weights();
    int[] rank = model.sample().rank();
    int[] units =
        IntStream.range(0, rank.length)
            .filter(k -> weights[k] > 0 && rank[k] % stride == 0)
            .toArray();
    double[] own = Equation.select(weights, units);
    SystemModel part =
        model.ofUnits(units, Vectors.times(own.length / Arrays.stream(own).sum(), own), oneThread);
    // Without a rare top category, an ordered equation would have fewer thresholds.
    return part.equations().stream().allMatch(one -> one.alone().size() == one.working().length)
        ? part
        : model;
  }
}
