package org.ldvfit.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.duration.GroupWelfare;
import org.ldvfit.duration.Quantity;
import org.ldvfit.inference.Averaging;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** wtp(): each quantity for each group of rows in turn, and then for a difference of two groups. */
final class DurationWelfare implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    DurationPrediction model = DurationPrediction.read(input);
    Averaging averaging = Averaging.read(input);
    String[] quantities = input.strings("quantity");
    double[] at = input.doubles("at");
    List<Estimand> estimands = new ArrayList<>();
    for (int[] rows : averaging.members()) {
      double[] shares = Arrays.stream(rows).mapToDouble(row -> averaging.shares()[row]).toArray();
      GroupWelfare group = new GroupWelfare(model.with(model.regressors().select(rows)), shares);
      for (int k = 0; k < quantities.length; k++) {
        estimands.add(group.of(Quantity.named(quantities[k]), at[k]));
      }
    }
    int[] pair = input.ints("difference");
    for (int k = 0; pair.length > 0 && k < quantities.length; k++) {
      estimands.add(
          estimands
              .get(pair[0] * quantities.length + k)
              .minus(estimands.get(pair[1] * quantities.length + k)));
    }
    return Spreads.of(estimands, input, work);
  }
}
