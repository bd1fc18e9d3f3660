package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;

/**
 * A region where coordinate t is lag[t] times the one before, plus loading[t] times a shared
 * effect, plus noise of variance noise[t]. A Kalman filter on the effect gives the triangular form
 * with two states, so a draw costs O(size).
 */
public final class ChainRegion extends Region {
  public final double[] lag;
  public final double[] loading;
  public final double[] noise;
  public final double[] lagScore;
  public final double[] loadingScore;
  public final double[] noiseScore;

  double effectVarianceScore;

  /** The effect's variance given the coordinates before t; element 0 is its prior variance. */
  private final double[] effectVariance;

  /** How far innovation t moves the effect's mean. */
  final double[] gain;

  private final double[] gainScore;
  private final double[][] effectMean;
  private final double[] valueScore;
  private final double[] effectScore;

  public ChainRegion(int capacity) {
    super(capacity);
    lag = new double[capacity];
    loading = new double[capacity];
    noise = new double[capacity];
    lagScore = new double[capacity];
    loadingScore = new double[capacity];
    noiseScore = new double[capacity];
    effectVariance = new double[capacity + 1];
    gain = new double[capacity];
    gainScore = new double[capacity];
    effectMean = new double[capacity][lanes];
    valueScore = new double[lanes];
    effectScore = new double[lanes];
  }

  /** Runs the filter, once the first {@code size} coefficients are set. lag[0] must be zero. */
  public void factor(int size, double priorVariance) {
    this.size = size;
    effectVariance[0] = priorVariance;
    for (int t = 0; t < size; t++) {
      double variance = loading[t] * loading[t] * effectVariance[t] + noise[t];
      sd[t] = Math.sqrt(variance);
      gain[t] = loading[t] * effectVariance[t] / sd[t];
      effectVariance[t + 1] = effectVariance[t] * noise[t] / variance;
    }
  }

  /**
   * Reverses the filter, which completes loadingScore and noiseScore, and returns the score of the
   * effect's variance. Call it once after a simulator has run.
   *
   * <p>Write P for the effect's variance before step t, P' for that after it, l for the loading, n
   * for the noise and x* for the score of x. A step of {@link #factor} is
   *
   * <pre>
   * V = l^2 P + n,   sd = sqrt(V),   gain = l P / sd,   P' = P n / V.
   * </pre>
   *
   * The simulator left sd* and gain*, and the next step gives P'* ({@code later}). With g = gain* /
   * sd ({@code perGain}), the chain rule gives
   *
   * <pre>
   * V* = (sd* - g gain) / (2 sd) - P'* P' / V
   * l* += (g + 2 V* l) P
   * n* += V* + P'* P / V
   * P* = (g + V* l) l + P'* n / V.
   * </pre>
   */
  public double finishScores() {
    double later = 0;
    for (int t = size - 1; t >= 0; t--) {
      double variance = sd[t] * sd[t];
      double prior = effectVariance[t];
      double perGain = gainScore[t] / sd[t];
      double varianceScore =
          (sdScore[t] - perGain * gain[t]) / (2 * sd[t]) - later * effectVariance[t + 1] / variance;
      loadingScore[t] += (perGain + 2 * varianceScore * loading[t]) * prior;
      noiseScore[t] += varianceScore + later * prior / variance;
      later = (perGain + varianceScore * loading[t]) * loading[t] + later * noise[t] / variance;
    }
    return later + effectVarianceScore;
  }

  double priorVariance() {
    return effectVariance[0];
  }

  /** The effect's variance given all the coordinates. */
  double remainingVariance() {
    return effectVariance[size];
  }

