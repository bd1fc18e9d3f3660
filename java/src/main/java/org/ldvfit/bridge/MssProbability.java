package org.ldvfit.bridge;

import org.ldvfit.mss.Prediction;
import org.ldvfit.work.Work;

/** The probabilities of regions under a fitted covariance, with their slopes. */
final class MssProbability implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Prediction prediction = MssInput.prediction(input);
    double[] shiftScores = new double[prediction.rows().count()];
    return new Bundle()
        .put("log_probability", prediction.logProbabilities(shiftScores, work))
        .put("shift_score", shiftScores);
  }
}
