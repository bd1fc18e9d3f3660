package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Draws from a region that is a box in w = M y. */
final class BoxSampler implements RegionSampler {
  private final LinearRegions regions;
  private final LinearRegion region;
  private final Request request;
  private final int count;
  private final Work work;
  private final NormalizedGaussianSampler gaussian;

  /** Of y on w; null if they are the same. */
  private final RealMatrix regression;

  private final List<Block> blocks = new ArrayList<>();
  private double[] values;
  private double[] weights;
  private int filled;

  private record Block(int first, double carry) {}

  BoxSampler(LinearRegions regions, Request request, Work work) {
    this.regions = regions;
    this.request = request;
    this.work = work;
    count = request.count();
    region = new LinearRegion(regions);
    if (!region.load(request.lower(), request.upper(), request.mean())) {
      throw new Refusal("`lower` must be below `upper`: the region is empty.");
    }
    if (request.tilted()) {
      region.takeTightestFirst();
    }
    gaussian = ZigguratSampler.NormalizedGaussian.of(Streams.of(request.seed(), -1));
    regression =
        regions.isMapped()
            ? regions.sigma.multiply(regions.map.transpose()).multiply(regions.precision())
            : null;
  }

  @Override
  public Draws ghk() {
    new Ghk(region.box, work).sample(tilt(), uniforms(), count, collector(true));
    double factor = 1;
    for (int b = blocks.size() - 1, end = count; b >= 0; end = blocks.get(b--).first()) {
      for (int i = blocks.get(b).first(); i < end; i++) {
        weights[i] *= factor;
      }
      factor *= blocks.get(b).carry();
    }
    return new Draws(values, weights, Double.NaN, EffectiveDraws.areTooFew(weights));
  }

  /** Moves one coordinate at a time, unless the chains would be too slow to forget their start. */
  @Override
  public Draws gibbs(int resamplings) {
    Tilt tilt = tilt();
    double distance = tilt != null ? 1 : Math.sqrt(1 + new Minimax(region.box).untiltedVariance());
    if (!GibbsMemory.fades(region.box, distance, resamplings, work)) {
      return new FoldedSampler(regions, request, work).gibbs(resamplings);
    }
    new Gibbs(region.box, work).sample(tilt, uniforms(), count, resamplings, collector(true));
    return new Draws(values, weights, Double.NaN, false);
  }

  @Override
  public Draws acceptReject(boolean sequential) {
    AcceptReject sampler =
        sequential
            ? AcceptReject.sequential(region.box, request.tilted(), work)
            : AcceptReject.independent(region.box, work);
    double rate = sampler.sample(uniforms(), count, collector(false));
    return new Draws(values, weights, rate, false);
  }

  private Uniforms uniforms() {
    return Uniforms.independent(Streams.derive(request.seed(), 0));
  }

  private Tilt tilt() {
    return request.tilted() ? new Minimax(region.box).tilt() : null;
  }

  /** Makes room for the draws, and returns the sink that stores them. */
  private Sink collector(boolean everyLane) {
    values = new double[Math.multiplyExact(count, request.mean().length)];
    weights = new double[count];
    return (lanes, weight, carry) -> {
      blocks.add(new Block(filled, carry));
      for (int lane = 0; lane < lanes && filled < count; lane++) {
        if (everyLane || weight[lane] > 0) {
          store(region.draw(lane), weight[lane]);
        }
      }
      work.report(filled + " of " + count + " draws");
    };
  }

  /**
   * The simulators draw w = M y. Given w, y is a free normal draw z moved by sigma M' (M sigma
   * M')^-1 (w - M z); when M is square z drops out.
   */
  private void store(double[] w, double weight) {
    double[] mean = request.mean();
    double[] free = new double[mean.length];
    if (w.length < regions.rank()) {
      double[] standard = new double[regions.rank()];
      Arrays.setAll(standard, j -> gaussian.sample());
      // A root of full rank is triangular.
      boolean triangular = standard.length == mean.length;
      Arrays.setAll(
          free, j -> Lanes.dot(regions.root[j], standard, triangular ? j + 1 : standard.length));
      Lanes.addScaled(w, -1, regions.map.operate(free), w.length);
    }
    double[] move = regions.isMapped() ? regression.operate(w) : w;
    for (int j = 0; j < mean.length; j++) {
      values[filled + j * count] = mean[j] + free[j] + move[j];
    }
    weights[filled++] = weight;
  }
}
