package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.work.Work;

/**
 * The GHK probability of one region after another, with its error. An instance serves one thread.
 */
public final class RegionProbability {
  /** Independent randomisations of the Sobol points, whose spread gives the error. */
  private static final int REPLICATES = 8;

  /** Below this variance of the plain log-weights, a tilt costs more time than it saves. */
  private static final double WORTH_TILTING = 2;

  private final LinearRegions regions;
  private final DenseRegion region;
  private final Ghk ghk;
  private final Minimax minimax;
  private final Tilting tilting;
  private final int draws;
  private final int perReplicate;
  private final boolean scores;
  private final double[] shares;
  private int seen;

  /** When to tilt. */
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
    this.regions = regions;
    this.tilting = tilting;
    this.scores = scores;
    region = regions.newRegion();
    ghk = new Ghk(region, work);
    minimax = new Minimax(region);
    shares = new double[Math.min(REPLICATES, draws)];
    perReplicate = (draws + shares.length - 1) / shares.length;
    this.draws = perReplicate * shares.length;
  }

  public Result of(double[] lower, double[] upper, double[] mean, long seed) {
    if (!regions.load(region, lower, upper, mean)) {
      return new Result(Double.NEGATIVE_INFINITY, 0, null, null);
    }
    boolean tilted =
        tilting == Tilting.ALWAYS
            || (tilting == Tilting.WHEN_RARE && minimax.untiltedVariance() > WORTH_TILTING);
    seen = 0;
    double logProbability =
        ghk.logProbability(
            tilted ? minimax.tilt() : null,
            Uniforms.sobolReplicates(seed, perReplicate),
            draws,
            scores,
            this::addShares);
    int count = shares.length;
    double squares = 0;
    for (double share : shares) {
      squares += (count * share - 1) * (count * share - 1);
    }
    return new Result(
        Math.min(logProbability, 0),
        Math.sqrt(squares / (count * (count - 1.0))),
        scores ? regions.meanScore(region) : null,
        scores ? regions.sigmaScore(region) : null);
  }

  private void addShares(int count, double[] weights, double carry) {
    Arrays.setAll(shares, r -> carry == 0 ? 0 : carry * shares[r]);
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
