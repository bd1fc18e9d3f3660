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

  private static final int MOST_NEWTON_STEPS = 50;

  /** In posterior standard deviations. The rule is insensitive to its exact centre. */
  private static final double MODE_TOLERANCE = 1e-2;

  private final ChainRegion chain;
  private final GaussRule rule;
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
    rule = level < FIRST_STRETCHED_LEVEL ? GaussRule.hermite(nodes) : null;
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
    int count = sd == 0 ? 1 : effect.length;
    weights.reset(count);
    effect[0] = 0;
    if (sd > 0) {
      placeNodes(sd);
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
      logProbability += Normal.logInterval(a, b);
      chain.lowerScore[t] = truncated.lowerSlope() / sd;
      chain.upperScore[t] = truncated.upperSlope() / sd;
      chain.sdScore[t] = (truncated.variance() + truncated.mean() * truncated.mean() - 1) / sd;
    }
    return logProbability;
  }

  /** Centres the rule at the mode of the standardised effect, scaled by the curvature there. */
  private void placeNodes(double sd) {
    double mode = 0;
    double width = 1;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      GivenEffect.Derivatives derivatives = given.derivatives(sd * mode, 0.1 * sd * width);
      double gradient = sd * derivatives.slope() - mode;
      width = 1 / Math.sqrt(1 + sd * sd * Math.max(derivatives.curvature(), 0));
      if (gradient > 0) {
        below = mode;
      } else {
        above = mode;
      }
      mode += gradient * width * width;
      if (!(Math.abs(gradient) * width > MODE_TOLERANCE)) {
        break;
      }
      if (mode <= below || mode >= above) {
        mode = 0.5 * (below + above);
      }
    }
    GaussRule used =
        rule != null ? rule : GaussRule.stretched(effect.length, STRETCHED_REACH / width);
    for (int i = 0; i < effect.length; i++) {
      double z = mode + width * used.nodes()[i];
      effect[i] = sd * z;
      weights.product[i] = width * used.weights()[i];
      weights.exponent[i] = Normal.logDensity(z);
    }
  }
}
