package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.Sink;
import org.ldvfit.normal.StandardPoints;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.normal.Weights;
import org.ldvfit.work.Work;

/**
 * A unit's likelihood by importance sampling. Draws from the population would mostly miss a unit
 * with many outcomes, so they come from near the posterior that its {@link Site} implies.
 *
 * <p>That posterior moves with the population, and the scores follow it. So they are the exact
 * derivatives of the value, and would have no simulation error at all if the site were exact.
 */
final class PosteriorSampler {
  /** How much wider and heavier-tailed than the posterior the draws are, to cover its skew. */
  private static final double WIDENING = 0.15;

  private static final double TAIL = 0.05;

  /** Each dimension's widening wastes some draws, so past this many they share the same waste. */
  private static final double FULLY_WIDENED = 6;

  private static final int PILOT_DRAWS_PER_DIMENSION = 16;
  private static final int CURVED_PILOTS = 3;

  /** How far one pilot moves the covariance: its few draws may have found only a corner. */
  private static final double PILOT_SHARE = 0.6;

  /** The scores of the population's root, and those of its means through the posterior alone. */
  final double[][] rootScore;

  final double[] meanScore;

  private final Integrand kernel;
  private final Population population;
  private final Work work;
  private final int size;
  private final int lanes;
  private final Weights weights;
  private final double[] shares;
  private final double[] weighted;

  /** Standard points, which then become the standardised deviations e. */
  private final double[][] points;

  /** Weighted means of g e' and e e', for the kernel's gradient g, with those of g and e last. */
  private final double[][] gradientMoments;

  private final double[][] pointMoments;

  PosteriorSampler(Integrand kernel, Population population, int lanes, Work work) {
    this.kernel = kernel;
    this.population = population;
    this.lanes = lanes;
    this.work = work;
    size = population.size();
    rootScore = new double[size][size];
    meanScore = new double[size];
    weights = new Weights(lanes);
    shares = new double[lanes];
    weighted = new double[lanes];
    points = new double[size + 1][lanes];
    Arrays.fill(points[size], 1);
    gradientMoments = new double[size][size + 1];
    pointMoments = new double[size][size + 1];
  }

  StandardPoints draws(long seed, int count) {
    double share = Math.min(1, Math.sqrt(FULLY_WIDENED / size));
    return new StandardPoints.Draws(
        Uniforms.sobol(seed), count, 1 + share * WIDENING, share * TAIL);
  }

  /**
   * Starts from the mode and the curvature there. A pilot's draws then find the posterior's mean,
   * which skew sets apart from its mode.
   *
   * @param curved whether utility is nonlinear in the underlying variables. The posterior can then
   *     be far wider than its curvature says, so further pilots find its covariance too
   */
  UnitProposal fit(boolean curved) {
    UnitProposal proposal = UnitProposal.of(Site.atMode(kernel, population));
    Site.Posterior posterior = proposal.site().posterior(population);
    double[][] standardise = Symmetric.transpose(posterior.root());
    int count =
        Integer.highestOneBit(PILOT_DRAWS_PER_DIMENSION * Math.max(size, 4)) * (curved ? 2 : 1);
    for (int pilot = 0; pilot < (curved ? CURVED_PILOTS : 1); pilot++) {
      logLikelihood(proposal, draws(pilot, count), (block, weight, carry) -> {});
      double[] mean = new double[size];
      Arrays.setAll(mean, k -> pointMoments[k][size]);
      double[][] covariance = new double[size][];
      Arrays.setAll(
          covariance, k -> Vectors.plus(Arrays.copyOf(pointMoments[k], size), -mean[k], mean));
      proposal =
          proposal.toward(
              Vectors.times(standardise, Vectors.plus(mean, -1, posterior.mode())),
              Symmetric.transform(standardise, covariance),
              curved ? PILOT_SHARE : 0);
    }
    return proposal;
  }

