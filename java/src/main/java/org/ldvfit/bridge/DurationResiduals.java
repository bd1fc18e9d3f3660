package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.work.Work;

/** The bounds on each row's Cox-Snell residual, and its mean between them. */
final class DurationResiduals implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    DurationPrediction.CoxSnell residuals =
        DurationPrediction.read(input)
            .residuals(
                input.doubles("coefficients"),
                input.doubles("lower"),
                input.doubles("upper"),
                input.optional("entry"));
    double[] expected = new double[residuals.lower().length];
    Arrays.setAll(expected, residuals::expected);
    return new Bundle()
        .put("lower", residuals.lower())
        .put("upper", residuals.upper())
        .put("expected", expected);
  }
}
