package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * The GHK probability of one region after another, with its error. An instance serves one thread.
 */
public final class RegionProbability {
  /** Independent randomisations of the Sobol points, whose spread gives the error. */
  private static final int REPLICATES = 8;

  /** Below this variance of the plain log-weights, a tilt costs more time than it saves. */
  private static final double WORTH_TILTING = 2;

  /** One replicate alone gives a relative error of 1, so this much is already most of the way. */
  private static final double DOUBTFUL_ERROR = 0.25;

  private static final Result EMPTY = new Result(Double.NEGATIVE_INFINITY, 0, false, null, null);

  private final LinearRegions regions;
  private final Work work;

  /** These three are null unless the regions are boxes. */
  private final LinearRegion region;

  private final Ghk ghk;
  private final Minimax minimax;
  private final Tilting tilting;
  private final int perReplicate;
  private final boolean scores;

  /** Each replicate's share of the weight. */
  private final double[] shares;

  private double squaredWeights;
  private int seen;

  /** When to reorder and tilt. */
  public enum Tilting {
    NEVER,
    ALWAYS,
    WHEN_RARE
  }

  /**
   * One region's result. The scores are those of the log-probability, or null.
   *
   * @param relativeError the standard error of the probability over the probability
   * @param doubtful whether that error is of the order of one, or cannot be trusted
   */
  public record Result(
      double logProbability,
      double relativeError,
      boolean doubtful,
      double[] meanScore,
      double[][] sigmaScore) {}

  /** The draws are rounded up to a multiple of the replicates. */
  public RegionProbability(
      LinearRegions regions, int draws, Tilting tilting, boolean scores, Work work) {
    if (scores && !regions.isBox()) {
      throw new Refusal(
          "For scores the rows of `M` must be linearly independent, and `sigma` must give every "
              + "combination of them some variance.");
    }
    this.regions = regions;
    this.work = work;
    this.tilting = tilting;
    this.scores = scores;
    region = regions.isBox() ? new LinearRegion(regions) : null;
    ghk = regions.isBox() ? new Ghk(region.box, work) : null;
    minimax = regions.isBox() ? new Minimax(region.box) : null;
    shares = new double[Math.min(REPLICATES, draws)];
    perReplicate = (draws + shares.length - 1) / shares.length;
  }

  public Result of(double[] lower, double[] upper, double[] mean, long seed) {
    seen = 0;
    Uniforms uniforms = Uniforms.sobolReplicates(seed, perReplicate);
    if (regions.isBox()) {
      return region.load(lower, upper, mean) ? ofBox(uniforms) : EMPTY;
    }
    Polytope polytope = Polytope.of(regions, lower, upper, mean, work);
    return polytope == null ? EMPTY : ofPolytope(polytope, uniforms);
  }

  private Result ofBox(Uniforms uniforms) {
    Tilt tilt = null;
    if (tilting == Tilting.ALWAYS
        || (tilting == Tilting.WHEN_RARE && minimax.untiltedVariance() > WORTH_TILTING)) {
      region.takeTightestFirst();
      tilt = minimax.tilt();
    }
    return result(ghk.logProbability(tilt, uniforms, draws(), scores, this::addShares));
  }

  private Result ofPolytope(Polytope polytope, Uniforms uniforms) {
    if (polytope.slabs().isEmpty()) {
      return new Result(0, 0, false, null, null);
    }
    boolean tilted = tilting != Tilting.NEVER;
    FoldedRegion folded = new FoldedRegion(polytope, tilted, work);
    Tilt tilt = tilted ? new NormalApproximation(folded, work).tilt() : null;
    double logProbability =
        new FoldedGhk(folded, work).logProbability(tilt, uniforms, draws(), this::addShares);
    if (logProbability > Double.NEGATIVE_INFINITY) {
      return result(logProbability);
    }
    // The bounds of a single coordinate are the same in every draw.
    boolean empty = folded.size == 1 || polytope.isProvenEmpty();
    return empty ? EMPTY : new Result(logProbability, Double.NaN, true, null, null);
  }

  private int draws() {
    return shares.length * perReplicate;
  }

  private Result result(double logProbability) {
    int count = shares.length;
    double squares = 0;
    for (double share : shares) {
      squares += (count * share - 1) * (count * share - 1);
    }
    double error = Math.sqrt(squares / (count * (count - 1.0)));
    return new Result(
        Math.min(logProbability, 0),
        error,
        error > DOUBTFUL_ERROR || EffectiveDraws.areTooFew(squaredWeights, draws()),
        scores ? region.meanScore() : null,
        scores ? region.sigmaScore() : null);
  }

  private void addShares(int count, double[] weights, double carry) {
    Lanes.carry(shares, carry, shares.length);
    squaredWeights =
        (carry == 0 ? 0 : carry * carry * squaredWeights) + Lanes.dot(weights, weights, count);
    for (int lane = 0; lane < count; ) {
      int replicate = (seen + lane) / perReplicate;
      int end = Math.min(count, (replicate + 1) * perReplicate - seen);
      double sum = 0;
      for (; lane < end; lane++) {
        sum += weights[lane];
      }
      shares[replicate] += sum;
    }
    seen += count;
  }
}
