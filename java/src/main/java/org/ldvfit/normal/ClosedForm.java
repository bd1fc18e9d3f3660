package org.ldvfit.normal;

/** The log-probability of a region that needs no simulation, with its scores. */
public final class ClosedForm {
  /** The most coordinates that may be correlated. */
  public static final int MOST_CORRELATED = 2;

  private final Region region;
  private final BivariateNormal bivariate = new BivariateNormal();
  private final double[] meanScore;

  public ClosedForm(Region region) {
    this.region = region;
    meanScore = new double[region.lanes];
  }

  /** Leaves the scores in the region. More than two coordinates must be independent. */
  public double logProbability() {
    region.scaleScores(0);
    if (region.size == MOST_CORRELATED) {
      return pair();
    }
    double logProbability = 0;
    for (int t = 0; t < region.size; t++) {
      double sd = region.sd[t];
      double a = region.lower[t] / sd;
      double b = region.upper[t] / sd;
      Truncated truncated = Truncated.between(a, b);
      region.sdScore[t] = scoreBounds(t, a, b, -truncated.lowerSlope(), truncated.upperSlope(), sd);
      logProbability += Truncated.logProbability(a, b);
    }
    return logProbability;
  }

  /**
   * Sets the scores of a coordinate's bounds from their sizes on the standard scale, and returns
   * the score of the standard deviation that the bounds were divided by.
   */
  private double scoreBounds(int t, double a, double b, double atLower, double atUpper, double sd) {
    double sdScore = 0;
    if (Double.isFinite(a)) {
      region.lowerScore[t] = -atLower / sd;
      sdScore -= a * region.lowerScore[t];
    }
    if (Double.isFinite(b)) {
      region.upperScore[t] = atUpper / sd;
      sdScore -= b * region.upperScore[t];
    }
    return sdScore;
  }

  /**
   * The second coordinate is loading times the first innovation plus own times its own. So its
   * standard deviation is the length s of those two, and the correlation is loading / s, whose
   * derivatives are own² / s³ in the loading and -loading own / s³ in own.
   */
  private double pair() {
    region.innovation[0][0] = 1;
    region.predict(1, 1);
    double loading = region.mean[1][0];
    double first = region.sd[0];
    double own = region.sd[1];
    double second = Math.sqrt(loading * loading + own * own);
    BivariateNormal.Rectangle box =
        new BivariateNormal.Rectangle(
            region.lower[0] / first,
            region.upper[0] / first,
            region.lower[1] / second,
            region.upper[1] / second,
            loading / second,
            own / second);
    double logProbability = bivariate.logProbability(box);
    region.sdScore[0] = scoreSide(0, box, logProbability, first);
    double secondScore = scoreSide(1, box.swapped(), logProbability, second);
    double turn = box.correlationScore(logProbability) * box.sd() / second;
    region.sdScore[1] = secondScore * box.sd() - turn * box.r();
    meanScore[0] = secondScore * box.r() + turn * box.sd();
    region.beginReverse(1);
    region.propagate(1, 1, meanScore, null, null);
    return logProbability;
  }

  private double scoreSide(int t, BivariateNormal.Rectangle box, double logProbability, double sd) {
    double a = box.lowerX();
    double b = box.upperX();
    return scoreBounds(
        t,
        a,
        b,
        Math.exp(box.logSlice(a) - logProbability),
        Math.exp(box.logSlice(b) - logProbability),
        sd);
  }
}
