package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Collects one set of draws of y from one region, by any of the three simulators. */
public final class RegionSampler {
  /** Draws from the box that may go by without one that meets the dependent rows of M. */
  private static final int MOST_MISSES = 100_000;

  private final LinearRegions regions;
  private final LinearRegion region;
  private final double[] mean;
  private final int count;
  private final boolean tilted;
  private final long seed;
  private final Work work;
  private final NormalizedGaussianSampler gaussian;
  private final RealMatrix regression;
  private final double[][] sigmaRoot;
  private final double[] values;
  private final double[] weights;
  private final List<Block> blocks = new ArrayList<>();
  private int filled;
  private long misses;

  private record Block(int first, double carry) {}

  /**
   * Draws of y, column after column, with weights that sum to one.
   *
   * @param acceptanceRate NaN unless the simulator rejects
   */
  public record Draws(double[] values, double[] weights, double acceptanceRate) {}

  /** The bounds are the lower and the upper. */
  public RegionSampler(
      LinearRegions regions,
      double[][] bounds,
      double[] mean,
      int count,
      boolean tilted,
      long seed,
      Work work) {
    this.regions = regions;
    this.mean = mean;
    this.count = count;
    this.tilted = tilted;
    this.seed = seed;
    this.work = work;
    region = new LinearRegion(regions);
    if (!region.load(bounds[0], bounds[1], mean)) {
      throw new Refusal("`lower` must be below `upper`: the region is empty.");
    }
    if (tilted) {
      region.takeTightestFirst();
    }
    gaussian = ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, -1));
    regression = regions.sigma.multiply(regions.map.transpose()).multiply(regions.precision());
    sigmaRoot = regions.sigma.getData();
    Cholesky.factor(sigmaRoot, mean.length);
    values = new double[Math.multiplyExact(count, mean.length)];
    weights = new double[count];
  }

  public Draws ghk() {
    regions.requireBox("any method but \"accept-reject\"");
    new Ghk(region.box, work).sample(tilt(), uniforms(0), count, collector(true));
    double factor = 1;
    for (int b = blocks.size() - 1, end = count; b >= 0; end = blocks.get(b--).first()) {
      for (int i = blocks.get(b).first(); i < end; i++) {
        weights[i] *= factor;
      }
      factor *= blocks.get(b).carry();
    }
    return new Draws(values, weights, Double.NaN);
  }

  public Draws gibbs(int resamplings) {
    regions.requireBox("any method but \"accept-reject\"");
    new Gibbs(region.box, work).sample(tilt(), uniforms(0), count, resamplings, collector(true));
    return new Draws(values, weights, Double.NaN);
  }

  public Draws acceptReject(boolean sequential) {
    AcceptReject sampler =
        sequential
            ? AcceptReject.sequential(region.box, tilted, work)
            : AcceptReject.independent(region.box, work);
    double rate = 0;
    for (int round = 0; filled < count; round++) {
      int wanted = round == 0 ? count : Math.max(count - filled, region.box.lanes);
      rate = sampler.sample(uniforms(round), wanted, collector(false));
      if (misses > MOST_MISSES * (filled + 1L)) {
        throw new Refusal(
            "Hardly a draw meets the rows of `M` that depend on earlier ones. Put the tightest rows "
                + "first; or the region may be empty.");
      }
    }
    Arrays.fill(weights, 1.0 / count);
    return new Draws(values, weights, rate * count / (double) (count + misses));
  }

  private Uniforms uniforms(int round) {
    return Uniforms.independent(Streams.derive(seed, round));
  }

  private Tilt tilt() {
    return tilted ? new Minimax(region.box).tilt() : null;
  }

  private Sink collector(boolean everyLane) {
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
    if (!region.meetsDependentRows(w)) {
      misses++;
      return;
    }
    double[] free = new double[mean.length];
    if (w.length < mean.length) {
      double[] standard = new double[mean.length];
      Arrays.setAll(standard, j -> gaussian.sample());
      Arrays.setAll(free, j -> Lanes.dot(sigmaRoot[j], standard, j + 1));
      Lanes.addScaled(w, -1, regions.map.operate(free), w.length);
    }
    double[] move = regions.isMapped() ? regression.operate(w) : w;
    for (int j = 0; j < mean.length; j++) {
      values[filled + j * count] = mean[j] + free[j] + move[j];
    }
    weights[filled++] = weight;
  }
}
