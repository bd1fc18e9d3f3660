package org.ldvfit.normal;

import org.ldvfit.work.Work;

/**
 * A chain's log-probability without simulation: adaptive Gauss-Hermite over the shared effect, and
 * inside it a closed form if there are no lags, or else one quadrature for each coordinate.
 */
public final class Quadrature {
  /** The finest grid. Each level doubles the effect's nodes. */
  public static final int FINEST_LEVEL = 4;

  private static final int COARSEST_NODES = 20;

  /**
   * If Hermite rules fail up to here, the integrand has a cliff on one side and the prior's tail on
   * the other, as for a unit that is always censored under a huge effect. A trapezoid rule on a
   * sinh scale follows both.
   */
  static final int FIRST_STRETCHED_LEVEL = 3;

  /** How far that rule reaches from the mode, in prior standard deviations. */
  private static final double STRETCHED_REACH = 8;

  private final ChainRegion chain;
  private final boolean stretched;
  private final boolean lagged;
  private final GivenEffect given;
  private final double[] effect;
  private final double[] slope;
  private final double[] shares;
  private final Weights weights;

  /** Unless {@code lagged}, the chain's lags must be zero, and their scores are left out. */
  public Quadrature(ChainRegion chain, boolean lagged, int level, Work work) {
    this.chain = chain;
    this.lagged = lagged;
    int nodes = nodes(level);
    stretched = level >= FIRST_STRETCHED_LEVEL;
    given =
        lagged
            ? new MarkovGivenEffect(chain, nodes, level, work)
            : new IndependentGivenEffect(chain, nodes);
    effect = new double[nodes];
    slope = new double[nodes];
    shares = new double[nodes];
    weights = new Weights(nodes);
  }

  /** The nodes for the effect at this level. */
  public static int nodes(int level) {
    return COARSEST_NODES << level;
  }

  /** Returns the log-probability, and leaves its scores in the chain. */
  public double logProbability() {
    chain.scaleScores(0);
    if (chain.size < 2 || (!lagged && chain.priorVariance() == 0)) {
      return closedForm();
    }
    double sd = Math.sqrt(chain.priorVariance());
    int count = sd == 0 ? 1 : stretched ? effect.length : given.nodesNeeded(effect.length);
    weights.reset(count);
    effect[0] = 0;
    if (sd > 0) {
      placeNodes(sd, count);
    }
    given.evaluate(effect, count, weights, slope);
    double logProbability = weights.normalise(count, shares);
    given.addScores(effect, count, shares);
    for (int i = 0; sd > 0 && i < count; i++) {
      chain.effectVarianceScore += shares[i] * slope[i] * effect[i] / (2 * sd * sd);
    }
    return logProbability;
  }

  private double closedForm() {
    double logProbability = 0;
    for (int t = 0; t < chain.size; t++) {
      double sd = chain.sd[t];
      double a = chain.lower[t] / sd;
      double b = chain.upper[t] / sd;
      Truncated truncated = Truncated.between(a, b);
      logProbability += Truncated.logProbability(a, b);
      chain.lowerScore[t] = truncated.lowerSlope() / sd;
      chain.upperScore[t] = truncated.upperSlope() / sd;
      chain.sdScore[t] = (truncated.variance() + truncated.mean() * truncated.mean() - 1) / sd;
    }
    return logProbability;
  }

  /** Centres the rule on the effect's posterior, scaled by its width. */
  private void placeNodes(double sd, int count) {
    GivenEffect.Posterior posterior = given.posterior(sd);
    GaussRule rule =
        stretched
            ? GaussRule.stretched(count, STRETCHED_REACH / posterior.width())
            : GaussRule.hermite(count);
    for (int i = 0; i < count; i++) {
      double z = posterior.centre() + posterior.width() * rule.nodes()[i];
      effect[i] = sd * z;
      weights.product[i] = posterior.width() * rule.weights()[i];
      weights.exponent[i] = Normal.logDensity(z);
    }
  }
}
