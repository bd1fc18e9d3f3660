package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Collects draws of y from one region, by any of the three simulators. */
public final class RegionSampler {
  private final LinearRegions regions;
  private final DenseRegion region;
  private final double[] mean;
  private final int count;
  private final boolean tilted;
  private final Work work;
  private final Uniforms uniforms;
  private final NormalizedGaussianSampler gaussian;

  /** The draws, column after column. */
  private final double[] values;

  private final double[] weights;
  private final List<Block> blocks = new ArrayList<>();
  private int filled;

  private record Block(int first, double carry) {}

  /**
   * Draws of y, column after column, with weights that sum to one.
   *
   * @param acceptanceRate NaN unless the simulator rejects
   */
  public record Draws(double[] values, double[] weights, double acceptanceRate) {}

  /** Each instance gives one set of draws. */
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
    this.work = work;
    region = regions.newRegion();
    if (!regions.load(region, bounds[0], bounds[1], mean)) {
      throw new Refusal("`lower` must be below `upper`: the region is empty.");
    }
    uniforms = Uniforms.independent(Streams.derive(seed, 0));
    gaussian = ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, 1));
    values = new double[Math.multiplyExact(count, mean.length)];
    weights = new double[count];
  }

  public Draws ghk() {
    new Ghk(region, work).sample(tilt(), uniforms, count, collector(true));
    return finish(Double.NaN);
  }

  public Draws gibbs(int resamplings) {
    new Gibbs(region, work).sample(tilt(), uniforms, count, resamplings, collector(true));
    return finish(Double.NaN);
  }

  public Draws acceptReject(boolean sequential) {
    AcceptReject sampler =
        sequential
            ? AcceptReject.sequential(region, tilted, work)
            : AcceptReject.independent(region, work);
    return finish(sampler.sample(uniforms, count, collector(false)));
  }

  private Tilt tilt() {
    return tilted ? new Minimax(region).tilt() : null;
  }

  /**
   * The simulators draw w = M y. Given w, y is a free normal draw z moved by sigma M' (M sigma
   * M')^-1 (w - M z); when M is square z drops out.
   */
  private Sink collector(boolean everyLane) {
    int dimension = mean.length;
    RealMatrix regression =
        regions
            .sigma
            .multiply(regions.map.transpose())
            .multiply(new Array2DRowRealMatrix(Cholesky.precision(regions.root, regions.size)));
    double[][] root = regions.sigma.getData();
    Cholesky.factor(root, dimension);
    boolean square = regions.size == dimension;
    return (lanes, weight, carry) -> {
      blocks.add(new Block(filled, carry));
      for (int lane = 0; lane < lanes; lane++) {
        if (everyLane || weight[lane] > 0) {
          double[] free = square ? new double[dimension] : freeDraw(root);
          double[] gap = square ? new double[dimension] : regions.map.operate(free);
          for (int t = 0; t < regions.size; t++) {
            gap[t] = region.value(t, lane) - gap[t];
          }
          double[] move = regression.operate(gap);
          for (int j = 0; j < dimension; j++) {
            values[filled + j * count] = mean[j] + free[j] + move[j];
          }
          weights[filled++] = weight[lane];
        }
      }
      work.report(filled + " of " + count + " draws");
    };
  }

  private double[] freeDraw(double[][] root) {
    double[] standard = new double[root.length];
    double[] draw = new double[root.length];
    for (int j = 0; j < root.length; j++) {
      standard[j] = gaussian.sample();
      draw[j] = Lanes.dot(root[j], standard, j + 1);
    }
    return draw;
  }

  private Draws finish(double acceptanceRate) {
    double factor = 1;
    for (int b = blocks.size() - 1, end = count; b >= 0; end = blocks.get(b--).first()) {
      for (int i = blocks.get(b).first(); i < end; i++) {
        weights[i] *= factor;
      }
      factor *= blocks.get(b).carry();
    }
    return new Draws(values, weights, acceptanceRate);
  }
}
