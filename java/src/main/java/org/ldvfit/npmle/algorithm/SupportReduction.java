package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.work.Work;

/**
 * Newton's method on a working set of classes, after Wang's (2008) constrained Newton method. Each
 * iteration adds, between each two classes with mass, the one with the most negative multiplier.
 * Rows that the working set cannot tell apart are added up, so that with continuous inspection
 * times, where few classes have mass, the Newton steps see a small problem.
 */
final class SupportReduction implements Algorithm {
  /** With no more classes than this, all are in the working set. */
  private static final int FEW_CLASSES = 24;

  /** EM steps are cheap and mend a rough start, from which Newton steps would be cut short. */
  private static final int FIRST_EM_STEPS = 3;

  /** The relative error allowed in a Newton step. */
  private static final double FORCING = 1e-2;

  /** An iteration ends once it has cut the violation in its working set to this share. */
  private static final double PROGRESS = 1e-2;

  private static final int MOST_NEWTON_STEPS = 6;

  /** Most fits take half of these. Later iterations solve each quadratic programme in full. */
  private static final int HASTY_ITERATIONS = 14;

  private static final double CAREFUL_FORCING = 1e-8;

  /** A step cut to less than this shows that the programme emptied classes that it needs. */
  private static final double SHORT_STEP = 0.5;

  private static final int MOST_REVISIONS = 4;

  private final ClassLikelihood whole;
  private final double tolerance;
  private final Work work;
  private boolean[] chosen;
  private ClassLikelihood part;
  private int iterations;
  private int revisions;

  SupportReduction(ClassLikelihood whole, double tolerance, Work work) {
    this.whole = whole;
    this.tolerance = tolerance;
    this.work = work;
  }

  /** Moves the likelihood to a start with mass on few classes. */
  void start() {
    choose(whole.classes() <= FEW_CLASSES ? null : firstWorkingSet());
    part.guess();
    for (int k = 0; k < FIRST_EM_STEPS; k++) {
      part.expectationStep();
    }
    publish();
  }

  /** The fewest classes that give each row some mass, and a grid if those are very few. */
  private boolean[] firstWorkingSet() {
    ClassRanges ranges = whole.ranges;
    boolean[] set = new boolean[ranges.classes];
    set[ranges.classes - 1] = true;
    int lowest = ranges.classes - 1;
    int count = 1;
    for (int i = ranges.rows() - 1; i >= 0; i--) {
      if (ranges.to[i] <= lowest) {
        lowest = ranges.from[i];
        set[lowest] = true;
        count++;
      }
    }
    // The classes with mass grow in number as the cube root of the rows.
    int grid = (int) (2 * Math.cbrt(ranges.rows()));
    for (int k = 0; count < grid && k < grid; k++) {
      set[(int) ((long) k * ranges.classes / grid)] = true;
    }
    return set;
  }

  @Override
  public boolean step() {
    iterations++;
    double progress = PROGRESS;
    if (choose(whole.classes() <= FEW_CLASSES ? null : nextWorkingSet())) {
      for (int j = 0, k = 0; j < chosen.length; j++) {
        if (chosen[j]) {
          part.x[k++] = whole.x[j];
        }
      }
      part.evaluate();
    } else {
      // The working set has settled, so there is no reason to leave it early.
      progress = 0;
    }
    double target = Math.max(tolerance / 2, progress * part.violation());
    int steps = 0;
    while (steps < MOST_NEWTON_STEPS && newtonStep()) {
      steps++;
      if (part == whole || part.violation() <= target) {
        break;
      }
    }
    publish();
    return steps > 0;
  }

  private boolean[] nextWorkingSet() {
    boolean[] set = new boolean[whole.classes()];
    int best = -1;
    double largest = 1;
    for (int j = 0; j < set.length; j++) {
      if (whole.x[j] > 0) {
        set[j] = true;
        set[best < 0 ? j : best] = true;
        best = -1;
        largest = 1;
      } else if (whole.alpha[j] > largest * whole.cost(j)) {
        largest = whole.alpha[j] / whole.cost(j);
        best = j;
      }
    }
    return set;
  }

  /** Null chooses every class. Says whether that made a new part, whose point is yet to be set. */
  private boolean choose(boolean[] set) {
    if (set == null) {
      part = whole;
      return false;
    }
    if (Arrays.equals(set, chosen)) {
      return false;
    }
    part = whole.restrict(set);
    chosen = set;
    return true;
  }

  private boolean newtonStep() {
    work.check();
    double step = 0;
    if (iterations <= HASTY_ITERATIONS) {
      // Accurate enough for quadratic convergence, but not beyond the tolerance.
      double violation = part.violation();
      double forcing = Math.min(FORCING, Math.max(violation, tolerance / violation / 10));
      double[] direction = new QuadraticProgramme(part, forcing, work).approximate(revisions);
      step = JongbloedSearch.ascend(part, direction);
    }
    if (step < SHORT_STEP) {
      revisions = Math.min(MOST_REVISIONS, revisions + 1);
    }
    if (step == 0) {
      step =
          JongbloedSearch.ascend(part, new QuadraticProgramme(part, CAREFUL_FORCING, work).solve());
    }
    // Newton's method can only halve or double a mass that is far out. EM can rescale it.
    if (step < 1 || part.violation() > 1) {
      part.expectationStep();
    }
    return step > 0;
  }

  private void publish() {
    if (part != whole) {
      for (int j = 0, k = 0; j < chosen.length; j++) {
        whole.x[j] = chosen[j] ? part.x[k++] : 0;
      }
      whole.evaluate();
    }
  }
}
