package org.ldvfit.npmle;

import java.util.Arrays;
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
final class TruncatedProblem extends Problem {
  /** The classes of the likelihood: those with a hazard to estimate, and the last. */
  private final int[] estimated;

  /** The first class whose hazard is infinite. */
  private final int certain;

  private final int firstUnidentified;
  private final double[] passedWeight;
  private final HazardLikelihood likelihood;

  /** The rows, and the classes that each could have fallen in, on the estimated classes. */
  private final Ranges observed;

  private final Ranges observable;

  TruncatedProblem(Classes classes, int[] entry, int[] from, int[] to, double[] weight) {
    super(classes);
    int count = classes.count();
    Ranges passing = Ranges.of(count, entry, from, weight);
    boolean[] passed = passing.covered();
    int[] passedBefore = Order.countBefore(passed);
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
    Ranges informative = Ranges.of(count, from, informativeEnd, weight);
    boolean[] chosen = informative.covered();
    chosen[count - 1] = true;
    estimated = Order.which(chosen);
    passedWeight = passing.spread(passing.weight);
    Arrays.setAll(passedWeight, j -> passed[j] ? passedWeight[j] : 0);
    double[] cost = Order.gather(passedWeight, estimated);
    likelihood = new HazardLikelihood(informative.restrict(chosen), cost, Vectors.sum(weight));
    observed = Ranges.of(count, from, end, weight).restrict(chosen);
    observable = Ranges.of(count, entry, lastEnd, weight).restrict(chosen);

    boolean[] bounded = Ranges.of(count, from, boundedEnd, weight).covered();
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
  public void check(Method method) {
    if (method != Method.AUTO && method != Method.SC) {
      throw new Refusal(
          method.asArgument() + " cannot handle delayed entry. Use method = \"auto\" or \"sc\".");
    }
  }

  @Override
  Likelihood likelihood() {
    return likelihood;
  }

  @Override
  void moveTo(double[] masses) {
    TruncatedSelfConsistency.setHazards(likelihood, Order.gather(masses, estimated));
  }

  @Override
  Algorithm algorithm(Method method, boolean started, double tolerance, Work work) {
    if (method == Method.AUTO) {
      return supportReduction(likelihood, started, tolerance, work);
    }
    return new TruncatedSelfConsistency(likelihood, observed, observable, started);
  }

  @Override
  double[][] extremePoints() {
    return new EqualMaxima(likelihood).extremes();
  }

  @Override
  double[] massesAt(double[] point) {
    double[] hazard = byClass(point);
    hazard[certain] = Double.POSITIVE_INFINITY;
    return massesOf(hazard);
  }

  static double[] massesOf(double[] hazard) {
    double[] mass = new double[hazard.length];
    double survival = 1;
    for (int j = 0; j < mass.length; j++) {
      mass[j] = survival * -Math.expm1(-hazard[j]);
      survival *= Math.exp(-hazard[j]);
    }
    return mass;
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

  /** More hazard in a class moves mass to it from all the classes above, in proportion. */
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
    return Order.gather(derivative, estimated);
  }

  @Override
  int firstUnidentified() {
    return firstUnidentified;
  }
}
