package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** A sample reduced to its classes, with the likelihood whose maximum is the estimate. */
public abstract class NpmleProblem {
  public final EquivalenceClasses classes;

  NpmleProblem(EquivalenceClasses classes) {
    this.classes = classes;
  }

  public final int classCount() {
    return classes.count();
  }

  /** Whether the estimate is a product-limit one, as for exact and right-censored values. */
  public final boolean isRightCensored() {
    return likelihood().ranges.isRightCensored();
  }

  /** Throws a {@link Refusal} if the method cannot solve this problem. */
  public abstract void check(NpmleMethod method);

  abstract ClassLikelihood likelihood();

  /** Moves the likelihood to these masses. */
  abstract void moveTo(double[] masses);

  /** Unless a start was given, this also moves the likelihood to the method's own. */
  abstract Algorithm algorithm(NpmleMethod method, boolean started, double tolerance, Work work);

  /** The masses at the likelihood's point. */
  public final double[] masses() {
    return massesAt(likelihood().x);
  }

  abstract double[] massesAt(double[] point);

  /** At a maximum that is not unique, the points with the earliest and latest mass; else null. */
  abstract Extremes extremePoints();

  abstract double[] alpha();

  /** What alpha equals in each class that has mass at the maximum. */
  abstract double[] costs();

  /** The derivative of the sum of mass times value with respect to the likelihood's point. */
  abstract double[] derivativeOfMean(double[] mass, double[] values);

  /** The first class from which on truncation leaves the masses unidentified, or -1. */
  public abstract int firstUnidentified();

  static Algorithm supportReduction(
      ClassLikelihood likelihood, boolean started, double tolerance, Work work) {
    SupportReduction algorithm = new SupportReduction(likelihood, tolerance, work);
    if (!started) {
      algorithm.start();
    }
    return algorithm;
  }
}
