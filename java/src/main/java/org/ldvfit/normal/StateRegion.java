package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/**
 * A region where coordinate t is lag[t] times the one before, plus its loadings times several
 * shared effects, plus noise. It is a {@link ChainRegion} with a state for each effect, so a draw
 * costs O(size) too.
 */
public final class StateRegion extends Region {
  public final double[] lag;
  public final double[] lagScore;

  /** Holds the loadings, the noise and the effects' covariance, with their scores. */
  public final EffectFilter filter;

  private final int effects;
  private final double[][][] effectMean;
  private final double[] valueScore;
  private final double[][] effectScore;

  public StateRegion(int capacity, int effects) {
    super(capacity);
    this.effects = effects;
    lag = new double[capacity];
    lagScore = new double[capacity];
    filter = new EffectFilter(effects, sd, sdScore);
    effectMean = new double[capacity][effects][lanes];
    valueScore = new double[lanes];
    effectScore = new double[effects][lanes];
  }

  /** Runs the filter, once its prior and the first coefficients are set. lag[0] must be zero. */
  public void factor(int size) {
    this.size = size;
    filter.run(size);
  }

  @Override
  void scaleScores(double factor) {
    super.scaleScores(factor);
    Lanes.carry(lagScore, factor, size);
    for (int t = 0; t < size; t++) {
      Lanes.carry(filter.loadingScore[t], factor, effects);
      Lanes.carry(filter.gainScore[t], factor, effects);
    }
  }

  @Override
  public boolean independent() {
    return size < 2;
  }

  /** The states are the coordinate and the effects' means, and their covariance is carried on. */
  @Override
  double[] variances() {
    double[] variances = new double[size];
    double[][] covariance = new double[effects + 1][effects + 1];
    for (int t = 0; t < size; t++) {
      covariance = Symmetric.transform(transition(t), covariance);
      addOuterProduct(covariance, 1, direction(t));
      variances[t] = covariance[0][0];
    }
    return variances;
  }

  /** From the states after step t - 1 to their means at step t. */
  private double[][] transition(int t) {
    double[][] transition = Symmetric.diagonal(effects + 1, 1);
    transition[0] = states(lag[t], filter.loading[t]);
    return transition;
  }

  /** How innovation t moves the states. */
  private double[] direction(int t) {
    return states(sd[t], filter.gain[t]);
  }

  private double[] states(double ofCoordinate, double[] ofEffects) {
    double[] states = new double[effects + 1];
    states[0] = ofCoordinate;
    System.arraycopy(ofEffects, 0, states, 1, effects);
    return states;
  }

  private static void addOuterProduct(double[][] sum, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      Lanes.addScaled(sum[i], factor * vector[i], vector, vector.length);
    }
  }

  @Override
  void predict(int t, int count) {
    if (t == 0) {
      Lanes.clear(mean[0], count);
      return;
    }
    double[] last = innovation[t - 1];
    Lanes.combine(lag[t], mean[t - 1], lag[t] * sd[t - 1], last, count, mean[t]);
    for (int k = 0; k < effects; k++) {
      Lanes.combine(1, effectMean[t - 1][k], filter.gain[t - 1][k], last, count, effectMean[t][k]);
      Lanes.addScaled(mean[t], filter.loading[t][k], effectMean[t][k], count);
    }
  }

  @Override
  void addFeedback(int t, int count, double[] feedback, double[] shift) {
    int first = t * (effects + 1);
    Lanes.addScaled(shift, feedback[first], mean[t], count);
    for (int k = 0; k < effects; k++) {
      Lanes.addScaled(shift, feedback[first + 1 + k], effectMean[t][k], count);
    }
  }

  /** As {@link ChainRegion#lookAhead}: the log of the later sites is a quadratic in the states. */
  @Override
  Tilt lookAhead(double[] precision, double[] linear) {
    int states = effects + 1;
    Tilt tilt = new Tilt(new double[size], new double[size], new double[states * size]);
    double[][] curvature = new double[states][states];
    double[] slope = new double[states];
    for (int t = size - 1; t >= 0; t--) {
      double[] direction = direction(t);
      double[] pull = Vectors.times(curvature, direction);
      double variance = 1 / (1 + Vectors.dot(direction, pull));
      tilt.spread()[t] = Math.sqrt(variance);
      tilt.shift()[t] = Vectors.dot(direction, slope) * variance;
      for (int k = 0; k < states; k++) {
        tilt.feedback()[t * states + k] = -pull[k] * variance;
      }

      curvature[0][0] += precision[t];
      pull[0] += precision[t] * sd[t];
      slope[0] += linear[t];
      variance = 1 / (1 + Vectors.dot(direction, pull));
      Lanes.addScaled(slope, -Vectors.dot(direction, slope) * variance, pull, states);
      addOuterProduct(curvature, -variance, pull);

      double[][] back = Symmetric.transpose(transition(t));
      curvature = Symmetric.transform(back, curvature);
      slope = Vectors.times(back, slope);
    }
    return tilt;
  }

  @Override
  void beginReverse(int count) {
    Lanes.clear(valueScore, count);
    for (double[] score : effectScore) {
      Lanes.clear(score, count);
    }
  }

  @Override
  void innovationScore(int t, int count, double[] out) {
    Lanes.combine(sd[t], valueScore, 0, valueScore, count, out);
    for (int k = 0; k < effects; k++) {
      Lanes.addScaled(out, filter.gain[t][k], effectScore[k], count);
    }
    sdScore[t] += Lanes.dot(valueScore, innovation[t], count);
    Lanes.addDots(innovation[t], effectScore, effects, count, filter.gainScore[t]);
  }

  /** {@link ChainRegion#propagate} has the derivation, which holds for each effect. */
  @Override
  void propagate(int t, int count, double[] meanScore, double[] shiftScore, double[] feedback) {
    if (t == 0) {
      return;
    }
    int first = t * (effects + 1);
    Lanes.addScaled(valueScore, 1, meanScore, count);
    if (feedback != null) {
      Lanes.addScaled(valueScore, feedback[first], shiftScore, count);
    }
    for (int k = 0; k < effects; k++) {
      if (feedback != null) {
        Lanes.addScaled(effectScore[k], feedback[first + 1 + k], shiftScore, count);
      }
      Lanes.addScaled(effectScore[k], filter.loading[t][k], valueScore, count);
    }
    Lanes.addDots(valueScore, effectMean[t], effects, count, filter.loadingScore[t]);
    lagScore[t] +=
        Lanes.dot(valueScore, mean[t - 1], count)
            + sd[t - 1] * Lanes.dot(valueScore, innovation[t - 1], count);
    Lanes.scale(valueScore, lag[t], count);
  }

  /** From the dense factor, so a Gibbs sweep alone costs O(size^2). */
  @Override
  Conditionals conditionals() {
    double[][] root = new double[size][size];
    for (int s = 0; s < size; s++) {
      root[s][s] = sd[s];
      for (int t = s + 1; t < size; t++) {
        root[t][s] = lag[t] * root[t - 1][s] + Vectors.dot(filter.loading[t], filter.gain[s]);
      }
    }
    return DenseRegion.conditionals(root, size);
  }
}
