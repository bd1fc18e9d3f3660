package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.npmle.curve.Bounds;
import org.ldvfit.npmle.uncertainty.BootstrapTable;
import org.ldvfit.npmle.uncertainty.ConfidenceBand;
import org.ldvfit.work.Work;

/** confint(): limits for the distribution function, from all the replicates. */
final class NpmleBand implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<double[]> points = NpmleInput.points(input);
    List<Bounds> cdf = Npmle.cdf(NpmleInput.curves(input), points, NpmleInput.closed(input));
    BootstrapTable table = Npmle.cdfReplicates(input.doubles("replicates"), points);
    List<ConfidenceBand> bands =
        Npmle.bands(cdf, table, input.number("level"), input.flag("simultaneous"), work);
    return NpmleOutput.bounds(cdf)
        .put("conf.low", NpmleOutput.join(bands, ConfidenceBand::low))
        .put("conf.high", NpmleOutput.join(bands, ConfidenceBand::high))
        .put("failed", table.failures());
  }
}
