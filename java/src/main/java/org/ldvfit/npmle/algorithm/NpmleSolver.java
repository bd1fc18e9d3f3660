package org.ldvfit.npmle.algorithm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ldvfit.npmle.algorithm.NpmleEstimate.Iterate;
import org.ldvfit.npmle.algorithm.NpmleEstimate.Stop;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Runs an algorithm on a problem until a rule stops it. */
public final class NpmleSolver {
  private static final int NEWTON_CAP = 500;

  /** Other methods get the iterations that visit this many rows and classes, within two limits. */
  private static final double VISITS = 2e9;

  private static final int LEAST_CAP = 10_000;
  private static final int GREATEST_CAP = 1_000_000;

  /** 80 MB, which is held twice on the way to R. */
  private static final long MOST_TRACED_NUMBERS = 10_000_000;

  private static final long REPORT_NANOSECONDS = 200_000_000;

  private final NpmleProblem problem;
  private final ClassLikelihood likelihood;
  private final StoppingRules rules;
  private final Work work;
  private final List<Iterate> trace = new ArrayList<>();
  private int iterations;
  private Stop stop;

  private NpmleSolver(NpmleProblem problem, StoppingRules rules, Work work) {
    this.problem = problem;
    this.rules = rules;
    this.work = work;
    likelihood = problem.likelihood();
  }

  /** The start has a mass for each class, in any units, or is null for the method's own. */
  public static NpmleEstimate fit(
      NpmleProblem problem, NpmleMethod method, double[] start, StoppingRules rules, Work work) {
    return run(problem, method, start, rules, work).estimate();
  }

  /** Leaves the problem at the last iterate, for callers that need less than an estimate. */
  public static NpmleSolver run(
      NpmleProblem problem, NpmleMethod method, double[] start, StoppingRules rules, Work work) {
    problem.check(method);
    NpmleSolver solver = new NpmleSolver(problem, rules, work);
    if (start != null) {
      solver.startAt(start, method);
    }
    Algorithm algorithm = problem.algorithm(method, start != null, rules.tolerance(), work);
    solver.stop = solver.iterate(algorithm, solver.cap(method));
    return solver;
  }

  private void startAt(double[] start, NpmleMethod method) {
    if (method == NpmleMethod.PAVA) {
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

  private int cap(NpmleMethod method) {
    if (rules.iterationCap() > 0) {
      return rules.iterationCap();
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
      double[] cdf = rules.trace() || rules.stopOnStep() ? cdf() : null;
      if (rules.trace()) {
        keep(cdf);
      }
      double violation = likelihood.violation();
      if (rules.stopOnStep() ? isShortStep(previous, cdf) : violation < rules.tolerance()) {
        return rules.stopOnStep() ? Stop.STEP : Stop.KUHN_TUCKER;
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
      if (!(Math.abs(cdf[j] - previous[j]) < rules.tolerance())) {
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

  public boolean converged() {
    return stop == Stop.KUHN_TUCKER || likelihood.violation() < rules.tolerance();
  }

  public Curve curve() {
    Extremes points = converged() ? problem.extremePoints() : null;
    Extremes extremes = points == null ? null : points.map(problem::massesAt);
    return new Curve(problem.classes.lower, problem.classes.upper, problem.masses(), extremes);
  }

  private double[] cdf() {
    return new Curve(problem.classes.lower, problem.classes.upper, problem.masses()).cdf();
  }

  private NpmleEstimate estimate() {
    double[] alpha = problem.alpha();
    double[] multiplier = problem.costs();
    InPlace.add(multiplier, -1, alpha);
    return new NpmleEstimate(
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
