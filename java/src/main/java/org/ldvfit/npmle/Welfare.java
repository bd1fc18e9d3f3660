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

  /**
   * An unbounded mean is infinite, and NaN if it is unbounded both ways. Where the masses are not
   * unique, the bounds cover every maximum and the interpolated mean is midway between the
   * extremes.
   */
  public double[] statistics(Curve curve) {
    if (curve.extremes() != null) {
      double[] early = statistics(curve.earliest());
      double[] late = statistics(curve.latest());
      return new double[] {early[0], early[1] / 2 + late[1] / 2, late[2], early[3], late[4]};
    }
    double[] statistics = new double[STATISTICS];
    for (int mean = 0; mean < MEANS; mean++) {
      statistics[mean] = mean(mean, curve);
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

  private double mean(int mean, Curve curve) {
    double[] mass = curve.mass();
    double sum = 0;
    for (int j = 0; j < mass.length; j++) {
      if (mass[j] > 0) {
        sum += mass[j] * value(mean, curve.lower()[j], curve.upper()[j]);
      }
    }
    return sum;
  }

  /**
   * Standard errors of the means, by the delta method from the observed information of the classes
   * with mass. They are NaN where a mean is not finite. Between equal maxima the information is
   * singular, but at the extreme ones, from which the means come, it is not.
   */
  public double[] standardErrors(Sample sample, Work work) {
    Problem problem = Problem.of(sample);
    Solver solver = Solver.run(problem, Method.AUTO, null, Control.DEFAULT, work);
    double[] errors = {Double.NaN, Double.NaN, Double.NaN};
    if (!solver.converged()) {
      return errors;
    }
    double[] means = statistics(solver.curve());
    double[] fitted = problem.likelihood().x;
    double[][] extremes = problem.extremePoints();
    Hessian information = new Hessian(problem.likelihood(), work);
    for (int mean = 0; mean < MEANS; mean++) {
      if (Double.isFinite(means[mean])) {
        double[][] points =
            extremes == null
                ? new double[][] {fitted}
                : mean == 1 ? extremes : new double[][] {extremes[mean / 2]};
        double[] influence = new double[fitted.length];
        for (double[] point : points) {
          Vectors.add(influence, 1.0 / points.length, influence(mean, problem, point, information));
        }
        double[] pull = information.gradientAfter(new double[fitted.length], influence);
        errors[mean] = Math.sqrt(Math.max(0, -Vectors.dot(influence, pull)));
      }
    }
    return errors;
  }

  /** The inverse of the information times the derivative of a mean, at one maximum. */
  private double[] influence(int mean, Problem problem, double[] point, Hessian information) {
    Curve curve = new Curve(problem.classes.lower, problem.classes.upper, problem.massesAt(point));
    double centre = mean(mean, curve);
    double[] values = new double[problem.classCount()];
    for (int j = 0; j < values.length; j++) {
      values[j] = value(mean, curve.lower()[j], curve.upper()[j]) - centre;
    }
    boolean[] support = new boolean[point.length];
    for (int j = 0; j < support.length; j++) {
      support[j] = point[j] > 0;
    }
    return information.solve(
        problem.derivativeOfMean(curve.mass(), values), support, VARIANCE_TOLERANCE);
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
    if (a == b || Double.isInfinite(b - a)) {
      return a / 2 + b / 2;
    }
    double from = Double.isInfinite(lower) ? a : lower;
    double to = Double.isInfinite(upper) ? b : upper;
    return a + (b - a) * (((b - a) / 2 + (to - b)) / (to - from));
  }

  private double clamp(double value) {
    return Math.max(floor, Math.min(ceiling, value));
  }
}
