package org.ldvfit.latent.logit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.box.PooledStart;
import org.ldvfit.latent.random.Shape;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.latent.solve.Units;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Report;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Inequalities on utilities with logistic or extreme-value errors, given random coefficients. */
public final class LogitModel implements SimulatedModel {
  /** A first guess at each random coefficient's spread, in units of utility. */
  private static final double FIRST_SPREAD = 0.5;

  /**
   * A lognormal coefficient that moves utility less than this for nearly all is on its way to zero.
   */
  private static final double VANISHED = 1e-3;

  private final LogitSample sample;

  /** The same data for the model in which nothing is random or nonlinear. */
  private final LogitSample fixed;

  private final LogitParameters parameters;
  private final Logit logit;

  private LogitModel(LogitSample sample, LogitSample fixed) {
    this.sample = sample;
    this.fixed = fixed;
    parameters = new LogitParameters(sample);
    logit = sample.logit();
  }

  /** From a sample of every column, whose rows are those of some {@link Comparisons}. */
  public static LogitModel of(Logit logit, LatentSample full, int[] stages, Work work) {
    LogitSample fixed = LogitSample.fixed(full, stages);
    LogitModel plain = new LogitModel(fixed, fixed);
    if (logit.kernelSize() == 0) {
      return plain;
    }
    double money =
        logit.inWtpSpace() ? 1 / Math.abs(plain.fixedCoefficients(work)[logit.price()]) : 1;
    if (Double.isInfinite(money)) {
      throw new Refusal("The price has no effect on the choices, so nothing can be valued in it.");
    }
    return new LogitModel(fixed.serving(logit, money, work), fixed);
  }

  @Override
  public Units units() {
    return sample.linear().units();
  }

  @Override
  public LogitModel reweighted(double[] weights) {
    return new LogitModel(sample.reweighted(weights), fixed.reweighted(weights));
  }

  @Override
  public int size() {
    return parameters.size();
  }

  @Override
  public int regressors() {
    return sample.linear().columns();
  }

  @Override
  public Report report(double[] point) {
    return parameters.report(point);
  }

  @Override
  public double[] fromReport(double[] coefficients) {
    return parameters.fromReport(coefficients);
  }

  private double[] fixedCoefficients(Work work) {
    LogitModel plain = new LogitModel(fixed, fixed);
    return plain
        .report(PooledStart.roughFit(new SimulatedLikelihood(plain, 0, work), fixed.linear()))
        .coefficients();
  }

  @Override
  public double[] start(Work work) {
    double[] reported = Arrays.copyOf(fixedCoefficients(work), size());
    if (logit.inWtpSpace()) {
      double scale = -reported[logit.price()];
      reported = Vectors.times(1 / scale, reported);
      reported[logit.price()] = scale;
    }
    for (int column : logit.nonlinearColumns()) {
      int sign = logit.shape(logit.inKernel(column)).sign;
      int place = parameters.placeOf(column);
      if (sign * reported[place] < 0) {
        // It may still fit, if a few units feel strongly. Otherwise it vanishes, and says so.
        reported[place] *= -0.1;
      }
      reported[place] =
          sign == 0
              ? reported[place]
              : Math.log(Math.max(sign * reported[place], Double.MIN_NORMAL));
    }
    return Vectors.join(
        Arrays.copyOf(fromReport(reported), parameters.firstOfRoot()),
        sample.root().start(FIRST_SPREAD));
  }

  /** In WTP space a large scale with little spread competes with a small one with much. */
  @Override
  public List<Restart> restarts() {
    if (!logit.inWtpSpace() || hasClosedForm()) {
      return List.of();
    }
    int centre = parameters.centreOf(logit.price());
    Shape shape = logit.shape(logit.scale());
    return DoubleStream.of(0.5, 3)
        .mapToObj(scale -> new Restart(centre, shape == Shape.NORMAL ? scale : Math.log(scale)))
        .toList();
  }

  @Override
  public UnitLikelihood.Source likelihoods(Work work) {
    UnitProposal[] proposals = new UnitProposal[units().count()];
    return new UnitLikelihood.Source() {
      @Override
      public Supplier<UnitLikelihood> at(double[] vector) {
        LogitParameters.Point point = parameters.at(vector);
        return () -> new LogitLikelihood(sample, proposals, point, work);
      }

      @Override
      public void forgetAdaptation() {
        Arrays.fill(proposals, null);
      }
    };
  }

  @Override
  public boolean hasClosedForm() {
    return logit.random().count() == 0;
  }

  /** The scores need so few draws that the log-likelihood would be left rough. */
  @Override
  public double likelihoodAccuracy() {
    return 0.1;
  }

  @Override
  public List<Boundary> boundaries(double[] point, double[] standardErrors) {
    int first = parameters.firstOfRoot();
    List<Boundary> edges = new ArrayList<>();
    sample
        .root()
        .boundaries(
            Arrays.copyOfRange(point, first, size()),
            Arrays.copyOfRange(standardErrors, first, size()),
            false)
        .forEach(edge -> edges.add(edge.after(first)));
    for (int column : logit.nonlinearColumns()) {
      int k = logit.inKernel(column);
      if (logit.shape(k) != Shape.NORMAL
          && point[parameters.centreOf(column)] + 2 * Vectors.norm(sample.root().root(point)[k])
              < Math.log(VANISHED)) {
        edges.add(new Boundary("WRONG_SIGN", new int[] {parameters.placeOf(column)}, true, false));
      }
    }
    return edges;
  }

  @Override
  public int[] separated(Work work) {
    return fixed.linear().separated(work);
  }

  /** For each unit, the means of its random coefficients given its outcomes. */
  public double[][] coefficientMeans(double[] coefficients, int draws, long seed, Work work) {
    LogitParameters.Point point = parameters.at(fromReport(coefficients));
    UnitProposal[] proposals = new UnitProposal[units().count()];
    double[][] units = parameters.units();
    double[][] means = new double[proposals.length][];
    work.forEach(
        proposals.length,
        () -> new LogitLikelihood(sample, proposals, point, work),
        (likelihood, unit) -> {
          likelihood.load(unit);
          likelihood.adapt(unit);
          likelihood
              .scorer(SimulatorSettings.ghk(true, draws))
              .simulate(unit, seed, new double[size()]);
          means[unit] =
              Vectors.times(units, Arrays.copyOf(likelihood.coefficientMeans(), units.length));
          for (int k = 0; k < units.length; k++) {
            int column = logit.random().columns()[k];
            boolean inIndex = column >= 0 && logit.shape(k) == Shape.NORMAL && k != logit.scale();
            means[unit][k] += inIndex ? coefficients[parameters.placeOf(column)] : 0;
          }
        });
    return means;
  }
}
