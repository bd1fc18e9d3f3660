package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.latent.solve.Restarts;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;
import org.ldvfit.work.Work;

/**
 * The search for several maxima in a large sample. Every start is tried on a subsample, and the
 * whole sample climbs only from the best of them and from those that the subsample leaves in doubt.
 */
final class Screening implements SystemModel.Starts {
  /** The rows of each equation that a subsample keeps, at least and for each of its regressors. */
  private static final int ROWS = 2000;

  private static final int ROWS_FOR_EACH_COLUMN = 50;

  /** Above this standard error the subsample cannot rule out another maximum in a correlation. */
  private static final double DOUBTFUL = 0.15;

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

  /** The model, with screened starts if it is large enough to gain by them. */
  static SystemModel ifLarge(SystemModel model, SolverOptions options, Work work) {
    long stride = model.weights().length / (ROWS / 4);
    for (Equation equation : model.equations()) {
      long rows = Arrays.stream(equation.alone().units().weights()).filter(w -> w > 0).count();
      stride = Math.min(stride, rows / Math.max(ROWS, ROWS_FOR_EACH_COLUMN * equation.columns()));
    }
    return stride < 2 || model.restarts().isEmpty()
        ? model
        : model.withStarts(new Screening(model, (int) stride, options, work));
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
    work.report("trying starts on a subsample");
    double[] weights = model.weights().clone();
    int[] rank = model.sample().rank();
    Arrays.setAll(weights, unit -> rank[unit] % stride == 0 ? weights[unit] : 0);
    // Weights that average one give the subsample the standard errors of its own size.
    double mean = Arrays.stream(weights).filter(w -> w > 0).average().orElseThrow();
    SystemModel part = model.reweighted(Vectors.times(1 / mean, weights));
    SimulatedLikelihood likelihood = new SimulatedLikelihood(part, options.seed(), work);
    Restarts found = Restarts.from(likelihood, part.start(work), options);
    Report best = part.report(found.best());
    double[] rival = found.rival() == null ? null : part.report(found.rival()).coefficients();
    double[][] outer =
        likelihood
            .evaluate(found.best(), SimulatorSettings.ghk(false, 64), true, null)
            .outerProduct();
    double[][] variance = best.carry(Symmetric.inverse(outer));
    restarts =
        model.restarts().stream()
            .filter(
                restart -> {
                  int k = restart.parameter();
                  boolean rivalled =
                      rival != null && Math.abs(rival[k] - best.coefficients()[k]) > DOUBTFUL;
                  return rivalled || !(variance[k][k] < DOUBTFUL * DOUBTFUL);
                })
            .toList();
    // A climb cannot leave a boundary, on which only the subsample may lie.
    double[] errors = new double[outer.length];
    Arrays.fill(errors, 1);
    boolean onEdge = !part.boundaries(found.best(), errors).isEmpty();
    restarts = onEdge ? model.restarts() : restarts;
    start = onEdge ? model.start(work) : found.best();
  }
}
