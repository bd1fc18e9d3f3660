package org.ldvfit.bridge;

import org.ldvfit.duration.Bootstrap;
import org.ldvfit.work.Work;

/** A run of bootstrap replicates of a duration regression. */
final class DurationBootstrap implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Bootstrap bootstrap =
        new Bootstrap(
            DurationInput.model(input, work),
            input.doubles("start"),
            input.has("cluster") ? input.ints("cluster") : null);
    return new Bundle()
        .putMatrix(
            "parameters",
            bootstrap.replicates(
                input.integer("seed"), input.integer("first"), input.integer("count"), work));
  }
}
