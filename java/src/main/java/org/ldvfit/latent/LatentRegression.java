package org.ldvfit.latent;

import java.util.Comparator;
import org.ldvfit.latent.box.BoxModel;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.Estimator;
import org.ldvfit.latent.solve.SimulatedRegression;
import org.ldvfit.latent.solve.SolverOptions;
import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Inputs;
import org.ldvfit.work.Work;

/** Turns an outcome, an error structure and their data into a model that can be fitted. */
public final class LatentRegression {
  private LatentRegression() {}

  public static SimulatedRegression read(Inputs input, Work work) {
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
    return new SimulatedRegression(
        specification.layout(),
        new Estimator(new BoxModel(sample, errors, freeScale), SolverOptions.read(input)));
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
}
