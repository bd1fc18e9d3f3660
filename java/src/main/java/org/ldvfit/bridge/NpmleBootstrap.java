package org.ldvfit.bridge;

import java.util.function.Function;
import org.ldvfit.npmle.Bootstrap;
import org.ldvfit.npmle.Closed;
import org.ldvfit.npmle.Curve;
import org.ldvfit.npmle.Sample;
import org.ldvfit.npmle.Welfare;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * A run of bootstrap replicates, resampled within groups. A replicate's row holds, for each group
 * in turn, 1 if its fit converged and then its statistics: bounds on the curve if points are given,
 * and otherwise those of wtp().
 */
final class NpmleBootstrap implements Routine {
  private static final int REPORT_EVERY = 16;

  @Override
  public Bundle run(Bundle input, Work work) {
    Sample[] samples = NpmleInput.samples(input, work);
    int first = input.integer("first");
    int count = input.integer("count");
    int[] pointEnds = input.has("points") ? input.ints("point_ends") : null;
    int groups = samples.length;
    int columns =
        groups + (pointEnds == null ? groups * Welfare.STATISTICS : 2 * pointEnds[groups - 1]);
    double[] rows = new double[count * columns];
    Work nested = work.nested();
    for (int g = 0, column = 0; g < groups; g++) {
      Bootstrap bootstrap =
          new Bootstrap(
              samples[g], NpmleInput.control(input), Streams.derive(input.integer("seed"), g));
      Function<Curve, double[]> statistics;
      int offset = column * count;
      if (pointEnds == null) {
        statistics = NpmleInput.welfare(input)::statistics;
        column += 1 + Welfare.STATISTICS;
      } else {
        double[] points =
            NpmleInput.slice(input.doubles("points"), g == 0 ? 0 : pointEnds[g - 1], pointEnds[g]);
        Closed closed = NpmleInput.closed(input);
        statistics = curve -> curve.cdfBounds(points, closed);
        column += 1 + 2 * points.length;
      }
      int group = g;
      work.forEach(
          count,
          r -> {
            double[] values = bootstrap.replicate(first + r, statistics, nested);
            if (values != null) {
              rows[offset + r] = 1;
              for (int k = 0; k < values.length; k++) {
                rows[offset + (k + 1) * count + r] = values[k];
              }
            }
            if (r % REPORT_EVERY == 0) {
              work.report("replicate " + (group * count + r) + " of " + groups * count);
            }
          });
    }
    return new Bundle().putMatrix("replicates", rows, count, columns);
  }
}
