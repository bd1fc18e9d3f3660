package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;

/** Without lags the coordinates are independent given the effect: a product of intervals. */
final class IndependentGivenEffect implements GivenEffect {
  private static final int MOST_NEWTON_STEPS = 50;

  /** In posterior standard deviations. The rule is insensitive to its exact centre. */
  private static final double MODE_TOLERANCE = 1e-2;

  private final ChainRegion chain;
  private final TruncatedBatch batch;
  private final Slopes[] lowerSlopes;
  private final Slopes[] upperSlopes;
  private final double[] centre;

  IndependentGivenEffect(ChainRegion chain, int nodes) {
    this.chain = chain;
    batch = new TruncatedBatch(nodes);
    lowerSlopes = Slopes.allocate(chain.capacity(), nodes);
    upperSlopes = Slopes.allocate(chain.capacity(), nodes);
    centre = new double[nodes];
  }

  @Override
  public void evaluate(double[] effect, int count, Weights weights, double[] slope) {
    Arrays.fill(slope, 0, count, 0);
    for (int t = 0; t < chain.size; t++) {
      double sd = Math.sqrt(chain.noise[t]);
      Lanes.combine(chain.loading[t], effect, 0, effect, count, centre);
      batch.with(null, weights, lowerSlopes[t], upperSlopes[t]);
      batch.run(chain.lower[t], chain.upper[t], centre, sd, count);
      if (Double.isFinite(chain.lower[t])) {
        Lanes.addScaled(slope, -chain.loading[t] / sd, lowerSlopes[t].logProbability(), count);
      }
      if (Double.isFinite(chain.upper[t])) {
        Lanes.addScaled(slope, -chain.loading[t] / sd, upperSlopes[t].logProbability(), count);
      }
    }
  }

  @Override
  public void addScores(double[] effect, int count, double[] shares) {
    for (int i = 0; i < count; i++) {
      centre[i] = shares[i] * effect[i];
    }
    for (int t = 0; t < chain.size; t++) {
      chain.lowerScore[t] += addBound(t, chain.lower[t], lowerSlopes[t], shares, count);
      chain.upperScore[t] += addBound(t, chain.upper[t], upperSlopes[t], shares, count);
    }
  }

  /**
   * The bound enters as c = (bound - loading * effect) / sqrt(noise). If s is the slope in c over
   * sqrt(noise), the bound's score is s, the loading's is -s * effect, and the noise's is -s (bound
   * - loading * effect) / (2 noise). Returns the first and adds the other two.
   */
  private double addBound(int t, double bound, Slopes slopes, double[] shares, int count) {
    if (Double.isInfinite(bound)) {
      return 0;
    }
    double sd = Math.sqrt(chain.noise[t]);
    double score = Lanes.dot(shares, slopes.logProbability(), count) / sd;
    double withEffect = Lanes.dot(centre, slopes.logProbability(), count) / sd;
    chain.loadingScore[t] -= withEffect;
    chain.noiseScore[t] += (chain.loading[t] * withEffect - bound * score) / (2 * chain.noise[t]);
    return score;
  }

  /** The mode, by Newton's method within a bracket, and the curvature there. */
  @Override
  public Posterior posterior(double sd) {
    double mode = 0;
    double width = 1;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      Derivatives derivatives = derivatives(sd * mode);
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
    return new Posterior(mode, width);
  }

  /** The log-probability's first derivative in the effect, and minus its second. */
  private record Derivatives(double slope, double curvature) {}

  private Derivatives derivatives(double effect) {
    double slope = 0;
    double curvature = 0;
    for (int t = 0; t < chain.size; t++) {
      double inverse = 1 / Math.sqrt(chain.noise[t]);
      double mean = chain.loading[t] * effect;
      double rate = chain.loading[t] * inverse;
      Truncated truncated =
          Truncated.between((chain.lower[t] - mean) * inverse, (chain.upper[t] - mean) * inverse);
      slope += rate * truncated.mean();
      curvature += rate * rate * (1 - truncated.variance());
    }
    return new Derivatives(slope, curvature);
  }
}
