package org.ldvfit.normal;

/** A Gauss-Legendre grid for each coordinate of a chain, good for a range of its effect. */
final class ChainGrids {
  static final int MOST_NODES = 240;

  /** A grid reaches this many standard deviations, beyond which lies a share of 2e-9. */
  private static final double REACH = 6;

  /** Nodes for each standard deviation of the noise, on the coarsest grid and for each level. */
  private static final double COARSEST_DENSITY = 1;

  private static final double DENSITY_PER_LEVEL = 0.5;

  /**
   * Grids that are wider than one effect needs, by more than this factor, cost more than they save.
   */
  private static final double MOST_WIDENING = 1.7;

  /** The most that the log-density may vary with the effect across a grid, short of underflow. */
  private static final double MOST_EXPONENT = 200;

  final double[][] points;
  final double[][] masses;
  final int[] counts;

  private final ChainRegion chain;
  private final int level;
  private final Span first;
  private final Span last;

  /** Where each coordinate can lie, given one value of the effect. */
  private record Span(double[] from, double[] to) {}

  ChainGrids(ChainRegion chain, int level) {
    this.chain = chain;
    this.level = level;
    int capacity = chain.capacity();
    points = new double[capacity][MOST_NODES];
    masses = new double[capacity][MOST_NODES];
    counts = new int[capacity];
    first = new Span(new double[capacity], new double[capacity]);
    last = new Span(new double[capacity], new double[capacity]);
  }

  /**
   * Places grids for the effects between these two. False, and none placed, if they lie too far
   * apart.
   */
  boolean place(double firstEffect, double lastEffect) {
    find(first, firstEffect);
    find(last, lastEffect);
    if (firstEffect != lastEffect && !canShare(Math.abs(lastEffect - firstEffect))) {
      return false;
    }
    for (int t = 0; t < chain.size; t++) {
      counts[t] = 4 * (int) Math.ceil(Math.min(MOST_NODES, wanted(t)) / 4);
      GaussRule rule = GaussRule.legendre(Math.max(counts[t], 4));
      double half = 0.5 * (to(t) - from(t));
      for (int j = 0; j < counts[t]; j++) {
        points[t][j] = from(t) + half * (1 + rule.nodes()[j]);
        masses[t][j] = half * rule.weights()[j];
      }
    }
    return true;
  }

  private double from(int t) {
    return Math.min(first.from[t], last.from[t]);
  }

  private double to(int t) {
    return Math.max(first.to[t], last.to[t]);
  }

  private double wanted(int t) {
    double precision = 1 / chain.noise[t];
    if (t + 1 < chain.size) {
      precision += chain.lag[t + 1] * chain.lag[t + 1] / chain.noise[t + 1];
    }
    double standardWidth = (to(t) - from(t)) * Math.sqrt(precision);
    return (COARSEST_DENSITY + DENSITY_PER_LEVEL * level) * standardWidth + 2 + 4 * level;
  }

  private boolean canShare(double range) {
    double together = 0;
    double alone = 0;
    for (int t = 0; t < chain.size; t++) {
      double width = to(t) - from(t);
      double own = Math.max(first.to[t] - first.from[t], last.to[t] - last.from[t]);
      double pull = Math.abs(chain.loading[t]) / chain.noise[t];
      if (t + 1 < chain.size) {
        pull += Math.abs(chain.lag[t + 1] * chain.loading[t + 1]) / chain.noise[t + 1];
      }
      // A grid that has all the nodes it may have would grow coarser by being wider.
      boolean coarser = wanted(t) > MOST_NODES && width > 1.05 * own;
      if (coarser || !(0.5 * range * pull * width <= MOST_EXPONENT)) {
        return false;
      }
      together += width;
      alone += own;
    }
    return together <= MOST_WIDENING * alone;
  }

  /** Centres each span on the prior, widened by as much as any bound can drag the coordinate. */
  private void find(Span span, double effect) {
    int size = chain.size;
    double[] mean = new double[size];
    double[] variance = new double[size];
    double[] forced = new double[size];
    double[] drag = new double[size];
    for (int t = 0; t < size; t++) {
      double lag = chain.lag[t];
      int before = Math.max(t - 1, 0);
      mean[t] = lag * mean[before] + chain.loading[t] * effect;
      variance[t] = lag * lag * variance[before] + chain.noise[t];
      forced[t] = Math.max(0, Math.max(chain.lower[t] - mean[t], mean[t] - chain.upper[t]));
      drag[t] = Math.max(forced[t], Math.abs(lag) * drag[before]);
    }
    double fromLater = 0;
    for (int t = size - 1; t >= 0; t--) {
      double radius = REACH * Math.sqrt(variance[t]) + drag[t] + fromLater;
      span.from[t] = Math.max(chain.lower[t], mean[t] - radius);
      span.to[t] = Math.min(chain.upper[t], mean[t] + radius);
      double regression = Math.abs(chain.lag[t]) * variance[Math.max(t - 1, 0)] / variance[t];
      fromLater = regression * Math.max(fromLater, forced[t]);
    }
  }
}
