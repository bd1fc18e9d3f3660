package org.ldvfit.latent.solve;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Report;
import org.ldvfit.model.Scores;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Work;

/** Fits a model by any of the methods. */
public record Estimator(SimulatedModel model, SolverOptions options) {
  /** Less information than this for each unit, in a coefficient, is a symptom of separation. */
  private static final double NEARLY_FLAT = 0.1;

  /** From this ratio of simulation to sampling error, the scores are too noisy for a variance. */
  public static final double NOISY = 0.1;

  /** Enough draws of GHK for a likelihood that stands in for the exact one. */
  private static final int REFINED_DRAWS = 256;

  /** With fewer rows a fit reports separation soon enough by itself. */
  private static final int WAITING_ROWS = 5000;

  public Estimator reweighted(double[] weights) {
    return new Estimator(model.reweighted(weights), options);
  }

  public Estimator withSeed(long seed) {
    return new Estimator(model, options.withSeed(seed));
  }

  private SimulatedLikelihood likelihood(Work work) {
    return new SimulatedLikelihood(model, options.seed(), work);
  }

  /** The methods that solve score equations have no likelihood, so GHK lends them its own. */
  private SimulatorSettings likelihoodSettings() {
    SimulatorSettings settings = options.settings();
    if (settings.simulator() == Simulator.EXACT || hasClosedForm()) {
      return SimulatorSettings.exact(settings.level());
    }
    return settings.simulator() == Simulator.GHK
        ? settings
        : SimulatorSettings.ghk(true, REFINED_DRAWS);
  }

  /** Minus the log-likelihood, with the draws and the samplers held as they are at the anchor. */
  public Objective objective(double[] anchor, Work work) {
    SimulatorSettings settings = likelihoodSettings();
    SimulatedLikelihood likelihood = likelihood(work);
    if (settings.tilted()) {
      likelihood.tiltAt(anchor);
    }
    return (point, need) ->
        likelihood.evaluate(point, settings, need == Objective.Need.OUTER_PRODUCT, null);
  }

  public double[] scores(double[] point, Work work) {
    SimulatedLikelihood likelihood = likelihood(work);
    likelihood.tiltAt(point);
    return likelihood.unitScores(point, likelihoodSettings());
  }

  /**
   * Fits from reported coefficients, or from the model's own start if they are null.
   *
   * @param searchWidely whether to climb from the model's other starts too
   */
  public LatentFit fit(double[] coefficients, boolean searchWidely, Work work) {
    SimulatedLikelihood likelihood = likelihood(work);
    double[] start = coefficients == null ? model.start(work) : model.fromReport(coefficients);
    Restarts restarts =
        searchWidely && !model.restarts().isEmpty()
            ? Restarts.from(likelihood, start, options)
            : new Restarts(start, null, Double.POSITIVE_INFINITY);
    Solution solution =
        new EdgeSearch(likelihood, options, this::solve).from(solve(likelihood, restarts.best()));
    boolean finite = Vectors.isFinite(solution.information());
    double[][] information = finite ? solution.information() : Symmetric.diagonal(start.length, 1);
    Precision precision = new Precision(likelihood, solution.maximum(), information);
    LatentFit.Accuracy accuracy = accuracy(solution, precision);
    boolean noisy = accuracy.ratio() > NOISY;
    double[] scores = likelihood.unitScores(solution.vector(), solution.settings());
    Estimate estimate =
        new Estimate(
            new Report(model.report(solution.vector()).coefficients(), precision.report.slopes()),
            finite ? precision.inverseInformation : Symmetric.unknown(start.length),
            solution.error().variance(),
            new Scores(scores, model.units().weights(), noisy));
    LatentFit.Ending ending = ending(solution, precision, restarts, work);
    boolean exact = solution.settings().simulator() == Simulator.EXACT;
    return new LatentFit(
        estimate,
        noisy && ending.converged() ? refinedScores(likelihood, solution) : new double[0],
        new LatentFit.Height(
            solution.error().logLikelihood() + model.logJacobian(),
            exact ? solution.gridError() : solution.error().logLikelihoodError()),
        ending,
        accuracy);
  }

  /** Taken where the information matrix is, since the two stand for the same J. */
  private static double[] refinedScores(SimulatedLikelihood likelihood, Solution solution) {
    likelihood.tiltAt(solution.maximum());
    return likelihood.unitScores(solution.maximum(), SimulatorSettings.ghk(true, REFINED_DRAWS));
  }

  /** The regressors that separate the outcomes, if the fit will be costly enough to ask first. */
  public int[] separatedBeforehand(Work work) {
    return model.hasClosedForm() || model.units().rows() < WAITING_ROWS
        ? new int[0]
        : model.separated(work);
  }

  /** GHK simulates nothing when errors are independent: every draw has the exact weight. */
  private boolean hasClosedForm() {
    SimulatorSettings settings = options.settings();
    return settings.simulator() == Simulator.GHK && settings.draws() == 0 && model.hasClosedForm();
  }

  private Solution solve(SimulatedLikelihood likelihood, double[] start) {
    Simulator simulator = options.settings().simulator();
    if (simulator == Simulator.EXACT || hasClosedForm()) {
      return ExactMaximum.find(likelihood, start, options);
    }
    if (simulator != Simulator.GHK) {
      return new ScoreEquations(likelihood, options).solve(start);
    }
    SimulatedMaximum maximum = new SimulatedMaximum(likelihood, start, options);
    maximum.approach();
    return maximum.finish();
  }

  private LatentFit.Accuracy accuracy(Solution solution, Precision precision) {
    double ratio = precision.errorRatio(solution.error());
    return new LatentFit.Accuracy(
        solution.settings(),
        solution.error().errors(precision.influence),
        ratio,
        solution.settings().simulator() == Simulator.EXACT
            ? solution.gridError() <= ExactMaximum.gridTolerance(model.units())
            : ratio <= options.accuracy(),
        ScoreEquations.resamplingsSuffice(precision, solution.error(), options),
        solution.acceptanceRate());
  }

  private LatentFit.Ending ending(
      Solution solution, Precision precision, Restarts restarts, Work work) {
    boolean curved = Symmetric.isPositiveDefinite(solution.information());
    int[] separated = separated(precision, curved && solution.solved(), work);
    return new LatentFit.Ending(
        verdict(solution, curved, separated.length > 0, precision),
        solution.iterations(),
        precision.boundaries,
        separated,
        restarts.rival() == null ? new double[0] : model.report(restarts.rival()).coefficients(),
        restarts.gap());
  }

  /** Along a separating direction the information vanishes, so only a flat fit is searched. */
  private int[] separated(Precision precision, boolean regular, Work work) {
    boolean suspect = !regular;
    for (int j = 0; j < model.regressors(); j++) {
      suspect |= precision.inverseInformation[j][j] * model.units().totalWeight() > 1 / NEARLY_FLAT;
    }
    return suspect ? model.separated(work) : new int[0];
  }

  private LatentFit.Verdict verdict(
      Solution solution, boolean curved, boolean separated, Precision precision) {
    if (separated || !precision.boundaries.stream().allMatch(Boundary::attained)) {
      return LatentFit.Verdict.NO_FINITE_MAXIMUM;
    }
    if (!solution.solved() && solution.iterations() >= options.maxIterations()) {
      return LatentFit.Verdict.ITERATION_CAP;
    }
    if (!curved) {
      return LatentFit.Verdict.FLAT;
    }
    return solution.solved() && Double.isFinite(solution.error().logLikelihood())
        ? LatentFit.Verdict.CONVERGED
        : LatentFit.Verdict.STALLED;
  }
}
