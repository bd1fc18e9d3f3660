package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.function.Function;
import org.ldvfit.duration.Quantity;
import org.ldvfit.duration.semiparametric.BoundedPrediction;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.work.Work;

/** Bounds on the predictions of a semiparametric regression: all the rows for each in turn. */
final class DurationBounds implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    BoundedPrediction rows = BoundedPrediction.read(input, work);
    SemiparametricRegression.Fit fit = SemiparametricRegression.Fit.read(input);
    Quantity quantity = Quantity.named(input.string("quantity"));
    Function<Boolean, double[]> bounds =
        greatest ->
            Arrays.stream(input.doubles("at"))
                .flatMap(at -> Arrays.stream(rows.bound(fit, quantity, at, greatest)))
                .toArray();
    return new Bundle().put("lower", bounds.apply(false)).put("upper", bounds.apply(true));
  }
}
