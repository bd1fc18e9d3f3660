package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.work.Work;

/**
 * Given the effect a chain is Markov, so its probability is a product of transition matrices
 * between Gauss-Legendre grids. A backward pass gives the moments of each step's noise, r, from
 * which the scores follow as the mean of h(u).
 */
final class MarkovGivenEffect implements GivenEffect {
  /** A grid reaches this many standard deviations, beyond which lies a share of 2e-9. */
  private static final double REACH = 6;

  /** Nodes for each standard deviation of the noise, on the coarsest grid and for each level. */
  private static final double COARSEST_DENSITY = 1;

  private static final double DENSITY_PER_LEVEL = 0.5;
  private static final int MOST_NODES = 240;

  private static final double[] ORIGIN = {0};
  private static final double[] ONE = {1};

  private final ChainRegion chain;
  private final int level;
  private final Work work;
  private final double[][] points;
  private final double[][] masses;
  private final double[][] forward;
  private final double[][] transitions;
  private final int[] counts;

  /** For each effect and step: the means of r, of r times u, and of r times the last u. */
  private final double[][] meanNoise;

  private final double[][] withValue;
  private final double[][] withLast;

  MarkovGivenEffect(ChainRegion chain, int nodes, int level, Work work) {
    this.chain = chain;
    this.level = level;
    this.work = work;
    int capacity = chain.capacity();
    points = new double[capacity][MOST_NODES];
    masses = new double[capacity][MOST_NODES];
    forward = new double[capacity][MOST_NODES];
    transitions = new double[capacity][0];
    counts = new int[capacity];
    meanNoise = new double[nodes][capacity];
    withValue = new double[nodes][capacity];
    withLast = new double[nodes][capacity];
  }

  @Override
  public void evaluate(double[] effect, int count, Weights weights, double[] slope) {
    for (int node = 0; node < count; node++) {
      double logProbability = integrate(effect[node], node);
      weights.exponent[node] += logProbability;
      slope[node] = slopeAt(node);
    }
  }

  @Override
  public Derivatives derivatives(double effect, double step) {
    integrate(effect - step, 0);
    integrate(effect + step, 1);
    return new Derivatives(0.5 * (slopeAt(0) + slopeAt(1)), (slopeAt(0) - slopeAt(1)) / (2 * step));
  }

