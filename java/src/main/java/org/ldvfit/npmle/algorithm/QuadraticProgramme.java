package org.ldvfit.npmle.algorithm;

import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * Maximises the quadratic approximation (29) over changes that sum to zero and leave no x negative,
 * by an active-set method. A class is either free, or held at an x of zero.
 */
final class QuadraticProgramme {
  /** A multiplier this small, as a share of the cost, is rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** These leave the exact method, which holds one class for each solve, little to do. */
  private static final int REVISIONS = 4;

  private static final double SPARED_SHARE = 0.5;

  private final ClassLikelihood likelihood;
  private final double[] x;
  private final double[] gradient;
  private final LaplacianHessian hessian;
  private final double tolerance;
  private final boolean[] free;
  private final double[] change;
  private boolean sparing;

  /** The tolerance is that of {@link LaplacianHessian#solve}. */
  QuadraticProgramme(ClassLikelihood likelihood, double tolerance, Work work) {
    this.likelihood = likelihood;
    this.tolerance = tolerance;
    x = likelihood.x;
    gradient = likelihood.gradient();
    hessian = new LaplacianHessian(likelihood, work);
    free = new boolean[x.length];
    change = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      free[j] = x[j] > 0 || gradient[j] > 0;
    }
  }

  /**
   * A feasible change that is best for its set of free classes. It holds many classes at once,
   * which takes few solves and nearly always finds an ascent. A row left with no free class keeps a
   * share of its mass: if it vanished, the line search would have to shorten the step everywhere.
   *
   * @param revisions how often to free again the classes that were wrongly held
   */
  double[] approximate(int revisions) {
    sparing = true;
    return pivot(revisions);
  }

  private double[] pivot(int revisions) {
    solveUntilFeasible(gradient);
    for (int k = 0; k < revisions; k++) {
      double[] remaining = hessian.gradientAfter(gradient, change);
      if (!freeViolators(remaining)) {
        break;
      }
      solveUntilFeasible(remaining);
    }
    return change;
  }

  private void solveUntilFeasible(double[] remaining) {
    InPlace.add(change, 1, hessian.solve(remaining, free, tolerance));
    while (holdNegatives()) {
      double[] left = hessian.gradientAfter(gradient, change);
      InPlace.add(change, 1, hessian.solve(left, free, tolerance));
    }
  }

  /** Holds the most negative class of each run of negative ones: the rest may then recover. */
  private boolean holdNegatives() {
    boolean any = false;
    int worst = -1;
    for (int j = 0; j <= x.length; j++) {
      if (j < x.length && !free[j]) {
        continue;
      }
      if (j < x.length && x[j] + change[j] < 0) {
        if (worst < 0 || x[j] + change[j] < x[worst] + change[worst]) {
          worst = j;
        }
      } else if (worst >= 0) {
        free[worst] = false;
        worst = -1;
        any = true;
      }
    }
    if (any) {
      settleHeld();
    }
    return any;
  }

  private void settleHeld() {
    boolean[] spared = sparing ? likelihood.ranges.coveredByRowsWithout(free) : null;
    double owed = 0;
    int lastFree = 0;
    for (int j = 0; j < x.length; j++) {
      if (free[j]) {
        // The next free class pays, so that the change still sums to zero.
        change[j] += owed;
        owed = 0;
        lastFree = j;
      } else {
        double held = sparing && spared[j] ? (SPARED_SHARE - 1) * x[j] : -x[j];
        owed += change[j] - held;
        change[j] = held;
      }
    }
    change[lastFree] += owed;
  }

  /**
   * The maximum. After holding classes in blocks, it goes on as Lawson and Hanson do for least
   * squares: it frees classes with negative multipliers, and stops each step at the first boundary.
   */
  double[] solve() {
    pivot(REVISIONS);
    double best = Double.NEGATIVE_INFINITY;
    double[] remaining = hessian.gradientAfter(gradient, change);
    while (freeViolators(remaining)) {
      boolean blocked = true;
      while (blocked) {
        blocked = advance(hessian.solve(remaining, free, tolerance));
        remaining = hessian.gradientAfter(gradient, change);
      }
      double value = Vectors.dot(gradient, change) + Vectors.dot(remaining, change);
      if (!(value > best)) {
        break;
      }
      best = value;
    }
    return change;
  }

  /** Frees the worst class of each run of held ones. */
  private boolean freeViolators(double[] remaining) {
    int lastFree = x.length - 1;
    while (!free[lastFree]) {
      lastFree--;
    }
    // The free classes share one gradient: the multiplier of the sum.
    double level = remaining[lastFree];
    boolean any = false;
    int worst = -1;
    for (int j = 0; j <= x.length; j++) {
      if (j == x.length || free[j]) {
        if (worst >= 0) {
          free[worst] = true;
          any = true;
        }
        worst = -1;
      } else if (remaining[j] - level > NEGLIGIBLE * likelihood.cost(j)
          && (worst < 0 || remaining[j] > remaining[worst])) {
        worst = j;
      }
    }
    return any;
  }

  /** Takes as much of a step as is feasible, and says whether a class stopped it. */
  private boolean advance(double[] step) {
    double length = 1;
    int blocking = -1;
    for (int j = 0; j < x.length; j++) {
      if (step[j] < 0 && x[j] + change[j] < -length * step[j]) {
        length = Math.max(0, x[j] + change[j]) / -step[j];
        blocking = j;
      }
    }
    InPlace.add(change, length, step);
    if (blocking >= 0) {
      free[blocking] = false;
      change[blocking] = -x[blocking];
    }
    return blocking >= 0;
  }
}
