package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.uncertainty.BootstrapTable;
import org.ldvfit.work.Work;

/** wtp() with errors and limits from all the replicates. */
final class NpmleWelfarePercentiles implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<Curve> curves = NpmleInput.curves(input);
    BootstrapTable table = Npmle.welfareReplicates(input.doubles("replicates"), curves.size());
    return NpmleOutput.welfare(
            Npmle.welfarePercentiles(
                curves,
                NpmleInput.welfare(input),
                table,
                NpmleInput.difference(input),
                input.number("level"),
                work))
        .put("failed", table.failures());
  }
}
