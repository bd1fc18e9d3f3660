package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;

/**
 * Averages h(u) of (III.4), the derivative of the normal log-density with the latent draw held
 * fixed, into the region's scores. Over draws from the truncated distribution that is the score.
 *
 * <p>h(u) knows no bounds, yet an ordered model estimates them. So a draw is held at its place
 * relative to its bounds, which is the same thing whenever the two move together.
 */
public final class DensityScore implements Sink {
  private final Region region;
  private final double[] score;

  public DensityScore(Region region) {
    this.region = region;
    score = new double[region.lanes];
  }

  /**
   * The log-density is the sum of -log(sd) - e^2 / 2 over the steps, where e = (u - mean) / sd.
   * With the coordinate u held fixed, the score of the mean is therefore e / sd, and that of sd is
   * (e^2 - 1) / sd. The region's reverse sweep instead holds e fixed and reports its score through
   * the later steps. Raising the mean by one lowers e by 1 / sd, so that score is taken off, over
   * sd. The score of u itself is minus that of the mean.
   */
  @Override
  public void accept(int count, double[] weights, double carry) {
    region.scaleScores(carry);
    region.beginReverse(count);
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
    }
    for (int t = region.size - 1; t >= 0; t--) {
      double sd = region.sd[t];
      double[] innovation = region.innovation[t];
      region.innovationScore(t, count, score);
      double sum = 0;
      for (int i = 0; i < count; i++) {
        score[i] = (weights[i] * innovation[i] - score[i]) / sd;
        sum += score[i];
      }
      double withInnovation = Lanes.dot(score, innovation, count);
      double withValue = Lanes.dot(score, region.mean[t], count) + sd * withInnovation;
      region.sdScore[t] += withInnovation - total / sd;
      addBoundScores(region, t, -sum, -withValue, total);
      region.propagate(t, count, score, null, null);
    }
  }

  /**
   * Shares the score of coordinate u between its bounds. With one finite bound, u moves with it.
   * With two, u = lower + p (upper - lower) for a fixed p, so the upper bound gets the share p of
   * the slope and the lower bound the rest. The Jacobian, upper - lower, adds its own
   * log-derivative to one and takes it from the other.
   *
   * @param slope the weighted sum of the log-density's derivative in u
   * @param moment the same sum with each term times u
   * @param total the sum of the weights
   */
  static void addBoundScores(Region region, int t, double slope, double moment, double total) {
    double lower = region.lower[t];
    double upper = region.upper[t];
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      double toUpper = (moment - slope * lower + total) / (upper - lower);
      region.upperScore[t] += toUpper;
      region.lowerScore[t] += slope - toUpper;
    } else if (Double.isFinite(upper)) {
      region.upperScore[t] += slope;
    } else if (Double.isFinite(lower)) {
      region.lowerScore[t] += slope;
    }
  }
}
