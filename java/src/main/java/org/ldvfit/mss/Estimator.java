package org.ldvfit.mss;

import java.util.Arrays;
import org.ldvfit.linalg.SeparatingDirection;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/** Fits a model of linear inequalities on a normal vector by any of the methods. */
public record Estimator(Sample sample, Covariance covariance, boolean freeScale, Options options) {
  /** Rounding may stall a search this near the solution: a hundredth of a standard error. */
  private static final double NEAR_ENOUGH = 1e-4;

  /** Less information than this for each unit, in a coefficient, is a symptom of separation. */
  private static final double NEARLY_FLAT = 0.1;

  static boolean isSolved(double distance, Options options, boolean exhausted) {
    return distance <= Math.max(options.tolerance(), exhausted ? 0 : NEAR_ENOUGH);
  }

  public Fit fit(Work work) {
    Likelihood likelihood = new Likelihood(sample, covariance, options.seed(), work);
    double[] start =
        options.start() == null
            ? PooledStart.find(sample, covariance, freeScale, work)
            : likelihood.parameters.fromReport(options.start());
    Restarts restarts =
        options.restarts().length > 0 && covariance instanceof PanelCovariance panel
            ? Restarts.from(likelihood, panel, start, options)
            : new Restarts(start, null, Double.POSITIVE_INFINITY);
    Solution solution = solve(likelihood, restarts.best());

    int size = start.length;
    boolean finite = Vectors.isFinite(solution.information());
    double[][] information = finite ? solution.information() : Symmetric.diagonal(size, 1);
    Precision precision = new Precision(likelihood, covariance, solution.maximum(), information);
    boolean curved = finite && Symmetric.isPositiveDefinite(information);
    int[] separated = separated(precision, curved && solution.solved(), work);
    double[] scores = new double[Math.multiplyExact(sample.rows().units(), size)];
    likelihood.evaluate(solution.vector(), solution.effort(), false, scores);

    Audit audit = solution.audit();
    double ratio = precision.errorRatio(audit);
    boolean exact = solution.effort().simulator() == Simulator.EXACT;
    return new Fit(
        likelihood.parameters.report(solution.vector()).values(),
        precision.report.slopes(),
        finite ? precision.inverseInformation : unknown(size),
        audit.variance(),
        scores,
        audit.errors(precision.influence),
        ratio,
        audit.logLikelihood() + likelihood.logJacobian(),
        exact ? solution.gridError() : audit.logLikelihoodError(),
        solution.effort(),
        solution.iterations(),
        outcome(solution, curved, separated.length > 0, precision),
        precision.edges,
        separated,
        exact
            ? solution.gridError() <= ExactMaximum.gridTolerance(sample)
            : ratio <= options.accuracy(),
        ScoreEquations.resamplingsSuffice(precision, audit, options),
        solution.acceptanceRate(),
        restarts.rival() == null
            ? new double[0]
            : likelihood.parameters.report(restarts.rival()).values(),
        restarts.gap());
  }

  private Solution solve(Likelihood likelihood, double[] start) {
    Simulator simulator = options.effort().simulator();
    // GHK simulates nothing when errors are independent: every draw has the exact weight.
    boolean closedForm =
        simulator == Simulator.GHK
            && options.effort().draws() == 0
            && covariance instanceof PanelCovariance panel
            && !panel.effect()
            && !panel.autoregressive();
    if (simulator == Simulator.EXACT || closedForm) {
      return ExactMaximum.find(likelihood, start, options);
    }
    if (simulator != Simulator.GHK) {
      return new ScoreEquations(likelihood, covariance, options).solve(start);
    }
    SimulatedMaximum maximum = new SimulatedMaximum(likelihood, covariance, start, options);
    maximum.approach();
    return maximum.finish();
  }

  /** Along a separating direction the information vanishes, so only a flat fit is searched. */
  private int[] separated(Precision precision, boolean regular, Work work) {
    boolean suspect = !regular;
    for (int j = 0; j < sample.columns(); j++) {
      suspect |= precision.inverseInformation[j][j] * sample.totalWeight() > 1 / NEARLY_FLAT;
    }
    return suspect
        ? sample.separation(work).map(SeparatingDirection::columns).orElse(new int[0])
        : new int[0];
  }

  private Fit.Outcome outcome(
      Solution solution, boolean curved, boolean separated, Precision precision) {
    if (separated || precision.edges.contains(Covariance.Edge.NO_NOISE)) {
      return Fit.Outcome.NO_FINITE_MAXIMUM;
    }
    if (!solution.solved() && solution.iterations() >= options.maxIterations()) {
      return Fit.Outcome.ITERATION_CAP;
    }
    if (!curved) {
      return Fit.Outcome.FLAT;
    }
    return solution.solved() && Double.isFinite(solution.audit().logLikelihood())
        ? Fit.Outcome.CONVERGED
        : Fit.Outcome.STALLED;
  }

  private static double[][] unknown(int size) {
    double[][] matrix = new double[size][size];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
    return matrix;
  }
}
