package org.ldvfit.latent.errors;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.EffectFilter;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.Region;
import org.ldvfit.normal.StateRegion;

/**
 * Random coefficients plus a stationary AR(1) process, in O(T). It takes the rows as {@link
 * PanelErrors} does, with a vector of effects where that has one. Its elements are those of
 * PanelErrors, and then the coefficients' covariance, row after row.
 */
final class SlopeErrors extends UnitErrors {
  private static final int NONE = ProcessLink.NONE;

  private final int effects;
  private final StateRegion region;
  private final ProcessLink[] links;

  /** The filter of the exact rows, with the effects' means before each and after the last. */
  private final EffectFilter exact;

  private final double[][] effectMean;
  private final double[] innovation;

  /** Each row's exact error, or else its mean given the exact rows. */
  private final double[] value;

  private final double[] valueScore;
  private int first;
  private int exactRows;

  SlopeErrors(LatentBounds rows, int effects) {
    super(rows);
    int capacity = lower.length;
    this.effects = effects;
    region = new StateRegion(capacity, effects);
    links = new ProcessLink[capacity];
    Arrays.setAll(links, t -> new ProcessLink());
    exact = new EffectFilter(capacity, effects);
    effectMean = new double[capacity + 1][effects];
    innovation = new double[capacity];
    value = new double[capacity];
    valueScore = new double[capacity];
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  public double load(int unit, double[] elements) {
    first = rows.start()[unit];
    int size = rows.size(unit);
    double logDensity = filterExactRows(size, elements);
    int count = 0;
    for (int t = 0, next = 0; t < size; t++) {
      if (rows.isExact(first + t)) {
        continue;
      }
      while (next < size && (next < t || !rows.isExact(first + next))) {
        next++;
      }
      link(t, t - 1, next < size ? next : NONE, elements, region.filter, count);
      if (!(links[t].noise > 0 && links[t].noise < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      value[t] = mean(t, region.filter.loading[count], effectMean[exactRows]);
      offset[count] = value[t];
      region.lower[count] = lower[t] - value[t];
      region.upper[count] = upper[t] - value[t];
      region.lag[count++] = followsCensored(t) ? links[t].lag : 0;
    }
    region.factor(count);
    return logDensity;
  }

  private boolean followsCensored(int t) {
    return t > 0 && !rows.isExact(first + t - 1);
  }

  private double filterExactRows(int size, double[] elements) {
    exactRows = 0;
    for (int t = 0, last = NONE; t < size; t++) {
      if (rows.isExact(first + t)) {
        link(t, last, NONE, elements, exact, exactRows++);
        value[t] = lower[t];
        last = t;
      }
    }
    System.arraycopy(elements, PanelErrors.ELEMENTS, exact.prior(), 0, effects * effects);
    System.arraycopy(exact.run(exactRows), 0, region.filter.prior(), 0, effects * effects);
    double logDensity = 0;
    for (int t = 0, step = 0; step < exactRows; t++) {
      if (rows.isExact(first + t)) {
        innovation[step] =
            (value[t] - mean(t, exact.loading[step], effectMean[step])) / exact.sd[step];
        logDensity += Normal.logDensity(innovation[step]) - Math.log(exact.sd[step]);
        effectMean[step + 1] = Vectors.plus(effectMean[step], innovation[step], exact.gain[step]);
        step++;
      }
    }
    return logDensity;
  }

  /** Makes row t a step of a filter. Its neighbours carry some of its loading with them. */
  private void link(
      int t, int before, int after, double[] elements, EffectFilter filter, int step) {
    ProcessLink link = links[t];
    link.before = before;
    link.after = after;
    link.set(
        rows.time(), first, t, elements[PanelErrors.RHO], elements[PanelErrors.PROCESS_VARIANCE]);
    filter.noise[step] = link.noise;
    for (int k = 0; k < effects; k++) {
      filter.loading[step][k] =
          regressor(t, k) - link.lag * regressor(before, k) - link.lead * regressor(after, k);
    }
  }

  private double regressor(int t, int effect) {
    return t == NONE ? 0 : rows.coordinates().loadings()[first + t][effect];
  }

  private double valueAt(int t) {
    return t == NONE ? 0 : value[t];
  }

  private double mean(int t, double[] loading, double[] means) {
    ProcessLink link = links[t];
    return link.lag * valueAt(link.before)
        + link.lead * valueAt(link.after)
        + Vectors.dot(loading, means);
  }

  @Override
  public void reverse(int unit, double[] elements, double[] elementScore) {
    int size = rows.size(unit);
    Arrays.fill(valueScore, 0, size, 0);
    double[] covarianceScore = new double[effects * effects];
    region.filter.reverse(covarianceScore);
    double[] meanScore = new double[effects];
    for (int t = size - 1, step = region.size() - 1; t >= 0; t--) {
      if (!rows.isExact(first + t)) {
        lowerScore[t] = region.lowerScore[step];
        upperScore[t] = region.upperScore[step];
        double score = valueScore[t] - lowerScore[t] - upperScore[t];
        Lanes.addScaled(meanScore, score, region.filter.loading[step], effects);
        Lanes.addScaled(region.filter.loadingScore[step], score, effectMean[exactRows], effects);
        double lagScore = followsCensored(t) ? region.lagScore[step] : 0;
        reverseLink(t, score, lagScore, region.filter, step--, elements, elementScore);
      }
    }
    double[] surpriseScore = reverseInnovations(meanScore);
    exact.reverse(covarianceScore);
    for (int t = size - 1, step = exactRows - 1; t >= 0; t--) {
      if (rows.isExact(first + t)) {
        lowerScore[t] = valueScore[t] + surpriseScore[step];
        upperScore[t] = 0;
        reverseLink(t, -surpriseScore[step], 0, exact, step--, elements, elementScore);
      }
    }
    for (int cell = 0; cell < covarianceScore.length; cell++) {
      elementScore[PanelErrors.ELEMENTS + cell] += covarianceScore[cell];
    }
  }

  /**
   * An exact row's innovation e = (value - mean) / sd adds -e² / 2 - log sd to the log-density, and
   * its gain times e to the effects' means. Returns the score of each row's value less its mean.
   */
  private double[] reverseInnovations(double[] meanScore) {
    double[] surpriseScore = new double[exactRows];
    for (int step = exactRows - 1; step >= 0; step--) {
      double score = (Vectors.dot(meanScore, exact.gain[step]) - innovation[step]) / exact.sd[step];
      surpriseScore[step] = score;
      exact.sdScore[step] = -score * innovation[step] - 1 / exact.sd[step];
      exact.gainScore[step] = Vectors.times(innovation[step], meanScore);
      exact.loadingScore[step] = Vectors.times(-score, effectMean[step]);
      Lanes.addScaled(meanScore, -score, exact.loading[step], effects);
    }
    return surpriseScore;
  }

  /** Passes back the scores of a row's mean, and of its lag, loading and noise in a filter. */
  private void reverseLink(
      int t,
      double meanScore,
      double regionLagScore,
      EffectFilter filter,
      int step,
      double[] elements,
      double[] elementScore) {
    ProcessLink link = links[t];
    double lagScore = regionLagScore + meanScore * valueAt(link.before);
    double leadScore = meanScore * valueAt(link.after);
    for (int k = 0; k < effects; k++) {
      lagScore -= filter.loadingScore[step][k] * regressor(link.before, k);
      leadScore -= filter.loadingScore[step][k] * regressor(link.after, k);
    }
    if (link.before != NONE) {
      valueScore[link.before] += meanScore * link.lag;
    }
    if (link.after != NONE) {
      valueScore[link.after] += meanScore * link.lead;
    }
    double variance = elements[PanelErrors.PROCESS_VARIANCE];
    double noiseScore = filter.noiseScore[step];
    elementScore[PanelErrors.PROCESS_VARIANCE] += noiseScore * link.noise / variance;
    elementScore[PanelErrors.RHO] += link.rhoScore(lagScore, leadScore, noiseScore, variance);
  }
}
