package org.ldvfit.duration.mixture;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ldvfit.duration.family.ExponentialCdf;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.normal.Normal;

/**
 * A frailty u = exp(root w), whose means are integrals over w. The integrand is smooth and its log
 * is concave, so equal steps outward from its peak give about twelve digits.
 *
 * @param logDensity that of w, given w and the root
 */
public record IntegratedFrailty(BinaryOperator<Jet> logDensity) implements Frailty {
  /** The longest steps: in widths of the peak, and in log u. */
  private static final double STEP = 0.7;

  private static final double LOG_STEP = 0.3;

  /** The sum ends where the integrand has fallen by this much, in logs. */
  private static final double FALL = 32;

  /** The steps needed grow with the root, and a fit that passes this one is running off. */
  private static final double LARGEST_ROOT = 10;

  private static final int MOST_STEPS = 20_000;

  /** A lognormal frailty with median one. */
  public static Frailty lognormal() {
    return new IntegratedFrailty(
        (w, root) -> w.apply(Normal.logDensity(w.value()), -w.value(), -1));
  }

  /**
   * The derivatives of the log of an integral are the integrand's own, averaged, and for the second
   * ones also the covariance of the first. They are taken in the root, the hazard and each log gap.
   */
  @Override
  public Jet logMean(int events, Jet hazard, List<Jet> logGaps, Jet root) {
    if (!(Math.abs(root.value()) <= LARGEST_ROOT)) {
      return root.constant(Double.NaN);
    }
    double[] gaps = logGaps.stream().mapToDouble(Jet::value).toArray();
    DoubleFunction<Node> integrand =
        w -> new Node(w, logDensity, events, hazard.value(), gaps, root.value());
    Node peak = peak(integrand, hazard.value(), root.value());
    double step = Math.min(STEP / Math.sqrt(-peak.byWw), LOG_STEP / Math.abs(root.value()));
    int size = 2 + gaps.length;
    double total = 0;
    double[] mean = new double[size];
    double[][] bend = new double[size][size];
    for (int side = -1; side <= 1; side += 2) {
      for (int k = side < 0 ? 0 : 1; ; k++) {
        if (k == MOST_STEPS) {
          return root.constant(Double.NaN);
        }
        Node node = integrand.apply(peak.w + side * k * step);
        if (!(node.log > peak.log - FALL)) {
          break;
        }
        double weight = Math.exp(node.log - peak.log);
        total += weight;
        node.addTo(mean, bend, weight);
      }
    }
    for (int a = 0; a < size; a++) {
      mean[a] /= total;
      for (int b = 0; b <= a; b++) {
        bend[a][b] = bend[a][b] / total - mean[a] * mean[b];
      }
    }
    Jet[] arguments = Stream.concat(Stream.of(root, hazard), logGaps.stream()).toArray(Jet[]::new);
    return Jet.of(peak.log + Math.log(total * step), mean, bend, arguments);
  }

  /** Newton's method, from where a large hazard leaves a modest u times that hazard. */
  private static Node peak(DoubleFunction<Node> integrand, double hazard, double root) {
    Node node = integrand.apply(root == 0 ? 0 : -Math.log1p(root * root * hazard) / root);
    double longest = 1 / Math.abs(root);
    for (int k = 0; k < MOST_STEPS && node.byW * node.byW > -1e-4 * node.byWw; k++) {
      double move = Math.max(-longest, Math.min(longest, -node.byW / node.byWw));
      Node next = integrand.apply(node.w + move);
      if (next.log > node.log) {
        node = next;
      } else {
        longest = Math.abs(move) / 2;
      }
    }
    return node;
  }

  /** The log of the integrand at one w, with its derivatives. */
  private static final class Node {
    private final double w;
    private final double log;
    private final double byW;
    private final double byWw;
    private final double[] slopes;

    /** The second derivatives with the root. Those within a gap are in {@link #gapBends}. */
    private final double[] withRoot;

    private final double[] gapBends;

    Node(double w, BinaryOperator<Jet> law, int events, double hazard, double[] gaps, double root) {
      this.w = w;
      slopes = new double[2 + gaps.length];
      withRoot = new double[slopes.length];
      gapBends = new double[slopes.length];
      double u = Math.exp(root * w);
      double value = events * root * w - u * hazard;
      double byLog = events - u * hazard;
      double byLogLog = -u * hazard;
      for (int j = 2; j < slopes.length; j++) {
        ExponentialCdf ended = ExponentialCdf.atLog(root * w + gaps[j - 2]);
        value += ended.log();
        byLog += ended.first();
        byLogLog += ended.second();
        slopes[j] = ended.first();
        withRoot[j] = w * ended.second();
        gapBends[j] = ended.second();
      }
      Jet density = law.apply(Jet.variable(w, 0, 2), Jet.variable(root, 1, 2));
      log = value + density.value();
      byW = root * byLog + density.slope(0);
      byWw = root * root * byLogLog + density.curvature(0, 0);
      slopes[0] = w * byLog + density.slope(1);
      slopes[1] = -u;
      withRoot[0] = w * w * byLogLog + density.curvature(1, 1);
      withRoot[1] = -w * u;
    }

    void addTo(double[] mean, double[][] bend, double weight) {
      for (int a = 0; a < slopes.length; a++) {
        mean[a] += weight * slopes[a];
        bend[a][0] += weight * withRoot[a];
        bend[a][a] += weight * gapBends[a];
        for (int b = 0; b <= a; b++) {
          bend[a][b] += weight * slopes[a] * slopes[b];
        }
      }
    }
  }
}
