package org.ldvfit.npmle;

import org.ldvfit.work.Work;

/**
 * The means and the median that a valuation study reports, for a value that is held between a floor
 * and a ceiling. Either may be infinite.
 */
public record Welfare(double floor, double ceiling) {
  /** The lower, interpolated and upper means. The median's two bounds follow them. */
  public static final int MEANS = 3;

  public static final int STATISTICS = MEANS + 2;

  /** A distribution function this near one half is taken to equal it. */
  private static final double TIE = 1e-7;

  private static final double VARIANCE_TOLERANCE = 1e-9;

  /** An unbounded mean is infinite, and NaN if it is unbounded both ways. */
  public double[] statistics(Curve curve) {
    double[] statistics = new double[STATISTICS];
    double[] mass = curve.mass();
    for (int mean = 0; mean < MEANS; mean++) {
      for (int j = 0; j < mass.length; j++) {
        if (mass[j] > 0) {
          statistics[mean] += mass[j] * value(mean, curve.lower()[j], curve.upper()[j]);
        }
      }
    }
    double[] cdf = curve.cdf();
    int j = 0;
    while (cdf[j] < 0.5 - TIE) {
      j++;
    }
    statistics[MEANS] = clamp(curve.lower()[j]);
    while (cdf[j] <= 0.5 + TIE) {
      j++;
    }
    statistics[MEANS + 1] = clamp(curve.upper()[j]);
    return statistics;
  }

  /**
   * Standard errors of the means, by the delta method from the observed information of the classes
   * with mass. They are NaN where a mean is not finite.
   */
  public double[] standardErrors(Sample sample, Work work) {
    Problem problem = Problem.of(sample);
    Solver solver = Solver.run(problem, Method.AUTO, null, Control.DEFAULT, work);
    double[] means = statistics(solver.curve());
    Likelihood likelihood = problem.likelihood();
    Hessian information = new Hessian(likelihood, work);
    boolean[] support = new boolean[likelihood.classes()];
    for (int j = 0; j < support.length; j++) {
      support[j] = likelihood.x[j] > 0;
    }
    double[] errors = {Double.NaN, Double.NaN, Double.NaN};
    for (int mean = 0; mean < MEANS; mean++) {
      if (solver.converged() && Double.isFinite(means[mean])) {
        double[] values = new double[problem.classCount()];
        for (int j = 0; j < values.length; j++) {
          values[j] = value(mean, problem.classes.lower[j], problem.classes.upper[j]) - means[mean];
        }
        double[] derivative = problem.derivativeOfMean(values);
        double[] solved = information.solve(derivative, support, VARIANCE_TOLERANCE);
        errors[mean] = Math.sqrt(Math.max(0, Vectors.dot(derivative, solved)));
      }
    }
    return errors;
  }

  private double value(int mean, double lower, double upper) {
    return switch (mean) {
      case 0 -> clamp(lower);
      case 1 -> interpolated(lower, upper);
      default -> clamp(upper);
    };
  }

  /** The mean for mass spread evenly over a class. An open class ends at the floor or ceiling. */
  private double interpolated(double lower, double upper) {
    double a = clamp(lower);
    double b = clamp(upper);
    if (a == b || Double.isInfinite(upper - lower)) {
      return a / 2 + b / 2;
    }
    return a + (b - a) * (((b - a) / 2 + (upper - b)) / (upper - lower));
  }

  private double clamp(double value) {
    return Math.max(floor, Math.min(ceiling, value));
  }
}
