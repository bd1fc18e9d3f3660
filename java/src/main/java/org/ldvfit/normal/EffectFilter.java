package org.ldvfit.normal;

import org.ldvfit.linalg.Vectors;

/**
 * What each of a run of observations tells of some normal effects: the part of a Kalman filter that
 * does not depend on the values. Observation t is loading[t] times the effects, plus noise of
 * variance noise[t]. An instance is scratch space for one thread.
 */
public final class EffectFilter {
  public final double[][] loading;
  public final double[] noise;

  /** The standard deviation of observation t given the earlier ones. */
  public final double[] sd;

  /** How far its standardised surprise moves the effects' means. */
  public final double[][] gain;

  public final double[][] loadingScore;
  public final double[] noiseScore;
  public final double[] sdScore;
  public final double[][] gainScore;

  private final int effects;

  /** The effects' covariance before each observation and after the last, row after row. */
  private final double[][] covariance;

  private final double[] shared;
  private int size;

  public EffectFilter(int capacity, int effects) {
    this(effects, new double[capacity], new double[capacity]);
  }

  EffectFilter(int effects, double[] sd, double[] sdScore) {
    int capacity = sd.length;
    this.effects = effects;
    this.sd = sd;
    this.sdScore = sdScore;
    loading = new double[capacity][effects];
    noise = new double[capacity];
    gain = new double[capacity][effects];
    loadingScore = new double[capacity][effects];
    noiseScore = new double[capacity];
    gainScore = new double[capacity][effects];
    covariance = new double[capacity + 1][effects * effects];
    shared = new double[effects];
  }

  /** The covariance before any observation, for the caller to fill. */
  public double[] prior() {
    return covariance[0];
  }

  /** Runs over the first observations, and returns the covariance that they leave. */
  public double[] run(int count) {
    size = count;
    for (int t = 0; t < size; t++) {
      double[] before = covariance[t];
      for (int i = 0; i < effects; i++) {
        shared[i] = 0;
        for (int j = 0; j < effects; j++) {
          shared[i] += before[i * effects + j] * loading[t][j];
        }
      }
      sd[t] = Math.sqrt(Vectors.dot(loading[t], shared) + noise[t]);
      for (int i = 0; i < effects; i++) {
        gain[t][i] = shared[i] / sd[t];
        for (int j = 0; j <= i; j++) {
          double after = before[i * effects + j] - gain[t][i] * gain[t][j];
          covariance[t + 1][i * effects + j] = after;
          covariance[t + 1][j * effects + i] = after;
        }
      }
    }
    return covariance[size];
  }

  /**
   * Completes loadingScore and sets noiseScore, from sdScore and gainScore. Write P for the
   * covariance before a step, l for the loading and x* for the score of x. A step is
   *
   * <pre>
   * h = P l,   V = l'h + noise,   sd = sqrt(V),   g = h / sd,   next P = P - g g'
   * </pre>
   *
   * So g* loses (P* + P*') g, V* = (sd* - g*'g / sd) / (2 sd), h* = g* / sd + V* l, l* gains V* h +
   * P h*, and P* gains h* l'.
   *
   * @param score on entry that of the last covariance, and on return that of the prior
   */
  public void reverse(double[] score) {
    for (int t = size - 1; t >= 0; t--) {
      double[] g = gain[t];
      for (int i = 0; i < effects; i++) {
        shared[i] = gainScore[t][i];
        for (int j = 0; j < effects; j++) {
          shared[i] -= (score[i * effects + j] + score[j * effects + i]) * g[j];
        }
      }
      noiseScore[t] = (sdScore[t] - Vectors.dot(shared, g) / sd[t]) / (2 * sd[t]);
      for (int i = 0; i < effects; i++) {
        double sharedScore = shared[i] / sd[t] + noiseScore[t] * loading[t][i];
        loadingScore[t][i] += noiseScore[t] * g[i] * sd[t];
        for (int j = 0; j < effects; j++) {
          loadingScore[t][j] += covariance[t][i * effects + j] * sharedScore;
          score[i * effects + j] += sharedScore * loading[t][j];
        }
      }
    }
  }
}