  private double slopeAt(int node) {
    double slope = 0;
    for (int t = 0; t < chain.size; t++) {
      slope += chain.loading[t] * meanNoise[node][t] / chain.noise[t];
    }
    return slope;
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

  private double integrate(double effect, int node) {
    work.check();
    placeGrids(effect);
    double logProbability = 0;
    for (int t = 0; t < chain.size; t++) {
      logProbability += stepForward(t, chain.loading[t] * effect);
    }
    if (!(logProbability > Double.NEGATIVE_INFINITY)) {
      Arrays.fill(meanNoise[node], 0);
      return Double.NEGATIVE_INFINITY;
    }
    double[] backward = new double[counts[chain.size - 1]];
    Arrays.fill(backward, 1);
    for (int t = chain.size - 1; t >= 0; t--) {
      backward = stepBackward(t, chain.loading[t] * effect, backward, node);
    }
    return logProbability;
  }

  /** Centres each grid on the prior, widened by as much as any bound can drag the coordinate. */
  private void placeGrids(double effect) {
    int size = chain.size;
    double[] mean = new double[size];
    double[] variance = new double[size];
    double[] forced = new double[size];
    double[] drag = new double[size];
    for (int t = 0; t < size; t++) {
      double lag = chain.lag[t];
      int last = Math.max(t - 1, 0);
      mean[t] = lag * mean[last] + chain.loading[t] * effect;
      variance[t] = lag * lag * variance[last] + chain.noise[t];
      forced[t] = Math.max(0, Math.max(chain.lower[t] - mean[t], mean[t] - chain.upper[t]));
      drag[t] = Math.max(forced[t], Math.abs(lag) * drag[last]);
    }
    double fromLater = 0;
    for (int t = size - 1; t >= 0; t--) {
      double radius = REACH * Math.sqrt(variance[t]) + drag[t] + fromLater;
      double from = Math.max(chain.lower[t], mean[t] - radius);
      double to = Math.min(chain.upper[t], mean[t] + radius);
      double precision = 1 / chain.noise[t];
      if (t + 1 < size) {
        precision += chain.lag[t + 1] * chain.lag[t + 1] / chain.noise[t + 1];
      }
      placeGrid(t, from, to, (to - from) * Math.sqrt(precision));
      double regression = Math.abs(chain.lag[t]) * variance[Math.max(t - 1, 0)] / variance[t];
      fromLater = regression * Math.max(fromLater, forced[t]);
    }
  }

  private void placeGrid(int t, double from, double to, double standardWidth) {
    double wanted = (COARSEST_DENSITY + DENSITY_PER_LEVEL * level) * standardWidth + 2 + 4 * level;
    counts[t] = 4 * (int) Math.ceil(Math.min(MOST_NODES, wanted) / 4);
    GaussRule rule = GaussRule.legendre(Math.max(counts[t], 4));
    double half = 0.5 * (to - from);
    for (int j = 0; j < counts[t]; j++) {
      points[t][j] = from + half * (1 + rule.nodes()[j]);
      masses[t][j] = half * rule.weights()[j];
    }
  }

  /** Returns the log of the step's conditional probability, and keeps its distribution. */
  private double stepForward(int t, double drift) {
    double[] last = t == 0 ? ORIGIN : points[t - 1];
    double[] lastShare = t == 0 ? ONE : forward[t - 1];
    int lastCount = t == 0 ? 1 : counts[t - 1];
    int count = counts[t];
    if (transitions[t].length < lastCount * count) {
      transitions[t] = new double[2 * lastCount * count];
    }
    double[] transition = transitions[t];
    double factor = -0.5 / chain.noise[t];
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < lastCount; i++) {
      double centre = chain.lag[t] * last[i] + drift;
      double gap = Math.max(0, Math.max(chain.lower[t] - centre, centre - chain.upper[t]));
      largest = Math.max(largest, factor * gap * gap);
    }
    double[] here = forward[t];
    Arrays.fill(here, 0, count, 0);
    for (int i = 0; i < lastCount; i++) {
      double centre = chain.lag[t] * last[i] + drift;
      for (int j = 0; j < count; j++) {
        double r = points[t][j] - centre;
        double element = NormalTables.exp(factor * r * r - largest) * masses[t][j];
        transition[i * count + j] = element;
        here[j] += lastShare[i] * element;
      }
    }
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += here[j];
    }
    Lanes.scale(here, 1 / sum, count);
    return Math.log(sum) + largest - Normal.LOG_ROOT_TWO_PI - 0.5 * Math.log(chain.noise[t]);
  }

  private double[] stepBackward(int t, double drift, double[] backward, int node) {
    double[] last = t == 0 ? ORIGIN : points[t - 1];
    double[] lastShare = t == 0 ? ONE : forward[t - 1];
    int count = counts[t];
    double[] earlier = new double[t == 0 ? 1 : counts[t - 1]];
    double total = 0;
    double sumNoise = 0;
    double sumValue = 0;
    double sumLast = 0;
    for (int i = 0; i < earlier.length; i++) {
      double centre = chain.lag[t] * last[i] + drift;
      double mass = 0;
      double first = 0;
      double second = 0;
      for (int j = 0; j < count; j++) {
        double r = points[t][j] - centre;
        double element = transitions[t][i * count + j] * backward[j];
        mass += element;
        first += element * r;
        second += element * r * r;
      }
      earlier[i] = mass;
      total += lastShare[i] * mass;
      sumNoise += lastShare[i] * first;
      sumValue += lastShare[i] * (second + centre * first);
      sumLast += lastShare[i] * first * last[i];
    }
    meanNoise[node][t] = sumNoise / total;
    withValue[node][t] = sumValue / total;
    withLast[node][t] = sumLast / total;
    Lanes.scale(earlier, 1 / total, earlier.length);
    return earlier;
  }
}
