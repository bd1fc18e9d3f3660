package org.ldvfit.normal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Draws from any linear region, by way of its folded form. */
final class FoldedSampler implements RegionSampler {
  /** GHK draws that may come to a dead end, at first and for each one that does not. */
  private static final int MOST_MISSES = 20_000;

  private final LinearRegions regions;
  private final Request request;
  private final int count;
  private final Work work;
  private final Polytope polytope;
  private final FoldedRegion region;
  private final FoldedGhk ghk;
  private final NormalizedGaussianSampler gaussian;
  private final double[] values;
  private final double[] weights;
  private final Queue<Weighted> waiting = new ArrayDeque<>();
  private long sweeps;
  private long hits;
  private int filled;

  private record Weighted(double[] innovations, double logWeight) {}

  FoldedSampler(LinearRegions regions, Request request, Work work) {
    this.regions = regions;
    this.request = request;
    this.work = work;
    count = request.count();
    values = new double[Math.multiplyExact(count, request.mean().length)];
    weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    polytope = Polytope.of(regions, request.lower(), request.upper(), request.mean(), work);
    if (polytope == null) {
      throw new Refusal(
          "The region is empty: `lower` must be below `upper`, and a row without variance must "
              + "lie between them.");
    }
    region = new FoldedRegion(polytope, request.tilted(), work);
    ghk = new FoldedGhk(region, work);
    gaussian = ZigguratSampler.NormalizedGaussian.of(Streams.of(request.seed(), -1));
  }

  @Override
  public Draws ghk() {
    Tilt tilt = request.tilted() ? new NormalApproximation(region, work).tilt() : null;
    while (filled < count) {
      Weighted draw = nextInside(tilt);
      weights[filled] = draw.logWeight();
      store(draw.innovations());
    }
    double largest = Arrays.stream(weights).max().orElseThrow();
    Arrays.setAll(weights, i -> Math.exp(weights[i] - largest));
    Lanes.scale(weights, 1 / Arrays.stream(weights).sum(), count);
    return new Draws(values, weights, Double.NaN, EffectiveDraws.areTooFew(weights));
  }

  @Override
  public Draws gibbs(int resamplings) {
    if (region.size == 0) {
      return ghk();
    }
    NormalApproximation approximation = new NormalApproximation(region, work);
    Tilt tilt = request.tilted() ? approximation.tilt() : null;
    DirectionalGibbs gibbs = new DirectionalGibbs(region, approximation, work);
    MixingCheck check = new MixingCheck(region.box);
    Uniforms uniforms = uniforms(-2);
    int chains = Math.max(count, MixingCheck.LEAST_CHAINS);
    for (int first = 0; first < chains; first += region.box.lanes) {
      int lanes = Math.min(region.box.lanes, chains - first);
      for (int lane = 0; lane < lanes; lane++) {
        gibbs.start(lane, nextInside(tilt).innovations());
      }
      gibbs.run(0, resamplings / 2, uniforms, first, lanes);
      check.seeHalfway(lanes);
      gibbs.run(resamplings / 2, resamplings, uniforms, first, lanes);
      check.seeEnd(lanes);
      for (int lane = 0; lane < lanes && filled < count; lane++) {
        store(innovations(lane));
      }
    }
    return new Draws(values, weights, Double.NaN, !check.hasMixed());
  }

  @Override
  public Draws acceptReject(boolean sequential) {
    if (region.size == 0) {
      return new Draws(ghk().values(), weights, 1, false);
    }
    // An empty region would otherwise be reported as a hopeless rate.
    nextInside(new NormalApproximation(region, work).tilt());
    Proposal proposal =
        sequential ? new FoldedProposal(region, request.tilted(), work) : independentProposal();
    Sink collector =
        (lanes, weight, carry) -> {
          for (int lane = 0; lane < lanes; lane++) {
            if (weight[lane] > 0) {
              store(innovations(lane));
            }
          }
        };
    double rate = new AcceptReject(region.box, proposal).sample(uniforms(-2), count, collector);
    return new Draws(values, weights, rate, false);
  }

  /** Independent coordinates cannot follow the folds, so these proposals are checked afterwards. */
  private Proposal independentProposal() {
    IndependentProposal inBox = new IndependentProposal(region.box, work);
    return new Proposal() {
      @Override
      public void prepare() {
        inBox.prepare();
      }

      @Override
      public void propose(Uniforms uniforms, int first, int lanes, double[] acceptance) {
        inBox.propose(uniforms, first, lanes, acceptance);
        for (int lane = 0; lane < lanes; lane++) {
          acceptance[lane] = region.contains(lane) ? acceptance[lane] : 0;
        }
      }
    };
  }

  /** The next GHK draw that lies in the region. It may overwrite the lanes of the box. */
  private Weighted nextInside(Tilt tilt) {
    int lanes = region.box.lanes;
    while (waiting.isEmpty()) {
      if (sweeps * lanes > MOST_MISSES * (hits + 1)) {
        throw new Refusal(
            polytope.isProvenEmpty()
                ? "No point meets all the bounds, or they leave no volume, so the region is empty."
                : "Hardly a draw meets all the bounds: the region may be empty."
                    + (tilt == null ? " Try `tilt = TRUE`." : ""));
      }
      ghk.sweep(tilt, uniforms(sweeps++), 0, lanes);
      for (int lane = 0; lane < lanes; lane++) {
        if (ghk.logWeight(lane) > Double.NEGATIVE_INFINITY) {
          waiting.add(new Weighted(innovations(lane), ghk.logWeight(lane)));
          hits++;
        }
      }
    }
    return waiting.remove();
  }

  private Uniforms uniforms(long stream) {
    return Uniforms.independent(Streams.derive(request.seed(), stream));
  }

  private double[] innovations(int lane) {
    double[] innovations = new double[region.size];
    Arrays.setAll(innovations, t -> region.box.innovation[t][lane]);
    return innovations;
  }

  /** The innovations fix z along the region's axes. In any other direction it is a free draw. */
  private void store(double[] innovations) {
    double[] z = new double[regions.rank()];
    if (region.size < z.length) {
      Arrays.setAll(z, j -> gaussian.sample());
    }
    for (int t = 0; t < region.size; t++) {
      double[] axis = region.axes[t];
      Lanes.addScaled(z, innovations[t] - Lanes.dot(axis, z, z.length), axis, z.length);
    }
    for (int j = 0; j < regions.root.length; j++) {
      values[filled + j * count] = request.mean()[j] + Lanes.dot(regions.root[j], z, z.length);
    }
    if (++filled % region.box.lanes == 0) {
      work.report(filled + " of " + count + " draws");
    }
  }
}
