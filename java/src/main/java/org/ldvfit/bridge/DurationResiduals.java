package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.duration.semiparametric.BoundedPrediction;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.work.Work;

/** The bounds on each row's Cox-Snell residual, and its mean between them. */
final class DurationResiduals implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] lower = input.doubles("lower");
    double[] upper = input.doubles("upper");
    DurationPrediction.CoxSnell residuals =
        input.string("engine").equals("semiparametric")
            ? BoundedPrediction.read(input, work)
                .residuals(SemiparametricRegression.Fit.read(input), lower, upper)
            : DurationPrediction.read(input)
                .residuals(input.doubles("coefficients"), lower, upper, input.optional("entry"));
    double[] expected = new double[residuals.lower().length];
    Arrays.setAll(expected, residuals::expected);
    return new Bundle()
        .put("lower", residuals.lower())
        .put("upper", residuals.upper())
        .put("expected", expected);
  }
}
