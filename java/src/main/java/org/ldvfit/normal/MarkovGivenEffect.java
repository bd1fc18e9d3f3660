package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.work.Work;

/**
 * Given the effect a chain is Markov, so its probability is a product of transition matrices
 * between Gauss-Legendre grids. A backward pass gives the moments of each step's noise, r, from
 * which the scores follow as the mean of h(u).
 */
final class MarkovGivenEffect implements GivenEffect {
  /** The log of the relative error that is allowed for each node of the full rule. */
  private static final double LOG_ERROR_PER_NODE = -0.8;

  private final ChainRegion chain;
  private final ChainGrids grids;
  private final ChainRecursion recursion;

  /** For each effect and step: the means of r, of r times u, and of r times the last u. */
  private final double[][] meanNoise;

  private final double[][] withValue;
  private final double[][] withLast;

  MarkovGivenEffect(ChainRegion chain, int nodes, int level, Work work) {
    this.chain = chain;
    grids = new ChainGrids(chain, level);
    recursion = new ChainRecursion(chain, grids, work);
    meanNoise = new double[nodes][chain.capacity()];
    withValue = new double[nodes][chain.capacity()];
    withLast = new double[nodes][chain.capacity()];
  }

  @Override
  public Posterior posterior(double priorSd) {
    return new ChainPropagation(chain).effect();
  }

  /**
   * Even coordinates that were seen exactly would add only c times the prior's precision to the
   * effect's. Each Hermite node then cuts the error by about c / (2 + c), so a weak effect needs
   * few.
   */
  @Override
  public int nodesNeeded(int nodes) {
    double added = chain.priorVariance() / chain.remainingVariance() - 1;
    double needed = nodes * LOG_ERROR_PER_NODE / Math.log(Math.max(added, 0) / (2 + added));
    return needed < nodes ? Math.max(4, 2 * (int) Math.ceil(needed / 2)) : nodes;
  }

  @Override
  public void evaluate(double[] effect, int count, Weights weights, double[] slope) {
    integrate(effect, 0, count, weights);
    for (int node = 0; node < count; node++) {
      slope[node] = 0;
      for (int t = 0; t < chain.size; t++) {
        slope[node] += chain.loading[t] * meanNoise[node][t] / chain.noise[t];
      }
    }
  }

  /** The effects are in order. They are halved until each group can share its grids. */
  private void integrate(double[] effect, int first, int count, Weights weights) {
    boolean shared =
        count <= ChainRecursion.MOST_EFFECTS
            && grids.place(effect[first], effect[first + count - 1]);
    if (!shared && count > 1) {
      integrate(effect, first, count / 2, weights);
      integrate(effect, first + count / 2, count - count / 2, weights);
      return;
    }
    if (shared) {
      recursion.run(effect, first, count);
    }
    for (int k = 0; k < count; k++) {
      if (shared && Double.isFinite(recursion.logProbability[k] + recursion.mean[k][0])) {
        weights.exponent[first + k] += recursion.logProbability[k];
        keepMoments(k, first + k, effect[first + k]);
      } else {
        weights.exponent[first + k] = Double.NEGATIVE_INFINITY;
        Arrays.fill(meanNoise[first + k], 0);
      }
    }
  }

  private void keepMoments(int k, int node, double effect) {
    double[] mean = recursion.mean[k];
    double[] square = recursion.square[k];
    for (int t = 0; t < chain.size; t++) {
      double lag = chain.lag[t];
      double drift = chain.loading[t] * effect;
      double last = t == 0 ? 0 : mean[t - 1];
      double product = t == 0 ? 0 : recursion.timesLast[k][t];
      meanNoise[node][t] = mean[t] - lag * last - drift;
      withValue[node][t] = square[t] - lag * product - drift * mean[t];
      withLast[node][t] = t == 0 ? 0 : product - lag * square[t - 1] - drift * last;
    }
  }

  /**
   * Step t adds -log(noise) / 2 - r^2 / (2 noise) to the log-density, where r = u[t] - lag u[t-1] -
   * loading * effect. Its derivatives are r u[t-1] / noise in the lag, r effect / noise in the
   * loading, and (r^2 / noise - 1) / (2 noise) in the noise. The derivative in u[t], which goes to
   * its bounds, also has a part from step t + 1. Each score is the mean of its derivative over the
   * region.
   */
  @Override
  public void addScores(double[] effect, int count, double[] shares) {
    for (int node = 0; node < count; node++) {
      double share = shares[node];
      double[] r = meanNoise[node];
      for (int t = 0; share > 0 && t < chain.size; t++) {
        double precision = 1 / chain.noise[t];
        double square =
            withValue[node][t]
                - chain.lag[t] * withLast[node][t]
                - chain.loading[t] * effect[node] * r[t];
        chain.lagScore[t] += share * precision * withLast[node][t];
        chain.loadingScore[t] += share * precision * r[t] * effect[node];
        chain.noiseScore[t] += share * 0.5 * precision * (square * precision - 1);
        double slope = -precision * r[t];
        double moment = -precision * withValue[node][t];
        if (t + 1 < chain.size) {
          double pull = chain.lag[t + 1] / chain.noise[t + 1];
          slope += pull * r[t + 1];
          moment += pull * withLast[node][t + 1];
        }
        DensityScore.addBoundScores(chain, t, share * slope, share * moment, share);
      }
    }
  }
}
