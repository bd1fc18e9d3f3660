package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.Locale;
import org.ldvfit.inference.Confidence;
import org.ldvfit.inference.Spread;
import org.ldvfit.inference.Wald;
import org.ldvfit.model.Link;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/** Wald tests and intervals, from estimates, standard errors and ranges. */
final class CoefficientTable implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] estimate = input.doubles("estimate");
    double[] error = input.doubles("error");
    Link[] links =
        Arrays.stream(input.strings("range"))
            .map(range -> Parameter.Range.valueOf(range.toUpperCase(Locale.ROOT)).link())
            .toArray(Link[]::new);
    double[] statistic = new double[estimate.length];
    Arrays.setAll(statistic, k -> estimate[k] / error[k]);
    Confidence confidence = Confidence.read(input);
    Spread spread = Wald.intervals(estimate, error, k -> links[k], confidence);
    return new Bundle()
        .put("statistic", statistic)
        .put("probability", Arrays.stream(statistic).map(confidence::probability).toArray())
        .put("low", spread.low())
        .put("high", spread.high());
  }
}
