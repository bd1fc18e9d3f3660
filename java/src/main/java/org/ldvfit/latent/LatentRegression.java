package org.ldvfit.latent;

import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.Estimator;
import org.ldvfit.latent.solve.LatentFit;
import org.ldvfit.latent.solve.LatentSample;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** A latent regression with its data. */
public final class LatentRegression implements LikelihoodModel {
  private final LatentSpecification specification;
  private final Estimator estimator;

  private LatentRegression(LatentSpecification specification, Estimator estimator) {
    this.specification = specification;
    this.estimator = estimator;
  }

  public static LatentRegression read(Inputs input, Work work) {
    LatentSpecification specification = LatentSpecification.read(input);
    Placement placement = Placement.read(input);
    double[] weights = input.doubles("weights");
    ErrorStructure errors = specification.errors().fittedTo(placement, weights);
    double[] x = input.take("x").take();
    Inequalities seen = specification.outcome().inequalities(placement);
    Placement.Grouping sorted =
        placement.sort(
            seen.row(), errors.isIndependent() ? null : byContent(seen, x, placement.rows()));
    seen = seen.select(sorted.order());
    Handover design = designOf(seen, x, placement.rows());
    double[] offsets = input.optional("offset");
    LatentBounds bounds =
        LatentBounds.of(
            sorted.start(),
            offsets == null ? seen : seen.less(offsets),
            errors.locate(placement, seen, sorted.start()));
    boolean freeScale = specification.outcome().hasOwnScale();
    LatentSample sample = LatentSample.of(bounds, design, weights, freeScale, errors, work);
    return new LatentRegression(
        specification, new Estimator(sample, errors, freeScale, SolverOptions.read(input)));
  }

  /** Without periods a unit's rows are sorted by content, so that their order cannot matter. */
  private static Comparator<Integer> byContent(Inequalities seen, double[] x, int rows) {
    return (a, b) -> {
      int order = compare(seen.lower()[a], seen.lower()[b]);
      order = order != 0 ? order : compare(seen.upper()[a], seen.upper()[b]);
      if (order == 0 && seen.category() != null) {
        order = Integer.compare(seen.category()[a], seen.category()[b]);
      }
      for (int first = 0; order == 0 && first < x.length; first += rows) {
        order = compare(seen.apply(a, x, first), seen.apply(b, x, first));
      }
      return order;
    };
  }

  private static int compare(double a, double b) {
    return Double.compare(a + 0.0, b + 0.0);
  }

  /** M times the design, which is given up. It is built in the same array if it has that size. */
  private static Handover designOf(Inequalities seen, double[] x, int rows) {
    int columns = x.length / rows;
    double[] design = seen.count() == rows ? x : new double[seen.count() * columns];
    double[] column = new double[seen.count()];
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k < column.length; k++) {
        column[k] = seen.apply(k, x, j * rows);
      }
      System.arraycopy(column, 0, design, j * column.length, column.length);
    }
    return new Handover(design);
  }

  /**
   * Fits from these coefficients, or from the pooled fit if they are null.
   *
   * @param searchWidely whether to look for a second maximum where there often is one
   */
  public LatentFit fit(double[] start, boolean searchWidely, Work work) {
    return estimator.fit(start, searchWidely, work);
  }

  @Override
  public ParameterLayout layout() {
    return specification.layout();
  }

  @Override
  public double[] weights() {
    return estimator.sample().weights();
  }

  @Override
  public double[] toWorking(double[] coefficients) {
    return estimator.parameters().fromReport(coefficients);
  }

  @Override
  public Report report(double[] point) {
    return estimator.parameters().report(point);
  }

  @Override
  public Objective objective(double[] weights, double[] anchor, Work work) {
    return estimator.reweighted(weights).objective(anchor, work);
  }

  @Override
  public double[] scores(double[] point, Work work) {
    return estimator.scores(point, work);
  }

  @Override
  public Optional<double[]> refit(double[] weights, double[] start, long seed, Work work) {
    try {
      LatentFit fit = estimator.reweighted(weights).withSeed(seed).fit(start, true, work);
      return fit.ending().converged() ? Optional.of(fit.coefficients()) : Optional.empty();
    } catch (Refusal failed) {
      return Optional.empty();
    }
  }

  /** By content, so that the ids do not change a replicate. */
  @Override
  public int[] resamplingOrder() {
    int[] rank = estimator.sample().rank();
    int[] order = new int[rank.length];
    for (int unit = 0; unit < rank.length; unit++) {
      order[rank[unit]] = unit;
    }
    return order;
  }

  @Override
  public UniformRandomProvider resamplingStream(long seed, int replicate) {
    return Streams.of(Streams.derive(seed, replicate), 0);
  }
}
