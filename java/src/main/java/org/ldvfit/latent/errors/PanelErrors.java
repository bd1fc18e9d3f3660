package org.ldvfit.latent.errors;

import java.util.Arrays;
import org.ldvfit.normal.ChainRegion;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.Region;

/**
 * A random effect plus a stationary AR(1) process, (II.10), in O(T).
 *
 * <p>The exact rows are taken first, as an AR(1) process with gaps. Each other row then follows a
 * bridge between the row before it and the next exact row. Either way a row's error is lag times
 * the one before, plus lead times the next, plus loading times the effect, plus noise.
 */
final class PanelErrors extends UnitErrors {
  /** The elements. The first is the variance of the AR(1) process, not of its innovation. */
  static final int PROCESS_VARIANCE = 0;

  static final int EFFECT_VARIANCE = 1;
  static final int RHO = 2;

  /** An initial row's error is its scale times (its loading times the effect plus the process). */
  static final int INITIAL_LOADING = 3;

  static final int INITIAL_SCALE = 4;

  static final int ELEMENTS = 5;

  private static final int NONE = ProcessLink.NONE;

  private final ChainRegion region;
  private final Link[] links;

  /** Each row's exact error, or else its mean given the exact rows. */
  private final double[] value;

  private final double[] valueScore;
  private int first;
  private double effectMean;
  private double effectVariance;

  /** How one row depends on its two neighbours, and the filter's state before an exact row. */
  private static final class Link extends ProcessLink {
    double loading;
    double priorMean;
    double priorVariance;
  }