  /** The log-likelihood. The sink sees each block's weights while the kernel still holds it. */
  double logLikelihood(UnitProposal proposal, StandardPoints rule, Sink sink) {
    Site.Posterior posterior = proposal.site().posterior(population);
    double[] centre =
        Vectors.plus(posterior.mode(), 1, Vectors.times(posterior.spread(), proposal.shift()));
    double[][] spread = new double[size][size];
    for (int k = 0; k < size; k++) {
      Lanes.addRows(posterior.spread()[k], proposal.stretch(), size, size, spread[k]);
    }
    double[][] standard = Arrays.copyOf(points, size);
    double logTotal = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < rule.count(); first += lanes) {
      work.check();
      int count = Math.min(lanes, rule.count() - first);
      rule.fill(first, count, standard, weights);
      place(centre, spread, count);
      kernel.evaluate(count, weights);
      double logBlock = weights.normalise(count, shares);
      double before = logTotal;
      logTotal = Math.max(before, logBlock) + Math.log1p(Math.exp(-Math.abs(before - logBlock)));
      double carry = Math.exp(before - logTotal);
      Lanes.scale(shares, Math.exp(logBlock - logTotal), count);
      for (int k = 0; k < size; k++) {
        accumulate(kernel.gradient()[k], count, carry, gradientMoments[k]);
        accumulate(points[k], count, carry, pointMoments[k]);
      }
      sink.accept(count, shares, carry);
    }
    reverse(proposal.site(), posterior);
    for (int k = 0; k < size; k++) {
      logTotal += Math.log(spread[k][k]) - Normal.LOG_ROOT_TWO_PI;
    }
    return logTotal;
  }

  /** Moves the points to the posterior, and weights them by the population's density. */
  private void place(double[] centre, double[][] spread, int count) {
    double[] exponent = weights.exponent;
    for (int k = 0; k < size; k++) {
      Arrays.fill(weighted, 0, count, centre[k]);
      Lanes.addRows(spread[k], points, size, count, weighted);
      double[] e = points[k];
      System.arraycopy(weighted, 0, e, 0, count);
      for (int i = 0; i < count; i++) {
        exponent[i] -= 0.5 * e[i] * e[i];
      }
      Arrays.fill(kernel.deviation()[k], 0, count, 0);
      Lanes.addRows(population.root()[k], points, k + 1, count, kernel.deviation()[k]);
    }
  }

  private void accumulate(double[] values, int count, double carry, double[] moments) {
    Lanes.carry(moments, carry, moments.length);
    Lanes.multiply(values, shares, count, weighted);
    Lanes.addDots(weighted, points, size + 1, count, moments);
  }

  /**
   * A draw is e = m + v, where m is the posterior's mode and R'v is held fixed. Its log weight is
   * log kernel(means + L e) - e'e / 2 - log det R, whose slope in e is d = L'g - e. Write x* for
   * the score of x, averaged over the draws, and A = R R' = I + L'HL. Then
   *
   * <ol>
   *   <li>L* = g e' directly, m* = d, and R* = -v (R⁻¹d)' less one over R's diagonal;
   *   <li>the Cholesky factor passes R* back to A;
   *   <li>m = A⁻¹ L' pull, so with t = A⁻¹ m*, A* loses t m', L* gains pull t', and since pull
   *       falls by H as the means rise, their score is -H L t;
   *   <li>A gives L* the term H L (A* + A*').
   * </ol>
   */
  private void reverse(Site site, Site.Posterior posterior) {
    double[][] root = population.root();
    double[] mode = posterior.mode();
    // The moments of d: with e, and in the last column alone.
    double[][] slopeMoments = new double[size][];
    for (int i = 0; i < size; i++) {
      slopeMoments[i] = Vectors.times(-1, pointMoments[i]);
      for (int k = i; k < size; k++) {
        Lanes.addScaled(slopeMoments[i], root[k][i], gradientMoments[k], size + 1);
      }
    }
    double[] modeScore = new double[size];
    double[][] factorScore = new double[size][size];
    for (int i = 0; i < size; i++) {
      modeScore[i] = slopeMoments[i][size];
      factorScore[i][i] = -1 / posterior.root()[i][i];
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k <= j; k++) {
          factorScore[i][j] -=
              posterior.spread()[k][j] * (slopeMoments[k][i] - slopeMoments[k][size] * mode[i]);
        }
      }
    }
    Cholesky.reverse(posterior.root(), factorScore, size);
    double[] t = posterior.solve(modeScore);
    double[][] symmetric = Symmetric.plus(factorScore, 1, Symmetric.transpose(factorScore));
    for (int i = 0; i < size; i++) {
      Lanes.addScaled(symmetric[i], -t[i], mode, size);
      Lanes.addScaled(symmetric[i], -mode[i], t, size);
    }
    double[][] transposed = Symmetric.transpose(root);
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.times(transposed, site.precision()[i]);
      meanScore[i] = -Vectors.dot(row, t);
      for (int j = 0; j <= i; j++) {
        rootScore[i][j] =
            gradientMoments[i][j] + posterior.pull()[i] * t[j] + Vectors.dot(row, symmetric[j]);
      }
    }
  }
}
