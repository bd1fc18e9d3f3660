package org.ldvfit.bridge;

import org.ldvfit.inference.Confidence;
import org.ldvfit.inference.MeanInterval;
import org.ldvfit.work.Work;

/** Intervals for observed means or shares, each from some independent units. */
final class MeanIntervals implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] mean = input.doubles("mean");
    double[] variance = input.doubles("variance");
    double[] units = input.doubles("units");
    boolean shares = input.flag("shares");
    double reach = Confidence.read(input).reach();
    double[] low = new double[mean.length];
    double[] high = new double[mean.length];
    for (int k = 0; k < mean.length; k++) {
      MeanInterval interval =
          shares
              ? MeanInterval.ofShare(mean[k], variance[k], units[k], reach)
              : MeanInterval.of(mean[k], variance[k], reach);
      low[k] = interval.low();
      high[k] = interval.high();
    }
    return new Bundle().put("low", low).put("high", high);
  }
}
