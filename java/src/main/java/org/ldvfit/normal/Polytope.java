package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * One linear region as an intersection of slabs in standard normal variables z. Rows that are
 * constant or have no bounds restrict nothing in z, and are left out.
 */
record Polytope(List<Slab> slabs) {
  /** A constant this near to a bound, relative to its terms, is on it. */
  private static final double ROUNDING = 1e-14;

  /** In standard deviations. A region without room for a ball this large has no volume. */
  private static final double LEAST_RADIUS = 1e-11;

  /** The simplex method cannot be interrupted, so it is kept to problems that it ends quickly. */
  private static final int MOST_SIMPLEX_SLABS = 150;

  private static final int MOST_SIMPLEX_STEPS = 2000;

  /** The points with lower <= normal' z <= upper, where the normal has length one. */
  record Slab(double[] normal, double lower, double upper) {}

  /** Null if some row leaves no room even by itself. */
  static Polytope of(
      LinearRegions regions, double[] lower, double[] upper, double[] mean, Work work) {
    double[] centre = regions.centre(mean);
    List<Slab> slabs = new ArrayList<>();
    for (int i = 0; i < lower.length; i++) {
      work.check();
      double[] normal = regions.loadings(i);
      double sd = Math.sqrt(Lanes.dot(normal, normal, normal.length));
      double below = lower[i] - centre[i];
      double above = upper[i] - centre[i];
      if (regions.isConstant(i, sd)) {
        double slack = ROUNDING * regions.magnitude(i, mean);
        if (below > slack || above < -slack) {
          return null;
        }
      } else if (!(below < above)) {
        return null;
      } else if (Double.isFinite(below) || Double.isFinite(above)) {
        Lanes.scale(normal, 1 / sd, normal.length);
        slabs.add(new Slab(normal, below / sd, above / sd));
      }
    }
    return new Polytope(slabs);
  }

  /** Whether a linear programme for the largest ball inside shows that there is no volume. */
  boolean isProvenEmpty() {
    if (slabs.isEmpty() || slabs.size() > MOST_SIMPLEX_SLABS) {
      return false;
    }
    // The unknowns are the ball's centre and then its radius.
    int size = slabs.get(0).normal().length;
    double[] radius = new double[size + 1];
    radius[size] = 1;
    List<LinearConstraint> constraints = new ArrayList<>();
    constraints.add(new LinearConstraint(radius, Relationship.LEQ, 1));
    for (Slab slab : slabs) {
      for (int side : new int[] {-1, 1}) {
        double bound = side < 0 ? -slab.lower() : slab.upper();
        double[] row = Arrays.copyOf(slab.normal(), size + 1);
        Lanes.scale(row, side, size);
        row[size] = 1;
        if (Double.isFinite(bound)) {
          constraints.add(new LinearConstraint(row, Relationship.LEQ, bound));
        }
      }
    }
    try {
      return new SimplexSolver(LEAST_RADIUS)
              .optimize(
                  new MaxIter(MOST_SIMPLEX_STEPS),
                  new LinearObjectiveFunction(radius, 0),
                  new LinearConstraintSet(constraints),
                  GoalType.MAXIMIZE)
              .getValue()
          < LEAST_RADIUS;
    } catch (MathIllegalStateException unsolved) {
      return false;
    }
  }
}
