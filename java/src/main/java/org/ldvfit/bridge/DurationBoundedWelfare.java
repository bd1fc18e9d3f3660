package org.ldvfit.bridge;

import java.util.function.Function;
import org.ldvfit.duration.semiparametric.BoundedPrediction;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.inference.Averaging;
import org.ldvfit.model.Regressors;
import org.ldvfit.work.Work;

/** wtp() of a semiparametric regression: four bounds for each group of rows. */
final class DurationBoundedWelfare implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return new Bundle()
        .put("estimate", statistics(input, work).apply(SemiparametricRegression.Fit.read(input)));
  }

  /** The rows have keys of their own, since a bootstrap also reads those of the sample. */
  static Function<SemiparametricRegression.Fit, double[]> statistics(Bundle input, Work work) {
    int[] strata = input.ints("new_stratum");
    Regressors rows =
        new Regressors(strata.length, input.doubles("new_x"), input.optional("new_offset"));
    BoundedPrediction prediction = new BoundedPrediction(rows, strata, work);
    Averaging averaging = Averaging.read(input);
    double limit = input.number("limit");
    return fit -> prediction.welfare(fit, limit, averaging);
  }
}