  PanelErrors(LatentBounds rows) {
    super(rows);
    int capacity = lower.length;
    region = new ChainRegion(capacity);
    links = new Link[capacity];
    Arrays.setAll(links, t -> new Link());
    value = new double[capacity];
    valueScore = new double[capacity];
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  double scale(int row, double[] elements) {
    return isInitial(row - first) ? elements[INITIAL_SCALE] : 1;
  }

  private boolean isInitial(int t) {
    return t != NONE && rows.initial() != null && rows.initial()[first + t];
  }

  private double ownLoading(int t, double[] elements) {
    return isInitial(t) ? elements[INITIAL_LOADING] : 1;
  }

  private double valueAt(int t) {
    return t == NONE ? 0 : value[t];
  }

  @Override
  public double load(int unit, double[] elements) {
    first = rows.start()[unit];
    int size = rows.size(unit);
    double logDensity = filterExactRows(size, elements);
    int count = 0;
    int nextExact = 0;
    for (int t = 0; t < size; t++) {
      if (rows.isExact(first + t)) {
        continue;
      }
      while (nextExact < size && (nextExact < t || !rows.isExact(first + nextExact))) {
        nextExact++;
      }
      Link link = link(t, t - 1, nextExact < size ? nextExact : NONE, elements);
      value[t] =
          link.lag * valueAt(link.before)
              + link.lead * valueAt(link.after)
              + link.loading * effectMean;
      double scale = scale(first + t, elements);
      offset[count] = value[t];
      region.lower[count] = lower[t] / scale - value[t];
      region.upper[count] = upper[t] / scale - value[t];
      region.lag[count] = followsCensored(t) ? link.lag : 0;
      region.loading[count] = link.loading;
      region.noise[count++] = link.noise;
      if (!(link.noise > 0 && link.noise < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
    }
    region.factor(count, effectVariance);
    return logDensity;
  }

  private boolean followsCensored(int t) {
    return t > 0 && !rows.isExact(first + t - 1);
  }

  private double filterExactRows(int size, double[] elements) {
    effectMean = 0;
    effectVariance = elements[EFFECT_VARIANCE];
    double logDensity = 0;
    for (int t = 0, last = NONE; t < size; t++) {
      if (rows.isExact(first + t)) {
        Link link = link(t, last, NONE, elements);
        double scale = scale(first + t, elements);
        value[t] = lower[t] / scale;
        link.priorMean = effectMean;
        link.priorVariance = effectVariance;
        double variance = link.loading * link.loading * effectVariance + link.noise;
        double surprise = value[t] - link.lag * valueAt(last) - link.loading * effectMean;
        logDensity -=
            Normal.LOG_ROOT_TWO_PI
                + 0.5 * (Math.log(variance * scale * scale) + surprise * surprise / variance);
        effectMean += link.loading * effectVariance * surprise / variance;
        effectVariance *= link.noise / variance;
        last = t;
      }
    }
    return logDensity;
  }

  private Link link(int t, int before, int after, double[] elements) {
    Link link = links[t];
    link.before = before;
    link.after = after;
    link.set(rows.time(), first, t, elements[RHO], elements[PROCESS_VARIANCE]);
    link.loading =
        ownLoading(t, elements)
            - link.lag * ownLoading(before, elements)
            - link.lead * ownLoading(after, elements);
    return link;
  }

  @Override
  public void reverse(int unit, double[] elements, double[] elementScore) {
    int size = rows.size(unit);
    Arrays.fill(valueScore, 0, size, 0);
    double varianceScore = region.size() == 0 ? 0 : region.finishScores();
    double meanScore = 0;
    for (int t = size - 1, k = region.size() - 1; t >= 0; t--) {
      if (rows.isExact(first + t)) {
        continue;
      }
      Link link = links[t];
      setRowScores(t, region.lowerScore[k], region.upperScore[k], elements, elementScore);
      double score = valueScore[t] - region.lowerScore[k] - region.upperScore[k];
      meanScore += score * link.loading;
      reverseLink(
          t,
          score,
          followsCensored(t) ? region.lagScore[k] : 0,
          region.loadingScore[k] + score * effectMean,
          region.noiseScore[k],
          elements,
          elementScore);
      k--;
    }
    reverseExactRows(size, meanScore, varianceScore, elements, elementScore);
  }

  /**
   * Runs the filter of the exact rows backwards. With m and p the effect's mean and variance before
   * a row, l its loading and n its noise, the forward step is
   *
   * <pre>
   *   v = l² p + n                 the variance of the row's surprise
   *   e = value - lag * before - l m     the surprise
   *   log density = -(log v + e² / v) / 2
   *   next m = m + l p e / v,   next p = p n / v
   * </pre>
   *
   * <p>Write M and P for the scores of the next m and p, and pull for e / v. The chain rule gives e
   * the score M l p / v - pull, and v the score (pull² - 1 / v) / 2 - (M l pull + P n / v) p / v.
   * The scores of l, n, m and p each collect their direct part and what passes through e and v.
   */
  private void reverseExactRows(
      int size, double finalMean, double finalVariance, double[] elements, double[] elementScore) {
    double meanScore = finalMean;
    double varianceScore = finalVariance;
    for (int t = size - 1; t >= 0; t--) {
      if (!rows.isExact(first + t)) {
        continue;
      }
      Link link = links[t];
      double loading = link.loading;
      double prior = link.priorVariance;
      double inverse = 1 / (loading * loading * prior + link.noise);
      double pull =
          (value[t] - link.lag * valueAt(link.before) - loading * link.priorMean) * inverse;
      double surpriseScore = meanScore * loading * prior * inverse - pull;
      double totalScore =
          0.5 * (pull * pull - inverse)
              - (meanScore * loading * pull + varianceScore * link.noise * inverse)
                  * prior
                  * inverse;
      double loadingScore =
          (meanScore * pull + 2 * totalScore * loading) * prior - surpriseScore * link.priorMean;
      double noiseScore = totalScore + varianceScore * prior * inverse;
      varianceScore =
          varianceScore * link.noise * inverse
              + (meanScore * pull + totalScore * loading) * loading;
      meanScore -= surpriseScore * loading;
      reverseLink(t, -surpriseScore, 0, loadingScore, noiseScore, elements, elementScore);
      setRowScores(t, valueScore[t] + surpriseScore, 0, elements, elementScore);
      if (isInitial(t)) {
        elementScore[INITIAL_SCALE] -= 1 / elements[INITIAL_SCALE];
      }
    }
    elementScore[EFFECT_VARIANCE] += varianceScore;
  }

  private void setRowScores(
      int t, double ofLower, double ofUpper, double[] elements, double[] elementScore) {
    double scale = scale(first + t, elements);
    lowerScore[t] = ofLower / scale;
    upperScore[t] = ofUpper / scale;
    if (isInitial(t)) {
      double moment =
          (Double.isFinite(lower[t]) ? lowerScore[t] * lower[t] : 0)
              + (Double.isFinite(upper[t]) ? upperScore[t] * upper[t] : 0);
      elementScore[INITIAL_SCALE] -= moment / scale;
    }
  }

  /**
   * Passes back the scores of a link.
   *
   * @param neighbourScore the score of lag times the value before plus lead times the value after
   */
  private void reverseLink(
      int t,
      double neighbourScore,
      double regionLagScore,
      double loadingScore,
      double noiseScore,
      double[] elements,
      double[] elementScore) {
    Link link = links[t];
    if (link.before != NONE) {
      valueScore[link.before] += neighbourScore * link.lag;
    }
    if (link.after != NONE) {
      valueScore[link.after] += neighbourScore * link.lead;
    }
    elementScore[INITIAL_LOADING] +=
        loadingScore
            * ((isInitial(t) ? 1 : 0)
                - (isInitial(link.before) ? link.lag : 0)
                - (isInitial(link.after) ? link.lead : 0));
    double variance = elements[PROCESS_VARIANCE];
    elementScore[PROCESS_VARIANCE] += noiseScore * link.noise / variance;
    if (!link.dependsOnRho()) {
      return;
    }
    double lagScore =
        regionLagScore
            + neighbourScore * valueAt(link.before)
            - loadingScore * ownLoading(link.before, elements);
    double leadScore =
        neighbourScore * valueAt(link.after) - loadingScore * ownLoading(link.after, elements);
    elementScore[RHO] += link.rhoScore(lagScore, leadScore, noiseScore, variance);
  }
}
