package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * Expected values for the last coordinate of a region, which has no bounds, given that the others
 * lie within theirs. Given their values it is normal, so only they are integrated: one by
 * quadrature, and more by GHK. An instance is scratch space for one thread.
 */
public final class LastCoordinate {
  private static final GaussRule RULE = GaussRule.legendre(10);

  /** The density is followed until its logarithm has fallen by this much. */
  private static final double FALL = 24;

  /** A panel of the rule spans this many lengths over which the integrand changes. */
  private static final double PANEL = 3.5;

  private static final int MOST_PANELS = 400;

  private final Region region;
  private final Ghk ghk;
  private final int draws;
  private final long seed;

  /** Expected values under a normal distribution. */
  public interface Moments {
    double[] of(double mean, double sd);
  }

  public LastCoordinate(Region region, int draws, long seed, Work work) {
    this.region = region;
    this.draws = draws;
    this.seed = seed;
    ghk = new Ghk(region, work);
  }

  /** If the moments are {@code linear} in the mean, they need only that mean's expected value. */
  public double[] expected(Moments moments, boolean linear) {
    int last = region.size - 1;
    double sd = region.sd[last];
    if (last == 0) {
      return moments.of(0, sd);
    }
    if (last > 1) {
      return simulated(moments, last);
    }
    region.innovation[0][0] = 1;
    region.predict(1, 1);
    double loading = region.mean[1][0];
    double a = region.lower[0] / region.sd[0];
    double b = region.upper[0] / region.sd[0];
    return linear
        ? moments.of(loading * Truncated.between(a, b).mean(), sd)
        : integrated(moments, a, b, loading, sd);
  }

  private static double[] integrated(
      Moments moments, double a, double b, double loading, double sd) {
    double mode = Math.max(a, Math.min(0, b));
    double reach = Math.sqrt(mode * mode + 2 * FALL);
    double from = Math.max(a, -reach);
    double span = Math.min(b, reach) - from;
    double steepness = Math.max(Math.max(1, Math.abs(mode) / 2), Math.abs(loading) / sd);
    int panels = (int) Math.max(1, Math.min(MOST_PANELS, Math.ceil(span * steepness / PANEL)));
    double[] sums = null;
    double total = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int i = 0; i < RULE.nodes().length; i++) {
        double x = from + span * (panel + 0.5 * (1 + RULE.nodes()[i])) / panels;
        double weight = RULE.weights()[i] * Math.exp(0.5 * (mode - x) * (mode + x));
        double[] values = moments.of(loading * x, sd);
        sums = sums == null ? new double[values.length] : sums;
        Lanes.addScaled(sums, weight, values, values.length);
        total += weight;
      }
    }
    return Vectors.times(1 / total, sums);
  }

  /** Without a tilt, as effects are differences of these values, which must be smooth. */
  private double[] simulated(Moments moments, int last) {
    double sd = region.sd[last];
    double[] sums = new double[moments.of(0, sd).length];
    Sink sink =
        (count, weights, carry) -> {
          Lanes.carry(sums, carry, sums.length);
          for (int i = 0; i < count; i++) {
            Lanes.addScaled(sums, weights[i], moments.of(region.mean[last][i], sd), sums.length);
          }
        };
    ghk.logProbability(null, Uniforms.sobol(seed), draws, false, sink);
    return sums;
  }
}
