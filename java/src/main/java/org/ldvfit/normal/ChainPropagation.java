package org.ldvfit.normal;

import org.ldvfit.linalg.Vectors;

/**
 * Expectation propagation along a chain, in O(size). Each bound is replaced by the site exp(linear
 * u - precision u^2 / 2) that has the same effect on the mean and variance of its coordinate u.
 *
 * <p>The saddle point of {@link Minimax} sees a bound only from one path. On a long chain most
 * bounds are far from that path and still stop some draws, and these small errors add up.
 */
final class ChainPropagation {
  /** Nearly always enough, so the number of passes does not jump as the chain changes. */
  private static final int FEWEST_PASSES = 5;

  private static final int MOST_PASSES = 20;
  private static final int PASSES_FOR_EFFECT = 3;

  /** In standard deviations of a coordinate. Any tilt is valid, so a rough one will do. */
  private static final double TOLERANCE = 0.05;

  /** A site that shrank a variance further could not be taken out again within rounding. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** The most that sites may add to the prior's precision, as a share of it, on an open side. */
  private static final double MOST_ADDED = 0.8;

  private final ChainRegion chain;
  private final double[] precision;
  private final double[] linear;
  private final double[] means;
  private final double[] variances;

  /** Under all the sites, the moments of the current coordinate u and of the effect's mean a. */
  private double u;

  private double a;
  private double uu;
  private double ua;
  private double aa;

  ChainPropagation(ChainRegion chain) {
    this.chain = chain;
    precision = new double[chain.size];
    linear = new double[chain.size];
    means = new double[chain.size];
    variances = new double[chain.size];
  }

  /**
   * The look-ahead under sites that keep this share of their precision and their slope at the mean.
   * Null if the sites do not settle.
   */
  Tilt tilt(double share) {
    double change = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < FEWEST_PASSES || (pass < MOST_PASSES && change > TOLERANCE); pass++) {
      change = sweep(chain.lookAhead(precision, linear));
    }
    double narrowing = isOpenOnOneSide() ? Math.min(share, shareWithinPrior()) : share;
    for (int t = 0; t < chain.size; t++) {
      linear[t] -= (1 - narrowing) * precision[t] * means[t];
      precision[t] *= narrowing;
    }
    boolean settled = change <= TOLERANCE && Vectors.isFinite(linear);
    return settled ? chain.lookAhead(precision, linear) : null;
  }

  /** The effect within the region. The passes are fixed, so this is smooth in the chain. */
  GivenEffect.Posterior effect() {
    for (int pass = 0; pass < PASSES_FOR_EFFECT; pass++) {
      sweep(chain.lookAhead(precision, linear));
    }
    double prior = chain.priorVariance();
    double width = Math.sqrt((aa + chain.remainingVariance()) / prior);
    return width > 0 && Double.isFinite(a + width)
        ? new GivenEffect.Posterior(a / Math.sqrt(prior), width)
        : new GivenEffect.Posterior(0, 1);
  }

  private boolean isOpenOnOneSide() {
    boolean below = true;
    boolean above = true;
    for (int t = 0; t < chain.size; t++) {
      below &= Double.isInfinite(chain.lower[t]);
      above &= Double.isInfinite(chain.upper[t]);
    }
    return below || above;
  }

  /**
   * On an open side the tail is the prior's, and a proposal with twice the prior's precision gives
   * weights of infinite variance. Bounds that repeat each other would make it narrower still.
   */
  private double shareWithinPrior() {
    double[] prior = chain.variances();
    double added = 0;
    for (int t = 0; t < chain.size; t++) {
      added = Math.max(added, prior[t] / variances[t] - 1);
    }
    return MOST_ADDED / added;
  }

  /** Refits the sites in order, and returns the most that one moved its coordinate. */
  private double sweep(Tilt ahead) {
    u = 0;
    a = 0;
    uu = 0;
    ua = 0;
    aa = 0;
    double largest = 0;
    for (int t = 0; t < chain.size; t++) {
      advance(t, ahead);
      largest = Math.max(largest, matchSite(t));
      means[t] = u;
      variances[t] = uu;
    }
    return largest;
  }

  /**
   * The step's mean is m = lag u + loading a. Its innovation e is normal about a linear function of
   * m and a, from the later sites and its own, and moves (m, a) along (sd, gain).
   */
  private void advance(int t, Tilt ahead) {
    double lag = chain.lag[t];
    double loading = chain.loading[t];
    double sd = chain.sd[t];
    double gain = chain.gain[t];
    double m = lag * u + loading * a;
    double ma = lag * ua + loading * aa;
    double mm = lag * (lag * uu + loading * ua) + loading * ma;

    double later = 1 / (ahead.spread()[t] * ahead.spread()[t]);
    double variance = 1 / (later + precision[t] * sd * sd);
    double onMean = variance * (later * ahead.feedback()[2 * t] - sd * precision[t]);
    double onEffect = variance * later * ahead.feedback()[2 * t + 1];
    double e = variance * (later * ahead.shift()[t] + sd * linear[t]) + onMean * m + onEffect * a;
    double em = onMean * mm + onEffect * ma;
    double ea = onMean * ma + onEffect * aa;
    double ee = onMean * em + onEffect * ea + variance;

    u = m + sd * e;
    a += gain * e;
    uu = mm + sd * (2 * em + sd * ee);
    ua = ma + gain * em + sd * (ea + gain * ee);
    aa += gain * (2 * ea + gain * ee);
  }

  /** Truncates u as it would be without its site, and lets the effect follow by regression. */
  private double matchSite(int t) {
    double restPrecision = 1 / uu - precision[t];
    double restSd = 1 / Math.sqrt(restPrecision);
    double restMean = (u / uu - linear[t]) / restPrecision;
    Truncated truncated =
        Truncated.between(
            (chain.lower[t] - restMean) / restSd, (chain.upper[t] - restMean) / restSd);
    double mean = restMean + restSd * truncated.mean();
    double variance = Math.min(1, Math.max(truncated.variance(), LEAST_VARIANCE)) / restPrecision;
    precision[t] = 1 / variance - restPrecision;
    linear[t] = mean / variance - restMean * restPrecision;

    double change = Math.abs(mean - u) / Math.sqrt(uu) + Math.abs(Math.sqrt(variance / uu) - 1);
    double regression = ua / uu;
    a += regression * (mean - u);
    aa += regression * regression * (variance - uu);
    ua = regression * variance;
    u = mean;
    uu = variance;
    return change;
  }
}
