package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.ldvfit.latent.box.UnitIndex;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.random.Shape;
import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.StandardPoints;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.normal.Weights;
import org.ldvfit.work.Work;

/** A unit whose likelihood is the mean of a logit kernel over its random coefficients. */
final class LogitLikelihood implements UnitLikelihood, Integrand {
  /** A lognormal coefficient this far out has no weight, and must not overflow. */
  private static final double LARGEST_LOG = 100;

  private final LogitSample sample;
  private final Logit logit;
  private final UnitProposal[] proposals;
  private final LogitParameters.Point point;
  private final UnitIndex index;
  private final LogitKernel kernel;
  private final PosteriorSampler sampler;
  private final int random;
  private final int[][] cells;
  private final int[] nonlinear;
  private final Weights single = new Weights(1);
  private final double[] lower;
  private final double[] upper;
  private final double[] lowerScore;
  private final double[] upperScore;
  private final double[] scaled;

  /** Posterior means: of each term's slope, and of each coefficient and the slope in its mean. */
  private final double[] termScore;

  private final double[] coefficientMean;
  private final double[] centreScore;

  LogitLikelihood(
      LogitSample sample, UnitProposal[] proposals, LogitParameters.Point point, Work work) {
    this.sample = sample;
    this.proposals = proposals;
    this.point = point;
    logit = sample.logit();
    random = logit.random().count();
    cells = sample.root().cells();
    nonlinear = Arrays.stream(logit.nonlinearColumns()).map(logit::inKernel).toArray();
    index = new UnitIndex(sample.linear(), point.linear());
    LatentBounds rows = sample.linear().rows();
    int size = rows.largestUnit();
    int terms = rows.category() == null ? size : 2 * size;
    int lanes = random == 0 ? 1 : Lanes.forDimension(terms);
    kernel = new LogitKernel(terms, sample.mostStages(), logit.kernelSize(), logit.scale(), lanes);
    sampler = new PosteriorSampler(this, point.population(), lanes, work);
    lower = new double[size];
    upper = new double[size];
    lowerScore = new double[size];
    upperScore = new double[size];
    scaled = new double[lanes];
    termScore = new double[terms];
    coefficientMean = new double[logit.kernelSize()];
    centreScore = new double[logit.kernelSize()];
  }

  /**
   * Each finite bound is a term. The logistic probability between two is that of being above the
   * one, times that of being below the other, times a factor that no coefficient moves.
   */
  @Override
  public double load(int unit) {
    index.load(unit, lower, upper);
    kernel.clear();
    LatentBounds rows = sample.linear().rows();
    double logFactor = 0;
    for (int t = 0, row = rows.start()[unit]; t < rows.size(unit); t++, row++) {
      if (Double.isFinite(rows.lower()[row])) {
        kernel.add(lower[t], -1, sample.loadings()[row], sample.stages()[row]);
      }
      if (Double.isFinite(rows.upper()[row])) {
        kernel.add(-upper[t], 1, sample.loadings()[row], sample.stages()[row]);
      }
      if (Double.isFinite(upper[t] - lower[t])) {
        logFactor += Math.log(-Math.expm1(lower[t] - upper[t]));
      }
    }
    return logFactor;
  }

  @Override
  public double[][] deviation() {
    return kernel.coefficient;
  }

  @Override
  public double[][] gradient() {
    return kernel.gradient;
  }

  /** A normal coefficient's mean is in the index already, unless it is the scale. */
  @Override
  public void evaluate(int count, Weights weights) {
    for (int k : nonlinear) {
      double[] values = kernel.coefficient[k];
      Shape shape = logit.shape(k);
      double centre = point.centres()[k];
      for (int i = 0; i < count; i++) {
        values[i] = k < random ? shape.of(Math.min(centre + values[i], LARGEST_LOG)) : centre;
      }
    }
    kernel.evaluate(count, weights);
    for (int k : nonlinear) {
      if (logit.shape(k) != Shape.NORMAL) {
        Lanes.multiply(kernel.gradient[k], kernel.coefficient[k], count, kernel.gradient[k]);
      }
    }
  }

  @Override
  public void adapt(int unit) {
    proposals[unit] =
        random == 0 ? null : sampler.fit(Arrays.stream(nonlinear).anyMatch(k -> k < random));
  }

  @Override
  public Scorer scorer(SimulatorSettings settings) {
    return (unit, seed, score) -> {
      double logLikelihood = random == 0 ? closedForm() : integrate(unit, seed, settings);
      passBack(unit, score);
      return logLikelihood;
    };
  }

  private double closedForm() {
    single.reset(1);
    evaluate(1, single);
    accumulate(1, single.product, 0);
    return single.exponent[0];
  }

  private double integrate(int unit, long seed, SimulatorSettings settings) {
    UnitProposal proposal = proposals[unit];
    StandardPoints points;
    if (settings.simulator() == Simulator.EXACT) {
      proposal = UnitProposal.of(Site.atMode(this, point.population()));
      points = new StandardPoints.Grid(random, settings.level());
    } else if (proposal == null) {
      proposal = UnitProposal.of(Site.flat(random));
      points = new StandardPoints.Draws(Uniforms.sobol(seed), settings.draws(), 1, 0);
    } else {
      points = sampler.draws(seed, settings.draws());
    }
    return sampler.logLikelihood(proposal, points, this::accumulate);
  }

  private void accumulate(int count, double[] shares, double carry) {
    Lanes.carry(termScore, carry, kernel.terms());
    Lanes.carry(coefficientMean, carry, coefficientMean.length);
    Lanes.carry(centreScore, carry, centreScore.length);
    Lanes.addDots(shares, kernel.coefficient, coefficientMean.length, count, coefficientMean);
    for (int k : nonlinear) {
      centreScore[k] += Lanes.dot(shares, kernel.gradient[k], count);
    }
    if (logit.inWtpSpace()) {
      Lanes.multiply(shares, kernel.coefficient[logit.scale()], count, scaled);
    }
    Lanes.addDots(
        logit.inWtpSpace() ? scaled : shares, kernel.slope, kernel.terms(), count, termScore);
  }

  /** After a simulation, the posterior means of the kernel's coefficients. */
  double[] coefficientMeans() {
    return coefficientMean.clone();
  }

  private void passBack(int unit, double[] score) {
    LatentBounds rows = sample.linear().rows();
    for (int t = 0, term = 0, row = rows.start()[unit]; t < rows.size(unit); t++, row++) {
      double ofFactor =
          Double.isFinite(upper[t] - lower[t]) ? 1 / Math.expm1(upper[t] - lower[t]) : 0;
      lowerScore[t] = Double.isFinite(rows.lower()[row]) ? termScore[term++] - ofFactor : 0;
      upperScore[t] = Double.isFinite(rows.upper()[row]) ? ofFactor - termScore[term++] : 0;
    }
    index.passBack(unit, lowerScore, upperScore, score);
    for (int k = 0; k < random; k++) {
      Lanes.addScaled(score, sampler.meanScore[k], sample.meanMap()[k], sample.meanMap()[k].length);
    }
    int next = score.length - cells.length - nonlinear.length;
    for (int k : nonlinear) {
      score[next++] = centreScore[k] + (k < random ? sampler.meanScore[k] : 0);
    }
    for (int[] cell : cells) {
      score[next++] = sampler.rootScore[cell[0]][cell[1]];
    }
  }
}
