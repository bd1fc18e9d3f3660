package org.ldvfit.duration;

import org.ldvfit.model.Estimate;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.Scores;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/** Any model of durreg(), with its data. */
public interface DurationModel extends LikelihoodModel {
  /** Fits from these coefficients, or from the model's own start if they are null. */
  DurationMaximum fit(double[] start, Settings settings, Work work);

  /** The scale of the error, or NaN if the model has no single one. */
  double scale(double[] coefficients);

  /**
   * The estimate at a maximum. The scores take as much room as the design, so they are optional.
   */
  default Estimate estimate(DurationMaximum maximum, boolean withScores, Work work) {
    double[] point = maximum.minimum().point();
    return new Estimate(
        report(point),
        maximum.inverseInformation(),
        new double[point.length][point.length],
        withScores ? new Scores(scores(point, work), weights(), false) : null);
  }
}
