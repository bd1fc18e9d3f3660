package org.ldvfit.latent;

import java.util.Comparator;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Regressors;
import org.ldvfit.work.Work;

/** Some observations: what was seen, where each lies, and its regressors. */
public record Observations(Outcome outcome, Placement placement, Regressors regressors) {
  /** Each unit's inequalities, in order. Without periods a unit's rows are sorted by content. */
  Placement.Grouping sort(Inequalities seen, boolean independent) {
    return placement.byChooser().sort(seen.row(), independent ? null : byContent(seen));
  }

  private Comparator<Integer> byContent(Inequalities seen) {
    double[] x = regressors.x();
    return (a, b) -> {
      int order = compare(seen.lower()[a], seen.lower()[b]);
      order = order != 0 ? order : compare(seen.upper()[a], seen.upper()[b]);
      if (order == 0 && seen.category() != null) {
        order = Integer.compare(seen.category()[a], seen.category()[b]);
      }
      for (int first = 0; order == 0 && first < x.length; first += placement.rows()) {
        order = compare(seen.apply(a, x, first), seen.apply(b, x, first));
      }
      return order;
    };
  }

  private static int compare(double a, double b) {
    return Double.compare(a + 0.0, b + 0.0);
  }

  /** The sample of some sorted inequalities. The design is given up to it. */
  LatentSample sample(
      Inequalities seen, int[] start, ErrorStructure errors, double[] weights, Work work) {
    double[] offsets = regressors.offsets();
    LatentBounds bounds =
        LatentBounds.of(
            start,
            offsets == null ? seen : seen.less(offsets),
            errors.locate(placement, seen, start));
    return LatentSample.of(bounds, designOf(seen), weights, outcome.hasOwnScale(), errors, work);
  }

  /** M times the design. It is built in the same array if it has that size. */
  private Handover designOf(Inequalities seen) {
    double[] x = regressors.x();
    int rows = placement.rows();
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
