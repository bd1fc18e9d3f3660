package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;

/**
 * A box, lower to upper, under a normal distribution of mean zero in triangular form: coordinate t
 * is a linear function of the earlier innovations plus sd[t] times its own. Every simulator works
 * on this form, a block of draws at a time, and leaves in the score arrays the derivatives of the
 * box's log-probability. An instance is scratch space for one thread, filled again for each unit.
 */
public abstract class Region {
  public final double[] lower;
  public final double[] upper;
  public final double[] lowerScore;
  public final double[] upperScore;

  final int lanes;
  final double[] sd;
  final double[] sdScore;
  final double[][] mean;
  final double[][] innovation;
  int size;

  Region(int capacity) {
    lanes = Lanes.forDimension(capacity);
    lower = new double[capacity];
    upper = new double[capacity];
    lowerScore = new double[capacity];
    upperScore = new double[capacity];
    sd = new double[capacity];
    sdScore = new double[capacity];
    mean = new double[capacity][lanes];
    innovation = new double[capacity][lanes];
  }

  public final int size() {
    return size;
  }

  /** The standard deviation of coordinate t given the earlier ones. */
  public final double conditionalSd(int t) {
    return sd[t];
  }

  /** The mean of coordinate t given the earlier ones, in a lane of the current block. */
  public final double conditionalMean(int t, int lane) {
    return mean[t][lane];
  }

  /** Coordinate t in a lane of the current block. */
  public final double value(int t, int lane) {
    return mean[t][lane] + sd[t] * innovation[t][lane];
  }

  final int capacity() {
    return sd.length;
  }

  /** Sets the means and innovations of a block from its coordinates. */
  final void whiten(double[][] values, int count) {
    for (int t = 0; t < size; t++) {
      predict(t, count);
      Lanes.combine(1 / sd[t], values[t], -1 / sd[t], mean[t], count, innovation[t]);
    }
  }

  /** Multiplies every score, and clears them if the factor is zero. */
  void scaleScores(double factor) {
    Lanes.carry(lowerScore, factor, size);
    Lanes.carry(upperScore, factor, size);
    Lanes.carry(sdScore, factor, size);
  }

  /** Whether no coordinate depends on an earlier one. */
  public abstract boolean independent();

  /** The variance of each coordinate, given nothing. */
  abstract double[] variances();

  /** Fills mean[t] from the earlier innovations. Steps are taken in order. */
  abstract void predict(int t, int count);

  /** Adds to {@code shift} the part of step t's tilt that depends on the earlier innovations. */
  abstract void addFeedback(int t, int count, double[] feedback, double[] shift);

  /**
   * The tilt under which each innovation follows its distribution given the earlier ones and the
   * later sites, where site t is exp(linear[t] u - precision[t] u^2 / 2) in coordinate u.
   */
  abstract Tilt lookAhead(double[] precision, double[] linear);

  /** Starts a reverse sweep, which calls the next two methods for each step, last to first. */
  abstract void beginReverse(int count);

  /** Fills {@code out} with the score of innovation t through the later steps. */
  abstract void innovationScore(int t, int count, double[] out);

  /** Passes back the scores of step t's mean and, if there is feedback, of its shift. */
  abstract void propagate(
      int t, int count, double[] meanScore, double[] shiftScore, double[] feedback);

  /** Each coordinate's distribution given all the others. */
  abstract Conditionals conditionals();

  /** Full conditional distributions, for a sweep that redraws one coordinate after another. */
  interface Conditionals {
    double sd(int t);

    /** Fills {@code out} with the means of coordinate t. Coordinates are visited in order. */
    void mean(int t, double[][] values, int count, double[] out);
  }
}
