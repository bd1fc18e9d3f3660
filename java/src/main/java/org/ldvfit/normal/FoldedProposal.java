package org.ldvfit.normal;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.FoldedRegion.Fold;
import org.ldvfit.normal.Minimax.Envelope;
import org.ldvfit.work.Work;

/**
 * The sequential proposal on a folded region. As for a box, the log-weight is concave in the
 * innovations, so any point gives valid shifts and a bound: those that make it the maximum. See
 * {@link Minimax}. The point is improved by small steps.
 *
 * <p>The weight has a kink where two folds tie, and steps would stall there. So the bound is taken
 * from a blend of the folds, which is smooth and, as it leaves more room, still a bound.
 */
final class FoldedProposal implements Proposal {
  /** How near to the tightest fold, as a share of the room, another must be to enter the blend. */
  private static final double[] SOFTNESS = {0.3, 0.1, 0.03, 0.01, 1e-3};

  private static final int MOST_STEPS = 100;
  private static final double SHORTEST_STEP = 1e-4;

  private final FoldedRegion region;
  private final int size;
  private final boolean tilted;
  private final Work work;
  private final FoldedGhk ghk;
  private Envelope envelope;

  /** The shifts that peak at a point, their bound, and the way from there to the saddle point. */
  private record Peak(double[] point, double[] shift, double logBound, double[] onward) {}

  /** One end of an innovation's interval, and the share of each fold in it. */
  private record Blend(double end, double[] shares) {}

  private record Interval(Blend lower, Blend upper) {}

  FoldedProposal(FoldedRegion region, boolean tilted, Work work) {
    this.region = region;
    this.tilted = tilted;
    this.work = work;
    size = region.size;
    ghk = new FoldedGhk(region, work);
  }

  @Override
  public void prepare() {
    Interval first = interval(0, 0, new double[region.slabs.size()], 0);
    envelope = new Envelope(null, Normal.logInterval(first.lower().end(), first.upper().end()));
    if (!tilted) {
      return;
    }
    // The box contains the region, so its bound holds too.
    keepIfTighter(new Minimax(region.box).envelope());
    double[] spread = new double[size];
    Arrays.fill(spread, 1);
    double[] point = new NormalApproximation(region, work).mean;
    for (double softness : SOFTNESS) {
      Peak peak = descend(point, softness);
      keepIfTighter(new Envelope(new Tilt(peak.shift(), spread, null), peak.logBound()));
      point = peak.point();
    }
  }

  @Override
  public void propose(Uniforms uniforms, int first, int count, double[] acceptance) {
    ghk.sweep(envelope.tilt(), uniforms, first, count);
    for (int i = 0; i < count; i++) {
      acceptance[i] = Math.exp(ghk.logWeight(i) - envelope.logBound());
    }
  }

  private void keepIfTighter(Envelope other) {
    if (other.logBound() < envelope.logBound()) {
      envelope = other;
    }
  }

  private Peak descend(double[] start, double softness) {
    Peak peak = peakAt(start, softness);
    double length = 1;
    for (int step = 0; step < MOST_STEPS && length > SHORTEST_STEP; step++) {
      double[] point = peak.point().clone();
      Lanes.addScaled(point, length, peak.onward(), size);
      Peak next = peakAt(point, softness);
      boolean better = next.logBound() < peak.logBound();
      peak = better ? next : peak;
      length = better ? Math.min(1, 1.5 * length) : length / 2;
    }
    return peak;
  }

  /** The bound is infinite if the point leaves some coordinate no room. */
  private Peak peakAt(double[] point, double softness) {
    work.check();
    double[] shift = new double[size];
    double[] onward = new double[size];
    Interval[] intervals = new Interval[size];
    double[] partialSums = new double[region.slabs.size()];
    for (int t = 0; t < size; t++) {
      double mean = Lanes.dot(region.loadings(t), point, t);
      intervals[t] = interval(t, mean, partialSums, softness);
      if (!(intervals[t].lower().end() < intervals[t].upper().end())) {
        return new Peak(point, shift, Double.POSITIVE_INFINITY, onward);
      }
      for (Fold fold : region.folds.get(t)) {
        partialSums[fold.slab()] += fold.coefficient() * (mean + region.box.sd[t] * point[t]);
      }
    }
    // Each shift is the derivative of the later steps' log-probabilities in its innovation.
    double[] partialSumScores = new double[partialSums.length];
    double logBound = 0;
    for (int t = size - 1; t >= 0; t--) {
      List<Fold> folds = region.folds.get(t);
      double coordinateScore = 0;
      for (Fold fold : folds) {
        coordinateScore += fold.coefficient() * partialSumScores[fold.slab()];
      }
      Lanes.addScaled(shift, coordinateScore, region.loadings(t), t + 1);
      double a = intervals[t].lower().end() - shift[t];
      double b = intervals[t].upper().end() - shift[t];
      logBound += shift[t] * (0.5 * shift[t] - point[t]) + Normal.logInterval(a, b);
      Truncated truncated = Truncated.between(a, b);
      onward[t] = shift[t] + truncated.mean() - point[t];
      double sd = region.box.sd[t];
      Lanes.addScaled(shift, truncated.mean() / sd, region.loadings(t), t);
      for (int k = 0; k < folds.size(); k++) {
        double score =
            truncated.lowerSlope() * intervals[t].lower().shares()[k]
                + truncated.upperSlope() * intervals[t].upper().shares()[k];
        partialSumScores[folds.get(k).slab()] -= score / (sd * folds.get(k).coefficient());
      }
    }
    return new Peak(point, shift, logBound, onward);
  }

  private Interval interval(int t, double mean, double[] partialSums, double softness) {
    List<Fold> folds = region.folds.get(t);
    double[] lower = new double[folds.size()];
    double[] upper = new double[folds.size()];
    for (int k = 0; k < lower.length; k++) {
      Fold fold = folds.get(k);
      double from = (fold.lower() - partialSums[fold.slab()]) / fold.coefficient();
      double to = (fold.upper() - partialSums[fold.slab()]) / fold.coefficient();
      lower[k] = (Math.min(from, to) - mean) / region.box.sd[t];
      upper[k] = (Math.max(from, to) - mean) / region.box.sd[t];
    }
    double floor = Arrays.stream(lower).max().orElseThrow();
    double ceiling = Arrays.stream(upper).min().orElseThrow();
    double reach = softness * Math.min(1, Math.abs(ceiling - floor));
    return new Interval(blend(lower, floor, reach), blend(upper, ceiling, reach));
  }

  private static Blend blend(double[] ends, double tightest, double reach) {
    double[] shares = new double[ends.length];
    if (Double.isInfinite(tightest)) {
      return new Blend(tightest, shares);
    }
    Arrays.setAll(
        shares, k -> ends[k] == tightest ? 1 : Math.exp(-Math.abs(ends[k] - tightest) / reach));
    Lanes.scale(shares, 1 / Arrays.stream(shares).sum(), shares.length);
    double end = tightest;
    for (int k = 0; k < ends.length; k++) {
      end += shares[k] == 0 ? 0 : shares[k] * (ends[k] - tightest);
    }
    return new Blend(end, shares);
  }
}
