package org.ldvfit.npmle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ldvfit.npmle.Estimate.Iterate;
import org.ldvfit.npmle.Estimate.Stop;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Runs an algorithm on a problem until a rule stops it. */
public final class Solver {
  private static final int NEWTON_CAP = 500;

  /** Other methods get the iterations that visit this many rows and classes, within two limits. */
  private static final double VISITS = 2e9;

  private static final int LEAST_CAP = 10_000;
  private static final int GREATEST_CAP = 1_000_000;

  /** 80 MB, which is held twice on the way to R. */
  private static final long MOST_TRACED_NUMBERS = 10_000_000;

  private static final long REPORT_NANOSECONDS = 200_000_000;

  private final Problem problem;
  private final Likelihood likelihood;
  private final Control control;
  private final Work work;
  private final List<Iterate> trace = new ArrayList<>();
  private int iterations;
  private Stop stop;

  private Solver(Problem problem, Control control, Work work) {
    this.problem = problem;
    this.control = control;
    this.work = work;
    likelihood = problem.likelihood();
  }

  /** The start has a mass for each class, in any units, or is null for the method's own. */
  public static Estimate fit(
      Problem problem, Method method, double[] start, Control control, Work work) {
    return run(problem, method, start, control, work).estimate();
  }

  /** Leaves the problem at the last iterate, for callers that need less than an estimate. */
  static Solver run(Problem problem, Method method, double[] start, Control control, Work work) {
    problem.check(method);
    Solver solver = new Solver(problem, control, work);
    if (start != null) {
      solver.startAt(start, method);
    }
    Algorithm algorithm = problem.algorithm(method, start != null, control.tolerance(), work);
    solver.stop = solver.iterate(algorithm, solver.cap(method));
    return solver;
  }

  private void startAt(double[] start, Method method) {
    if (method == Method.PAVA) {
      throw new Refusal("method = \"pava\" is a closed form and takes no `start`.");
    }
    if (method.isInterior() && Arrays.stream(start).anyMatch(mass -> mass == 0)) {
      throw new Refusal(method.asArgument() + " needs a `start` with mass in every class.");
    }
    problem.moveTo(start);
    if (!Double.isFinite(likelihood.logLikelihood() + likelihood.violation())) {
      throw new Refusal("`start` gives no mass to the interval of some row.");
    }
  }

  private int cap(Method method) {
    if (control.iterationCap() > 0) {
      return control.iterationCap();
    }
    double affordable = VISITS / (likelihood.ranges.rows() + likelihood.classes());
    return method.usesHessian()
        ? NEWTON_CAP
        : (int) Math.max(LEAST_CAP, Math.min(GREATEST_CAP, affordable));
  }

  private Stop iterate(Algorithm algorithm, int cap) {
    double[] previous = null;
    long reported = System.nanoTime();
    while (true) {
      double[] cdf = control.trace() || control.stopOnStep() ? cdf() : null;
      if (control.trace()) {
        keep(cdf);
      }
      double violation = likelihood.violation();
      if (control.stopOnStep() ? isShortStep(previous, cdf) : violation < control.tolerance()) {
        return control.stopOnStep() ? Stop.STEP : Stop.KUHN_TUCKER;
      }
      if (iterations == cap) {
        return Stop.CAP;
      }
      if (Double.isNaN(violation) || !algorithm.step()) {
        return Stop.STALLED;
      }
      iterations++;
      previous = cdf;
      work.check();
      if (iterations % 8 == 0 && System.nanoTime() - reported > REPORT_NANOSECONDS) {
        reported = System.nanoTime();
        work.report(
            String.format(Locale.ROOT, "iteration %d, gap / N %.1e", iterations, violation));
      }
    }
  }

  private boolean isShortStep(double[] previous, double[] cdf) {
    if (previous == null) {
      return false;
    }
    for (int j = 0; j < cdf.length; j++) {
      if (!(Math.abs(cdf[j] - previous[j]) < control.tolerance())) {
        return false;
      }
    }
    return true;
  }

  private void keep(double[] cdf) {
    if ((trace.size() + 1L) * cdf.length > MOST_TRACED_NUMBERS) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "The trace holds at most %,d numbers, which here is %,d iterates. Set `maxit` below"
                  + " that, or trace = FALSE.",
              MOST_TRACED_NUMBERS,
              trace.size()));
    }
    trace.add(new Iterate(cdf, likelihood.logLikelihood(), likelihood.gap()));
  }

  int iterations() {
    return iterations;
  }

  boolean converged() {
    return stop == Stop.KUHN_TUCKER || likelihood.violation() < control.tolerance();
  }

  Curve curve() {
    double[][] points = converged() ? problem.extremePoints() : null;
    double[][] extremes =
        points == null
            ? null
            : Arrays.stream(points).map(problem::massesAt).toArray(double[][]::new);
    return new Curve(problem.classes.lower, problem.classes.upper, problem.masses(), extremes);
  }

  private double[] cdf() {
    return new Curve(problem.classes.lower, problem.classes.upper, problem.masses()).cdf();
  }

  private Estimate estimate() {
    double[] alpha = problem.alpha();
    double[] multiplier = problem.costs();
    Vectors.add(multiplier, -1, alpha);
    return new Estimate(
        curve(),
        alpha,
        multiplier,
        likelihood.logLikelihood(),
        likelihood.gap(),
        iterations,
        converged(),
        stop,
        problem.firstUnidentified(),
        trace);
  }
}
