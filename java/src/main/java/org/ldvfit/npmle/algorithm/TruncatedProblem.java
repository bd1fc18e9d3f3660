package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import org.ldvfit.linalg.Indices;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * The problem under delayed entry (Turnbull 1976), solved for the hazard.
 *
 * <p>Some classes need no solving. Where no row is known to have passed a class, its hazard costs
 * nothing: it is infinite if a bounded row covers it, and is otherwise taken as zero. Every row
 * that covers such a class then says only that it passed the classes below it. If one of them comes
 * before the last class, the data do not link the masses on its two sides.
 */
final class TruncatedProblem extends NpmleProblem {
  /** The classes of the likelihood: those with a hazard to estimate, and the last. */
  private final int[] estimated;

  /** The first class whose hazard is infinite. */
  private final int certain;

  private final int firstUnidentified;
  private final double[] passedWeight;
  private final HazardLikelihood likelihood;

  /** The rows, and the classes that each could have fallen in, on the estimated classes. */
  private final ClassRanges observed;

  private final ClassRanges observable;

  TruncatedProblem(EquivalenceClasses classes, int[] entry, int[] from, int[] to, double[] weight) {
    super(classes);
    int count = classes.count();
    ClassRanges passing = ClassRanges.of(count, entry, from, weight);
    boolean[] passed = passing.covered();
    int[] passedBefore = Indices.countBefore(passed);
    int[] end = new int[to.length];
    int[] informativeEnd = new int[to.length];
    int[] boundedEnd = new int[to.length];
    int[] lastEnd = new int[to.length];
    for (int i = 0; i < to.length; i++) {
      boolean informative = passedBefore[to[i]] - passedBefore[from[i]] == to[i] - from[i];
      end[i] = informative ? to[i] : count;
      informativeEnd[i] = informative ? to[i] : 0;
      boundedEnd[i] = to[i] < count ? to[i] : 0;
      lastEnd[i] = count;
    }
    ClassRanges informative = ClassRanges.of(count, from, informativeEnd, weight);
    boolean[] chosen = informative.covered();
    chosen[count - 1] = true;
    estimated = Indices.which(chosen);
    passedWeight = passing.spread(passing.weight);
    Arrays.setAll(passedWeight, j -> passed[j] ? passedWeight[j] : 0);
    double[] cost = Indices.gather(passedWeight, estimated);
    likelihood = new HazardLikelihood(informative.restrict(chosen), cost, Sums.total(weight));
    observed = ClassRanges.of(count, from, end, weight).restrict(chosen);
    observable = ClassRanges.of(count, entry, lastEnd, weight).restrict(chosen);

    boolean[] bounded = ClassRanges.of(count, from, boundedEnd, weight).covered();
    int j = 0;
    while (passed[j]) {
      j++;
    }
    firstUnidentified = j < count - 1 ? j : -1;
    while (j < count - 1 && (passed[j] || !bounded[j])) {
      j++;
    }
    certain = j;
  }

  @Override
  public void check(NpmleMethod method) {
    if (method != NpmleMethod.AUTO && method != NpmleMethod.SC) {
      throw new Refusal(
          method.asArgument() + " cannot handle delayed entry. Use method = \"auto\" or \"sc\".");
    }
  }

  @Override
  ClassLikelihood likelihood() {
    return likelihood;
  }

  @Override
  void moveTo(double[] masses) {
    likelihood.moveToMasses(Indices.gather(masses, estimated));
  }

  @Override
  Algorithm algorithm(NpmleMethod method, boolean started, double tolerance, Work work) {
    if (method == NpmleMethod.AUTO) {
      return supportReduction(likelihood, started, tolerance, work);
    }
    return new TruncatedSelfConsistency(likelihood, observed, observable, started);
  }

  @Override
  Extremes extremePoints() {
    return new EqualMaxima(likelihood).extremes();
  }

  @Override
  double[] massesAt(double[] point) {
    double[] hazard = byClass(point);
    hazard[certain] = Double.POSITIVE_INFINITY;
    return HazardLikelihood.massesOf(hazard);
  }

  @Override
  double[] alpha() {
    return byClass(likelihood.alpha);
  }

  @Override
  double[] costs() {
    return passedWeight.clone();
  }

  private double[] byClass(double[] values) {
    double[] all = new double[classCount()];
    for (int k = 0; k < estimated.length; k++) {
      all[estimated[k]] = values[k];
    }
    return all;
  }

  /**
   * Raising the hazard of class j by d multiplies the mass of every class above it by exp(-d), and
   * class j gains what they lose. So the mean changes at the rate (mass above j) * values[j], less
   * the sum of mass times value above j.
   */
  @Override
  double[] derivativeOfMean(double[] mass, double[] values) {
    double[] derivative = new double[mass.length];
    double massAbove = 0;
    double sumAbove = 0;
    for (int j = certain; j >= 0; j--) {
      derivative[j] = j == certain ? 0 : massAbove * values[j] - sumAbove;
      massAbove += mass[j];
      sumAbove += mass[j] == 0 ? 0 : mass[j] * values[j];
    }
    return Indices.gather(derivative, estimated);
  }

  @Override
  public int firstUnidentified() {
    return firstUnidentified;
  }
}
