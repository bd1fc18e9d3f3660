package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Weights;

/**
 * A quadratic, linear'b - b' precision b / 2, that is near a unit's log kernel where its posterior
 * lies. Here b holds the underlying normal variables of its random coefficients. With any
 * population of b it gives a normal posterior, so one site serves while the optimiser moves.
 */
record Site(double[][] precision, double[] linear) {
  private static final int MOST_STEPS = 40;

  /** The squared distance from the mode, in posterior standard deviations, that is near enough. */
  private static final double TOLERANCE = 1e-3;

  /** The coefficients are of order one, and the kernel's gradient has twelve digits. */
  private static final double DIFFERENCE = 1e-5;

  /** The site that leaves the population's distribution as it is. */
  static Site flat(int size) {
    return new Site(new double[size][size], new double[size]);
  }

  /** The site at the posterior's mode, by Newton's method in the standardised deviations. */
  static Site atMode(Integrand kernel, Population population) {
    int size = population.size();
    Site site = flat(size);
    double[] best = new double[size];
    double[] step = new double[size];
    double highest = Double.NEGATIVE_INFINITY;
    Weights weights = new Weights(size + 1);
    for (int round = 0; round < MOST_STEPS; round++) {
      double[] trial = Vectors.plus(best, 1, step);
      double[] deviation = Vectors.times(population.root(), trial);
      for (int k = 0; k < size; k++) {
        Arrays.fill(kernel.deviation()[k], 0, size + 1, deviation[k]);
        kernel.deviation()[k][k + 1] += DIFFERENCE;
      }
      weights.reset(size + 1);
      kernel.evaluate(size + 1, weights);
      double height = weights.log(0) - Vectors.dot(trial, trial) / 2;
      if (!(height > highest)) {
        step = Vectors.times(0.25, step);
        continue;
      }
      highest = height;
      best = trial;
      site = fromDifferences(kernel, Vectors.plus(population.means(), 1, deviation));
      Posterior posterior = site.posterior(population);
      step = Vectors.plus(posterior.mode, -1, best);
      if (!(Math.pow(Vectors.norm(Vectors.times(Symmetric.transpose(posterior.root), step)), 2)
          > TOLERANCE)) {
        break;
      }
    }
    return site;
  }

  private static Site fromDifferences(Integrand kernel, double[] at) {
    int size = at.length;
    double[][] gradient = kernel.gradient();
    double[][] precision = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        precision[i][j] =
            (gradient[i][0] - gradient[i][j + 1] + gradient[j][0] - gradient[j][i + 1])
                / (2 * DIFFERENCE);
      }
    }
    if (!Vectors.isFinite(precision)) {
      return flat(size);
    }
    precision = withoutConvexity(precision);
    double[] slope = Arrays.stream(gradient, 0, size).mapToDouble(lanes -> lanes[0]).toArray();
    return new Site(precision, Vectors.plus(slope, 1, Vectors.times(precision, at)));
  }

  /** A lognormal coefficient or a scale can bend the log kernel upwards, which no site may do. */
  private static double[][] withoutConvexity(double[][] precision) {
    int size = precision.length;
    if (Cholesky.factor(Symmetric.plus(precision, DIFFERENCE, Symmetric.diagonal(size, 1)), size)) {
      return precision;
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(precision, false));
    double[][] kept = new double[size][size];
    for (int k = 0; k < size; k++) {
      kept[k][k] = Math.max(eigen.getRealEigenvalue(k), 0);
    }
    return Symmetric.transform(eigen.getV().getData(), kept);
  }

  /**
   * The posterior of the standardised deviations e, where b = means + L e. With H the precision and
   * pull = linear - H means, its own precision is I + L'HL, and its mode solves that for L' pull.
   */
  Posterior posterior(Population population) {
    int size = population.size();
    double[][] transposed = Symmetric.transpose(population.root());
    double[][] root =
        Symmetric.plus(Symmetric.transform(transposed, precision), 1, Symmetric.diagonal(size, 1));
    if (!Cholesky.factor(root, size)) {
      root = Symmetric.unknown(size);
    }
    for (int k = 0; k < size; k++) {
      Arrays.fill(root[k], k + 1, size, 0);
    }
    double[][] spread = Symmetric.transpose(Cholesky.inverse(root, size));
    double[] pull = Vectors.plus(linear, -1, Vectors.times(precision, population.means()));
    Posterior centred = new Posterior(null, root, spread, pull);
    return new Posterior(centred.solve(Vectors.times(transposed, pull)), root, spread, pull);
  }

  /**
   * A normal distribution.
   *
   * @param root R, the Cholesky factor of its precision
   * @param spread the inverse of R', an upper triangle
   */
  record Posterior(double[] mode, double[][] root, double[][] spread, double[] pull) {
    /** The covariance times a vector. */
    double[] solve(double[] vector) {
      return Vectors.times(spread, Vectors.times(Symmetric.transpose(spread), vector));
    }
  }
}
