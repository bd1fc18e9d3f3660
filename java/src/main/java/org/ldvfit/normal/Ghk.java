package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * The recursive simulator of Geweke, Hajivassiliou and Keane, (A2.8') and (A2.10): each innovation
 * is drawn inside the bounds that the earlier ones leave it, and a draw's weight is the product of
 * those intervals' probabilities. A tilt changes the proposals and corrects the weights.
 */
public final class Ghk {
  final Weights weights;

  private final Region region;
  private final Work work;
  private final TruncatedBatch batch;
  private final Slopes[] lowerSlopes;
  private final Slopes[] upperSlopes;
  private final double[][] standardised;
  private final double[] uniform;
  private final double[] shift;
  private final double[] centre;
  private final double[] shares;
  private final double[] drawScore;
  private final double[] meanScore;
  private final double[] shiftScore;

  /** What a sweep must leave behind. */
  enum Keep {
    /** The last coordinate is not drawn, as no weight depends on it. */
    WEIGHTS,
    SLOPES,
    DRAWS
  }

  public Ghk(Region region, Work work) {
    this.region = region;
    this.work = work;
    int lanes = region.lanes;
    weights = new Weights(lanes);
    batch = new TruncatedBatch(lanes);
    lowerSlopes = Slopes.allocate(region.capacity(), lanes);
    upperSlopes = Slopes.allocate(region.capacity(), lanes);
    standardised = new double[region.capacity()][lanes];
    uniform = new double[lanes];
    shift = new double[lanes];
    centre = new double[lanes];
    shares = new double[lanes];
    drawScore = new double[lanes];
    meanScore = new double[lanes];
    shiftScore = new double[lanes];
  }

  /**
   * The simulated log-probability of the region.
   *
   * @param tilt null for the plain sampler
   * @param scores whether to leave in the region the derivatives of the value returned, with the
   *     uniforms and the tilt held fixed
   * @param sink sees the weights and conditional means; may be null
   */
  public double logProbability(Tilt tilt, Uniforms uniforms, int draws, boolean scores, Sink sink) {
    if (!scores) {
      return run(tilt, uniforms, draws, Keep.WEIGHTS, sink);
    }
    Sink reverse = (count, weight, carry) -> reverse(tilt, count, weight, carry);
    return run(tilt, uniforms, draws, Keep.SLOPES, sink == null ? reverse : sink.andThen(reverse));
  }

  /** Gives the sink whole weighted draws, and returns the simulated log-probability. */
  public double sample(Tilt tilt, Uniforms uniforms, int draws, Sink sink) {
    return run(tilt, uniforms, draws, Keep.DRAWS, sink);
  }

  private double run(Tilt tilt, Uniforms uniforms, int draws, Keep keep, Sink sink) {
    double logTotal = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < draws; first += region.lanes) {
      int count = Math.min(region.lanes, draws - first);
      sweep(tilt, uniforms, first, count, keep);
      double logBlock = weights.normalise(count, shares);
      double carry = 0;
      if (first == 0) {
        logTotal = logBlock;
      } else {
        double before = logTotal;
        logTotal = Math.max(before, logBlock) + Math.log1p(Math.exp(-Math.abs(before - logBlock)));
        carry = Math.exp(before - logTotal);
        Lanes.scale(shares, Math.exp(logBlock - logTotal), count);
      }
      if (sink != null) {
        sink.accept(count, shares, carry);
      }
    }
    return logTotal - Math.log(draws);
  }

  /** Draws one block into the region's lanes, and its weights into {@link #weights}. */
  void sweep(Tilt tilt, Uniforms uniforms, int first, int count, Keep keep) {
    work.check();
    weights.reset(count);
    for (int t = 0; t < region.size; t++) {
      region.predict(t, count);
      boolean drawn = keep == Keep.DRAWS || t < region.size - 1;
      if (drawn) {
        uniforms.fill(t, first, count, uniform);
      }
      boolean slopes = keep == Keep.SLOPES;
      batch.with(
          drawn ? uniform : null,
          weights,
          slopes ? lowerSlopes[t] : null,
          slopes ? upperSlopes[t] : null);
      if (isTilted(tilt, t)) {
        tiltedStep(tilt, t, count, slopes);
      } else {
        batch.run(region.lower[t], region.upper[t], region.mean[t], region.sd[t], count);
        if (drawn) {
          System.arraycopy(batch.draw, 0, region.innovation[t], 0, count);
        } else {
          Lanes.clear(region.innovation[t], count);
        }
      }
    }
  }

  /** The last step has nothing to look ahead to. */
  private boolean isTilted(Tilt tilt, int t) {
    return tilt != null && t < region.size - 1;
  }

  private void tiltedStep(Tilt tilt, int t, int count, boolean slopes) {
    double spread = tilt.spread()[t];
    Arrays.fill(shift, 0, count, tilt.shift()[t]);
    if (tilt.feedback() != null) {
      region.addFeedback(t, count, tilt.feedback(), shift);
    }
    Lanes.combine(1, region.mean[t], region.sd[t], shift, count, centre);
    batch.run(region.lower[t], region.upper[t], centre, region.sd[t] * spread, count);
    Lanes.combine(1, shift, spread, batch.draw, count, region.innovation[t]);
    addDensityRatio(batch.draw, region.innovation[t], Math.log(spread), count, weights.exponent);
    if (slopes) {
      System.arraycopy(batch.draw, 0, standardised[t], 0, count);
    }
  }

  private static void addDensityRatio(
      double[] proposed, double[] innovation, double logSpread, int count, double[] exponent) {
    for (int i = 0; i < count; i++) {
      exponent[i] +=
          logSpread + 0.5 * (proposed[i] - innovation[i]) * (proposed[i] + innovation[i]);
    }
  }

  /**
   * One backward sweep gives the derivative of the block's log-weights, averaged with {@code
   * weight}, in everything they depend on. Write x* for that derivative in x.
   *
   * <p>Step t standardises each bound as c = (bound - mean - sd shift) / (sd spread), draws z
   * between the two, and sets the innovation e = shift + spread z. It adds to the log-weight the
   * interval's log-probability and the log density ratio (z^2 - e^2) / 2 + log(spread). Without a
   * tilt the shift is 0 and the spread 1, and that ratio vanishes. Going back:
   *
   * <ol>
   *   <li>e* is what the later steps pass back, less weight * e from the ratio;
   *   <li>z* = spread e* + weight * z;
   *   <li>c* = weight * d log(probability) / dc + z* dz / dc, whose two slopes the forward sweep
   *       kept;
   *   <li>with s = c* / (sd spread), each bound gets s, the mean gets -s, and sd gets -s (bound -
   *       mean) / sd;
   *   <li>the shift gets e* + sd mean*, as it enters c just as mean / sd does.
   * </ol>
   *
   * The region then passes the scores of the mean and the shift on to the earlier innovations.
   */
  private void reverse(Tilt tilt, int count, double[] weight, double carry) {
    region.scaleScores(carry);
    region.beginReverse(count);
    for (int t = region.size - 1; t >= 0; t--) {
      boolean tilted = isTilted(tilt, t);
      double spread = tilted ? tilt.spread()[t] : 1;
      if (t == region.size - 1) {
        Lanes.clear(drawScore, count);
      } else if (tilted) {
        region.innovationScore(t, count, shiftScore);
        subtractProduct(shiftScore, weight, region.innovation[t], count);
        scaleAndAddProduct(spread, shiftScore, weight, standardised[t], count, drawScore);
      } else {
        region.innovationScore(t, count, drawScore);
      }
      Lanes.clear(meanScore, count);
      region.lowerScore[t] +=
          reverseBound(t, region.lower[t], lowerSlopes[t], spread, weight, count);
      region.upperScore[t] +=
          reverseBound(t, region.upper[t], upperSlopes[t], spread, weight, count);
      if (tilted) {
        Lanes.addScaled(shiftScore, region.sd[t], meanScore, count);
      }
      region.propagate(t, count, meanScore, shiftScore, tilted ? tilt.feedback() : null);
    }
  }

  /** Adds one bound's part to the scores of the mean and the sd, and returns its own. */
  private double reverseBound(
      int t, double bound, Slopes slopes, double spread, double[] weight, int count) {
    if (Double.isInfinite(bound)) {
      return 0;
    }
    double[] logProbability = slopes.logProbability();
    double[] draw = slopes.draw();
    double[] mean = region.mean[t];
    double[] throughDraw = drawScore;
    double[] out = meanScore;
    double factor = 1 / (region.sd[t] * spread);
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < count; i++) {
      double score = (weight[i] * logProbability[i] + throughDraw[i] * draw[i]) * factor;
      out[i] -= score;
      sum += score;
      moment += score * mean[i];
    }
    region.sdScore[t] += (moment - sum * bound) / region.sd[t];
    return sum;
  }

  private static void subtractProduct(double[] sum, double[] x, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] -= x[i] * y[i];
    }
  }

  private static void scaleAndAddProduct(
      double factor, double[] base, double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = factor * base[i] + x[i] * y[i];
    }
  }
}