  private boolean hasLags() {
    for (int t = 1; t < size; t++) {
      if (lag[t] != 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  void scaleScores(double factor) {
    super.scaleScores(factor);
    Lanes.carry(lagScore, factor, size);
    Lanes.carry(loadingScore, factor, size);
    Lanes.carry(noiseScore, factor, size);
    Lanes.carry(gainScore, factor, size);
    effectVarianceScore = factor == 0 ? 0 : effectVarianceScore * factor;
  }

  @Override
  public boolean independent() {
    return size < 2 || (priorVariance() == 0 && !hasLags());
  }

  @Override
  double[] variances() {
    double[] variances = new double[size];
    double ofEffect = 0;
    double ofNoise = 0;
    for (int t = 0; t < size; t++) {
      ofEffect = lag[t] * ofEffect + loading[t];
      ofNoise = lag[t] * lag[t] * ofNoise + noise[t];
      variances[t] = ofEffect * ofEffect * priorVariance() + ofNoise;
    }
    return variances;
  }

  @Override
  void predict(int t, int count) {
    if (t == 0) {
      Lanes.clear(mean[0], count);
      return;
    }
    double[] last = innovation[t - 1];
    Lanes.combine(1, effectMean[t - 1], gain[t - 1], last, count, effectMean[t]);
    Lanes.combine(lag[t], mean[t - 1], lag[t] * sd[t - 1], last, count, mean[t]);
    Lanes.addScaled(mean[t], loading[t], effectMean[t], count);
  }

  @Override
  void addFeedback(int t, int count, double[] feedback, double[] shift) {
    Lanes.addScaled(shift, feedback[2 * t], mean[t], count);
    Lanes.addScaled(shift, feedback[2 * t + 1], effectMean[t], count);
  }

  /**
   * The sites after step t depend on the past only through the coordinate u and the effect's mean
   * a, so their log is a quadratic in those two: slopeU u + slopeA a - (uu u^2 + 2 ua u a + aa a^2)
   * / 2. Innovation t moves (u, a) along (sd, gain). Completing the square in it, with its standard
   * normal prior, gives the tilt. Then site t joins the quadratic, the innovation is integrated
   * out, and the step's mean is replaced by lag u + loading a, which leaves the quadratic for step
   * t - 1.
   */
  @Override
  Tilt lookAhead(double[] precision, double[] linear) {
    Tilt tilt = new Tilt(new double[size], new double[size], new double[2 * size]);
    double uu = 0;
    double ua = 0;
    double aa = 0;
    double slopeU = 0;
    double slopeA = 0;
    for (int t = size - 1; t >= 0; t--) {
      double pullU = uu * sd[t] + ua * gain[t];
      double pullA = ua * sd[t] + aa * gain[t];
      double variance = 1 / (1 + sd[t] * pullU + gain[t] * pullA);
      tilt.spread()[t] = Math.sqrt(variance);
      tilt.shift()[t] = (sd[t] * slopeU + gain[t] * slopeA) * variance;
      tilt.feedback()[2 * t] = -pullU * variance;
      tilt.feedback()[2 * t + 1] = -pullA * variance;

      pullU += precision[t] * sd[t];
      slopeU += linear[t];
      variance = 1 / (1 + sd[t] * pullU + gain[t] * pullA);
      double moved = (sd[t] * slopeU + gain[t] * slopeA) * variance;
      double meanMean = uu + precision[t] - pullU * pullU * variance;
      double meanEffect = ua - pullU * pullA * variance;
      double meanSlope = slopeU - pullU * moved;

      aa += loading[t] * (loading[t] * meanMean + 2 * meanEffect) - pullA * pullA * variance;
      ua = lag[t] * (loading[t] * meanMean + meanEffect);
      uu = lag[t] * lag[t] * meanMean;
      slopeA += loading[t] * meanSlope - pullA * moved;
      slopeU = lag[t] * meanSlope;
    }
    return tilt;
  }

  @Override
  void beginReverse(int count) {
    Lanes.clear(valueScore, count);
    Lanes.clear(effectScore, count);
  }

  @Override
  void innovationScore(int t, int count, double[] out) {
    Lanes.combine(sd[t], valueScore, gain[t], effectScore, count, out);
    sdScore[t] += Lanes.dot(valueScore, innovation[t], count);
    gainScore[t] += Lanes.dot(effectScore, innovation[t], count);
  }

  /**
   * Reverses {@link #predict}. With u the coordinates, a the effect's means and e the innovations,
   *
   * <pre>
   * mean[t] = lag[t] u[t-1] + loading[t] a[t]
   * u[t] = mean[t] + sd[t] e[t],   a[t+1] = a[t] + gain[t] e[t].
   * </pre>
   *
   * On entry valueScore is the score of u[t] and effectScore that of a[t+1], through the later
   * steps. The whole score of mean[t] is the first, plus its score in this step's interval and in
   * the tilt's shift. Times a[t] that is the score of loading[t], and times u[t-1] that of lag[t].
   * Times loading[t] it adds to the score of a[t], and times lag[t] it is the score of u[t-1], for
   * the next call.
   */
  @Override
  void propagate(int t, int count, double[] meanScore, double[] shiftScore, double[] feedback) {
    if (t == 0) {
      return;
    }
    double[] total = valueScore;
    Lanes.addScaled(total, 1, meanScore, count);
    if (feedback != null) {
      Lanes.addScaled(total, feedback[2 * t], shiftScore, count);
      Lanes.addScaled(effectScore, feedback[2 * t + 1], shiftScore, count);
    }
    Lanes.addScaled(effectScore, loading[t], total, count);
    loadingScore[t] += Lanes.dot(total, effectMean[t], count);
    lagScore[t] +=
        Lanes.dot(total, mean[t - 1], count)
            + sd[t - 1] * Lanes.dot(total, innovation[t - 1], count);
    Lanes.scale(total, lag[t], count);
  }

  @Override
  Conditionals conditionals() {
    return new ChainConditionals(size, lag, loading, noise, lanes, effectVariance[size]);
  }
}
