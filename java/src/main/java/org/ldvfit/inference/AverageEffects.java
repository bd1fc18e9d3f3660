package org.ldvfit.inference;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.work.Work;

/**
 * The effects of some changes in the regressors on a model's predictions, averaged within groups of
 * rows. The values run over the changes, then over the groups, and fastest over the categories.
 *
 * @param relative whether each is divided by the average prediction, as an elasticity is
 */
public record AverageEffects(
    Responsive model, List<Change> changes, Averaging averaging, boolean relative, Work work)
    implements Estimand {
  /**
   * A pair of scenarios.
   *
   * @param steps for a derivative, how far apart the two are in each row; null for a contrast
   */
  public record Change(Regressors from, Regressors to, double[] steps) {}

  @Override
  public double[] values(double[] coefficients) {
    Responsive.At at = model.at(coefficients, work);
    double[] levels = relative ? averaging.of(at.expected()) : null;
    DoubleStream.Builder values = DoubleStream.builder();
    for (Change change : changes) {
      double[] means =
          averaging.of(
              change.steps() == null
                  ? at.change(change.from(), change.to())
                  : at.derivative(change.from(), change.to(), change.steps()));
      for (int k = 0; k < means.length; k++) {
        values.add(relative ? means[k] / levels[k] : means[k]);
      }
    }
    return values.build().toArray();
  }
}
