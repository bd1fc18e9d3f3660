package org.ldvfit.normal;

import java.util.Arrays;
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

  private final LinearRegion region;
  private final boolean isBox;
  private final Ghk ghk;
  private final Minimax minimax;
  private final Tilting tilting;
  private final int perReplicate;
  private final boolean scores;

  /** Each replicate's share of the weight in the box, less what breaks a dependent row. */
  private final double[] shares;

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
   */
  public record Result(
      double logProbability, double relativeError, double[] meanScore, double[][] sigmaScore) {}

  /** The draws are rounded up to a multiple of the replicates. */
  public RegionProbability(
      LinearRegions regions, int draws, Tilting tilting, boolean scores, Work work) {
    if (scores) {
      regions.requireBox("scores");
    }
    this.tilting = tilting;
    this.scores = scores;
    isBox = regions.dependent.length == 0;
    region = new LinearRegion(regions);
    ghk = new Ghk(region.box, work);
    minimax = new Minimax(region.box);
    shares = new double[Math.min(REPLICATES, draws)];
    perReplicate = (draws + shares.length - 1) / shares.length;
  }

  public Result of(double[] lower, double[] upper, double[] mean, long seed) {
    if (!region.load(lower, upper, mean)) {
      return new Result(Double.NEGATIVE_INFINITY, 0, null, null);
    }
    Tilt tilt = null;
    if (tilting == Tilting.ALWAYS
        || (tilting == Tilting.WHEN_RARE && minimax.untiltedVariance() > WORTH_TILTING)) {
      region.takeTightestFirst();
      tilt = minimax.tilt();
    }
    seen = 0;
    int count = shares.length;
    Uniforms uniforms = Uniforms.sobolReplicates(seed, perReplicate);
    double logBox =
        isBox
            ? ghk.logProbability(tilt, uniforms, count * perReplicate, scores, this::addShares)
            : ghk.sample(tilt, uniforms, count * perReplicate, this::addShares);
    double inside = isBox ? 1 : Arrays.stream(shares).sum();
    if (inside == 0) {
      throw new Refusal(
          "No draw met the rows of `M` that depend on earlier ones. Put the tightest rows first, "
              + "or raise `draws`; or the region may be empty.");
    }
    double squares = 0;
    for (double share : shares) {
      squares += (count * share / inside - 1) * (count * share / inside - 1);
    }
    return new Result(
        Math.min(logBox + Math.log(inside), 0),
        Math.sqrt(squares / (count * (count - 1.0))),
        scores ? region.meanScore() : null,
        scores ? region.sigmaScore() : null);
  }

  private void addShares(int count, double[] weights, double carry) {
    Region.scale(shares, carry, shares.length);
    for (int lane = 0; lane < count; ) {
      int replicate = (seen + lane) / perReplicate;
      int end = Math.min(count, (replicate + 1) * perReplicate - seen);
      double sum = 0;
      for (; lane < end; lane++) {
        sum += isBox || region.meetsDependentRows(region.draw(lane)) ? weights[lane] : 0;
      }
      shares[replicate] += sum;
    }
    seen += count;
  }
}
