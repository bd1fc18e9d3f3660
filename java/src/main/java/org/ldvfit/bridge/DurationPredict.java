package org.ldvfit.bridge;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** Predictions of a duration regression: all the rows for each quantity in turn. */
final class DurationPredict implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    DurationPrediction model = DurationPrediction.read(input);
    String[] quantities = input.strings("quantity");
    double[] at = input.doubles("at");
    List<Estimand> estimands = new ArrayList<>();
    for (int k = 0; k < quantities.length; k++) {
      estimands.add(model.named(quantities[k], at[k]));
    }
    return Spreads.of(estimands, input, work);
  }
}
