package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.FoldedRegion.Fold;
import org.ldvfit.work.Work;

/**
 * The GHK simulator on a folded region, where the bounds of a coordinate differ from draw to draw.
 * A draw that is left no room has weight zero, and lies outside the region.
 */
final class FoldedGhk {
  private final FoldedRegion region;
  private final DenseRegion box;
  private final Work work;
  private final Weights weights;
  private final IntervalBatch batch;
  private final double[] shift;
  private final double[] value;

  /** For each slab and lane, the sum of the terms drawn so far. */
  private final double[][] partialSums;

  FoldedGhk(FoldedRegion region, Work work) {
    this.region = region;
    this.work = work;
    box = region.box;
    weights = new Weights(box.lanes);
    batch = new IntervalBatch(box.lanes);
    shift = new double[box.lanes];
    value = new double[box.lanes];
    partialSums = new double[region.slabs.size()][box.lanes];
  }

  /** Gives the sink the weights, and returns the simulated log-probability. */
  double logProbability(Tilt tilt, Uniforms uniforms, int draws, Sink sink) {
    double logTotal = Double.NEGATIVE_INFINITY;
    double[] shares = new double[box.lanes];
    for (int first = 0; first < draws; first += box.lanes) {
      int count = Math.min(box.lanes, draws - first);
      sweep(tilt, uniforms, first, count);
      double largest = logTotal;
      for (int i = 0; i < count; i++) {
        shares[i] = logWeight(i);
        largest = Math.max(largest, shares[i]);
      }
      if (largest == Double.NEGATIVE_INFINITY) {
        sink.accept(count, new double[count], 0);
        continue;
      }
      double earlier = Math.exp(logTotal - largest);
      double sum = earlier;
      for (int i = 0; i < count; i++) {
        shares[i] = Math.exp(shares[i] - largest);
        sum += shares[i];
      }
      Lanes.scale(shares, 1 / sum, count);
      logTotal = largest + Math.log(sum);
      sink.accept(count, shares, earlier / sum);
    }
    return logTotal - Math.log(draws);
  }

  /** The log-weight of a lane in the last sweep. */
  double logWeight(int lane) {
    double log = weights.log(lane);
    return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
  }

  /** Draws one block into the lanes of the box. The tilt is null for the plain sampler. */
  void sweep(Tilt tilt, Uniforms uniforms, int first, int count) {
    weights.reset(count);
    for (double[] sums : partialSums) {
      Arrays.fill(sums, 0, count, 0);
    }
    for (int t = 0; t < region.size; t++) {
      work.check();
      box.predict(t, count);
      double spread = tilt == null ? 1 : tilt.spread()[t];
      Arrays.fill(shift, 0, count, tilt == null ? 0 : tilt.shift()[t]);
      if (tilt != null && tilt.feedback() != null) {
        box.addFeedback(t, count, tilt.feedback(), shift);
      }
      setIntervals(t, spread, count);
      uniforms.fill(t, first, count, batch.uniform);
      batch.run(count, weights);
      double[] innovation = box.innovation[t];
      Lanes.combine(1, shift, spread, batch.draw, count, innovation);
      double logSpread = Math.log(spread);
      for (int i = 0; i < count; i++) {
        weights.exponent[i] +=
            logSpread + 0.5 * (batch.draw[i] - innovation[i]) * (batch.draw[i] + innovation[i]);
      }
      Lanes.combine(1, box.mean[t], box.sd[t], innovation, count, value);
      for (Fold fold : region.folds.get(t)) {
        Lanes.addScaled(partialSums[fold.slab()], fold.coefficient(), value, count);
      }
    }
  }

  /** Intersects the folds of coordinate t, and standardises by the proposal. */
  private void setIntervals(int t, double spread, int count) {
    double[] lower = batch.lower;
    double[] upper = batch.upper;
    batch.open(count);
    for (Fold fold : region.folds.get(t)) {
      batch.restrict(
          fold.lower(), fold.upper(), partialSums[fold.slab()], fold.coefficient(), count);
    }
    double factor = 1 / (box.sd[t] * spread);
    for (int i = 0; i < count; i++) {
      double centre = box.mean[t][i] + box.sd[t] * shift[i];
      lower[i] = (lower[i] - centre) * factor;
      upper[i] = (upper[i] - centre) * factor;
    }
  }
}
