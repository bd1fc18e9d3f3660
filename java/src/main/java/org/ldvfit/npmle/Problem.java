package org.ldvfit.npmle;

import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** A sample reduced to its classes, with the likelihood whose maximum is the estimate. */
public abstract class Problem {
  final Classes classes;

  Problem(Classes classes) {
    this.classes = classes;
  }

  /** The sample must have some weight. A problem is for one thread at a time. */
  public static Problem of(Sample sample) {
    Classes classes = new Classes(sample);
    int[] from = classes.above(sample.lower);
    int[] to = classes.above(sample.upper);
    if (sample.entry != null) {
      int[] entry = classes.above(sample.entry);
      for (int i = 0; i < entry.length; i++) {
        if (entry[i] > 0 && sample.weight[i] > 0) {
          return new TruncatedProblem(classes, entry, from, to, sample.weight);
        }
      }
    }
    return new CensoredProblem(classes, Ranges.of(classes.count(), from, to, sample.weight));
  }

  public final int classCount() {
    return classes.count();
  }

  /** Whether the estimate is a product-limit one, as for exact and right-censored values. */
  public final boolean isRightCensored() {
    return likelihood().ranges.isRightCensored();
  }

  /** Throws a {@link Refusal} if the method cannot solve this problem. */
  public abstract void check(Method method);

  abstract Likelihood likelihood();

  /** Moves the likelihood to these masses. */
  abstract void moveTo(double[] masses);

  /** Unless a start was given, this also moves the likelihood to the method's own. */
  abstract Algorithm algorithm(Method method, boolean started, double tolerance, Work work);

  /** The masses at the likelihood's point. */
  final double[] masses() {
    return massesAt(likelihood().x);
  }

  abstract double[] massesAt(double[] point);

  /** At a maximum that is not unique, the points with the earliest and latest mass; else null. */
  abstract double[][] extremePoints();

  abstract double[] alpha();

  /** What alpha equals in each class that has mass at the maximum. */
  abstract double[] costs();

  /** The derivative of the sum of mass times value with respect to the likelihood's point. */
  abstract double[] derivativeOfMean(double[] mass, double[] values);

  /** The first class from which on truncation leaves the masses unidentified, or -1. */
  abstract int firstUnidentified();

  static Algorithm supportReduction(
      Likelihood likelihood, boolean started, double tolerance, Work work) {
    SupportReduction algorithm = new SupportReduction(likelihood, tolerance, work);
    if (!started) {
      algorithm.start();
    }
    return algorithm;
  }
}
