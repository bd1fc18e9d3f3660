package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.inference.Replicates;
import org.ldvfit.inference.Spread;
import org.ldvfit.work.Work;

/** The variance and the percentile intervals of replicated coefficients. */
final class SummariseReplicates implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] coefficients = input.doubles("coefficients");
    Replicates replicates = new Replicates(input.matrix("replicates", coefficients.length));
    Spread spread = replicates.of(values -> values, coefficients, input.number("level"), work);
    return Spreads.bundle(List.of(spread)).putMatrix("variance", replicates.variance());
  }
}
