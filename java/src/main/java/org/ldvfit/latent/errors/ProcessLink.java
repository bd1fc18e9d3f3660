package org.ldvfit.latent.errors;

/**
 * How an AR(1) process at one row depends on its values at two neighbours: lag times the one
 * before, plus lead times the one after, plus noise.
 */
class ProcessLink {
  static final int NONE = -1;

  /** The neighbours, counted within the unit. */
  int before;

  int after;
  double lag;
  double lead;
  double noise;
  private double rhoBefore;
  private double rhoAfter;
  private double slopeBefore;
  private double slopeAfter;

  /** Links row t of the unit that begins at {@code first}. Without times there is no process. */
  final void set(double[] time, int first, int t, double rho, double variance) {
    double gapBefore = time == null || before == NONE ? 0 : time[first + t] - time[first + before];
    double gapAfter = time == null || after == NONE ? 0 : time[first + after] - time[first + t];
    double power = powerBelow(rho, gapBefore);
    rhoBefore = power * rho;
    slopeBefore = power * gapBefore;
    power = powerBelow(rho, gapAfter);
    rhoAfter = power * rho;
    slopeAfter = power * gapAfter;
    double freeBefore = 1 - rhoBefore * rhoBefore;
    double freeAfter = 1 - rhoAfter * rhoAfter;
    double across = rhoBefore * rhoAfter;
    double inverse = 1 / (1 - across * across);
    lag = rhoBefore * freeAfter * inverse;
    lead = rhoAfter * freeBefore * inverse;
    noise = variance * freeBefore * freeAfter * inverse;
  }

  /** Rho to one less than the gap, from which both the correlation and its derivative follow. */
  private static double powerBelow(double rho, double gap) {
    if (gap == 0 || (rho == 0 && gap < 1)) {
      return 0;
    }
    return gap == 1 ? 1 : Math.pow(rho, gap - 1);
  }

  final boolean dependsOnRho() {
    return slopeBefore != 0 || slopeAfter != 0;
  }

  /**
   * With a and b the correlations with the rows before and after, and d = 1 - a² b², the bridge has
   * lag = a (1 - b²) / d, lead = b (1 - a²) / d and noise = variance (1 - a²) (1 - b²) / d. Their
   * derivatives in a share the factor (1 - b²) / d, and are that times (1 + a² b²) / d, -2 a b / d
   * and -2 variance lag. Those in b follow by symmetry.
   */
  final double rhoScore(double lagScore, double leadScore, double noiseScore, double variance) {
    double a = rhoBefore;
    double b = rhoAfter;
    double inverse = 1 / (1 - a * a * b * b);
    double own = (1 + a * a * b * b) * inverse;
    double cross = -2 * a * b * inverse;
    double beforeScore =
        (1 - b * b)
            * inverse
            * (lagScore * own + leadScore * cross - 2 * noiseScore * variance * lag);
    double afterScore =
        (1 - a * a)
            * inverse
            * (leadScore * own + lagScore * cross - 2 * noiseScore * variance * lead);
    return beforeScore * slopeBefore + afterScore * slopeAfter;
  }
}
